#include "cull/store/leaves.hpp"

#include <algorithm>
#include <array>

namespace cull::detail {
namespace {

template <class AnyBox>
Packets::Layout layoutFor(std::span<const AnyBox> /*boxes*/, bool in_tree) {
  return {kRowsOf<AnyBox>, in_tree, kIsDouble<AnyBox>};
}

// The median of a sample, which a stray box cannot drag away.
template <class AnyBox>
glm::dvec3 middleOf(std::span<const AnyBox> boxes) {
  std::array<double, 64> values{};
  glm::dvec3 middle(0);
  for (int k = 0; k < 3; ++k) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < boxes.size(); i += boxes.size() / values.size() + 1) {
      const double value = boundsOf(boxes[i]).min[k];
      if (!isEmpty(boxes[i]) && std::abs(value) < kMaxFloatMagnitude) values[count++] = value;
    }
    std::ranges::sort(std::span(values).first(count));
    if (count > 0) middle[k] = values[count / 2];
  }
  return middle;
}

}  // namespace

Leaves::Leaves(BoxSpan like, bool in_tree)
    : Packets(std::visit([&](auto boxes) { return layoutFor(boxes, in_tree); }, like.boxes)),
      type_(std::visit([](auto boxes) { return BoxSpan(decltype(boxes){}); }, like.boxes)) {
  if (layout().doubles) origin_ = std::visit([](auto boxes) { return middleOf(boxes); }, like.boxes);
}

}  // namespace cull::detail
