#pragma once

#include <string_view>
#include <tuple>

#include "cull/geometry/local_box.hpp"
#include "cull/inspect/algorithms.hpp"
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

/// The algorithm must be one of kAlgorithms.
const Method& methodOf(Algorithm algorithm);

}  // namespace cull::detail
