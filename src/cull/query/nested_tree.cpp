// A hierarchy made by the caller. It alone has Outerra's cached radius.
#include <vector>

#include "cull/algorithms/any_box.hpp"
#include "cull/algorithms/node_test.hpp"
#include "cull/query/results.hpp"
#include "cull/query/scalar_tests.hpp"

namespace cull::detail {
namespace {

glm::dvec3 axisLengths(const DBox& box) {
  return {glm::length(box.half_axes[0]), glm::length(box.half_axes[1]), glm::length(box.half_axes[2])};
}

glm::dvec3 unitAxis(const DBox& box, const glm::dvec3& lengths, int k) {
  return lengths[k] > 0 ? box.half_axes[k] / lengths[k] : glm::dvec3(0);
}

class CallersTree final : public NestedTree {
 public:
  CallersTree(std::span<const Node> nodes, std::span<const DBox> boxes)
      : nodes_(nodes), boxes_(boxes), drift_(nodes.size(), glm::dvec3(0)) {
    node_extents_.reserve(nodes.size());
    for (const Node& node : nodes) node_extents_.push_back(axisLengths(node.bounds));
    box_extents_.reserve(boxes.size());
    for (const DBox& box : boxes) box_extents_.push_back(axisLengths(box));
    measureDrift(kRoot);
  }

  [[nodiscard]] std::size_t size() const override { return boxes_.size(); }
  [[nodiscard]] std::size_t slotCount() const override { return boxes_.size(); }
  [[nodiscard]] std::size_t nodeCount() const override { return nodes_.size(); }
  [[nodiscard]] Node node(std::uint32_t number) const override { return nodes_[number]; }
  [[nodiscard]] std::uint32_t idAt(std::uint32_t slot) const override { return slot; }
  [[nodiscard]] std::uint32_t slotOf(std::uint32_t id) const override { return id; }

  void pathTo(std::uint32_t slot, std::vector<std::uint32_t>& path) const override {
    path.clear();
    for (const Node* above = &nodes_[kRoot]; slot >= above->first_slot + above->own_count;) {
      std::uint32_t number = above->first_child;
      for (above = &nodes_[number]; slot >= above->first_slot + above->slot_count;) above = &nodes_[++number];
      path.push_back(number);
    }
  }

  [[nodiscard]] std::size_t cull(const Frustum& frustum, std::span<std::uint32_t> ids, const Options& options,
                                 int cached_level, const Probe& probe) const override {
    const Query query(frustum, options);
    Descent descent{*this, query,
                    query.options.algorithm == Algorithm::CenterExtent ? cached_level : kNoCachedRadius,
                    ScalarTests(*this, options, probe.work), Results(*this, ids, options.counters, probe)};
    if (query.options.algorithm == Algorithm::None) {
      descent.testBoxes(0, nodes_[kRoot].slot_count, kAllPlanes, nullptr);
    } else {
      descent.open(kRoot, 0, kAllPlanes, nullptr);
    }
    return descent.results.kept();
  }

 private:
  // For each plane, a bound on |normal . unit axis| for each axis of all that is under some node.
  using Projections = std::array<glm::dvec3, kPlaneCount>;

  struct Descent {
    template <class Observer, class Side>
    Outcome testCached(const LocalBox& box, const glm::dvec3& extents, const Projections& cached, Ask ask,
                       Observer& observer, Side side) const {
      using Real = typename Observer::Real;
      return sweepPlanes(query, box, ask, observer, [&](int plane, PlaneStep& /*step*/) {
        const Real d = distanceTo<Real>(query.frustum.planes[plane], box.center);
        const Real r = dot(Vec<Real>(extents), Vec<Real>(cached[plane]));
        return side(d + r, d - r, box.margin);
      });
    }

    void testBoxes(std::uint32_t first, std::uint32_t count, PlaneMask planes, const Projections* cached) {
      for (std::uint32_t id = first; id < first + count; ++id) {
        results.box(id, id, tests.box(id, planes, [&](Ask ask, auto& observer) {
          if (cached == nullptr) return testBox(query, tree.boxes_[id], ask, observer);
          return testCached(localBox(query.frustum, tree.boxes_[id]), tree.box_extents_[id], *cached, ask,
                            observer, sideOf<RealOf<decltype(observer)>>);
        }));
      }
    }

    [[nodiscard]] Outcome outcomeOf(std::uint32_t number, PlaneMask planes, const Projections* cached) const {
      const LocalBox node = localBox(query.frustum, tree.nodes_[number].bounds);
      if (tree.nodes_[number].irregular || !node.regular()) return {.straddled = planes};
      return tests.node(number, planes, [&](Ask ask, auto& observer) {
        if (cached == nullptr) return testNode(query, node, ask, observer);
        return testCached(node, tree.node_extents_[number], *cached, ask, observer,
                          sideOfNode<RealOf<decltype(observer)>>);
      });
    }

    // `level` is that of the node's children.
    void open(std::uint32_t parent, int level, PlaneMask planes, const Projections* cached) {
      const Node& node = tree.nodes_[parent];
      testBoxes(node.first_slot, node.own_count, planes, cached);
      for (std::uint32_t number = node.first_child; number < node.first_child + node.child_count; ++number) {
        const Node& child = tree.nodes_[number];
        const Outcome outcome = outcomeOf(number, planes, cached);
        results.node(number, outcome, child.slot_count);
        if (outcome.verdict == Verdict::Inside) {
          for (std::uint32_t id = child.first_slot; id < child.first_slot + child.slot_count; ++id)
            results.inside({&id, 1});
        } else if (outcome.verdict == Verdict::Intersecting) {
          Projections own;
          if (level == cached_level) own = tree.projectionsOf(number, query.frustum);
          open(number, level + 1, query.options.masking ? outcome.straddled : kAllPlanes,
               level == cached_level ? &own : cached);
        }
      }
    }

    const CallersTree& tree;
    const Query& query;
    int cached_level;
    ScalarTests tests;
    Results results;
  };

  // Outerra's text reuses an ancestor's abs(R * normal) as it is, which can cull visible tiles. For a unit
  // normal, |a . n| <= |cached . n| + |a - cached|, so adding the drift makes it safe.
  [[nodiscard]] Projections projectionsOf(std::uint32_t number, const FrustumData& frustum) const {
    Projections projections;
    for (int k = 0; k < 3; ++k) {
      const glm::dvec3 axis = unitAxis(nodes_[number].bounds, node_extents_[number], k);
      for (int plane = 0; plane < kPlaneCount; ++plane)
        projections[plane][k] =
            std::abs(glm::dot(axis, glm::dvec3(frustum.planes[plane]))) + drift_[number][k];
    }
    return projections;
  }

  void measureDrift(std::uint32_t number) {
    const Node& node = nodes_[number];
    const auto include = [&](const DBox& box, const glm::dvec3& lengths, const glm::dvec3& further) {
      for (int k = 0; k < 3; ++k) {
        const double step =
            glm::distance(unitAxis(box, lengths, k), unitAxis(node.bounds, node_extents_[number], k));
        drift_[number][k] = std::max(drift_[number][k], step + further[k] + kMargin);
      }
    };
    for (std::uint32_t slot = node.first_slot; slot < node.first_slot + node.own_count; ++slot)
      include(boxes_[slot], box_extents_[slot], glm::dvec3(0));
    for (std::uint32_t child = node.first_child; child < node.first_child + node.child_count; ++child) {
      measureDrift(child);
      include(nodes_[child].bounds, node_extents_[child], drift_[child]);
    }
  }

  std::span<const Node> nodes_;
  std::span<const DBox> boxes_;
  // The lengths of the half axes.
  std::vector<glm::dvec3> node_extents_;
  std::vector<glm::dvec3> box_extents_;
  // For each node and axis, a bound on how far any descendant's unit axis is from the node's own.
  std::vector<glm::dvec3> drift_;
};

}  // namespace
}  // namespace cull::detail

std::unique_ptr<cull::inspect::NestedTree> cull::inspect::NestedTree::over(std::span<const Node> nodes,
                                                                           std::span<const DBox> boxes) {
  return std::make_unique<detail::CallersTree>(nodes, boxes);
}
