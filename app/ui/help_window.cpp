#include <initializer_list>
#include <string_view>

#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/loader.hpp"

namespace ui {
namespace {

// A row with no action is a heading.
struct HelpRow {
  std::string_view keys;
  std::string_view action;
};

void helpColumn(std::initializer_list<HelpRow> rows) {
  ImGui::BeginGroup();
  for (const HelpRow& row : rows) {
    if (row.action.empty()) {
      ImGui::Spacing();
      text(row.keys, kTextColor, Font::Bold);
      continue;
    }
    text(row.keys, kAccentColor, Font::Small);
    ImGui::SameLine(px(104));
    text(row.action, kTextColor, Font::Small);
  }
  ImGui::EndGroup();
}

void helpColumns() {
  const float second = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x / 2 + px(4);
  helpColumn({{"Move"},
              {"WASD, arrows", "fly; Shift hurries"},
              {"Q, E", "down, up"},
              {"drag", "orbit"},
              {"middle drag", "pan"},
              {"right drag", "look"},
              {"wheel", "speed; from outside, zoom"},
              {"F", "freeze the culling camera"},
              {"V", "see the whole frustum"},
              {"Tab", "swap with the overview"},
              {"Space, K", "play the tour, walk the streets"},
              {"Window"},
              {"Page Up, Down", "go through the lessons"},
              {"Ctrl+O, Ctrl+E", "open, export"},
              {"F1, F12", "this help, a screenshot"},
              {"Esc, Ctrl+Q", "close or deselect, quit"}});
  ImGui::SameLine(second);
  helpColumn({{"Inspect"},
              {"click", "select a box, culled or kept"},
              {"G, Ctrl+F", "go to it, find one"},
              {"comma, period", "step through its test"},
              {"1–9, 0, [ ]", "choose the algorithm"},
              {"O", "switch occlusion"},
              {"C", "change the colours"},
              {"X", "compare the algorithms"},
              {"N, M", "next false positive, or miss"},
              {"Edit"},
              {"drag selection", "move it; Shift keeps it level"},
              {"B, Delete", "add a box, delete one"},
              {"Ctrl+Z, Ctrl+Y", "undo, redo"}});
}

}  // namespace

void helpWindow(bool& open, viewer::Loader& loader, const viewer::Rect& view) {
  const glm::vec2 window = vec(ImGui::GetIO().DisplaySize);
  const glm::vec2 middle =
      view.size.x >= px(600) && view.size.y >= px(440) ? view.corner + view.size / 2.0F : window / 2.0F;
  ImGui::SetNextWindowPos(im(middle), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSizeConstraints({px(600), 0}, {px(600), window.y});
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
  helpColumns();
  ImGui::Spacing();
  const float width = share(2);
  if (button("Start the course", "Small scenes, each with one lesson.", width)) {
    loader.openLesson(0);
    open = false;
  }
  ImGui::SameLine();
  if (button("Close", "F1 or Esc closes it too.", width)) open = false;
  ImGui::End();
}

}  // namespace ui
