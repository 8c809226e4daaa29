#pragma once

#include <array>
#include <vector>

#include "cull/inspect/frustum_shape.hpp"

namespace viewer {

/// The tested volume as faces and edges in world space, cut off where it runs far beyond the scene.
struct FrustumVolume {
  std::array<std::vector<glm::dvec3>, cull::kPlaneCount> faces;
  /// Two points each, or none.
  std::array<std::vector<glm::dvec3>, cull::inspect::kFrustumEdges> edges;
  /// The ends of the edges.
  std::vector<glm::dvec3> corners;
  glm::dvec3 middle{0};
  double radius = 1;
};

/// `range` is how far from the camera there is anything to see.
FrustumVolume volumeOf(const cull::Frustum& frustum, double range);

}  // namespace viewer
