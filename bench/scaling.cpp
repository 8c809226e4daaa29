// The tree against itself, on other counts and kinds of box. In the contest these cases are minutes apart,
// over which a shared machine's speed drifts, so here they take turns.
#include <map>

#include "suites.hpp"
#include "workload.hpp"

namespace bench {
namespace {

struct Case {
  explicit Case(const Workload& workload)
      : tree(workload.span()), cameras(workload.cameras(kUsualPercent)), ids(tree.size()) {}

  cull::Tree tree;
  std::vector<glm::mat4> cameras;
  std::vector<std::uint32_t> ids;
};

void timeCase(benchmark::State& state, const Recipe& recipe) {
  static std::map<std::string, Case> cases;
  if (!cases.contains(recipe.name())) cases.try_emplace(recipe.name(), workloadOf(recipe));
  Case& timed = cases.at(recipe.name());
  const auto fly = [&] {
    for (const glm::mat4& camera : timed.cameras)
      benchmark::DoNotOptimize(
          timed.tree.cull(cull::Frustum::fromMatrix(camera, cull::Depth::OpenGL), timed.ids));
  };
  // The largest case is timed for a single pass, which must find the caches as warm as the others do.
  fly();
  for ([[maybe_unused]] auto pass : state) fly();
  state.counters["frames"] = static_cast<double>(timed.cameras.size());
}

}  // namespace

void registerScaling() {
  for (int round = 0; round < kCheapRounds; ++round) {
    for (const Recipe& recipe : {Recipe{},
                                 {.kind = "oriented"},
                                 {.kind = "sheared"},
                                 {.count = kMillion / 10},
                                 {.count = 10 * kMillion}}) {
      add("scale/" + recipe.name(), [recipe](benchmark::State& state) {
        timeCase(state, recipe);
      })->MinTime(kSecondsPerTurn);
    }
  }
}

}  // namespace bench
