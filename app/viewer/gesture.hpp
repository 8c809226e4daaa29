// What the pointer does in a picture: clicks, drags and the wheel.
#pragma once

#include <optional>

#include "viewer/parts.hpp"
#include "viewer/view_builder.hpp"

namespace viewer {

/// The point of the selected box that is under the pointer, whatever lies before it.
std::optional<glm::dvec3> gripAt(const Shown& shown, const Viewport& viewport, glm::vec2 pointer,
                                 float scale);

/// From outside, zooms on what is under the pointer. Otherwise, or for `speed`, sets the flying speed.
void turnWheel(const Shown& shown, Cameras& cameras, const Viewport& viewport, glm::vec2 pointer,
               double notches, bool speed);

/// From the press of a button to its release.
class Gesture {
 public:
  enum class Button : std::uint8_t { Left, Right, Middle };

  /// `scale` is the panels' own.
  Gesture(const Shown& shown, const Viewport& viewport, Button button, glm::vec2 pointer, float scale);

  /// Each frame while it is held. `level` keeps a dragged box at its height.
  void moveTo(glm::vec2 pointer, bool level, Cameras& cameras, LiveWorld& live);
  /// A left button that has hardly moved selects what it was pressed on. Returns whether that was a box.
  bool release(Selection& selection) const;

  /// False if it holds a box's number, and that has come to mean another box.
  [[nodiscard]] bool isOf(const LiveWorld& live) const;
  /// What the view is turning about.
  [[nodiscard]] std::optional<glm::dvec3> pivot() const;

 private:
  enum class Kind : std::uint8_t { Orbit, Look, Pan, Carry, ClickOnly };

  [[nodiscard]] std::optional<glm::dvec3> offsetTo(glm::vec2 pointer, const glm::dvec3& normal) const;

  Projection projection_;  // As it was at the press.
  Button button_;
  Kind kind_ = Kind::ClickOnly;
  float scale_;
  glm::vec2 start_;
  glm::vec2 last_;
  bool dragging_ = false;
  glm::dvec3 point_{0};  // Of the world: the pivot, or what the pointer holds.
  std::uint64_t numbering_;
  std::optional<std::uint32_t> under_;
  std::uint32_t carried_ = 0;
  cull::DBox box_;
};

}  // namespace viewer
