#include "formats/scene_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/mat3x3.hpp>
#include <glm/trigonometric.hpp>
#include <utility>

#include "formats/json/camera_json.hpp"

namespace formats {

SceneBuilder::SceneBuilder(const std::string& source) {
  scene_.source = source;
  scene_.boxes.values = std::vector<cull::DAabb>();
}

std::optional<Refusal> SceneBuilder::admit(const cull::DAabb& bounds, std::string_view name) {
  if (size() == scene::kMaxSceneBoxes) {
    return Refusal{fmt::format("there are more boxes than the limit of {}", scene::kMaxSceneBoxes),
                   "Split the scene"};
  }
  if (name.size() > kMaxNameBytes) {
    return Refusal{fmt::format("the name is longer than the limit of {} bytes", kMaxNameBytes), "Shorten it"};
  }
  if (name.find('\0') != std::string_view::npos) return Refusal{"the name holds a zero byte", "Remove it"};
  for (int k = 0; k < 3; ++k) {
    if (!std::isfinite(bounds.min[k]) || !std::isfinite(bounds.max[k])) {
      return Refusal{"the box is not finite", "Give it bounds between -1e308 and 1e308"};
    }
    if (bounds.min[k] > bounds.max[k]) {
      return Refusal{fmt::format("min is above max in {} ({} > {})", "xyz"[k], bounds.min[k], bounds.max[k]),
                     "Swap the two, or remove the box if it is meant to be empty"};
    }
  }
  scene_.names.add(size(), name);
  return std::nullopt;
}

std::optional<Refusal> SceneBuilder::add(const cull::DAabb& box, std::string_view name) {
  if (auto refusal = admit(box, name)) return refusal;
  if (auto* aligned = std::get_if<std::vector<cull::DAabb>>(&scene_.boxes.values)) {
    aligned->push_back(box);
  } else {
    std::get<std::vector<cull::DBox>>(scene_.boxes.values).push_back(cull::inspect::toDBox(box));
  }
  return std::nullopt;
}

std::optional<Refusal> SceneBuilder::add(const cull::DBox& box, std::string_view name) {
  if (auto refusal = admit(cull::inspect::boundsOf(box), name)) return refusal;
  if (std::holds_alternative<std::vector<cull::DAabb>>(scene_.boxes.values)) {
    std::vector<cull::DBox> general(size());
    for (std::size_t id = 0; id < general.size(); ++id) general[id] = scene_.boxes[id];
    scene_.boxes.values = std::move(general);
  }
  std::get<std::vector<cull::DBox>>(scene_.boxes.values).push_back(box);
  return std::nullopt;
}

std::optional<Refusal> SceneBuilder::add(const scene::Camera& camera) {
  if (scene_.cameras.size() == kMaxCameras) {
    return Refusal{fmt::format("there are more cameras than the limit of {}", kMaxCameras), "Remove some"};
  }
  scene_.cameras.push_back(camera);
  return std::nullopt;
}

void SceneBuilder::warn(const std::string& warning) {
  constexpr std::size_t kMaxWarnings = 20;
  if (scene_.warnings.size() > kMaxWarnings) return;
  const bool full = scene_.warnings.size() == kMaxWarnings;
  scene_.warnings.push_back(scene_.source + ": " + (full ? "further warnings are left out." : warning));
}

scene::Scene SceneBuilder::finish() {
  if (scene_.cameras.empty()) scene_.cameras.push_back(framingCamera(scene_.boxes.bounds()));
  return std::move(scene_);
}

scene::Camera framingCamera(const cull::DAabb& bounds) {
  // Beyond this, squared lengths overflow, and no camera can be made.
  constexpr double kFarthest = 1e100;
  // The camera stands back by enough for its direction to survive the rounding of its position.
  constexpr double kLeastRelativeRadius = 1e-9;
  constexpr double kFovY = 45;
  constexpr double kMargin = 1.05;
  constexpr double kNearOverRadius = 0.01;
  constexpr double kFarOverDistance = 4;

  glm::dvec3 center(0);
  double radius = 0;
  if (bounds.min.x <= bounds.max.x) {
    const glm::dvec3 min = glm::clamp(bounds.min, -kFarthest, kFarthest);
    const glm::dvec3 max = glm::clamp(bounds.max, -kFarthest, kFarthest);
    center = (min + max) / 2.0;
    radius = glm::distance(min, max) / 2;
  }
  if (radius < 1 / kFarthest) radius = 1;
  radius = std::max(radius, kLeastRelativeRadius * glm::length(center));
  const double distance = kMargin * radius / std::sin(glm::radians(kFovY) / 2);
  return {.name = "overview",
          .lens = {.eye = center + glm::normalize(glm::dvec3(2, 2, 3)) * distance,
                   .target = center,
                   .fov_y = kFovY,
                   .aspect = kDefaultAspect,
                   .z_near = kNearOverRadius * radius,
                   .z_far = kFarOverDistance * distance}};
}

cull::DBox transformed(const cull::DBox& box, const glm::dmat4& transform) {
  const glm::dmat3 linear(transform);
  return {linear * box.center + glm::dvec3(transform[3]),
          {linear * box.half_axes[0], linear * box.half_axes[1], linear * box.half_axes[2]}};
}

}  // namespace formats
