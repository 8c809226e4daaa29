#include "tools/teach/depths.hpp"

#include <glm/gtc/matrix_access.hpp>

#include "cull/inspect/frustum_shape.hpp"

namespace tools {

std::vector<double> DepthScale::marks(double distance) const {
  std::vector<double> distances = {z_near};
  for (const double share : {0.25, 0.5, 1.0}) {
    if (share * distance > z_near && share * distance < z_far) distances.push_back(share * distance);
  }
  distances.push_back(z_far);
  return distances;
}

DepthScale depthScaleOf(const scene::Camera& camera) {
  const cull::Camera lens = camera.nearestLens();
  const cull::inspect::LocalFrustum local = cull::inspect::localFrustum(camera.frustum());
  DepthScale scale{.matrix = camera.matrix ? camera.matrix->view_projection : local.clip,
                   .own_matrix = camera.matrix.has_value(),
                   .orthographic = lens.ortho_height > 0,
                   .origin = lens.eye,
                   .forward = glm::normalize(lens.target - lens.eye),
                   .z_near = lens.z_near,
                   .z_far = lens.z_far};
  const glm::dvec4 start(camera.matrix ? lens.eye : lens.eye - local.origin, 1);
  const glm::dvec4 step(scale.forward, 0);
  const glm::dvec4 z = glm::row(scale.matrix, 2);
  const glm::dvec4 w = glm::row(scale.matrix, 3);
  // In perspective w is 0 at the eye, and otherwise it is the same everywhere.
  const glm::dvec4& steady = scale.orthographic ? start : step;
  const glm::dvec4& varying = scale.orthographic ? step : start;
  scale.constant = glm::dot(z, steady) / glm::dot(w, steady) + 0.0;
  scale.factor = glm::dot(z, varying) / glm::dot(w, steady);
  return scale;
}

}  // namespace tools
