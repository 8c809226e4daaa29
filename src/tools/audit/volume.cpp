#include "tools/audit/volume.hpp"

#include <algorithm>

namespace tools::diagnosis {

double cornerDistance(const cull::DBox& box) {
  const auto& [a, b, c] = box.half_axes;
  const auto squared = [](const glm::dvec3& v) { return glm::dot(v, v); };
  return std::sqrt(
      std::max({squared(a + b + c), squared(a + b - c), squared(a - b + c), squared(a - b - c)}));
}

Volume Volume::resized(double factor, double padding) const {
  Volume result = *this;
  for (glm::dvec3& axis : result.box.half_axes) {
    const double length = padding == 0 ? 0 : glm::length(axis);
    axis *= std::max(0.0, length > 0 ? factor + padding / length : factor);
  }
  if (std::isfinite(radius)) result.radius = std::max(0.0, radius * factor + padding);
  return result;
}

Volume enclose(const Body& body, Shape shape) {
  using cull::inspect::worldExtents;
  const auto placed = [&](const glm::dvec3& point) { return body.linear * point + body.pivot; };
  const auto sphere = [](const glm::dvec3& center, double radius) {
    return Volume{.box = {center, {}}, .has_box = false, .radius = radius};
  };
  const auto box = [&] {
    const auto& axes = body.local.half_axes;
    return cull::DBox{placed(body.local.center),
                      {body.linear * axes[0], body.linear * axes[1], body.linear * axes[2]}};
  };
  switch (shape) {
    case Shape::Box: break;
    case Shape::Aligned: return {cull::inspect::alignedBox(placed(body.local.center), worldExtents(box()))};
    case Shape::BoxSphere: return sphere(placed(body.local.center), cornerDistance(box()));
    case Shape::AlignedSphere: return sphere(placed(body.local.center), glm::length(worldExtents(box())));
    case Shape::ScaledSphere:
      return sphere(placed(body.local.center), body.stretch * cornerDistance(body.local));
    case Shape::OwnSphere: return sphere(placed(body.sphere.center), body.stretch * body.sphere.radius);
    case Shape::PivotSphere:
      return sphere(body.pivot,
                    body.stretch * glm::length(glm::abs(body.local.center) + worldExtents(body.local)));
    case Shape::SphereThenBox:
      return {.box = box(),
              .radius =
                  body.stretch * (body.sphere.radius + glm::distance(body.sphere.center, body.local.center))};
  }
  return {box()};
}

}  // namespace tools::diagnosis
