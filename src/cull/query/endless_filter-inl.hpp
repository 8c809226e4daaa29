// The float filter for aligned boxes that are infinite, such as a sky or a sea. It has the same three
// answers.
#if defined(CULL_QUERY_ENDLESS_FILTER) == defined(HWY_TARGET_TOGGLE)
#ifdef CULL_QUERY_ENDLESS_FILTER
#undef CULL_QUERY_ENDLESS_FILTER
#else
#define CULL_QUERY_ENDLESS_FILTER
#endif

#include "cull/geometry/box_kinds.hpp"
#include "cull/query/refine-inl.hpp"
#include "cull/store/extent.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

/// The rest have a NaN, lie beyond the filter's range, or are merely enormous.
HWY_INLINE unsigned infiniteLanes(Rows lanes) {
  const Floats limit = splat(kMaxFloatMagnitude);
  unsigned in_range = kVectorLanes;
  unsigned infinite = 0;
  for (int k = 0; k < 3; ++k) {
    const Floats low = load(lanes[k]);
    const Floats high = load(lanes[3 + k]);
    in_range &= bitsOf(hn::And(hn::Lt(low, limit), hn::Gt(high, hn::Neg(limit))));
    infinite |= bitsOf(hn::Or(hn::Lt(low, splat(-kHuge)), hn::Gt(high, splat(kHuge))));
  }
  return in_range & infinite;
}

/// The lanes whose p-vertex is finite on the axes that some plane heeds, and behind it by its own margin.
HWY_INLINE unsigned behindAPlane(Rows lanes, const FrustumData& precise, const FloatFrustum& frustum) {
  const Floats limit = splat(kMaxFloatMagnitude);
  unsigned out = 0;
  for (const std::uint32_t plane : eachBit(frustum.present)) {
    Floats3 vertex;
    for (int k = 0; k < 3; ++k) {
      const double normal = precise.planes[plane][k];
      vertex[k] = normal == 0 ? hn::Zero(kFloats)
                              : hn::Clamp(load(lanes[normal > 0 ? 3 + k : k]), hn::Neg(limit), limit);
    }
    const Floats magnitude = sumOfAbs(vertex[0], vertex[1], vertex[2]);
    const Floats margin = hn::MulAdd(magnitude, splat(kFloatMargin), splat(frustum.floor + kFloatUnderflow));
    out |= bitsOf(hn::And(hn::Lt(magnitude, limit),
                          hn::Lt(distanceOf(vertex, frustum.planes[plane]), hn::Neg(margin))));
  }
  return out;
}

/// As testIrregular(): under a bounded frustum only the part of a box near it matters, and that is regular.
/// Under any other, a box is kept unless one plane rejects it.
class EndlessFilter {
 public:
  EndlessFilter(const Query& query, const FloatFrustum& frustum)
      : precise_(query.frustum), frustum_(frustum) {
    frustum_.exact = true;
    const FrustumShape& shape = query.shape();
    if (!shape.bounded) return;
    const glm::dvec3 eye(frustum.eye[0], frustum.eye[1], frustum.eye[2]);
    const DAabb bounds = roomyBoundsOf(precise_, shape);
    const double magnitude = norm1(eye) + norm1(glm::max(-bounds.min, bounds.max));
    reach_ = magnitude < kMaxFloatMagnitude / 2 ? Reach::Bounded : Reach::TooFar;
    if (reach_ == Reach::TooFar) return;
    margin_ = floatMargin(static_cast<float>(magnitude)) + frustum.floor;
    around_ = padded({eye + bounds.min, eye + bounds.max}, margin_);
    glm::dvec3 sum(0);
    for (const FrustumShape::Corner& corner : shape.corners) sum += corner.point;
    middle_ = eye + sum / 8.0;
  }

  [[nodiscard]] HWY_NOINLINE BoxLanes judge(Rows rows, unsigned lanes) const {
    if (reach_ == Reach::TooFar) return {0, lanes};
    return overPacket(lanes, [&](std::uint32_t lane) HWY_ATTR {
      const Rows some = rows.from(lane);
      const unsigned usable = infiniteLanes(some);
      const BoxLanes judged = reach_ == Reach::Bounded
                                  ? judgeNearParts(some, usable)
                                  : BoxLanes{usable & ~behindAPlane(some, precise_, frustum_), 0};
      return BoxLanes{judged.kept, judged.unsure | (kVectorLanes & ~usable)};
    });
  }

 private:
  enum class Reach : std::uint8_t { Endless, Bounded, TooFar };

  [[nodiscard]] HWY_INLINE BoxLanes judgeNearParts(Rows rows, unsigned lanes) const {
    // A box beyond the bounds becomes a part of their face, which is outside too.
    const auto near_part = [&](int row) HWY_ATTR {
      return hn::Clamp(load(rows[row]), splat(around_.min[row % 3]), splat(around_.max[row % 3]));
    };
    // Such boxes straddle many planes, so a point that is inside is the cheapest proof.
    Floats3 nearest;
    for (int k = 0; k < 3; ++k) nearest[k] = hn::Clamp(splat(middle_[k]), near_part(k), near_part(3 + k));
    const unsigned kept = lanes & bitsOf(hn::Gt(depthOf(nearest, frustum_), splat(margin_)));
    if (kept == lanes) return {kept, 0};
    const BoxVector<kAabbRows> boxes(near_part, splat(margin_));
    const BoxLanes plain = judgeByPlanes(boxes, frustum_, frustum_.present);
    const BoxLanes refined = refine(boxes, frustum_, frustum_.present, plain.unsure & lanes & ~kept);
    return {kept | (plain.kept & lanes) | refined.kept, refined.unsure};
  }

  const FrustumData& precise_;
  FloatFrustum frustum_;
  Reach reach_ = Reach::Endless;
  // Of a bounded frustum.
  Aabb around_{};
  glm::vec3 middle_{0};
  float margin_ = 0;
};

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
