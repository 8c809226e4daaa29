// The algorithms. To add one: a file in this folder, a value of Algorithm, and a row in table.cpp.
#pragma once

#include <string_view>
#include <tuple>

#include "cull/local_box.hpp"
#include "cull/observer.hpp"
#include "cull/query.hpp"

namespace cull::detail {

/// One algorithm, compiled for each observer. It takes regular boxes only.
struct Method {
  template <class Observer>
  using Test = Outcome (*)(const Query&, const LocalBox&, Ask, Observer&);

  /// From a lambda whose observer is `auto&`.
  template <class Generic>
  constexpr explicit Method(Generic test) : tests(test, test, test) {}

  template <class Observer>
  Outcome operator()(const Query& query, const LocalBox& box, Ask ask, Observer& observer) const {
    return std::get<Test<Observer>>(tests)(query, box, ask, observer);
  }

  std::tuple<Test<NoObserver>, Test<CountingObserver>, Test<TracingObserver>> tests;
};

template <class Observer>
using RealOf = typename std::remove_reference_t<Observer>::Real;

extern const Method kNone, kSphere, kCorners, kPnCascade, kPnIndex, kCenterExtent, kClipSpace, kTwoWay,
    kHoff1996, kHoff, kSat, kExact;

/// Which way an algorithm can err.
enum class Accuracy : std::uint8_t { Exact, KeepsExtra, Unsafe };

struct AlgorithmInfo {
  Algorithm algorithm;
  std::string_view name;
  const Method* method;
  Accuracy accuracy;
  std::string_view summary;
};

inline constexpr int kAlgorithmCount = 12;
/// In the order of Algorithm.
extern const std::array<AlgorithmInfo, kAlgorithmCount> kAlgorithms;

inline const AlgorithmInfo& infoOf(Algorithm algorithm) {
  return kAlgorithms.at(static_cast<std::size_t>(algorithm));
}

}  // namespace cull::detail
