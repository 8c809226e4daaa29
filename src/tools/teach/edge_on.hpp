// Seen along a plane, a box's test against it is a flat diagram that loses nothing.
#pragma once

#include <optional>
#include <vector>

#include "tools/explain/explain.hpp"

namespace tools {

struct EdgeOn {
  /// None for a mix of planes, or for a plane that touches the frustum square to an axis.
  std::optional<cull::Plane> plane;
  glm::dvec3 normal{0};  ///< Unit, toward the frustum.
  glm::dvec3 sight{0};   ///< Unit, in the plane. As many of the planes that matter as can be are edge-on too.
  double d = 0;          ///< The centre's distance.
  double r = 0;          ///< The radius along the normal, or the sphere's.
};

/// For `plane` if it is given, or else for `step`. A step with no plane of its own, such as a stage of Hoff's
/// test, gets the plane that comes closest to culling the box. Nothing if the frustum has no planes.
std::optional<EdgeOn> edgeOn(const Explanation& explanation, std::optional<std::size_t> step,
                             std::optional<cull::Plane> plane = std::nullopt);

/// The planes that have a part of the box on each side, whether or not they were tested.
std::vector<PlaneRow> straddledPlanes(const Explanation& explanation);

}  // namespace tools
