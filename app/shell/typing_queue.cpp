#include "shell/typing_queue.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>
#include <imgui_internal.h>

namespace shell {

void TypingQueue::addKey(GLFWwindow* window, int key, int scancode, int action, int modifiers) {
  // ImGui repeats a held key by itself.
  if (action != GLFW_REPEAT) add(window, {0, key, scancode, action, modifiers});
}

void TypingQueue::addCharacter(GLFWwindow* window, unsigned character) {
  if (character != 0) add(window, {.character = character});
}

void TypingQueue::add([[maybe_unused]] GLFWwindow* window, const Event& event) {
  events_.push_back(event);
#if IMGUI_VERSION_NUM >= 18700
  deliver(window);
#endif
}

bool TypingQueue::empty() const {
#if IMGUI_VERSION_NUM >= 18700
  return ImGui::GetCurrentContext()->InputEventsQueue.empty();
#else
  return events_.empty();
#endif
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
