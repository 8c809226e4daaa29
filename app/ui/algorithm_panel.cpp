#include <fmt/format.h>

#include "cull/inspect/algorithms.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/algorithm_menu.hpp"

namespace ui {

void algorithmPanel(cull::Algorithm& chosen) {
  using cull::inspect::Accuracy;
  constexpr std::array<std::string_view, 4> kAccuracy = {"Exact.", "Safe, but keeps some hidden boxes.",
                                                         "Safe, but keeps many hidden boxes.", "Unsafe."};
  const std::size_t count = cull::inspect::kAlgorithmMenu.size();
  const float width = share(2);

  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {px(18), px(2)});
  ImGui::PushStyleVar(ImGuiStyleVar_ButtonTextAlign, {0, 0.5F});
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {ImGui::GetStyle().ItemSpacing.x, px(2)});
  for (std::size_t row = 0; row < count; ++row) {
    // Down the first column, then down the second.
    const std::size_t i = row / 2 + (row % 2) * ((count + 1) / 2);
    const cull::inspect::AlgorithmInfo& info = cull::inspect::infoOf(cull::inspect::kAlgorithmMenu[i]);
    if (row % 2 == 1) ImGui::SameLine();
    const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
    const std::string tip =
        fmt::format("{} {}", info.summary, kAccuracy[static_cast<std::size_t>(info.accuracy)]);
    ImGui::PushID(static_cast<int>(i));
    if (button("", tip, width, info.algorithm == chosen)) chosen = info.algorithm;
    ImGui::PopID();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const std::optional<int> digit = viewer::digitOf(info.algorithm);
    drawText(list, corner + glm::vec2(px(5), px(3)), digit ? std::to_string(*digit) : "",
             info.algorithm == chosen ? kTextColor : kDimColor, Font::Small);
    drawText(list, corner + glm::vec2(px(17), px(2)), info.name, kTextColor, Font::Regular);
  }
  ImGui::PopStyleVar(3);

  const cull::inspect::AlgorithmInfo& info = cull::inspect::infoOf(chosen);
  const std::array<Rgb, 4> colors = {viewer::kInsideColor, viewer::kFalsePositiveColor,
                                     viewer::kFalsePositiveColor, viewer::kMissedColor};
  const auto accuracy = static_cast<std::size_t>(info.accuracy);
  ImGui::Dummy({0, 0});
  swatch(colors[accuracy]);
  text(info.accuracy == Accuracy::Unsafe ? "Unsafe: it can cull a visible box." : kAccuracy[accuracy],
       kDimColor, Font::Small);
  tooltip(info.summary);
}

}  // namespace ui
