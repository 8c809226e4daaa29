#pragma once

#include <array>

#include "cull/geometry/rounding.hpp"
#include "cull/inspect/frustum_shape.hpp"

namespace cull::detail {

FrustumShape shapeOf(const FrustumData& frustum);

/// A box that holds a bounded frustum with room to spare, measured from the camera.
DAabb roomyBoundsOf(const FrustumData& frustum, const FrustumShape& shape);

/// Points whose convex hull holds all of the frustum within `reach` of the camera.
///
/// Projecting a corner that is infinitely far, or merely very far, would swamp a near box in rounding. So
/// the frustum is cut across, kHullReach times farther out than the box can reach.
struct Hull {
  std::array<glm::dvec3, 8 + kFrustumEdges> points;
  int count = 0;
  double error = 0;  ///< Bounds the error of each point.
};
inline constexpr double kHullReach = 256;

Hull hullOf(const FrustumData& frustum, const FrustumShape& shape, double reach);

}  // namespace cull::detail
