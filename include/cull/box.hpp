#pragma once

#include <array>
#include <glm/vec3.hpp>

namespace cull {

/// An axis-aligned box in world space. It is empty where min > max on any axis. Bounds may be infinite.
template <class T>
struct BasicAabb {
  glm::vec<3, T> min;
  glm::vec<3, T> max;
};

/// The world-space points center + t0 half_axes[0] + t1 half_axes[1] + t2 half_axes[2], each t in [-1, 1].
/// The half axes may be turned, sheared, mirrored or zero.
template <class T>
struct BasicBox {
  glm::vec<3, T> center;
  std::array<glm::vec<3, T>, 3> half_axes;
};

using Aabb = BasicAabb<float>;
using DAabb = BasicAabb<double>;
using Box = BasicBox<float>;
using DBox = BasicBox<double>;

}  // namespace cull
