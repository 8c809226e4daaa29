// Which planes were tested on the way to one box's verdict, and which the options saved.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "tools/explain/explain.hpp"

namespace tools {

/// One node's or box's round of plane tests.
struct TestRound {
  std::string title;
  /// By Plane: the side that its test found, or nothing if it was not tested.
  std::array<std::optional<cull::Verdict>, cull::kPlaneCount> sides;

  [[nodiscard]] int tests() const;
};

/// A round for each tested node above the box, and then the box's own if the query reached it. Where
/// coherency or the octant test is on, the box's round without them comes before the real one.
std::vector<TestRound> testOrder(const world::Culler& culler, const Explanation& explanation);

}  // namespace tools
