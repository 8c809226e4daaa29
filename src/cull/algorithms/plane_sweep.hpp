// The loop over the frustum's planes that all plane-based algorithms share, with its four options: plane
// order, masking, coherency and the octant test.
#pragma once

#include "cull/algorithms/observer.hpp"
#include "cull/algorithms/query.hpp"
#include "cull/geometry/local_box.hpp"

namespace cull::detail {

/// A box's side of a plane, from the distances of its highest and lowest points.
template <class Real>
Verdict sideOf(Real highest, Real lowest, double margin) {
  if (highest < -margin) return Verdict::Outside;
  return lowest < -margin ? Verdict::Intersecting : Verdict::Inside;
}

/// A node's side. Its boxes inherit Inside untested, and their margins may be far smaller than its own. So it
/// must be inside beyond doubt, where a box gets the benefit of it.
template <class Real>
Verdict sideOfNode(Real highest, Real lowest, double margin) {
  if (highest < -margin) return Verdict::Outside;
  return lowest < margin ? Verdict::Intersecting : Verdict::Inside;
}

/// Of each two opposed planes, the one that the box's centre is nearer to.
template <class Real>
PlaneMask outerPlanes(const FrustumData& frustum, const LocalBox& box) {
  PlaneMask outer = 0;
  for (const auto& pair : kOpposedPlanes) {
    const int low = static_cast<int>(pair[0]);
    const int high = static_cast<int>(pair[1]);
    const bool nearer_low = !hasPlane(frustum.present, high) ||
                            distanceTo<Real>(frustum.planes[low] - frustum.planes[high], box.center) < 0.0;
    outer |= bitOf(nearer_low ? low : high);
  }
  return outer;
}

/// The octant test's usual condition, a radius below the frustum's inner radius, is not enough for a box:
/// a long one can be inside its outer planes and cross an inner one. A sphere cannot.
template <class Real>
bool sphereInside(const FrustumData& frustum, const LocalBox& box, PlaneMask planes) {
  // As in sideOfNode(), rounding must not help: once for the distance, and once for the choice of planes.
  const Real radius = plain(boundingRadius<Real>(box)) + 2 * box.margin;
  for (int plane = 0; plane < kPlaneCount; ++plane) {
    if (hasPlane(planes, plane) && distanceTo<Real>(frustum.planes[plane], box.center) < radius) return false;
  }
  return true;
}

/// Calls `test(plane, step)`, which returns the box's side of that plane, until one rejects the box.
template <class Observer, class Test>
CULL_INLINE Outcome sweepPlanes(const Query& query, const LocalBox& box, Ask ask, Observer& observer,
                                Test test) {
  using Real = typename Observer::Real;
  Outcome outcome{.ask = ask};
  PlaneMask todo = ask.planes & query.frustum.present;
  observer.skippedByMask(query.frustum.present & ~ask.planes);

  const auto rejects = [&](int plane) {
    PlaneStep step{.plane = static_cast<Plane>(plane), .hinted = plane == ask.hint};
    observer.beginPlane();
    step.side = test(plane, step);
    observer.step(step);
    todo &= ~bitOf(plane);
    ++outcome.tests;
    if (step.side == Verdict::Intersecting) outcome.straddled |= bitOf(plane);
    if (step.side == Verdict::Outside) outcome.reject(causeOf(plane));
    return step.side == Verdict::Outside;
  };
  const auto anyRejects = [&](PlaneMask planes) {
    for (const Plane plane : query.options.plane_order) {
      if (hasPlane(planes, static_cast<int>(plane)) && rejects(static_cast<int>(plane))) return true;
    }
    return false;
  };

  if (hasPlane(todo, ask.hint) && rejects(ask.hint)) return outcome;
  if (query.options.octant) {
    const PlaneMask outer = outerPlanes<Real>(query.frustum, box);
    if (anyRejects(todo & outer)) return outcome;
    // Planes are skipped only for a box that is then wholly inside, so none passes to a child as masked.
    if (todo != 0 && outcome.straddled == 0 && sphereInside<Real>(query.frustum, box, outer)) {
      observer.skippedByOctant(todo);
      todo = 0;
    }
  }
  if (!anyRejects(todo) && outcome.straddled == 0) outcome.verdict = Verdict::Inside;
  return outcome;
}

}  // namespace cull::detail
