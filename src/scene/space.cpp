#include "scene/space.hpp"

#include <cmath>

#include "scene/camera.hpp"

namespace scene {

Space spaceSeenBy(const Camera& camera, Space space) {
  // Logs print as few as four decimals.
  constexpr double kLevel = 2e-3;
  if (space.up_is_known) return space;
  const cull::Camera lens = camera.nearestLens();
  const glm::dvec3 right = glm::normalize(glm::cross(lens.target - lens.eye, lens.up));
  // A camera is level when its right is square to up. If that holds of both axes, its own up decides.
  const bool level_under_y = std::abs(right.y) < kLevel;
  const bool level_under_z = std::abs(right.z) < kLevel;
  const bool may_mean_z = camera.matrix || lens.up.y == 0;
  if (level_under_z && (!level_under_y || (may_mean_z && lens.up.z > std::abs(lens.up.y))))
    space.up = UpAxis::Z;
  return space;
}

}  // namespace scene
