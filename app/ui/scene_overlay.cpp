#include "ui/scene_overlay.hpp"
#include "ui/audit_panel.hpp"

#include <algorithm>

#include "cull/inspect/box_math.hpp"
#include "ui/sketch.hpp"
#include "ui/teach.hpp"
#include "viewer/convex.hpp"
#include "viewer/shown.hpp"

namespace ui {
namespace {

constexpr std::size_t kMostVertexPairs = 2000;
constexpr std::size_t kMostBoxesKeptClear = 64;
constexpr Rgb kEdgeColor = 0xdfe6f2;

// Where each plane meets the ground.
void sketchFootprint(Sketch& sketch, const viewer::FrustumVolume& volume, float width) {
  const double level = cull::inspect::kHalfDigits * volume.radius;
  for (const cull::Plane plane : cull::kDefaultPlaneOrder) {
    const std::vector<glm::dvec3> face =
        viewer::clipPolygon(volume.faces[static_cast<std::size_t>(plane)], {0, 1, 0, 0});
    for (std::size_t i = 0; i < face.size(); ++i) {
      const glm::dvec3& next = face[(i + 1) % face.size()];
      if (std::abs(face[i].y) < level && std::abs(next.y) < level)
        sketch.line(face[i], next, viewer::colorOf(plane), width);
    }
  }
}

void sketchFrustum(Sketch& sketch, const viewer::Shown& shown, const viewer::Viewport& viewport) {
  const viewer::FrustumVolume& volume = shown.volume();
  const bool has_ground = shown.scene().kind == scene::Scene::Kind::City;
  const float width = viewport.inset ? 1 : 1.4F;
  for (const std::vector<glm::dvec3>& edge : volume.edges) {
    const std::vector<glm::dvec3> above = has_ground ? viewer::clipPolygon(edge, {0, 1, 0, 0}) : edge;
    const std::vector<glm::dvec3> below =
        has_ground ? viewer::clipPolygon(edge, {0, -1, 0, 0}) : std::vector<glm::dvec3>();
    if (above.size() == 2) sketch.line(above[0], above[1], kEdgeColor, width, 0.85F);
    if (below.size() == 2) sketch.dashed(below[0], below[1], kEdgeColor, 1, 0.25F);
  }
  if (has_ground) sketchFootprint(sketch, volume, 1.3F * width);
  const glm::dvec3 eye = shown.culler().frustum().origin();
  if (shown.cameras.camera.nearestLens().ortho_height == 0) {
    for (const glm::dvec3& corner : volume.faces[static_cast<std::size_t>(cull::Plane::Near)])
      sketch.line(eye, corner, kEdgeColor, 1, 0.12F);
  }
  sketch.dot(eye, kEdgeColor, 3);
  if (!viewport.inset)
    sketch.label(
        eye,
        shown.scene().lesson && !shown.cameras.camera.name.empty() ? shown.cameras.camera.name : "camera",
        kEdgeColor, volume.middle, false);
  sketch.keepClear(volume.corners, Sketch::kCostOfBackground);
}

// Of the kept boxes that straddle the plane, those nearest the eye.
void sketchVertices(Sketch& sketch, const viewer::Shown& shown) {
  const cull::Frustum& frustum = shown.culler().frustum();
  const cull::Plane plane = shown.display.vertex_plane;
  if (!frustum.has(plane)) return;
  std::vector<tools::PlaneRow> rows;
  shown.culler().visible().forEach([&](std::uint32_t id) {
    const tools::PlaneRow row = tools::measurePlane(frustum, plane, shown.scene().boxes[id]);
    if (row.n_distance < 0) rows.push_back(row);
  });
  const glm::dvec3 eye = sketch.projection().origin();
  std::ranges::sort(rows, {}, [&](const tools::PlaneRow& row) { return glm::distance(row.p_vertex, eye); });
  rows.resize(std::min(rows.size(), kMostVertexPairs));
  std::ranges::reverse(rows);
  for (const tools::PlaneRow& row : rows) {
    sketch.line(row.p_vertex, row.n_vertex, kTextColor, 1, 0.4F);
    sketch.dot(row.n_vertex, viewer::kNVertexColor, 2.5F);
    sketch.dot(row.p_vertex, viewer::kPVertexColor, 2.5F);
  }
}

}  // namespace

void sketchScene(const viewer::Shown& shown, const viewer::Viewport& viewport,
                 const std::vector<viewer::Rect>& taken) {
  Sketch sketch(viewport.projection, taken);
  if (viewport.outside() && shown.display.frustum) sketchFrustum(sketch, shown, viewport);
  if (shown.world().size() <= kMostBoxesKeptClear) {
    for (std::uint32_t id = 0; id < shown.world().size(); ++id) {
      if (shown.world().has(id))
        sketch.keepClear(viewer::cornersInside(shown.scene().boxes[id]), 2 * Sketch::kCostOfBackground);
    }
  }
  if (shown.audit.shown()) return sketchAudit(sketch, shown, viewport.outside(), !viewport.inset);
  if (shown.display.vertices && !viewport.inset) sketchVertices(sketch, shown);
  if (!viewport.inset) return sketchAids(sketch, shown);
  if (!shown.explanation()) return;
  sketch.box(shown.explanation()->box, kTextColor, 1);
  sketch.dot(shown.explanation()->box.center, viewer::kPVertexColor, 2.5F);
}

}  // namespace ui
