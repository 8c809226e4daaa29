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

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
