#include "formats/builder/framing.hpp"

#include <algorithm>
#include <cmath>
#include <glm/mat3x3.hpp>
#include <glm/trigonometric.hpp>

#include "cull/inspect/frustum_shape.hpp"

namespace formats {
namespace {

// Slides the camera, without turning it, until the boxes nearly touch two opposite sides of its view.
void moveClose(cull::Camera& lens, const scene::Boxes& boxes, double radius) {
  constexpr double kFilled = 0.92;
  constexpr double kFarOverRadius = 2.5;
  constexpr double kLeastGapOverRadius = 0.1;
  const glm::dvec3 back = glm::normalize(lens.eye - lens.target);
  const glm::dvec3 right = glm::normalize(glm::cross(lens.up, back));
  const glm::dmat3 axes(right, glm::cross(back, right), back);
  const glm::dvec2 slope = kFilled * std::tan(glm::radians(lens.fov_y) / 2) * glm::dvec2(lens.aspect, 1);
  // Where the side planes that touch the boxes cross the plane through the target.
  glm::dvec2 low(cull::inspect::kInfinity);
  glm::dvec2 high(-cull::inspect::kInfinity);
  double nearest = 0;
  for (std::size_t id = 0; id < boxes.size(); ++id) {
    const cull::DBox box = boxes[id];
    for (int corner = 0; corner < 8; ++corner) {
      const glm::dvec3 point = (cull::inspect::cornerOf(box, corner) - lens.target) * axes;
      low = glm::min(low, glm::dvec2(point) - slope * point.z);
      high = glm::max(high, glm::dvec2(point) + slope * point.z);
      nearest = std::max(nearest, point.z);
    }
  }
  const glm::dvec2 distances = (high - low) / (2.0 * slope);
  cull::Camera close = lens;
  close.target += axes * glm::dvec3((low + high) / 2.0, 0);
  close.eye =
      close.target + back * std::max({distances.x, distances.y, nearest + kLeastGapOverRadius * radius});
  close.z_far = glm::distance(close.eye, close.target) + kFarOverRadius * radius;
  if (cull::Frustum::fromCamera(close).valid()) lens = close;
}

// Sees the sphere round what lies within `farthest` of the origin.
cull::Camera wideCamera(const cull::DAabb& bounds, const scene::Space& space, double farthest) {
  // The camera stands back by enough for its direction to survive the rounding of its position.
  constexpr double kLeastRelativeRadius = 1e-9;
  constexpr double kFovY = 45;
  constexpr double kMargin = 1.05;
  constexpr double kNearOverRadius = 0.01;
  constexpr double kFarOverDistance = 4;

  glm::dvec3 center(0);
  double radius = 0;
  if (bounds.min.x <= bounds.max.x) {
    const glm::dvec3 min = glm::clamp(bounds.min, -farthest, farthest);
    const glm::dvec3 max = glm::clamp(bounds.max, -farthest, farthest);
    center = (min + max) / 2.0;
    radius = glm::distance(min, max) / 2;
  }
  if (radius < 1 / farthest) radius = 1;
  radius = std::max(radius, kLeastRelativeRadius * glm::length(center));
  const double distance = kMargin * radius / std::sin(glm::radians(kFovY) / 2);
  return {.eye = center + glm::normalize(space.fromYUp() * glm::dvec3(2, 2, 3)) * distance,
          .target = center,
          .up = space.upward(),
          .fov_y = kFovY,
          .aspect = kDefaultAspect,
          .z_near = kNearOverRadius * radius,
          .z_far = kFarOverDistance * distance};
}

}  // namespace

scene::Camera framingCamera(const scene::Boxes& boxes, const scene::Space& space, Framing framing) {
  const cull::DAabb bounds = boxes.bounds();
  // Products of lengths overflow for the vastest scenes, of which the camera then sees the middle.
  scene::Camera camera = {.name = kFramingCameraName};
  for (const double farthest : {1e100, 1e70, 1e50, 1e30}) {
    camera.lens = wideCamera(bounds, space, farthest);
    const cull::Frustum frustum = camera.frustum();
    if (frustum.valid() && !cull::inspect::shapeOf(frustum).empty) break;
  }
  if (framing == Framing::Close) moveClose(camera.lens, boxes, glm::distance(bounds.min, bounds.max) / 2);
  return camera;
}

}  // namespace formats
