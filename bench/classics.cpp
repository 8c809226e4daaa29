// The classic optimisations, one at a time, along the city's tour.
#include <map>

#include "suites.hpp"
#include "workload.hpp"

namespace bench {
namespace {

using cull::Algorithm;
using cull::Plane;

constexpr cull::PlaneOrder kSidesFirst = {Plane::Left, Plane::Right,  Plane::Far,
                                          Plane::Near, Plane::Bottom, Plane::Top};
constexpr cull::PlaneOrder kLevelFirst = {Plane::Top,  Plane::Bottom, Plane::Near,
                                          Plane::Left, Plane::Right,  Plane::Far};

struct Setting {
  std::string name;
  bool tree = false;
  cull::Options options;
  bool coherency = false;
};

// Short runs of consecutive frames from all over the tour. Coherency starts cold at each, and then it is
// warm.
std::vector<cull::Frustum> tourFrames() {
  constexpr int kStretches = 4;
  constexpr int kFramesEach = 10;
  const scene::Tour& tour = defaultCity().tour;
  std::vector<cull::Frustum> frames;
  for (int stretch = 0; stretch < kStretches; ++stretch) {
    for (int frame = 0; frame < kFramesEach; ++frame) {
      frames.push_back(tour.at(tour.duration() * stretch / kStretches + frame / 60.0).frustum());
    }
  }
  return frames;
}

void timeSetting(benchmark::State& state, const Setting& setting) {
  static const std::vector<cull::Frustum> frames = tourFrames();
  static const cull::List list(defaultCity().boxes.span());
  static const cull::Tree tree(defaultCity().boxes.span());
  static std::map<std::string, cull::Counters> counted;
  static std::vector<std::uint32_t> ids(list.size());

  const cull::BoxSet& set = setting.tree ? static_cast<const cull::BoxSet&>(tree) : list;
  cull::Coherency coherency;
  cull::Options options = setting.options;
  if (setting.coherency) options.coherency = &coherency;
  set.cull(frames.back(), ids, options);
  for ([[maybe_unused]] auto pass : state) {
    for (const cull::Frustum& frustum : frames) benchmark::DoNotOptimize(set.cull(frustum, ids, options));
  }
  if (!counted.contains(setting.name)) {
    options.counters = &counted[setting.name];
    for (const cull::Frustum& frustum : frames) set.cull(frustum, ids, options);
  }
  state.counters["frames"] = static_cast<double>(frames.size());
  state.counters["plane_tests"] = static_cast<double>(counted[setting.name].planeTests()) / frames.size();
}

std::vector<Setting> settings() {
  constexpr Algorithm kUsual = Algorithm::CenterExtent;
  std::vector<Setting> all;
  for (const bool tree : {false, true}) {
    const auto add_setting = [&](const char* name, const cull::Options& options, bool coherency = false) {
      all.push_back({(tree ? "tree/" : "list/") + std::string(name), tree, options, coherency});
    };
    const cull::Options plain{.algorithm = kUsual, .simd = false, .masking = false};
    const auto with = [&](auto cull::Options::*member, auto value) {
      cull::Options options = plain;
      options.*member = value;
      return options;
    };
    add_setting("plain", plain);
    add_setting("corners", with(&cull::Options::algorithm, Algorithm::Corners));
    add_setting("pn-cascade", with(&cull::Options::algorithm, Algorithm::PnCascade));
    add_setting("sides-first", with(&cull::Options::plane_order, kSidesFirst));
    add_setting("level-first", with(&cull::Options::plane_order, kLevelFirst));
    add_setting("octant", with(&cull::Options::octant, true));
    add_setting("coherency", plain, true);
    if (tree) add_setting("masking", with(&cull::Options::masking, true));
    add_setting("simd", with(&cull::Options::simd, true));
    if (tree) add_setting("simd-masking", {.algorithm = kUsual});
    add_setting("default", {});
  }
  return all;
}

}  // namespace

void registerClassics() {
  for (int round = 0; round < kCheapRounds; ++round) {
    for (const Setting& setting : settings()) {
      if (!setting.tree && round >= kRounds) continue;
      add("classic/" + setting.name, [setting](benchmark::State& state) {
        timeSetting(state, setting);
      })->MinTime(kSecondsPerTurn);
    }
  }
}

}  // namespace bench
