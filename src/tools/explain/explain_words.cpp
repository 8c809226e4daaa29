#include "tools/explain/explain_words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "cull/inspect/algorithms.hpp"
#include "wording/words.hpp"

namespace tools {
namespace {

using cull::Verdict;
using namespace cull::inspect;

std::string planeFinding(const PlaneRow& row, const Explanation& explanation) {
  const cull::Algorithm algorithm = explanation.algorithm;
  if (algorithm == cull::Algorithm::Sphere) {
    if (row.side == Verdict::Outside)
      return fmt::format("its sphere is {} outside", explanation.length(-row.d - row.r));
    if (row.side == Verdict::Inside)
      return fmt::format("its sphere is {} inside", explanation.length(row.d - row.r));
    return fmt::format("its sphere, of radius {}, crosses it", explanation.length(row.r));
  }
  if (row.outside_corners >= 0) {
    if (row.side == Verdict::Outside)
      return fmt::format("all eight corners are outside, the nearest by {}",
                         explanation.length(-row.p_distance));
    if (row.side == Verdict::Inside) return "all eight corners are inside";
    const int outside = std::popcount(static_cast<unsigned>(row.outside_corners));
    return fmt::format("{} of its eight corners {} outside", outside, outside == 1 ? "is" : "are");
  }
  if (row.side == Verdict::Outside)
    return fmt::format("its p-vertex is {} outside", explanation.length(-row.p_distance));
  if (row.side == Verdict::Inside)
    return fmt::format("even its n-vertex is {} inside", explanation.length(std::max(row.n_distance, 0.0)));
  return fmt::format("its p-vertex is {} inside and its n-vertex {} outside",
                     explanation.length(std::max(row.p_distance, 0.0)), explanation.length(-row.n_distance));
}

std::string mixName(const MixStep& mix) {
  std::string text;
  for (int i = 0; i < mix.count; ++i)
    text += fmt::format("{}{:.2f} {}", i == 0 ? "" : " + ", mix.weights[i], name(mix.planes[i]));
  return text;
}

std::string stageFinding(const StageStep& step) {
  using cull::inspect::Stage;  // The audit has stages too.
  switch (step.stage) {
    case Stage::TrivialReject:
      return step.decides ? "the AND of the outcodes is not zero" : "the AND of the outcodes is zero";
    case Stage::TrivialAccept:
      return step.decides ? fmt::format("corner {} is in the frustum", step.corners[0])
                          : "no corner is in the frustum";
    case Stage::FrustumEdges:
      if (!step.decides) return "no edge of the frustum meets a face of the box";
      return fmt::format("the frustum's {} edge meets the box's {}{} face",
                         wording::edgeName(step.frustum_edge), step.box_face % 2 == 0 ? '-' : '+',
                         "XYZ"[step.box_face / 2]);
    case Stage::BoxEdges:
      if (!step.decides) return "no edge of the box passes through the frustum";
      return fmt::format("the box's edge from corner {} to {} passes through the frustum", step.corners[0],
                         step.corners[1]);
    case Stage::Containment:
      return step.decides ? "the whole frustum is inside the box" : "the frustum is not inside the box";
    case Stage::NoOverlap: return "no stage found an overlap";
  }
  return {};
}

std::string capitalised(std::string_view text) {
  std::string result(text);
  result[0] = static_cast<char>(std::toupper(result[0]));
  return result;
}

std::string planeList(PlaneMask planes) {
  std::string names = wording::planeNames(planes);
  const std::size_t last = names.rfind(", ");
  return last == std::string::npos ? names + " plane" : names.replace(last, 2, " and ") + " planes";
}

std::string culledSentence(const Explanation& explanation, const Outcome& outcome) {
  if (isPlane(outcome.cause)) {
    const auto plane = static_cast<cull::Plane>(outcome.cause);
    PlaneRow row = *explanation.rowOf(plane);
    row.side = Verdict::Outside;
    return fmt::format("Culled by the {} plane: {}.", name(plane), planeFinding(row, explanation));
  }
  if (explanation.steps.empty())
    return "Culled: the box is too large to measure, and no part of it is in the frustum.";
  const ExplainedStep& last = explanation.steps.back();
  if (const auto* mix = std::get_if<MixStep>(&last.step)) {
    PlaneMask planes = 0;
    for (int i = 0; i < mix->count; ++i) planes |= bitOf(static_cast<int>(mix->planes[i]));
    return fmt::format(
        "Culled by a mix of the {}: no plane alone rejects it, but it is {} outside their mix.",
        planeList(planes), explanation.length(-last.p_distance));
  }
  if (const auto* axis = std::get_if<AxisStep>(&last.step)) {
    return fmt::format("Culled by the axis {}: along it, box and frustum are {} apart.",
                       wording::axisName(axis->axis), explanation.length(-last.p_distance));
  }
  return explanation.algorithm == cull::Algorithm::Hoff
             ? "Culled: no corner is in the frustum, no edge of either meets the other, and the frustum is "
               "not in the box."
             : "Culled: no corner is in the frustum, no frustum edge meets the box, and the frustum is not "
               "in the box.";
}

std::string keptSentence(const Explanation& explanation, const Outcome& outcome) {
  if (explanation.algorithm == cull::Algorithm::None) return "Kept: none tests nothing.";
  if (outcome.verdict == Verdict::Inside) return "Kept: it is wholly inside every plane.";
  if (explanation.steps.empty()) return "Kept: the box is too large to measure, and is not provably outside.";
  if (const auto* stage = std::get_if<StageStep>(&explanation.steps.back().step))
    return fmt::format("Kept: {}.", stageFinding(*stage));
  const std::string planes = planeList(outcome.straddled);
  const std::string_view why = infoOf(explanation.algorithm).why_kept;
  // One straddled plane settles it for any test that goes by planes alone.
  const bool by_planes = std::ranges::all_of(explanation.steps, [](const ExplainedStep& step) {
    const auto* plane = std::get_if<PlaneStep>(&step.step);
    return plane != nullptr && plane->radius < 0;
  });
  if (by_planes && std::popcount(outcome.straddled) == 1)
    return fmt::format("Kept: it straddles the {} and is inside the rest.", planes);
  return fmt::format("Kept: {}.", fmt::format(fmt::runtime(why), fmt::arg("planes", planes),
                                              fmt::arg("steps", explanation.steps.size())));
}

}  // namespace

std::string Explanation::length(double length) const { return wording::length(length, unit); }

std::string stepText(const ExplainedStep& step, const Explanation& explanation) {
  if (const auto* plane = std::get_if<PlaneStep>(&step.step)) {
    return fmt::format("{} plane{}: {}.", capitalised(name(plane->plane)),
                       plane->hinted ? ", remembered from last time" : "",
                       planeFinding(*explanation.rowOf(plane->plane), explanation));
  }
  if (const auto* mix = std::get_if<MixStep>(&step.step)) {
    if (!step.plane) return fmt::format("Mix {}: the normals cancel, so it rejects nothing.", mixName(*mix));
    return fmt::format("Mix {}: its p-vertex is {} {}.", mixName(*mix),
                       explanation.length(std::abs(step.p_distance)), mix->separates ? "outside" : "inside");
  }
  if (const auto* axis = std::get_if<AxisStep>(&step.step)) {
    if (axis->direction == glm::dvec3(0))
      return fmt::format("Axis {}: it has no length, and says nothing.", wording::axisName(axis->axis));
    if (axis->separates)
      return fmt::format("Axis {}: the intervals are {} apart.", wording::axisName(axis->axis),
                         explanation.length(-step.p_distance));
    return fmt::format("Axis {}: the intervals overlap.", wording::axisName(axis->axis));
  }
  const auto& stage = std::get<StageStep>(step.step);
  return fmt::format("{}: {}.", capitalised(wording::stageName(stage.stage)), stageFinding(stage));
}

std::string sentenceFor(const Explanation& explanation, const Outcome& outcome) {
  const bool culled = explanation.result == Verdict::Outside;
  if (culled == (outcome.verdict == Verdict::Outside)) {
    return culled ? culledSentence(explanation, outcome) : keptSentence(explanation, outcome);
  }
  if (culled && !explanation.reached)
    return fmt::format("Culled with its node, which is {}.", describeNode(explanation.path.back().outcome));
  return culled ? "Culled, within rounding of a plane." : "Kept, by a looser bound than its own.";
}

}  // namespace tools
