#pragma once

#include "cull/algorithms/observer.hpp"
#include "cull/base/compiler.hpp"
#include "cull/inspect/hierarchy.hpp"

namespace cull::detail {

/// Runs a walk's scalar tests with their coherency hints, and under the observer that counts if one must.
/// `test(ask, observer)` gives the outcome.
class ScalarTests {
 public:
  ScalarTests(const Hierarchy& hierarchy, const Options& options, Work* work)
      : counters_(options.counters), work_(work) {
    if (options.coherency == nullptr) return;
    prepare(*options.coherency, hierarchy);
    node_hints_ = internalData(*options.coherency).data();
    slot_hints_ = node_hints_ + hierarchy.nodeCount();
  }

  /// Of this slot and the next; null without coherency.
  [[nodiscard]] std::uint8_t* hintsFrom(std::uint32_t slot) const {
    return slot_hints_ != nullptr ? slot_hints_ + slot : nullptr;
  }

  template <class Test>
  [[nodiscard]] Outcome box(std::uint32_t slot, PlaneMask planes, Test test) const {
    return run(hintsFrom(slot), planes, counters_ != nullptr ? &counters_->box_planes : nullptr, work_, test);
  }
  template <class Test>
  [[nodiscard]] Outcome node(std::uint32_t number, PlaneMask planes, Test test) const {
    return run(node_hints_ != nullptr ? node_hints_ + number : nullptr, planes,
               counters_ != nullptr ? &counters_->node_planes : nullptr, nullptr, test);
  }

 private:
  using ByPlane = std::array<PlaneCounters, kPlaneCount>;

  template <class Test>
  CULL_INLINE static Outcome run(std::uint8_t* hint, PlaneMask planes, ByPlane* by_plane, Work* work,
                                 Test test) {
    const Ask ask{planes, hint != nullptr ? *hint : kNoHint};
    Outcome outcome;
    if (by_plane == nullptr && work == nullptr) {
      NoObserver observer;
      outcome = test(ask, observer);
    } else {
      CountingObserver observer(by_plane != nullptr ? *by_plane : unwanted_by_plane,
                                work != nullptr ? *work : unwanted_work);
      outcome = test(ask, observer);
    }
    if (hint != nullptr && isPlane(outcome.cause)) *hint = static_cast<std::uint8_t>(outcome.cause);
    return outcome;
  }

  // These take the counts that the caller did not ask for.
  static inline thread_local constinit ByPlane unwanted_by_plane{};
  static inline thread_local constinit Work unwanted_work{};

  Counters* counters_;
  Work* work_;
  std::uint8_t* node_hints_ = nullptr;
  std::uint8_t* slot_hints_ = nullptr;
};

}  // namespace cull::detail
