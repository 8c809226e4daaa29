#include "ui/panels.hpp"

#include "ui/widgets.hpp"

namespace ui {

void drawPanels(viewer::Viewer& viewer, Fields& fields, const Layout& layout, const Views& views) {
  using viewer::Section;
  viewer::Panels& panels = viewer.state.panels;
  viewPanel(viewer, fields, layout, views);

  if (layout.left) {
    beginPanel("left", *layout.left);
    if (section("Scene", panels, Section::Scene)) scenePanel(viewer, fields);
    if (section("Algorithm", panels, Section::Algorithm)) algorithmPanel(viewer);
    if (section("Options", panels, Section::Options)) optionsPanel(viewer);
    if (section("Camera", panels, Section::Camera)) cameraPanel(viewer);
    if (section("Show", panels, Section::Show)) showPanel(viewer);
    if (section("Flight", panels, Section::Flight)) flightPanel(viewer, fields);
    ImGui::End();
  }
  if (layout.right) {
    beginPanel("right", *layout.right);
    if (section("Inspector", panels, Section::Inspector)) inspectorPanel(viewer, fields);
    if (section("Planes", panels, Section::Planes)) planesPanel(viewer, fields);
    ImGui::End();
  }
  if (layout.compare) {
    beginPanel("compare", *layout.compare);
    comparePanel(viewer, fields);
    ImGui::End();
  }
  if (layout.status) {
    beginPanel("status", *layout.status, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    statusBar(viewer, fields);
    ImGui::End();
  }
  if (panels.help) helpWindow(viewer, layout.view);
}

}  // namespace ui
