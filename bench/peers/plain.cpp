#include "peers/peers.hpp"
#include "peers/planes.hpp"

namespace bench {
namespace {

bool keeps(const std::array<glm::vec4, 6>& planes, const cull::Aabb& box) {
  for (const glm::vec4& p : planes) {
    if (p.x * (p.x > 0 ? box.max.x : box.min.x) + p.y * (p.y > 0 ? box.max.y : box.min.y) +
            p.z * (p.z > 0 ? box.max.z : box.min.z) + p.w <
        0) {
      return false;
    }
  }
  return true;
}

}  // namespace

bool plainTest(const std::array<glm::vec4, 6>& planes, const cull::Aabb& box) { return keeps(planes, box); }

std::size_t plainLoop(std::array<glm::vec4, 6> planes, std::span<const cull::Aabb> boxes,
                      std::span<std::uint32_t> ids) {
  std::size_t kept = 0;
  for (std::uint32_t id = 0; id < boxes.size(); ++id) {
    if (keeps(planes, boxes[id])) ids[kept++] = id;
  }
  return kept;
}

Culler makePlain(std::span<const cull::Aabb> boxes) {
  return [boxes](const glm::mat4& view_projection, std::span<std::uint32_t> ids) {
    return plainLoop(planesOf(view_projection), boxes, ids);
  };
}

}  // namespace bench
