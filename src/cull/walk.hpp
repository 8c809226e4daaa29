// The scalar walk down a hierarchy.
//
// Nodes always get the six-plane test. A node behind one plane has all its boxes behind that plane, and a
// node inside all six has all its boxes inside, so the hierarchy never changes an algorithm's verdict.
#pragma once

#include "cull/pass.hpp"

namespace cull::detail {

/// Tests boxes with the query's algorithm, and nodes with centre and extent.
struct PlainTester {
  void testSlots(std::uint32_t first, std::uint32_t count, PlaneMask planes) const {
    index.testSlots(pass, first, count, planes);
  }
  [[nodiscard]] Outcome testNode(std::uint32_t number, const Node& node, PlaneMask planes) const {
    const LocalBox local = localBox(pass.query.frustum, node.bounds);
    if (!local.regular()) return {.straddled = planes};
    return pass.testNodeWith(number, planes, [&](Ask ask, auto& observer) {
      return methodOf(Algorithm::CenterExtent)(pass.query, local, ask, observer);
    });
  }
  /// The tester for what hangs on a node.
  [[nodiscard]] const PlainTester& below(std::uint32_t /*number*/) const { return *this; }

  const Index& index;
  Pass& pass;
};

template <class Tester>
void walk(const Index& index, Pass& pass, const Node& node, PlaneMask planes, const Tester& tester) {
  if (node.own_count > 0) tester.testSlots(node.first_slot, node.own_count, planes);
  for (std::uint32_t number = node.first_child; number < node.first_child + node.child_count; ++number) {
    const Node child = index.node(number);
    const Outcome outcome =
        child.irregular ? Outcome{.straddled = planes} : tester.testNode(number, child, planes);
    pass.settleNode(number, child.first_slot, child.slot_count, outcome);
    if (outcome.verdict != Verdict::Intersecting) continue;
    walk(index, pass, child, pass.query.options.masking ? outcome.straddled : kAllPlanes,
         tester.below(number));
  }
}

}  // namespace cull::detail
