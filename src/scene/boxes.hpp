#pragma once

#include <cstddef>
#include <variant>
#include <vector>

#include "cull/box_set.hpp"
#include "cull/inspect/box_math.hpp"

namespace scene {

/// A scene's boxes, in the smallest type that holds them all. Every box is finite and not empty.
struct Boxes {
  std::variant<std::vector<cull::Box>, std::vector<cull::DAabb>, std::vector<cull::DBox>> values;

  [[nodiscard]] std::size_t size() const {
    return std::visit([](const auto& boxes) { return boxes.size(); }, values);
  }
  [[nodiscard]] cull::BoxSpan span() const {
    return std::visit([](const auto& boxes) { return cull::BoxSpan(boxes); }, values);
  }
  [[nodiscard]] cull::DBox operator[](std::size_t id) const {
    return std::visit([id](const auto& boxes) { return cull::inspect::toDBox(boxes[id]); }, values);
  }
  void prefetch([[maybe_unused]] std::size_t id) const {
#ifdef __GNUC__
    std::visit([id](const auto& boxes) { __builtin_prefetch(&boxes[id]); }, values);
#endif
  }
  /// Of all the boxes; empty if there are none.
  [[nodiscard]] cull::DAabb bounds() const {
    cull::DAabb all = cull::inspect::kNoBounds;
    for (std::size_t id = 0; id < size(); ++id)
      cull::inspect::grow(all, cull::inspect::boundsOf((*this)[id]));
    return all;
  }
};

}  // namespace scene
