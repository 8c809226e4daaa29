#include "ui/layout.hpp"

#include <algorithm>

#include "ui/theme.hpp"

namespace ui {
namespace {

constexpr glm::vec2 kBaseWindow = {1280, 720};
constexpr float kLeftWidth = 248;
constexpr float kRightWidth = 326;
constexpr float kStatusHeight = 48;
constexpr float kCompareHeight = 226;
// The least view that is left between two side panels, or has an inset; and the least of all.
constexpr glm::vec2 kSmallView = {400, 200};
constexpr glm::vec2 kSmallestView = {240, 120};
constexpr float kInsetShare = 0.33F;
constexpr float kInsetAspect = 4.0F / 3;

}  // namespace

Layout layoutOf(const viewer::State& state, glm::vec2 window) {
  Layout layout{.view = {{0, 0}, window}};
  viewer::Rect& view = layout.view;
  if (!state.panels.visible) return layout;

  // Takes a strip from one side of the view, if that leaves enough.
  const auto take = [&](bool wanted, int axis, bool far_side,
                        float thickness) -> std::optional<viewer::Rect> {
    if (!wanted || view.size[axis] - px(thickness) < px(kSmallestView[axis])) return std::nullopt;
    viewer::Rect strip = view;
    strip.size[axis] = px(thickness);
    view.size[axis] -= px(thickness);
    (far_side ? strip : view).corner[axis] += (far_side ? view : strip).size[axis];
    return strip;
  };
  layout.status = take(true, 1, true, kStatusHeight);
  const viewer::Panels& panels = state.panels;
  if (window.x - px(kLeftWidth) - px(kRightWidth) >= px(kSmallView.x)) {
    layout.left = take(panels.left, 0, false, kLeftWidth);
    layout.right = take(panels.right, 0, true, kRightWidth);
  } else {
    // They share one column, so that going from one to the other does not move the view.
    const bool inspector = panels.right && (panels.inspector_in_front || !panels.left);
    (inspector ? layout.right : layout.left) = take(panels.left || panels.right, 0, true, kRightWidth);
  }
  layout.compare = take(state.panels.compare, 1, true, kCompareHeight);

  if (state.display.overview && view.size.x >= px(kSmallView.x) && view.size.y >= px(kSmallView.y)) {
    const float width =
        std::round(std::min({view.size.x * kInsetShare, view.size.y * kInsetShare * kInsetAspect, px(300)}));
    const glm::vec2 size(width, std::round(width / kInsetAspect));
    layout.inset = {view.end() - size - px(10), size};
  }
  return layout;
}

float scaleFor(glm::vec2 window, float screen_scale) {
  // A larger window gets larger panels, but spends more of its room on the view.
  const float fit = std::min(window.x / kBaseWindow.x, window.y / kBaseWindow.y);
  const float wanted = std::max(screen_scale, 1 + 0.75F * (fit - 1));
  return std::max(1.0F, std::floor(std::min(wanted, fit * 1.25F) * 4) / 4);
}

}  // namespace ui
