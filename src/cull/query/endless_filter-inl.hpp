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

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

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
inline HWY_NOINLINE BoxLanes judgeEndless(Rows rows, const Query& query, FloatFrustum frustum,
                                          unsigned lanes) {
  const double eye = std::abs(frustum.eye[0]) + std::abs(frustum.eye[1]) + std::abs(frustum.eye[2]);
  const double reach = boundingReach(query.shape()) + eye * kFloatMargin;
  const bool bounded = query.shape().bounded;
  if (bounded && eye + 3 * reach > kMaxFloatMagnitude) return {0, lanes};
  frustum.exact = true;
  return overPacket(lanes, [&](std::uint32_t lane) HWY_ATTR {
    const Floats limit = splat(kMaxFloatMagnitude);
    // The rest have a NaN, lie beyond the filter's range, or are merely enormous.
    unsigned in_range = kVectorLanes;
    unsigned infinite = 0;
    for (int k = 0; k < 3; ++k) {
      const Floats low = load(rows[k] + lane);
      const Floats high = load(rows[3 + k] + lane);
      in_range &= bitsOf(hn::And(hn::Lt(low, limit), hn::Gt(high, hn::Neg(limit))));
      infinite |= bitsOf(hn::Or(hn::Lt(low, splat(-kHuge)), hn::Gt(high, splat(kHuge))));
    }
    const unsigned usable = in_range & infinite;
    if (!bounded)
      return BoxLanes{usable & ~behindAPlane(rows.from(lane), query.frustum, frustum),
                      kVectorLanes & ~usable};

    // A box beyond the cube becomes a part of its face, which is outside too.
    const auto near_part = [&](int row) HWY_ATTR {
      const double middle = frustum.eye[row % 3];
      return hn::Clamp(load(rows[row] + lane), splat(static_cast<float>(middle - reach)),
                       splat(static_cast<float>(middle + reach)));
    };
    const BoxVector<kAabbRows> boxes(near_part,
                                     splat(floatMargin(static_cast<float>(eye + 3 * reach)) + frustum.floor));
    const BoxLanes plain = judgeByPlanes(boxes, frustum, frustum.present);
    const BoxLanes refined = refine(boxes, frustum, frustum.present, plain.unsure & usable);
    return BoxLanes{(plain.kept & usable) | refined.kept, refined.unsure | (kVectorLanes & ~usable)};
  });
}

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
