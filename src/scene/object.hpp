// What a file may say of the object in a box.
#pragma once

#include <array>
#include <cstdint>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <vector>

#include "cull/box.hpp"

namespace scene {

/// A box as its file gave it: bounds in the object's own space, and the affine transform to the world.
struct Placement {
  cull::DBox local;
  glm::dmat4 transform{1};

  [[nodiscard]] cull::DBox inWorld() const {
    const glm::dmat3 linear(transform);
    return {linear * local.center + glm::dvec3(transform[3]),
            {linear * local.half_axes[0], linear * local.half_axes[1], linear * local.half_axes[2]}};
  }
};

/// In the object's own space.
struct Sphere {
  glm::dvec3 center{0};
  double radius = 0;
};

/// Triangles that fill a box. Many boxes may share one.
struct Mesh {
  /// Along the box's half axes, from -1 to 1, so the mesh follows the box wherever that goes.
  std::vector<glm::vec3> points;
  std::vector<std::array<std::uint32_t, 3>> triangles;
  /// The half size that it was modelled at, which gives the angles between its faces.
  glm::vec3 half_size{1};
  std::uint32_t rgb = 0;

  [[nodiscard]] glm::dvec3 pointIn(const cull::DBox& box, std::uint32_t index) const {
    return box.center +
           glm::dmat3(box.half_axes[0], box.half_axes[1], box.half_axes[2]) * glm::dvec3(points[index]);
  }
};

}  // namespace scene
