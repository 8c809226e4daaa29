#include <cglm/cglm.h>

#include <cstring>
#include <vector>

#include "peers/peers.hpp"

namespace bench {

Culler makeCglm(std::span<const cull::Aabb> boxes) {
  struct Bounds {
    vec3 corners[2];
  };
  static_assert(sizeof(Bounds) == sizeof(cull::Aabb));
  std::vector<Bounds> bounds(boxes.size());
  std::memcpy(bounds.data(), boxes.data(), boxes.size_bytes());
  return
      [bounds = std::move(bounds)](const glm::mat4& view_projection, std::span<std::uint32_t> ids) mutable {
        mat4 matrix;
        std::memcpy(matrix, &view_projection, sizeof matrix);
        vec4 planes[6];
        glm_frustum_planes(matrix, planes);
        std::size_t kept = 0;
        std::uint32_t id = 0;
        for (Bounds& box : bounds) {
          if (glm_aabb_frustum(box.corners, planes)) ids[kept++] = id;
          ++id;
        }
        return kept;
      };
}

}  // namespace bench
