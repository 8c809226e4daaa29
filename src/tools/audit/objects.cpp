#include "tools/audit/objects.hpp"

#include <algorithm>
#include <vector>

#include "cull/classify.hpp"

namespace tools::diagnosis {
namespace {

// The ellipsoid is center + axes u for |u| <= 1. Hildreth's method climbs towards half the square of the
// least |u| that is inside all planes, from below: so an answer of "no" is proven, however early it stops.
bool ellipsoidTouches(const Planes& planes, const glm::dvec3& center, const glm::dmat3& axes) {
  constexpr int kSweeps = 200;
  std::array<double, cull::kPlaneCount> weights{};
  glm::dvec3 u(0);
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    double offsets = 0;
    for (int k = 0; k < cull::kPlaneCount; ++k) {
      if (!exists(planes[k])) continue;
      const glm::dvec3 normal = glm::dvec3(planes[k]) * axes;
      const double offset = distanceTo(planes[k], center);
      if (offset < -glm::length(normal)) return false;
      if (normal == glm::dvec3(0)) continue;
      const double step = std::max(-weights[k], -(offset + glm::dot(normal, u)) / glm::dot(normal, normal));
      weights[k] += step;
      u += step * normal;
      offsets += weights[k] * offset;
    }
    if (u == glm::dvec3(0)) break;
    if (-2 * offsets - glm::dot(u, u) > 1 + cull::inspect::kHalfDigits) return false;
  }
  return true;
}

bool meshTouches(const Planes& planes, const scene::Mesh& mesh, const cull::DBox& box) {
  std::vector<glm::dvec3> polygon;
  std::vector<glm::dvec3> clipped;
  return std::ranges::any_of(mesh.triangles, [&](const std::array<std::uint32_t, 3>& triangle) {
    polygon = {mesh.pointIn(box, triangle[0]), mesh.pointIn(box, triangle[1]),
               mesh.pointIn(box, triangle[2])};
    for (const glm::dvec4& plane : planes) {
      clipped.clear();
      for (std::size_t i = 0; i < polygon.size(); ++i) {
        const glm::dvec3& next = polygon[(i + 1) % polygon.size()];
        const double from = distanceTo(plane, polygon[i]);
        const double to = distanceTo(plane, next);
        if (from >= 0) clipped.push_back(polygon[i]);
        if ((from < 0) != (to < 0)) clipped.push_back(glm::mix(polygon[i], next, from / (from - to)));
      }
      polygon.swap(clipped);
    }
    return !polygon.empty();
  });
}

glm::dvec3 lengthsOf(const glm::dmat3& axes) {
  return {glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2])};
}

}  // namespace

Planes planesOf(const cull::Frustum& frustum) {
  Planes planes{};
  for (int k = 0; k < cull::kPlaneCount; ++k) planes[k] = frustum.plane(static_cast<cull::Plane>(k));
  return planes;
}

Body bodyOf(const scene::Scene& scene, std::uint32_t id) {
  Body body;
  std::optional<scene::Sphere> sphere = scene.spheres[id];
  if (const std::optional<scene::Placement> placement = scene.placements[id]) {
    body.local = placement->local;
    body.linear = placement->transform;
    body.pivot = placement->transform[3];
    body.scale = lengthsOf(body.linear);
    body.stretch = cull::inspect::largest(body.scale);
  } else {
    const cull::DBox box = scene.boxes[id];
    const glm::dmat3 axes(box.half_axes[0], box.half_axes[1], box.half_axes[2]);
    const glm::dvec3 half = lengthsOf(axes);
    body.pivot = box.center;
    body.local = {glm::dvec3(0), box.half_axes};
    if (sphere) {
      sphere->center -= box.center;
    } else if (half.x * half.y * half.z > 0) {
      body.local = cull::inspect::alignedBox(glm::dvec3(0), half);
      body.linear = {axes[0] / half.x, axes[1] / half.y, axes[2] / half.z};
    }
  }
  body.has_sphere = sphere.has_value();
  body.sphere = sphere.value_or(scene::Sphere{body.local.center, cornerDistance(body.local)});
  return body;
}

bool objectInView(const scene::Scene& scene, std::uint32_t id, const cull::Frustum& frustum) {
  const cull::Verdict verdict =
      std::visit([&](const auto& boxes) { return cull::classify(frustum, boxes[id]); }, scene.boxes.values);
  if (verdict == cull::Verdict::Outside || verdict == cull::Verdict::Inside)
    return verdict == cull::Verdict::Inside;
  if (scene.spheres[id]) {
    const Body body = bodyOf(scene, id);
    if (!ellipsoidTouches(planesOf(frustum), body.linear * body.sphere.center + body.pivot,
                          body.linear * body.sphere.radius))
      return false;
  }
  const scene::Mesh* mesh = scene.meshOf(id);
  return mesh == nullptr || mesh->triangles.empty() || meshTouches(planesOf(frustum), *mesh, scene.boxes[id]);
}

}  // namespace tools::diagnosis
