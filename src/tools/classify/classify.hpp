#pragma once

#include <ostream>

#include "wording/format.hpp"
#include "world/world.hpp"

namespace tools {

/// Prints a verdict for each box, as it goes, so that ten million need no more memory than their verdicts.
void printVerdicts(std::ostream& out, const world::World& world, const cull::Frustum& frustum,
                   const world::Setup& setup, wording::Format format);

}  // namespace tools
