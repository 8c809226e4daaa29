#include <fmt/format.h>

#include <algorithm>

#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/culling.hpp"
#include "viewer/engine_audit.hpp"
#include "viewer/flight.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

// The graph's top is the largest value in sight, less the rare spike that would flatten the rest.
template <class Value>
void plot(const std::deque<viewer::FrameStats>& frames, const viewer::Rect& rect, Rgb color, Value value) {
  std::vector<double> values(frames.size());
  std::ranges::transform(frames, values.begin(), value);
  std::vector<double> sorted = values;
  std::ranges::sort(sorted);
  const double top = std::max(1.25 * sorted[sorted.size() * 95 / 100], 1e-9);
  std::vector<ImVec2> points;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto age = static_cast<float>(values.size() - 1 - i) / (viewer::Flight::kRecentFrames - 1);
    points.push_back(im(rect.end() - rect.size * glm::vec2(age, std::min(values[i] / top, 1.0))));
  }
  ImGui::GetWindowDrawList()->AddPolyline(points.data(), static_cast<int>(points.size()), ink(color), 0,
                                          1.25F * scale());
}

void graph(const viewer::Flight& flight, const viewer::Rect& rect) {
  ImGui::SetCursorScreenPos(im(rect.corner));
  ImGui::Dummy(im(rect.size));
  tooltip(fmt::format(
      "The last {} frames: boxes kept, and the cold cull's time, each from zero on a scale of its own.",
      viewer::Flight::kRecentFrames));
  ImGui::GetWindowDrawList()->AddRectFilled(im(rect.corner), im(rect.end()), ink(kWellColor), px(4));
  const viewer::Rect inner{rect.corner + px(3), rect.size - px(6)};
  // Steady values would otherwise lie on each other.
  const viewer::Rect lower{inner.corner + glm::vec2(0, inner.size.y * 0.4F), inner.size * glm::vec2(1, 0.6F)};
  plot(flight.recent(), lower, kAccentColor,
       [](const viewer::FrameStats& frame) { return frame.cull_microseconds; });
  plot(flight.recent(), inner, viewer::kInsideColor, [](const viewer::FrameStats& frame) {
    return static_cast<double>(frame.counters.kept - frame.occluded);
  });
}

double drawingMicroseconds(const viewer::Flight& flight) {
  viewer::RunningMedian median;
  for (const viewer::FrameStats& frame : flight.recent()) median.add(1e3 * frame.draw_milliseconds);
  return median.value();
}

}  // namespace

void statusBar(const viewer::Culling& culling, const viewer::EngineList* engine, const viewer::Flight& flight,
               viewer::Panels& panels, const Layout& layout, Fields& fields) {
  const world::Culler& culler = culling.culler();
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const viewer::Rect bar{vec(ImGui::GetWindowPos()), vec(ImGui::GetWindowSize())};
  list.AddLine(im(bar.corner), {bar.end().x, bar.corner.y}, ink(kRuleColor));

  // The buttons keep their place; the figures and the graph get what is left.
  const float button_width = px(68);
  const float buttons = bar.end().x - px(10) - 5 * button_width - 4 * ImGui::GetStyle().ItemSpacing.x;
  float x = bar.corner.x + px(10);
  const auto figure = [&](std::string_view label, const std::string& value, Rgb color, float width,
                          std::string_view tip) {
    if (x + px(width) > buttons) return;
    ImGui::SetCursorScreenPos({x, bar.corner.y});
    ImGui::Dummy({px(width), bar.size.y});
    tooltip(tip);
    drawText(list, {x, bar.corner.y + px(7)}, value, color, Font::Large);
    drawText(list, {x, bar.corner.y + px(27)}, label, kDimColor, Font::Small);
    x += px(width);
  };
  // A count has room for as many digits as the scene can give it, so that no figure moves.
  const float count_width =
      std::max(62.0F, 14 + 9.6F * static_cast<float>(wording::grouped(culler.world().size()).size()));
  if (engine) {
    const tools::Audit& audit = engine->audit;
    figure("engine keeps", wording::grouped(audit.kept), viewer::kInsideColor, std::max(count_width, 94.0F),
           "The boxes in your engine's list.");
    figure("engine culls", wording::grouped(engine->boxes - audit.kept), kTextColor,
           std::max(count_width, 94.0F), "The boxes that are not in it.");
    figure("needless", wording::grouped(audit.needless.size()),
           audit.needless.empty() ? kTextColor : viewer::kFalsePositiveColor, std::max(count_width, 74.0F),
           "Kept by the engine, though out of view. N goes to the next.");
    figure("missed", wording::grouped(audit.missed.size()),
           audit.missed.empty() ? kTextColor : viewer::kMissedColor, count_width,
           "Culled by the engine, though in view. M goes to the next.");
  } else {
    figure("kept", wording::grouped(culler.keptCount()), viewer::kInsideColor, count_width,
           "The boxes that survive, and are drawn.");
    if (culler.setup().occlusion) {
      figure("occluded", wording::grouped(culler.occludedCount()), viewer::kOccludedInk, count_width,
             "The boxes that the frustum keeps, and that are hidden. They are not drawn.");
    }
    figure("culled", wording::grouped(culler.counters().culled), kTextColor, count_width,
           "The boxes that are not drawn.");
    figure("warm cull", wording::duration(culling.timing().warm()), kAccentColor, 80,
           "The cull repeated at once, with the boxes in the processor's caches, as Compare times it. The "
           "median of "
           "the last frames, on one thread, with no counting or tracing.");
    figure("cold cull", wording::duration(culling.timing().cold()), kTextColor, 80,
           "A frame's first cull, after drawing has pushed the boxes out of the caches, as an engine would "
           "meet it. "
           "The median of the last frames.");
    figure("false positives", wording::grouped(culler.falsePositives()),
           culler.falsePositives() > 0 ? viewer::kFalsePositiveColor : kTextColor,
           std::max(count_width, 94.0F), "Kept, though they do not touch the frustum. N goes to the next.");
    figure("missed", wording::grouped(culler.missed()),
           culler.missed() > 0 ? viewer::kMissedColor : kTextColor, 62,
           "Culled, though they touch the frustum. M goes to the next.");
    figure("to draw", wording::duration(drawingMicroseconds(flight)), kTextColor, 86,
           "The views and the panels, until the GPU has finished them.");
    if (buttons - x > px(90))
      graph(flight, {{x, bar.corner.y + px(7)}, {buttons - x - px(12), bar.size.y - px(13)}});
  }

  ImGui::SetCursorScreenPos({buttons, bar.corner.y + std::round((bar.size.y - ImGui::GetFrameHeight()) / 2)});
  const auto toggle = [&](const char* label, bool& value, std::string_view tip) {
    if (button(label, tip, button_width, value)) value = !value;
    ImGui::SameLine();
  };
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
  // A side panel's button is lit only while it shows. Where they share a column, it comes to the front.
  const auto side = [&](const char* label, bool& wanted, bool shown, bool inspector, std::string_view tip) {
    if (button(label, tip, button_width, shown)) {
      wanted = !shown;
      panels.inspector_in_front = inspector;
    }
    ImGui::SameLine();
  };
  side("Controls", panels.left, layout.left.has_value(), false, "Show or hide the controls.");
  side("Inspector", panels.right, layout.right.has_value(), true, "Show or hide the inspector.");
  toggle("Compare", panels.compare, "X: every algorithm on this view.");
  if (button("Picture", "F12: save a screenshot in the current folder.", button_width))
    fields.screenshot = true;
  ImGui::SameLine();
  toggle("Help", panels.help, "F1: all the keys.");
  ImGui::PopStyleVar();
}

}  // namespace ui
