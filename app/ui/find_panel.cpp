// The field that finds boxes, and the list of those that match.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "ui/lists.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/selection.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

constexpr int kMatchesInSight = 12;

// Returns the row that was clicked.
std::optional<int> matchList(const std::vector<std::uint32_t>& matches, const scene::Scene& scene,
                             int& marked, int step) {
  const int rows = static_cast<int>(matches.size());
  ImGui::BeginChild("matches", {0, static_cast<float>(std::min(rows, kMatchesInSight)) *
                                       ImGui::GetTextLineHeightWithSpacing()});
  marked = std::clamp(marked + step, 0, rows - 1);
  if (step != 0) scrollToRow(marked);
  std::optional<int> clicked;
  ImGuiListClipper clipper;
  clipper.Begin(rows);
  while (clipper.Step()) {
    for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
      const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
      const std::string number = std::to_string(matches[row]);
      const float left = ImGui::GetContentRegionAvail().x - sizeOf(number, Font::Small).x - px(4);
      const std::string_view name = matches[row] < scene.boxes.size() ? scene.names[matches[row]] : "";
      if (listItem(
              row,
              elided(name.empty() ? "Box " + number : wording::printable(name), Font::Regular, left - px(8)),
              row == marked))
        clicked = row;
      if (!name.empty())
        drawText(*ImGui::GetWindowDrawList(), corner + glm::vec2(left, px(1)), number, kDimColor,
                 Font::Small);
    }
  }
  ImGui::EndChild();
  return clicked;
}

}  // namespace

void findPanel(viewer::Selection& selection, const scene::Scene& scene, Fields& fields) {
  if (std::exchange(fields.start_finding, false)) {
    ImGui::SetWindowFocus();  // ImGui 1.90.1 finds a field only in the window that has the focus.
    ImGui::SetKeyboardFocusHere();
  }
  ImGui::SetNextItemWidth(-FLT_MIN);
  const bool entered = textField("find", fields.box, "Find a box by number or part of a name",
                                 "Ctrl+F. Up and Down choose among the matches, and Enter goes there.");
  const int step = ImGui::IsItemActive() ? rowStep() : 0;
  if (ImGui::IsItemEdited()) fields.match = 0;
  viewer::Finder& finder = selection.finder;
  finder.lookFor(fields.box);
  finder.advance(scene);

  if (const std::vector<std::uint32_t> matches = finder.matches(); !matches.empty()) {
    if (const std::optional<int> clicked = matchList(matches, scene, fields.match, step))
      selection.find(fields.box, fields.match = *clicked);
    note(fmt::format("{}{}", wording::counted(finder.count(), "match", "matches"),
                     !finder.done() ? " so far"
                     : finder.count() > matches.size()
                         ? fmt::format("; the first {} are listed", wording::grouped(matches.size()))
                         : ""));
  } else if (!fields.box.empty()) {
    note(!finder.done()        ? "Looking…"
         : scene.names.empty() ? "No match. These boxes have only numbers."
                               : "No match.");
  }
  if (entered) selection.find(fields.box, fields.match);
}

}  // namespace ui
