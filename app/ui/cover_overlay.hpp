#pragma once

#include "tools/explain/cover.hpp"
#include "ui/sketch.hpp"
#include "viewer/parts.hpp"

namespace ui {

/// Draws a box, and the occluders that are in front of it.
void sketchCover(Sketch& sketch, const viewer::Shown& shown, const cull::DBox& selected,
                 const tools::Cover& cover);

}  // namespace ui
