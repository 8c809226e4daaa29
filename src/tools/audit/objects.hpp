// A scene's objects, as the audit sees them.
#pragma once

#include <array>
#include <cstdint>

#include "scene/scene.hpp"
#include "tools/audit/volume.hpp"

namespace tools::diagnosis {

/// In the order of cull::Plane, with unit normals that point in.
using Planes = std::array<glm::dvec4, cull::kPlaneCount>;

Planes planesOf(const cull::Frustum& frustum);

/// An absent plane is (0, 0, 0, 1).
inline bool exists(const glm::dvec4& plane) { return plane.w != 1 || glm::dvec3(plane) != glm::dvec3(0); }

/// Infinite for an absent plane.
inline double distanceTo(const glm::dvec4& plane, const glm::dvec3& point) {
  if (!exists(plane)) return cull::inspect::kInfinity;
  return plane.x * point.x + plane.y * point.y + plane.z * point.z + plane.w;
}

/// A box that came with no transform has its pivot at its centre, and no scale.
Body bodyOf(const scene::Scene& scene, std::uint32_t id);

/// Whether the object is in view: its box, and its sphere and its mesh if it has them.
bool objectInView(const scene::Scene& scene, std::uint32_t id, const cull::Frustum& frustum);

}  // namespace tools::diagnosis
