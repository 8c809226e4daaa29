#include "viewer/surroundings.hpp"

#include <algorithm>
#include <vector>

#include "scene/planet/planet.hpp"

namespace viewer {
namespace {

constexpr double kEyeHeight = 1.5;
constexpr double kCitySpeed = 40;
constexpr double kSecondsToCrossAScene = 5;
constexpr double kCeilingInSceneWidths = 3;
// Far from a scene one flies as if it reached that far, up to this many times its size.
constexpr double kFastestApproach = 50;

// A sky box, a ground plane or a stray box must not set the speed, so the outermost tenth is left out.
cull::DAabb coreOf(const scene::Boxes& boxes) {
  constexpr std::size_t kSamples = 1000;
  std::vector<cull::DAabb> sample;
  for (std::size_t id = 0; id < boxes.size(); id += boxes.size() / kSamples + 1)
    sample.push_back(cull::inspect::boundsOf(boxes[id]));
  cull::DAabb core{glm::dvec3(-1), glm::dvec3(1)};
  const std::size_t outermost = sample.size() / 10;
  for (int axis = 0; axis < 3 && !sample.empty(); ++axis) {
    std::ranges::sort(sample, {}, [&](const cull::DAabb& box) { return box.min[axis]; });
    core.min[axis] = sample[outermost].min[axis];
    std::ranges::sort(sample, {}, [&](const cull::DAabb& box) { return -box.max[axis]; });
    core.max[axis] = sample[outermost].max[axis];
  }
  return core;
}

}  // namespace

Surroundings::Surroundings(const scene::Scene& scene, const cull::DAabb& bounds)
    : kind_(scene.kind), planet_(scene.planet), core_(coreOf(scene.boxes)) {
  if (bounds.min.x <= bounds.max.x) bounds_ = bounds;
  up_ = scene.space.upward();
}

glm::dvec3 Surroundings::upAt(const glm::dvec3& point) const {
  return planet_ && point != glm::dvec3(0) ? glm::normalize(point) : up_;
}

double Surroundings::speedAt(const glm::dvec3& point) const {
  if (planet_) return std::max(planet_->heightAboveGround(point), 4.0);
  if (kind_ == scene::Scene::Kind::City) return kCitySpeed + std::abs(point.y) / 2;
  const double size = core_.min == core_.max ? 1 : glm::distance(core_.min, core_.max);
  return std::clamp(glm::distance(point, (core_.min + core_.max) / 2.0), size, kFastestApproach * size) /
         kSecondsToCrossAScene;
}

glm::dvec3 Surroundings::aboveGround(const glm::dvec3& point) const {
  if (planet_) return point + upAt(point) * std::max(kEyeHeight - planet_->heightAboveGround(point), 0.0);
  return kind_ == scene::Scene::Kind::City ? glm::dvec3(point.x, std::max(point.y, kEyeHeight), point.z)
                                           : point;
}

double Surroundings::headroomAt(const glm::dvec3& point) const {
  if (planet_) return kCeilingInSceneWidths * 2 * scene::kPlanetRadius - glm::length(point);
  if (kind_ != scene::Scene::Kind::City) return cull::inspect::kInfinity;
  return kCeilingInSceneWidths * (bounds_.max.x - bounds_.min.x) - point.y;
}

double Surroundings::rangeFrom(const glm::dvec3& point) const {
  if (planet_) {
    const double height = std::max(planet_->heightAboveGround(point), kEyeHeight);
    return std::sqrt(height * (height + 2 * scene::kPlanetRadius));
  }
  const double range = glm::length(glm::max(glm::abs(bounds_.min - point), glm::abs(bounds_.max - point)));
  return range > 0 ? range : 1;
}

}  // namespace viewer
