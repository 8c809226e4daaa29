#include "cull/nested_index.hpp"

#include "cull/plane_sweep.hpp"
#include "cull/walk.hpp"

namespace cull::detail {
namespace {

glm::dvec3 axisLengths(const DBox& box) {
  return {glm::length(box.half_axes[0]), glm::length(box.half_axes[1]), glm::length(box.half_axes[2])};
}

glm::dvec3 unitAxis(const DBox& box, const glm::dvec3& lengths, int k) {
  return lengths[k] > 0 ? box.half_axes[k] / lengths[k] : glm::dvec3(0);
}

}  // namespace

// Outerra's text reuses an ancestor's abs(R * normal) as it is, which can cull visible tiles. For a unit
// normal, |a . n| <= |cached . n| + |a - cached|, so adding the drift makes it safe.
struct NestedIndex::CachedTester {
  template <class Observer>
  Outcome test(const DBox& box, const glm::dvec3& extents, Ask ask, Observer& observer) const {
    using Real = typename Observer::Real;
    const LocalBox local = localBox(pass.query.frustum, box);
    if (!cached()) return methodOf(Algorithm::CenterExtent)(pass.query, local, ask, observer);
    return sweepPlanes(pass.query, local, ask, observer, [&](int plane, PlaneStep& /*step*/) {
      const Real d = distanceTo<Real>(pass.query.frustum.planes[plane], local.center);
      const Real r = dot(Vec<Real>(extents), Vec<Real>(projected[plane]));
      return sideOf(d + r, d - r, local.margin);
    });
  }

  void testSlots(std::uint32_t first, std::uint32_t count, PlaneMask planes) const {
    for (std::uint32_t slot = first; slot < first + count; ++slot) {
      pass.settleBox(slot, pass.testBoxWith(slot, planes, [&](Ask ask, auto& observer) {
        return test(index.boxes_[slot], index.box_extents_[slot], ask, observer);
      }));
    }
  }

  [[nodiscard]] Outcome testNode(std::uint32_t number, const Node& node, PlaneMask planes) const {
    return pass.testNodeWith(number, planes, [&](Ask ask, auto& observer) {
      return test(node.bounds, index.node_extents_[number], ask, observer);
    });
  }

  [[nodiscard]] CachedTester below(std::uint32_t number) const {
    CachedTester next = *this;
    ++next.level;
    if (level != pass.query.cached_level) return next;
    for (int k = 0; k < 3; ++k) {
      const glm::dvec3 axis = unitAxis(index.nodes_[number].bounds, index.node_extents_[number], k);
      for (int plane = 0; plane < kPlaneCount; ++plane) {
        const glm::dvec3 normal = pass.query.frustum.planes[plane];
        next.projected[plane][k] = std::abs(glm::dot(axis, normal)) + index.drift_[number][k];
      }
    }
    return next;
  }

  [[nodiscard]] bool cached() const { return level > pass.query.cached_level; }

  const NestedIndex& index;
  Pass& pass;
  int level = 0;  // Of what this tests.
  std::array<glm::dvec3, kPlaneCount> projected{};
};

NestedIndex::NestedIndex(std::span<const Node> nodes, std::span<const DBox> boxes)
    : nodes_(nodes), boxes_(boxes), drift_(nodes.size(), glm::dvec3(0)) {
  node_extents_.reserve(nodes.size());
  for (const Node& node : nodes) node_extents_.push_back(axisLengths(node.bounds));
  box_extents_.reserve(boxes.size());
  for (const DBox& box : boxes) box_extents_.push_back(axisLengths(box));
  measureDrift(kRoot);
}

void NestedIndex::measureDrift(std::uint32_t number) {
  const Node& node = nodes_[number];
  const auto include = [&](const DBox& box, const glm::dvec3& lengths, const glm::dvec3& further) {
    for (int k = 0; k < 3; ++k) {
      const double step =
          glm::distance(unitAxis(box, lengths, k), unitAxis(node.bounds, node_extents_[number], k));
      drift_[number][k] = std::max(drift_[number][k], step + further[k] + kMargin);
    }
  };
  for (std::uint32_t slot = node.first_slot; slot < node.first_slot + node.own_count; ++slot) {
    include(boxes_[slot], box_extents_[slot], glm::dvec3(0));
  }
  for (std::uint32_t child = node.first_child; child < node.first_child + node.child_count; ++child) {
    measureDrift(child);
    include(nodes_[child].bounds, node_extents_[child], drift_[child]);
  }
}

void NestedIndex::testSlots(Pass& pass, std::uint32_t first, std::uint32_t count, PlaneMask planes) const {
  for (std::uint32_t slot = first; slot < first + count; ++slot)
    pass.settleBox(slot, pass.testBox(slot, boxes_[slot], planes));
}

void NestedIndex::traverse(Pass& pass) const {
  if (pass.query.cached_level == kNoCachedRadius) return Index::traverse(pass);
  walk(*this, pass, nodes_[kRoot], kAllPlanes, CachedTester{*this, pass});
}

}  // namespace cull::detail

std::unique_ptr<cull::inspect::NestedTree> cull::inspect::NestedTree::over(std::span<const Node> nodes,
                                                                           std::span<const DBox> boxes) {
  return std::make_unique<detail::NestedIndex>(nodes, boxes);
}
