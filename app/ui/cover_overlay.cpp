#include "ui/cover_overlay.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include "viewer/convex.hpp"
#include "viewer/shown.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

// What one box hides of another from a perspective camera: the part that is behind it, and the rays round it.
void sketchShade(Sketch& sketch, const glm::dvec3& eye, const cull::DBox& hider, const cull::DBox& selected,
                 Rgb color) {
  const glm::dvec3 sight = glm::normalize(hider.center - eye);
  std::vector<glm::dvec3> seen;
  for (const glm::dvec3& corner : viewer::cornersInside(hider)) {
    const double depth = glm::dot(corner - eye, sight);
    if (!(depth > 0)) return;
    seen.push_back((corner - eye) / depth);
  }
  const viewer::Polygon rays = viewer::outlineOn(seen, sight, sight, sight);
  const double from = glm::distance(hider.center, eye);
  const double to = std::max(from, glm::dot(selected.center - eye, sight));
  std::vector<glm::dvec4> sides;
  for (std::size_t i = 0; i < rays.size(); ++i) {
    const glm::dvec3& next = rays[(i + 1) % rays.size()];
    glm::dvec3 normal = glm::cross(rays[i], next);
    if (glm::dot(normal, sight) < 0) normal = -normal;
    sides.emplace_back(normal, -glm::dot(normal, eye));
    sketch.polygon(std::array{eye + rays[i] * from, eye + next * from, eye + next * to, eye + rays[i] * to},
                   color, 0.1F, 0);
    sketch.line(eye, eye + rays[i] * to, color, 1, 0.3F);
  }
  if (sides.size() > 2) sketch.solid(selected, color, 0.3F, sides);
}

}  // namespace

void sketchCover(Sketch& sketch, const viewer::Shown& shown, const cull::DBox& selected,
                 const tools::Cover& cover) {
  constexpr std::size_t kMostOutlined = 12;
  constexpr std::size_t kMostLabelled = 3;
  const glm::dvec3 center = selected.center;
  const glm::dvec3 eye = shown.culler().frustum().origin();
  const bool shaded = shown.cameras.frozen && shown.cameras.camera.nearestLens().ortho_height == 0;
  const auto topOf = [&](const cull::DBox& box) {
    const glm::dvec3 up = shown.surroundings().upAt(box.center);
    return box.center + up * glm::dot(cull::inspect::worldExtents(box), glm::abs(up));
  };
  for (std::size_t i = 0; i < std::min(cover.hiders.size(), kMostOutlined); ++i) {
    const std::uint32_t id = cover.hiders[i].id;
    const cull::DBox box = shown.scene().boxes[id];
    const std::string_view name = shown.scene().names[id];
    sketch.box(box, viewer::colorOfOccluder(id), 1.6F);
    if (i >= kMostLabelled) continue;
    if (shaded) sketchShade(sketch, eye, box, selected, viewer::colorOfOccluder(id));
    sketch.label(topOf(box), name.empty() ? fmt::format("box {}", id) : wording::printable(name),
                 viewer::colorOfOccluder(id), center, shaded);
  }
  sketch.box(selected, kTextColor, 1.8F);
  sketch.label(topOf(selected), cover.hidden ? "occluded" : "may show", kTextColor, eye);
}

}  // namespace ui
