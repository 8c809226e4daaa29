// Kenny Hoff, "A 'Fast' Method for Culling of Oriented-Bounding Boxes (OBBs) Against a Perspective Viewing
// Frustum in Large 'Walkthrough' Models" (1996), as published and repaired.
//
// As published it culls a beam through the view, which has no corner in the frustum and meets none of the
// frustum's edges. The repair adds the box's edges against the frustum. For the containment step
// any point of the frustum serves, and both take a corner.
#include <algorithm>

#include "cull/algorithms/outcodes.hpp"
#include "cull/algorithms/plane_sweep.hpp"
#include "cull/algorithms/table.hpp"

namespace cull::detail {
namespace {

// Each Plane's bit in an LRTBNF outcode.
constexpr std::array<unsigned, kPlaneCount> kOutcodeBit = {0b000010, 0b100000, 0b010000,
                                                           0b000100, 0b001000, 0b000001};

template <class Observer>
class HoffTest {
  using Real = typename Observer::Real;

 public:
  HoffTest(const Query& query, const LocalBox& box, Observer& observer)
      : query_(query), box_(box), observer_(observer), corners_(cornersOf<Real>(box)) {}

  Outcome run(Ask ask, bool repaired) {
    // The AND of the eight codes gains a bit just when one plane has all eight corners outside.
    outcome_ = sweepPlanes(query_, box_, ask, observer_, [&](int plane, PlaneStep& step) {
      return sideOfCorners(step, [&](int corner) {
        distances_[plane][corner] = distanceTo(query_.frustum.planes[plane], corners_[corner]);
        const bool outside = distances_[plane][corner] < -box_.margin;
        codes_[corner] |= outside ? kOutcodeBit[plane] : 0;
        return outside;
      });
    });
    if (decides({.stage = Stage::TrivialReject, .decides = outcome_.verdict == Verdict::Outside}) ||
        decides(cornerInside())) {
      return outcome_;
    }
    const auto h = halfAxesOf<Real>(box_);
    normals_ = {cross(h[1], h[2]), cross(h[2], h[0]), cross(h[0], h[1])};
    if (decides(frustumEdges()) || (repaired && decides(boxEdges())) || decides(containment()))
      return outcome_;
    decides({.stage = Stage::NoOverlap, .decides = true});
    return outcome_.reject(Cause::Refinement);
  }

 private:
  bool decides(const StageStep& step) {
    observer_.step(step);
    return step.decides;
  }

  [[nodiscard]] StageStep cornerInside() const {
    for (int corner = 0; corner < 8; ++corner) {
      if (codes_[corner] == 0) {
        return {.stage = Stage::TrivialAccept,
                .decides = true,
                .corners = {corner, corner},
                .point = plain(corners_[corner])};
      }
    }
    return {.stage = Stage::TrivialAccept};
  }

  // An edge that grazes a face meets it at an ill-conditioned point. So this finds a point of the edge and a
  // point of the face, however roughly, and then measures the gap between them, which cannot mislead.
  [[nodiscard]] std::optional<Vec<Real>> edgeMeetsFace(const FrustumShape::Edge& edge, int face) const {
    const int k = face / 2;
    const Vec<Real>& normal = normals_[k];
    const Vec<Real> direction = edge.direction;
    const Real approach = dot(normal, direction);
    if (approach == 0.0) return std::nullopt;

    const FrustumShape::Corner& start = query_.shape().corners[edge.start];
    const Vec<Real> middle =
        Vec<Real>(box_.center) + (face % 2 == 0 ? -box_.half_axes[k] : box_.half_axes[k]);
    const Vec<Real> from = Vec<Real>(start.point) - middle;
    const Vec<Real> point =
        from + direction * std::clamp<Real>(-dot(normal, from) / approach, 0, edge.length);

    const Vec<Real> u = box_.half_axes[(k + 1) % 3];
    const Vec<Real> v = box_.half_axes[(k + 2) % 3];
    const Real area = dot(normal, normal);
    const Real a = std::clamp<Real>(dot(cross(point, v), normal) / area, -1, 1);
    const Real b = std::clamp<Real>(dot(cross(u, point), normal) / area, -1, 1);
    const double slack =
        kHalfDigits * box_.reach + 3 * start.condition * (box_.margin + kMargin * norm1(start.point));
    if (sumOfMagnitudes(point - u * a - v * b) <= slack) return point + middle;
    return std::nullopt;
  }

  StageStep frustumEdges() {
    for (int edge = 0; edge < kFrustumEdges; ++edge) {
      if (!query_.shape().edges[edge].exists) continue;
      for (int face = 0; face < 6; ++face) {
        ++outcome_.tests;
        if (const auto point = edgeMeetsFace(query_.shape().edges[edge], face)) {
          return {.stage = Stage::FrustumEdges,
                  .decides = true,
                  .frustum_edge = edge,
                  .box_face = face,
                  .point = plain(*point)};
        }
      }
    }
    return {.stage = Stage::FrustumEdges};
  }

  // How far along the edge it is in the frustum, by clipping it with the distances that the codes came from.
  [[nodiscard]] std::optional<double> clipEdge(int from, int to) const {
    if ((codes_[from] & codes_[to]) != 0) return std::nullopt;
    Real enter = 0;
    Real leave = 1;
    for (int plane = 0; plane < kPlaneCount; ++plane) {
      if (((codes_[from] | codes_[to]) & kOutcodeBit[plane]) == 0) continue;
      const Real start = distances_[plane][from];
      const Real crossing = (start + 2 * box_.margin) / (start - distances_[plane][to]);
      if ((codes_[from] & kOutcodeBit[plane]) != 0) {
        enter = std::max(enter, crossing);
      } else {
        leave = std::min(leave, crossing);
      }
    }
    return enter <= leave ? std::optional((plain(enter) + plain(leave)) / 2) : std::nullopt;
  }

  StageStep boxEdges() {
    for (int from = 0; from < 8; ++from) {
      for (const int bit : {1, 2, 4}) {
        if ((from & bit) != 0) continue;
        const int to = from | bit;
        ++outcome_.tests;
        if (const std::optional<double> t = clipEdge(from, to)) {
          const glm::dvec3 point = glm::mix(plain(corners_[from]), plain(corners_[to]), *t);
          return {.stage = Stage::BoxEdges, .decides = true, .corners = {from, to}, .point = point};
        }
      }
    }
    return {.stage = Stage::BoxEdges};
  }

  // No edge of the frustum crosses the box's surface, so any one corner speaks for all.
  StageStep containment() {
    ++outcome_.tests;
    const auto& corners = query_.shape().corners;
    const auto corner = std::ranges::find_if(corners, &FrustumShape::Corner::finite);
    const auto& h = box_.half_axes;
    const Real volume = magnitude(dot(normals_[0], Vec<Real>(h[0])));
    // A box with no volume to speak of holds no frustum, and its normals are noise.
    if (corner == corners.end() || volume <= kHalfDigits * norm1(h[0]) * norm1(h[1]) * norm1(h[2])) {
      return {.stage = Stage::Containment};
    }
    const Vec<Real> offset = Vec<Real>(corner->point) - box_.center;
    const bool inside = std::ranges::all_of(
        normals_, [&](const Vec<Real>& normal) { return magnitude(dot(normal, offset)) <= volume; });
    return {.stage = Stage::Containment, .decides = inside, .point = corner->point};
  }

  const Query& query_;
  const LocalBox& box_;
  Observer& observer_;
  std::array<Vec<Real>, 8> corners_;
  std::array<unsigned, 8> codes_{};
  std::array<std::array<Real, 8>, kPlaneCount> distances_;
  std::array<Vec<Real>, 3> normals_;
  Outcome outcome_;
};

}  // namespace

extern constinit const Method kHoff1996Method([](const Query& query, const LocalBox& box, Ask ask,
                                                 auto& observer) {
  return HoffTest(query, box, observer).run(ask, false);
});

extern constinit const Method kHoffMethod([](const Query& query, const LocalBox& box, Ask ask,
                                             auto& observer) {
  return HoffTest(query, box, observer).run(ask, true);
});

}  // namespace cull::detail
