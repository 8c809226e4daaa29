#include "viewer/convex.hpp"

#include <algorithm>
#include <utility>

#include "viewer/shapes.hpp"

namespace viewer {

// Andrew's monotone chain: the lower side from left to right, and then the upper side back.
std::vector<glm::dvec2> hullOf(std::vector<glm::dvec2> points) {
  std::erase_if(points, [](const glm::dvec2& p) { return !std::isfinite(p.x + p.y); });
  std::ranges::sort(points, {}, [](const glm::dvec2& p) { return std::pair(p.x, p.y); });
  if (points.size() < 3) return points;
  std::vector<glm::dvec2> hull;
  for (int side = 0; side < 2; ++side) {
    const std::size_t start = hull.size();
    for (const glm::dvec2& point : points) {
      for (; hull.size() >= start + 2; hull.pop_back()) {
        const glm::dvec2 last = hull.back() - hull[hull.size() - 2];
        const glm::dvec2 next = point - hull.back();
        if (last.x * next.y > last.y * next.x) break;
      }
      hull.push_back(point);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

Polygon outlineOn(std::span<const glm::dvec3> points, const glm::dvec3& along, const glm::dvec3& point,
                  const glm::dvec3& normal) {
  const glm::dvec3 u = glm::normalize(
      glm::cross(normal, std::abs(normal.x) < 0.9 ? glm::dvec3(1, 0, 0) : glm::dvec3(0, 1, 0)));
  const glm::dvec3 v = glm::cross(normal, u);
  std::vector<glm::dvec2> flat;
  for (const glm::dvec3& from : points) {
    const glm::dvec3 fallen =
        from - point - along * (glm::dot(from - point, normal) / glm::dot(along, normal));
    flat.emplace_back(glm::dot(fallen, u), glm::dot(fallen, v));
  }
  Polygon outline;
  for (const glm::dvec2& corner : hullOf(std::move(flat)))
    outline.push_back(point + u * corner.x + v * corner.y);
  return outline;
}

Polygon clipToAll(Polygon polygon, std::span<const glm::dvec4> planes) {
  for (const glm::dvec4& plane : planes) polygon = clipPolygon(polygon, plane);
  return polygon;
}

Polygon sectionOf(const FrustumVolume& volume, const glm::dvec4& plane) {
  std::vector<glm::dvec3> points;
  for (const Polygon& face : volume.faces) {
    for (std::size_t i = 0; i < face.size(); ++i) {
      const glm::dvec3& next = face[(i + 1) % face.size()];
      const double a = glm::dot(plane, glm::dvec4(face[i], 1));
      const double b = glm::dot(plane, glm::dvec4(next, 1));
      if ((a >= 0) != (b >= 0)) points.push_back(glm::mix(face[i], next, a / (a - b)));
    }
  }
  if (points.empty()) return points;
  const glm::dvec3 normal = glm::normalize(glm::dvec3(plane));
  return outlineOn(points, normal, points.front(), normal);
}

glm::dvec3 middleOf(std::span<const glm::dvec3> polygon) {
  glm::dvec3 sum(0);
  for (const glm::dvec3& corner : polygon) sum += corner - polygon.front();
  return polygon.front() + sum / static_cast<double>(polygon.size());
}

std::vector<glm::dvec4> planesOf(const cull::Frustum& frustum) {
  std::vector<glm::dvec4> planes;
  planes.reserve(cull::kPlaneCount);
  for (const cull::Plane plane : cull::kDefaultPlaneOrder) planes.push_back(frustum.plane(plane));
  return planes;
}

std::vector<Polygon> facesInside(const cull::DBox& box, std::span<const glm::dvec4> planes) {
  std::vector<Polygon> parts;
  for (int face = 0; face < 6; ++face) {
    const std::array<glm::dvec3, 4> whole = faceOf(box, face);
    if (Polygon part = clipToAll({whole.begin(), whole.end()}, planes); !part.empty())
      parts.push_back(std::move(part));
  }
  return parts;
}

std::vector<glm::dvec3> cornersInside(const cull::DBox& box, std::span<const glm::dvec4> planes) {
  std::vector<glm::dvec3> corners;
  for (const Polygon& part : facesInside(box, planes))
    corners.insert(corners.end(), part.begin(), part.end());
  return corners;
}

}  // namespace viewer
