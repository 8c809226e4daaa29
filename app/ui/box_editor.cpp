#include <algorithm>
#include <glm/gtc/quaternion.hpp>

#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/editor.hpp"
#include "viewer/live_world.hpp"

namespace ui {
namespace {

// Three numbers to drag. Returns which one changed, or -1.
int dragThree(const char* label, glm::dvec3& values, double speed, const std::array<const char*, 3>& formats,
              std::string_view tip, ImGuiSliderFlags flags) {
  int changed = -1;
  ImGui::PushID(label);
  field(label);
  const float width = share(3);
  for (int k = 0; k < 3; ++k) {
    if (k > 0) ImGui::SameLine();
    ImGui::PushID(k);
    ImGui::SetNextItemWidth(width);
    if (ImGui::DragScalar("", ImGuiDataType_Double, &values[k], static_cast<float>(speed) / scale(), nullptr,
                          nullptr, formats[k], flags | ImGuiSliderFlags_NoRoundToFormat)) {
      changed = k;
    }
    tooltip(tip);
    ImGui::PopID();
  }
  ImGui::PopID();
  return changed;
}

}  // namespace

void editButtons(viewer::Editor& editor, bool selected) {
  const viewer::History& history = editor.live().history();
  const std::string_view fixed = editor.whyFixed();
  const float width = share(4);
  const auto command = [&](const char* label, bool possible, std::string_view tip) {
    ImGui::BeginDisabled(!possible);
    const bool pressed = button(label, tip, width);
    ImGui::EndDisabled();
    return pressed;
  };
  if (command("Add a box", fixed.empty(), fixed.empty() ? "B: add a box in the middle of the view." : fixed))
    editor.addBox();
  ImGui::SameLine();
  if (command("Delete", fixed.empty() && selected,
              fixed.empty() ? "Delete: remove the selected box." : fixed))
    editor.deleteSelected();
  ImGui::SameLine();
  if (command("Undo", history.canUndo(), "Ctrl+Z: take back the last edit.")) editor.undo();
  ImGui::SameLine();
  if (command("Redo", history.canRedo(), "Ctrl+Y or Ctrl+Shift+Z: make it again.")) editor.redo();
}

void boxEditor(viewer::LiveWorld& live, const tools::Explanation& explanation) {
  constexpr std::array<const char*, 3> kLengths = {"%.7g", "%.7g", "%.7g"};
  cull::DBox box = explanation.box;
  auto& h = box.half_axes;
  const glm::dvec3 size = 2.0 * glm::dvec3(glm::length(h[0]), glm::length(h[1]), glm::length(h[2]));
  const double speed =
      0.01 * std::max(cull::inspect::largest(size), 1e-3 * glm::distance(box.center, explanation.origin));

  bool edited =
      dragThree("Centre", box.center, speed, kLengths,
                "Drag to move the box, or Ctrl+click to type. You can also drag the box itself.", 0) >= 0;

  glm::dvec3 wanted = size;
  if (const int k = dragThree("Size", wanted, speed, {"%.4g", "%.4g", "%.4g"},
                              "Drag to resize the box along its own axes, or Ctrl+click to type.", 0);
      k >= 0) {
    glm::dvec3 along = size[k] > 0 ? h[k] : glm::cross(h[(k + 1) % 3], h[(k + 2) % 3]);
    if (along == glm::dvec3(0)) along[k] = 1;
    h[k] = glm::normalize(along) * (std::max(wanted[k], 0.0) / 2);
    edited = true;
  }

  // These two rest at zero, and each frame's drag is applied on top of the last.
  glm::dvec3 degrees(0);
  if (dragThree("Turn", degrees, 0.5, {"about x", "about y", "about z"},
                "Drag to turn the box about a world axis.", ImGuiSliderFlags_NoInput) >= 0) {
    for (glm::dvec3& axis : h) axis = glm::dquat(glm::radians(degrees)) * axis;
    edited = true;
  }
  glm::dvec3 slope(0);
  if (const int k = dragThree("Shear", slope, 0.01, {"Y to X", "Y to Z", "Z to X"},
                              "Drag to lean one of the box's axes toward another.", ImGuiSliderFlags_NoInput);
      k >= 0) {
    const int leaning = k == 2 ? 2 : 1;
    const int toward = k == 1 ? 2 : 0;
    if (size[toward] > 0)
      h[leaning] += h[toward] * (slope[k] * std::min(size[leaning], size[toward] * 4) / size[toward]);
    edited = true;
  }
  if (edited) live.replace(explanation.id, box);
}

}  // namespace ui
