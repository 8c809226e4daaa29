#include "viewer/navigation.hpp"

#include <algorithm>
#include <glm/gtc/quaternion.hpp>

namespace viewer {
namespace {

constexpr double kFastFactor = 5;
constexpr double kObserverFov = 50;
constexpr double kSmallScene = 3;
// In widths of the scene.
constexpr double kFarthestZoom = 1000;
constexpr double kSteepestPitch = 89;
// Of the distance to what an observer looks at.
constexpr double kObserverNear = 2e-4;

struct Basis {
  glm::dvec3 forward;
  glm::dvec3 right;
  glm::dvec3 up;
};

Basis basisOf(const cull::Camera& camera) {
  const glm::dvec3 forward = glm::normalize(camera.target - camera.eye);
  const glm::dvec3 right = glm::normalize(glm::cross(forward, camera.up));
  return {forward, right, glm::cross(right, forward)};
}

// Where a camera faces, along the ground. Looking straight down, that is the top of its picture.
Basis levelBasis(const cull::Camera& camera, const glm::dvec3& up) {
  const Basis basis = basisOf(camera);
  const glm::dvec3 heading = std::abs(glm::dot(basis.forward, up)) < 0.99 ? basis.forward : basis.up;
  const glm::dvec3 right = glm::normalize(glm::cross(heading, up));
  return {glm::cross(up, right), right, up};
}

cull::Camera observerAt(const glm::dvec3& eye, const glm::dvec3& target, const glm::dvec3& up) {
  return {.eye = eye,
          .target = target,
          .up = up,
          .fov_y = kObserverFov,
          .z_near = kObserverNear * glm::distance(eye, target)};
}

// The frustum's corners and, for a scene that is not much larger, the scene's.
std::vector<glm::dvec3> cornersToShow(const FrustumVolume& volume, const Surroundings& surroundings) {
  std::vector<glm::dvec3> corners = volume.corners;
  if (!surroundings.isEndless() && surroundings.rangeFrom(volume.middle) < kSmallScene * volume.radius) {
    for (int corner = 0; corner < 8; ++corner)
      corners.push_back(cull::inspect::cornerOf(cull::inspect::toDBox(surroundings.bounds()), corner));
  }
  return corners;
}

// As much of `wanted` as leaves the view short of straight up or down.
double pitchWithin(double wanted, const glm::dvec3& forward, const glm::dvec3& up) {
  const double pitch = std::asin(std::clamp(glm::dot(forward, up), -1.0, 1.0));
  const double limit = std::max(glm::radians(kSteepestPitch), std::abs(pitch));
  return std::clamp(pitch + wanted, -limit, limit) - pitch;
}

}  // namespace

void fly(cull::Camera& camera, const Motion& motion, double seconds, const Surroundings& surroundings) {
  const Basis basis = basisOf(camera);
  const glm::dvec3 old_up = surroundings.upAt(camera.eye);
  const double step = seconds * surroundings.speedAt(camera.eye) * (motion.fast ? kFastFactor : 1);
  // A target far enough away that rounding at the eye's magnitude does not turn the view.
  const double reach = std::max(glm::distance(camera.eye, camera.target), 1e-3 * glm::length(camera.eye));
  if (motion.move != glm::dvec3(0)) {
    const glm::dvec3 way =
        basis.right * motion.move.x + old_up * motion.move.y + basis.forward * motion.move.z;
    const glm::dvec3 next = surroundings.aboveGround(camera.eye + way * step);
    // A camera that starts above the ceiling may stay there.
    const double excess = std::min(surroundings.headroomAt(camera.eye), 0.0) - surroundings.headroomAt(next);
    camera.eye = next - surroundings.upAt(next) * std::max(excess, 0.0);
  }

  // On a planet the view leans with the ground beneath it.
  const glm::dquat turn = glm::dquat(old_up, surroundings.upAt(camera.eye)) *
                          glm::angleAxis(-motion.turn.x, old_up) *
                          glm::angleAxis(pitchWithin(motion.turn.y, basis.forward, old_up), basis.right);
  camera.target = camera.eye + turn * basis.forward * reach;
  camera.up = turn * basis.up;
}

void swing(cull::Camera& camera, const glm::dvec3& pivot, glm::dvec2 radians,
           const Surroundings& surroundings) {
  const Basis basis = basisOf(camera);
  const glm::dvec3 up = surroundings.upAt(pivot);
  glm::dquat turn = glm::angleAxis(-radians.x, up);
  const glm::dquat tilted = turn * glm::angleAxis(pitchWithin(radians.y, basis.forward, up), basis.right);
  if (const glm::dvec3 eye = pivot + tilted * (camera.eye - pivot); surroundings.aboveGround(eye) == eye)
    turn = tilted;
  camera.eye = pivot + turn * (camera.eye - pivot);
  camera.target = pivot + turn * (camera.target - pivot);
  camera.up = turn * basis.up;
}

void carry(cull::Camera& camera, const glm::dvec3& offset, const Surroundings& surroundings) {
  const glm::dvec3 eye = surroundings.aboveGround(camera.eye + offset);
  camera.target += eye - camera.eye;
  camera.eye = eye;
}

void approach(cull::Camera& camera, const glm::dvec3& point, double factor,
              const Surroundings& surroundings) {
  const double distance = factor * glm::distance(camera.eye, point);
  const glm::dvec3 offset = (camera.eye - point) * (factor - 1);
  const double width = glm::distance(surroundings.bounds().min, surroundings.bounds().max);
  if (factor > 1 ? distance > kFarthestZoom * std::max(width, 1.0) ||
                       surroundings.headroomAt(camera.eye + offset) < 0
                 : distance < cull::inspect::kHalfDigits * (width + glm::length(point)))
    return;
  carry(camera, offset, surroundings);
  camera.z_near = kObserverNear * distance;
}

cull::Camera stepBack(const cull::Camera& camera, const FrustumVolume& volume,
                      const Surroundings& surroundings) {
  const Basis level = levelBasis(camera, surroundings.upAt(camera.eye));
  const double step = std::min(0.25 * volume.radius, 4 * surroundings.speedAt(camera.eye));
  return observerAt(camera.eye + (level.up * 0.6 - level.forward + level.right * 0.2) * step,
                    camera.eye + basisOf(camera).forward * (0.7 * step), level.up);
}

cull::Camera frameFrustum(const cull::Camera& camera, const FrustumVolume& volume,
                          const Surroundings& surroundings, double aspect) {
  const Basis level = levelBasis(camera, surroundings.upAt(camera.eye));
  const glm::dvec3 away = glm::normalize(level.up * 0.8 - level.forward * 0.85 + level.right * 0.45);
  const Basis basis = basisOf(observerAt(away, glm::dvec3(0), level.up));
  const double slope = 0.92 * std::tan(glm::radians(kObserverFov) / 2);
  double distance = 0.1 * volume.radius;
  for (const glm::dvec3& corner : cornersToShow(volume, surroundings)) {
    const glm::dvec3 offset = corner - volume.middle;
    const double aside =
        std::max(std::abs(glm::dot(offset, basis.right)) / aspect, std::abs(glm::dot(offset, basis.up)));
    distance = std::max(distance, glm::dot(offset, away) + aside / slope);
  }
  return observerAt(volume.middle + away * distance, volume.middle, level.up);
}

cull::Camera frameBox(const tools::Explanation& explanation, const cull::Camera& camera,
                      const Surroundings& surroundings) {
  const cull::DBox& box = explanation.box;
  const Basis level = levelBasis(camera, surroundings.upAt(box.center));
  glm::dvec3 normal = level.right;
  if (const std::optional<std::size_t> key = explanation.keyStep()) {
    const tools::ExplainedStep& step = explanation.steps[*key];
    if (step.plane) normal = step.plane->normal;
    if (const auto* plane = std::get_if<cull::inspect::PlaneStep>(&step.step))
      normal = explanation.rowOf(plane->plane)->normal;
  }
  // Along the plane, level, and on the culling camera's side of the box; then a little outside and above.
  glm::dvec3 along = glm::cross(normal, level.up);
  along = glm::length(along) > 0.1 ? glm::normalize(along) : level.right;
  if (glm::dot(along, camera.eye - box.center) < 0) along = -along;
  glm::dvec3 away = glm::normalize(along - normal * 0.2 + level.up * 0.55);
  // A box that passes two planes and still misses is best seen along the edge where they meet.
  std::vector<glm::dvec3> straddled;
  for (const tools::PlaneRow& row : explanation.planes) {
    if (row.n_distance < 0 && row.p_distance >= 0) straddled.push_back(row.normal);
  }
  if (explanation.truth == cull::Verdict::Outside && straddled.size() == 2 &&
      glm::length(glm::cross(straddled[0], straddled[1])) > 0.1) {
    const glm::dvec3 edge = glm::normalize(glm::cross(straddled[0], straddled[1]));
    away = glm::normalize((glm::dot(edge, away) < 0 ? -edge : edge) + away * 0.3);
    if (std::abs(glm::dot(away, level.up)) > 0.99) away = glm::normalize(away - level.forward * 0.2);
  }
  const double size =
      std::max(glm::length(cull::inspect::worldExtents(box)), 1e-3 * glm::distance(camera.eye, box.center));
  return observerAt(surroundings.aboveGround(box.center + away * (size > 0 ? 4.6 * size : 1)), box.center,
                    level.up);
}

cull::Camera overviewOf(const cull::Camera& camera, const FrustumVolume& volume,
                        const Surroundings& surroundings, double aspect) {
  const Basis level = levelBasis(camera, surroundings.upAt(camera.eye));
  const glm::dmat3 axes(level.right, level.forward, level.up);
  cull::DAabb bounds{glm::dvec3(0), glm::dvec3(0)};
  for (const glm::dvec3& corner : cornersToShow(volume, surroundings)) {
    const glm::dvec3 local = (corner - camera.eye) * axes;
    cull::inspect::grow(bounds, {local, local});
  }
  const glm::dvec3 size = bounds.max - bounds.min;
  const glm::dvec3 middle = camera.eye + axes * ((bounds.min + bounds.max) / 2.0);
  const double height = 1.25 * std::max({size.y, size.x / aspect, 1e-3 * volume.radius});
  const double depth = size.z + height + 2 * surroundings.rangeFrom(camera.eye);
  return {.eye = middle + level.up * depth,
          .target = middle,
          .up = level.forward,
          .aspect = aspect,
          .z_near = 0,
          .z_far = 2 * depth,
          .ortho_height = height};
}

cull::Camera inPerspective(const cull::Camera& camera) {
  const double distance = camera.ortho_height / 2 / std::tan(glm::radians(kObserverFov) / 2);
  return observerAt(camera.target - basisOf(camera).forward * distance, camera.target, camera.up);
}

cull::Camera blend(const cull::Camera& from, const cull::Camera& to, double t) {
  if (t >= 1) return to;
  const double eased = t * t * (3 - 2 * t);
  const auto rotationOf = [](const cull::Camera& camera) {
    const Basis basis = basisOf(camera);
    return glm::quat_cast(glm::dmat3(basis.right, basis.up, -basis.forward));
  };
  const glm::dquat rotation = glm::slerp(rotationOf(from), rotationOf(to), eased);
  cull::Camera camera = to;
  camera.eye = glm::mix(from.eye, to.eye, eased);
  camera.target = camera.eye + rotation * glm::dvec3(0, 0, -glm::distance(to.eye, to.target));
  camera.up = rotation * glm::dvec3(0, 1, 0);
  camera.fov_y = std::lerp(from.fov_y, to.fov_y, eased);
  return camera;
}

}  // namespace viewer
