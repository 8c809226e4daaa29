// The sentences of an Explanation.
#pragma once

#include <string>

#include "tools/explain/explain.hpp"

namespace tools {

/// Needs the explanation's planes.
std::string stepText(const ExplainedStep& step, const Explanation& explanation);

/// The one sentence that comes first. Needs the explanation's planes and steps.
std::string sentenceFor(const Explanation& explanation, const cull::inspect::Outcome& outcome);

}  // namespace tools
