// Convex polygons, cut and joined for drawing.
#pragma once

#include <glm/vec2.hpp>
#include <span>
#include <vector>

#include "viewer/frustum_volume.hpp"

namespace viewer {

using Polygon = std::vector<glm::dvec3>;

/// The corners of the convex hull, in order round it.
std::vector<glm::dvec2> hullOf(std::vector<glm::dvec2> points);
/// The outline of the points as they fall along `along` on the plane through `point` square to `normal`.
Polygon outlineOn(std::span<const glm::dvec3> points, const glm::dvec3& along, const glm::dvec3& point,
                  const glm::dvec3& normal);
/// The part that is inside every plane.
Polygon clipToAll(Polygon polygon, std::span<const glm::dvec4> planes);
/// Where a plane cuts the volume.
Polygon sectionOf(const FrustumVolume& volume, const glm::dvec4& plane);
/// The mean of the corners, of which there must be some.
glm::dvec3 middleOf(std::span<const glm::dvec3> polygon);

std::vector<glm::dvec4> planesOf(const cull::Frustum& frustum);
/// The parts of the box's faces that are inside every plane.
std::vector<Polygon> facesInside(const cull::DBox& box, std::span<const glm::dvec4> planes);
/// The corners of those parts.
std::vector<glm::dvec3> cornersInside(const cull::DBox& box, std::span<const glm::dvec4> planes = {});

}  // namespace viewer
