// The same filter as the fast path, with each lane's outcome taken to the Pass: for verdicts, counters and
// records. Those need every box's first rejecting plane, so a list's packets get all the planes, and every
// unsure box goes to the scalar algorithm.
#if defined(CULL_SIMD_OUTCOME_KERNEL) == defined(HWY_TARGET_TOGGLE)
#ifdef CULL_SIMD_OUTCOME_KERNEL
#undef CULL_SIMD_OUTCOME_KERNEL
#else
#define CULL_SIMD_OUTCOME_KERNEL
#endif

#include "cull/packed/packed_index.hpp"
#include "cull/pass.hpp"
#include "cull/simd/filter-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

/// Watches the filter, and notes each lane's side of each plane.
struct LaneSides {
  HWY_INLINE void operator()(int place, std::uint32_t lane, Floats p, Floats n, Floats margin) {
    outside[place] |= bitsOf(hn::Lt(p, hn::Neg(margin))) << lane;
    straddling[place] |= bitsOf(hn::Le(n, margin)) << lane;
    surely_straddling |= bitsOf(hn::Lt(n, hn::Neg(margin))) << lane;
    any_straddling |= straddling[place];
  }

  std::array<unsigned, kPlaneCount> outside{};     ///< Surely.
  std::array<unsigned, kPlaneCount> straddling{};  ///< Not surely inside.
  unsigned surely_straddling = 0;
  unsigned any_straddling = 0;
};

template <int kRows>
class OutcomeKernel {
 public:
  OutcomeKernel(const PackedIndex& index, Pass& pass)
      : index_(index), pass_(pass), filter_(pass.query, index.packets()), levels_(index.packets().levels) {}

  void run() {
    const std::size_t top = levels_.size() - 1;
    for (std::uint32_t packet = 0; packet < levels_[top].packets(); ++packet)
      visit(top, packet, filter_.all());
  }

 private:
  void visit(std::size_t level, std::uint32_t packet, Places places) {
    if (level == 0) return visitBoxes(packet, places);
    const PacketInfo& info = levels_[level].infos[packet];
    NodeLanes nodes;
    LaneSides sides;
    filter_.judgeNodes(levels_[level].rowsOf(packet), info, places, nodes, sides);
    if (pass_.counters != nullptr) count(pass_.counters->node_planes, info.regular, places, sides);

    const std::size_t span = std::size_t{1} << (kLaneBits * level);
    for (unsigned rest = info.regular | info.irregular; rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      const std::uint32_t entry = packet * kLanes + lane;
      pass_.settleNode(levels_[level].first_node + entry, static_cast<std::uint32_t>(entry * span),
                       static_cast<std::uint32_t>(std::min(span, index_.size() - entry * span)),
                       (info.regular >> lane & 1) != 0 ? outcomeOf(lane, places, sides)
                                                       : Outcome{.straddled = filter_.planeMaskOf(places)});
      if ((nodes.open >> lane & 1) != 0) visit(level - 1, entry, nodes.places[lane]);
    }
  }

  void visitBoxes(std::uint32_t packet, Places places) {
    const PacketInfo& info = levels_[0].infos[packet];
    LaneSides sides;
    const BoxLanes lanes = filter_.judgeBoxes<kRows>(levels_[0].rowsOf(packet), info, places, sides);
    // A verdict, unlike a kept id, must also tell Inside from Intersecting.
    const unsigned unsure = lanes.unsure | (lanes.kept & sides.any_straddling & ~sides.surely_straddling);
    const unsigned sure = info.regular & ~unsure;
    // Unsure boxes are counted by the scalar algorithm that decides them.
    if (pass_.counters != nullptr) {
      count(pass_.counters->box_planes, sure, places, sides);
      pass_.counters->rechecked += std::popcount(unsure);
    }
    const std::uint32_t first = packet * kLanes;
    for (unsigned rest = sure; rest != 0; rest &= rest - 1) {
      pass_.settleBox(first + std::countr_zero(rest), outcomeOf(std::countr_zero(rest), places, sides));
    }
    for (unsigned rest = unsure | info.irregular; rest != 0; rest &= rest - 1) {
      index_.testSlots(pass_, first + std::countr_zero(rest), 1, filter_.planeMaskOf(places));
    }
  }

  // A vector tests every lane against every plane. The first plane in the order takes the rejection.
  [[nodiscard]] Outcome outcomeOf(int lane, Places places, const LaneSides& sides) const {
    Outcome outcome{.verdict = Verdict::Inside,
                    .tests = static_cast<std::uint8_t>(std::popcount(places)),
                    .ask = {filter_.planeMaskOf(places)}};
    for (; places != 0; places &= places - 1) {
      const int place = std::countr_zero(places);
      if ((sides.outside[place] >> lane & 1) != 0) return outcome.reject(causeOf(filter_.plane(place).index));
      if ((sides.straddling[place] >> lane & 1) != 0) {
        outcome.verdict = Verdict::Intersecting;
        outcome.straddled |= bitOf(filter_.plane(place).index);
      }
    }
    return outcome;
  }

  void count(std::array<PlaneCounters, kPlaneCount>& counters, unsigned lanes, Places places,
             const LaneSides& sides) const {
    for (Places rest = filter_.all(); rest != 0; rest &= rest - 1) {
      const int place = std::countr_zero(rest);
      PlaneCounters& plane = counters[filter_.plane(place).index];
      ((places >> place & 1) != 0 ? plane.tests : plane.skipped_by_mask) += std::popcount(lanes);
      plane.straddles += std::popcount(lanes & sides.straddling[place] & ~sides.outside[place]);
    }
  }

  const PackedIndex& index_;
  Pass& pass_;
  const Filter filter_;
  const std::span<const Level> levels_;
};

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
