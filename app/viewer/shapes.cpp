#include "viewer/shapes.hpp"

#include <algorithm>

namespace viewer {
namespace {

// Screen units.
constexpr double kThinnest = 0.6;
constexpr double kFlatVolume = 1e-6;

// Replaces each half axis that adds no volume by a short one square to the rest.
void thicken(std::array<glm::dvec3, 3>& h, double thickness) {
  std::ranges::sort(h, std::greater<>(), [](const glm::dvec3& axis) { return glm::length(axis); });
  if (glm::length(h[0]) < thickness) h[0] = {thickness, 0, 0};
  const glm::dvec3 first = glm::normalize(h[0]);
  if (glm::length(glm::cross(first, h[1])) < glm::length(glm::cross(first, h[2]))) std::swap(h[1], h[2]);
  if (glm::length(glm::cross(first, h[1])) < thickness) {
    h[0] += first * std::abs(glm::dot(first, h[1]));
    h[1] = glm::normalize(
               glm::cross(first, std::abs(first.y) < 0.9 ? glm::dvec3(0, 1, 0) : glm::dvec3(1, 0, 0))) *
           thickness;
  }
  const glm::dvec3 normal = glm::normalize(glm::cross(first, h[1]));
  h[2] += normal * (thickness - glm::dot(normal, h[2]));
}

}  // namespace

render::BoxInstance instanceOf(const cull::DBox& box, const Paint& paint, const Projection& projection) {
  const glm::dvec3 center = box.center - projection.origin();
  std::array<glm::dvec3, 3> h = box.half_axes;
  double volume = glm::dot(h[0], glm::cross(h[1], h[2]));
  if (!(std::abs(volume) >
        kFlatVolume * cull::inspect::norm1(h[0]) * cull::inspect::norm1(h[1]) * cull::inspect::norm1(h[2]))) {
    thicken(h, kThinnest * projection.unitSize(std::max(glm::length(center), 1e-6)));
    volume = glm::dot(h[0], glm::cross(h[1], h[2]));
  }

  // Turn each half axis toward the eye's side of the box, then restore right-handedness, keeping "up" second.
  const glm::dvec3 to_eye = projection.orthographic() ? -projection.rays()[2] : -center;
  std::array<double, 3> signs{};
  for (int k = 0; k < 3; ++k)
    signs[k] = glm::dot(to_eye, glm::cross(h[(k + 1) % 3], h[(k + 2) % 3])) * volume < 0 ? -1 : 1;
  for (int k = 0; k < 3; ++k) h[k] *= signs[k];
  if (volume * signs[0] * signs[1] * signs[2] < 0) std::swap(h[0], h[2]);
  return {{glm::vec4(h[0], center.x), glm::vec4(h[1], center.y), glm::vec4(h[2], center.z)},
          glm::vec4(toVector(paint.color), static_cast<float>(paint.finish))};
}

render::FlatVertex flatVertex(const glm::dvec3& position, const Projection& projection,
                              const glm::vec3& color, float opacity, float size) {
  return {position - projection.origin(), size,
          glm::u8vec4(glm::clamp(glm::vec4(color, opacity), 0.0F, 1.0F) * 255.0F + 0.5F)};
}

std::array<glm::dvec3, 4> faceOf(const cull::DBox& box, int face) {
  const int k = face / 2;
  const glm::dvec3 middle = box.center + (face % 2 == 0 ? -box.half_axes[k] : box.half_axes[k]);
  const glm::dvec3& u = box.half_axes[(k + 1) % 3];
  const glm::dvec3& v = box.half_axes[(k + 2) % 3];
  return {middle - u - v, middle + u - v, middle + u + v, middle - u + v};
}

void addOutline(render::View& view, const cull::DBox& box, const Projection& projection, Rgb color,
                float opacity) {
  std::array<render::FlatVertex, 8> corners{};
  for (int i = 0; i < 8; ++i)
    corners[i] = flatVertex(cull::inspect::cornerOf(box, i), projection, toVector(color), opacity);
  for (const auto& [from, to] : kBoxEdges) view.lines.insert(view.lines.end(), {corners[from], corners[to]});
}

void addPolygon(render::View& view, std::span<const glm::dvec3> polygon, const Projection& projection,
                Rgb color, float opacity) {
  for (std::size_t i = 2; i < polygon.size(); ++i) {
    for (const glm::dvec3& point : {polygon[0], polygon[i - 1], polygon[i]}) {
      view.triangles.push_back(flatVertex(point, projection, toVector(color), opacity));
    }
  }
}

}  // namespace viewer
