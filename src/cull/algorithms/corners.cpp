// The "naive" test of both p/n-vertex texts: all eight corners against each plane.
#include "cull/algorithms/outcodes.hpp"
#include "cull/algorithms/plane_sweep.hpp"
#include "cull/algorithms/table.hpp"

namespace cull::detail {

extern constinit const Method kCornersMethod([](const Query& query, const LocalBox& box, Ask ask,
                                                auto& observer) {
  const auto corners = cornersOf<RealOf<decltype(observer)>>(box);
  return sweepPlanes(query, box, ask, observer, [&](int plane, PlaneStep& step) {
    return sideOfCorners(step, [&](int corner) {
      return distanceTo(query.frustum.planes[plane], corners[corner]) < -box.margin;
    });
  });
});

}  // namespace cull::detail
