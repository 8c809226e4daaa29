// The float filter's closer look at boxes that straddle several planes, which spares most of them the
// doubles.
#if defined(CULL_QUERY_REFINE) == defined(HWY_TARGET_TOGGLE)
#ifdef CULL_QUERY_REFINE
#undef CULL_QUERY_REFINE
#else
#define CULL_QUERY_REFINE
#endif

#include "cull/query/filter-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

/// A plane in each box's own coordinates: the centre's distance, then the slope along each half axis.
using BoxPlane = std::array<Floats, 4>;

template <int kRows>
HWY_INLINE BoxPlane inBoxSpace(const BoxVector<kRows>& boxes, const FloatPlane& plane) {
  return {distanceOf(boxes.center, plane), boxes.slope(plane.normal, 0), boxes.slope(plane.normal, 1),
          boxes.slope(plane.normal, 2)};
}

/// The least distance of the p-vertex over the mixes of two planes: see kMixMargins.
HWY_INLINE Floats depthInMixes(const BoxPlane& first, const BoxPlane& second) {
  Floats depth = splat(kHuge);
  for (int k = 1; k < 4; ++k) {
    const Floats total = hn::Max(hn::Add(hn::Abs(first[k]), hn::Abs(second[k])), splat(kFloatUnderflow));
    const Floats weight = hn::Div(hn::Abs(second[k]), total);
    const auto mix = [&](int term) HWY_ATTR {
      return hn::MulAdd(weight, first[term], hn::Mul(hn::Sub(splat(1), weight), second[term]));
    };
    depth = hn::Min(depth, hn::Add(mix(0), sumOfAbs(mix(1), mix(2), mix(3))));
  }
  return depth;
}

/// Decides most of the boxes that straddle two planes, by the mixes of those.
template <int kRows>
HWY_INLINE BoxLanes judgeByMixes(const BoxVector<kRows>& boxes, const FloatFrustum& frustum,
                                 unsigned planes) {
  const Floats margin = hn::Mul(boxes.margin, splat(kMixMargins));
  // Each lane collects the two straddled ones that its p-vertex is least inside. With fewer, zeros prove
  // nothing.
  const Floats zero = hn::Zero(kFloats);
  BoxPlane first = {zero, zero, zero, zero};
  BoxPlane second = first;
  Floats first_p = splat(kHuge);
  Floats second_p = first_p;
  Floats straddles = zero;
  Floats lowest_center = splat(kHuge);
  for (const std::uint32_t index : eachBit(planes)) {
    const BoxPlane terms = inBoxSpace(boxes, frustum.planes[index]);
    const Floats r = sumOfAbs(terms[1], terms[2], terms[3]);
    const auto cuts = hn::Le(hn::Sub(terms[0], r), margin);
    const Floats p = hn::IfThenElse(cuts, hn::Add(terms[0], r), splat(kHuge));
    for (int k = 0; k < 4; ++k) {
      second[k] = hn::IfThenElse(hn::Lt(p, first_p), first[k],
                                 hn::IfThenElse(hn::Lt(p, second_p), terms[k], second[k]));
      first[k] = hn::IfThenElse(hn::Lt(p, first_p), terms[k], first[k]);
    }
    second_p = hn::Min(second_p, hn::Max(first_p, p));
    first_p = hn::Min(first_p, p);
    straddles = hn::Add(straddles, hn::IfThenElseZero(cuts, splat(1)));
    lowest_center = hn::Min(lowest_center, terms[0]);
  }
  const Floats depth = hn::Min(first_p, depthInMixes(first, second));
  // Any mix can prove a box out. Only with two planes straddled do these mixes prove it in.
  const unsigned kept =
      bitsOf(hn::Gt(hn::IfThenElse(hn::Eq(straddles, splat(2)), depth, lowest_center), margin));
  return {kept, bitsOf(hn::Ge(depth, hn::Neg(margin))) & ~kept};
}

/// The lanes that some mix of any two planes proves out.
template <int kRows>
HWY_INLINE unsigned outByAllMixes(const BoxVector<kRows>& boxes, const FloatFrustum& frustum,
                                  unsigned planes) {
  Floats depth = splat(kHuge);
  for (const std::uint32_t first : eachBit(planes)) {
    const BoxPlane one = inBoxSpace(boxes, frustum.planes[first]);
    for (const std::uint32_t second : eachBit(planes & firstLanes(first)))
      depth = hn::Min(depth, depthInMixes(one, inBoxSpace(boxes, frustum.planes[second])));
  }
  return bitsOf(hn::Lt(depth, hn::Mul(boxes.margin, splat(-kMixMargins))));
}

/// The lanes whose nearest point to the view's axis is in the frustum. It tries the axis where it leaves the
/// box, which keeps boxes round the eye, and level with the centre. Any point of a box would be a fair
/// witness, so rounding in choosing it does no harm.
template <int kRows>
HWY_INLINE unsigned keptByWitness(const BoxVector<kRows>& boxes, const FloatFrustum& frustum,
                                  unsigned lanes) {
  std::array<float, 3> axis{};
  for (int plane = 0; plane < static_cast<int>(Plane::Far); ++plane) {
    for (int k = 0; k < 3; ++k) axis[k] += frustum.planes[plane].normal[k];
  }
  const auto component = [&](int half_axis, int k) HWY_ATTR {
    if constexpr (kRows == kAabbRows)
      return half_axis == k ? boxes.half[k] : hn::Zero(kFloats);
    else
      return boxes.half[3 * half_axis + k];
  };
  const Floats tiny = splat(kFloatUnderflow);
  Floats3 start;  // Of the axis, on each half axis, and like the next two times that one's length.
  Floats3 speed;
  Floats3 end;
  Floats exit = splat(kHuge);
  for (int i = 0; i < 3; ++i) {
    start[i] = hn::Zero(kFloats);
    end[i] = tiny;
    for (int k = 0; k < 3; ++k) {
      start[i] = hn::MulAdd(hn::Sub(splat(frustum.eye[k]), boxes.center[k]), component(i, k), start[i]);
      end[i] = hn::MulAdd(component(i, k), component(i, k), end[i]);
    }
    speed[i] = boxes.slope(axis, i);
    const auto moving = hn::Gt(hn::Abs(speed[i]), tiny);
    const Floats time = hn::Div(hn::Sub(hn::CopySign(end[i], speed[i]), start[i]),
                                hn::IfThenElse(moving, speed[i], splat(1)));
    exit = hn::IfThenElse(moving, hn::Min(exit, time), exit);
  }
  const auto along = [&](const std::array<float, 3>& v) {
    return axis[0] * v[0] + axis[1] * v[1] + axis[2] * v[2];
  };
  // The time that the axis takes to reach a plane, or less. For an absent one it is enormous.
  const auto timeTo = [&](Plane which) {
    const FloatPlane& plane = frustum.planes[static_cast<int>(which)];
    float distance = plane.offset;
    for (int k = 0; k < 3; ++k) distance += plane.normal[k] * frustum.eye[k];
    return std::abs(distance) / (std::abs(along(plane.normal)) + 0.5F);
  };
  exit = hn::Min(hn::Max(exit, splat(1.75F * timeTo(Plane::Near))), splat(timeTo(Plane::Far) / 2));
  const Floats level =
      hn::Div(dotPlus(axis, boxes.center[0], boxes.center[1], boxes.center[2], splat(-along(frustum.eye))),
              splat(along(axis) + kFloatMargin));
  unsigned kept = 0;
  for (int attempt = 0; attempt < 2; ++attempt) {
    const Floats time = attempt == 0 ? exit : level;
    Floats3 point = boxes.center;
    for (int i = 0; i < 3; ++i) {
      const Floats at = hn::MulAdd(speed[i], time, start[i]);
      const auto within = hn::Lt(hn::Abs(at), end[i]);
      const Floats t =
          hn::IfThenElse(within, hn::Div(hn::IfThenElseZero(within, at), end[i]), hn::CopySign(splat(1), at));
      for (int k = 0; k < 3; ++k) point[k] = hn::MulAdd(t, component(i, k), point[k]);
    }
    kept |= bitsOf(hn::Gt(depthOf(point, frustum), hn::Mul(boxes.margin, splat(kMixMargins))));
    if ((lanes & ~kept) == 0) break;
  }
  return lanes & kept;
}

/// A closer look at lanes that judgeByPlanes() left `unsure`.
template <int kRows>
HWY_INLINE BoxLanes refine(const BoxVector<kRows>& boxes, const FloatFrustum& frustum, unsigned planes,
                           unsigned unsure) {
  if (!frustum.exact || unsure == 0) return {0, unsure};
  const BoxLanes mixed = judgeByMixes(boxes, frustum, planes);
  BoxLanes lanes{unsure & mixed.kept, unsure & mixed.unsure};
  if (lanes.unsure == 0) return lanes;
  lanes.kept |= keptByWitness(boxes, frustum, lanes.unsure);
  lanes.unsure &= ~lanes.kept;
  // Doubles are as fast for a single box.
  if (countBits(lanes.unsure) > 1) lanes.unsure &= ~outByAllMixes(boxes, frustum, planes & frustum.present);
  return lanes;
}

template <int kRows>
HWY_NOINLINE BoxLanes refinePacket(Rows rows, float margin, const FloatFrustum& frustum, unsigned planes,
                                   unsigned unsure) {
  return overPacket(unsure, [&](std::uint32_t lane) HWY_ATTR {
    return refine(vectorAt<kRows>(rows, lane, margin), frustum, planes, unsure >> lane & kVectorLanes);
  });
}

/// All that floats can say of some regular lanes of a leaf.
template <int kRows>
HWY_INLINE BoxLanes judgePacket(Rows rows, float margin, const FloatFrustum& frustum, unsigned planes,
                                unsigned lanes) {
  if (HWY_UNLIKELY(lanes == 0)) return {};
  const BoxLanes first = overPacket(lanes, [&](std::uint32_t lane) HWY_ATTR {
    return judgeByPlanes(vectorAt<kRows>(rows, lane, margin), frustum, planes);
  });
  if (HWY_LIKELY(first.unsure == 0)) return first;
  const BoxLanes second = refinePacket<kRows>(rows, margin, frustum, planes, first.unsure);
  return {first.kept | second.kept, second.unsure};
}

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
