#pragma once

#include <memory>
#include <optional>

#include "render/desktop.hpp"
#include "render/egl_context.hpp"

namespace render {

/// An OpenGL context that shows nothing, current on this thread for as long as it lives. It is EGL's, which
/// needs no display, or else a hidden window's.
class OffscreenContext {
 public:
  /// Throws GraphicsError.
  OffscreenContext() : egl_(EglContext::open()) {
    if (egl_) return;
    desktop_.emplace(
        "Nor did EGL start, which can draw without one. Install libegl-mesa0 and libgl1-mesa-dri.");
    desktop_->openWindow({1, 1}, false);
  }

 private:
  std::unique_ptr<EglContext> egl_;
  std::optional<Desktop> desktop_;
};

}  // namespace render
