// Outerra's test for sheared boxes: d +- r, with r = dot(extents, abs(R * normal)).
// The half axes are R's rows already scaled by the extents, which saves the last three multiplies.
#include "cull/algorithms/plane_sweep.hpp"
#include "cull/algorithms/table.hpp"

namespace cull::detail {

extern constinit const Method kCenterExtentMethod([](const Query& query, const LocalBox& box, Ask ask,
                                                     auto& observer) {
  using Real = RealOf<decltype(observer)>;
  return sweepPlanes(query, box, ask, observer, [&](int index, PlaneStep& /*step*/) {
    const glm::dvec4& plane = query.frustum.planes[index];
    const Real d = distanceTo<Real>(plane, box.center);
    const Real r = sumOfMagnitudes(projectAxes(box, normalOf<Real>(plane)));
    return sideOf(d + r, d - r, box.margin);
  });
});

}  // namespace cull::detail
