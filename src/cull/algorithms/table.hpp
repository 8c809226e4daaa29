#pragma once

#include <string_view>
#include <tuple>

#include "cull/algorithms/observer.hpp"
#include "cull/algorithms/query.hpp"
#include "cull/geometry/local_packet.hpp"
#include "cull/inspect/algorithms.hpp"

namespace cull::detail {

/// One algorithm, compiled for each observer. It takes regular boxes only.
struct Method {
  template <class Observer>
  using Test = Outcome (*)(const Query&, const LocalBox&, Ask, Observer&);

  /// From a lambda whose observer is `auto&`.
  template <class Generic>
  constexpr explicit Method(Generic test) : tests(test, test, test), kept_of(&keptOf<Generic>) {}

  template <class Observer>
  Outcome operator()(const Query& query, const LocalBox& box, Ask ask, Observer& observer) const {
    return std::get<Test<Observer>>(tests)(query, box, ask, observer);
  }

  std::tuple<Test<NoObserver>, Test<CountingObserver>, Test<TracingObserver>> tests;
  /// Which of a packet's `lanes` it keeps. `hints` is null, or has each lane's last rejecting plane.
  unsigned (*kept_of)(const Query& query, const LocalPacket& boxes, unsigned lanes, PlaneMask planes,
                      std::uint8_t* hints);

 private:
  // The algorithm is inlined in a loop, as its user would have it, so that its time is its own work.
  template <class Generic>
  CULL_FLATTEN static unsigned keptOf(const Query& query, const LocalPacket& boxes, unsigned lanes,
                                      PlaneMask planes, std::uint8_t* hints) {
    unsigned kept = 0;
    const auto test = [&](std::uint32_t lane, bool aligned) {
      NoObserver observer;
      const Outcome outcome = Generic{}(query, boxes.at(lane, aligned),
                                        {planes, hints != nullptr ? hints[lane] : kNoHint}, observer);
      if (hints != nullptr && isPlane(outcome.cause)) hints[lane] = static_cast<std::uint8_t>(outcome.cause);
      if (outcome.verdict != Verdict::Outside) kept |= laneBit(lane);
    };
    for (const std::uint32_t lane : eachBit(lanes & boxes.aligned)) test(lane, true);
    for (const std::uint32_t lane : eachBit(lanes & ~boxes.aligned)) test(lane, false);
    return kept;
  }
};

template <class Observer>
using RealOf = typename std::remove_reference_t<Observer>::Real;

/// The algorithm must be one of kAlgorithms.
const Method& methodOf(Algorithm algorithm);

}  // namespace cull::detail
