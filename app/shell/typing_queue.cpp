#include "shell/typing_queue.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>

namespace shell {

void TypingQueue::addKey(int key, int scancode, int action, int modifiers) {
  // ImGui repeats a held key by itself.
  if (action != GLFW_REPEAT) events_.push_back({0, key, scancode, action, modifiers});
}

void TypingQueue::addCharacter(unsigned character) {
  if (character != 0) events_.push_back({.character = character});
}

void TypingQueue::deliver(GLFWwindow* window) {
  while (!events_.empty()) {
    const Event event = events_.front();
    events_.pop_front();
    if (event.character != 0) {
      ImGui_ImplGlfw_CharCallback(window, event.character);
      continue;
    }
    ImGui_ImplGlfw_KeyCallback(window, event.key, event.scancode, event.action, event.modifiers);
    // The keys below Escape print, and act only through their characters unless Ctrl is held.
    if (event.key >= GLFW_KEY_ESCAPE || (event.modifiers & GLFW_MOD_CONTROL) != 0) return;
  }
}

}  // namespace shell
