// The mistakes that the audit tries, by stage. Those without knobs replay one slip exactly; those with knobs
// are fitted, and place slips that have no name.
#pragma once

#include <vector>

#include "tools/audit/engine.hpp"

namespace tools::diagnosis {

/// They refer to `frame`.
std::vector<Mistake> cameraMistakes(const Frame& frame);
std::vector<Mistake> boundsMistakes(const Frame& frame);
std::vector<Mistake> testMistakes(const Frame& frame);

/// The engine's matrix. A camera given by its parameters does not tell its depth convention, and has three.
std::vector<scene::ClipMatrix> possibleMatrices(const Frame& frame);

/// The degrees that a perspective lens spans, across and up.
glm::dvec2 anglesOf(const cull::Camera& lens);

}  // namespace tools::diagnosis
