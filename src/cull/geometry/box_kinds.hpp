// What tells the four types of box apart.
#pragma once

#include <cmath>
#include <type_traits>

#include "cull/base/compiler.hpp"
#include "cull/geometry/rounding.hpp"

namespace cull::detail {

template <class AnyBox>
inline constexpr bool kIsAligned = std::is_same_v<AnyBox, Aabb> || std::is_same_v<AnyBox, DAabb>;
template <class AnyBox>
inline constexpr bool kIsDouble = std::is_same_v<AnyBox, DAabb> || std::is_same_v<AnyBox, DBox>;

template <class T>
bool hasNan(const Vector<T>& v) {
  return std::isnan(v.x) || std::isnan(v.y) || std::isnan(v.z);
}

/// A box with a NaN is invalid, and not empty.
template <class T>
CULL_INLINE bool isEmpty(const BasicAabb<T>& box) {
  return (box.min.x > box.max.x || box.min.y > box.max.y || box.min.z > box.max.z) && !hasNan(box.min) &&
         !hasNan(box.max);
}
template <class T>
constexpr bool isEmpty(const BasicBox<T>& /*box*/) {
  return false;
}

/// A double box rounded to floats that are measured from `origin`. A float box stays as it is.
template <class AnyBox>
CULL_INLINE decltype(auto) inFloats(const AnyBox& box, const glm::dvec3& origin) {
  if constexpr (!kIsDouble<AnyBox>) {
    return box;
  } else if constexpr (kIsAligned<AnyBox>) {
    return Aabb{box.min - origin, box.max - origin};
  } else {
    return Box{box.center - origin, {box.half_axes[0], box.half_axes[1], box.half_axes[2]}};
  }
}

/// The margin of the float filter for boxes of this magnitude.
inline float floatMargin(float magnitude) { return kFloatMargin * magnitude + kFloatUnderflow; }

}  // namespace cull::detail
