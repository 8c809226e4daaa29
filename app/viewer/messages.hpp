#pragma once

#include <new>
#include <stdexcept>
#include <string>
#include <vector>

namespace viewer {

struct Message {
  std::string text;
  bool is_error = false;
  double age = 0;  ///< Seconds.
};

/// What the viewer tells the user. News fades; an error stays until it is dismissed.
class Messages {
 public:
  void say(std::string text, bool is_error = false);
  void dismiss(std::size_t message);
  /// Takes back the message with this text, if it still stands.
  void retract(const std::string& text);
  void dismissErrors();
  void advance(double seconds);

  /// A file that exists is replaced only when it is asked for twice running.
  bool mayWrite(const std::string& path);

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

  /// The oldest first.
  [[nodiscard]] const std::vector<Message>& all() const { return messages_; }

 private:
  std::vector<Message> messages_;
  std::string about_to_replace_;
};

}  // namespace viewer
