#pragma once

#include <vector>

#include "viewer/view_builder.hpp"

namespace ui {

/// The frustum's edges, the p- and n-vertices and the selected box, over one picture. Labels keep off
/// `taken`.
void sketchScene(const viewer::Shown& shown, const viewer::Viewport& viewport,
                 const std::vector<viewer::Rect>& taken);

}  // namespace ui
