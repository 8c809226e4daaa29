#include "tools/explain/explain.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cull/inspect/algorithms.hpp"
#include "tools/explain/explain_words.hpp"
#include "wording/words.hpp"

namespace tools {
namespace {

using cull::Verdict;
using namespace cull::inspect;

void placeVertices(PlaneRow& row, const cull::DBox& box, int p_corner) {
  row.p_vertex = cornerOf(box, p_corner);
  row.n_vertex = cornerOf(box, p_corner ^ 7);
}

std::vector<PlaneRow> planeRows(const world::Culler& culler, const Explanation& explanation,
                                const Trace& trace) {
  std::vector<PlaneRow> rows;
  for (const cull::Plane plane : culler.setup().plane_order) {
    if (!culler.frustum().has(plane)) continue;
    PlaneRow& row = rows.emplace_back(measurePlane(culler.frustum(), plane, explanation.box));
    row.skipped = hasPlane(trace.skipped_by_mask, static_cast<int>(plane))     ? "masked"
                  : hasPlane(trace.skipped_by_octant, static_cast<int>(plane)) ? "octant"
                  : trace.steps.empty()                                        ? "untested"
                                                                               : "not reached";
    for (const Step& any : trace.steps) {
      const auto* step = std::get_if<PlaneStep>(&any);
      if (step == nullptr || step->plane != plane) continue;
      row.tested = true;
      row.skipped = {};
      row.side = step->side;
      row.hinted = step->hinted;
      row.outside_corners = step->outside_corners;
      if (step->p_corner >= 0) placeVertices(row, explanation.box, step->p_corner);
      if (step->radius >= 0) row.r = step->radius;
    }
  }
  return rows;
}

// `plane` is unit, and measured from the camera.
void setPlane(ExplainedStep& step, const Explanation& explanation, const glm::dvec4& plane) {
  const glm::dvec3 normal = plane;
  const double d = glm::dot(normal, explanation.box.center - explanation.origin) + plane.w;
  step.plane = {normal, explanation.box.center - normal * d};
  step.p_distance = d;
  for (const glm::dvec3& half : explanation.box.half_axes)
    step.p_distance += std::abs(glm::dot(normal, half));
}

ExplainedStep explainStep(const Step& any, const Explanation& explanation, const LocalFrustum& frustum) {
  ExplainedStep result{.step = any};
  if (const auto* plane = std::get_if<PlaneStep>(&any)) {
    result.decides = plane->side == Verdict::Outside;
  } else if (auto* mix = std::get_if<MixStep>(&result.step)) {
    const double sum = mix->weights[0] + mix->weights[1] + mix->weights[2];
    glm::dvec4 mixed(0);
    for (int i = 0; i < mix->count; ++i) {
      mix->weights[i] /= sum;
      mixed += frustum.planes[static_cast<int>(mix->planes[i])] * mix->weights[i];
    }
    result.decides = mix->separates;
    // Opposite parallel planes mix to nothing.
    const double length = glm::length(glm::dvec3(mixed));
    if (length > kHalfDigits) setPlane(result, explanation, mixed / length);
  } else if (auto* axis = std::get_if<AxisStep>(&result.step)) {
    const double length = glm::length(axis->direction);
    const double scale = length > 0 ? 1 / length : 0;
    axis->direction *= scale;
    for (int end = 0; end < 2; ++end) {
      axis->box[end] *= scale;
      axis->frustum[end] *= scale;
    }
    result.decides = axis->separates;
    if (axis->separates) {
      setPlane(result, explanation,
               axis->box[1] < axis->frustum[0] ? glm::dvec4(axis->direction, -axis->frustum[0])
                                               : glm::dvec4(-axis->direction, axis->frustum[1]));
    }
  } else {
    result.decides = std::get<StageStep>(any).decides;
  }
  result.text = stepText(result, explanation);
  return result;
}

std::vector<Rival> rivalsOf(const world::Culler& culler, std::uint32_t id) {
  std::vector<Rival> rivals;
  for (const AlgorithmInfo& info : kAlgorithms) {
    const cull::inspect::BoxTest test =
        traceBox(culler.frustum(), culler.world().scene().boxes.span(), id,
                 {.algorithm = info.algorithm, .plane_order = culler.setup().plane_order});
    rivals.push_back({info.algorithm, test.outcome.verdict, test.operations});
  }
  return rivals;
}

void addNotes(Explanation& explanation, const world::Culler& culler, const Outcome& replayed) {
  std::vector<std::string>& notes = explanation.notes;
  if (explanation.wrong()) {
    notes.emplace_back(explanation.result == Verdict::Outside
                           ? "Missed: the box touches the frustum, so culling it leaves a hole."
                           : "A false positive: the box does not touch the frustum.");
  }
  if (!explanation.reached) {
    const world::TestedNode& node = explanation.path.back();
    notes.push_back(fmt::format(
        "The tree settled it first, in a node of {} that is {}. The steps shown are its test on its own.",
        wording::counted(node.node.slot_count, "box", "boxes"), describeNode(node.outcome)));
  }
  if (replayed.verdict == explanation.result) return;
  if (culler.setup().cached_level != kNoCachedRadius &&
      explanation.algorithm == cull::Algorithm::CenterExtent) {
    notes.push_back(fmt::format("The cached radius is wider than the box's own, and makes it {}.",
                                name(explanation.result)));
  } else {
    notes.push_back(fmt::format("On its own it is {}; the tree makes it {}.", name(replayed.verdict),
                                name(explanation.result)));
  }
}

}  // namespace

PlaneRow measurePlane(const cull::Frustum& frustum, cull::Plane plane, const cull::DBox& box) {
  const glm::dvec4 local = localFrustum(frustum).planes[static_cast<int>(plane)];
  PlaneRow row{.plane = plane, .normal = local};
  row.d = glm::dot(row.normal, box.center - frustum.origin()) + local.w;
  int p_corner = 0;
  for (int k = 0; k < 3; ++k) {
    const double along = glm::dot(row.normal, box.half_axes[k]);
    row.r += std::abs(along);
    p_corner |= along > 0 ? 1 << k : 0;
  }
  placeVertices(row, box, p_corner);
  row.p_distance = row.d + row.r;
  row.n_distance = row.d - row.r;
  return row;
}

Explanation explain(const world::Culler& culler, std::uint32_t id) {
  const world::Setup& setup = culler.setup();
  const scene::Scene& scene = culler.world().scene();
  auto [fate, path] = culler.historyOf(id);
  Explanation explanation{.id = id,
                          .name = std::string(scene.names[id]),
                          .box = scene.boxes[id],
                          .origin = culler.frustum().origin(),
                          .unit = scene.space.unitName(),
                          .algorithm = setup.algorithm,
                          .result = fate.outcome.verdict,
                          .reached = !fate.by_node,
                          .path = std::move(path),
                          .rivals = rivalsOf(culler, id)};
  explanation.truth = explanation.rivals[static_cast<std::size_t>(cull::Algorithm::Exact)].verdict;

  // The run recorded the mask and the hint that the box was given, so this takes the same steps again.
  const cull::inspect::BoxTest replayed =
      traceBox(culler.frustum(), scene.boxes.span(), id,
               {.algorithm = setup.algorithm, .octant = setup.octant, .plane_order = setup.plane_order},
               fate.by_node ? Ask{} : fate.outcome.ask);
  explanation.planes = planeRows(culler, explanation, replayed.trace);
  for (const Step& step : replayed.trace.steps) {
    // sat's plane steps only restate its first axes.
    if (setup.algorithm == cull::Algorithm::Sat && std::holds_alternative<PlaneStep>(step)) continue;
    explanation.steps.push_back(explainStep(step, explanation, localFrustum(culler.frustum())));
  }
  explanation.sentence = sentenceFor(explanation, replayed.outcome);
  addNotes(explanation, culler, replayed.outcome);
  explanation.cover = coverOf(culler, id);
  if (explanation.cover && explanation.cover->hidden) {
    explanation.sentence = explanation.cover->sentence;
  } else if (explanation.cover) {
    explanation.sentence += ' ' + explanation.cover->sentence;
  }
  return explanation;
}

const PlaneRow* Explanation::rowOf(cull::Plane plane) const {
  const auto row = std::ranges::find(planes, plane, &PlaneRow::plane);
  return row == planes.end() ? nullptr : &*row;
}

std::optional<std::size_t> Explanation::keyStep() const {
  std::optional<std::size_t> key;
  double lowest = kInfinity;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (steps[i].decides) return i;
    const auto* step = std::get_if<PlaneStep>(&steps[i].step);
    if (step != nullptr && rowOf(step->plane)->n_distance < lowest) {
      lowest = rowOf(step->plane)->n_distance;
      key = i;
    }
  }
  return key || steps.empty() ? key : steps.size() - 1;
}

std::string describeNode(const Outcome& outcome) {
  if (outcome.verdict == Verdict::Outside)
    return fmt::format("outside the {} plane", name(static_cast<cull::Plane>(outcome.cause)));
  if (outcome.verdict == Verdict::Inside) return "wholly inside";
  return outcome.tests == 0 ? "opened untested" : "across " + wording::planeNames(outcome.straddled);
}

}  // namespace tools
