#include "ui/panels.hpp"

#include "ui/audit_panel.hpp"
#include "ui/teach.hpp"
#include "ui/widgets.hpp"
#include "viewer/viewer.hpp"

namespace ui {

void drawPanels(viewer::Viewer& viewer, Fields& fields, const Layout& layout, const Views& views) {
  using viewer::Section;
  viewer::Panels& panels = viewer.state.panels;
  viewer::Document& open = viewer.document();
  const world::Culler& culler = open.culling.culler();
  world::Setup& setup = viewer.state.setup;
  viewPanel(viewer, fields, layout, views);

  if (layout.left) {
    beginPanel("left", *layout.left);
    if (section("Scene", panels, Section::Scene)) {
      sceneList(viewer.loader, viewer.shelf());
      scenePanel(viewer.loader, open.live, culler, fields);
      if (open.live.scene().planet) tileFitsButton(culler, open.selection, viewer.state.display.aids);
      spaceControls(open.live, open.cameras);
      auditPanel(open.audit);
      if (section("Open, export, audit", panels, Section::Files, true)) {
        filesPanel(fields);
        matrixPanel(open.cameras, fields);
      }
    }
    if (!open.audit.shown()) {
      if (section("Algorithm", panels, Section::Algorithm)) algorithmPanel(setup.algorithm);
      if (section("Options", panels, Section::Options)) optionsPanel(setup, culler);
    }
    if (section("Camera", panels, Section::Camera)) {
      cameraPanel(open.cameras, open.live);
      if (section("Lens, turning, speed", panels, Section::Lens, true)) lensPanel(open.cameras, open.live);
    }
    if (section("Show", panels, Section::Show))
      showPanel(viewer.state.display, open.cameras.swapped, culler, open.audit.list().has_value());
    if (section("Flight", panels, Section::Flight)) flightPanel(viewer.flight, fields);
    ImGui::End();
  }
  if (const viewer::EngineList* engine = open.audit.shown(); layout.right && engine) {
    beginPanel("right", *layout.right);
    if (section("Inspector", panels, Section::Inspector))
      engineInspector(*engine, open.selection, open.live.scene());
    if (section("Diagnosis", panels, Section::Planes)) diagnosisPanel(engine->audit);
    ImGui::End();
  } else if (layout.right) {
    beginPanel("right", *layout.right);
    if (section("Inspector", panels, Section::Inspector)) {
      inspectorPanel(open.selection, open.editor, open.live, open.culling, panels, fields);
      if (section("Teaching overlays", panels, Section::Aids, true))
        aidsPanel(viewer.state.display.aids, open.live.surroundings().isEndless());
    }
    if (culler.setup().occlusion && section("Occlusion", panels, Section::Occlusion))
      occlusionPanel(setup, viewer.state.display, open.culling, open.selection.explanation());
    if (section("Planes", panels, Section::Planes)) planesPanel(culler, fields);
    ImGui::End();
  }
  if (layout.compare) {
    beginPanel("compare", *layout.compare);
    comparePanel(open.comparer, open.selection, setup.algorithm, fields);
    ImGui::End();
  }
  if (layout.status) {
    beginPanel("status", *layout.status, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    statusBar(open.culling, open.audit.shown(), viewer.flight, panels, layout, fields);
    ImGui::End();
  }
  if (panels.help) helpWindow(panels.help, viewer.loader, layout.view);
  fileDialog(viewer, fields);
  questionDialog(viewer.messages);

  if (!ImGui::IsAnyItemActive()) open.live.finishEdit();
  if (ImGui::IsMouseReleased(ImGuiMouseButton_Left)) viewer.messages.moveOn();
}

}  // namespace ui
