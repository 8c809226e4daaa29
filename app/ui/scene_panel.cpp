#include <fmt/format.h>

#include <algorithm>

#include "scene/city/city.hpp"
#include "scene/city/traffic.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/live_world.hpp"
#include "viewer/loader.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

// A slider's format that shows a count in groups of three. Ctrl+click types over a plain number.
std::string countFormat(double count) {
  return ImGui::GetIO().KeyCtrl ? "%.0f" : wording::grouped(static_cast<std::uint64_t>(count));
}

void cityControls(viewer::Loader& loader, viewer::LiveWorld& live, Fields& fields) {
  const bool loading = loader.busy();
  double boxes = fields.city_boxes.value_or(static_cast<double>(live.world().size()));
  if (slider("Boxes", boxes, scene::kMinCityBoxes, scene::kMaxCityBoxes, countFormat(boxes).c_str(),
             "The city's size; it is built when you let go.", true)) {
    // A drag stops at two figures. A typed number is taken as it is.
    const double unit =
        ImGui::IsMouseDown(ImGuiMouseButton_Left) ? std::pow(10.0, std::floor(std::log10(boxes)) - 1) : 1;
    fields.city_boxes = std::round(boxes / unit) * unit;
  }
  if (ImGui::IsItemDeactivatedAfterEdit() && fields.city_boxes) {
    world::SceneRequest request = loader.request();
    request.boxes = static_cast<std::size_t>(*fields.city_boxes);
    loader.open(request);
  } else if (!ImGui::IsItemActive() && !loading) {
    fields.city_boxes.reset();
  }
  auto moving = static_cast<double>(live.traffic.moving);
  if (slider("Moving", moving, 0, static_cast<double>(live.scene().traffic->size()),
             countFormat(moving).c_str(),
             "How many vehicles and crane jibs move. Vehicles also leave and come back. The tree is updated, "
             "not rebuilt.")) {
    live.traffic.moving = static_cast<std::size_t>(std::round(moving));
  }
}

void planetControls(viewer::Loader& loader, const world::Culler& culler) {
  const float width = share(3);
  for (std::size_t i = 0; i < scene::kTileBoundsNames.size(); ++i) {
    const auto bounds = static_cast<scene::TileBounds>(i);
    if (i > 0) ImGui::SameLine();
    if (button(std::string(scene::kTileBoundsNames[i]).c_str(),
               "The kind of box that is fitted to each tile.", width, loader.request().bounds == bounds)) {
      loader.setTileBounds(bounds);
    }
  }
  // Each tile counts alike: by sheer volume, the few huge ones on the horizon would be all that showed.
  const scene::Scene& scene = culler.world().scene();
  double filled = 0;
  culler.kept().forEach([&](std::uint32_t id) {
    filled += scene::volumeOf(scene.planet->box(scene.tiles[id], scene::TileBounds::Sheared)) /
              scene::volumeOf(scene.boxes[id]);
  });
  const std::size_t kept = culler.keptCount();
  const double wasted = kept == 0 ? 0 : std::max(0.0, 100 * (1 - filled / static_cast<double>(kept)));
  steadyNote("tiles", fmt::format("{} kept. {}", wording::counted(kept, "tile", "tiles"),
                                  loader.request().bounds == scene::TileBounds::Sheared
                                      ? "The tightest kind."
                                      : fmt::format("{:.0f}% of volume wasted.", wasted)));
  tooltip("The mean share of a kept box's volume that the tile's sheared box does without.");
}

}  // namespace

void scenePanel(viewer::Loader& loader, viewer::LiveWorld& live, const world::Culler& culler,
                Fields& fields) {
  if (live.scene().kind == scene::Scene::Kind::City) cityControls(loader, live, fields);
  if (live.scene().planet) planetControls(loader, culler);
}

}  // namespace ui
