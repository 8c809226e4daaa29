#include "ui/cover_overlay.hpp"

#include <fmt/format.h>

#include "viewer/shown.hpp"
#include "wording/words.hpp"

namespace ui {

void sketchCover(Sketch& sketch, const viewer::Shown& shown, const cull::DBox& selected,
                 const tools::Cover& cover) {
  constexpr std::size_t kMostOutlined = 12;
  constexpr std::size_t kMostLabelled = 3;
  const glm::dvec3 center = selected.center;
  const glm::dvec3 eye = shown.culler().frustum().origin();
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
    sketch.label(topOf(box), name.empty() ? fmt::format("box {}", id) : wording::printable(name),
                 viewer::colorOfOccluder(id), center, false);
  }
  sketch.box(selected, kTextColor, 1.8F);
  sketch.label(topOf(selected), cover.hidden ? "occluded" : "may show", kTextColor, eye);
}

}  // namespace ui
