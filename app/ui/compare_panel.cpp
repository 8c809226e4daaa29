#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "ui/compare_chart.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/algorithm_menu.hpp"
#include "viewer/comparer.hpp"
#include "viewer/selection.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

using tools::Score;

constexpr float kNarrowestChart = 230;
constexpr float kWidestChart = 520;
constexpr float kNameWidth = 88;

struct ScoreColumn {
  const char* title;
  float width;
  /// In a narrow panel, the columns with the highest of these give way.
  int spare;
  std::string_view tip;
  double (*value)(const Score&);
  std::string (*words)(double);
  Rgb unless_zero = kTextColor;
};

std::string wholeCount(double value) { return wording::grouped(static_cast<std::uint64_t>(value)); }
std::string shortCount(double value) { return compact(static_cast<std::uint64_t>(value)); }
std::string timeIfAny(double value) { return std::isinf(value) ? "" : wording::duration(value); }

constexpr std::array<ScoreColumn, 7> kScoreColumns = {{
    {"kept", 68, 3, "The boxes that it keeps.", [](const Score& s) { return static_cast<double>(s.kept); },
     wholeCount},
    {"false +", 58, 0, "False positives: kept boxes that at least two of exact, sat and hoff cull.",
     [](const Score& s) { return static_cast<double>(s.false_positives); }, wholeCount,
     viewer::kFalsePositiveColor},
    {"missed", 52, 0, "Culled boxes that at least two of exact, sat and hoff keep.",
     [](const Score& s) { return static_cast<double>(s.missed); }, wholeCount, viewer::kMissedColor},
    {"tests", 46, 2, "Tests of nodes and boxes against planes, on the scalar path.",
     [](const Score& s) { return static_cast<double>(s.scalar_plane_tests); }, shortCount},
    {"ops", 46, 1, "Operations: multiplies, adds and comparisons on boxes, on the scalar path.",
     [](const Score& s) { return static_cast<double>(s.work.operations.total()); }, shortCount},
    {"scalar", 58, 0,
     "The warm time on the scalar path, which every algorithm has: the best of up to five runs.",
     [](const Score& s) { return s.scalar_microseconds; }, timeIfAny},
    {"SIMD", 58, 0, "The warm time on the SIMD kernel, where there is one and the options allow it.",
     [](const Score& s) { return s.simd ? s.microseconds : cull::inspect::kInfinity; }, timeIfAny},
}};

// Column 0 is the algorithm's name, and kScoreColumns follow.
void sortHeading(int column, std::string_view title, std::string_view tip, Fields& fields) {
  ImGui::TableNextColumn();
  const bool sorted = column == fields.sort_column;
  const ImVec2 start = ImGui::GetCursorPos();
  ImGui::PushID(column);
  if (ImGui::Selectable("##sort", false, 0, {0, fontSize(Font::Small)})) {
    fields.sort_falling = sorted && !fields.sort_falling;
    fields.sort_column = column;
  }
  tooltip(std::string(tip) + " Click to sort.");
  ImGui::PopID();
  ImGui::SetCursorPos(start);
  const std::string words = std::string(title) + (!sorted ? "" : fields.sort_falling ? "↓" : "↑");
  const Rgb color = sorted ? kTextColor : kDimColor;
  column > 0 ? textRight(words, color) : text(words, color, Font::Small);
}

// The columns that fit, and their width with the names'.
std::pair<std::vector<int>, float> columnsWithin(float room) {
  for (int spare = 3;; --spare) {
    std::vector<int> columns;
    float width = px(kNameWidth);
    for (int i = 0; i < std::ssize(kScoreColumns); ++i) {
      if (kScoreColumns[i].spare > spare) continue;
      columns.push_back(i);
      width += px(kScoreColumns[i].width);
    }
    if (width <= room || spare == 0) return {columns, width};
  }
}

// Returns the algorithm under the pointer.
std::optional<cull::Algorithm> scoreTable(const tools::Comparison& comparison,
                                          const std::vector<int>& columns, float width,
                                          cull::Algorithm& chosen, Fields& fields) {
  std::vector<const Score*> scores;
  for (const Score& score : comparison.scores()) scores.push_back(&score);
  std::ranges::stable_sort(scores, {}, [&](const Score* score) {
    const double key = fields.sort_column == 0 ? static_cast<double>(viewer::placeInMenu(score->algorithm))
                                               : kScoreColumns[fields.sort_column - 1].value(*score);
    return fields.sort_falling ? -key : key;
  });

  std::optional<cull::Algorithm> pointed;
  if (!ImGui::BeginTable("scores", static_cast<int>(columns.size()) + 1,
                         ImGuiTableFlags_NoSavedSettings | ImGuiTableFlags_NoClip, {width, 0}))
    return pointed;
  ImGui::TableSetupColumn("algorithm", ImGuiTableColumnFlags_WidthStretch, kNameWidth);
  for (const int i : columns)
    ImGui::TableSetupColumn(kScoreColumns[i].title, ImGuiTableColumnFlags_WidthStretch,
                            kScoreColumns[i].width);
  sortHeading(0, "algorithm", "Every algorithm on this view, with the present options.", fields);
  for (const int i : columns) sortHeading(i + 1, kScoreColumns[i].title, kScoreColumns[i].tip, fields);
  for (const Score* score : scores) {
    ImGui::TableNextColumn();
    ImGui::PushFont(font(Font::Small));
    if (ImGui::Selectable(std::string(name(score->algorithm)).c_str(), score->algorithm == chosen,
                          ImGuiSelectableFlags_SpanAllColumns)) {
      chosen = score->algorithm;
    }
    ImGui::PopFont();
    if (ImGui::IsItemHovered()) pointed = score->algorithm;
    tooltip(describeScore(*score));
    for (const int i : columns) {
      const double value = kScoreColumns[i].value(*score);
      cell(kScoreColumns[i].words(value), value == 0 ? kDimColor : kScoreColumns[i].unless_zero);
    }
  }
  ImGui::EndTable();
  return pointed;
}

}  // namespace

void comparePanel(const viewer::Comparer& comparer, viewer::Selection& selection, cull::Algorithm& chosen,
                  Fields& fields) {
  if (!comparer.comparison()) return note("Measuring every algorithm on this view…");
  const viewer::Rect room{vec(ImGui::GetCursorScreenPos()), vec(ImGui::GetContentRegionAvail())};
  const float gap = px(14);
  const auto [columns, width] = columnsWithin(room.size.x - gap - px(kNarrowestChart));
  const std::optional<cull::Algorithm> pointed =
      scoreTable(*comparer.comparison(), columns, width, chosen, fields);

  const float left = room.corner.x + width + gap;
  const float chart_width = std::min(room.end().x - left, px(kWidestChart));
  if (chart_width < px(kNarrowestChart) * 0.8F) return;
  const float buttons = room.end().y - ImGui::GetFrameHeight();
  compareChart(*comparer.comparison(),
               {{left, room.corner.y}, {chart_width, buttons - room.corner.y - px(4)}}, chosen, pointed);
  ImGui::SetCursorScreenPos({left, buttons});
  const float usable = chart_width - ImGui::GetStyle().ItemSpacing.x;
  if (button("Next false positive", "N: go to the next hidden box that the chosen algorithm keeps.",
             usable * 0.58F))
    selection.nextFalsePositive();
  ImGui::SameLine();
  if (button("Next missed", "M: go to the next visible box that the chosen algorithm culls.", usable * 0.42F))
    selection.nextMissed();
}

}  // namespace ui
