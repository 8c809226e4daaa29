#include <fmt/format.h>

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>

#include "formats/json/camera_json.hpp"
#include "formats/json/json_lists.hpp"
#include "formats/json/scene_json.hpp"
#include "formats/text/text.hpp"
#include "formats/text/write_lines.hpp"

namespace formats {
namespace {

void appendVector(std::string& line, std::string_view before, const glm::dvec3& vector) {
  line += before;
  appendNumbers(line, {glm::value_ptr(vector), 3});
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

void appendGeometry(std::string& line, const scene::Scene& scene, std::size_t id) {
  // A sphere lies in the box's own space, and an audit of the engine's verdicts needs that space too.
  const bool own_space = !scene.spheres.empty() || !scene.kept.empty();
  if (const auto placement = own_space ? scene.placements[id] : std::nullopt) {
    appendBoxMembers(line, placement->local);
    line += ", \"transform\": ";
    appendNumbers(line, {glm::value_ptr(placement->transform), 16});
  } else if (const auto* corners = std::get_if<std::vector<cull::DAabb>>(&scene.boxes.values)) {
    appendVector(line, "\"min\": ", (*corners)[id].min);
    appendVector(line, ", \"max\": ", (*corners)[id].max);
  } else {
    appendBoxMembers(line, scene.boxes[id]);
  }
  if (const auto sphere = scene.spheres[id]) {
    appendVector(line, R"(, "sphere": {"center": )", sphere->center);
    line += ", \"radius\": ";
    appendNumber(line, sphere->radius);
    line += '}';
  }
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
  out << "{\"version\": " << kJsonVersion;
  const scene::Space& space = scene.space;
  if (space.up_is_known && space.up != scene::UpAxis::Y)
    out << ", \"up_axis\": " << jsonString(space.upName());
  if (space.unit != scene::Unit::Metre) out << ", \"units\": " << jsonString(space.unitName());
  out << ",\n \"cameras\": [";
  for (const scene::Camera& camera : cameras) {
    out << (&camera == cameras.data() ? "\n  {" : ",\n  {") << cameraMembers(camera) << '}';
  }
  out << "],\n \"boxes\": [";
  writeLines(out, scene.boxes.size(), progress, [&](std::string& line, std::size_t id) {
    line += id == 0 ? "\n  {" : ",\n  {";
    if (!scene.names[id].empty()) line += "\"name\": " + jsonString(scene.names[id]) + ", ";
    appendGeometry(line, scene, id);
    if (scene.isSolid(id)) line += ", \"solid\": true";
    if (const auto kept = scene.kept[id]) line += fmt::format(", \"kept\": {}", *kept);
    line += '}';
  });
  out << "]}\n";
}

}  // namespace formats
