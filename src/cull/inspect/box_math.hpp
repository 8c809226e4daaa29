// Small operations on boxes, for every layer of the project.
#pragma once

#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vector_relational.hpp>
#include <limits>

#include "cull/box.hpp"

namespace cull::inspect {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline const DAabb kNoBounds = {{kInfinity, kInfinity, kInfinity}, {-kInfinity, -kInfinity, -kInfinity}};

/// About the square root of a double's rounding error u. Where the error of a test grows as u / angle while
/// the cost of skipping the test shrinks as the angle, this is where the two meet.
inline constexpr double kHalfDigits = 0x1p-26;

/// Boxes of a greater magnitude skip the float filter, whose sums could overflow.
inline constexpr float kMaxFloatMagnitude = 1e30F;

template <class T>
T norm1(const glm::vec<3, T>& v) {
  return std::abs(v.x) + std::abs(v.y) + std::abs(v.z);
}

template <class T>
T largest(const glm::vec<3, T>& v) {
  return glm::max(v.x, glm::max(v.y, v.z));
}

template <class T>
BasicBox<T> alignedBox(const glm::vec<3, T>& center, const glm::vec<3, T>& half) {
  return {center, {{{half.x, 0, 0}, {0, half.y, 0}, {0, 0, half.z}}}};
}

/// True if half axis k lies along world axis k.
template <class T>
bool isAligned(const BasicBox<T>& box) {
  const auto& h = box.half_axes;
  return h[0].y == 0 && h[0].z == 0 && h[1].x == 0 && h[1].z == 0 && h[2].x == 0 && h[2].y == 0;
}

/// Half the size of the box along the world's axes.
template <class T>
glm::vec<3, T> worldExtents(const BasicBox<T>& box) {
  // Not glm::abs, which compiles to a branch on the sign.
  const auto& h = box.half_axes;
  const auto along = [&](int k) { return std::abs(h[0][k]) + std::abs(h[1][k]) + std::abs(h[2][k]); };
  return {along(0), along(1), along(2)};
}

template <class T>
BasicAabb<T> boundsOf(const BasicBox<T>& box) {
  const glm::vec<3, T> half = worldExtents(box);
  return {box.center - half, box.center + half};
}

template <class T>
BasicAabb<T> boundsOf(const BasicAabb<T>& box) {
  return box;
}

template <class T>
void grow(BasicAabb<T>& bounds, const BasicAabb<T>& other) {
  bounds = {glm::min(bounds.min, other.min), glm::max(bounds.max, other.max)};
}

/// Corner 0 to 7: bit k set means the positive end of half axis k.
inline glm::dvec3 cornerOf(const DBox& box, int corner) {
  glm::dvec3 point = box.center;
  for (int k = 0; k < 3; ++k) point += ((corner >> k) & 1) != 0 ? box.half_axes[k] : -box.half_axes[k];
  return point;
}

template <class T>
DBox toDBox(const BasicBox<T>& box) {
  return {box.center, {box.half_axes[0], box.half_axes[1], box.half_axes[2]}};
}

/// The result holds `box`: where its centre is not representable, the half extents round outward.
template <class T>
DBox toDBox(const BasicAabb<T>& box) {
  const glm::dvec3 min = box.min;
  const glm::dvec3 max = box.max;
  const glm::dvec3 center = min * 0.5 + max * 0.5;
  return alignedBox(center, glm::max(max - center, center - min));
}

}  // namespace cull::inspect
