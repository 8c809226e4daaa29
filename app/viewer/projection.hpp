#pragma once

#include <glm/mat3x3.hpp>
#include <optional>

#include "cull/frustum.hpp"
#include "world/pick.hpp"

namespace viewer {

/// In the units of the panels, from the window's top left.
struct Rect {
  glm::vec2 corner{0};
  glm::vec2 size{0};

  [[nodiscard]] glm::vec2 end() const { return corner + size; }
  [[nodiscard]] double aspect() const { return static_cast<double>(size.x) / size.y; }
  [[nodiscard]] bool contains(glm::vec2 point) const {
    return point.x >= corner.x && point.y >= corner.y && point.x < end().x && point.y < end().y;
  }
  friend bool operator==(const Rect&, const Rect&) = default;
};

/// A frustum shown in a rectangle: between the world and the screen, both ways.
class Projection {
 public:
  Projection(const cull::Frustum& frustum, const Rect& rect);

  [[nodiscard]] const cull::Frustum& frustum() const { return frustum_; }
  [[nodiscard]] const Rect& rect() const { return rect_; }
  [[nodiscard]] glm::dvec3 origin() const { return frustum_.origin(); }
  [[nodiscard]] glm::dvec3 forward() const { return forward_; }
  [[nodiscard]] bool orthographic() const { return orthographic_; }
  /// From (x, y, 1) of the viewport to a direction.
  [[nodiscard]] const glm::dmat3& rays() const { return rays_; }
  [[nodiscard]] bool mirrored() const { return mirrored_; }

  /// The size of a screen unit, `depth` metres into the view.
  [[nodiscard]] double unitSize(double depth) const {
    return orthographic_ ? unit_size_ : unit_size_ * depth;
  }
  [[nodiscard]] double depthOf(const glm::dvec3& point) const { return glm::dot(point - origin(), forward_); }

  /// Nothing for a point behind the eye or far off the screen.
  [[nodiscard]] std::optional<glm::vec2> toScreen(const glm::dvec3& point) const;
  /// The part of a segment, or of a convex polygon, that is on or near the screen.
  [[nodiscard]] std::vector<glm::vec2> toScreen(std::span<const glm::dvec3> points) const;
  [[nodiscard]] world::Ray rayAt(glm::vec2 pointer, float reach) const;

 private:
  cull::Frustum frustum_;
  Rect rect_;
  bool orthographic_;
  bool mirrored_;
  glm::dvec3 forward_;
  glm::dmat3 rays_;
  glm::dmat3 starts_{0};  // From (x, y, 1) to where a ray starts.
  double unit_size_;
};

/// The part of a convex polygon, or of a segment, with `plane . (point, 1) >= 0`.
std::vector<glm::dvec3> clipPolygon(std::span<const glm::dvec3> polygon, const glm::dvec4& plane);

}  // namespace viewer
