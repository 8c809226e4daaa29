// Kenny Hoff, "A Faster Overlap Test for a Plane and a Bounding Box" (1996).
//
// His normals point outward, so his two far points swap roles here. He projects on unit axes; only the signs
// matter, so the half axes serve, and they make the pick right for sheared and mirrored boxes too.
#include "cull/algorithms/plane_sweep.hpp"
#include "cull/algorithms/table.hpp"

namespace cull::detail {
namespace {

// The corner in the octant of a normal that is given in the box's coordinates.
template <class Real>
int cascade(const Vec<Real>& normal) {
  if (normal.x > 0.0) {
    if (normal.y > 0.0) return normal.z > 0.0 ? 0b111 : 0b011;
    return normal.z > 0.0 ? 0b101 : 0b001;
  }
  if (normal.y > 0.0) return normal.z > 0.0 ? 0b110 : 0b010;
  return normal.z > 0.0 ? 0b100 : 0b000;
}

}  // namespace

extern constinit const Method kPnCascadeMethod([](const Query& query, const LocalBox& box, Ask ask,
                                                  auto& observer) {
  using Real = RealOf<decltype(observer)>;
  // An aligned box's corners are picked from its min and max.
  std::array<Vec<Real>, 8> corners;
  if (box.aligned) {
    corners[0] = Vec<Real>(box.center) - box.extents<Real>();
    corners[1] = Vec<Real>(box.center) + box.extents<Real>();
  } else {
    corners = cornersOf<Real>(box);
  }
  const auto corner = [&](int i) {
    return box.aligned ? Vec<Real>(corners[i & 1].x, corners[i >> 1 & 1].y, corners[i >> 2].z) : corners[i];
  };
  return sweepPlanes(query, box, ask, observer, [&](int index, PlaneStep& step) {
    const glm::dvec4& plane = query.frustum.planes[index];
    const Vec<Real> normal = normalOf<Real>(plane);
    const int p = step.p_corner = cascade(box.aligned ? normal : projectAxes(box, normal));
    if (distanceTo(plane, corner(p)) < -box.margin) return Verdict::Outside;
    const int n = p ^ 0b111;
    return distanceTo(plane, corner(n)) < -box.margin ? Verdict::Intersecting : Verdict::Inside;
  });
});

}  // namespace cull::detail
