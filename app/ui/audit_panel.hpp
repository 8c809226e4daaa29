// What the panels and the pictures show of another engine's frame.
#pragma once

#include "tools/audit/audit.hpp"
#include "ui/sketch.hpp"
#include "viewer/parts.hpp"

namespace viewer {
struct Shown;
}  // namespace viewer

namespace ui {

/// Progress, the counts, and the switch between the engine's verdicts and the algorithm's.
void auditPanel(viewer::EngineAudit& audit);
/// The engine's verdict on the selected box.
void engineInspector(const viewer::EngineList& list, viewer::Selection& selection, const scene::Scene& scene);
/// The evidence, the fit, and how sure.
void diagnosisPanel(const tools::Audit& audit);

/// The frustum that the engine seems to cull with, and the volume that it seems to test for the selected box.
void sketchAudit(Sketch& sketch, const viewer::Shown& shown, bool outside, bool labels);

}  // namespace ui
