#pragma once

#include "cull/base/lanes.hpp"
#include "cull/geometry/local_box.hpp"

namespace cull::detail {

/// A LocalBox for each lane. Making them all at once is far cheaper than one at a time.
struct LocalPacket {
  using Row = std::array<double, kLanes>;

  /// `all_aligned` spares writing the zeros of an aligned type.
  CULL_INLINE void set(std::uint32_t lane, const LocalBox& box, bool all_aligned) {
    for (int k = 0; k < 3; ++k) {
      center[k][lane] = box.center[k];
      for (int axis = 0; axis < 3; ++axis) {
        if (!all_aligned || axis == k) half_axes[axis][k][lane] = box.half_axes[axis][k];
      }
    }
    reach[lane] = box.reach;
    margin[lane] = box.margin;
  }

  [[nodiscard]] CULL_INLINE LocalBox at(std::uint32_t lane, bool is_aligned) const {
    LocalBox box{.aligned = is_aligned, .reach = reach[lane], .margin = margin[lane]};
    for (int k = 0; k < 3; ++k) {
      box.center[k] = center[k][lane];
      for (int axis = 0; axis < 3; ++axis)
        box.half_axes[axis][k] = !is_aligned || axis == k ? half_axes[axis][k][lane] : 0;
    }
    return box;
  }

  std::array<Row, 3> center;
  std::array<std::array<Row, 3>, 3> half_axes;
  Row reach;
  Row margin;
  unsigned aligned;  ///< A bit for each lane.
};

}  // namespace cull::detail
