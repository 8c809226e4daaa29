// Rectangles on the ground, and the boxes that stand on them. A glm::vec2 here is (x, z).
#pragma once

#include <cmath>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include "cull/box.hpp"

namespace scene::city {

/// Close to the sine of `turns` full turns. Unlike std::sin, it rounds alike on every platform.
inline float wave(float turns) {
  const float x = 2 * (turns - std::floor(turns + 0.5F));
  const float parabola = 4 * x * (1 - std::abs(x));
  return parabola * (0.775F + 0.225F * std::abs(parabola));
}

/// The unit vector that is `turns` from +x toward +z.
inline glm::vec2 heading(float turns) { return glm::normalize(glm::vec2(wave(turns + 0.25F), wave(turns))); }

inline glm::vec2 across(glm::vec2 direction) { return {-direction.y, direction.x}; }
inline glm::vec3 lifted(glm::vec2 point, float y = 0) { return {point.x, y, point.y}; }

struct Rect {
  glm::vec2 min;
  glm::vec2 max;

  static Rect around(glm::vec2 center, glm::vec2 half) { return {center - half, center + half}; }

  [[nodiscard]] glm::vec2 center() const { return (min + max) * 0.5F; }
  [[nodiscard]] glm::vec2 size() const { return max - min; }
  [[nodiscard]] glm::vec2 at(glm::vec2 fraction) const { return min + size() * fraction; }
  [[nodiscard]] Rect inset(float margin) const { return {min + margin, max - margin}; }
  [[nodiscard]] Rect scaled(float factor) const { return around(center(), size() * (factor / 2)); }
  /// One cell of a grid of `counts` cells.
  [[nodiscard]] Rect cell(glm::ivec2 index, glm::ivec2 counts) const {
    return {at(glm::vec2(index) / glm::vec2(counts)), at(glm::vec2(index + 1) / glm::vec2(counts))};
  }
  /// Corners 0 to 3, in order round the edge.
  [[nodiscard]] glm::vec2 corner(int k) const {
    return {k == 1 || k == 2 ? max.x : min.x, k >= 2 ? max.y : min.y};
  }
  [[nodiscard]] bool holds(glm::vec2 point) const {
    return point.x >= min.x && point.x <= max.x && point.y >= min.y && point.y <= max.y;
  }
};

/// A street grid's own coordinates. The default is the world's, and gives aligned boxes.
struct Grid {
  glm::vec2 origin{0, 0};
  glm::vec2 x_axis{1, 0};

  [[nodiscard]] glm::vec2 toWorld(glm::vec2 point) const {
    return origin + x_axis * point.x + across(x_axis) * point.y;
  }
  [[nodiscard]] cull::Box box(const Rect& rect, float bottom, float top) const {
    const glm::vec2 half = rect.size() * 0.5F;
    return {lifted(toWorld(rect.center()), (bottom + top) / 2),
            {lifted(x_axis * half.x), {0, (top - bottom) / 2, 0}, lifted(across(x_axis) * half.y)}};
  }
};

/// A box from one point to another with upright ends, so sheared if it slopes: a road, a wall or a cable.
inline cull::Box beam(glm::vec3 from, glm::vec3 to, float width, float height) {
  const glm::vec3 half = (to - from) * 0.5F;
  const glm::vec2 side = across(glm::normalize(glm::vec2(half.x, half.z)));
  return {from + half, {half, {0, height / 2, 0}, lifted(side * (width / 2))}};
}

/// A beam that lies on the ground.
inline cull::Box strip(glm::vec2 from, glm::vec2 to, float width, float top) {
  return beam(lifted(from, top / 2), lifted(to, top / 2), width, top);
}

}  // namespace scene::city
