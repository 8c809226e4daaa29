#include "cull/geometry/hull.hpp"

#include <algorithm>
#include <glm/geometric.hpp>

#include "cull/geometry/rounding.hpp"
#include "cull/inspect/box_math.hpp"

namespace cull::detail {
namespace {

// Directions this close count as one. Dropping a separating axis for its twin costs this share of the
// box's reach, far inside the promised 1e-5.
constexpr double kParallel = kHalfDigits / 16;
// Past this, padding Eberly's ideal frustum up to the true one would eat into the promise.
constexpr double kEberlyTilt = 0x1p-36;
// Loose enough for a float matrix. The octant test is safe on any frustum, so nothing rests on it.
constexpr double kSymmetricTilt = 0x1p-12;
// Of a frustum's reach: well past any margin, so that what is beyond its roomy bounds is surely outside.
constexpr double kSpareRoom = 0x1p-8;

const glm::dvec4& planeOf(const FrustumData& frustum, Plane plane) {
  return frustum.planes[static_cast<int>(plane)];
}

glm::dvec3 normal(const FrustumData& frustum, Plane plane) { return planeOf(frustum, plane); }

Plane planeAtCorner(int corner, int axis) { return kOpposedPlanes[axis][(corner >> axis) & 1]; }

// Three planes meet in a homogeneous point. Its sign is right when it is inside the opposite depth plane,
// and it is a true corner when its weight is then positive; otherwise it lies at or beyond infinity.
FrustumShape::Corner findCorner(const FrustumData& frustum, int corner) {
  const glm::dvec4& a = planeOf(frustum, planeAtCorner(corner, 0));
  const glm::dvec4& b = planeOf(frustum, planeAtCorner(corner, 1));
  const glm::dvec4& c = planeOf(frustum, planeAtCorner(corner, 2));
  const glm::dvec3 bc = glm::cross(glm::dvec3(b), glm::dvec3(c));
  glm::dvec4 point(-(a.w * bc + b.w * glm::cross(glm::dvec3(c), glm::dvec3(a)) +
                     c.w * glm::cross(glm::dvec3(a), glm::dvec3(b))),
                   glm::dot(glm::dvec3(a), bc));
  if (glm::dot(point, planeOf(frustum, planeAtCorner(corner ^ 4, 2))) < 0) point = -point;
  if (!(point.w > kMargin) || !(norm1(glm::dvec3(point)) < kMaxReach * kHullReach * point.w)) return {};
  return {.finite = true, .point = glm::dvec3(point) / point.w, .condition = 1 / point.w};
}

// Bounds the error of a point that is a `step` along an edge from a corner.
double errorAt(const FrustumData& frustum, const FrustumShape::Corner& corner, double step) {
  return corner.condition * (kMargin * (norm1(corner.point) + step) + 3 * frustum.floor);
}

FrustumShape::Edge findEdge(const FrustumData& frustum, const FrustumShape& shape, int edge) {
  // The edge's planes fix two bits of its corners' numbers, and it runs along the third.
  int start = 0;
  int along = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const auto onPlane = [&](int side) {
      return std::ranges::count(kEdgePlanes[edge], kOpposedPlanes[axis][side]) > 0;
    };
    if (onPlane(1)) start |= 1 << axis;
    if (!onPlane(0) && !onPlane(1)) along = axis;
  }
  int end = start | (1 << along);
  const auto distance = [&](int corner) {
    return shape.corners[corner].finite ? norm1(shape.corners[corner].point) : kInfinity;
  };
  if (distance(end) < distance(start)) std::swap(start, end);
  if (!shape.corners[start].finite) return {};

  glm::dvec3 direction = glm::normalize(
      glm::cross(normal(frustum, kEdgePlanes[edge][0]), normal(frustum, kEdgePlanes[edge][1])));
  if (glm::dot(direction, normal(frustum, planeAtCorner(start, along))) < 0) direction = -direction;
  const double length = shape.corners[end].finite
                            ? glm::distance(shape.corners[end].point, shape.corners[start].point)
                            : kInfinity;
  const bool repeats = std::any_of(shape.edges.begin(), shape.edges.begin() + edge, [&](const auto& earlier) {
    return earlier.exists && norm1(glm::cross(earlier.direction, direction)) < kParallel;
  });
  return {.exists = true, .start = start, .direction = direction, .length = length, .repeats = repeats};
}

void findSymmetry(const FrustumData& frustum, FrustumShape& shape) {
  const glm::dvec3 forward = normal(frustum, Plane::Near);
  std::array<glm::dvec3, 2> across{};
  std::array<double, 2> slope{};
  double tilt = 0;
  double offset = 0;
  for (int axis = 0; axis < 2; ++axis) {
    const glm::dvec4& low = planeOf(frustum, kOpposedPlanes[axis][0]);
    const glm::dvec4& high = planeOf(frustum, kOpposedPlanes[axis][1]);
    across[axis] = glm::normalize(glm::dvec3(low - high));
    slope[axis] = glm::dot(glm::dvec3(low), forward) / glm::dot(glm::dvec3(low), across[axis]);
    tilt += norm1(glm::cross(glm::dvec3(low + high), forward)) + std::abs(glm::dot(across[axis], forward));
    offset = std::max({offset, std::abs(low.w), std::abs(high.w)});
  }
  tilt += std::abs(glm::dot(across[0], across[1]));
  shape.symmetric = tilt < kSymmetricTilt;

  const bool has_far = (frustum.present >> static_cast<int>(Plane::Far) & 1) != 0;
  if (has_far) tilt += norm1(normal(frustum, Plane::Far) + forward);
  const double n = -planeOf(frustum, Plane::Near).w;
  const double condition = shape.corners[0].condition;
  if (tilt < kEberlyTilt && slope[0] > 0 && slope[1] > 0 && offset * condition < 4 * kHalfDigits * n) {
    shape.eberly = {.left = -across[0],
                    .up = across[1],
                    .direction = forward,
                    .n = n,
                    .f = has_far ? planeOf(frustum, Plane::Far).w : kInfinity,
                    .l = slope[0] * n,
                    .mu = slope[1] * n,
                    .tilt = 2 * tilt * condition,
                    .offset = 2 * offset * condition};
  }
}

}  // namespace

FrustumShape shapeOf(const FrustumData& frustum) {
  FrustumShape shape;
  for (int corner = 0; corner < 8; ++corner) {
    shape.corners[corner] = findCorner(frustum, corner);
    shape.empty = shape.empty && !shape.corners[corner].finite;
    shape.bounded = shape.bounded && shape.corners[corner].finite;
  }
  if (shape.empty) return shape;
  for (int edge = 0; edge < kFrustumEdges; ++edge) shape.edges[edge] = findEdge(frustum, shape, edge);
  for (int axis = 0; axis < 3; ++axis) {
    const auto [low, high] = kOpposedPlanes[axis];
    shape.parallel[axis] = norm1(normal(frustum, low) + normal(frustum, high)) < kParallel;
  }
  // An infinite edge never falls toward a plane, and rises from at least one of these five.
  for (int plane = 0; plane < static_cast<int>(Plane::Far); ++plane)
    shape.onward += glm::dvec3(frustum.planes[plane]);
  shape.onward = glm::normalize(shape.onward);
  findSymmetry(frustum, shape);
  return shape;
}

DAabb roomyBoundsOf(const FrustumData& frustum, const FrustumShape& shape) {
  DAabb bounds = kNoBounds;
  double spare = kMargin * norm1(frustum.origin);
  for (const FrustumShape::Corner& corner : shape.corners) {
    grow(bounds, {corner.point, corner.point});
    spare = std::max(spare, kSpareRoom * norm1(corner.point) + errorAt(frustum, corner, 0));
  }
  return {bounds.min - spare, bounds.max + spare};
}

Hull hullOf(const FrustumData& frustum, const FrustumShape& shape, double reach) {
  double lowest = kInfinity;
  for (const FrustumShape::Corner& corner : shape.corners) {
    if (corner.finite) lowest = std::min(lowest, glm::dot(shape.onward, corner.point));
  }
  const double cut = std::max(lowest, 0.0) + kHullReach * reach;

  Hull hull;
  const auto add = [&](const FrustumShape::Corner& from, const glm::dvec3& step) {
    hull.points[hull.count++] = from.point + step;
    hull.error = std::max(hull.error, errorAt(frustum, from, norm1(step)));
  };
  for (const FrustumShape::Corner& corner : shape.corners) {
    if (corner.finite && glm::dot(shape.onward, corner.point) <= cut) add(corner, glm::dvec3(0));
  }
  for (const FrustumShape::Edge& edge : shape.edges) {
    if (!edge.exists) continue;
    const FrustumShape::Corner& start = shape.corners[edge.start];
    const double rise = glm::dot(shape.onward, edge.direction);
    if (rise == 0) continue;
    const double crossing = (cut - glm::dot(shape.onward, start.point)) / rise;
    // An end that is on the cut, to rounding, might otherwise count as neither a corner nor a crossing.
    if (crossing >= 0 && crossing < edge.length * (1 + kHalfDigits)) add(start, edge.direction * crossing);
  }
  return hull;
}

}  // namespace cull::detail

cull::inspect::FrustumShape cull::inspect::shapeOf(const Frustum& frustum) {
  return detail::shapeOf(internalData(frustum));
}
