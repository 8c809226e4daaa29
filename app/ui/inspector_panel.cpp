#include <fmt/format.h>

#include "ui/lists.hpp"
#include "ui/panels.hpp"
#include "ui/selection_overlay.hpp"
#include "ui/widgets.hpp"
#include "viewer/culling.hpp"
#include "viewer/live_world.hpp"
#include "viewer/selection.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

using cull::Verdict;
using tools::Explanation;

Rgb verdictInk(Verdict verdict) {
  return verdict == Verdict::Outside ? kErrorColor : viewer::colorOf(verdict);
}

void verdictWords(const Explanation& explanation) {
  if (!explanation.name.empty())
    textLine(fmt::format("“{}”", wording::printable(explanation.name)), kDimColor, Font::Small);
  wrapped(explanation.sentence);

  for (std::size_t i = 0; i < explanation.notes.size(); ++i) {
    wrapped(explanation.notes[i], i == 0 ? viewer::colorOfError(explanation, kDimColor) : kDimColor,
            Font::Small);
  }
}

void stepper(viewer::Selection& selection, const Explanation& explanation) {
  const std::optional<std::size_t> step = selection.step;
  ImGui::BeginDisabled(explanation.steps.empty());
  if (button("‹", "Comma: the step before.", px(30))) selection.stepBy(-1);
  ImGui::SameLine();
  if (button("›", "Period: the next step.", px(30))) selection.stepBy(1);
  ImGui::EndDisabled();
  ImGui::SameLine();
  if (!step)
    return text(
        fmt::format("Step through the test: {}", wording::counted(explanation.steps.size(), "step", "steps")),
        kDimColor);
  text(fmt::format("Step {} of {}", *step + 1, explanation.steps.size()), kAccentColor, Font::Bold);
}

void planeTableKey() {
  const float start = ImGui::GetCursorPosX();
  const auto entry = [](std::string_view letter, Rgb color, std::string_view meaning) {
    text(letter, color, Font::Small);
    ImGui::SameLine(0, px(4));
    text(meaning, kDimColor, Font::Small);
  };
  entry("d", kTextColor, "centre's distance inside");
  ImGui::SameLine(start + px(150));
  entry("p", viewer::kPVertexColor, "innermost corner, d + r");
  entry("r", kTextColor, "radius along the normal");
  ImGui::SameLine(start + px(150));
  entry("n", viewer::kNVertexColor, "outermost corner, d − r");
}

void planeTable(viewer::Selection& selection, const Explanation& explanation) {
  const std::string unit(explanation.unit == "m" ? "metres" : explanation.unit);
  const std::array<Column, 6> columns = {
      {{unit.c_str(), 1.32F, false}, {"d", 1}, {"r", 1}, {"p", 1}, {"n", 1}, {"", 1.6F}}};
  const std::optional<cull::Plane> shown = shownPlane(selection, explanation);
  if (!beginTable("planes", columns)) return;
  for (const tools::PlaneRow& row : explanation.planes) {
    const bool waiting = row.tested && !planeIsDone(selection, explanation, row.plane);
    const Rgb color = row.tested && !waiting ? kTextColor : kDimColor;
    ImGui::TableNextColumn();
    ImGui::PushID(static_cast<int>(row.plane));
    const ImVec2 start = ImGui::GetCursorPos();
    if (ImGui::Selectable("##row", shown == row.plane, ImGuiSelectableFlags_SpanAllColumns,
                          {0, fontSize(Font::Small)})) {
      selection.plane = selection.plane == row.plane ? std::nullopt : std::optional(row.plane);
    }
    tooltip(
        fmt::format("d is the centre's distance and r the radius along the normal; positive is "
                    "inside.\np-vertex {}\nn-vertex {}\nClick to show this plane.",
                    wording::point(row.p_vertex), wording::point(row.n_vertex)));
    ImGui::PopID();
    ImGui::SetCursorPos(start);
    swatch(viewer::colorOf(row.plane));
    text(name(row.plane), color, Font::Small);
    for (const double value : {row.d, row.r, row.p_distance, row.n_distance})
      cell(wording::rounded(value), color);
    if (waiting) {
      cell("to come", kDimColor);
    } else {
      cell(!row.tested                         ? row.skipped
           : row.side == Verdict::Intersecting ? "straddles"
                                               : name(row.side),
           row.tested ? verdictInk(row.side) : kDimColor);
    }
  }
  ImGui::EndTable();
  planeTableKey();
}

void rivalTable(const Explanation& explanation) {
  constexpr std::array<Column, 5> kColumns = {
      {{"on this box alone", 2.1F, false}, {"", 1.6F, false}, {"mul", 1}, {"add", 1}, {"cmp", 1}}};
  if (!beginTable("rivals", kColumns)) return;
  for (const cull::Algorithm algorithm : cull::inspect::kAlgorithmMenu) {
    const tools::Rival& rival = explanation.rivals[static_cast<std::size_t>(algorithm)];
    ImGui::TableNextColumn();
    text(name(algorithm), algorithm == explanation.algorithm ? kAccentColor : kTextColor, Font::Small);
    ImGui::TableNextColumn();
    text(name(rival.verdict), verdictInk(rival.verdict), Font::Small);
    for (const std::uint64_t count :
         {rival.operations.multiplies, rival.operations.adds, rival.operations.comparisons})
      cell(wording::grouped(count));
  }
  ImGui::EndTable();
}

void pathTable(const Explanation& explanation) {
  if (explanation.path.empty()) return note("No node lies above this box.");
  constexpr std::array<Column, 3> kColumns = {
      {{"depth", 0.8F, false}, {"boxes", 1.2F, false}, {"node", 4.4F, false}}};
  if (!beginTable("path", kColumns)) return;
  for (const world::TestedNode& node : explanation.path) {
    ImGui::TableNextColumn();
    text(std::to_string(node.depth), kTextColor, Font::Small);
    ImGui::TableNextColumn();
    text(wording::grouped(node.node.slot_count), kTextColor, Font::Small);
    ImGui::TableNextColumn();
    wrapped(tools::describeNode(node.outcome), kTextColor, Font::Small);
  }
  ImGui::EndTable();
}

}  // namespace

void boxHeading(viewer::Selection& selection, std::uint32_t id, std::string_view verdict, Rgb ink) {
  ImGui::AlignTextToFramePadding();
  text(fmt::format("Box {}", id), kTextColor, Font::Bold);
  ImGui::SameLine();
  text(verdict, ink, Font::Bold);
  ImGui::SameLine();
  const float width = px(46);
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - 2 * width -
                       ImGui::GetStyle().ItemSpacing.x);
  if (button("Go to", "G: freeze, and fly to this box.", width)) selection.goTo();
  ImGui::SameLine();
  if (button("Clear", "Esc: select nothing.", width)) selection.select(std::nullopt);
}

void inspectorPanel(viewer::Selection& selection, viewer::Editor& editor, viewer::LiveWorld& live,
                    const viewer::Culling& culling, viewer::Panels& panels, Fields& fields) {
  if (!selection.explanation()) {
    wrapped("Click any box to see why it is kept or culled.");
    note("Culled boxes show in the overview, and all round you once you freeze the camera with F.");
    findPanel(selection, live.scene(), fields);
    return editButtons(editor, false);
  }
  const Explanation& explanation = *selection.explanation();
  boxHeading(selection, explanation.id, explanation.resultName(),
             explanation.occluded() ? viewer::kOccludedInk : verdictInk(explanation.result));
  steadyBlock("verdict", px(66), [&] { verdictWords(explanation); });
  if (culling.culler().setup().occlusion) {
    steadyBlock("cover", 0, [&] {
      if (explanation.cover) coverDetails(*explanation.cover, culling);
    });
  }
  stepper(selection, explanation);
  steadyBlock("steps", 0, [&] {
    stepDetails(selection, fields, explanation);
    if (selection.step) wrapped(explanation.steps[*selection.step].text, kTextColor, Font::Small);
  });
  planeTable(selection, explanation);
  if (section("Every algorithm", panels, viewer::Section::Rivals, true)) rivalTable(explanation);
  if (section("Path through the tree", panels, viewer::Section::Path, true))
    steadyBlock("path", 0, [&] { pathTable(explanation); });
  if (section("Edit, add, delete", panels, viewer::Section::Edit, true)) {
    editButtons(editor, true);
    boxEditor(live, explanation);
  }
}

}  // namespace ui
