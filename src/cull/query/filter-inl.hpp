// The float filter, on one vector of boxes. It has three answers: surely out, surely kept, and unsure.
#if defined(CULL_QUERY_FILTER) == defined(HWY_TARGET_TOGGLE)
#ifdef CULL_QUERY_FILTER
#undef CULL_QUERY_FILTER
#else
#define CULL_QUERY_FILTER
#endif

#include "cull/base/lanes-inl.hpp"
#include "cull/query/float_frustum.hpp"
#include "cull/store/packets.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

using Floats3 = std::array<Floats, 3>;

HWY_INLINE Floats dotPlus(const std::array<float, 3>& normal, Floats x, Floats y, Floats z, Floats plus) {
  return hn::MulAdd(splat(normal[0]), x,
                    hn::MulAdd(splat(normal[1]), y, hn::MulAdd(splat(normal[2]), z, plus)));
}

HWY_INLINE Floats distanceOf(const Floats3& point, const FloatPlane& plane) {
  return dotPlus(plane.normal, point[0], point[1], point[2], splat(plane.offset));
}

/// The least of a point's distances to the six planes.
HWY_INLINE Floats depthOf(const Floats3& point, const FloatFrustum& frustum) {
  const auto pair = [&](int first) HWY_ATTR {
    return hn::Min(distanceOf(point, frustum.planes[first]), distanceOf(point, frustum.planes[first + 1]));
  };
  return hn::Min(pair(0), hn::Min(pair(2), pair(4)));
}

template <int kRows>
struct BoxVector {
  /// `row(i)` gives row i.
  template <class Row>
  HWY_INLINE BoxVector(Row row, Floats of_margin) : margin(of_margin) {
    for (int k = 0; k < 3; ++k) {
      if constexpr (kRows == kAabbRows) {
        center[k] = hn::Mul(hn::Add(row(k), row(3 + k)), splat(0.5F));
        half[k] = hn::Sub(row(3 + k), center[k]);
      } else {
        center[k] = row(k);
        for (int axis = 0; axis < 3; ++axis) half[3 * axis + k] = row(3 + 3 * axis + k);
      }
    }
  }

  /// Half axis k along a direction.
  [[nodiscard]] HWY_INLINE Floats slope(const std::array<float, 3>& direction, int k) const {
    if constexpr (kRows == kAabbRows)
      return hn::Mul(splat(direction[k]), half[k]);
    else
      return dotPlus(direction, half[3 * k], half[3 * k + 1], half[3 * k + 2], hn::Zero(kFloats));
  }

  /// The distances of the p- and n-vertices. One that the caller leaves unused costs nothing.
  HWY_INLINE void measure(const FloatPlane& plane, Floats& p, Floats& n) const {
    const Floats d = distanceOf(center, plane);
    Floats r;
    if constexpr (kRows == kAabbRows) {
      r = dotPlus(plane.abs_normal, half[0], half[1], half[2], hn::Zero(kFloats));
    } else {
      r = sumOfAbs(slope(plane.normal, 0), slope(plane.normal, 1), slope(plane.normal, 2));
    }
    p = hn::Add(d, r);
    n = hn::Sub(d, r);
  }

  Floats3 center;
  std::array<Floats, kRows - 3> half;  ///< The half extents, or the half axes.
  Floats margin;
};

template <int kRows>
HWY_INLINE BoxVector<kRows> vectorAt(Rows rows, std::uint32_t lane, float margin) {
  return {[&](int row) HWY_ATTR { return load(rows[row] + lane); }, splat(margin)};
}

/// Puts together the verdicts of a packet's vectors, which `judge(lane)` gives.
template <class Judge>
HWY_INLINE BoxLanes overPacket(unsigned lanes, Judge judge) {
  BoxLanes all;
  for (std::uint32_t lane = 0; lane < kLanes; lane += kWidth) {
    const BoxLanes some = judge(lane);
    all = {all.kept | some.kept << lane, all.unsure | some.unsure << lane};
  }
  return {all.kept & lanes, all.unsure & lanes};
}

/// Kept above `high`, and out below `low`.
HWY_INLINE BoxLanes judgeByDepth(Floats depth, Floats low, Floats high) {
  const unsigned kept = bitsOf(hn::Gt(depth, high));
  return {kept, bitsOf(hn::Ge(depth, low)) & ~kept};
}

/// A box is unsure within rounding of a plane, and for Exact when it straddles two.
template <int kRows>
HWY_INLINE BoxLanes judgeByPlanes(const BoxVector<kRows>& boxes, const FloatFrustum& frustum,
                                  unsigned planes) {
  Floats lowest_p = splat(kHuge);
  Floats lowest_n = lowest_p;
  Floats second_n = lowest_p;
  const auto take = [&](std::uint32_t plane) HWY_ATTR {
    Floats p;
    Floats n;
    boxes.measure(frustum.planes[plane], p, n);
    lowest_p = hn::Min(lowest_p, p);
    second_n = hn::Min(second_n, hn::Max(lowest_n, n));
    lowest_n = hn::Min(lowest_n, n);
  };
  for (const std::uint32_t plane : eachBit(planes)) take(plane);
  const unsigned alive = bitsOf(hn::Ge(lowest_p, hn::Neg(boxes.margin)));
  const unsigned kept = bitsOf(hn::Gt(frustum.exact ? hn::Min(lowest_p, second_n) : lowest_p, boxes.margin));
  return {kept, alive & ~kept};
}

/// Decides most of the boxes that straddle two planes, by the mixes of those: see kMixMargins.
template <int kRows>
HWY_INLINE BoxLanes judgeByMixes(const BoxVector<kRows>& boxes, const FloatFrustum& frustum,
                                 unsigned planes) {
  const Floats margin = hn::Mul(boxes.margin, splat(kMixMargins));
  // A plane in each box's own coordinates: the centre's distance, then the slope along each half axis.
  // Each lane collects the last two that it straddles. With fewer, the zeros prove nothing.
  const Floats zero = hn::Zero(kFloats);
  std::array<Floats, 4> first = {zero, zero, zero, zero};
  std::array<Floats, 4> second = first;
  Floats straddles = zero;
  Floats lowest_center = splat(kHuge);
  Floats depth = splat(kHuge);
  for (const std::uint32_t index : eachBit(planes)) {
    const FloatPlane& plane = frustum.planes[index];
    const std::array<Floats, 4> terms = {distanceOf(boxes.center, plane), boxes.slope(plane.normal, 0),
                                         boxes.slope(plane.normal, 1), boxes.slope(plane.normal, 2)};
    const Floats r = sumOfAbs(terms[1], terms[2], terms[3]);
    const auto cuts = hn::Le(hn::Sub(terms[0], r), margin);
    for (int k = 0; k < 4; ++k) {
      first[k] = hn::IfThenElse(cuts, second[k], first[k]);
      second[k] = hn::IfThenElse(cuts, terms[k], second[k]);
    }
    straddles = hn::Add(straddles, hn::IfThenElseZero(cuts, splat(1)));
    lowest_center = hn::Min(lowest_center, terms[0]);
    depth = hn::Min(depth, hn::Add(terms[0], r));
  }
  for (int k = 1; k < 4; ++k) {
    const Floats total = hn::Max(hn::Add(hn::Abs(first[k]), hn::Abs(second[k])), splat(kFloatUnderflow));
    const Floats weight = hn::Div(hn::Abs(second[k]), total);
    const auto mix = [&](int term) HWY_ATTR {
      return hn::MulAdd(weight, first[term], hn::Mul(hn::Sub(splat(1), weight), second[term]));
    };
    depth = hn::Min(depth, hn::Add(mix(0), sumOfAbs(mix(1), mix(2), mix(3))));
  }
  // Any mix can prove a box out. Only with two planes straddled do these mixes prove it in.
  const unsigned kept =
      bitsOf(hn::Gt(hn::IfThenElse(hn::Eq(straddles, splat(2)), depth, lowest_center), margin));
  return {kept, bitsOf(hn::Ge(depth, hn::Neg(margin))) & ~kept};
}

/// The lanes that have a point in the frustum near where the view's axis leaves them. That is how boxes
/// round the eye, which straddle most planes, are kept. Any point of a box would be a fair witness, so
/// rounding in choosing it does no harm.
template <int kRows>
HWY_INLINE unsigned keptByWitness(const BoxVector<kRows>& boxes, const FloatFrustum& frustum) {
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
  Floats3 point = boxes.center;
  for (int i = 0; i < 3; ++i) {
    const Floats at = hn::MulAdd(speed[i], exit, start[i]);
    const auto within = hn::Lt(hn::Abs(at), end[i]);
    const Floats t =
        hn::IfThenElse(within, hn::Div(hn::IfThenElseZero(within, at), end[i]), hn::CopySign(splat(1), at));
    for (int k = 0; k < 3; ++k) point[k] = hn::MulAdd(t, component(i, k), point[k]);
  }
  return bitsOf(hn::Gt(depthOf(point, frustum), hn::Mul(boxes.margin, splat(kMixMargins))));
}

/// A closer look at lanes that judgeByPlanes() left `unsure`.
template <int kRows>
HWY_INLINE BoxLanes refine(const BoxVector<kRows>& boxes, const FloatFrustum& frustum, unsigned planes,
                           unsigned unsure) {
  if (!frustum.exact || unsure == 0) return {0, unsure};
  const BoxLanes mixed = judgeByMixes(boxes, frustum, planes);
  const unsigned kept =
      unsure & (mixed.kept | ((unsure & mixed.unsure) != 0 ? keptByWitness(boxes, frustum) : 0));
  return {kept, unsure & mixed.unsure & ~kept};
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
