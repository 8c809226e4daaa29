// What a camera's matrix makes of distance.
#pragma once

#include <vector>

#include "scene/camera.hpp"

namespace tools {

/// Depth along the view axis: `constant + factor / distance`, or `x distance` for an orthographic camera.
struct DepthScale {
  /// The camera's own. For one that is given by its parameters, the library's: reversed, from the eye.
  glm::dmat4 matrix{1};
  bool own_matrix = false;
  bool orthographic = false;
  glm::dvec3 origin{0};
  glm::dvec3 forward{0};
  double z_near = 0;
  double z_far = 0;  ///< May be infinite.
  double constant = 0;
  double factor = 0;

  [[nodiscard]] double depthAt(double distance) const {
    return constant + (orthographic ? factor * distance : factor / distance);
  }
  /// Distances worth marking: the near plane, a quarter, a half and all of `distance`, and the far plane.
  [[nodiscard]] std::vector<double> marks(double distance) const;
};

DepthScale depthScaleOf(const scene::Camera& camera);

}  // namespace tools
