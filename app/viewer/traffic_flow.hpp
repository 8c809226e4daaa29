#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "world/world.hpp"

namespace viewer {

/// The city's vehicles and cranes, as they move, leave and come back.
class TrafficFlow {
 public:
  /// Brings the world to `time`. The `edited` boxes, in rising order, are the user's and are left alone. The
  /// `watched` one does not leave.
  void apply(world::World& world, std::span<const std::uint32_t> edited,
             std::optional<std::uint32_t> watched);

  /// How many of them move.
  std::size_t moving = 0;
  double time = 0;
  bool comes_and_goes = true;

 private:
  std::vector<std::uint32_t> away_;
  std::vector<std::uint32_t> ids_;
  std::vector<cull::Box> boxes_;
};

}  // namespace viewer
