// The panels, a file each. Each takes the parts of the viewer that it shows or changes, and none calls
// OpenGL.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "tools/explain/explain.hpp"
#include "ui/layout.hpp"
#include "viewer/file_browser.hpp"
#include "viewer/gesture.hpp"
#include "viewer/palette.hpp"
#include "viewer/parts.hpp"
#include "viewer/view_builder.hpp"
#include "world/culler.hpp"

namespace ui {

/// What the panels hold between frames: text as it is typed, and choices not yet applied.
struct Fields {
  std::optional<viewer::FilePurpose> browse;  ///< Opens the file browser.
  std::string file_name;
  int file_name_edition = 0;
  std::string matrix;
  cull::Depth depth = cull::Depth::OpenGL;
  std::string box;
  int match = 0;
  bool start_finding = false;
  std::optional<double> city_boxes;  ///< While its slider is held.
  bool node_counts = false;
  int sort_column = 0;
  bool sort_falling = false;
  std::optional<std::size_t> scrolled_to_step;

  std::optional<viewer::Gesture> gesture;
  bool screenshot = false;
};

/// The pictures on the screen this frame.
struct Views {
  viewer::Viewport main;
  std::optional<viewer::Viewport> inset;
};

/// Everything, for one frame.
void drawPanels(viewer::Viewer& viewer, Fields& fields, const Layout& layout, const Views& views);

void sceneList(viewer::Loader& loader, const viewer::Shelf& shelf);
void scenePanel(viewer::Loader& loader, viewer::LiveWorld& live, const world::Culler& culler, Fields& fields);
/// For a file: which way is up, and its unit.
void spaceControls(viewer::LiveWorld& live, viewer::Cameras& cameras);
void filesPanel(Fields& fields);
void fileDialog(viewer::Viewer& viewer, Fields& fields);
void matrixPanel(viewer::Cameras& cameras, Fields& fields);
void algorithmPanel(cull::Algorithm& chosen);
void optionsPanel(world::Setup& setup, const world::Culler& culler);
void cameraPanel(viewer::Cameras& cameras, const viewer::LiveWorld& live);
void lensPanel(viewer::Cameras& cameras, const viewer::LiveWorld& live);
void showPanel(viewer::Display& display, bool& swapped, const world::Culler& culler, bool has_audit);
void flightPanel(viewer::Flight& flight, Fields& fields);
void inspectorPanel(viewer::Selection& selection, viewer::Editor& editor, viewer::LiveWorld& live,
                    const viewer::Culling& culling, viewer::Panels& panels, Fields& fields);
/// The selected box's number and verdict, with buttons to go to it and to let it go.
void boxHeading(viewer::Selection& selection, std::uint32_t id, std::string_view verdict, viewer::Rgb ink);
void findPanel(viewer::Selection& selection, const scene::Scene& scene, Fields& fields);
/// The part of the inspector that depends on the algorithm.
void stepDetails(viewer::Selection& selection, Fields& fields, const tools::Explanation& explanation);
void editButtons(viewer::Editor& editor, bool selected);
void boxEditor(viewer::LiveWorld& live, const tools::Explanation& explanation);
void occlusionSwitch(world::Setup& setup, const scene::Scene& scene);
void occlusionPanel(world::Setup& setup, viewer::Display& display, const viewer::Culling& culling,
                    const std::optional<tools::Explanation>& selected);
/// The part of the inspector that shows the box on the occlusion buffer.
void coverDetails(const tools::Cover& cover, const viewer::Culling& culling);
void planesPanel(const world::Culler& culler, Fields& fields);
void comparePanel(const viewer::Comparer& comparer, viewer::Selection& selection, cull::Algorithm& chosen,
                  Fields& fields);
/// With `engine`, its figures stand in for the algorithm's.
void statusBar(const viewer::Culling& culling, const viewer::EngineList* engine, const viewer::Flight& flight,
               viewer::Panels& panels, const Layout& layout, Fields& fields);
void questionDialog(viewer::Messages& messages);
void helpWindow(bool& open, viewer::Loader& loader, const viewer::Rect& view);
void usePointer(const viewer::Shown& shown, viewer::Cameras& cameras, viewer::Selection& selection,
                viewer::LiveWorld& live, viewer::Panels& panels, std::optional<viewer::Gesture>& gesture,
                const viewer::Rect& area, const Views& views);
/// All that lies over the pictures.
void viewPanel(viewer::Viewer& viewer, Fields& fields, const Layout& layout, const Views& views);

}  // namespace ui
