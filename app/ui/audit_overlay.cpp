#include <algorithm>

#include "ui/audit_panel.hpp"
#include "viewer/palette.hpp"
#include "viewer/shown.hpp"

namespace ui {
namespace {

void sketchFittedFrustum(Sketch& sketch, const viewer::FrustumVolume& fitted,
                         const viewer::FrustumVolume& drawn, bool labels) {
  for (const std::vector<glm::dvec3>& edge : fitted.edges) {
    if (edge.size() == 2) sketch.dashed(edge[0], edge[1], viewer::kEngineColor, labels ? 1.8F : 1);
  }
  if (!labels || fitted.corners.empty()) return;
  // Where the two differ most.
  const glm::dvec3 corner = *std::ranges::max_element(fitted.corners, {}, [&](const glm::dvec3& point) {
    double nearest = cull::inspect::kInfinity;
    for (const glm::dvec3& other : drawn.corners) nearest = std::min(nearest, glm::distance(point, other));
    return nearest;
  });
  sketch.label(corner, "the engine culls with this", viewer::kEngineColor, fitted.middle, false);
}

void sketchTestedVolume(Sketch& sketch, const tools::diagnosis::Volume& volume) {
  if (volume.has_box) sketch.box(volume.box, viewer::kEngineColor, 2);
  if (std::isfinite(volume.radius) && volume.radius > 0)
    sketch.sphere(volume.box.center, volume.radius, viewer::kEngineColor);
  sketch.dot(volume.box.center, viewer::kEngineColor, 3);
}

}  // namespace

void sketchAudit(Sketch& sketch, const viewer::Shown& shown, bool outside, bool labels) {
  const viewer::EngineList& list = *shown.audit.shown();
  if (shown.audit.fittedVolume() && shown.display.frustum)
    sketchFittedFrustum(sketch, *shown.audit.fittedVolume(), shown.volume(), labels && outside);
  const std::optional<std::uint32_t> id = shown.selection.id();
  if (!id) return;
  const cull::DBox box = shown.scene().boxes[*id];
  const bool kept = list.kept.contains(*id);
  const bool right = kept == list.visible.contains(*id);
  const Rgb color = right ? kTextColor : kept ? viewer::kFalsePositiveColor : viewer::kMissedColor;
  sketch.box(box, color, labels ? 1.6F : 1);
  if (!labels || !list.audit.model || *id >= list.boxes) return;
  const tools::diagnosis::Volume volume = list.audit.model(shown.scene(), *id).volume;
  sketchTestedVolume(sketch, volume);
  // The label goes to the end that is away from the view.
  glm::dvec3 inward = shown.volume().middle - box.center;
  inward /= std::max(glm::length(inward), cull::inspect::kHalfDigits);
  sketch.label(volume.box.center - inward * std::max(0.0, volume.reach(inward)), "the engine tests this",
               viewer::kEngineColor, shown.volume().middle);
}

}  // namespace ui
