// A float filter with three answers: surely out, surely kept, and unsure. The few unsure boxes, which are
// within rounding of a plane or straddle two, go to the scalar algorithm in doubles.
#include "cull/simd/kernels.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "cull/packed/packed_index.hpp"
#include "cull/pass.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cull/simd/kernels.cpp"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using FloatTag = hn::CappedTag<float, kLanes>;
using IdTag = hn::RebindToUnsigned<FloatTag>;
using Floats = hn::Vec<FloatTag>;
constexpr FloatTag kFloats;
constexpr IdTag kIds;
constexpr float kHuge = std::numeric_limits<float>::max();

HWY_INLINE unsigned bitsOf(hn::Mask<FloatTag> mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(kFloats, mask, bytes.data());
  return bytes[0] | bytes[1] << 8;
}

// The lanes of a packet from `lane` on, as a vector's mask.
HWY_INLINE hn::Mask<FloatTag> maskOf(unsigned lanes, std::size_t lane) {
  const std::array<std::uint8_t, 8> bytes = {static_cast<std::uint8_t>(lanes >> lane),
                                             static_cast<std::uint8_t>(lanes >> lane >> 8)};
  return hn::LoadMaskBits(kFloats, bytes.data());
}

HWY_INLINE Floats rowOf(const float* lanes, int row) { return hn::Load(kFloats, lanes + row * kLanes); }

// A plane in floats, measured from the packets' origin.
struct FloatPlane {
  std::array<float, 3> normal;
  float offset;
  std::array<std::uint32_t, 3> p_rows;  // Where an aligned packet has the p-vertex, in floats from its start.
  std::array<std::uint32_t, 3> n_rows;
  PlaneMask bit;
  std::uint8_t index;

  [[nodiscard]] HWY_INLINE Floats times(Floats x, Floats y, Floats z, Floats plus) const {
    return hn::MulAdd(
        hn::Set(kFloats, normal[0]), x,
        hn::MulAdd(hn::Set(kFloats, normal[1]), y, hn::MulAdd(hn::Set(kFloats, normal[2]), z, plus)));
  }
  [[nodiscard]] HWY_INLINE Floats at(const float* lanes, const std::array<std::uint32_t, 3>& rows) const {
    return times(hn::Load(kFloats, lanes + rows[0]), hn::Load(kFloats, lanes + rows[1]),
                 hn::Load(kFloats, lanes + rows[2]), hn::Set(kFloats, offset));
  }
  [[nodiscard]] HWY_INLINE Floats along(const float* lanes, int row, Floats plus) const {
    return times(rowOf(lanes, row), rowOf(lanes, row + 1), rowOf(lanes, row + 2), plus);
  }

  // The distances of the p- and n-vertices.
  template <int kRows>
  HWY_INLINE void measure(const float* lanes, Floats& p, Floats& n) const {
    if constexpr (kRows == kAabbRows) {
      p = at(lanes, p_rows);
      n = at(lanes, n_rows);
    } else {
      const Floats zero = hn::Zero(kFloats);
      const Floats d = along(lanes, 0, hn::Set(kFloats, offset));
      const Floats r = hn::Add(hn::Add(hn::Abs(along(lanes, 3, zero)), hn::Abs(along(lanes, 6, zero))),
                               hn::Abs(along(lanes, 9, zero)));
      p = hn::Add(d, r);
      n = hn::Sub(d, r);
    }
  }
};

// Per plane, for an instrumented run: the lanes surely outside it, and those not surely inside.
struct LaneSides {
  std::array<unsigned, kPlaneCount> outside{};
  std::array<unsigned, kPlaneCount> straddling{};
};

// With kInstrumented the same filter runs, and each lane's outcome then goes through the Pass.
template <int kRows, bool kInstrumented>
class Kernel {
 public:
  Kernel(const PackedIndex& index, Pass& pass)
      : index_(index),
        pass_(pass),
        levels_(index.packets().levels.data()),
        slot_ids_(index.slotIds()),
        size_(index.size()),
        out_(pass.ids.data()),
        exact_(pass.query.options.algorithm == Algorithm::Exact),
        masking_(pass.query.options.masking) {
    const FrustumData& frustum = pass.query.frustum;
    const glm::dvec3 shift = index.packets().origin - frustum.origin;
    floor_ = static_cast<float>(2 * marginAt(frustum, norm1(shift)));
    // Masks here have a bit for each place in the plane order, so that a mask's bits are walked in order.
    int count = 0;
    for (const Plane which : pass.query.options.plane_order) {
      const int number = static_cast<int>(which);
      if (!hasPlane(frustum.present, number)) continue;
      const glm::dvec4& plane = frustum.planes[number];
      FloatPlane& to = planes_[count++];
      to.offset = static_cast<float>(
          std::clamp<double>(plane.w + glm::dot(glm::dvec3(plane), shift), -kHuge / 2, kHuge / 2));
      for (std::uint32_t k = 0; k < 3; ++k) {
        to.normal[k] = static_cast<float>(plane[static_cast<int>(k)]);
        to.p_rows[k] = (to.normal[k] > 0 ? k + 3 : k) * kLanes;
        to.n_rows[k] = (to.normal[k] > 0 ? k : k + 3) * kLanes;
      }
      to.bit = bitOf(number);
      to.index = static_cast<std::uint8_t>(number);
    }
    all_ = (1U << count) - 1;
  }

  void run() {
    const std::size_t top = index_.packets().levels.size() - 1;
    if (top > 0) return visitNodes(top, 0, all_);
    for (std::size_t packet = 0; packet < levels_[0].packets(); ++packet) visitBoxes(packet, all_);
  }

 private:
  [[nodiscard]] PlaneMask planeMaskOf(unsigned places) const {
    PlaneMask mask = 0;
    for (; places != 0; places &= places - 1) mask |= planes_[std::countr_zero(places)].bit;
    return mask;
  }

  void visitNodes(std::size_t level, std::size_t packet, unsigned places) {
    const PacketInfo info = levels_[level].infos[packet];
    const Floats margin = hn::Set(kFloats, info.margin + floor_);
    HWY_ALIGN std::array<std::uint32_t, kLanes> child_places;
    unsigned outside = 0;
    unsigned straddling = 0;
    LaneSides sides;
    for (std::size_t lane = 0; lane < kLanes; lane += hn::Lanes(kFloats)) {
      const float* lanes = levels_[level].packet(packet) + lane;
      Floats lowest_p = hn::Set(kFloats, kHuge);
      Floats lowest_n = lowest_p;
      auto straddled = hn::Zero(kIds);
      for (unsigned rest = places; rest != 0; rest &= rest - 1) {
        Floats p;
        Floats n;
        planes_[std::countr_zero(rest)].template measure<kAabbRows>(lanes, p, n);
        lowest_p = hn::Min(lowest_p, p);
        lowest_n = hn::Min(lowest_n, n);
        straddled = hn::Or(straddled, hn::IfThenElseZero(hn::RebindMask(kIds, hn::Le(n, margin)),
                                                         hn::Set(kIds, rest & -rest)));
        if constexpr (kInstrumented) note(sides, std::countr_zero(rest), lane, p, n, margin);
      }
      hn::Store(straddled, kIds, child_places.data() + lane);
      outside |= bitsOf(hn::Lt(lowest_p, hn::Neg(margin))) << lane;
      straddling |= bitsOf(hn::Le(lowest_n, margin)) << lane;
    }
    const unsigned open = (info.regular & ~outside & straddling) | info.irregular;
    const std::size_t first = packet * kLanes;
    if (level == 1) {
      for (unsigned rest = open; rest != 0; rest &= rest - 1) prefetchBoxes(first + std::countr_zero(rest));
    }

    if constexpr (kInstrumented) {
      settleNodes(level, packet, places, sides);
    } else {
      keepNodes(level, first, info.regular & ~straddling);
    }
    for (unsigned rest = open; rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      const unsigned below = (info.irregular >> lane & 1) != 0 || !masking_ ? places : child_places[lane];
      if (level == 1) {
        visitBoxes(first + lane, below);
      } else {
        visitNodes(level - 1, first + lane, below);
      }
    }
  }

  HWY_INLINE void prefetchBoxes(std::size_t packet) const {
    for (int row = 0; row < kRows; ++row) __builtin_prefetch(levels_[0].packet(packet) + row * kLanes);
    __builtin_prefetch(slot_ids_ + packet * kLanes);
  }

  // Each run of nodes that are wholly inside is one copy.
  HWY_INLINE void keepNodes(std::size_t level, std::size_t first, unsigned inside) {
    while (inside != 0) {
      const int begin = std::countr_zero(inside);
      const int end = begin + std::countr_one(inside >> begin);
      inside &= ~0U << end;
      const std::size_t from = (first + begin) << (kLaneBits * level);
      const std::size_t count = std::min(size_, (first + end) << (kLaneBits * level)) - from;
      std::memcpy(out_ + pass_.kept, slot_ids_ + from, count * sizeof(std::uint32_t));
      pass_.kept += count;
    }
  }

  HWY_INLINE void visitBoxes(std::size_t packet, unsigned places) {
    const PacketInfo info = levels_[0].infos[packet];
    const Floats margin = hn::Set(kFloats, info.margin + floor_);
    unsigned alive = 0;
    unsigned unsure = 0;
    LaneSides sides;
    for (std::size_t lane = 0; lane < kLanes; lane += hn::Lanes(kFloats)) {
      const float* lanes = levels_[0].packet(packet) + lane;
      Floats lowest_p = hn::Set(kFloats, kHuge);
      Floats lowest_n = lowest_p;
      Floats second_n = lowest_p;
      for (unsigned rest = places; rest != 0; rest &= rest - 1) {
        Floats p;
        Floats n;
        planes_[std::countr_zero(rest)].template measure<kRows>(lanes, p, n);
        lowest_p = hn::Min(lowest_p, p);
        second_n = hn::Min(second_n, hn::Max(lowest_n, n));
        lowest_n = hn::Min(lowest_n, n);
        if constexpr (kInstrumented) note(sides, std::countr_zero(rest), lane, p, n, margin);
      }
      alive |= bitsOf(hn::Ge(lowest_p, hn::Neg(margin))) << lane;
      unsure |= bitsOf(hn::Le(exact_ ? hn::Min(lowest_p, second_n) : lowest_p, margin)) << lane;
      // A verdict, unlike a kept id, must also tell Inside from Intersecting.
      if constexpr (kInstrumented) unsure |= bitsOf(hn::Le(hn::Abs(lowest_n), margin)) << lane;
    }
    alive &= info.regular;
    unsure &= alive;

    const auto first = static_cast<std::uint32_t>(packet * kLanes);
    if constexpr (kInstrumented) {
      settleBoxes(first, places, info.regular, unsure, sides);
    } else if (alive != 0) {
      keepBoxes(first, alive & ~unsure);
    }
    for (unsigned rest = unsure | info.irregular; HWY_UNLIKELY(rest != 0); rest &= rest - 1) {
      index_.testSlots(pass_, first + std::countr_zero(rest), 1, planeMaskOf(places));
    }
  }

  HWY_INLINE void keepBoxes(std::uint32_t first, unsigned kept) {
    // A vector store may write past the kept ids, so the last few go one by one.
    if (HWY_UNLIKELY(pass_.kept + kLanes > size_)) {
      for (; kept != 0; kept &= kept - 1) pass_.settleBox(first + std::countr_zero(kept), {});
      return;
    }
    for (std::uint32_t lane = 0; lane < kLanes; lane += static_cast<std::uint32_t>(hn::Lanes(kFloats))) {
      const auto ids =
          slot_ids_ != nullptr ? hn::Load(kIds, slot_ids_ + first + lane) : hn::Iota(kIds, first + lane);
      const auto mask = hn::RebindMask(kIds, maskOf(kept, lane));
      hn::StoreU(hn::Compress(ids, mask), kIds, out_ + pass_.kept);
      pass_.kept += hn::CountTrue(kIds, mask);
    }
  }

  static HWY_INLINE void note(LaneSides& sides, int place, std::size_t lane, Floats p, Floats n,
                              Floats margin) {
    sides.outside[place] |= bitsOf(hn::Lt(p, hn::Neg(margin))) << lane;
    sides.straddling[place] |= bitsOf(hn::Le(n, margin)) << lane;
  }

  // A vector tests every lane against every plane. The first plane in the order takes the rejection.
  [[nodiscard]] Outcome outcomeOf(int lane, unsigned places, const LaneSides& sides) const {
    Outcome outcome{.verdict = Verdict::Inside,
                    .tests = static_cast<std::uint8_t>(std::popcount(places)),
                    .ask = {planeMaskOf(places)}};
    for (; places != 0; places &= places - 1) {
      const int place = std::countr_zero(places);
      if ((sides.outside[place] >> lane & 1) != 0) return outcome.reject(causeOf(planes_[place].index));
      if ((sides.straddling[place] >> lane & 1) != 0) {
        outcome.verdict = Verdict::Intersecting;
        outcome.straddled |= planes_[place].bit;
      }
    }
    return outcome;
  }

  void count(std::array<PlaneCounters, kPlaneCount>& counters, unsigned lanes, unsigned places,
             const LaneSides& sides) const {
    for (unsigned rest = all_; rest != 0; rest &= rest - 1) {
      const int place = std::countr_zero(rest);
      PlaneCounters& plane = counters[planes_[place].index];
      ((places >> place & 1) != 0 ? plane.tests : plane.skipped_by_mask) += std::popcount(lanes);
      plane.straddles += std::popcount(lanes & sides.straddling[place] & ~sides.outside[place]);
    }
  }

  void settleNodes(std::size_t level, std::size_t packet, unsigned places, const LaneSides& sides) {
    const PacketInfo info = levels_[level].infos[packet];
    if (pass_.counters != nullptr) count(pass_.counters->node_planes, info.regular, places, sides);
    const std::size_t span = std::size_t{1} << (kLaneBits * level);
    for (unsigned rest = info.regular | info.irregular; rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      const std::size_t entry = packet * kLanes + lane;
      pass_.settleNode(static_cast<std::uint32_t>(levels_[level].first_node + entry),
                       static_cast<std::uint32_t>(entry * span),
                       static_cast<std::uint32_t>(std::min(span, size_ - entry * span)),
                       (info.regular >> lane & 1) != 0 ? outcomeOf(lane, places, sides)
                                                       : Outcome{.straddled = planeMaskOf(places)});
    }
  }

  // Unsure boxes are counted by the scalar algorithm that decides them.
  void settleBoxes(std::uint32_t first, unsigned places, unsigned regular, unsigned unsure,
                   const LaneSides& sides) {
    if (pass_.counters != nullptr) {
      count(pass_.counters->box_planes, regular & ~unsure, places, sides);
      pass_.counters->rechecked += std::popcount(unsure);
    }
    for (unsigned rest = regular & ~unsure; rest != 0; rest &= rest - 1) {
      pass_.settleBox(first + std::countr_zero(rest), outcomeOf(std::countr_zero(rest), places, sides));
    }
  }

  const PackedIndex& index_;
  Pass& pass_;
  const Level* levels_;
  const std::uint32_t* slot_ids_;
  std::size_t size_;
  std::uint32_t* out_;
  bool exact_;
  bool masking_;
  float floor_;  // The error in the planes' offsets, before they were rounded to floats.
  std::array<FloatPlane, kPlaneCount> planes_;
  unsigned all_;
};

template <int kRows>
void runOnRows(const PackedIndex& index, Pass& pass) {
  if (pass.instrumented() || pass.ids.empty()) return Kernel<kRows, true>(index, pass).run();
  Kernel<kRows, false>(index, pass).run();
}

}  // namespace

void runKernelOnTarget(const PackedIndex& index, Pass& pass) {
  if (index.packets().levels.front().rows == kAabbRows) return runOnRows<kAabbRows>(index, pass);
  runOnRows<kBoxRows>(index, pass);
}

PacketBounds measurePacketOnTarget(const float* packet, int rows, LaneMask wanted) {
  PacketBounds result{0, {glm::vec3(kHuge), glm::vec3(-kHuge)}, 0};
  for (std::size_t lane = 0; lane < kLanes; lane += hn::Lanes(kFloats)) {
    const float* lanes = packet + lane;
    const auto boundsOn = [&](int k, Floats& low, Floats& high) HWY_ATTR {
      if (rows == kAabbRows) {
        low = rowOf(lanes, k);
        high = rowOf(lanes, 3 + k);
      } else {
        const Floats half = hn::Add(hn::Add(hn::Abs(rowOf(lanes, 3 + k)), hn::Abs(rowOf(lanes, 6 + k))),
                                    hn::Abs(rowOf(lanes, 9 + k)));
        low = hn::Sub(rowOf(lanes, k), half);
        high = hn::Add(rowOf(lanes, k), half);
      }
    };
    Floats low;
    Floats high;
    auto regular = maskOf(wanted, lane);
    Floats magnitude = hn::Zero(kFloats);
    for (int k = 0; k < 3; ++k) {
      boundsOn(k, low, high);
      regular = hn::And(regular, hn::Le(low, high));
      magnitude = hn::Add(magnitude, hn::Max(hn::Abs(low), hn::Abs(high)));
    }
    regular = hn::And(regular, hn::Le(magnitude, hn::Set(kFloats, kMaxFloatMagnitude)));
    result.regular |= static_cast<LaneMask>(bitsOf(regular) << lane);
    const auto greatest = [&](Floats values) HWY_ATTR {
      return hn::GetLane(hn::MaxOfLanes(kFloats, hn::IfThenElse(regular, values, hn::Set(kFloats, -kHuge))));
    };
    result.magnitude = std::max(result.magnitude, greatest(magnitude));
    for (int k = 0; k < 3; ++k) {
      boundsOn(k, low, high);
      result.bounds.min[k] = std::min(result.bounds.min[k], -greatest(hn::Neg(low)));
      result.bounds.max[k] = std::max(result.bounds.max[k], greatest(high));
    }
  }
  return result;
}

std::int64_t thisTarget() { return HWY_TARGET; }

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cull::detail {

HWY_EXPORT(runKernelOnTarget);
HWY_EXPORT(measurePacketOnTarget);
HWY_EXPORT(thisTarget);

void runKernel(const PackedIndex& index, Pass& pass) { HWY_DYNAMIC_DISPATCH(runKernelOnTarget)(index, pass); }

PacketBounds measurePacket(const float* packet, int rows, LaneMask lanes) {
  return HWY_DYNAMIC_DISPATCH(measurePacketOnTarget)(packet, rows, lanes);
}

std::string_view simdTarget() {
  const std::string_view target = hwy::TargetName(HWY_DYNAMIC_DISPATCH(thisTarget)());
  return target.starts_with("AVX3") ? "AVX-512" : target;
}

}  // namespace cull::detail
#endif
