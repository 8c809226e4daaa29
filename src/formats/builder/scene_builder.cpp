#include "formats/builder/scene_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace formats {

SceneBuilder::SceneBuilder(const std::string& source, const ReadOptions& options) : options_(options) {
  scene_.source = source;
  scene_.boxes.values = std::vector<cull::DAabb>();
}

std::optional<Refusal> SceneBuilder::add(const BoxParts& parts) {
  const std::size_t id = size();
  if (id == scene::kMaxSceneBoxes) {
    return Refusal{fmt::format("there are more boxes than the limit of {}", scene::kMaxSceneBoxes),
                   "Split the scene"};
  }
  if (parts.name.size() > kMaxNameBytes) {
    return Refusal{fmt::format("the name is longer than the limit of {} bytes", kMaxNameBytes), "Shorten it"};
  }
  if (parts.name.find('\0') != std::string_view::npos)
    return Refusal{"the name holds a zero byte", "Remove it"};
  const std::variant<BoxShape, Refusal> result = shapeOf(parts);
  if (const auto* refusal = std::get_if<Refusal>(&result)) return *refusal;
  const auto& shape = std::get<BoxShape>(result);

  std::variant<cull::DAabb, cull::DBox> box = shape.local;
  std::optional<scene::Placement> placement;
  if (shape.transform) {
    placement = {std::visit([](const auto& local) { return cull::inspect::toDBox(local); }, box),
                 *shape.transform};
    box = placement->inWorld();
  }
  const cull::DAabb bounds = std::visit([](const auto& any) { return cull::inspect::boundsOf(any); }, box);
  for (int k = 0; k < 3; ++k) {
    if (!std::isfinite(bounds.min[k]) || !std::isfinite(bounds.max[k]))
      return Refusal{"the box is not finite", "Give it bounds between -1e308 and 1e308"};
  }
  std::visit([this](const auto& any) { append(any); }, box);
  scene_.names.add(id, parts.name);
  if (placement) scene_.placements.set(id, *placement);
  if (shape.sphere) scene_.spheres.set(id, *shape.sphere);
  if (parts.solid) scene_.solid.set(id, *parts.solid);
  if (parts.kept) scene_.kept.set(id, *parts.kept);
  return std::nullopt;
}

void SceneBuilder::append(const cull::DAabb& box) {
  if (auto* aligned = std::get_if<std::vector<cull::DAabb>>(&scene_.boxes.values)) {
    aligned->push_back(box);
  } else {
    append(cull::inspect::toDBox(box));
  }
}

void SceneBuilder::append(const cull::DBox& box) {
  if (std::holds_alternative<std::vector<cull::DAabb>>(scene_.boxes.values)) {
    std::vector<cull::DBox> general(size());
    for (std::size_t id = 0; id < general.size(); ++id) general[id] = scene_.boxes[id];
    scene_.boxes.values = std::move(general);
  }
  std::get<std::vector<cull::DBox>>(scene_.boxes.values).push_back(box);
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

void SceneBuilder::warnOnce(const std::string& warning) {
  const auto says_it = [&](const std::string& given) { return given.ends_with(warning); };
  if (std::ranges::none_of(scene_.warnings, says_it)) warn(warning);
}

void SceneBuilder::stateUp(scene::UpAxis up) {
  scene_.space.up = up;
  scene_.space.up_is_known = true;
}

scene::Scene SceneBuilder::finish(Framing framing) {
  if (options_.up) stateUp(*options_.up);
  if (options_.unit) stateUnit(*options_.unit);
  if (!scene_.cameras.empty()) scene_.space = scene::spaceSeenBy(scene_.cameras.front(), scene_.space);
  if (scene_.cameras.empty()) scene_.cameras.push_back(framingCamera(scene_.boxes, scene_.space, framing));
  return std::move(scene_);
}

}  // namespace formats
