#include "tools/compare/compare.hpp"

#include <algorithm>

#include "cull/inspect/algorithms.hpp"
#include "world/stopwatch.hpp"

namespace tools {
namespace {

// A time is the best of a few runs, unless one run is long enough to speak for itself.
constexpr int kMostTimedRuns = 5;
constexpr double kTimingSeconds = 0.005;

}  // namespace

Comparison::Comparison(const world::Setup& setup)
    : setup_(setup), memories_(cull::inspect::kAlgorithms.size()) {
  clearScores();
}

void Comparison::clearScores() {
  cameras_ = 0;
  scores_.clear();
  for (const cull::inspect::AlgorithmInfo& info : cull::inspect::kAlgorithms)
    scores_.push_back({.algorithm = info.algorithm});
}

void Comparison::add(const world::World& world, const cull::Frustum& frustum,
                     const std::function<void()>& between) {
  boxes_ = world.size();
  ++cameras_;
  ids_.resize(boxes_);
  visible_.assign(boxes_, std::span(ids_).first(world.cull(frustum, {}, ids_)));
  for (std::size_t i = 0; i < scores_.size(); ++i) {
    between();
    score(world, frustum, scores_[i], memories_[i]);
  }
}

void Comparison::score(const world::World& world, const cull::Frustum& frustum, Score& score,
                       cull::Coherency& memory) {
  world::Setup setup = setup_;
  setup.algorithm = score.algorithm;
  score.simd = world::runsSimd(setup, world.scene(), frustum);
  if (setup.coherency) cull::inspect::prepare(memory, world.hierarchy(setup.tree));

  // Each timed run starts from what the last camera left in memory.
  double best = cull::inspect::kInfinity;
  std::size_t kept = 0;
  const world::Stopwatch all;
  for (int run = 0; run < kMostTimedRuns && (run == 0 || all.seconds() < kTimingSeconds); ++run) {
    cull::Coherency copy = memory;
    const world::Stopwatch one;
    kept = world.cull(frustum, setup, ids_, {.memory = &copy});
    best = std::min(best, one.microseconds());
  }
  kept_.assign(boxes_, std::span(ids_).first(kept));
  score.microseconds += best;
  score.kept += kept;
  score.false_positives += kept_.countWithout(visible_);
  score.missed += visible_.countWithout(kept_);

  if (score.algorithm == cull::Algorithm::None) return;
  world.cull(frustum, setup, {}, {&memory, &score.counters, {.work = score.simd ? nullptr : &score.work}});
  if (score.simd) {
    setup.simd = false;
    world.cull(frustum, setup, {}, {.probe = {.work = &score.work}});
  }
}

}  // namespace tools
