#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "formats/table/csv_field.hpp"
#include "formats/table/scene_csv.hpp"
#include "formats/text/text.hpp"
#include "formats/text/write_lines.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

// Mirrors and quarter turns leave the same points as a box along the axes.
bool liesAlongAxes(const cull::DBox& box) {
  return std::ranges::all_of(box.half_axes, [](const glm::dvec3& axis) {
    return int{axis.x != 0} + int{axis.y != 0} + int{axis.z != 0} <= 1;
  });
}

}  // namespace

void checkFitsCsv(const scene::Scene& scene, const std::string& path) {
  std::size_t first = 0;
  std::size_t turned = 0;
  for (std::size_t id = 0; id < scene.boxes.size(); ++id) {
    if (!liesAlongAxes(scene.boxes[id]) && turned++ == 0) first = id;
  }
  if (turned == 0) return;
  const std::string_view name = scene.names[first];
  throw scene::InputError(
      path, fmt::format("box {}{}", first, name.empty() ? "" : " (" + inQuotes(name) + ")"),
      fmt::format("CSV holds only boxes along the axes, and this one is turned or sheared ({} of {} are)",
                  turned, scene.boxes.size()),
      "Export to .json instead");
}

void writeSceneCsv(std::ostream& out, const scene::Scene& scene, const scene::Progress& progress) {
  const auto* corners = std::get_if<std::vector<cull::DAabb>>(&scene.boxes.values);
  const bool named = !scene.names.empty();
  out << (named ? "name," : "")
      << (corners != nullptr ? "min_x,min_y,min_z,max_x,max_y,max_z\n"
                             : "center_x,center_y,center_z,half_x,half_y,half_z\n");
  writeLines(out, scene.boxes.size(), progress, [&](std::string& line, std::size_t id) {
    if (named) line += csvField(scene.names[id]) + ',';
    const cull::DBox box = scene.boxes[id];
    for (const glm::dvec3& vector : corners != nullptr
                                        ? std::array{(*corners)[id].min, (*corners)[id].max}
                                        : std::array{box.center, cull::inspect::worldExtents(box)}) {
      for (int k = 0; k < 3; ++k) {
        appendNumber(line, vector[k]);
        line += ',';
      }
    }
    line.back() = '\n';
  });
}

}  // namespace formats
