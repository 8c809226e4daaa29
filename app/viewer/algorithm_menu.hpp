// Choosing an algorithm by key, from the library's menu, however long that is.
#pragma once

#include <algorithm>
#include <optional>

#include "cull/inspect/algorithms.hpp"

namespace viewer {

inline std::size_t placeInMenu(cull::Algorithm algorithm) {
  const auto& menu = cull::inspect::kAlgorithmMenu;
  return static_cast<std::size_t>(std::ranges::find(menu, algorithm) - menu.begin());
}

/// The first nine have 1 to 9, and the last has 0.
inline std::optional<int> digitOf(cull::Algorithm algorithm) {
  constexpr std::size_t kLastDigit = 9;
  const std::size_t number = placeInMenu(algorithm) + 1;
  if (number == cull::inspect::kAlgorithmMenu.size()) return 0;
  return number <= kLastDigit ? std::optional(static_cast<int>(number)) : std::nullopt;
}

/// The next one down the menu or, for -1, up it. The menu is a ring.
inline cull::Algorithm neighbourOf(cull::Algorithm algorithm, int by) {
  const std::size_t count = cull::inspect::kAlgorithmMenu.size();
  return cull::inspect::kAlgorithmMenu[(placeInMenu(algorithm) + (by < 0 ? count - 1 : 1)) % count];
}

}  // namespace viewer
