#include <algorithm>
#include <bit>
#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <memory>
#include <vector>

#include "peers/peers.hpp"
#include "peers/planes.hpp"

namespace bench {
namespace {

class Bvh {
 public:
  explicit Bvh(std::span<const cull::Aabb> boxes) {
    std::vector<Item> items;
    items.reserve(boxes.size());
    for (const cull::Aabb& box : boxes)
      items.push_back({boundsOf(box), static_cast<std::uint32_t>(items.size())});
    nodes_.resize(2 * std::bit_ceil(boxes.size() / kLeafSize + 1));
    if (!items.empty()) build(items, 1);
    for (const Item& item : items) {
      boxes_.push_back(item.bounds);
      ids_.push_back(item.id);
    }
  }

  std::size_t cull(const glm::mat4& view_projection, std::uint32_t* out) {
    planes_ = planesOf(view_projection);
    for (std::size_t i = 0; i < planes_.size(); ++i) abs_normals_[i] = glm::abs(glm::vec3(planes_[i]));
    return static_cast<std::size_t>(visit(1, 0, ids_.size(), 0x3F, out) - out);
  }

 private:
  // The fastest of 4, 8, 16, 32 and 64.
  static constexpr std::size_t kLeafSize = 16;
  static constexpr int kOutside = -1;

  struct Bounds {
    glm::vec3 center;
    glm::vec3 extent;
  };
  struct Item {
    Bounds bounds;
    std::uint32_t id;
  };

  static Bounds boundsOf(const cull::Aabb& box) {
    return {(box.max + box.min) / 2.0F, (box.max - box.min) / 2.0F};
  }

  // Halves at the median of the longest axis. Node n has children 2n and 2n + 1, so nodes hold only bounds.
  void build(std::span<Item> items, std::size_t node) {
    cull::Aabb all = {glm::vec3(HUGE_VALF), glm::vec3(-HUGE_VALF)};
    for (const auto& [box, id] : items)
      all = {glm::min(all.min, box.center - box.extent), glm::max(all.max, box.center + box.extent)};
    const glm::vec3 size = (nodes_[node] = boundsOf(all)).extent;
    if (items.size() <= kLeafSize) return;
    const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.z >= size.y ? 2 : 1;
    std::ranges::nth_element(items, items.begin() + std::ssize(items) / 2, {},
                             [axis](const Item& item) { return item.bounds.center[axis]; });
    build(items.first(items.size() / 2), 2 * node);
    build(items.subspan(items.size() / 2), 2 * node + 1);
  }

  // The planes of `mask` that the box straddles, or kOutside.
  [[nodiscard]] int straddled(const Bounds& box, unsigned mask) const {
    unsigned result = 0;
    for (; mask != 0; mask &= mask - 1) {
      const int i = std::countr_zero(mask);
      const float d = glm::dot(glm::vec3(planes_[i]), box.center) + planes_[i].w;
      const float r = glm::dot(abs_normals_[i], box.extent);
      if (d + r < 0) return kOutside;
      result |= d - r < 0 ? 1U << i : 0;
    }
    return static_cast<int>(result);
  }

  std::uint32_t* visit(std::size_t node, std::size_t first, std::size_t count, unsigned mask,
                       std::uint32_t* out) const {
    const int left = straddled(nodes_[node], mask);
    if (left == kOutside) return out;
    if (left == 0) return std::copy_n(ids_.data() + first, count, out);
    if (count > kLeafSize) {
      out = visit(2 * node, first, count / 2, left, out);
      return visit(2 * node + 1, first + count / 2, count - count / 2, left, out);
    }
    for (std::size_t i = first; i < first + count; ++i) {
      bool inside = true;
      for (unsigned rest = left; rest != 0; rest &= rest - 1) {
        const int plane = std::countr_zero(rest);
        inside &= glm::dot(glm::vec3(planes_[plane]), boxes_[i].center) + planes_[plane].w +
                      glm::dot(abs_normals_[plane], boxes_[i].extent) >=
                  0;
      }
      *out = ids_[i];
      out += inside ? 1 : 0;
    }
    return out;
  }

  std::vector<Bounds> nodes_;
  std::vector<Bounds> boxes_;  // In the order of the leaves, as are the ids.
  std::vector<std::uint32_t> ids_;
  std::array<glm::vec4, 6> planes_{};
  std::array<glm::vec3, 6> abs_normals_{};
};

}  // namespace

Culler makeBvh(std::span<const cull::Aabb> boxes) {
  return
      [bvh = std::make_shared<Bvh>(boxes)](const glm::mat4& view_projection, std::span<std::uint32_t> ids) {
        return bvh->cull(view_projection, ids.data());
      };
}

}  // namespace bench
