// The selected box's test, drawn in the scene, and which part of it is being shown.
#pragma once

#include <optional>

#include "tools/explain/explain.hpp"
#include "ui/sketch.hpp"
#include "viewer/parts.hpp"

namespace ui {

/// The user's step or, for the whole test, the one that says most. None while a plane is picked by hand.
std::optional<std::size_t> shownStep(const viewer::Selection& selection,
                                     const tools::Explanation& explanation);
std::optional<cull::Plane> shownPlane(const viewer::Selection& selection,
                                      const tools::Explanation& explanation);
/// Whether stepping has got as far as this plane.
bool planeIsDone(const viewer::Selection& selection, const tools::Explanation& explanation,
                 cull::Plane plane);
bool testsCorners(const tools::Explanation& explanation);
/// The stretch of an axis that is worth showing: the box's interval, and the frustum's nearest end.
std::array<double, 2> axisWindow(const cull::inspect::AxisStep& axis);

/// White, unless the box is wrongly kept or culled.
void sketchOutline(Sketch& sketch, const viewer::Shown& shown);
void sketchSelection(Sketch& sketch, const viewer::Shown& shown);

}  // namespace ui
