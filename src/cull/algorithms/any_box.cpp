#include "cull/algorithms/any_box.hpp"

#include "cull/geometry/box_kinds.hpp"

namespace cull::detail {
namespace {

// The p-vertex test, in which an axis that the plane ignores may be infinite.
bool whollyBehind(const FrustumData& frustum, const glm::dvec4& plane, const DAabb& box) {
  double distance = plane.w;
  double reach = 0;
  for (int k = 0; k < 3; ++k) {
    if (plane[k] == 0) continue;
    const double coordinate = (plane[k] > 0 ? box.max[k] : box.min[k]) - frustum.origin[k];
    distance += plane[k] * coordinate;
    if (std::isfinite(coordinate)) reach += std::abs(coordinate);
  }
  return distance < -marginAt(frustum, reach);
}

// Only the part of an infinite box near a bounded frustum matters, and that part is a regular box.
Outcome testUnbounded(const Query& query, DAabb box) {
  const FrustumData& frustum = query.frustum;
  for (const Plane plane : query.options.plane_order) {
    const int index = static_cast<int>(plane);
    if (whollyBehind(frustum, frustum.planes[index], box)) return Outcome{}.reject(causeOf(index));
  }
  if (!query.shape().bounded) return {};

  const DAabb around = roomyBoundsOf(frustum, query.shape());
  box = {glm::max(box.min, frustum.origin + around.min), glm::min(box.max, frustum.origin + around.max)};
  if (glm::any(glm::greaterThan(box.min, box.max))) return Outcome{}.reject(Cause::Refinement);
  const LocalBox local = localBox(frustum, box);
  NoObserver observer;
  const bool outside =
      local.regular() && methodOf(Algorithm::Exact)(query, local, {}, observer).verdict == Verdict::Outside;
  return outside ? Outcome{}.reject(Cause::Refinement) : Outcome{};
}

}  // namespace

Outcome testIrregular(const Query& query, const DAabb& box) {
  if (hasNan(box.min) || hasNan(box.max)) return {.cause = Cause::Invalid};
  if (query.options.algorithm == Algorithm::None) return {};
  if (glm::any(glm::greaterThan(box.min, box.max))) return Outcome{}.reject(Cause::Empty);
  return testUnbounded(query, box);
}

Outcome testIrregular(const Query& query, const DBox& box) {
  const glm::dvec3 extents = worldExtents(box);
  if (hasNan(box.center) || hasNan(extents)) return {.cause = Cause::Invalid};
  if (query.options.algorithm == Algorithm::None || glm::any(glm::isinf(box.center))) return {};
  const glm::dvec3 half = extents + kMargin * (extents + glm::abs(box.center));
  return testUnbounded(query, {box.center - half, box.center + half});
}

}  // namespace cull::detail
