#pragma once

#include <ostream>

#include "analysis/format.hpp"
#include "analysis/world.hpp"

namespace analysis {

/// Prints a verdict for each box, as it goes, so that ten million need no more memory than their verdicts.
void printVerdicts(std::ostream& out, const World& world, const cull::Frustum& frustum, const Setup& setup,
                   Format format);

}  // namespace analysis
