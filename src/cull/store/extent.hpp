#pragma once

#include "cull/geometry/box_kinds.hpp"
#include "cull/store/kernels.hpp"

namespace cull::detail {

/// A box or a packet, as the packets above it see it.
struct Extent {
  /// Of what is regular in it.
  Aabb bounds = {glm::vec3(kFarOff), glm::vec3(-kFarOff)};
  bool irregular = true;
  std::uint32_t layers = kDefaultLayers;
};

/// The largest |x|_1 of any point.
inline float magnitudeOf(const Aabb& bounds) {
  const auto on = [&](int k) { return std::max(std::abs(bounds.min[k]), std::abs(bounds.max[k])); };
  return on(0) + on(1) + on(2);
}

/// The chance that a plane cuts the box is in proportion to this.
inline float sizeOf(const Aabb& bounds) {
  return (bounds.max.x - bounds.min.x) + (bounds.max.y - bounds.min.y) + (bounds.max.z - bounds.min.z);
}

inline Aabb unionOf(const Aabb& a, const Aabb& b) {
  const auto low = [&](int k) { return std::min(a.min[k], b.min[k]); };
  const auto high = [&](int k) { return std::max(a.max[k], b.max[k]); };
  return {{low(0), low(1), low(2)}, {high(0), high(1), high(2)}};
}

inline bool holds(const Aabb& outer, const Aabb& inner) {
  float beyond = 0;
  for (int k = 0; k < 3; ++k)
    beyond = std::max(beyond, std::max(outer.min[k] - inner.min[k], inner.max[k] - outer.max[k]));
  return beyond == 0;
}

/// A margin covers the rounding of double boxes to floats, and of turned boxes to their bounds.
inline Aabb padded(const Aabb& bounds, float margin) { return {bounds.min - margin, bounds.max + margin}; }

/// Of an Aabb or a Box that is not empty.
template <class FloatBox>
CULL_INLINE Extent extentOf(const FloatBox& box, std::uint32_t layers) {
  const Aabb bounds = boundsOf(box);
  const float magnitude = magnitudeOf(bounds);
  if (!(magnitude <= kMaxFloatMagnitude && sizeOf(bounds) >= 0)) return {.layers = layers};
  return {padded(bounds, floatMargin(magnitude)), false, layers};
}

}  // namespace cull::detail
