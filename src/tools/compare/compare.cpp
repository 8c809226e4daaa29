#include "tools/compare/compare.hpp"

#include <algorithm>

#include "cull/inspect/algorithms.hpp"
#include "world/stopwatch.hpp"

namespace tools {
namespace {

// A time is the best of a few runs. The first is cold and any may be interrupted, so they stop early only
// when they are too long for either to matter.
constexpr int kMostTimedRuns = 5;
constexpr double kTimingMicroseconds = 30'000;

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
  findTruth(world, frustum);
  for (std::size_t i = 0; i < scores_.size(); ++i) {
    between();
    score(world, frustum, scores_[i], memories_[i]);
  }
}

void Comparison::findTruth(const world::World& world, const cull::Frustum& frustum) {
  std::array<world::IdSet, kJury.size()> votes;
  for (std::size_t i = 0; i < votes.size(); ++i)
    votes[i].assign(boxes_, std::span(ids_).first(world.cull(frustum, {.algorithm = kJury[i]}, ids_)));
  visible_ = world::IdSet::majority(votes[0], votes[1], votes[2]);
}

double Comparison::time(const world::World& world, const cull::Frustum& frustum, const world::Setup& setup,
                        const cull::Coherency& memory, bool occlude) {
  double best = cull::inspect::kInfinity;
  std::size_t kept = 0;
  for (int run = 0; run < kMostTimedRuns && (run == 0 || best * run < kTimingMicroseconds); ++run) {
    // Each run starts from what the last camera left in memory.
    cull::Coherency copy = memory;
    const world::Stopwatch one;
    kept = occlude ? occlusion_.cull(world, frustum, setup, ids_, &copy)
                   : world.cull(frustum, setup, ids_, {.memory = &copy});
    best = std::min(best, one.microseconds());
  }
  kept_.assign(boxes_, std::span(ids_).first(kept));
  return best;
}

void Comparison::score(const world::World& world, const cull::Frustum& frustum, Score& score,
                       cull::Coherency& memory) {
  world::Setup setup = setup_;
  setup.algorithm = score.algorithm;
  world::Setup scalar = setup;
  scalar.simd = false;
  score.simd = world::runsSimd(setup, world.scene(), frustum);
  if (setup.coherency) cull::inspect::prepare(memory, world.hierarchy(setup.tree));

  const double scalar_time = time(world, frustum, scalar, memory);
  score.scalar_microseconds += scalar_time;
  score.microseconds += score.simd ? time(world, frustum, setup, memory) : scalar_time;
  score.kept += kept_.count();
  score.false_positives += kept_.countWithout(visible_);
  score.missed += visible_.countWithout(kept_);
  if (setup.occlusion) {
    score.occluded += kept_.count();
    score.occlusion_microseconds += time(world, frustum, setup, memory, true);
    score.occluded -= kept_.count();
  }
  if (score.algorithm == cull::Algorithm::None) return;

  cull::Counters apart;
  cull::Counters& scalar_counters = score.simd ? apart : score.counters;
  const std::uint64_t before = scalar_counters.planeTests();
  world.cull(frustum, scalar, {}, {&memory, &scalar_counters, {.work = &score.work}});
  score.scalar_plane_tests += scalar_counters.planeTests() - before;
  if (score.simd) world.cull(frustum, setup, {}, {.counters = &score.counters});
}

}  // namespace tools
