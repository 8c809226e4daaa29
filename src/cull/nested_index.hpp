#pragma once

#include <span>
#include <vector>

#include "cull/index.hpp"

namespace cull::detail {

/// A hierarchy made by the caller, whose nodes may be sheared boxes: a planet's quadtree. It refers to the
/// nodes and boxes, which must be regular. Node 0 is the root, whose children are at level 0, and a box's
/// slot is its id.
///
/// It alone has Outerra's cached radius: see Query::cached_level.
class NestedIndex final : public Index {
 public:
  NestedIndex(std::span<const Node> nodes, std::span<const DBox> boxes);

  [[nodiscard]] std::size_t size() const override { return boxes_.size(); }
  [[nodiscard]] std::size_t nodeCount() const override { return nodes_.size(); }
  [[nodiscard]] Node node(std::uint32_t index) const override { return nodes_[index]; }
  void testSlots(Pass& pass, std::uint32_t first, std::uint32_t count, PlaneMask planes) const override;

 private:
  struct CachedTester;

  void traverse(Pass& pass) const override;
  void measureDrift(std::uint32_t number);

  std::span<const Node> nodes_;
  std::span<const DBox> boxes_;
  // The lengths of the half axes.
  std::vector<glm::dvec3> node_extents_;
  std::vector<glm::dvec3> box_extents_;
  // For each node and axis, a bound on how far any descendant's unit axis is from the node's own.
  std::vector<glm::dvec3> drift_;
};

}  // namespace cull::detail
