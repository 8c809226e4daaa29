#include "viewer/frustum_volume.hpp"

#include <algorithm>

#include "cull/inspect/box_math.hpp"

namespace viewer {
namespace {

// A far plane within this many times the scene's range is drawn where it is.
constexpr double kFarthestWhole = 6;

// A face is convex, so its corners go in order of their angle about its middle.
void sortAround(std::vector<glm::dvec3>& face, const glm::dvec3& normal) {
  if (face.empty()) return;
  glm::dvec3 middle(0);
  for (const glm::dvec3& point : face) middle += (point - face.front()) / static_cast<double>(face.size());
  middle += face.front();
  const glm::dvec3 u = face.front() - middle;
  const glm::dvec3 v = glm::cross(normal, u);
  std::ranges::sort(face, {}, [&](const glm::dvec3& p) {
    return std::atan2(glm::dot(p - middle, v), glm::dot(p - middle, u));
  });
}

}  // namespace

FrustumVolume volumeOf(const cull::Frustum& frustum, double range) {
  const cull::inspect::LocalFrustum data = cull::inspect::localFrustum(frustum);
  const cull::inspect::FrustumShape shape = cull::inspect::shapeOf(frustum);
  double nearest = cull::inspect::kInfinity;
  double farthest = shape.bounded ? 0 : cull::inspect::kInfinity;
  for (const auto& corner : shape.corners) {
    if (!corner.finite) continue;
    nearest = std::min(nearest, glm::dot(corner.point, shape.onward));
    farthest = std::max(farthest, glm::dot(corner.point, shape.onward));
  }
  const double cut =
      farthest <= nearest + kFarthestWhole * range ? cull::inspect::kInfinity : nearest + range;

  FrustumVolume volume{.middle = data.origin};
  cull::DAabb bounds = cull::inspect::kNoBounds;
  for (int index = 0; index < cull::inspect::kFrustumEdges; ++index) {
    const auto& edge = shape.edges[index];
    const glm::dvec3& start = shape.corners[edge.start].point;
    const double rise = glm::dot(edge.direction, shape.onward);
    const double room = cut - glm::dot(start, shape.onward);
    if (!edge.exists || room < 0) continue;
    const double length = rise > 0 ? std::min(edge.length, room / rise) : edge.length;
    if (!std::isfinite(length)) continue;
    volume.edges[index] = {data.origin + start, data.origin + start + edge.direction * length};
    for (const glm::dvec3& point : volume.edges[index]) {
      volume.corners.push_back(point);
      cull::inspect::grow(bounds, {point, point});
      for (const cull::Plane plane : cull::inspect::kEdgePlanes[index])
        volume.faces[static_cast<int>(plane)].push_back(point);
    }
  }
  for (int plane = 0; plane < cull::kPlaneCount; ++plane) sortAround(volume.faces[plane], data.planes[plane]);
  if (!volume.corners.empty()) {
    volume.middle = (bounds.min + bounds.max) / 2.0;
    volume.radius = glm::distance(bounds.min, bounds.max) / 2;
  }
  return volume;
}

}  // namespace viewer
