#pragma once

#include <array>
#include <glm/vec3.hpp>

namespace cull {

/// glm::vec3, glm::dvec3 and so on as GLM has them by default. Naming the packed forms gives the public types
/// one layout under any GLM setting; the aligned forms convert to them.
template <class T, glm::length_t N = 3>
using Vector = glm::vec<N, T, glm::packed_highp>;

/// An axis-aligned box in world space. It is empty where min > max on any axis. Bounds may be infinite.
template <class T>
struct BasicAabb {
  Vector<T> min;
  Vector<T> max;
};

/// The world-space points center + t0 half_axes[0] + t1 half_axes[1] + t2 half_axes[2], each t in [-1, 1].
/// The half axes may be turned, sheared, mirrored or zero.
template <class T>
struct BasicBox {
  Vector<T> center;
  std::array<Vector<T>, 3> half_axes;
};

using Aabb = BasicAabb<float>;
using DAabb = BasicAabb<double>;
using Box = BasicBox<float>;
using DBox = BasicBox<double>;

}  // namespace cull
