#pragma once

#include <memory>

namespace render {

/// An OpenGL context with no display or window, current on this thread for as long as it lives.
class EglContext {
 public:
  /// On Mesa's surfaceless platform, or else on the first device that will do, as NVIDIA's driver needs.
  /// Null if none starts, or the build has no EGL. Throws GraphicsError if those that start are too old.
  static std::unique_ptr<EglContext> open();

  EglContext(const EglContext&) = delete;
  EglContext& operator=(const EglContext&) = delete;
  ~EglContext();

 private:
  explicit EglContext(void* display) : display_(display) {}
  bool start();

  void* display_;
};

}  // namespace render
