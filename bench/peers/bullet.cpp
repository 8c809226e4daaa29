// GCC cannot see that the switch in Bullet's Classify covers every case.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <BulletCollision/BroadphaseCollision/btDbvt.h>

#include <algorithm>
#include <memory>
#include <numeric>
#include <random>
#include <vector>

#include "peers/peers.hpp"
#include "peers/planes.hpp"

namespace bench {
namespace {

struct Collector final : btDbvt::ICollide {
  using btDbvt::ICollide::Process;
  void Process(const btDbvtNode* leaf) override { *next++ = leaf->dataAsInt; }
  std::uint32_t* next = nullptr;
};

btVector3 toBullet(const glm::vec3& v) { return {v.x, v.y, v.z}; }

}  // namespace

Culler makeBullet(std::span<const cull::Aabb> boxes) {
  // Sorted input makes its insertions quadratic, and a clone has its nodes in the order of a walk.
  std::vector<int> order(boxes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::shuffle(order, std::mt19937(1));
  btDbvt scattered;
  for (const int id : order)
    scattered.insert(btDbvtVolume::FromMM(toBullet(boxes[id].min), toBullet(boxes[id].max)), nullptr)
        ->dataAsInt = id;
  scattered.optimizeTopDown(2);
  const auto tree = std::make_shared<btDbvt>();
  btDbvt::IClone on_leaf;  // clone() calls it even if it is left out.
  scattered.clone(*tree, &on_leaf);
  return [tree](const glm::mat4& view_projection, std::span<std::uint32_t> ids) {
    const auto planes = planesOf(view_projection);
    std::array<btVector3, 6> normals;
    std::array<btScalar, 6> offsets{};
    for (std::size_t i = 0; i < planes.size(); ++i) {
      normals[i] = toBullet(planes[i]);
      offsets[i] = planes[i].w;
    }
    Collector collector;
    collector.next = ids.data();
    btDbvt::collideKDOP(tree->m_root, normals.data(), offsets.data(), planes.size(), collector);
    return static_cast<std::size_t>(collector.next - ids.data());
  };
}

}  // namespace bench
