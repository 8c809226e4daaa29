// The inspector's own panel for each family of algorithms: outcodes, axes, mixes.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "ui/panels.hpp"
#include "ui/selection_overlay.hpp"
#include "ui/widgets.hpp"
#include "viewer/selection.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

using tools::ExplainedStep;
using tools::Explanation;
using namespace cull::inspect;

constexpr int kMostAxisRows = 9;

// Calls `visit(index, step, detail)` for each step of one kind, up to the one that is shown.
template <class Kind, class Visit>
void forStepsSoFar(const viewer::Selection& selection, const Explanation& explanation, Visit visit) {
  for (std::size_t i = 0; i < explanation.steps.size() && i <= selection.step.value_or(i); ++i) {
    if (const auto* detail = std::get_if<Kind>(&explanation.steps[i].step))
      visit(i, explanation.steps[i], *detail);
  }
}

// A row that goes to its step when clicked. The caller then draws over it, from the returned corner.
glm::vec2 stepRow(viewer::Selection& selection, const Explanation& explanation, std::size_t index) {
  const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
  ImGui::PushID(static_cast<int>(index));
  if (ImGui::Selectable("##step", shownStep(selection, explanation) == index, 0,
                        {0, fontSize(Font::Small)})) {
    selection.step = index;
    selection.plane.reset();
  }
  tooltip(explanation.steps[index].text);
  ImGui::PopID();
  return corner;
}

void outcodeGrid(const viewer::Selection& selection, const Explanation& explanation) {
  using cull::Plane;
  constexpr std::array<Plane, cull::kPlaneCount> kLrtbnf = {Plane::Left,   Plane::Right, Plane::Top,
                                                            Plane::Bottom, Plane::Near,  Plane::Far};
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
  const float label_width = px(52);
  const glm::vec2 pitch(std::floor((ImGui::GetContentRegionAvail().x - label_width - px(8)) / 9), px(16));
  const auto cellAt = [&](int column, int row) {
    return corner + glm::vec2(label_width + (column == 8 ? px(8) : 0), 0) + pitch * glm::vec2(column, row);
  };
  const auto centred = [&](int column, int row, std::string_view words, Rgb color) {
    drawText(list, cellAt(column, row) + glm::floor((pitch - px(2) - sizeOf(words, Font::Small)) / 2.0F),
             words, color, Font::Small);
  };

  drawText(list, corner, "corner", kDimColor, Font::Small);
  for (int column = 0; column < 9; ++column)
    centred(column, 0, column < 8 ? std::to_string(column) : "AND", kDimColor);
  for (int row = 1; row <= cull::kPlaneCount; ++row) {
    const Plane plane = kLrtbnf[row - 1];
    const tools::PlaneRow* tested = explanation.rowOf(plane);
    const bool known = tested != nullptr && tested->tested && planeIsDone(selection, explanation, plane);
    drawText(list, corner + glm::vec2(0, pitch.y * static_cast<float>(row)), name(plane),
             known ? viewer::colorOf(plane) : kDimColor, Font::Small);
    for (int column = 0; column < 9; ++column) {
      const bool set = known && (column < 8 ? (tested->outside_corners >> column & 1) != 0
                                            : tested->outside_corners == 0xFF);
      list.AddRectFilled(im(cellAt(column, row)), im(cellAt(column, row) + pitch - px(2)),
                         ink(set ? viewer::colorOf(plane) : kWellColor), px(2));
      centred(column, row, !known ? "·" : set ? "1" : "0", set ? kWellColor : kDimColor);
    }
  }
  ImGui::Dummy({ImGui::GetContentRegionAvail().x, pitch.y * (cull::kPlaneCount + 1)});
  tooltip(
      "A column is one corner's outcode: 1 where it is outside that plane. If the AND has a 1, all eight are "
      "outside one plane.");
}

void stageList(viewer::Selection& selection, const Explanation& explanation) {
  forStepsSoFar<StageStep>(
      selection, explanation, [&](std::size_t index, const ExplainedStep& step, const StageStep& stage) {
        const float width = ImGui::GetContentRegionAvail().x;
        const glm::vec2 corner = stepRow(selection, explanation, index);
        const bool rejects = stage.stage == Stage::TrivialReject || stage.stage == Stage::NoOverlap;
        const std::string_view result = !step.decides ? "goes on" : rejects ? "culls" : "keeps";
        ImDrawList& list = *ImGui::GetWindowDrawList();
        drawText(list, corner, wording::stageName(stage.stage), step.decides ? kTextColor : kDimColor,
                 Font::Small);
        drawText(list, corner + glm::vec2(width - sizeOf(result, Font::Small).x, 0), result,
                 !step.decides ? kDimColor
                 : rejects     ? kErrorColor
                               : viewer::kInsideColor,
                 Font::Small);
      });
}

void axisRow(viewer::Selection& selection, const Explanation& explanation, std::size_t index,
             const AxisStep& axis) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float label_width = px(112);
  const float width = ImGui::GetContentRegionAvail().x - label_width;
  const glm::vec2 corner = stepRow(selection, explanation, index);
  drawText(list, corner, wording::axisName(axis.axis), axis.separates ? kErrorColor : kTextColor,
           Font::Small);

  const std::array<double, 2> window = axisWindow(axis);
  if (!(window[1] > window[0])) return;
  const auto bar = [&](const std::array<double, 2>& interval, float top, Rgb color) {
    const auto at = [&](double value) {
      return corner.x + label_width +
             width * static_cast<float>(std::clamp((value - window[0]) / (window[1] - window[0]), 0.0, 1.0));
    };
    list.AddRectFilled({at(interval[0]), corner.y + top},
                       {std::max(at(interval[1]), at(interval[0]) + px(2)), corner.y + top + px(5)},
                       ink(color));
  };
  bar(axis.frustum, px(1), kAccentColor);
  bar(axis.box, px(7), viewer::kStraddlingColor);
}

void axisBars(viewer::Selection& selection, Fields& fields, const Explanation& explanation) {
  const auto rows = std::ranges::count_if(explanation.steps, [](const ExplainedStep& step) {
    return std::holds_alternative<AxisStep>(step.step);
  });
  if (rows == 0) return;
  text("axis", kDimColor, Font::Small);
  ImGui::SameLine(ImGui::GetStyle().WindowPadding.x + px(112));
  swatch(kAccentColor);
  text("frustum", kDimColor, Font::Small);
  ImGui::SameLine(0, px(12));
  swatch(viewer::kStraddlingColor);
  text("box", kDimColor, Font::Small);

  const float row_height = fontSize(Font::Small) + ImGui::GetStyle().ItemSpacing.y;
  ImGui::BeginChild("axes",
                    {0, row_height * static_cast<float>(std::min<std::ptrdiff_t>(rows, kMostAxisRows))});
  const std::optional<std::size_t> shown = shownStep(selection, explanation);
  forStepsSoFar<AxisStep>(selection, explanation,
                          [&](std::size_t index, const ExplainedStep& /*step*/, const AxisStep& axis) {
                            axisRow(selection, explanation, index, axis);
                            if (shown == index && std::exchange(fields.scrolled_to_step, shown) != shown)
                              ImGui::SetScrollHereY(1);
                          });
  ImGui::EndChild();
}

void mixList(viewer::Selection& selection, const Explanation& explanation) {
  forStepsSoFar<MixStep>(
      selection, explanation, [&](std::size_t index, const ExplainedStep& step, const MixStep& mix) {
        ImDrawList& list = *ImGui::GetWindowDrawList();
        const float width = ImGui::GetContentRegionAvail().x;
        const glm::vec2 corner = stepRow(selection, explanation, index);
        glm::vec2 at = corner;
        for (int i = 0; i < mix.count; ++i) {
          const std::string term =
              fmt::format("{}{:.2f} {}", i == 0 ? "" : " + ", mix.weights[i], name(mix.planes[i]));
          drawText(list, at, term, viewer::colorOf(mix.planes[i]), Font::Small);
          at.x += sizeOf(term, Font::Small).x;
        }
        const std::string result = step.plane ? "p " + explanation.length(step.p_distance) : "cancels";
        drawText(list, corner + glm::vec2(width - sizeOf(result, Font::Small).x, 0), result,
                 mix.separates ? kErrorColor : kDimColor, Font::Small);
      });
}

}  // namespace

void stepDetails(viewer::Selection& selection, Fields& fields, const Explanation& explanation) {
  if (testsCorners(explanation)) outcodeGrid(selection, explanation);
  stageList(selection, explanation);
  axisBars(selection, fields, explanation);
  mixList(selection, explanation);
}

}  // namespace ui
