#pragma once

#include <optional>
#include <string>

#include "tools/compare/compare.hpp"
#include "viewer/projection.hpp"

namespace ui {

/// Time against false positives, a dot for each algorithm that culls. A click on one chooses it. `pointed` is
/// the algorithm under the pointer elsewhere, which stands out too.
void compareChart(const tools::Comparison& comparison, const viewer::Rect& rect, cull::Algorithm& chosen,
                  std::optional<cull::Algorithm> pointed);

/// All of one algorithm's figures, for a tooltip.
std::string describeScore(const tools::Score& score);

}  // namespace ui
