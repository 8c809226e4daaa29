#include <fmt/format.h>

#include "platform/paths.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/loader.hpp"
#include "viewer/shelf.hpp"
#include "wording/words.hpp"
#include "world/gallery.hpp"

namespace ui {

void sceneList(viewer::Loader& loader, const viewer::Shelf& shelf) {
  const scene::Scene& open = shelf.open().live.scene();
  const auto titleOf = [&](const std::string& source, bool is_file) {
    return wording::printable(is_file ? platform::fileNameOf(source) : source) +
           (shelf.unsaved(source) ? " (edited)" : "");
  };
  const bool file = open.kind == scene::Scene::Kind::File;
  ImGui::SetNextItemWidth(-FLT_MIN);
  if (beginList(
          "scene", titleOf(open.source, file),
          "The files that you have opened, the city, the planet and the lessons. Edits are kept when you "
          "leave a scene. For another file, drop it on the window.")) {
    int row = 0;
    const auto item = [&](const std::string& source, bool is_file) {
      if (listItem(row++, titleOf(source, is_file), source == open.source)) loader.choose(source);
      if (is_file) tooltip(wording::printable(source));
    };
    for (const viewer::Shelf::Entry& entry : shelf.entries()) {
      if (entry.is_file) item(entry.source, true);
    }
    if (row > 0) ImGui::Separator();
    item("city", false);
    item("planet", false);
    ImGui::Separator();
    for (const std::string_view name : world::galleryNames()) item(fmt::format("gallery/{}", name), false);
    ImGui::EndCombo();
  }
  if (file) note(wording::counted(shelf.open().live.world().count(), "box", "boxes"));
}

}  // namespace ui
