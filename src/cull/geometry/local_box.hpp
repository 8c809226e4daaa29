#pragma once

#include <array>

#include "cull/base/compiler.hpp"
#include "cull/frustum.hpp"
#include "cull/geometry/counted.hpp"
#include "cull/geometry/rounding.hpp"
#include "cull/inspect/box_math.hpp"

namespace cull::detail {

/// A box as the algorithms take it: in doubles, and measured from the camera.
struct LocalBox {
  glm::dvec3 center;
  std::array<glm::dvec3, 3> half_axes;
  bool aligned;   ///< Half axis k lies along world axis k, and is not negative.
  double reach;   ///< No point of the box is farther from the camera. NaN for an empty or invalid box.
  double margin;  ///< Bounds the error of a computed distance to a plane: see kMargin.

  /// False for a box that is empty, invalid or as good as infinite.
  [[nodiscard]] bool regular() const { return reach <= kMaxReach; }
  /// For an aligned box.
  template <class Real>
  [[nodiscard]] Vec<Real> extents() const {
    return {half_axes[0].x, half_axes[1].y, half_axes[2].z};
  }
};

inline double marginAt(const FrustumData& frustum, double reach) {
  return kMargin * reach + frustum.floor + kUnderflow;
}

// These go number by number and are inlined by force: a vector that is written in pieces and read back whole
// stalls for longer than the box's test takes.

/// `number(i)` gives min x y z, then max x y z, which must be in order.
template <class Number>
CULL_INLINE void setAligned(LocalBox& box, const FrustumData& frustum, Number number) {
  box.aligned = true;
  box.reach = 0;
  for (int k = 0; k < 3; ++k) {
    const double min = number(k) - frustum.origin[k];
    const double max = number(3 + k) - frustum.origin[k];
    box.center[k] = (min + max) * 0.5;
    for (int axis = 0; axis < 3; ++axis) box.half_axes[axis][k] = axis == k ? (max - min) * 0.5 : 0;
    box.reach += std::abs(box.center[k]) + box.half_axes[k][k];
  }
  box.margin = marginAt(frustum, box.reach);
}

/// `number(i)` gives the centre, then the half axes.
template <class Number>
CULL_INLINE void setTurned(LocalBox& box, const FrustumData& frustum, Number number) {
  double askew = 0;
  box.reach = 0;
  for (int k = 0; k < 3; ++k) {
    box.center[k] = number(k) - frustum.origin[k];
    double extent = 0;
    for (int axis = 0; axis < 3; ++axis) {
      const double component = box.half_axes[axis][k] = number(3 + 3 * axis + k);
      extent += std::abs(component);
      askew += std::abs(component) - (axis == k ? component : 0);
    }
    box.reach += std::abs(box.center[k]) + extent;
  }
  box.aligned = askew == 0;
  box.margin = marginAt(frustum, box.reach);
}

template <class T>
CULL_INLINE LocalBox localBox(const FrustumData& frustum, const BasicAabb<T>& box) {
  LocalBox local;
  setAligned(local, frustum, [&](int i) { return i < 3 ? box.min[i] : box.max[i - 3]; });
  if (!(box.min.x <= box.max.x && box.min.y <= box.max.y && box.min.z <= box.max.z))
    local.reach = std::numeric_limits<double>::quiet_NaN();
  return local;
}

template <class T>
CULL_INLINE LocalBox localBox(const FrustumData& frustum, const BasicBox<T>& box) {
  LocalBox local;
  setTurned(local, frustum, [&](int i) { return i < 3 ? box.center[i] : box.half_axes[i / 3 - 1][i % 3]; });
  return local;
}

template <class Real>
std::array<Vec<Real>, 3> halfAxesOf(const LocalBox& box) {
  return {box.half_axes[0], box.half_axes[1], box.half_axes[2]};
}

/// Numbered as in cornerOf().
template <class Real>
std::array<Vec<Real>, 8> cornersOf(const LocalBox& box) {
  std::array<Vec<Real>, 8> corners;
  const Vec<Real> center = box.center;
  if (box.aligned) {
    const std::array<Vec<Real>, 2> ends = {center - box.extents<Real>(), center + box.extents<Real>()};
    for (int i = 0; i < 8; ++i) corners[i] = {ends[i & 1].x, ends[(i >> 1) & 1].y, ends[i >> 2].z};
    return corners;
  }
  corners[0] = center;
  for (int k = 0; k < 3; ++k) {
    for (int i = 0; i < 1 << k; ++i) {
      corners[i | 1 << k] = corners[i] + box.half_axes[k];
      corners[i] = corners[i] - box.half_axes[k];
    }
  }
  return corners;
}

/// The half axes projected on a normal: the normal in the box's own coordinates.
template <class Real>
Vec<Real> projectAxes(const LocalBox& box, const Vec<Real>& normal) {
  const auto& h = box.half_axes;
  if (box.aligned) return {normal.x * h[0].x, normal.y * h[1].y, normal.z * h[2].z};
  return {dot(normal, Vec<Real>(h[0])), dot(normal, Vec<Real>(h[1])), dot(normal, Vec<Real>(h[2]))};
}

/// The longest half diagonal. All four are alike unless the box is sheared.
template <class Real>
Real boundingRadius(const LocalBox& box) {
  if (box.aligned) return squareRoot(dot(box.extents<Real>(), box.extents<Real>()));
  const auto h = halfAxesOf<Real>(box);
  Real longest = 0;
  for (const Vec<Real>& base : {h[0] + h[1], h[0] - h[1]}) {
    for (const Vec<Real>& diagonal : {base + h[2], base - h[2]})
      longest = std::max(longest, dot(diagonal, diagonal));
  }
  return squareRoot(longest);
}

}  // namespace cull::detail
