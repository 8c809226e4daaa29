#include "scene/tour.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <glm/common.hpp>

namespace scene {

Camera Tour::at(double time) const {
  assert(!keys.empty());
  const auto next =
      std::upper_bound(keys.begin(), keys.end(), time, [](double t, const Key& key) { return t < key.time; });
  if (next == keys.begin()) return keys.front().camera;
  const Key& last = *(next - 1);
  if (next == keys.end() || time == last.time || last.camera.matrix || next->camera.matrix)
    return last.camera;

  const double t = (time - last.time) / (next->time - last.time);
  const cull::Camera& to = next->camera.lens;
  Camera camera = last.camera;
  cull::Camera& lens = camera.lens;
  lens.eye = glm::mix(lens.eye, to.eye, t);
  lens.target = glm::mix(lens.target, to.target, t);
  lens.up = glm::mix(lens.up, to.up, t);
  lens.fov_y = std::lerp(lens.fov_y, to.fov_y, t);
  lens.z_near = std::lerp(lens.z_near, to.z_near, t);
  if (std::isfinite(lens.z_far) && std::isfinite(to.z_far)) lens.z_far = std::lerp(lens.z_far, to.z_far, t);
  // Halfway between opposite cameras there is no view direction.
  return camera.frustum().valid() ? camera : last.camera;
}

std::vector<Camera> Tour::sample(int count) const {
  std::vector<Camera> cameras;
  cameras.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i) cameras.push_back(at(duration() * i / std::max(count - 1, 1)));
  return cameras;
}

}  // namespace scene
