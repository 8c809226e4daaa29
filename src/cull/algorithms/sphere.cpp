// The baseline: the box's bounding sphere against unit planes.
#include "cull/algorithms/plane_sweep.hpp"
#include "cull/algorithms/table.hpp"

namespace cull::detail {

extern constinit const Method kSphereMethod([](const Query& query, const LocalBox& box, Ask ask,
                                               auto& observer) {
  using Real = RealOf<decltype(observer)>;
  const Real radius = boundingRadius<Real>(box);
  const Real outer = -(radius + box.margin);
  const Real inner = radius - box.margin;
  return sweepPlanes(query, box, ask, observer, [&](int plane, PlaneStep& step) {
    step.radius = plain(radius);
    const Real distance = distanceTo<Real>(query.frustum.planes[plane], box.center);
    if (distance < outer) return Verdict::Outside;
    return distance < inner ? Verdict::Intersecting : Verdict::Inside;
  });
});

}  // namespace cull::detail
