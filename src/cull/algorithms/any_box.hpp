// One box of any type, through one algorithm. NaN, empty and infinite boxes are dealt with here, so that no
// algorithm meets them. An infinite box goes to Exact, whichever algorithm is chosen.
#pragma once

#include "cull/algorithms/table.hpp"

namespace cull::detail {

Outcome testIrregular(const Query& query, const DAabb& box);
Outcome testIrregular(const Query& query, const DBox& box);

template <class T>
DAabb widen(const BasicAabb<T>& box) {
  return {box.min, box.max};
}
template <class T>
DBox widen(const BasicBox<T>& box) {
  return toDBox(box);
}

template <class AnyBox, class Observer>
Outcome testBox(const Query& query, const AnyBox& box, Ask ask, Observer& observer) {
  const LocalBox local = localBox(query.frustum, box);
  if (!local.regular()) return testIrregular(query, widen(box));
  return methodOf(query.options.algorithm)(query, local, ask, observer);
}

}  // namespace cull::detail
