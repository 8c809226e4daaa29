// From the blog post's comments 7 and 8: the plane test, then the same test with the roles swapped.
// It is not exact, since it lacks the edge-against-edge axes.
#include "cull/algorithms/axes.hpp"
#include "cull/algorithms/plane_sweep.hpp"
#include "cull/algorithms/table.hpp"

namespace cull::detail {

extern constinit const Method kTwoWayMethod([](const Query& query, const LocalBox& box, Ask ask,
                                               auto& observer) {
  using Real = RealOf<decltype(observer)>;
  Outcome outcome = sweepPlanes(query, box, ask, observer, [&](int index, PlaneStep& /*step*/) {
    const glm::dvec4& plane = query.frustum.planes[index];
    const Interval<Real> span = projectBox(box, normalOf<Real>(plane));
    return sideOf(span[1] + plane.w, span[0] + plane.w, box.margin);
  });
  if (outcome.verdict == Verdict::Intersecting &&
      boxFaceSeparates(observer, outcome, box, hullOf(query.frustum, query.shape(), box.reach))) {
    outcome.reject(Cause::Refinement);
  }
  return outcome;
});

}  // namespace cull::detail
