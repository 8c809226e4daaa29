#include <fmt/format.h>

#include <algorithm>

#include "cull/inspect/algorithms.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

using wording::grouped;

Rgb paleOf(Rgb color) { return (color >> 2 & 0x3f3f3f) + 0xc0c0c0; }

// A heading, with what the pale and the full parts of its bars mean.
void barKey(std::string_view title, std::string_view pale, std::string_view full, Rgb color) {
  text(title, kDimColor, Font::Small);
  for (const auto& [meaning, paint] : {std::pair(pale, paleOf(color)), std::pair(full, color)}) {
    ImGui::SameLine(0, px(10));
    swatch(paint);
    text(meaning, kDimColor, Font::Small);
  }
}

// The part `own` of `count` is pale.
void bar(std::string_view label, Rgb color, std::uint64_t count, std::uint64_t own, std::uint64_t longest,
         float label_width, std::string_view tip) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
  const glm::vec2 size(ImGui::GetContentRegionAvail().x, fontSize(Font::Small));
  ImGui::Dummy(im(size));
  tooltip(tip);
  const std::string number = grouped(count);
  drawText(list, corner, label, kTextColor, Font::Small);
  drawText(list, corner + glm::vec2(size.x - sizeOf(number, Font::Small).x, 0), number,
           count == 0 ? kDimColor : kTextColor, Font::Small);

  const float width = size.x - label_width - px(62);
  const glm::vec2 start = corner + glm::vec2(label_width, px(2));
  const auto fill = [&](std::uint64_t part, ImU32 paint) {
    const float length =
        part == 0 ? 0 : std::max(px(2), width * static_cast<float>(part) / static_cast<float>(longest));
    if (length > 0)
      list.AddRectFilled(im(start), {start.x + length, corner.y + size.y - px(2)}, paint, px(2));
  };
  fill(longest, ink(kWellColor));
  fill(count, ink(color));
  fill(own, ink(paleOf(color)));
}

void rejectionBars(const world::Culler& culler) {
  const cull::Counters& counters = culler.counters();
  const auto culledBy = [&](int plane) {
    return counters.box_planes[plane].rejections + counters.culled_with_node[plane];
  };
  std::uint64_t longest = std::max<std::uint64_t>({counters.culled_by_refinement, culler.occludedCount(), 1});
  for (int plane = 0; plane < cull::kPlaneCount; ++plane) longest = std::max(longest, culledBy(plane));

  barKey("Culled by", "its own test (pale)", "a node's", viewer::colorOf(cull::Plane::Right));
  for (const cull::Plane plane : culler.setup().plane_order) {
    const int index = static_cast<int>(plane);
    const std::uint64_t own = counters.box_planes[index].rejections;
    bar(name(plane), viewer::colorOf(plane), culledBy(index), own, longest, px(68),
        culler.frustum().has(plane)
            ? fmt::format("{} by their own test (the pale part), and {} with a node above them.",
                          grouped(own), grouped(counters.culled_with_node[index]))
            : "This frustum has no such plane.");
  }
  bar("refinement", viewer::kRefinementColor, counters.culled_by_refinement, counters.culled_by_refinement,
      longest, px(68),
      "Boxes that no single plane rejects, culled by a mix of planes, a separating axis or an edge test.");
  std::string sum = fmt::format("{} culled", grouped(counters.culled));
  if (culler.setup().occlusion) {
    bar("occluded", viewer::kOccludedColor, culler.occludedCount(), 0, longest, px(68),
        "Boxes that the frustum keeps, and that are hidden.");
    sum += fmt::format(" + {} occluded", grouped(culler.occludedCount()));
  }
  // A longer sum would wrap in some frames and not in others, and shake the rows below.
  note(fmt::format("{} + {} kept{}= {}", sum, grouped(culler.keptCount()),
                   culler.setup().occlusion ? '\n' : ' ',
                   wording::counted(counters.kept + counters.culled, "box", "boxes")));
}

void countTable(const world::Culler& culler, Fields& fields) {
  const cull::Counters& counters = culler.counters();
  const float width = share(2);
  if (button(fmt::format("Boxes tested: {}###boxes", compact(counters.boxes_tested)).c_str(),
             "Count the tests of boxes.", width, !fields.node_counts))
    fields.node_counts = false;
  ImGui::SameLine();
  if (button(fmt::format("Nodes tested: {}###nodes", compact(counters.nodes_tested)).c_str(),
             "Count the tests of tree nodes.", width, fields.node_counts))
    fields.node_counts = true;

  constexpr std::array<Column, 7> kColumns = {{{"", 1.42F, false},
                                               {"tests", 1},
                                               {"reject", 1},
                                               {"across", 1},
                                               {"mask", 1},
                                               {"octant", 1},
                                               {"hits", 0.95F}}};
  if (!beginTable("counts", kColumns)) return;
  for (const cull::Plane plane : culler.setup().plane_order) {
    const cull::PlaneCounters& c =
        (fields.node_counts ? counters.node_planes : counters.box_planes)[static_cast<std::size_t>(plane)];
    planeCell(plane);
    const std::array<std::pair<std::uint64_t, std::string_view>, 6> cells = {
        {{c.tests, "tested against"},
         {c.rejections, "rejected by"},
         {c.straddles, "straddling"},
         {c.skipped_by_mask, "whose mask skipped"},
         {c.skipped_by_octant, "whose octant skipped"},
         {c.coherency_hits, "that remembered, and were again rejected by,"}}};
    for (const auto& [count, meaning] : cells) {
      cell(compact(count), count == 0 ? kDimColor : kTextColor);
      tooltip(fmt::format("{} {} {} the {} plane.", grouped(count), fields.node_counts ? "nodes" : "boxes",
                          meaning, name(plane)));
    }
  }
  ImGui::EndTable();
}

// What the algorithm counts beyond planes: Hoff's stages, and the axes that separated.
void workBars(const cull::inspect::Work& work) {
  if (const std::uint64_t longest = std::ranges::max(work.stage_decisions); longest > 0) {
    note("Boxes decided, by stage");
    for (int stage = 0; stage < cull::inspect::kStageCount; ++stage) {
      const std::uint64_t count = work.stage_decisions[stage];
      bar(wording::stageName(static_cast<cull::inspect::Stage>(stage)), kAccentColor, count, 0, longest,
          px(112), "Boxes whose test ended at this stage.");
    }
  }
  if (const std::uint64_t longest = std::ranges::max(work.axis_tests); longest > 0) {
    barKey("Boxes, by axis", "separated (pale)", "not", kAccentColor);
    for (int axis = 0; axis < cull::inspect::kAxisCount; ++axis) {
      if (work.axis_tests[axis] == 0) continue;
      bar(wording::axisName(axis), kAccentColor, work.axis_tests[axis], work.axis_separations[axis], longest,
          px(112),
          fmt::format("It separated {}.", wording::counted(work.axis_separations[axis], "box", "boxes")));
    }
  }
}

}  // namespace

void planesPanel(const world::Culler& culler, Fields& fields) {
  rejectionBars(culler);
  countTable(culler, fields);
  const cull::inspect::Operations& operations = culler.work().operations;
  if (world::runsSimd(culler.setup(), culler.world().scene(), culler.frustum())) {
    note(fmt::format("The {} filter left {} to double precision.", cull::inspect::simdTarget(),
                     wording::counted(culler.counters().rechecked, "box", "boxes")));
  } else {
    note(fmt::format("The boxes took {} multiplies, {} adds and {} comparisons.",
                     compact(operations.multiplies), compact(operations.adds),
                     compact(operations.comparisons)));
  }
  workBars(culler.work());
}

}  // namespace ui
