#pragma once

#include "scene/scene.hpp"

namespace viewer {

/// What flying and framing need to know of a scene: its size, and which way is up.
class Surroundings {
 public:
  Surroundings() = default;
  Surroundings(const scene::Scene& scene, const cull::DAabb& bounds);

  [[nodiscard]] glm::dvec3 upAt(const glm::dvec3& point) const;
  /// Metres a second.
  [[nodiscard]] double speedAt(const glm::dvec3& point) const;
  /// The point, or the nearest one above it where a camera may be.
  [[nodiscard]] glm::dvec3 aboveGround(const glm::dvec3& point) const;
  /// How much higher one may fly. Speed follows height, so with no ceiling a held key would lose the scene.
  [[nodiscard]] double headroomAt(const glm::dvec3& point) const;
  /// How far from `point` there is anything to see.
  [[nodiscard]] double rangeFrom(const glm::dvec3& point) const;

  /// The city and the planet, whose edges are of no interest.
  [[nodiscard]] bool isEndless() const { return planet_ || kind_ == scene::Scene::Kind::City; }
  [[nodiscard]] const cull::DAabb& bounds() const { return bounds_; }

 private:
  scene::Scene::Kind kind_ = scene::Scene::Kind::File;
  std::shared_ptr<scene::Planet> planet_;
  cull::DAabb bounds_{glm::dvec3(-1), glm::dvec3(1)};
  cull::DAabb core_;  // Where most of the boxes are.
  glm::dvec3 up_{0, 1, 0};
};

}  // namespace viewer
