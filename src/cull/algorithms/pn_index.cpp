// The blog post "View frustum culling (AABB vs Frustum)": planes straight from each object's
// model-view-projection matrix, unnormalised and in its local space, and a vertex picked by indexing.
//
// The post stops at the p-vertex. The n-vertex is added to tell Inside from Intersecting.
#include "cull/algorithms/clip_rows.hpp"
#include "cull/algorithms/plane_sweep.hpp"
#include "cull/algorithms/table.hpp"

namespace cull::detail {

extern constinit const Method kPnIndexMethod([](const Query& query, const LocalBox& box, Ask ask,
                                                auto& observer) {
  using Real = RealOf<decltype(observer)>;
  const glm::dmat4& view_projection = query.frustum.clip;

  // An aligned box's model matrix only moves it. Any other box is the cube [-1, 1]^3 under its half axes.
  std::array<Clip<Real>, 4> mvp;
  for (int k = 0; k < 3; ++k) {
    const glm::dvec4& column = view_projection[k];
    mvp[k] = box.aligned ? Clip<Real>{column.x, column.y, column.z, column.w}
                         : directionToClip<Real>(view_projection, box.half_axes[k]);
  }
  mvp[3] = pointToClip<Real>(view_projection, box.center);
  const Vec<Real> max = box.aligned ? box.extents<Real>() : Vec<Real>(1, 1, 1);
  const std::array<Vec<Real>, 2> bounds = {-max, max};

  return sweepPlanes(query, box, ask, observer, [&](int plane, PlaneStep& step) {
    const auto [a, b, c, d] = withClipValue<Real>(plane, [&](auto value) {
      return Clip<Real>{value(mvp[0]), value(mvp[1]), value(mvp[2]), value(mvp[3])};
    });
    const Vec<Real> normal(a, b, c);
    const Real limit = -(d + query.clipMargins().of(box, plane));
    const int x = static_cast<int>(normal.x > 0.0);
    const int y = static_cast<int>(normal.y > 0.0);
    const int z = static_cast<int>(normal.z > 0.0);
    step.p_corner = x | y << 1 | z << 2;
    if (dot(normal, Vec<Real>(bounds[x].x, bounds[y].y, bounds[z].z)) < limit) return Verdict::Outside;
    const Vec<Real> n_vertex(bounds[1 - x].x, bounds[1 - y].y, bounds[1 - z].z);
    return dot(normal, n_vertex) < limit ? Verdict::Intersecting : Verdict::Inside;
  });
});

}  // namespace cull::detail
