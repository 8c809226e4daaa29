#include <optional>
#include <utility>

#include "cull/cull.hpp"
#include "ui/teach.hpp"
#include "ui/widgets.hpp"
#include "viewer/selection.hpp"

namespace ui {

void aidsPanel(scene::Aids& aids, bool has_ground) {
  const float start = ImGui::GetCursorPosX();
  const float width = share(3) + ImGui::GetStyle().ItemSpacing.x;
  for (std::size_t i = 0; i < scene::kAids.size(); ++i) {
    if (i % 3 != 0) ImGui::SameLine(start + width * static_cast<float>(i % 3));
    const bool needless = has_ground && static_cast<scene::Aid>(i) == scene::Aid::Ground;
    ImGui::BeginDisabled(needless);
    checkbox(scene::kAids[i].label, aids.on[i],
             needless ? "This scene has a ground of its own." : scene::kAids[i].summary);
    ImGui::EndDisabled();
  }
}

void tileFitsButton(const world::Culler& culler, viewer::Selection& selection, scene::Aids& aids) {
  if (!button("One tile's three boxes", "Go to a near tile in view, and draw all three kinds round it.",
              share(1)))
    return;
  std::optional<std::uint32_t> nearest;
  // Wholly in view if one is. Across a plane, the largest box may be the only one that is culled.
  std::pair least(true, cull::inspect::kInfinity);
  culler.kept().forEach([&](std::uint32_t id) {
    const cull::DBox box = culler.world().scene().boxes[id];
    const std::pair rank(cull::classify(culler.frustum(), box) != cull::Verdict::Inside,
                         glm::distance(box.center, culler.frustum().origin()));
    if (rank >= least) return;
    least = rank;
    nearest = id;
  });
  aids = scene::kPlanetAids;
  selection.select(nearest);
  selection.goTo();
}

}  // namespace ui
