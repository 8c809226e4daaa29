#pragma once

#include <optional>

#include "cull/frustum.hpp"
#include "scene/scene.hpp"

namespace world {

/// What a planet hides: all that is in the shadow of a sphere which lies wholly under its terrain.
class Horizon {
 public:
  /// For the tiles of `scene`. Nothing if the camera is underground, or its near plane may cut the ground.
  static std::optional<Horizon> of(const scene::Scene& scene, const cull::Frustum& frustum);

  /// The shadow is convex, so a box is in it if its corners are.
  [[nodiscard]] bool hides(const cull::DBox& box) const;

 private:
  [[nodiscard]] bool hides(const glm::dvec3& point) const;

  double radius_ = 0;
  glm::dvec3 eye_{0};
  std::optional<glm::dvec3> direction_;  // Of every ray, in a parallel view.
};

}  // namespace world
