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
  [[nodiscard]] glm::dvec3 extents() const { return {half_axes[0].x, half_axes[1].y, half_axes[2].z}; }
};

inline double marginAt(const FrustumData& frustum, double reach) {
  return kMargin * reach + frustum.floor + kUnderflow;
}

// Inlined by force: a box that is written in pieces and read back whole stalls for longer than its test
// takes.
template <class T>
CULL_INLINE LocalBox localBox(const FrustumData& frustum, const BasicAabb<T>& box) {
  const glm::dvec3 min = glm::dvec3(box.min) - frustum.origin;
  const glm::dvec3 max = glm::dvec3(box.max) - frustum.origin;
  const DBox local = alignedBox((min + max) * 0.5, (max - min) * 0.5);
  const bool ordered = box.min.x <= box.max.x && box.min.y <= box.max.y && box.min.z <= box.max.z;
  const double reach =
      ordered ? norm1(local.center) + norm1(max - min) * 0.5 : std::numeric_limits<double>::quiet_NaN();
  return {local.center, local.half_axes, true, reach, marginAt(frustum, reach)};
}

template <class T>
CULL_INLINE LocalBox localBox(const FrustumData& frustum, const BasicBox<T>& box) {
  const DBox wide = toDBox(box);
  const auto& h = wide.half_axes;
  const glm::dvec3 center = wide.center - frustum.origin;
  const double reach = norm1(center) + norm1(h[0]) + norm1(h[1]) + norm1(h[2]);
  const bool aligned = isAligned(box) && h[0].x >= 0 && h[1].y >= 0 && h[2].z >= 0;
  return {center, h, aligned, reach, marginAt(frustum, reach)};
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
    const std::array<Vec<Real>, 2> ends = {center - box.extents(), center + box.extents()};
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
  if (box.aligned) return squareRoot(dot(Vec<Real>(box.extents()), Vec<Real>(box.extents())));
  const auto h = halfAxesOf<Real>(box);
  Real longest = 0;
  for (const Vec<Real>& base : {h[0] + h[1], h[0] - h[1]}) {
    for (const Vec<Real>& diagonal : {base + h[2], base - h[2]})
      longest = std::max(longest, dot(diagonal, diagonal));
  }
  return squareRoot(longest);
}

}  // namespace cull::detail
