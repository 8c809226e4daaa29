// How well a model of an engine accounts for a list.
#pragma once

#include <span>

#include "tools/audit/engine.hpp"

namespace tools::diagnosis {

/// How the verdicts that a model gets wrong are spread.
enum class Scatter : std::uint8_t {
  None,
  BySize,      ///< Within about a box's own size of the frustum's surface.
  ByDistance,  ///< Farther from it, whatever their size.
  Unrelated,   ///< The model says next to nothing about the list.
};

struct Score {
  /// Minus the natural logarithm of the list's probability under the model.
  double cost = 0;
  std::vector<std::uint32_t> wrong;  ///< The verdicts that it does not reproduce, as indices of samples.
  std::size_t wrong_kept = 0;        ///< Those of them that the engine kept.
  std::size_t wrong_missed = 0;      ///< And those that are visible boxes which it culled.
  Scatter scatter = Scatter::None;

  std::size_t rounded = 0;  ///< Differences that float rounding explains. They are not among `wrong`.
  std::size_t rounded_missed = 0;
  double deepest_rounded_miss = 0;  ///< In radians.
};

Score scoreOf(const Frame& frame, const Engine& engine, std::span<const Sample> samples);

}  // namespace tools::diagnosis
