#pragma once

#include <span>
#include <string>
#include <vector>

#include "ui/labels.hpp"
#include "ui/theme.hpp"
#include "viewer/projection.hpp"

namespace ui {

/// Draws things of the world over a picture, where nothing hides them. Widths are at scale 1.
class Sketch {
 public:
  /// For keepClear(), in the terms of Labels.
  static constexpr float kCostOfSubject = 130;
  static constexpr float kCostOfBackground = 30;

  /// Nothing is drawn outside the picture, and labels keep off the `taken` places.
  Sketch(const viewer::Projection& projection, std::vector<viewer::Rect> taken);
  Sketch(const Sketch&) = delete;
  Sketch& operator=(const Sketch&) = delete;
  /// The labels are drawn now, on top of the rest.
  ~Sketch();

  [[nodiscard]] const viewer::Projection& projection() const { return projection_; }

  void line(const glm::dvec3& from, const glm::dvec3& to, Rgb color, float width, float opacity = 1);
  void dashed(const glm::dvec3& from, const glm::dvec3& to, Rgb color, float width, float opacity = 1);
  void arrow(const glm::dvec3& from, const glm::dvec3& to, Rgb color, float width);
  void polygon(std::span<const glm::dvec3> corners, Rgb color, float fill_opacity, float outline_opacity);
  void box(const cull::DBox& box, Rgb color, float width, float opacity = 1);
  /// Tints a box. With `planes`, tints and outlines only the part that is inside them all.
  void solid(const cull::DBox& box, Rgb color, float opacity, std::span<const glm::dvec4> planes = {});
  void dot(const glm::dvec3& point, Rgb color, float radius);
  /// A dot with a character in it.
  void badge(const glm::dvec3& point, Rgb color, std::string_view character);
  /// The outline of a sphere.
  void sphere(const glm::dvec3& center, double radius, Rgb color);
  /// Labels keep off the outline of these points. They do so anyway for strong lines, boxes and spheres.
  void keepClear(std::span<const glm::dvec3> points, float cost = kCostOfSubject);
  /// Clear of what is drawn, and on the side away from `away_from` if there is room. With no room close by,
  /// only a label that `matters` is drawn.
  void label(const glm::dvec3& point, std::string words, Rgb color, const glm::dvec3& away_from,
             bool matters = true);

 private:
  void stroke(glm::vec2 from, glm::vec2 to, Rgb color, float width, float opacity);
  void disc(glm::vec2 at, Rgb color, float radius);

  const viewer::Projection& projection_;
  ImDrawList& list_;
  Labels labels_;
  std::vector<glm::vec2> badges_;
};

}  // namespace ui
