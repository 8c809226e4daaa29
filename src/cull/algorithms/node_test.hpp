// Nodes always get the six-plane test. A node behind one plane has all its boxes behind that plane, and a
// node inside all six has all its boxes inside, so a hierarchy never changes an algorithm's verdict.
#pragma once

#include "cull/algorithms/plane_sweep.hpp"

namespace cull::detail {

/// By centre and extent. The node must be regular.
template <class Observer>
CULL_INLINE Outcome testNode(const Query& query, const LocalBox& node, Ask ask, Observer& observer) {
  using Real = typename Observer::Real;
  return sweepPlanes(query, node, ask, observer, [&](int index, PlaneStep& /*step*/) {
    const glm::dvec4& plane = query.frustum.planes[index];
    const Real d = distanceTo<Real>(plane, node.center);
    const Real r = sumOfMagnitudes(projectAxes(node, normalOf<Real>(plane)));
    return sideOfNode(d + r, d - r, node.margin);
  });
}

}  // namespace cull::detail
