// Tries every model of an engine on a frame.
#pragma once

#include "scene/progress.hpp"
#include "tools/audit/score.hpp"

namespace tools::diagnosis {

struct Theory {
  Shape shape = Shape::Box;
  std::vector<Fault> faults;  ///< None, one or two; the one that explains more comes first.
  Score score;
  /// The score's cost, with that of the mistakes and of their numbers. A theory that costs 1 more than
  /// another is e times less likely.
  double cost = 0;

  [[nodiscard]] Engine engine(const Frame& frame) const { return {frame, shape, faults}; }
};

/// The cheapest first. They refer to `mistakes`.
std::vector<Theory> theoriesOf(const Frame& frame, const std::vector<Mistake>& mistakes,
                               const scene::Progress& progress);

/// Holds `theory` against every box of the scene, and not only the samples. What it gets wrong joins the
/// samples, and its numbers are fitted again. Returns how many verdicts it leaves unexplained.
std::size_t verify(Frame& frame, Theory& theory, const scene::Progress& progress);

}  // namespace tools::diagnosis
