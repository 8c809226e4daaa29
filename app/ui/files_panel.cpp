// The panels that name files: scenes, matrices and kept lists; flights and their statistics.
#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/cameras.hpp"
#include "viewer/engine_audit.hpp"
#include "viewer/exporter.hpp"
#include "viewer/flight.hpp"
#include "viewer/loader.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

constexpr float kButtonWidth = 60;

// A path with a button after it. Returns true on the button or on Enter.
bool pathRow(const char* action, std::string& path, const char* hint, std::string_view tip) {
  ImGui::PushID(&path);
  ImGui::SetNextItemWidth(-px(kButtonWidth) - ImGui::GetStyle().ItemSpacing.x);
  bool go = textField("path", path, hint, tip);
  ImGui::SameLine();
  ImGui::BeginDisabled(path.empty());
  go = button(action, tip, px(kButtonWidth)) || go;
  ImGui::EndDisabled();
  ImGui::PopID();
  return go && !path.empty();
}

}  // namespace

void filesPanel(viewer::Loader& loader, viewer::Exporter& exporter, viewer::EngineAudit& audit,
                const viewer::LiveWorld& live, const viewer::Cameras& cameras, Fields& fields) {
  if (pathRow("Open", fields.scene_path, "model, CSV or JSON",
              "Open a scene file, a table of boxes or a model. Dropping it on the window works too.")) {
    loader.open(fields.scene_path);
  }
  if (pathRow("Export", fields.export_path, "name.json or name.csv",
              "Write the boxes as they are now. JSON holds the culling camera too.")) {
    exporter.write(live, cameras, fields.export_path);
  }
  if (pathRow("Audit", fields.kept_path, "your engine's kept list",
              "Hold a file of box numbers or names against the truth, for the present camera.")) {
    audit.load(fields.kept_path);
  }
}

void matrixPanel(viewer::Cameras& cameras, Fields& fields) {
  note("Or paste a view-projection matrix:");
  ImGui::PushFont(font(Font::Small));
  ImGui::InputTextMultiline("##matrix", &fields.matrix, {-FLT_MIN, 4.7F * fontSize(Font::Small)});
  ImGui::PopFont();
  tooltip(
      "Sixteen numbers, column by column, from a debugger or a log, with whatever brackets, commas and f "
      "suffixes it has.");
  const std::array<std::string_view, 3> depths = {scene::depthName(cull::Depth::OpenGL),
                                                  scene::depthName(cull::Depth::ZeroToOne),
                                                  scene::depthName(cull::Depth::Reversed)};
  ImGui::SetNextItemWidth(-px(kButtonWidth) - ImGui::GetStyle().ItemSpacing.x);
  combo("depth", fields.depth, depths, "The matrix's depth range: -1 to 1, 0 to 1, or 1 to 0.");
  ImGui::SameLine();
  if (button("Use", "Cull with this matrix.", px(kButtonWidth)))
    cameras.pasteMatrix(fields.matrix, fields.depth);
}

void flightPanel(viewer::Flight& flight, Fields& fields) {
  using Mode = viewer::Flight::Mode;
  const float width = share(2);
  if (button(flight.mode() == Mode::Recording ? "Stop###record" : "Record###record",
             "Record the culling camera, frame by frame.", width, flight.mode() == Mode::Recording)) {
    flight.toggleRecording();
  }
  ImGui::SameLine();
  if (button(flight.mode() == Mode::Replaying ? "Stop###replay" : "Replay###replay",
             "Fly the recording again, with any algorithm and options.", width,
             flight.mode() == Mode::Replaying)) {
    flight.toggleReplay();
  }
  if (!flight.tour().empty()) {
    note(fmt::format("{}, {:.1f} s", wording::counted(flight.tour().keys.size(), "frame", "frames"),
                     flight.tour().duration()));
  }
  if (pathRow("Save", fields.flight_path, "flight.json", "Save the recording."))
    flight.save(fields.flight_path);
  if (button("Load and replay that file", "Read the flight that is named above, and fly it.", share(1)))
    flight.load(fields.flight_path);
  if (pathRow("Export", fields.statistics_path, "statistics.csv",
              "Write a row for each frame of the last recording or replay or, with none, of the graph.")) {
    flight.exportStatistics(fields.statistics_path);
  }
}

}  // namespace ui
