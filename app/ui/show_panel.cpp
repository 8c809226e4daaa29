#include <algorithm>

#include "cull/inspect/algorithms.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"

namespace ui {

void showPanel(viewer::Display& display, bool& swapped, const world::Culler& culler, bool has_audit) {
  constexpr std::array<std::string_view, viewer::kColorModeNames.size()> kModes = {
      "material",   "verdict",           "rejecting plane", "tests spent", "error against exact",
      "difference", "your engine's list"};
  field("Colour");
  combo("colour", display.color, std::span(kModes).first(kModes.size() - (has_audit ? 0 : 1)),
        "C: what the boxes' colours mean.");
  if (display.color == viewer::ColorMode::Difference) {
    std::vector<std::string_view> names;
    names.reserve(cull::inspect::kAlgorithms.size());
    for (const cull::inspect::AlgorithmInfo& info : cull::inspect::kAlgorithms) names.push_back(info.name);
    field("Against");
    combo("against", display.against, names, "The algorithm to hold the chosen one against.");
  }

  const float start = ImGui::GetCursorPosX();
  const auto column = [&](int index) { ImGui::SameLine(start + px(index == 1 ? 80 : 156)); };
  checkbox("Frustum", display.frustum, "From outside, draw the volume that was tested.");
  column(1);
  checkbox("Ghosts", display.ghosts, "From outside, draw the culled boxes too.");
  column(2);
  const std::vector<world::TestedNode>& nodes = culler.testedNodes();
  ImGui::BeginDisabled(nodes.empty());
  checkbox("Nodes", display.nodes,
           nodes.empty() ? "No tree node was tested."
                         : "Outline the tree nodes that were tested at one depth, coloured by their masks.");
  ImGui::EndDisabled();
  checkbox("p and n", display.vertices, "Mark the p- and n-vertex of every box that straddles one plane.");
  column(1);
  checkbox("Inset", display.overview, "The small second view.");
  column(2);
  checkbox("Swap", swapped, "Tab: swap the main view and the overview.");
  if (culler.world().scene().planet) checkbox("Tile boxes", display.tile_boxes, "Outline each tile's box.");
  if (!culler.world().scene().mesh_indices.empty())
    checkbox("Meshes", display.meshes, "Draw the model's triangles. Otherwise, its boxes alone.");

  if (display.nodes && !nodes.empty()) {
    const int deepest = std::ranges::max(nodes, {}, &world::TestedNode::depth).depth;
    display.node_depth = std::min(display.node_depth, deepest);
    slider("Depth", display.node_depth, 1, deepest, "%d", "The depth of the nodes that are outlined.");
  }
  if (display.vertices) {
    std::vector<std::string_view> names;
    for (const cull::Plane plane : cull::kDefaultPlaneOrder) names.push_back(name(plane));
    field("Plane");
    combo("plane", display.vertex_plane, names, "The plane whose p- and n-vertices are marked.");
  }
}

}  // namespace ui
