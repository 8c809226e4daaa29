#pragma once

#include <cstdint>

#include "cull/box.hpp"

namespace cull::detail {

/// A node of a hierarchy. Boxes lie in "slots", ordered so that those under any node are consecutive.
/// The root is never tested, and its bounds mean nothing.
struct Node {
  /// Holds every box under the node, and not merely what those boxes bound.
  DBox bounds{};
  /// Child nodes are consecutive.
  std::uint32_t first_child = 0;
  std::uint32_t child_count = 0;
  /// The slots under the node. The first `own_count` hang directly on it; the rest are its children's.
  std::uint32_t first_slot = 0;
  std::uint32_t slot_count = 0;
  std::uint32_t own_count = 0;
  /// It holds a NaN, infinite or empty box, for which its bounds say nothing: it is opened untested.
  bool irregular = false;
};

}  // namespace cull::detail
