#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "render/desktop.hpp"
#include "shell/presenter.hpp"
#include "shell/typing_queue.hpp"

struct GLFWwindow;

namespace shell {

/// The viewer in a real window.
class Window {
 public:
  /// With no size, it takes one that suits the screen. Throws GraphicsError.
  Window(viewer::Viewer& viewer, std::optional<glm::ivec2> size, std::optional<float> scale);
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  ~Window();

  /// Takes input, advances the viewer and draws. Returns false once the user has closed the window.
  bool frame();

  [[nodiscard]] ui::Layout layout() const { return presenter_->layout(); }

 private:
  void listen();
  void onKey(int key, int scancode, int action, int modifiers);
  [[nodiscard]] std::optional<Surface> surface() const;
  viewer::Motion takeInput();
  void saveScreenshot();

  viewer::Viewer& viewer_;
  std::optional<float> scale_;
  render::Desktop desktop_;
  GLFWwindow* window_ = nullptr;
  std::optional<Presenter> presenter_;
  std::vector<int> pressed_;  // Since the last frame, so that a tap shorter than a frame counts.
  TypingQueue typed_;
  double last_frame_ = 0;
  int quiet_frames_ = 0;
};

}  // namespace shell
