#include "tools/teach/test_order.hpp"

#include <algorithm>
#include <span>

#include "cull/inspect/algorithms.hpp"
#include "wording/words.hpp"

namespace tools {
namespace {

TestRound replayRound(std::string title, const cull::Frustum& frustum, const cull::DBox& box,
                      const cull::Options& options, cull::inspect::Ask ask) {
  TestRound round{.title = std::move(title)};
  const cull::inspect::BoxTest test = cull::inspect::traceBox(frustum, std::span(&box, 1), 0, options, ask);
  for (const cull::inspect::Step& any : test.trace.steps) {
    if (const auto* step = std::get_if<cull::inspect::PlaneStep>(&any))
      round.sides[static_cast<std::size_t>(step->plane)] = step->side;
  }
  return round;
}

}  // namespace

int TestRound::tests() const {
  return static_cast<int>(std::ranges::count_if(sides, [](const auto& side) { return side.has_value(); }));
}

std::vector<TestRound> testOrder(const world::Culler& culler, const Explanation& explanation) {
  const world::Setup& setup = culler.setup();
  const cull::Frustum& frustum = culler.frustum();
  cull::Options options{
      .algorithm = cull::Algorithm::CenterExtent, .octant = setup.octant, .plane_order = setup.plane_order};
  std::vector<TestRound> rounds;
  for (const world::TestedNode& node : explanation.path) {
    if (node.node.irregular) continue;
    rounds.push_back(replayRound("node of " + wording::grouped(node.node.slot_count), frustum,
                                 node.node.bounds, options, node.outcome.ask));
  }
  if (!explanation.reached) return rounds;

  options.algorithm = setup.algorithm;
  const cull::inspect::Ask ask = culler.historyOf(explanation.id).first.outcome.ask;
  const bool hinted = ask.hint != cull::inspect::kNoHint;
  if (hinted || setup.octant) {
    cull::Options plain = options;
    plain.octant = hinted && setup.octant;
    rounds.push_back(replayRound(hinted ? "first frame" : "plain test", frustum, explanation.box, plain,
                                 {.planes = ask.planes}));
  }
  rounds.push_back(replayRound(hinted         ? "next frame"
                               : setup.octant ? "octant test"
                                              : "this box",
                               frustum, explanation.box, options, ask));
  return rounds;
}

}  // namespace tools
