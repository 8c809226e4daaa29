// One box of any type, through one algorithm. NaN, empty and infinite boxes are dealt with here, so that no
// algorithm meets them.
#pragma once

#include "cull/algorithms/table.hpp"

namespace cull::detail {

Outcome judgeIrregular(const Query& query, const DAabb& box);
Outcome judgeIrregular(const Query& query, const DBox& box);

template <class T>
DAabb widen(const BasicAabb<T>& box) {
  return {box.min, box.max};
}
template <class T>
DBox widen(const BasicBox<T>& box) {
  return toDBox(box);
}

template <class AnyBox, class Observer>
Outcome judge(const Query& query, const Method& method, const AnyBox& box, Ask ask, Observer& observer) {
  const LocalBox local = localBox(query.frustum, box);
  return local.regular() ? method(query, local, ask, observer) : judgeIrregular(query, widen(box));
}

template <class AnyBox, class Observer>
Outcome judge(const Query& query, const AnyBox& box, Ask ask, Observer& observer) {
  return judge(query, methodOf(query.options.algorithm), box, ask, observer);
}

}  // namespace cull::detail
