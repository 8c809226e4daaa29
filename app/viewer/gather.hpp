// Which boxes a view draws, and in what order.
#pragma once

#include <vector>

#include "scene/scene.hpp"
#include "viewer/parts.hpp"
#include "viewer/projection.hpp"

namespace viewer {

/// Roughly near to far, so that hidden faces are not shaded. Ties keep the order of `ids`, so the picture
/// does not depend on which other boxes are among them.
void sortNearToFar(std::vector<std::uint32_t>& ids, const scene::Boxes& boxes, const glm::dvec3& eye);

/// What an outside view has in sight, kept or culled.
struct Gathered {
  std::vector<std::uint32_t> ids;
  /// Culled nodes that stand in for their boxes, being too small to open or past the budget.
  std::vector<cull::inspect::Node> nodes;
};

/// Opens the nodes that look largest first, until about `budget` boxes are found. So its cost depends on the
/// budget, and not on the size of the scene.
Gathered gather(const Shown& shown, const Projection& projection, std::size_t budget);

/// A box whose colour a node can take; kNone if none is left under it.
std::uint32_t firstBoxOf(const cull::inspect::Hierarchy& index, const cull::inspect::Node& node);

}  // namespace viewer
