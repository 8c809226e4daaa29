#include "formats/writers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>

#include "formats/json/camera_json.hpp"
#include "formats/json/json_lists.hpp"
#include "formats/table/csv_field.hpp"
#include "formats/text/text.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

// Writes what `append(line, id)` makes of each box.
template <class Append>
void writeLines(std::ostream& out, const scene::Scene& scene, const scene::Progress& progress,
                Append append) {
  constexpr std::size_t kBoxesPerReport = 4096;
  std::string line;
  for (std::size_t id = 0, count = scene.boxes.size(); id < count; ++id) {
    if (id % kBoxesPerReport == 0) progress("Writing", static_cast<double>(id) / count);
    line.clear();
    append(line, id);
    out << line;
  }
  progress("Writing", 1);
}

void appendVector(std::string& line, std::string_view before, const glm::dvec3& vector) {
  line += before;
  appendNumbers(line, {glm::value_ptr(vector), 3});
}

// Mirrors and quarter turns leave the same points as a box along the axes.
bool liesAlongAxes(const cull::DBox& box) {
  return std::ranges::all_of(box.half_axes, [](const glm::dvec3& axis) {
    return int{axis.x != 0} + int{axis.y != 0} + int{axis.z != 0} <= 1;
  });
}

void appendBoxMembers(std::string& line, const cull::DBox& box) {
  appendVector(line, "\"center\": ", box.center);
  const glm::dvec3 half = cull::inspect::worldExtents(box);
  if (box.half_axes == cull::inspect::alignedBox(box.center, half).half_axes) {
    appendVector(line, ", \"half_extents\": ", half);
    return;
  }
  for (int k = 0; k < 3; ++k) appendVector(line, k == 0 ? ", \"half_axes\": [" : ", ", box.half_axes[k]);
  line += ']';
}

}  // namespace

void writeSceneJson(std::ostream& out, const scene::Scene& scene, const scene::Progress& progress,
                    const scene::Camera* first) {
  std::vector<scene::Camera> cameras = scene.cameras;
  if (first != nullptr) {
    std::erase(cameras, *first);
    cameras.insert(cameras.begin(), *first);
    // A camera that has been moved is no longer the one that its name stands for.
    if (std::ranges::count(cameras, first->name, &scene::Camera::name) > 1) cameras.front().name.clear();
  }
  out << "{\"version\": " << kJsonVersion << ",\n \"cameras\": [";
  for (const scene::Camera& camera : cameras) {
    out << (&camera == cameras.data() ? "\n  {" : ",\n  {") << cameraMembers(camera) << '}';
  }
  out << "],\n \"boxes\": [";
  const auto* corners = std::get_if<std::vector<cull::DAabb>>(&scene.boxes.values);
  writeLines(out, scene, progress, [&](std::string& line, std::size_t id) {
    line += id == 0 ? "\n  {" : ",\n  {";
    if (!scene.names[id].empty()) line += "\"name\": " + jsonString(scene.names[id]) + ", ";
    if (corners != nullptr) {
      appendVector(line, "\"min\": ", (*corners)[id].min);
      appendVector(line, ", \"max\": ", (*corners)[id].max);
    } else {
      appendBoxMembers(line, scene.boxes[id]);
    }
    line += '}';
  });
  out << "]}\n";
}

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
  writeLines(out, scene, progress, [&](std::string& line, std::size_t id) {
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
