// The textbook outcode test: take the corners to clip space, where the frustum is a box.
// There is no divide by w, which would fold points behind the eye back into view.
#include "cull/algorithms/clip_rows.hpp"
#include "cull/algorithms/outcodes.hpp"
#include "cull/algorithms/plane_sweep.hpp"
#include "cull/algorithms/table.hpp"

namespace cull::detail {

extern constinit const Method kClipSpaceMethod([](const Query& query, const LocalBox& box, Ask ask,
                                                  auto& observer) {
  using Real = RealOf<decltype(observer)>;
  const auto corners = cornersOf<Real>(box);
  std::array<Clip<Real>, 8> clip;
  for (int corner = 0; corner < 8; ++corner) clip[corner] = pointToClip(query.frustum.clip, corners[corner]);

  return sweepPlanes(query, box, ask, observer, [&](int plane, PlaneStep& step) {
    const double margin = query.clipMargins().of(box, plane);
    return withClipValue<Real>(plane, [&](auto value) {
      return sideOfCorners(step, [&](int corner) { return value(clip[corner]) < -margin; });
    });
  });
});

}  // namespace cull::detail
