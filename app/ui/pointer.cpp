// Hands the pointer's use of the pictures to the viewer.
#include <array>
#include <utility>

#include "ui/panels.hpp"
#include "ui/sketch.hpp"
#include "ui/widgets.hpp"
#include "viewer/shown.hpp"

namespace ui {

void usePointer(const viewer::Shown& shown, viewer::Cameras& cameras, viewer::Selection& selection,
                viewer::LiveWorld& live, viewer::Panels& panels, std::optional<viewer::Gesture>& gesture,
                const viewer::Rect& area, const Views& views) {
  using Button = viewer::Gesture::Button;
  constexpr std::array<std::pair<ImGuiMouseButton, Button>, 3> kButtons = {
      {{ImGuiMouseButton_Left, Button::Left},
       {ImGuiMouseButton_Right, Button::Right},
       {ImGuiMouseButton_Middle, Button::Middle}}};
  ImGui::SetCursorScreenPos(im(area.corner));
  ImGui::InvisibleButton("pictures", im(area.size),
                         ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                             ImGuiButtonFlags_MouseButtonMiddle);
  const ImGuiIO& io = ImGui::GetIO();
  const glm::vec2 pointer = vec(io.MousePos);
  const viewer::Viewport& viewport =
      views.inset && views.inset->projection.rect().contains(pointer) ? *views.inset : views.main;
  const bool over = ImGui::IsItemHovered() && viewport.projection.rect().contains(pointer);

  if (gesture && !gesture->isOf(live)) gesture.reset();
  if (gesture) {
    if (ImGui::IsMousePosValid()) gesture->moveTo(pointer, io.KeyShift, cameras, live);
    if (const std::optional<glm::dvec3> pivot = gesture->pivot())
      Sketch(views.main.projection, {}).dot(*pivot, kTextColor, 3);
    if (!ImGui::IsItemActive() && std::exchange(gesture, std::nullopt)->release(selection))
      panels.right = panels[viewer::Section::Inspector] = true;
  } else if (over) {
    for (const auto& [number, button] : kButtons) {
      if (ImGui::IsItemActivated() && ImGui::IsMouseClicked(number))
        gesture.emplace(shown, viewport, button, pointer, scale());
    }
    if (io.MouseWheel != 0) viewer::turnWheel(shown, cameras, viewport, pointer, io.MouseWheel, io.KeyShift);
  }
  if (over && viewer::gripAt(shown, viewport, pointer, scale())) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
}

}  // namespace ui
