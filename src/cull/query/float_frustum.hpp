#pragma once

#include <algorithm>
#include <array>
#include <limits>

#include "cull/algorithms/query.hpp"
#include "cull/base/lanes.hpp"
#include "cull/geometry/local_box.hpp"

namespace cull::detail {

struct FloatPlane {
  std::array<float, 3> normal;
  float offset;
  std::array<float, 3> abs_normal;
};

/// A valid frustum as the float filter takes it, measured from the origin of some boxes' floats.
struct FloatFrustum {
  FloatFrustum() = default;
  FloatFrustum(const Query& query, const glm::dvec3& origin)
      : FloatFrustum(query.frustum, origin, query.options.algorithm == Algorithm::Exact) {}

  FloatFrustum(const FrustumData& frustum, const glm::dvec3& origin, bool is_exact)
      : present(frustum.present), exact(is_exact) {
    static constexpr double kFarthest = std::numeric_limits<float>::max() / 4;
    const auto toFloat = [](double value) {
      return static_cast<float>(std::min(kFarthest, std::max(-kFarthest, value)));
    };
    const Vec<double> shift = Vec<double>(origin) - frustum.origin;
    floor = toFloat(2 * marginAt(frustum, sumOfMagnitudes(shift)));
    in_reach = sumOfMagnitudes(shift) < kMaxReach / 2;
    for (int k = 0; k < 3; ++k) eye[k] = toFloat(-shift[k]);
    for (int index = 0; index < kPlaneCount; ++index) {
      const glm::dvec4& plane = frustum.planes[index];
      FloatPlane& to = planes[index];
      to.offset = toFloat(hasPlane(present, index) ? distanceTo(plane, shift) : kFarthest);
      for (int k = 0; k < 3; ++k) {
        to.normal[k] = static_cast<float>(plane[k]);
        to.abs_normal[k] = std::abs(to.normal[k]);
      }
    }
  }

  /// Everything is far inside an absent plane, so a loop may take all six.
  std::array<FloatPlane, kPlaneCount> planes;
  std::array<float, 3> eye;
  /// The error in the planes' offsets, before they were rounded to floats.
  float floor;
  PlaneMask present;
  /// For Exact, and not CenterExtent.
  bool exact;
  /// What is regular in floats is a regular LocalBox too.
  bool in_reach;
};

/// Lanes of boxes that the filter has judged. The rest are surely out.
struct BoxLanes {
  unsigned kept = 0;
  unsigned unsure = 0;
};

}  // namespace cull::detail
