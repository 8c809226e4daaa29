#pragma once

#include <deque>

struct GLFWwindow;

namespace shell {

/// Hands keys and characters to ImGui in their order. ImGui 1.86 looks at the keys once a frame, so on its
/// own it misses a Backspace or Ctrl+V that is shorter than a frame.
class TypingQueue {
 public:
  void addKey(int key, int scancode, int action, int modifiers);
  void addCharacter(unsigned character);

  /// Hands over as much as ImGui can tell apart in one frame.
  void deliver(GLFWwindow* window);
  [[nodiscard]] bool empty() const { return events_.empty(); }

 private:
  struct Event {
    unsigned character = 0;  ///< 0 for a key.
    int key = 0;
    int scancode = 0;
    int action = 0;
    int modifiers = 0;
  };

  std::deque<Event> events_;
};

}  // namespace shell
