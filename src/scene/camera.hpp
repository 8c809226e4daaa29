#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "cull/frustum.hpp"

namespace scene {

struct ClipMatrix {
  glm::dmat4 view_projection{1};
  cull::Depth depth = cull::Depth::OpenGL;

  friend bool operator==(const ClipMatrix&, const ClipMatrix&) = default;
};

struct Camera {
  std::string name;
  /// Unused while `matrix` is set.
  cull::Camera lens;
  std::optional<ClipMatrix> matrix;

  [[nodiscard]] cull::Frustum frustum() const;
  /// `lens`, or the parameters that come closest to `matrix`.
  [[nodiscard]] cull::Camera nearestLens() const;

  friend bool operator==(const Camera&, const Camera&) = default;
};

/// "opengl", "zero-to-one" or "reversed".
std::string_view depthName(cull::Depth depth);
std::optional<cull::Depth> depthNamed(std::string_view name);

/// Throws InputError, naming `source` and `place`, if the camera is degenerate or sees nothing at all.
void checkCamera(const Camera& camera, const std::string& source, const std::string& place);

}  // namespace scene
