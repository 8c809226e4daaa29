// A frustum as an occlusion buffer sees it.
//
// A point has a place (x, y) on the screen, in pixels from the bottom left corner, and a depth d. Depth is
// reversed: it falls along a ray, and is not negative within the frustum. It is 1 / w under perspective, and
// the distance to the far plane in a parallel view. Either way, a plane's depth is linear in x and y.
#pragma once

#include <array>
#include <cmath>
#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include "cull/frustum.hpp"

namespace cull::detail {

/// Boxes that reach farther from the camera neither hide nor are hidden: their floats could overflow.
inline constexpr float kMaxOcclusionReach = 1e18F;

/// In pixels.
inline constexpr int kMaxScreenSide = 8192;

/// a x + b y + c, as (a, b, c).
using ScreenFunction = glm::dvec3;

struct Screen {
  Screen() = default;
  Screen(const FrustumData& view, glm::ivec2 pixels);

  /// Bounds the size of a function's terms anywhere on the screen.
  [[nodiscard]] double reachOf(const ScreenFunction& f) const {
    return std::abs(f.x) * size.x + std::abs(f.y) * size.y + std::abs(f.z);
  }

  FrustumData frustum;
  glm::ivec2 size{0};
  /// False if nothing can be hidden: the frustum is not valid, widens toward its near plane, or has rays that
  /// doubles cannot tell apart.
  bool usable = false;
  bool parallel = false;

  /// Dotted with a point (p, 1), measured from the camera, these give x w, y w and w. The last gives d, in a
  /// parallel view.
  std::array<glm::vec4, 4> rows{};
  /// What a row gives for a corner of a box is off by at most x times the box's magnitude, plus y.
  std::array<glm::vec2, 4> row_errors{};

  /// The way back: the homogeneous point at (x, y, d) is x rays[0] + y rays[1] + rays[2] + d eye.
  std::array<glm::dvec4, 3> rays{};
  glm::dvec4 eye{0};
  /// Bound the errors, as 1-norms, of the first three terms together and of `eye`.
  double ray_error = 0;
  double eye_error = 0;

  /// At most the depth of the near plane.
  ScreenFunction near_depth{0};
};

}  // namespace cull::detail
