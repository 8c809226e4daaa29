#include <fmt/format.h>

#include <cmath>

#include "tools/compare/compare.hpp"
#include "wording/json_out.hpp"
#include "wording/table.hpp"
#include "wording/words.hpp"

namespace tools {
namespace {

wording::Json planeCountsJson(const cull::PlaneCounters& plane) {
  return {{"tests", plane.tests},
          {"rejections", plane.rejections},
          {"straddles", plane.straddles},
          {"skipped_by_mask", plane.skipped_by_mask},
          {"skipped_by_octant", plane.skipped_by_octant},
          {"coherency_hits", plane.coherency_hits}};
}

wording::Json scoreJson(const Score& score, bool occlusion) {
  const cull::Counters& counters = score.counters;
  wording::Json json = {{"name", name(score.algorithm)},
                        {"kept", score.kept - score.occluded},
                        {"false_positives", score.false_positives},
                        {"missed", score.missed},
                        {"plane_tests", counters.planeTests()},
                        {"microseconds", score.microseconds},
                        {"simd", score.simd},
                        {"nodes_tested", counters.nodes_tested},
                        {"boxes_tested", counters.boxes_tested},
                        {"culled_by_refinement", counters.culled_by_refinement},
                        {"operations", wording::toJson(score.work.operations)},
                        {"plane_operations", wording::toJson(score.work.plane_operations)}};
  json["plane_operations"]["tests"] = score.work.plane_tests;
  json["scalar_plane_tests"] = score.scalar_plane_tests;
  json["scalar_microseconds"] = score.scalar_microseconds;
  if (score.simd) json["simd_microseconds"] = score.microseconds;
  if (occlusion)
    json.update({{"occluded", score.occluded}, {"occlusion_microseconds", score.occlusion_microseconds}});
  for (int plane = 0; plane < cull::kPlaneCount; ++plane) {
    json["planes"].push_back({{"plane", name(static_cast<cull::Plane>(plane))},
                              {"nodes", planeCountsJson(counters.node_planes[plane])},
                              {"boxes", planeCountsJson(counters.box_planes[plane])},
                              {"culled_with_node", counters.culled_with_node[plane]}});
  }
  for (int stage = 0; stage < cull::inspect::kStageCount; ++stage) {
    if (score.algorithm != cull::Algorithm::Hoff && score.algorithm != cull::Algorithm::Hoff1996) break;
    json["stages"].push_back({{"stage", wording::stageName(static_cast<cull::inspect::Stage>(stage))},
                              {"decided", score.work.stage_decisions[stage]}});
  }
  for (int axis = 0; axis < cull::inspect::kAxisCount; ++axis) {
    if (score.work.axis_tests[axis] == 0) continue;
    json["axes"].push_back({{"axis", wording::axisName(axis)},
                            {"tests", score.work.axis_tests[axis]},
                            {"separations", score.work.axis_separations[axis]}});
  }
  return json;
}

void printComparisonText(std::ostream& out, const Comparison& comparison) {
  const auto cameras = static_cast<double>(comparison.cameras());
  // A mean below ten keeps its fraction, so that one missed box in a tour does not round to none.
  const auto mean = [&](std::uint64_t total) {
    const double value = static_cast<double>(total) / cameras;
    return value < 10 && value != std::floor(value)
               ? wording::rounded(value)
               : wording::grouped(static_cast<std::uint64_t>(std::llround(value)));
  };
  out << fmt::format(
      "{}, {}, {}\n\n", wording::counted(comparison.boxes(), "box", "boxes"),
      comparison.setup().tree ? "tree" : "flat",
      comparison.cameras() == 1 ? "one camera" : fmt::format("mean of {} cameras", comparison.cameras()));
  wording::TableRows rows = {{"algorithm", "kept", "false positives", "missed", "plane tests", "multiplies",
                              "adds", "comparisons", "time", "", "scalar time"}};
  for (const Score& score : comparison.scores()) {
    const cull::inspect::Operations& operations = score.work.operations;
    rows.push_back({std::string(name(score.algorithm)), mean(score.kept), mean(score.false_positives),
                    mean(score.missed), mean(score.counters.planeTests()), mean(operations.multiplies),
                    mean(operations.adds), mean(operations.comparisons),
                    wording::duration(score.microseconds / cameras), score.simd ? "SIMD" : "",
                    wording::duration(score.scalar_microseconds / cameras)});
  }
  wording::printTable(out, "<>>>>>>>><>", rows);
  if (comparison.setup().occlusion) {
    rows = {{"with occlusion", "kept", "occluded", "time"}};
    for (const Score& score : comparison.scores()) {
      rows.push_back({std::string(name(score.algorithm)), mean(score.kept - score.occluded),
                      mean(score.occluded), wording::duration(score.occlusion_microseconds / cameras)});
    }
    out << '\n';
    wording::printTable(out, "<>>>", rows);
  }
  out << "\nPlane tests are of nodes and boxes. Operations are of boxes, on the scalar path.\n"
         "Not every algorithm has SIMD, so choose between them by scalar time. Caches are warm.\n"
         "Errors are against the majority of exact, sat and hoff.\n";
}

}  // namespace

void printComparison(std::ostream& out, const Comparison& comparison, wording::Format format) {
  if (format == wording::Format::Text) return printComparisonText(out, comparison);
  if (format == wording::Format::Json) {
    wording::Json json = {{"boxes", comparison.boxes()}, {"cameras", comparison.cameras()}};
    for (const cull::Algorithm algorithm : kJury) json["truth"].push_back(name(algorithm));
    for (const Score& score : comparison.scores())
      json["algorithms"].push_back(scoreJson(score, comparison.setup().occlusion));
    out << wording::dumped(json) << '\n';
    return;
  }
  const bool occlusion = comparison.setup().occlusion;
  out << "name,kept,false_positives,missed,plane_tests,microseconds,multiplies,adds,comparisons,simd,"
         "cameras,scalar_plane_tests,scalar_microseconds,simd_microseconds"
      << (occlusion ? ",occluded,occlusion_microseconds\n" : "\n");
  for (const Score& score : comparison.scores()) {
    const cull::inspect::Operations& operations = score.work.operations;
    out << fmt::format("{},{},{},{},{},{:.3f},{},{},{},{},{},{},{:.3f},{}", name(score.algorithm),
                       score.kept - score.occluded, score.false_positives, score.missed,
                       score.counters.planeTests(), score.microseconds, operations.multiplies,
                       operations.adds, operations.comparisons, score.simd, comparison.cameras(),
                       score.scalar_plane_tests, score.scalar_microseconds,
                       score.simd ? fmt::format("{:.3f}", score.microseconds) : "");
    out << (occlusion ? fmt::format(",{},{:.3f}\n", score.occluded, score.occlusion_microseconds) : "\n");
  }
}

}  // namespace tools
