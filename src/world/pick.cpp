#include "world/pick.hpp"

#include <algorithm>
#include <array>
#include <glm/mat3x3.hpp>
#include <queue>

#include "cull/inspect/box_math.hpp"

namespace world {
namespace {

using cull::inspect::kInfinity;

struct RaySpan {
  double enter = -kInfinity;
  double leave = kInfinity;

  [[nodiscard]] bool hits() const { return enter <= leave && leave >= 0; }
};

// Clips the ray to the box's slab along each axis that could separate them, which needs no inverse and so
// serves flat boxes too.
RaySpan spanInBox(const Ray& ray, const cull::DBox& box, bool padded) {
  const glm::dvec3 center = box.center - ray.origin;
  const auto& h = box.half_axes;
  const double farthest = glm::length(center) + glm::length(cull::inspect::worldExtents(box));
  const double pad =
      (padded ? ray.radius + ray.spread * glm::length(center) : 0) + cull::inspect::kHalfDigits * farthest;
  RaySpan span;
  const auto clip = [&](const glm::dvec3& axis) {
    const double middle = glm::dot(axis, center);
    const double half = std::abs(glm::dot(axis, h[0])) + std::abs(glm::dot(axis, h[1])) +
                        std::abs(glm::dot(axis, h[2])) + pad * glm::length(axis);
    const double speed = glm::dot(axis, ray.direction);
    if (speed == 0) {
      if (std::abs(middle) > half) span.leave = -kInfinity;
      return;
    }
    span.enter = std::max(span.enter, middle / speed - half / std::abs(speed));
    span.leave = std::min(span.leave, middle / speed + half / std::abs(speed));
  };
  for (int k = 0; k < 3; ++k) clip(glm::dmat3(1)[k]);
  if (cull::inspect::isAligned(box)) return span;
  for (int k = 0; k < 3; ++k) {
    clip(glm::cross(h[(k + 1) % 3], h[(k + 2) % 3]));
    clip(glm::cross(h[k], ray.direction));
  }
  return span;
}

// How far along the ray the mesh is first hit, if at all. A padded ray also takes a triangle that has a
// corner within its reach.
double distanceToMesh(const Ray& ray, const scene::Mesh& mesh, cull::DBox box, bool padded) {
  box.center -= ray.origin;
  double nearest = kInfinity;
  for (const auto& corners : mesh.triangles) {
    const std::array<glm::dvec3, 3> p = {mesh.pointIn(box, corners[0]), mesh.pointIn(box, corners[1]),
                                         mesh.pointIn(box, corners[2])};
    // Each corner's share of the point where the ray meets the triangle's plane, up to a common factor.
    glm::dvec3 shares(0);
    glm::dvec3 depths(0);
    for (int k = 0; k < 3; ++k) {
      shares[k] = glm::dot(ray.direction, glm::cross(p[(k + 1) % 3], p[(k + 2) % 3]));
      depths[k] = glm::dot(ray.direction, p[k]);
      if (padded && depths[k] >= 0 &&
          glm::length(glm::cross(ray.direction, p[k])) <= ray.radius + ray.spread * depths[k])
        nearest = std::min(nearest, depths[k]);
    }
    const double sum = shares.x + shares.y + shares.z;
    if (sum == 0 || glm::any(glm::lessThan(shares / sum, glm::dvec3(0)))) continue;
    if (const double depth = glm::dot(shares, depths) / sum; depth >= 0) nearest = std::min(nearest, depth);
  }
  return nearest;
}

struct Pick {
  std::optional<std::uint32_t> ahead;
  std::optional<std::uint32_t> around;
};

// Nodes are opened nearest first, until none can beat the best box.
Pick nearestHit(const World& world, const Ray& ray, const IdSet* among, bool meshes, bool padded) {
  const cull::inspect::Hierarchy& index = world.hierarchy();
  using Entry = std::pair<double, std::uint32_t>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  open.emplace(0, cull::inspect::kRoot);
  Pick pick;
  double best = kInfinity;
  while (!open.empty() && open.top().first < best) {
    const cull::inspect::Node node = index.node(open.top().second);
    open.pop();
    for (std::uint32_t slot = node.first_slot; slot < node.first_slot + node.own_count; ++slot) {
      const std::uint32_t id = index.idAt(slot);
      if (id == cull::inspect::kNone || (among != nullptr && !among->contains(id))) continue;
      const cull::DBox box = world.scene().boxes[id];
      RaySpan span = spanInBox(ray, box, padded);
      if (!span.hits() || span.enter >= best) continue;
      if (const scene::Mesh* mesh = meshes ? world.scene().meshOf(id) : nullptr)
        span.enter = distanceToMesh(ray, *mesh, box, padded);
      if (span.enter < 0) {
        pick.around = id;
      } else if (span.enter < best) {
        best = span.enter;
        pick.ahead = id;
      }
    }
    for (std::uint32_t number = node.first_child; number < node.first_child + node.child_count; ++number) {
      const cull::inspect::Node child = index.node(number);
      Ray wide = ray;
      wide.radius += ray.spread * glm::length(cull::inspect::worldExtents(child.bounds));
      const RaySpan span = child.irregular ? RaySpan{} : spanInBox(wide, child.bounds, padded);
      if (span.hits()) open.emplace(span.enter, number);
    }
  }
  return pick;
}

}  // namespace

std::optional<std::uint32_t> pick(const World& world, const Ray& ray, const IdSet* among, bool meshes) {
  const Pick direct = nearestHit(world, ray, among, meshes, false);
  if (direct.ahead) return direct.ahead;
  const Pick near_miss = nearestHit(world, ray, among, meshes, true);
  return near_miss.ahead ? near_miss.ahead : direct.around;
}

std::optional<double> distanceTo(const Ray& ray, const cull::DBox& box) {
  RaySpan span = spanInBox(ray, box, false);
  if (!span.hits()) span = spanInBox(ray, box, true);
  return span.hits() && span.enter > 0 ? std::optional(span.enter) : std::nullopt;
}

}  // namespace world
