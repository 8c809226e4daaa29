// The three kinds of box round one thing, and what each makes of its verdict.
#pragma once

#include <array>

#include "scene/planet/planet.hpp"
#include "world/culler.hpp"

namespace tools {

struct Fit {
  cull::DBox box{};
  double volume = 1;  ///< As a multiple of the sheared box's; 0 if that has none.
  cull::Verdict verdict = cull::Verdict::Intersecting;
};

/// In the order of scene::TileBounds. A planet's tile has all three fitted to its surface. Any other box is
/// its own sheared one, and its oriented one is the smallest that lies along one of its faces and edges.
std::array<Fit, 3> fitsOf(const world::Culler& culler, std::uint32_t id);

}  // namespace tools
