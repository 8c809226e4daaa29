// The filter with an Outcome for each lane: for verdicts, counters and records. Those need every box's first
// rejecting plane, so every unsure box is left to the scalar algorithm.
#if defined(CULL_QUERY_OUTCOME_KERNEL) == defined(HWY_TARGET_TOGGLE)
#ifdef CULL_QUERY_OUTCOME_KERNEL
#undef CULL_QUERY_OUTCOME_KERNEL
#else
#define CULL_QUERY_OUTCOME_KERNEL
#endif

#include "cull/query/filter-inl.hpp"
#include "cull/query/kernels.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

/// Each lane's side of each plane.
struct LaneSides {
  template <int kRows>
  HWY_INLINE void take(const BoxVector<kRows>& boxes, const FloatFrustum& frustum, unsigned planes,
                       std::uint32_t lane) {
    for (const std::uint32_t plane : eachBit(planes)) {
      Floats p;
      Floats n;
      boxes.measure(frustum.planes[plane], p, n);
      outside[plane] |= bitsOf(hn::Lt(p, hn::Neg(boxes.margin))) << lane;
      straddling[plane] |= bitsOf(hn::Le(n, boxes.margin)) << lane;
      grazing |= bitsOf(hn::Le(p, boxes.margin)) << lane;
      surely_straddling |= bitsOf(hn::Lt(n, hn::Neg(boxes.margin))) << lane;
    }
  }

  /// A verdict, unlike a kept id, must also tell Inside from Intersecting.
  [[nodiscard]] unsigned unsureBoxes(bool exact) const {
    unsigned out = 0;
    unsigned once = 0;
    unsigned twice = 0;
    for (int plane = 0; plane < kPlaneCount; ++plane) {
      out |= outside[plane];
      twice |= once & straddling[plane];
      once |= straddling[plane];
    }
    return ~out & (grazing | (exact ? twice : 0) | (once & ~surely_straddling));
  }

  /// A vector tests every lane against every plane. The first plane in the order takes the rejection.
  void toOutcomes(unsigned lanes, PlaneMask planes, const PlaneOrder& order, Outcomes& outcomes) const {
    const Outcome inside{
        .verdict = Verdict::Inside, .tests = static_cast<std::uint8_t>(countBits(planes)), .ask = {planes}};
    for (const std::uint32_t lane : eachBit(lanes)) outcomes[lane] = inside;
    for (const Plane which : order) {
      const int plane = static_cast<int>(which);
      for (const std::uint32_t lane : eachBit(lanes & outside[plane])) outcomes[lane].reject(causeOf(plane));
      lanes &= ~outside[plane];
      for (const std::uint32_t lane : eachBit(lanes & straddling[plane])) {
        outcomes[lane].verdict = Verdict::Intersecting;
        outcomes[lane].straddled |= bitOf(plane);
      }
    }
  }

  std::array<unsigned, kPlaneCount> outside{};     ///< Surely.
  std::array<unsigned, kPlaneCount> straddling{};  ///< Not surely inside.
  unsigned grazing = 0;                            ///< The p-vertex is not surely inside some plane.
  unsigned surely_straddling = 0;
};

inline unsigned filterOutcomesOnTarget(const FloatFrustum& frustum, const Options& options, PacketIn in,
                                       unsigned lanes, PlaneMask planes, Outcomes& outcomes) {
  planes &= frustum.present;
  const Rows rows = in.packets.rows(in.packet.number);
  const float margin = in.packets.info(in.packet.number).margin + frustum.floor;
  LaneSides sides;
  for (std::uint32_t lane = 0; lane < kLanes; lane += kWidth) {
    if (in.packets.layout().rows == kAabbRows) {
      sides.take(vectorAt<kAabbRows>(rows, lane, margin), frustum, planes, lane);
    } else {
      sides.take(vectorAt<kBoxRows>(rows, lane, margin), frustum, planes, lane);
    }
  }
  const unsigned sure = in.packet.height > 0 ? lanes : lanes & ~sides.unsureBoxes(frustum.exact);
  sides.toOutcomes(sure, planes, options.plane_order, outcomes);
  if (options.counters == nullptr) return sure;

  options.counters->rechecked += countBits(lanes & ~sure);
  for (const std::uint32_t index : eachBit(frustum.present)) {
    PlaneCounters& plane =
        (in.packet.height > 0 ? options.counters->node_planes : options.counters->box_planes)[index];
    (hasLane(planes, index) ? plane.tests : plane.skipped_by_mask) += countBits(sure);
    plane.straddles += countBits(sure & sides.straddling[index] & ~sides.outside[index]);
  }
  return sure;
}

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
