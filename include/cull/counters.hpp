#pragma once

#include <array>
#include <cstdint>

#include "cull/frustum.hpp"

namespace cull {

/// What happened at one plane.
struct PlaneCounters {
  std::uint64_t tests = 0;
  std::uint64_t rejections = 0;
  std::uint64_t straddles = 0;
  std::uint64_t skipped_by_mask = 0;
  std::uint64_t skipped_by_octant = 0;
  std::uint64_t coherency_hits = 0;  ///< Rejections by the plane that was tried first from memory.
};

/// The work of queries, counted by the code that did it. Queries add to these; they never reset them.
///
/// kept + culled is the number of boxes, and culled is the sum of box_planes[].rejections,
/// culled_with_node[], culled_by_refinement, empty, culled_by_layer and occluded. Removed boxes are not
/// counted.
struct Counters {
  std::array<PlaneCounters, kPlaneCount> node_planes{};  ///< Of tree nodes, indexed by Plane.
  std::array<PlaneCounters, kPlaneCount> box_planes{};   ///< Of boxes, indexed by Plane.
  /// Boxes never tested, because this plane rejected a node above them.
  std::array<std::uint64_t, kPlaneCount> culled_with_node{};

  std::uint64_t nodes_tested = 0;
  std::uint64_t boxes_tested = 0;
  std::uint64_t kept = 0;
  std::uint64_t culled = 0;
  std::uint64_t kept_with_node = 0;        ///< Boxes never tested, because a node above them was inside.
  std::uint64_t culled_by_refinement = 0;  ///< Boxes that no single plane of the frustum rejected.
  std::uint64_t rechecked = 0;             ///< Boxes that the SIMD filter left to double precision.
  std::uint64_t invalid = 0;               ///< Boxes with a NaN; they are among the kept.
  std::uint64_t empty = 0;
  std::uint64_t culled_by_layer = 0;  ///< Boxes never tested, because they are not in Options::layers.
  std::uint64_t occluded = 0;  ///< Likewise, because an OcclusionBuffer hides them or a node above them.

  /// Tests of nodes and boxes against planes, all told.
  [[nodiscard]] std::uint64_t planeTests() const {
    std::uint64_t sum = 0;
    for (const PlaneCounters& plane : node_planes) sum += plane.tests;
    for (const PlaneCounters& plane : box_planes) sum += plane.tests;
    return sum;
  }
};

}  // namespace cull
