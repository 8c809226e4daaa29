#include <fmt/format.h>

#include <filesystem>

#include "scene/city/city.hpp"
#include "scene/city/traffic.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "wording/words.hpp"
#include "world/gallery.hpp"

namespace ui {
namespace {

void sceneChooser(viewer::Viewer& viewer) {
  const scene::Scene& scene = viewer.scene();
  const bool file = scene.kind == scene::Scene::Kind::File;
  ImGui::SetNextItemWidth(-FLT_MIN);
  if (ImGui::BeginCombo("##scene", file ? "your file" : scene.source.c_str(),
                        ImGuiComboFlags_HeightLargest)) {
    std::vector<std::string> sources = {"city", "planet"};
    for (const std::string_view name : world::galleryNames())
      sources.push_back(fmt::format("gallery/{}", name));
    for (std::size_t i = 0; i < sources.size(); ++i) {
      if (listItem(static_cast<int>(i), sources[i], sources[i] == scene.source)) viewer.open(sources[i]);
    }
    ImGui::EndCombo();
  } else {
    tooltip(
        "The city, the planet, or a lesson from the gallery. For a file of your own, drop it on the window.");
  }
  if (file) {
    note(fmt::format("{}: {}", wording::printable(std::filesystem::path(scene.source).filename().string()),
                     wording::counted(scene.boxes.size(), "box", "boxes")));
  }
}

// A slider's format that shows a count in groups of three. Ctrl+click types over a plain number.
std::string countFormat(double count) {
  return ImGui::GetIO().KeyCtrl ? "%.0f" : wording::grouped(static_cast<std::uint64_t>(count));
}

void cityControls(viewer::Viewer& viewer, Fields& fields) {
  const bool loading = viewer.loading().busy();
  double boxes = fields.city_boxes.value_or(static_cast<double>(viewer.world().size()));
  if (slider("Boxes", boxes, scene::kMinCityBoxes, scene::kMaxCityBoxes, countFormat(boxes).c_str(),
             "The city's size; it is built when you let go.", true)) {
    // A drag stops at two figures. A typed number is taken as it is.
    const double unit =
        ImGui::IsMouseDown(ImGuiMouseButton_Left) ? std::pow(10.0, std::floor(std::log10(boxes)) - 1) : 1;
    fields.city_boxes = std::round(boxes / unit) * unit;
  }
  if (ImGui::IsItemDeactivatedAfterEdit() && fields.city_boxes) {
    world::SceneRequest request = viewer.request();
    request.boxes = static_cast<std::size_t>(*fields.city_boxes);
    viewer.open(request);
  } else if (!ImGui::IsItemActive() && !loading) {
    fields.city_boxes.reset();
  }
  auto moving = static_cast<double>(viewer.state.moving);
  if (slider("Moving", moving, 0, static_cast<double>(viewer.scene().traffic->size()),
             countFormat(moving).c_str(),
             "How many vehicles and crane jibs move. The tree is updated, not rebuilt.")) {
    viewer.state.moving = static_cast<std::size_t>(std::round(moving));
  }
}

void planetControls(viewer::Viewer& viewer) {
  const float width = share(3);
  for (std::size_t i = 0; i < scene::kTileBoundsNames.size(); ++i) {
    const auto bounds = static_cast<scene::TileBounds>(i);
    if (i > 0) ImGui::SameLine();
    if (button(std::string(scene::kTileBoundsNames[i]).c_str(),
               "The kind of box that is fitted to each tile.", width, viewer.request().bounds == bounds)) {
      viewer.setTileBounds(bounds);
    }
  }
  // Each tile counts alike: by sheer volume, the few huge ones on the horizon would be all that showed.
  const scene::Scene& scene = viewer.scene();
  double filled = 0;
  viewer.culler().kept().forEach([&](std::uint32_t id) {
    filled += scene::volumeOf(scene.planet->box(scene.tiles[id], scene::TileBounds::Sheared)) /
              scene::volumeOf(scene.boxes[id]);
  });
  const std::size_t kept = viewer.culler().keptCount();
  const double wasted = kept == 0 ? 0 : std::max(0.0, 100 * (1 - filled / static_cast<double>(kept)));
  note(fmt::format("{} kept. {}", wording::counted(kept, "tile", "tiles"),
                   viewer.request().bounds == scene::TileBounds::Sheared
                       ? "The tightest kind."
                       : fmt::format("{:.0f}% of volume wasted.", wasted)));
  tooltip("The mean share of a kept box's volume that the tile's sheared box does without.");
}

void auditSummary(viewer::Viewer& viewer) {
  const tools::Audit& audit = viewer.engineList()->audit;
  wrapped(fmt::format("Your engine: {} missed, {} needless.", wording::grouped(audit.missed.size()),
                      wording::grouped(audit.needless.size())),
          audit.missed.empty() ? kTextColor : viewer::kMissedColor, Font::Bold);
  note(audit.advice);
  if (viewer.state.camera != viewer.engineList()->camera &&
      button("Back to the audited camera", "The list was audited for another camera than the present one.",
             share(1))) {
    viewer.useCamera(viewer.engineList()->camera);
    viewer.state.fit_aspect = false;
  }
}

}  // namespace

void scenePanel(viewer::Viewer& viewer, Fields& fields) {
  sceneChooser(viewer);
  if (viewer.scene().kind == scene::Scene::Kind::City) cityControls(viewer, fields);
  if (viewer.scene().planet) planetControls(viewer);
  if (viewer.engineList()) auditSummary(viewer);
  if (section("Open, export, audit", viewer.state.panels, viewer::Section::Files, true))
    filesPanel(viewer, fields);
}

}  // namespace ui
