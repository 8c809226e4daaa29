#pragma once

namespace render {

/// An OpenGL context that needs no display, current on this thread for as long as it lives.
class OffscreenContext {
 public:
  /// Throws GraphicsError.
  OffscreenContext();
  OffscreenContext(const OffscreenContext&) = delete;
  OffscreenContext& operator=(const OffscreenContext&) = delete;
  ~OffscreenContext();

 private:
  void* display_;
  void* context_ = nullptr;
};

}  // namespace render
