#pragma once

#include <span>

#include "cull/index.hpp"
#include "cull/judge.hpp"

namespace cull::detail {

/// One run of a query over an index: it tests boxes and nodes under the right observer, and takes each
/// outcome to the kept ids, the counters and the report.
class Pass {
 public:
  Pass(const Index& index, const Query& of, std::span<std::uint32_t> out, const Report& report);

  /// Whether anything is wanted beyond the kept ids.
  [[nodiscard]] bool instrumented() const { return instrumented_; }

  /// `test(ask, observer)` gives the outcome.
  template <class Test>
  Outcome testBoxWith(std::uint32_t slot, PlaneMask planes, Test test) {
    return observe(node_count_ + slot, planes, false, test);
  }
  template <class Test>
  Outcome testNodeWith(std::uint32_t node, PlaneMask planes, Test test) {
    return observe(node, planes, true, test);
  }

  template <class AnyBox>
  Outcome testBox(std::uint32_t slot, const AnyBox& box, PlaneMask planes) {
    return testBoxWith(slot, planes,
                       [&](Ask ask, auto& observer) { return judge(query, method_, box, ask, observer); });
  }

  void settleBox(std::uint32_t slot, const Outcome& outcome) {
    if (instrumented_) noteBox(slot, outcome);
    if (outcome.verdict == Verdict::Outside) return;
    if (!ids.empty()) ids[kept] = idAt(slot);
    ++kept;
  }

  /// Settles the boxes under the node too, unless it is Intersecting.
  void settleNode(std::uint32_t node, std::uint32_t first_slot, std::uint32_t slot_count,
                  const Outcome& outcome);

  const Query& query;
  /// Empty if the caller wants none.
  const std::span<std::uint32_t> ids;
  std::size_t kept = 0;
  /// Null if the caller wants none.
  Counters* const counters;

 private:
  template <class Test>
  Outcome observe(std::size_t item, PlaneMask planes, bool is_node, Test test) {
    const Ask ask{planes, hints_ != nullptr ? hints_[item] : kNoHint};
    Outcome outcome;
    if (counters == nullptr && report_.work == nullptr) {
      NoObserver observer;
      outcome = test(ask, observer);
    } else {
      Spare& unwanted = spare();
      CountingObserver observer(counters == nullptr ? unwanted.planes
                                : is_node           ? counters->node_planes
                                                    : counters->box_planes,
                                is_node || report_.work == nullptr ? unwanted.work : *report_.work);
      outcome = test(ask, observer);
    }
    if (hints_ != nullptr && isPlane(outcome.cause)) hints_[item] = static_cast<std::uint8_t>(outcome.cause);
    return outcome;
  }

  // Takes the counts that the caller did not ask for.
  struct Spare {
    std::array<PlaneCounters, kPlaneCount> planes;
    Work work;
  };
  static Spare& spare();

  [[nodiscard]] std::uint32_t idAt(std::uint32_t slot) const {
    return slot_ids_ != nullptr ? slot_ids_[slot] : slot;
  }
  void noteBox(std::uint32_t slot, const Outcome& outcome);

  const Report& report_;
  const Method& method_;
  const std::uint32_t* slot_ids_;
  std::size_t node_count_;
  std::uint8_t* hints_ = nullptr;  // For the nodes, then the slots.
  bool instrumented_;
};

}  // namespace cull::detail
