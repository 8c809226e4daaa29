#pragma once

#include <deque>

struct GLFWwindow;

namespace shell {

/// Hands keys and characters to ImGui in their order. ImGui 1.86 looks at the keys once a frame, so on its
/// own it misses a Backspace or Ctrl+V that is shorter than a frame. Later versions have a queue of their
/// own, and must get each key at once, as they then ask the keyboard whether Ctrl is down.
class TypingQueue {
 public:
  void addKey(GLFWwindow* window, int key, int scancode, int action, int modifiers);
  void addCharacter(GLFWwindow* window, unsigned character);

  /// Hands over as much as ImGui can tell apart in one frame.
  void deliver(GLFWwindow* window);
  [[nodiscard]] bool empty() const;

 private:
  struct Event {
    unsigned character = 0;  ///< 0 for a key.
    int key = 0;
    int scancode = 0;
    int action = 0;
    int modifiers = 0;
  };

  void add(GLFWwindow* window, const Event& event);

  std::deque<Event> events_;
};

}  // namespace shell
