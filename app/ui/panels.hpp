// The panels, a file each. They read the viewer's results and change its state, and never call OpenGL.
#pragma once

#include <optional>
#include <string>

#include "ui/layout.hpp"
#include "viewer/view_builder.hpp"
#include "viewer/viewer.hpp"

namespace ui {

/// What the panels hold between frames: text as it is typed, and choices not yet applied.
struct Fields {
  std::string scene_path;
  std::string export_path = "scene.json";
  std::string kept_path;
  std::string flight_path = "flight.json";
  std::string statistics_path = "statistics.csv";
  std::string matrix;
  cull::Depth depth = cull::Depth::OpenGL;
  std::string box;
  std::optional<double> city_boxes;  ///< While its slider is held.
  bool node_counts = false;
  int sort_column = 0;
  bool sort_falling = false;
  std::optional<std::size_t> scrolled_to_step;

  glm::dvec2 turn{0};  ///< Dragged since the last frame.
  bool screenshot = false;
};

/// The pictures on the screen this frame.
struct Views {
  viewer::Viewport main;
  std::optional<viewer::Viewport> inset;
};

/// Everything, for one frame.
void drawPanels(viewer::Viewer& viewer, Fields& fields, const Layout& layout, const Views& views);

void scenePanel(viewer::Viewer& viewer, Fields& fields);
void filesPanel(viewer::Viewer& viewer, Fields& fields);
void algorithmPanel(viewer::Viewer& viewer);
void optionsPanel(viewer::Viewer& viewer);
void cameraPanel(viewer::Viewer& viewer);
void lensPanel(viewer::Viewer& viewer);
void showPanel(viewer::Viewer& viewer);
void flightPanel(viewer::Viewer& viewer, Fields& fields);
void inspectorPanel(viewer::Viewer& viewer, Fields& fields);
/// The part of the inspector that depends on the algorithm.
void stepDetails(viewer::Viewer& viewer, Fields& fields, const tools::Explanation& explanation);
void boxEditor(viewer::Viewer& viewer, const tools::Explanation& explanation);
void planesPanel(viewer::Viewer& viewer, Fields& fields);
void comparePanel(viewer::Viewer& viewer, Fields& fields);
void statusBar(viewer::Viewer& viewer, Fields& fields);
void helpWindow(viewer::Viewer& viewer, const viewer::Rect& view);
/// All that lies over the pictures, and the pointer's use of them.
void viewPanel(viewer::Viewer& viewer, Fields& fields, const Layout& layout, const Views& views);

}  // namespace ui
