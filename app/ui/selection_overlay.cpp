#include "ui/selection_overlay.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "viewer/convex.hpp"
#include "viewer/shapes.hpp"
#include "viewer/shown.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

using tools::Explanation;
using namespace cull::inspect;

double radiusOf(const Sketch& sketch, const cull::DBox& box) {
  const double least =
      6 * sketch.projection().unitSize(glm::distance(box.center, sketch.projection().origin()));
  return std::max(glm::length(worldExtents(box)), least);
}

std::string distanceLabel(const Explanation& explanation, std::string_view vertex, double distance) {
  return fmt::format("{}: {} {}", vertex, explanation.length(std::abs(distance)),
                     distance < 0 ? "outside" : "inside");
}

// The piece of a plane that the box's shadow falls on, with its inward normal.
void sketchPlanePatch(Sketch& sketch, const viewer::Shown& shown, const tools::WorldPlane& plane, Rgb color,
                      std::string title) {
  const cull::DBox& box = shown.explanation()->box;
  const double radius = radiusOf(sketch, box);
  const glm::dvec3 up = shown.surroundings().upAt(box.center);
  const glm::dvec3 u = glm::normalize(glm::cross(
      plane.normal, std::abs(glm::dot(plane.normal, up)) < 0.95 ? up : glm::dvec3(up.y, up.z, up.x)));
  const glm::dvec3 v = glm::cross(u, plane.normal);
  const auto reach = [&](const glm::dvec3& way) {
    double sum = 0.22 * radius;
    for (const glm::dvec3& half : box.half_axes) sum += std::abs(glm::dot(way, half));
    return way * sum;
  };
  const glm::dvec3& middle = plane.point;
  const std::array<glm::dvec3, 4> corners = {middle - reach(u) - reach(v), middle + reach(u) - reach(v),
                                             middle + reach(u) + reach(v), middle - reach(u) + reach(v)};
  sketch.polygon(corners, color, 0.2F, 0.9F);
  const glm::dvec3 foot = middle + reach(v) * 0.92;
  const glm::dvec3 tip = foot + plane.normal * (0.4 * radius);
  sketch.dot(foot, color, 2);
  sketch.arrow(foot, tip, color, 2);
  sketch.label(tip, std::move(title), color, foot);
}

void sketchVertex(Sketch& sketch, const Explanation& explanation, const glm::dvec3& vertex,
                  const glm::dvec3& normal, double distance, bool is_p) {
  const Rgb color = is_p ? viewer::kPVertexColor : viewer::kNVertexColor;
  const glm::dvec3 foot = vertex - normal * distance;
  sketch.dashed(vertex, foot, color, 2);
  sketch.dot(foot, color, 2.5F);
  sketch.badge(vertex, color, is_p ? "p" : "n");
  sketch.label(vertex, distanceLabel(explanation, is_p ? "p-vertex" : "n-vertex", distance), color,
               explanation.box.center);
}

void sketchPlaneTest(Sketch& sketch, const viewer::Shown& shown, const tools::PlaneRow& row) {
  const Explanation& explanation = *shown.explanation();
  const cull::DBox& box = explanation.box;
  sketchPlanePatch(sketch, shown, {row.normal, box.center - row.normal * row.d}, viewer::colorOf(row.plane),
                   fmt::format("{} plane's normal", name(row.plane)));
  sketchOutline(sketch, shown);
  if (explanation.algorithm == cull::Algorithm::Sphere && row.tested) {
    sketch.sphere(box.center, row.r, kAccentColor);
    sketch.dashed(box.center, box.center - row.normal * row.d, kAccentColor, 2);
    sketch.dot(box.center, kAccentColor, 4);
    sketch.label(
        box.center,
        fmt::format("{}, radius {}", distanceLabel(explanation, "centre", row.d), explanation.length(row.r)),
        kAccentColor, box.center);
  } else if (!testsCorners(explanation) || shown.selection.plane) {
    sketchVertex(sketch, explanation, row.n_vertex, row.normal, row.n_distance, false);
    sketchVertex(sketch, explanation, row.p_vertex, row.normal, row.p_distance, true);
  }
}

void sketchMix(Sketch& sketch, const viewer::Shown& shown, const tools::ExplainedStep& step) {
  const cull::DBox& box = shown.explanation()->box;
  if (step.plane)
    sketchPlanePatch(sketch, shown, *step.plane, kAccentColor,
                     step.decides ? "separating plane" : "mixed plane");
  sketchOutline(sketch, shown);
  if (!step.plane) return;
  glm::dvec3 vertex = box.center;
  for (const glm::dvec3& half : box.half_axes)
    vertex += glm::dot(half, step.plane->normal) > 0 ? half : -half;
  sketchVertex(sketch, *shown.explanation(), vertex, step.plane->normal, step.p_distance, true);
}

// The two edges whose cross product an axis is. Of the box's four, the one farthest along `toward`.
void sketchCrossedEdges(Sketch& sketch, const viewer::Shown& shown, const AxisStep& axis,
                        const glm::dvec3& toward) {
  const cull::DBox& box = shown.explanation()->box;
  const std::vector<glm::dvec3>& edge = shown.volume().edges[(axis.axis - kFirstCrossAxis) / 3];
  if (!edge.empty()) sketch.line(edge[0], edge[1], kAccentColor, 3.5F);
  const int along = (axis.axis - kFirstCrossAxis) % 3;
  glm::dvec3 middle = box.center;
  for (int k = 0; k < 3; ++k) {
    if (k != along) middle += glm::dot(box.half_axes[k], toward) > 0 ? box.half_axes[k] : -box.half_axes[k];
  }
  sketch.line(middle - box.half_axes[along], middle + box.half_axes[along], viewer::kStraddlingColor, 3.5F);
}

void sketchAxis(Sketch& sketch, const viewer::Shown& shown, const tools::ExplainedStep& step,
                const AxisStep& axis) {
  const Explanation& explanation = *shown.explanation();
  const cull::DBox& box = explanation.box;
  if (step.plane) sketchPlanePatch(sketch, shown, *step.plane, viewer::kRefinementColor, "separating plane");
  sketchOutline(sketch, shown);
  if (axis.axis >= kFirstCrossAxis)
    sketchCrossedEdges(sketch, shown, axis, step.plane ? step.plane->normal : axis.direction);
  const glm::dvec3 aside = glm::cross(axis.direction, sketch.projection().forward());
  if (glm::length(aside) < 1e-3) return;

  // The axis is drawn clear of the box, which casts its two extreme corners on it.
  const glm::dvec3 way =
      glm::normalize(aside) * (glm::dot(aside, shown.surroundings().upAt(box.center)) > 0 ? -1.0 : 1.0);
  double clearance = 0.3 * radiusOf(sketch, box);
  glm::dvec3 extreme(0);
  for (const glm::dvec3& half : box.half_axes) {
    clearance += std::abs(glm::dot(way, half));
    extreme += glm::dot(half, axis.direction) > 0 ? half : -half;
  }
  const double middle = (axis.box[0] + axis.box[1]) / 2;
  const std::array<double, 2> window = axisWindow(axis);
  const auto at = [&](double value, double shift = 0) {
    return box.center + way * (clearance * (1 + shift)) +
           axis.direction * (std::clamp(value, window[0], window[1]) - middle);
  };
  sketch.arrow(at(window[0]), at(window[1]), kTextColor, 1.2F);
  sketch.dashed(box.center - extreme, at(axis.box[0]), viewer::kStraddlingColor, 1.2F, 0.8F);
  sketch.dashed(box.center + extreme, at(axis.box[1]), viewer::kStraddlingColor, 1.2F, 0.8F);
  sketch.line(at(axis.frustum[0], 0.05), at(axis.frustum[1], 0.05), kAccentColor, 5);
  sketch.line(at(axis.box[0]), at(axis.box[1]), viewer::kStraddlingColor, 5);
  if (step.plane) {
    const double gap = (std::min(axis.box[1], axis.frustum[1]) + std::max(axis.box[0], axis.frustum[0])) / 2;
    sketch.label(at(gap),
                 fmt::format("{} gap on the axis\n{}", shown.explanation()->length(-step.p_distance),
                             wording::axisName(axis.axis)),
                 kTextColor, at(gap, -1));
  } else {
    sketch.label(at(window[1]), "axis " + wording::axisName(axis.axis), kTextColor, at(window[0]));
  }
  sketch.label(at(middle), "box", viewer::kStraddlingColor, at(middle, -1));
  sketch.label((at(axis.frustum[0]) + at(axis.frustum[1])) / 2.0, "frustum", kAccentColor, box.center);
}

void sketchStage(Sketch& sketch, const viewer::Shown& shown, const StageStep& stage) {
  const Explanation& explanation = *shown.explanation();
  const cull::DBox& box = explanation.box;
  sketchOutline(sketch, shown);
  if (stage.decides && explanation.wrong() && explanation.result == cull::Verdict::Outside) {
    const std::vector<glm::dvec4> planes = viewer::planesOf(shown.culler().frustum());
    sketch.solid(box, viewer::kMissedColor, 0.3F, planes);
    if (const std::vector<glm::dvec3> part = viewer::cornersInside(box, planes); !part.empty())
      sketch.label(viewer::middleOf(part), "in view, yet culled", viewer::kMissedColor, box.center);
  }
  if (!stage.decides || stage.stage == Stage::TrivialReject || stage.stage == Stage::NoOverlap) return;
  std::string title =
      stage.stage == Stage::Containment ? "a corner of the frustum\nlies in the box" : "in the frustum";
  if (stage.stage == Stage::FrustumEdges) {
    sketch.polygon(viewer::faceOf(box, stage.box_face), viewer::kStraddlingColor, 0.3F, 1);
    const std::vector<glm::dvec3>& edge = shown.volume().edges[stage.frustum_edge];
    if (!edge.empty()) sketch.line(edge[0], edge[1], kAccentColor, 3.5F);
    title = fmt::format("the {} edge\nmeets this face", wording::edgeName(stage.frustum_edge));
  } else if (stage.stage == Stage::BoxEdges) {
    sketch.line(cornerOf(box, stage.corners[0]), cornerOf(box, stage.corners[1]), kAccentColor, 3.5F);
    title = "this edge passes through the frustum";
  }
  sketch.dot(explanation.origin + stage.point, viewer::kInsideColor, 5);
  sketch.label(explanation.origin + stage.point, title, viewer::kInsideColor, box.center);
}

// A corner has the colour of the first plane that it is outside, or is pale if there is none so far.
void sketchOutcodes(Sketch& sketch, const viewer::Selection& selection, const Explanation& explanation,
                    std::optional<cull::Plane> current) {
  for (int corner = 0; corner < 8; ++corner) {
    std::optional<Rgb> color;
    for (const tools::PlaneRow& row : explanation.planes) {
      const bool outside = row.tested && planeIsDone(selection, explanation, row.plane) &&
                           (row.outside_corners >> corner & 1) != 0;
      if (outside && (!color || row.plane == current)) color = viewer::colorOf(row.plane);
    }
    sketch.badge(cornerOf(explanation.box, corner), color.value_or(kTextColor), std::to_string(corner));
  }
}

}  // namespace

std::optional<std::size_t> shownStep(const viewer::Selection& selection, const Explanation& explanation) {
  if (selection.plane && explanation.rowOf(*selection.plane) != nullptr) return std::nullopt;
  return selection.step ? selection.step : explanation.keyStep();
}

std::optional<cull::Plane> shownPlane(const viewer::Selection& selection, const Explanation& explanation) {
  const std::optional<std::size_t> step = shownStep(selection, explanation);
  if (!step)
    return selection.plane && explanation.rowOf(*selection.plane) != nullptr ? selection.plane : std::nullopt;
  const auto* plane = std::get_if<PlaneStep>(&explanation.steps[*step].step);
  return plane != nullptr ? std::optional(plane->plane) : std::nullopt;
}

bool planeIsDone(const viewer::Selection& selection, const Explanation& explanation, cull::Plane plane) {
  for (std::size_t i = selection.step.value_or(explanation.steps.size()) + 1; i < explanation.steps.size();
       ++i) {
    const auto* later = std::get_if<PlaneStep>(&explanation.steps[i].step);
    if (later != nullptr && later->plane == plane) return false;
  }
  return true;
}

bool testsCorners(const Explanation& explanation) {
  return std::ranges::any_of(explanation.planes,
                             [](const tools::PlaneRow& row) { return row.outside_corners >= 0; });
}

std::array<double, 2> axisWindow(const AxisStep& axis) {
  const double low = std::min(axis.box[0], axis.frustum[1]);
  const double high = std::max(axis.box[1], axis.frustum[0]);
  const double margin = 0.6 * (high - low);
  return {low - margin, high + margin};
}

void sketchOutline(Sketch& sketch, const viewer::Shown& shown) {
  const Explanation& explanation = *shown.explanation();
  sketch.box(explanation.box, viewer::colorOfError(explanation, kTextColor), 1.6F);
}

void sketchSelection(Sketch& sketch, const viewer::Shown& shown) {
  const Explanation& explanation = *shown.explanation();
  const std::optional<cull::Plane> plane = shownPlane(shown.selection, explanation);
  const std::optional<std::size_t> index = shownStep(shown.selection, explanation);
  const tools::ExplainedStep* step = index ? &explanation.steps[*index] : nullptr;
  if (plane) {
    sketchPlaneTest(sketch, shown, *explanation.rowOf(*plane));
  } else if (step == nullptr) {
    sketchOutline(sketch, shown);
  } else if (const auto* axis = std::get_if<AxisStep>(&step->step)) {
    sketchAxis(sketch, shown, *step, *axis);
  } else if (const auto* stage = std::get_if<StageStep>(&step->step)) {
    sketchStage(sketch, shown, *stage);
  } else {
    sketchMix(sketch, shown, *step);
  }
  if (testsCorners(explanation) && !shown.selection.plane)
    sketchOutcodes(sketch, shown.selection, explanation, plane);
}

}  // namespace ui
