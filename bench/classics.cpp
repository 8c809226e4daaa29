// The classic optimisations, one at a time, along the city's tour.
#include <algorithm>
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

// A turn of a scalar list takes up to a second.
constexpr int kSlowRounds = 3;

struct Setting {
  std::string name;
  bool tree = false;
  cull::Options options;
  bool coherency = false;
};

// Aligned, so that the plain loop can take the same boxes.
const std::vector<cull::Aabb>& cityBounds() {
  static const std::vector<cull::Aabb> bounds = Workload({.scene = "city"}).bounds;
  return bounds;
}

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

// With the planes in the library's default order, so that both make the same tests.
void timePlainLoop(benchmark::State& state) {
  const std::vector<cull::Frustum> frames = tourFrames();
  std::vector<std::uint32_t> ids(cityBounds().size());
  for ([[maybe_unused]] auto pass : state) {
    for (const cull::Frustum& frustum : frames) {
      std::array<glm::vec4, cull::kPlaneCount> planes{};
      std::ranges::transform(cull::kDefaultPlaneOrder, planes.begin(),
                             [&](Plane plane) { return frustum.plane(plane); });
      benchmark::DoNotOptimize(plainLoop(planes, cityBounds(), ids));
    }
  }
  state.counters["frames"] = static_cast<double>(frames.size());
}

void timeSetting(benchmark::State& state, const Setting& setting) {
  static const std::vector<cull::Frustum> frames = tourFrames();
  static const cull::List list(cityBounds());
  static const cull::Tree tree(cityBounds());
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
    const auto add_setting = [&](std::string_view name, const cull::Options& options,
                                 bool coherency = false) {
      all.push_back({(tree ? "tree/" : "list/") + std::string(name), tree, options, coherency});
    };
    const cull::Options plain{.algorithm = kUsual, .simd = false, .masking = false};
    const auto with = [&](auto cull::Options::*member, auto value) {
      cull::Options options = plain;
      options.*member = value;
      return options;
    };
    add_setting("plain", plain);
    for (const Algorithm algorithm : {Algorithm::Sphere, Algorithm::Corners, Algorithm::PnCascade,
                                      Algorithm::PnIndex, Algorithm::ClipSpace, Algorithm::Exact}) {
      add_setting(cull::name(algorithm), with(&cull::Options::algorithm, algorithm));
    }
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
    if (round < kSlowRounds) add("classic/list/loop", timePlainLoop)->MinTime(kSecondsPerTurn);
    for (const Setting& setting : settings()) {
      if (!setting.tree && round >= kSlowRounds) continue;
      add("classic/" + setting.name, [setting](benchmark::State& state) {
        timeSetting(state, setting);
      })->MinTime(kSecondsPerTurn);
    }
  }
}

}  // namespace bench
