#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "cull/box.hpp"

namespace scene {

/// The boxes of a city that can move: vehicles, and the jibs of cranes.
class Traffic {
 public:
  /// How many there are.
  [[nodiscard]] std::size_t size() const;

  /// Fills `ids` and `boxes` with where the first `count` of them are, `time` seconds from the start.
  /// At time 0 they are where the scene has them. Any first few are spread over the whole city.
  void place(double time, std::size_t count, std::vector<std::uint32_t>& ids,
             std::vector<cull::Box>& boxes) const;
};

}  // namespace scene
