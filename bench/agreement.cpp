#include "agreement.hpp"

#include <algorithm>
#include <vector>

#include "cull/frustum.hpp"
#include "cull/inspect/box_math.hpp"

namespace bench {
namespace {

// The peers work in floats, in world coordinates: a few roundings of 6e-8 each.
constexpr double kPeerRounding = 1e-6;

// How far the box's best corner is inside its worst plane, in units of the peers' rounding.
double clearance(const cull::Frustum& frustum, const cull::Aabb& bounds) {
  const cull::DBox box = cull::inspect::toDBox(bounds);
  const glm::dvec3 half = cull::inspect::worldExtents(box);
  double least = cull::inspect::kInfinity;
  for (int i = 0; i < cull::kPlaneCount; ++i) {
    const glm::dvec4 plane = frustum.plane(static_cast<cull::Plane>(i));
    const double distance = glm::dot(plane, {box.center, 1}) + glm::dot(glm::abs(glm::dvec3(plane)), half);
    least = std::min(least, distance / (glm::length(box.center) + glm::length(half) + std::abs(plane.w)));
  }
  return least / kPeerRounding;
}

}  // namespace

Agreement compareKept(const Culler& contender, bool exact, const Culler& reference,
                      std::span<const glm::mat4> cameras, std::span<const cull::Aabb> bounds) {
  Agreement agreement;
  std::vector<std::uint32_t> ids(bounds.size());
  std::vector<std::int8_t> surplus(bounds.size());
  for (const glm::mat4& camera : cameras) {
    std::ranges::fill(surplus, 0);
    for (const std::uint32_t id : std::span(ids).first(reference(camera, ids))) --surplus[id];
    const std::size_t kept = contender(camera, ids);
    for (const std::uint32_t id : std::span(ids).first(kept)) ++surplus[id];
    agreement.kept += static_cast<double>(kept);

    const auto frustum = cull::Frustum::fromMatrix(camera, cull::Depth::OpenGL);
    for (std::size_t id = 0; id < bounds.size(); ++id) {
      if (surplus[id] == 0) continue;
      agreement.false_positives += surplus[id] > 0;
      if (exact || clearance(frustum, bounds[id]) * surplus[id] < -1) {
        agreement.fault = "box " + std::to_string(id) + (surplus[id] > 0 ? " is wrongly kept" : " is lost");
      }
    }
  }
  agreement.kept /= static_cast<double>(cameras.size());
  agreement.false_positives /= static_cast<double>(cameras.size());
  return agreement;
}

}  // namespace bench
