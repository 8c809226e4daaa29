#include "tools/teach/octant.hpp"

#include <algorithm>

#include "cull/inspect/box_math.hpp"
#include "cull/inspect/frustum_shape.hpp"

namespace tools {

std::optional<Octant> octantOf(const cull::Frustum& frustum, const cull::DBox& box) {
  if (!cull::inspect::shapeOf(frustum).symmetric) return std::nullopt;
  Octant octant{.sphere_inside = true};
  for (int corner = 0; corner < 4; ++corner)
    octant.radius = std::max(octant.radius, glm::distance(cull::inspect::cornerOf(box, corner), box.center));
  const glm::dvec4 center(box.center, 1);
  for (const auto& pair : cull::inspect::kOpposedPlanes) {
    const glm::dvec4 toward_low = frustum.plane(pair[1]) - frustum.plane(pair[0]);
    const bool low = !frustum.has(pair[1]) || glm::dot(toward_low, center) > 0;
    octant.outer.push_back(pair[low ? 0 : 1]);
    if (frustum.has(pair[1])) octant.cuts.push_back(low ? toward_low : -toward_low);
    if (glm::dot(frustum.plane(octant.outer.back()), center) < octant.radius) octant.sphere_inside = false;
  }
  return octant;
}

}  // namespace tools
