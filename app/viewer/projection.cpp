#include "viewer/projection.hpp"

#include <glm/gtc/matrix_access.hpp>
#include <glm/matrix.hpp>

#include "cull/inspect/frustum_shape.hpp"

namespace viewer {
namespace {

// Shapes are clipped this far outside the view, where their cut ends do not show.
constexpr double kGuardBand = 1.25;

}  // namespace

Projection::Projection(const cull::Frustum& frustum, const Rect& rect) : frustum_(frustum), rect_(rect) {
  const cull::inspect::LocalFrustum data = cull::inspect::localFrustum(frustum);
  const glm::dvec3 x = glm::row(data.clip, 0);
  const glm::dvec3 y = glm::row(data.clip, 1);
  const glm::dvec4 w = glm::row(data.clip, 3);
  orthographic_ = glm::dvec3(w) == glm::dvec3(0);
  forward_ = glm::normalize(orthographic_ ? glm::dvec3(data.planes[static_cast<int>(cull::Plane::Near)])
                                          : glm::dvec3(w));
  const glm::dmat3 to_clip = glm::transpose(glm::dmat3(x, y, orthographic_ ? forward_ : glm::dvec3(w)));
  const glm::dmat3 from_clip = glm::inverse(to_clip);
  mirrored_ = glm::determinant(to_clip) > 0;
  if (orthographic_) {
    starts_ = glm::dmat3(from_clip[0] * w.w, from_clip[1] * w.w, glm::dvec3(0));
    rays_ = glm::dmat3(glm::dvec3(0), glm::dvec3(0), glm::normalize(from_clip[2]));
    unit_size_ = 2 * glm::length(starts_[1]) / rect.size.y;
  } else {
    rays_ = from_clip * glm::length(glm::dvec3(w));
    unit_size_ = 2 * glm::length(rays_[1]) / rect.size.y;
  }
}

std::vector<glm::dvec3> clipPolygon(std::span<const glm::dvec3> polygon, const glm::dvec4& plane) {
  std::vector<glm::dvec3> result;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const glm::dvec3& from = polygon[i];
    const glm::dvec3& to = polygon[(i + 1) % polygon.size()];
    const double a = glm::dot(plane, glm::dvec4(from, 1));
    const double b = glm::dot(plane, glm::dvec4(to, 1));
    if (a >= 0) result.push_back(from);
    const bool closes_segment = polygon.size() == 2 && i == 1;
    if ((a >= 0) != (b >= 0) && !closes_segment) result.push_back(glm::mix(from, to, a / (a - b)));
  }
  return result;
}

std::vector<glm::vec2> Projection::toScreen(std::span<const glm::dvec3> points) const {
  const glm::dmat4 clip = cull::inspect::localFrustum(frustum_).clip;
  std::vector<glm::dvec3> polygon;
  for (const glm::dvec3& point : points) polygon.push_back(point - origin());
  const glm::dvec4 w = glm::row(clip, 3) * kGuardBand;
  for (int row = 0; row < 2; ++row)
    polygon = clipPolygon(clipPolygon(polygon, w + glm::row(clip, row)), w - glm::row(clip, row));

  std::vector<glm::vec2> result;
  for (const glm::dvec3& point : polygon) {
    const glm::dvec4 p = clip * glm::dvec4(point, 1);
    if (p.w > 0)
      result.push_back(rect_.corner + rect_.size * glm::vec2(0.5 + 0.5 * p.x / p.w, 0.5 - 0.5 * p.y / p.w));
  }
  return result;
}

std::optional<glm::vec2> Projection::toScreen(const glm::dvec3& point) const {
  const std::vector<glm::vec2> points = toScreen(std::span(&point, 1));
  return points.empty() ? std::nullopt : std::optional(points.front());
}

world::Ray Projection::rayAt(glm::vec2 pointer, float reach) const {
  const glm::dvec2 across = (pointer - rect_.corner) / rect_.size;
  const glm::dvec3 ndc(2 * across.x - 1, 1 - 2 * across.y, 1);
  return {.origin = origin() + starts_ * ndc,
          .direction = glm::normalize(rays_ * ndc),
          .radius = orthographic_ ? reach * unit_size_ : 0,
          .spread = orthographic_ ? 0 : reach * unit_size_};
}

}  // namespace viewer
