#include "tools/teach/edge_on.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "cull/inspect/box_math.hpp"

namespace tools {
namespace {

using namespace cull::inspect;

// The sine below which two planes have no line in common that is worth looking along.
constexpr double kLeastTilt = 1e-3;

// The plane square to an axis that touches the end of the frustum nearer to the box.
std::optional<WorldPlane> touchingPlane(const Explanation& explanation, const AxisStep& axis) {
  const bool low_end = axis.box[1] - axis.frustum[0] < axis.frustum[1] - axis.box[0];
  const double end = axis.frustum[low_end ? 0 : 1];
  if (axis.direction == glm::dvec3(0) || !std::isfinite(end)) return std::nullopt;
  return WorldPlane{low_end ? axis.direction : -axis.direction, explanation.origin + axis.direction * end};
}

// The planes that a step mixes, or that meet in its edge.
std::vector<cull::Plane> planesOfStep(const Step& step) {
  if (const auto* mix = std::get_if<MixStep>(&step))
    return {mix->planes.begin(), mix->planes.begin() + mix->count};
  if (const auto* plane = std::get_if<PlaneStep>(&step)) return {plane->plane};
  int edge = -1;
  if (const auto* axis = std::get_if<AxisStep>(&step)) {
    if (axis->axis < kFirstBoxAxis) return {static_cast<cull::Plane>(axis->axis)};
    if (axis->axis >= kFirstCrossAxis) edge = (axis->axis - kFirstCrossAxis) / 3;
  } else if (const auto& stage = std::get<StageStep>(step); stage.decides) {
    edge = stage.frustum_edge;
  }
  return edge < 0 ? std::vector<cull::Plane>()
                  : std::vector(kEdgePlanes[edge].begin(), kEdgePlanes[edge].end());
}

// Along the line that the plane shares with the first of these that crosses it: the step's own planes, the
// straddled ones, the opposite one, any.
glm::dvec3 sightAlong(const EdgeOn& view, const Explanation& explanation, std::vector<cull::Plane> partners) {
  for (const PlaneRow& row : straddledPlanes(explanation)) partners.push_back(row.plane);
  for (const auto& pair : kOpposedPlanes) {
    if (view.plane == pair[0] || view.plane == pair[1])
      partners.insert(partners.end(), pair.begin(), pair.end());
  }
  partners.insert(partners.end(), cull::kDefaultPlaneOrder.begin(), cull::kDefaultPlaneOrder.end());
  for (const cull::Plane partner : partners) {
    const PlaneRow* row = explanation.rowOf(partner);
    const glm::dvec3 line = row != nullptr ? glm::cross(view.normal, row->normal) : glm::dvec3(0);
    if (glm::length(line) > kLeastTilt) return glm::normalize(line);
  }
  return glm::normalize(
      glm::cross(view.normal, std::abs(view.normal.x) < 0.9 ? glm::dvec3(1, 0, 0) : glm::dvec3(0, 1, 0)));
}

}  // namespace

std::vector<PlaneRow> straddledPlanes(const Explanation& explanation) {
  std::vector<PlaneRow> rows;
  std::ranges::copy_if(explanation.planes, std::back_inserter(rows),
                       [](const PlaneRow& row) { return row.n_distance < 0 && row.p_distance >= 0; });
  return rows;
}

std::optional<EdgeOn> edgeOn(const Explanation& explanation, std::optional<std::size_t> step,
                             std::optional<cull::Plane> plane) {
  if (explanation.planes.empty()) return std::nullopt;
  std::vector<cull::Plane> own;
  std::optional<WorldPlane> made;
  if (plane) {
    own = {*plane};
  } else if (step) {
    const ExplainedStep& explained = explanation.steps[*step];
    own = planesOfStep(explained.step);
    const auto* axis = std::get_if<AxisStep>(&explained.step);
    if (own.size() != 1) made = axis != nullptr ? touchingPlane(explanation, *axis) : explained.plane;
  }

  EdgeOn view;
  if (made) {
    view = {.normal = made->normal, .d = glm::dot(made->normal, explanation.box.center - made->point)};
    for (const glm::dvec3& half : explanation.box.half_axes) view.r += std::abs(glm::dot(view.normal, half));
  } else {
    const PlaneRow* row = own.empty() ? nullptr : explanation.rowOf(own.front());
    // A plane that the box is wholly inside comes last.
    const auto slack = [](const PlaneRow& any) { return std::pair(any.n_distance >= 0, any.p_distance); };
    if (row == nullptr) row = &*std::ranges::min_element(explanation.planes, {}, slack);
    view = {.plane = row->plane, .normal = row->normal, .d = row->d, .r = row->r};
  }
  view.sight = sightAlong(view, explanation, std::move(own));
  return view;
}

}  // namespace tools
