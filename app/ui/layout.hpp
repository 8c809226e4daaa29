#pragma once

#include <optional>

#include "viewer/projection.hpp"
#include "viewer/state.hpp"

namespace ui {

/// Where everything goes. The parts tile the window, but for the inset, which lies in the view's corner.
struct Layout {
  viewer::Rect view;
  std::optional<viewer::Rect> inset;
  std::optional<viewer::Rect> left;
  std::optional<viewer::Rect> right;
  std::optional<viewer::Rect> status;
  std::optional<viewer::Rect> compare;

  // Set by withTeaching().
  bool diagram = false;               ///< The inset is the edge-on diagram, and no picture.
  std::optional<viewer::Rect> stage;  ///< The part of the view that a lesson's cards leave.
};

/// In a narrow window the side panels take turns in one column, and in a tiny one they give way to the view.
Layout layoutOf(const viewer::State& state, glm::vec2 window);

/// The scale for a window of this size on a screen that asks for `screen_scale`.
float scaleFor(glm::vec2 window, float screen_scale);

}  // namespace ui
