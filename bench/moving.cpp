// One box in a hundred of the city moves each frame: updating against rebuilding, and how the tree ages.
#include <algorithm>
#include <numeric>
#include <optional>

#include "scene/city/traffic.hpp"
#include "suites.hpp"
#include "support/random.hpp"
#include "timing.hpp"
#include "workload.hpp"

namespace bench {
namespace {

using Ids = std::vector<std::uint32_t>;

constexpr int kFrames = 1000;
constexpr double kFrameSeconds = 1.0 / 60;
constexpr std::size_t kMovers = kMillion / 100;
// Metres, at most, along each ground axis.
constexpr double kNudge = 5;
constexpr double kHop = 50;

// "traffic" drives the same vehicles on. The others pick new boxes each frame, which no cache holds.
void chooseMoves(const std::string& movers, int frame, const std::vector<cull::Box>& boxes,
                 support::Random& random, Ids& ids, std::vector<cull::Box>& moved) {
  if (movers == "traffic") return defaultCity().traffic->place(frame * kFrameSeconds, kMovers, ids, moved);
  ids.resize(kMovers);
  moved.resize(kMovers);
  for (std::size_t i = 0; i < kMovers; ++i) {
    ids[i] = random.below(boxes.size());
    moved[i] = boxes[ids[i]];
    moved[i].center += glm::vec3(random.inCube(movers == "hops" ? kHop : kNudge)) * glm::vec3(1, 0, 1);
  }
}

void compareWithFresh(benchmark::State& state, const cull::Tree& aged, const std::vector<cull::Box>& boxes) {
  const cull::Tree fresh(boxes);
  std::vector<cull::Frustum> tour;
  for (const scene::Camera& camera : defaultCity().tour.sample(100)) tour.push_back(camera.frustum());
  Ids ids(boxes.size());
  const auto sorted = [&](const cull::Tree& tree, const cull::Frustum& frustum) {
    Ids kept(ids.begin(), ids.begin() + static_cast<std::ptrdiff_t>(tree.cull(frustum, ids)));
    std::ranges::sort(kept);
    return kept;
  };
  for (const cull::Frustum& frustum : tour) {
    if (sorted(aged, frustum) != sorted(fresh, frustum)) return fail(state, "it differs from a fresh tree");
  }
  const auto fly = [&](const cull::Tree& tree) {
    for (const cull::Frustum& frustum : tour) benchmark::DoNotOptimize(tree.cull(frustum, ids));
  };
  for (int round = 0; round < 2 * kRounds; ++round) {
    keepBest(state, "rebuild", microsecondsOf([&] { benchmark::DoNotOptimize(cull::Tree(boxes)); }));
    for (int pass = 0; pass < 3; ++pass)
      keepBest(state, "cull_aged", microsecondsOf([&] { fly(aged); }) / tour.size());
    for (int pass = 0; pass < 3; ++pass)
      keepBest(state, "cull_fresh", microsecondsOf([&] { fly(fresh); }) / tour.size());
  }
}

void timeMoves(benchmark::State& state, const std::string& movers) {
  std::vector<cull::Box> boxes;
  std::optional<cull::Tree> tree;
  Ids ids;
  const auto run = [&] {
    boxes = std::get<0>(defaultCity().boxes.values);
    tree.emplace(boxes);
    support::Random random(3);
    std::vector<cull::Box> moved;
    std::vector<double> times;
    for (int frame = 1; frame <= kFrames; ++frame) {
      chooseMoves(movers, frame, boxes, random, ids, moved);
      for (std::size_t i = 0; i < ids.size(); ++i) boxes[ids[i]] = moved[i];
      times.push_back(microsecondsOf([&] { tree->update(ids, moved); }));
    }
    return times;
  };
  for ([[maybe_unused]] auto pass : state) {
    const std::vector<double> times = medianOfRuns(run);
    state.counters["mean"] = std::accumulate(times.begin(), times.end(), 0.0) / kFrames;
    state.counters["worst"] = std::ranges::max(times);
  }
  if (ids.size() != kMovers) return fail(state, "the city has too few vehicles");
  compareWithFresh(state, *tree, boxes);
}

}  // namespace

void registerMoving() {
  for (const std::string movers : {"traffic", "nudges", "hops"}) {
    add("move/" + movers, [movers](benchmark::State& state) { timeMoves(state, movers); })->Iterations(1);
  }
}

}  // namespace bench
