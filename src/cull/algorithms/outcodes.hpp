#pragma once

#include "cull/geometry/rounding.hpp"
#include "cull/inspect/trace.hpp"

namespace cull::detail {

/// A box's side of a plane, given `outside(corner)` for each of its corners.
template <class Outside>
Verdict sideOfCorners(PlaneStep& step, Outside outside) {
  step.outside_corners = 0;
  for (int corner = 0; corner < 8; ++corner) step.outside_corners |= outside(corner) ? 1 << corner : 0;
  if (step.outside_corners == 0xFF) return Verdict::Outside;
  return step.outside_corners == 0 ? Verdict::Inside : Verdict::Intersecting;
}

}  // namespace cull::detail
