#include <osg/Polytope>
#include <vector>

#include "peers/peers.hpp"
#include "peers/planes.hpp"

namespace bench {

Culler makeOsg(std::span<const cull::Aabb> boxes) {
  std::vector<osg::BoundingBox> bounds;
  bounds.reserve(boxes.size());
  for (const auto& [min, max] : boxes) bounds.emplace_back(min.x, min.y, min.z, max.x, max.y, max.z);
  return [bounds = std::move(bounds), polytope = osg::Polytope()](const glm::mat4& view_projection,
                                                                  std::span<std::uint32_t> ids) mutable {
    polytope.clear();
    for (const glm::vec4& p : planesOf(view_projection)) polytope.add(osg::Plane(p.x, p.y, p.z, p.w));
    std::size_t kept = 0;
    std::uint32_t id = 0;
    for (const osg::BoundingBox& box : bounds) {
      if (polytope.contains(box)) ids[kept++] = id;
      ++id;
    }
    return kept;
  };
}

}  // namespace bench
