#include <fmt/format.h>

#include "tools/explain/explain.hpp"
#include "wording/json_out.hpp"
#include "wording/table.hpp"
#include "wording/words.hpp"

namespace tools {
namespace {

using namespace cull::inspect;

wording::Json stepJson(const ExplainedStep& step, const Explanation& explanation) {
  wording::Json json = {{"text", step.text}, {"decides", step.decides}};
  if (const auto* plane = std::get_if<PlaneStep>(&step.step)) {
    json.update({{"kind", "plane"}, {"plane", name(plane->plane)}});
  } else if (const auto* mix = std::get_if<MixStep>(&step.step)) {
    json["kind"] = "mix";
    for (int i = 0; i < mix->count; ++i) json["weights"][std::string(name(mix->planes[i]))] = mix->weights[i];
  } else if (const auto* axis = std::get_if<AxisStep>(&step.step)) {
    const double shift = glm::dot(axis->direction, explanation.origin);
    json.update({{"kind", "axis"},
                 {"axis", wording::axisName(axis->axis)},
                 {"direction", wording::toJson(axis->direction)},
                 {"box", {axis->box[0] + shift, axis->box[1] + shift}},
                 {"frustum", {axis->frustum[0] + shift, axis->frustum[1] + shift}}});
  } else {
    json.update({{"kind", "stage"}, {"stage", wording::stageName(std::get<StageStep>(step.step).stage)}});
  }
  if (step.plane && step.decides) {
    const glm::dvec3& normal = step.plane->normal;
    json["separating_plane"] = {normal.x, normal.y, normal.z, -glm::dot(normal, step.plane->point)};
  }
  return json;
}

wording::Json coverJson(const Cover& cover) {
  wording::Json json = {{"hidden", cover.hidden}, {"behind", wording::Json::array()}};
  for (const Cover::Hider& hider : cover.hiders)
    json["behind"].push_back({{"box", hider.id}, {"pixels", hider.pixels}});
  if (!cover.footprint) return json;
  const PixelRect& rect = cover.footprint->rect;
  json["footprint"] = {
      {"x", rect.left}, {"y", rect.bottom}, {"width", rect.width()}, {"height", rect.height()}};
  json["open_pixels"] = cover.open_pixels;
  return json;
}

void printCover(std::ostream& out, const Cover& cover) {
  if (!cover.footprint) return;
  const PixelRect& rect = cover.footprint->rect;
  out << fmt::format("\nIts {} x {} pixels of the occlusion buffer\n", rect.width(), rect.height());
  wording::TableRows rows;
  for (const Cover::Hider& hider : cover.hiders)
    rows.push_back({fmt::format("behind box {}", hider.id), wording::grouped(hider.pixels)});
  rows.push_back({"open", wording::grouped(cover.open_pixels)});
  wording::printTable(out, "<>", rows);
}

wording::Json explanationJson(const Explanation& explanation) {
  wording::Json json = {{"box", explanation.id},
                        {"name", explanation.name},
                        {"algorithm", name(explanation.algorithm)},
                        {"result", explanation.resultName()},
                        {"exact", name(explanation.truth)},
                        {"reached", explanation.reached},
                        {"sentence", explanation.sentence},
                        {"notes", explanation.notes},
                        {"planes", wording::Json::array()},
                        {"steps", wording::Json::array()},
                        {"path", wording::Json::array()}};
  if (explanation.cover) json["occlusion"] = coverJson(*explanation.cover);
  for (const PlaneRow& row : explanation.planes) {
    wording::Json plane = {{"plane", name(row.plane)},
                           {"tested", row.tested},
                           {"p_vertex", wording::toJson(row.p_vertex)},
                           {"n_vertex", wording::toJson(row.n_vertex)},
                           {"p_distance", row.p_distance},
                           {"n_distance", row.n_distance},
                           {"center_distance", row.d},
                           {"radius", row.r}};
    plane[row.tested ? "side" : "skipped"] = row.tested ? name(row.side) : row.skipped;
    if (row.outside_corners >= 0) plane["outside_corners"] = row.outside_corners;
    json["planes"].push_back(plane);
  }
  for (const ExplainedStep& step : explanation.steps) json["steps"].push_back(stepJson(step, explanation));
  for (const world::TestedNode& node : explanation.path) {
    json["path"].push_back({{"depth", node.depth},
                            {"boxes", node.node.slot_count},
                            {"result", name(node.outcome.verdict)},
                            {"text", describeNode(node.outcome)}});
  }
  for (const Rival& rival : explanation.rivals) {
    json["algorithms"].push_back({{"name", name(rival.algorithm)},
                                  {"result", name(rival.verdict)},
                                  {"operations", wording::toJson(rival.operations)}});
  }
  return json;
}

void printExplanationCsv(std::ostream& out, const Explanation& explanation) {
  out << "plane,tested,side,center_distance,radius,p_distance,n_distance,p_x,p_y,p_z,n_x,n_y,n_z\n";
  for (const PlaneRow& row : explanation.planes) {
    out << fmt::format("{},{},{},{},{},{},{},{},{},{},{},{},{}\n", name(row.plane), row.tested,
                       row.tested ? name(row.side) : "", row.d, row.r, row.p_distance, row.n_distance,
                       row.p_vertex.x, row.p_vertex.y, row.p_vertex.z, row.n_vertex.x, row.n_vertex.y,
                       row.n_vertex.z);
  }
}

void printExplanationText(std::ostream& out, const Explanation& explanation) {
  out << fmt::format("Box {}{} under {}: {}\n{}\n", explanation.id,
                     explanation.name.empty() ? "" : " \"" + wording::printable(explanation.name) + '"',
                     name(explanation.algorithm), explanation.resultName(), explanation.sentence);
  for (const std::string& note : explanation.notes) out << note << '\n';
  if (explanation.cover) printCover(out, *explanation.cover);

  wording::TableRows rows = {{"plane", "d", "r", "p", "n", "verdict", "p-vertex", "n-vertex"}};
  for (const PlaneRow& row : explanation.planes) {
    rows.push_back({std::string(name(row.plane)), wording::rounded(row.d), wording::rounded(row.r),
                    wording::rounded(row.p_distance), wording::rounded(row.n_distance),
                    row.tested ? std::string(name(row.side)) : fmt::format("({})", row.skipped),
                    wording::point(row.p_vertex), wording::point(row.n_vertex)});
  }
  out << "\nPlanes (" << (explanation.unit == "m" ? "metres" : explanation.unit) << ", positive inside)\n";
  wording::printTable(out, "<>>>><<<", rows);

  if (!explanation.steps.empty()) out << "\nSteps\n";
  for (std::size_t i = 0; i < explanation.steps.size(); ++i)
    out << fmt::format("  {:>2}. {}\n", i + 1, explanation.steps[i].text);

  if (!explanation.path.empty()) out << "\nPath through the tree\n";
  rows.clear();
  for (const world::TestedNode& node : explanation.path) {
    rows.push_back({fmt::format("depth {}", node.depth),
                    wording::counted(node.node.slot_count, "box", "boxes"), describeNode(node.outcome)});
  }
  wording::printTable(out, "<><", rows);

  rows = {{"algorithm", "verdict", "multiplies", "adds", "comparisons"}};
  for (const Rival& rival : explanation.rivals) {
    rows.push_back({std::string(name(rival.algorithm)), std::string(name(rival.verdict)),
                    wording::grouped(rival.operations.multiplies), wording::grouped(rival.operations.adds),
                    wording::grouped(rival.operations.comparisons)});
  }
  out << "\nEvery algorithm on this box alone\n";
  wording::printTable(out, "<<>>>", rows);
}

}  // namespace

void printExplanation(std::ostream& out, const Explanation& explanation, wording::Format format) {
  switch (format) {
    case wording::Format::Text: return printExplanationText(out, explanation);
    case wording::Format::Csv: return printExplanationCsv(out, explanation);
    case wording::Format::Json: out << wording::dumped(explanationJson(explanation)) << '\n';
  }
}

}  // namespace tools
