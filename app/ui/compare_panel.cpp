#include <algorithm>

#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/algorithm_menu.hpp"
#include "viewer/comparer.hpp"
#include "viewer/selection.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

using tools::Score;

constexpr std::array<Column, 7> kScoreColumns = {{{"algorithm", 1.25F, false},
                                                  {"kept", 0.95F},
                                                  {"false pos.", 1},
                                                  {"missed", 0.8F},
                                                  {"tests", 0.8F},
                                                  {"operations", 1.1F},
                                                  {"time", 1.4F}}};

double sortKey(const Score& score, int column) {
  const std::array<std::uint64_t, 6> counts = {viewer::placeInMenu(score.algorithm),
                                               score.kept,
                                               score.false_positives,
                                               score.missed,
                                               score.counters.planeTests(),
                                               score.work.operations.total()};
  return column < std::ssize(counts) ? static_cast<double>(counts[column]) : score.microseconds;
}

void sortHeadings(Fields& fields) {
  for (int column = 0; column < std::ssize(kScoreColumns); ++column) {
    ImGui::TableNextColumn();
    const bool sorted = column == fields.sort_column;
    const ImVec2 start = ImGui::GetCursorPos();
    ImGui::PushID(column);
    if (ImGui::Selectable("##sort", false, 0, {0, fontSize(Font::Small)})) {
      fields.sort_falling = sorted && !fields.sort_falling;
      fields.sort_column = column;
    }
    tooltip(
        "Sort by this column. Tests are of nodes and boxes against planes. Operations are multiplies, adds "
        "and comparisons on boxes, on the scalar path.");
    ImGui::PopID();
    ImGui::SetCursorPos(start);
    const std::string title = std::string(kScoreColumns[column].title) + (!sorted               ? ""
                                                                          : fields.sort_falling ? " ↓"
                                                                                                : " ↑");
    kScoreColumns[column].right ? textRight(title, sorted ? kTextColor : kDimColor)
                                : text(title, sorted ? kTextColor : kDimColor, Font::Small);
  }
}

void scoreTable(const tools::Comparison& comparison, cull::Algorithm& chosen, Fields& fields, float width) {
  std::vector<const Score*> scores;
  for (const Score& score : comparison.scores()) scores.push_back(&score);
  std::ranges::stable_sort(scores, {}, [&](const Score* score) {
    return (fields.sort_falling ? -1 : 1) * sortKey(*score, fields.sort_column);
  });

  if (!ImGui::BeginTable("scores", kScoreColumns.size(), ImGuiTableFlags_NoSavedSettings, {width, 0})) return;
  for (const Column& column : kScoreColumns)
    ImGui::TableSetupColumn(column.title, ImGuiTableColumnFlags_WidthStretch, column.weight);
  sortHeadings(fields);
  for (const Score* score : scores) {
    ImGui::TableNextColumn();
    ImGui::PushFont(font(Font::Small));
    if (ImGui::Selectable(std::string(name(score->algorithm)).c_str(), score->algorithm == chosen,
                          ImGuiSelectableFlags_SpanAllColumns)) {
      chosen = score->algorithm;
    }
    ImGui::PopFont();
    tooltip(score->simd ? "Use this algorithm. It ran on the SIMD kernel." : "Use this algorithm.");
    cell(wording::grouped(score->kept));
    cell(wording::grouped(score->false_positives),
         score->false_positives > 0 ? viewer::kFalsePositiveColor : kDimColor);
    cell(wording::grouped(score->missed), score->missed > 0 ? viewer::kMissedColor : kDimColor);
    cell(compact(score->counters.planeTests()));
    cell(compact(score->work.operations.total()));
    cell((score->simd ? "SIMD  " : "") + wording::duration(score->microseconds));
  }
  ImGui::EndTable();
}

}  // namespace

void comparePanel(const viewer::Comparer& comparer, viewer::Selection& selection, cull::Algorithm& chosen,
                  Fields& fields) {
  const float side = px(138);
  const float width = std::min(ImGui::GetContentRegionAvail().x - side - px(14), px(640));
  ImGui::BeginGroup();
  text("Compare", kTextColor, Font::Bold);
  ImGui::PushTextWrapPos(ImGui::GetCursorPosX() + side);
  text("Every algorithm on this view, with the present options.", kDimColor, Font::Small);
  ImGui::PopTextWrapPos();
  ImGui::Spacing();
  if (button("Next false positive", "N: go to the next hidden box that the chosen algorithm keeps.", side))
    selection.nextFalsePositive();
  if (button("Next missed box", "M: go to the next visible box that the chosen algorithm culls.", side))
    selection.nextMissed();
  ImGui::EndGroup();
  ImGui::SameLine(0, px(14));
  if (comparer.comparison()) {
    scoreTable(*comparer.comparison(), chosen, fields, width);
  } else {
    note("Measuring…");
  }
}

}  // namespace ui
