#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/loader.hpp"

namespace ui {

void helpWindow(bool& open, viewer::Loader& loader, const viewer::Rect& view) {
  constexpr std::array<std::array<std::string_view, 2>, 18> kKeys = {{
      {"W A S D, Q E", "fly, and go down and up"},
      {"Shift, wheel", "hurry, set the speed"},
      {"right drag", "look"},
      {"left click", "select a box, culled or kept, in either view"},
      {"F", "freeze the culling camera and fly on"},
      {"V", "see the whole frustum"},
      {"Tab", "swap the main view and the overview"},
      {"Space", "play or pause the tour"},
      {"1–9, 0, [ ]", "choose the algorithm"},
      {"C", "change what the colours mean"},
      {"comma, period", "step through the selected box's test"},
      {"G", "go to the selected box"},
      {"N, M", "next false positive, next missed box"},
      {"X", "compare all the algorithms"},
      {"Page Up, Down", "the lesson before, the next lesson"},
      {"Ctrl+O, E, F", "open, export, find a box"},
      {"F1, F12", "this help, a screenshot"},
      {"Esc, Ctrl+Q", "close or deselect, quit"},
  }};
  ImGui::SetNextWindowPos(im(view.corner + view.size / 2.0F), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSizeConstraints({px(392), 0}, {px(392), view.size.y});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(8));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(16), px(14)});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
  ImGui::Begin("help", nullptr,
               ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoSavedSettings);
  ImGui::PopStyleVar(3);
  text("cullscope", kTextColor, Font::Large);
  note(
      "A box is culled when its p-vertex, the corner farthest along a plane's inward normal, is outside that "
      "plane. Freeze, fly out and click a box to see it.");
  ImGui::Spacing();
  for (const auto& [keys, action] : kKeys) {
    text(keys, kAccentColor, Font::Small);
    ImGui::SameLine(px(122));
    text(action, kTextColor, Font::Small);
  }
  ImGui::Spacing();
  const float width = share(2);
  if (button("Take the course", "Small scenes, each with one lesson.", width)) {
    loader.openLesson(0);
    open = false;
  }
  ImGui::SameLine();
  if (button("Close", "F1 or Esc closes it too.", width)) open = false;
  ImGui::End();
}

}  // namespace ui
