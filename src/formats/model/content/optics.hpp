#pragma once

#include <cmath>
#include <glm/mat4x4.hpp>
#include <glm/trigonometric.hpp>
#include <optional>
#include <string>

#include "cull/frustum.hpp"

namespace formats {

/// A model's camera, apart from its pose. Formats give one or two of the half sizes and the aspect.
struct Optics {
  bool orthographic = false;
  /// Of the view; in perspective, at a distance of 1.
  std::optional<double> half_width, half_height;
  std::optional<double> aspect;
  /// Of the view's middle from the axis, measured as the half sizes are.
  glm::dvec2 offset{0};
  std::optional<double> z_near, z_far;
  /// The node that it is aimed at, if any.
  std::string target;
  /// Why the camera cannot be used, if so.
  std::string problem;
};

inline double halfSizeOfAngle(double degrees) { return std::tan(glm::radians(degrees) / 2); }

/// At the origin of `world`, looking along `forward`. Both directions are in that space.
cull::Camera lensOf(const Optics& optics, const glm::dmat4& world, const glm::dvec3& forward = {0, 0, -1},
                    const glm::dvec3& up = {0, 1, 0});

}  // namespace formats
