#pragma once

#include <stdexcept>

namespace render {

/// The machine cannot do what is asked: no display, too old an OpenGL, too little video memory.
/// The message names the remedy.
class GraphicsError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline constexpr const char* kOldOpenGl =
    "cullscope needs OpenGL 3.3 core. Update the graphics driver, or set LIBGL_ALWAYS_SOFTWARE=1 to use "
    "Mesa's "
    "software renderer (package libgl1-mesa-dri).";

}  // namespace render
