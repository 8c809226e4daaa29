// The panels that name files: scenes, matrices and kept lists; flights and their statistics.
#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/cameras.hpp"
#include "viewer/flight.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

constexpr float kButtonWidth = 60;

void browseButton(const char* label, viewer::FilePurpose purpose, std::string_view tip, float width,
                  Fields& fields) {
  ImGui::PushID(static_cast<int>(purpose));
  if (button(label, tip, width)) fields.browse = purpose;
  ImGui::PopID();
}

}  // namespace

void filesPanel(Fields& fields) {
  const float width = share(3);
  browseButton("Open…", viewer::FilePurpose::OpenScene,
               "Ctrl+O: a scene file, a table of boxes or a model. Dropping it on the window works too.",
               width, fields);
  ImGui::SameLine();
  browseButton("Export…", viewer::FilePurpose::ExportScene,
               "Ctrl+E: write the boxes as they are now. JSON holds the culling camera too.", width, fields);
  ImGui::SameLine();
  browseButton("Audit…", viewer::FilePurpose::Audit,
               "Hold a file of box numbers or names against the truth, for the present camera.", width,
               fields);
}

void matrixPanel(viewer::Cameras& cameras, Fields& fields) {
  note("Or paste a matrix or six planes:");
  ImGui::PushFont(font(Font::Small));
  ImGui::InputTextMultiline("##matrix", &fields.matrix, {-FLT_MIN, 4.7F * fontSize(Font::Small)});
  ImGui::PopFont();
  tooltip("Sixteen numbers by columns or by rows, or six planes, just as a debugger or a log prints them.");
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
  note(flight.tour().empty()
           ? "Nothing is recorded."
           : fmt::format("{}, {:.1f} s{}", wording::counted(flight.tour().keys.size(), "frame", "frames"),
                         flight.tour().duration(), flight.unsaved() ? ", not saved" : ""));
  const float third = share(3);
  ImGui::BeginDisabled(flight.tour().empty());
  browseButton("Save…", viewer::FilePurpose::SaveFlight, "Save the recording.", third, fields);
  ImGui::EndDisabled();
  ImGui::SameLine();
  browseButton("Load…", viewer::FilePurpose::LoadFlight, "Read a flight, and fly it.", third, fields);
  ImGui::SameLine();
  browseButton("Export…", viewer::FilePurpose::ExportStatistics,
               "Write a row for each frame of the last recording or replay or, with none, of the graph.",
               third, fields);
}

}  // namespace ui
