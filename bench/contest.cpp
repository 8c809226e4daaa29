// Our library against its peers: the same boxes, cameras and output for all.
#include <hwy/targets.h>

#include <algorithm>
#include <map>
#include <memory>
#include <optional>

#include "agreement.hpp"
#include "suites.hpp"
#include "timing.hpp"
#include "workload.hpp"

namespace bench {
namespace {

using Names = std::vector<std::string>;

bool has(const std::string& name, const char* word) { return name.find(word) != std::string::npos; }

// Each frame copies another stretch of a set's ids, as each camera keeps other boxes.
Culler makeCopy(std::size_t count) {
  return [all = std::vector<std::uint32_t>(count, 1), kept = count * kUsualPercent / 100,
          from = std::size_t{0}](const glm::mat4& /*camera*/, std::span<std::uint32_t> ids) mutable {
    from = (from + kept) % (all.size() - kept);
    std::copy_n(all.data() + from, kept, ids.data());
    return kept;
  };
}

// As the rest of a real frame does, by writing to more memory than any of them holds.
void emptyTheCaches() {
  constexpr std::size_t kCacheLine = 64;
  static std::vector<unsigned char> memory(std::size_t{192} << 20);
  for (std::size_t at = 0; at < memory.size(); at += kCacheLine) ++memory[at];
  benchmark::ClobberMemory();
}

// What has been built for one recipe. Each part is made when first needed, outside the timing.
class Arena {
 public:
  explicit Arena(const Recipe& recipe) : workload_(workloadOf(recipe)), ids_(recipe.count) {}

  static Arena& of(const Recipe& recipe) {
    static Recipe latest;
    static std::optional<Arena> arena;
    if (!arena || latest != recipe) arena.emplace(recipe);
    latest = recipe;
    return *arena;
  }

  void timeCulling(benchmark::State& state, const std::string& name, int percent, bool cold) {
    if (!cameras_.contains(percent)) cameras_[percent] = workload_.cameras(percent);
    const std::vector<glm::mat4>& cameras = cameras_[percent];
    state.counters["frames"] = static_cast<double>(cameras.size());
    const Culler& culler = contender(name);
    if (name != "read" && name != "copy") {
      const std::pair key(name, percent);
      if (!agreements_.contains(key)) {
        const bool exact = (has(name, "tree") || has(name, "list")) && !has(name, "planes");
        agreements_[key] = compareKept(culler, exact, contender("tree"), cameras, workload_.bounds);
      }
      const Agreement& agreement = agreements_[key];
      if (!agreement.fault.empty()) return fail(state, agreement.fault);
      state.counters["kept"] = agreement.kept;
      state.counters["false_positives"] = agreement.false_positives;
    }
    for ([[maybe_unused]] auto pass : state) {
      double microseconds = 0;
      for (const glm::mat4& camera : cameras) {
        const auto frame = [&] { benchmark::DoNotOptimize(culler(camera, ids_)); };
        if (cold) {
          emptyTheCaches();
          microseconds += microsecondsOf(frame);
        } else {
          frame();
        }
      }
      if (cold) state.SetIterationTime(microseconds / 1e6);
    }
  }

  void timeBuild(benchmark::State& state, const std::string& name) {
    for ([[maybe_unused]] auto pass : state) {
      if (name == "bullet" || name == "bvh") {
        // Kept, so that freeing it is not timed and it need not be built again.
        contenders_[name] = make(name);
      } else if (name == "list") {
        benchmark::DoNotOptimize(cull::List(workload_.span()));
      } else {
        const cull::Tree tree(workload_.span(), {.threads = has(name, "two") ? 2U : 1U});
        state.counters["bytes"] = static_cast<double>(tree.memoryBytes());
      }
    }
  }

 private:
  const Culler& contender(const std::string& name) {
    if (!contenders_.contains(name)) contenders_[name] = make(name);
    return contenders_[name];
  }

  Culler make(const std::string& name) {
    const std::span<const cull::Aabb> bounds = workload_.bounds;
    if (name == "cglm") return makeCglm(bounds);
    if (name == "bullet") return makeBullet(bounds);
    if (name == "bvh") return makeBvh(bounds);
    if (name == "plain") return makePlain(bounds);
    if (name == "osg") return makeOsg(bounds);
    if (name == "baseline") return makeBaseline(bounds);
    if (name == "read") return [bounds](const auto&, auto) { return readAll(bounds); };
    if (name == "copy") return makeCopy(ids_.size());

    if (has(name, "tree") && !tree_) tree_ = std::make_shared<cull::Tree>(workload_.span());
    if (has(name, "list") && !list_) list_ = std::make_shared<cull::List>(workload_.span());
    return cullerOf(
        has(name, "tree") ? tree_ : list_,
        {.algorithm = has(name, "planes") ? cull::Algorithm::CenterExtent : cull::Algorithm::Exact});
  }

  const Workload& workload_;
  std::vector<std::uint32_t> ids_;
  std::shared_ptr<cull::BoxSet> tree_;
  std::shared_ptr<cull::BoxSet> list_;
  std::map<int, std::vector<glm::mat4>> cameras_;
  std::map<std::string, Culler> contenders_;
  std::map<std::pair<std::string, int>, Agreement> agreements_;
};

void addBuilds(const Recipe& recipe, const Names& names) {
  for (int round = 0; round < kRounds; ++round) {
    for (const std::string& name : names) {
      // These take seconds, and one build is steady enough.
      const bool slow = name == "bullet" || (name == "bvh" && recipe.count > kMillion);
      if (slow && round > 0) continue;
      auto* build = add("build/" + recipe.name() + "/" + name,
                        [=](benchmark::State& state) { Arena::of(recipe).timeBuild(state, name); });
      (slow ? build->Iterations(1) : build->MinTime(kSecondsPerTurn))->UseRealTime();
    }
  }
}

void addCulls(const Recipe& recipe, const Names& names, int percent = kUsualPercent) {
  // Better targets have lower bits.
  const bool beyond_avx2 =
      hwy::SupportedAndGeneratedTargets().front() < HWY_AVX2 && (hwy::SupportedTargets() & HWY_AVX2) != 0;
  for (int round = 0; round < (recipe.count > kMillion ? kRounds : kCheapRounds); ++round) {
    for (const std::string& name : names) {
      // A turn of these takes a large part of a second.
      const bool slow = recipe.count >= kMillion &&
                        (name == "cglm" || name == "osg" || name == "plain" || name == "bullet");
      if (slow && round >= (recipe.count > kMillion ? 2 : kRounds)) continue;
      if (has(name, "avx2") && !beyond_avx2) continue;
      add("cull/" + recipe.name() + "/" + std::to_string(percent) + "/" + name, [=](benchmark::State& state) {
        hwy::SetSupportedTargetsForTest(has(name, "avx2") ? HWY_AVX2 : 0);
        Arena::of(recipe).timeCulling(state, name, percent, false);
        hwy::SetSupportedTargetsForTest(0);
      })->MinTime(kSecondsPerTurn);
    }
  }
}

void addColdCulls(const Recipe& recipe, const Names& names) {
  for (int round = 0; round < kRounds; ++round) {
    for (const std::string& name : names) {
      add("cold/" + recipe.name() + "/" + std::to_string(kUsualPercent) + "/" + name,
          [=](benchmark::State& state) { Arena::of(recipe).timeCulling(state, name, kUsualPercent, true); })
          ->Iterations(1)
          ->UseManualTime();
    }
  }
}

Names operator+(Names a, const Names& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

}  // namespace

void registerContest() {
  const Names peers = {"bvh", "plain", "cglm", "osg", "baseline"};
  const Names ours = {"tree", "tree-avx2", "list", "list-avx2"};
  const Names all = ours + peers + Names{"bullet"};
  const Names rivals_when_cold = {"tree", "bvh", "bullet", "list", "baseline"};
  for (std::size_t count = 1000; count <= 10 * kMillion; count *= 10) {
    // Bullet would take a minute to build ten million.
    const Names bullet = count <= kMillion ? Names{"bullet"} : Names{};
    const Names inexact = count == kMillion ? Names{"tree-planes", "list-planes"} : Names{};
    addBuilds({.count = count}, Names{"tree", "tree-two-threads", "list", "bvh"} + bullet);
    addCulls({.count = count}, ours + inexact + peers + bullet + Names{"read", "copy"});
    if (count == kMillion / 10 || count == kMillion) addColdCulls({.count = count}, rivals_when_cold);
    if (count != kMillion) continue;
    for (const int percent : {1, 50}) addCulls({}, all, percent);
  }
  for (const Recipe& recipe :
       {Recipe{.order = "shuffled"}, {.scene = "city", .kind = "own"}, {.scene = "clusters"}}) {
    addBuilds(recipe, {"tree", "bvh", "bullet"});
    addCulls(recipe, all);
    if (recipe.scene == "city") addColdCulls(recipe, rivals_when_cold);
  }
  for (const char* kind : {"double", "oriented", "sheared"}) {
    addBuilds({.kind = kind}, {"tree"});
    addCulls({.kind = kind}, ours + peers);
  }
}

}  // namespace bench
