#include "viewer/editor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/trigonometric.hpp>

#include "cull/inspect/box_math.hpp"
#include "viewer/cameras.hpp"
#include "viewer/live_world.hpp"
#include "viewer/messages.hpp"
#include "viewer/selection.hpp"
#include "world/pick.hpp"

namespace viewer {

std::string_view Editor::whyFixed() const {
  return live_.scene().planet ? "The planet's tiles follow the camera, so none can be added or deleted." : "";
}

void Editor::addBox() {
  constexpr double kShareOfTheWay = 0.9;
  constexpr double kShareOfTheView = 0.1;
  if (!whyFixed().empty()) return messages_.say(std::string(whyFixed()));
  const cull::Camera lens =
      cameras_.frozen && !cameras_.swapped ? cameras_.observer : cameras_.camera.nearestLens();
  const world::Ray ray{lens.eye, glm::normalize(lens.target - lens.eye)};
  double depth = std::min(lens.z_far, live_.surroundings().rangeFrom(lens.eye)) / 2;
  if (const std::optional<std::uint32_t> id = world::pick(live_.world(), ray))
    depth = std::min(lens.z_far, world::distanceTo(ray, live_.scene().boxes[*id]).value_or(depth));
  depth = std::lerp(lens.z_near, std::max(depth, 2 * lens.z_near), kShareOfTheWay);
  const double half_view =
      lens.ortho_height > 0 ? lens.ortho_height / 2 : depth * std::tan(glm::radians(lens.fov_y) / 2);
  const glm::dvec3 center = live_.surroundings().aboveGround(ray.origin + ray.direction * depth);
  selection_.select(live_.add(cull::inspect::alignedBox(center, glm::dvec3(kShareOfTheView * half_view))));
}

void Editor::deleteSelected() {
  if (!whyFixed().empty()) return messages_.say(std::string(whyFixed()));
  const std::optional<std::uint32_t> id = selection_.id();
  if (!id) return messages_.say("Click a box first.");
  live_.remove(*id);
  selection_.select(std::nullopt);
  messages_.say(fmt::format("Deleted box {}. Ctrl+Z brings it back.", *id));
}

void Editor::undo() {
  const std::optional<std::uint32_t> id = live_.undo();
  id ? selection_.select(id) : messages_.say("There is no edit to undo.");
}

void Editor::redo() {
  const std::optional<std::uint32_t> id = live_.redo();
  id ? selection_.select(id) : messages_.say("There is no edit to redo.");
}

}  // namespace viewer
