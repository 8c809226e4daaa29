#pragma once

#include <functional>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace viewer {

/// A button, and what it does. That happens as the next frame begins, when no panel holds a part.
struct Choice {
  std::string label;
  std::function<void()> action;
};

struct Message {
  std::string text;
  bool is_error = false;
  std::optional<Choice> offer;
  double age = 0;  ///< Seconds.
};

/// Asked before work is lost. Cancelling does nothing at all.
struct Question {
  std::string text;
  Choice yes;
  double age = 0;

  /// Not at first, so that the second half of a double click cannot answer it.
  [[nodiscard]] bool mayAccept() const { return age > 0.6; }
};

/// What the viewer tells the user, and asks. News fades; an error stays until the user moves on.
class Messages {
 public:
  void say(std::string text, bool is_error = false);
  /// News with a button. Its action may refer to the open scene's parts, as it goes when they do.
  void offer(std::string text, Choice choice);
  void takeOffer(std::size_t message);
  void dismiss(std::size_t message);
  /// Takes back the message with this text, if it still stands.
  void retract(const std::string& text);
  /// The user has clicked or pressed a key: what there has been time to read goes.
  void moveOn();
  /// The parts that they refer to are going.
  void withdrawOffers();
  /// For a new scene: errors and offers go.
  void startAfresh();

  /// It takes the place of any other. Its action must own what it needs of a scene.
  void ask(Question question) { question_ = std::move(question); }
  void answer(bool yes);
  /// Calls `write` at once or, if that would replace a file, once the user agrees. A failure becomes a
  /// message.
  void write(const std::string& path, std::function<void()> write);

  /// Once a frame, first of all.
  void advance(double seconds);

  /// Runs `action`. Its failure becomes a message.
  template <class Action>
  void attempt(Action action) {
    try {
      action();
    } catch (const std::bad_alloc&) {
      say("There is not enough memory for that. Use fewer boxes, or close other programs.", true);
    } catch (const std::runtime_error& error) {
      say(error.what(), true);
    }
  }
  /// The same for a command, whose outcome takes the place of the errors of earlier tries.
  void command(const std::function<void()>& action);

  /// The oldest first.
  [[nodiscard]] const std::vector<Message>& all() const { return messages_; }
  [[nodiscard]] const std::optional<Question>& question() const { return question_; }

 private:
  std::vector<Message> messages_;
  std::optional<Question> question_;
  std::function<void()> chosen_;
};

}  // namespace viewer
