// The geometry of the octant test for one box.
#pragma once

#include <optional>
#include <vector>

#include "cull/box.hpp"
#include "cull/frustum.hpp"

namespace tools {

struct Octant {
  /// Of each two opposed planes, the one that the box's centre is nearer to.
  std::vector<cull::Plane> outer;
  /// The planes halfway between opposed ones, with the octant inside. With no far plane there are two.
  std::vector<glm::dvec4> cuts;
  double radius = 0;           ///< Of the box's bounding sphere.
  bool sphere_inside = false;  ///< All the outer planes, so that the others can be skipped.
};

/// Nothing for a frustum that is not symmetric.
std::optional<Octant> octantOf(const cull::Frustum& frustum, const cull::DBox& box);

}  // namespace tools
