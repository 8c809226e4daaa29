// Worlds that change, small batches and odd input. Each case is a duel of two ways to do one frame's work.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "agreement.hpp"
#include "peers/planes.hpp"
#include "suites.hpp"
#include "support/random.hpp"
#include "timing.hpp"
#include "workload.hpp"

namespace bench {
namespace {

using Boxes = std::vector<cull::Aabb>;
using Ids = std::vector<std::uint32_t>;

constexpr std::size_t kCount = 100'000;
constexpr int kPercent = 17;

struct Field {
  explicit Field(std::size_t count)
      : workload({.scene = "field", .count = count}), cameras(workload.cameras(kPercent)) {}

  Workload workload;
  std::vector<glm::mat4> cameras;
  Boxes& boxes = workload.bounds;
};

Culler treeOf(const Boxes& boxes) { return cullerOf(std::make_shared<cull::Tree>(boxes)); }

Culler arrayOf(const Boxes& boxes) {
  return [&boxes](const glm::mat4& camera, std::span<std::uint32_t> ids) {
    return cull::cullBoxes(frustumOf(camera), boxes, ids);
  };
}

template <class Ours, class Theirs>
void duel(benchmark::State& state, std::size_t frames, Ours ours, Theirs theirs) {
  for ([[maybe_unused]] auto pass : state) {
    for (int round = 0; round < kCheapRounds; ++round) {
      keepBest(state, "ours", warmMicrosecondsOf(ours) / static_cast<double>(frames));
      keepBest(state, "theirs", warmMicrosecondsOf(theirs) / static_cast<double>(frames));
    }
  }
}

void duel(benchmark::State& state, std::span<const glm::mat4> cameras, std::size_t room, const Culler& ours,
          const Culler& theirs) {
  Ids ids(room);
  const auto fly = [&](const Culler& culler) {
    for (const glm::mat4& camera : cameras) benchmark::DoNotOptimize(culler(camera, ids));
  };
  duel(
      state, cameras.size(), [&] { fly(ours); }, [&] { fly(theirs); });
}

// A duel on the same boxes, in which the two must agree.
void fairDuel(benchmark::State& state, const Field& field, const Culler& ours, const Culler& theirs) {
  const std::string fault = compareKept(theirs, false, ours, field.cameras, field.boxes).fault;
  if (!fault.empty()) return fail(state, fault);
  duel(state, field.cameras, field.boxes.size(), ours, theirs);
}

// Returns the time of each frame, in which 1% die, as many are born, and the tree is culled.
std::vector<double> churn(Field& field, cull::Tree& tree) {
  constexpr std::size_t kFrames = 1000;
  constexpr std::size_t kEach = kCount / 100;
  support::Random random(4);
  Ids live(kCount);
  std::iota(live.begin(), live.end(), 0U);
  Ids ids(kCount);
  Boxes born(kEach);
  std::vector<double> times;
  for (std::size_t frame = 0; frame < kFrames; ++frame) {
    for (std::size_t i = 0; i < kEach; ++i) {
      std::swap(live[i], live[i + random.below(kCount - i)]);
      born[i] = fieldBox(kCount, random);
    }
    const std::span changed = std::span(live).first(kEach);
    times.push_back(microsecondsOf([&] {
      tree.remove(changed);
      tree.add(born, changed);
      benchmark::DoNotOptimize(tree.cull(frustumOf(field.cameras[frame % field.cameras.size()]), ids));
    }));
    for (std::size_t i = 0; i < kEach; ++i) field.boxes[changed[i]] = born[i];
  }
  return times;
}

void timeChurn(benchmark::State& state) {
  std::optional<Field> field;
  std::shared_ptr<cull::Tree> tree;
  const std::vector<double> times = medianOfRuns([&] {
    tree = std::make_shared<cull::Tree>(field.emplace(kCount).boxes);
    return churn(*field, *tree);
  });
  state.counters["mean"] =
      std::accumulate(times.begin(), times.end(), 0.0) / static_cast<double>(times.size());
  state.counters["worst"] = std::ranges::max(times);
  state.counters["bytes"] = static_cast<double>(tree->memoryBytes()) / kCount;
  fairDuel(state, *field, cullerOf(tree), makePlain(field->boxes));
}

void timeAged(benchmark::State& state) {
  Field field(kCount);
  const auto tree = std::make_shared<cull::Tree>(field.boxes);
  churn(field, *tree);
  fairDuel(state, field, cullerOf(tree), treeOf(field.boxes));
}

void timeOneBox(benchmark::State& state) {
  const Field field(kCount);
  const cull::Frustum frustum = frustumOf(field.cameras[0]);
  const auto planes = planesOf(field.cameras[0]);
  // Each answer is acted on, as a caller would.
  const auto count = [&](auto keeps) {
    for (const cull::Aabb& box : field.boxes) {
      if (keeps(box)) benchmark::DoNotOptimize(&box);
    }
  };
  duel(
      state, kCount,
      [&] {
        count([&](const cull::Aabb& box) { return cull::classify(frustum, box) != cull::Verdict::Outside; });
      },
      [&] { count([&](const cull::Aabb& box) { return plainTest(planes, box); }); });
}

void timeViews(benchmark::State& state) {
  const Field field(kCount);
  std::vector<cull::Frustum> frusta;
  std::ranges::transform(std::span(field.cameras).first(7), std::back_inserter(frusta), frustumOf);
  Ids out(kCount);
  duel(
      state, 1, [&] { cull::cullBoxes(frusta, field.boxes, out); },
      [&] {
        for (const cull::Frustum& frustum : frusta) cull::cullBoxes(frustum, field.boxes, out);
      });
}

// Against the same tree without the odd boxes.
template <class Spoil>
void addOddTree(const std::string& name, Spoil spoil) {
  add("duel/" + name, [spoil](benchmark::State& state) {
    const Field field(kCount);
    Boxes odd = field.boxes;
    spoil(odd);
    duel(state, field.cameras, odd.size(), treeOf(odd), treeOf(field.boxes));
  })->Iterations(1);
}

void timeRoundTheEye(benchmark::State& state) {
  Field field(kCount);
  field.cameras.resize(1);
  support::Random random(5);
  for (cull::Aabb& box : field.boxes) {
    const glm::vec3 center = frustumOf(field.cameras[0]).origin() + random.inCube(0.5);
    box = {center - 1.5F, center + 1.5F};
  }
  fairDuel(state, field, treeOf(field.boxes), makePlain(field.boxes));
}

void timeOutlier(benchmark::State& state) {
  const Field field(kCount);
  Boxes odd = field.boxes;
  odd[0] = {{1e9, 0, 0}, {1e9, 1, 1}};
  duel(
      state, 1, [&] { benchmark::DoNotOptimize(cull::Tree(odd)); },
      [&] { benchmark::DoNotOptimize(cull::Tree(field.boxes)); });
}

}  // namespace

void registerChanging() {
  add("duel/churn", timeChurn)->Iterations(1);
  add("duel/aged", timeAged)->Iterations(1);
  for (const std::size_t count : {kCount, std::size_t{1000}, std::size_t{64}}) {
    for (const std::string peer : {"plain", "baseline"}) {
      add("duel/array-" + std::to_string(count) + "-" + peer, [=](benchmark::State& state) {
        const Field field(count);
        fairDuel(state, field, arrayOf(field.boxes),
                 peer == "plain" ? makePlain(field.boxes) : makeBaseline(field.boxes));
      })->Iterations(1);
    }
  }
  add("duel/one-box", timeOneBox)->Iterations(1);
  add("duel/views", timeViews)->Iterations(1);
  addOddTree("empty", [](Boxes& boxes) { boxes.resize(kCount + kCount / 4, {{1, 1, 1}, {-1, -1, -1}}); });
  addOddTree("infinite", [](Boxes& boxes) {
    for (std::size_t id = 0; id < kCount; id += 100) {
      for (int k = 0; k < 3; ++k) {
        if (k != 1 && id % 200 != 0) continue;
        boxes[id].min[k] = -HUGE_VALF;
        boxes[id].max[k] = HUGE_VALF;
      }
    }
  });
  add("duel/round-the-eye", timeRoundTheEye)->Iterations(1);
  add("duel/outlier", timeOutlier)->Iterations(1);
}

}  // namespace bench
