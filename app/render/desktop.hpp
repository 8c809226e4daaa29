#pragma once

#include <glm/vec2.hpp>
#include <string_view>

struct GLFWwindow;

namespace render {

/// GLFW, for as long as this lives. Only one may.
class Desktop {
 public:
  /// Throws GraphicsError, which ends in `remedy`, if there is no display.
  explicit Desktop(std::string_view remedy);
  Desktop(const Desktop&) = delete;
  Desktop& operator=(const Desktop&) = delete;
  ~Desktop();

  /// The main screen, in the units that windows are sized in.
  struct Screen {
    glm::ivec2 room{0};  ///< What a window may take; 0 if unknown.
    float scale = 1;     ///< The pixels that the user wants to a point.
    float pixels = 1;    ///< The pixels to a unit: `scale` on Wayland and macOS, and 1 on X11 and Windows.
  };
  [[nodiscard]] Screen screen() const;

  /// A window whose OpenGL context is current and loaded. It lives as long as this. Throws GraphicsError.
  GLFWwindow* openWindow(glm::ivec2 size, bool visible);
};

}  // namespace render
