#include "cull/store/kernels.hpp"

#include <algorithm>

#include "cull/base/targets.hpp"
#include "cull/geometry/box_kinds.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cull/store/kernels.cpp"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "cull/base/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {
namespace {

struct Interval {
  Floats low;
  Floats high;
};

HWY_INLINE Interval boundsOn(int axis, Rows lanes, int rows) {
  if (rows == kAabbRows) return {load(lanes[axis]), load(lanes[3 + axis])};
  const Floats half = sumOfAbs(load(lanes[3 + axis]), load(lanes[6 + axis]), load(lanes[9 + axis]));
  return {hn::Sub(load(lanes[axis]), half), hn::Add(load(lanes[axis]), half)};
}

HWY_INLINE hn::Mask<FloatTag> maskOf(unsigned lanes, std::uint32_t lane) {
  return hn::LoadMaskBits(kFloats, bytesOf(lanes, lane).data());
}

// The least and the greatest of some lanes, over all the vectors of a packet.
struct Range {
  HWY_INLINE void take(hn::Mask<FloatTag> wanted, Floats low, Floats high) {
    least = hn::IfThenElse(wanted, hn::Min(least, low), least);
    greatest = hn::IfThenElse(wanted, hn::Max(greatest, high), greatest);
  }
  [[nodiscard]] HWY_INLINE float low() const { return hn::GetLane(hn::MinOfLanes(kFloats, least)); }
  [[nodiscard]] HWY_INLINE float high() const { return hn::GetLane(hn::MaxOfLanes(kFloats, greatest)); }

  Floats least;
  Floats greatest;
};

HWY_INLINE Range noRange() { return {splat(kFarOff), splat(-kFarOff)}; }

}  // namespace

PacketBounds measurePacketOnTarget(Rows packet, int rows, unsigned used, const std::array<float, 3>& unit) {
  std::array<Range, 3> bounds = {noRange(), noRange(), noRange()};
  Range radii = noRange();
  Range magnitudes = noRange();
  unsigned regular_lanes = 0;
  for (std::uint32_t lane = 0; lane < kLanes; lane += kWidth) {
    const std::array<Interval, 3> on = {boundsOn(0, packet.from(lane), rows),
                                        boundsOn(1, packet.from(lane), rows),
                                        boundsOn(2, packet.from(lane), rows)};
    auto regular = maskOf(used, lane);
    Floats size = hn::Zero(kFloats);
    Floats magnitude = hn::Zero(kFloats);
    for (int k = 0; k < 3; ++k) {
      const Interval& interval = on[k];
      regular = hn::And(regular, hn::Le(interval.low, interval.high));
      size = hn::Max(size, hn::Mul(hn::Sub(interval.high, interval.low), splat(1 / unit[k])));
      magnitude = hn::Add(magnitude, hn::Max(hn::Abs(interval.low), hn::Abs(interval.high)));
    }
    regular = hn::And(regular, hn::Le(magnitude, splat(kMaxFloatMagnitude)));
    regular_lanes |= bitsOf(regular) << lane;
    radii.take(regular, size, size);
    magnitudes.take(regular, magnitude, magnitude);
    for (int k = 0; k < 3; ++k) bounds[k].take(regular, on[k].low, on[k].high);
  }
  const float margin = floatMargin(std::max(0.0F, magnitudes.high()));
  // The radius comes from eight roundings on at most twice the magnitude, which one margin covers.
  const float radius =
      std::max(0.0F, radii.high()) * (rows == kAabbRows ? 1 : 0.5F) + margin / std::ranges::min(unit);
  return {
      {margin, radius, static_cast<LaneMask>(regular_lanes), static_cast<LaneMask>(used & ~regular_lanes)},
      {{bounds[0].low(), bounds[1].low(), bounds[2].low()},
       {bounds[0].high(), bounds[1].high(), bounds[2].high()}}};
}

std::uint32_t nearestLaneOnTarget(Rows branch, int height, unsigned lanes, unsigned full,
                                  const Aabb& bounds) {
  // Shares of a node's size that count as growth. Of two that both hold the box, the smaller is better. But
  // above the leaves that may only break ties, or a small node would draw boxes from far around.
  const float size_weight = height == 1 ? 1.0F / 32 : 1.0F / 8192;
  const float full_weight = height == 1 ? 1.0F / 4 : size_weight;
  static constexpr LaneNumbers kNumbers = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  Numbers best = hn::Set(kIds, kNone);
  for (std::uint32_t lane = 0; lane < kLanes; lane += kWidth) {
    Floats growth = hn::Zero(kFloats);
    Floats size = hn::Zero(kFloats);
    for (int k = 0; k < 3; ++k) {
      const Interval node = boundsOn(k, branch.from(lane), kAabbRows);
      const Floats below = hn::Max(hn::Sub(node.low, splat(bounds.min[k])), hn::Zero(kFloats));
      const Floats above = hn::Max(hn::Sub(splat(bounds.max[k]), node.high), hn::Zero(kFloats));
      growth = hn::Add(growth, hn::Add(below, above));
      size = hn::Add(size, hn::Sub(node.high, node.low));
    }
    const Floats weight = hn::IfThenElse(maskOf(full, lane), splat(full_weight), splat(size_weight));
    // Floats that are not negative sort as their bits do, and the lowest four can carry the lane.
    const Numbers cost = hn::BitCast(kIds, hn::MulAdd(hn::Abs(size), weight, growth));
    const Numbers keyed =
        hn::Or(hn::AndNot(hn::Set(kIds, kLanes - 1), cost), hn::LoadU(kIds, &kNumbers[lane]));
    best = hn::IfThenElse(hn::RebindMask(kIds, maskOf(lanes, lane)), hn::Min(best, keyed), best);
  }
  return hn::GetLane(hn::MinOfLanes(kIds, best)) % kLanes;
}

LaneMask upperHalfOnTarget(Rows packet, int rows, const PacketInfo& info) {
  // Size is a fourth axis, so that large boxes part from small ones. Irregular lanes come last on each.
  alignas(64) std::array<std::array<float, kLanes>, 4> keys;
  std::array<Range, 4> ranges = {noRange(), noRange(), noRange(), noRange()};
  for (std::uint32_t lane = 0; lane < kLanes; lane += kWidth) {
    const auto regular = maskOf(info.regular, lane);
    const auto note = [&](int axis, Floats key) HWY_ATTR {
      hn::Store(hn::IfThenElse(regular, key, splat(kHuge)), kFloats, &keys[axis][lane]);
      ranges[axis].take(regular, key, key);
    };
    Floats size = hn::Zero(kFloats);
    for (int k = 0; k < 3; ++k) {
      const Interval on = boundsOn(k, packet.from(lane), rows);
      note(k, hn::Add(on.low, on.high));
      size = hn::Max(size, hn::Sub(on.high, on.low));
    }
    note(3, hn::Mul(size, splat(0.5F)));
  }
  std::array<float, 4> spreads{};
  for (int axis = 0; axis < 4; ++axis) spreads[axis] = ranges[axis].high() - ranges[axis].low();
  const std::array<float, kLanes>& key = keys[std::ranges::max_element(spreads) - spreads.begin()];

  unsigned upper = 0;
  for (std::uint32_t one = 0; one < kLanes; ++one) {
    unsigned below = 0;
    unsigned level = 0;
    for (std::uint32_t lane = 0; lane < kLanes; lane += kWidth) {
      below |= bitsOf(hn::Lt(load(&key[lane]), splat(key[one]))) << lane;
      level |= bitsOf(hn::Eq(load(&key[lane]), splat(key[one]))) << lane;
    }
    upper |= countBits(below | (level & firstLanes(one))) / (kLanes / 2) << one;
  }
  return static_cast<LaneMask>(upper);
}

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cull::detail {

HWY_EXPORT(measurePacketOnTarget);
HWY_EXPORT(nearestLaneOnTarget);
HWY_EXPORT(upperHalfOnTarget);

PacketBounds measurePacket(Rows packet, int rows, unsigned used, const std::array<float, 3>& unit) {
  return HWY_DYNAMIC_DISPATCH(measurePacketOnTarget)(packet, rows, used, unit);
}

std::uint32_t nearestLane(Rows branch, int height, unsigned lanes, unsigned full, const Aabb& bounds) {
  return HWY_DYNAMIC_DISPATCH(nearestLaneOnTarget)(branch, height, lanes, full, bounds);
}

LaneMask upperHalf(Rows packet, int rows, const PacketInfo& info) {
  return HWY_DYNAMIC_DISPATCH(upperHalfOnTarget)(packet, rows, info);
}

}  // namespace cull::detail
#endif
