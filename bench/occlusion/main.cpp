// Occlusion culling in the city, against Embree. Prints its tables in Markdown, and fails if the library
// loses a box that a ray can see. Arguments choose among the tables: cameras, routes and frames.
#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <string_view>

#include "frame_rate.hpp"
#include "ray_caster.hpp"
#include "scene/city/city.hpp"
#include "wording/words.hpp"
#include "world/stopwatch.hpp"

namespace {

constexpr glm::ivec2 kBuffer = {512, 288};
constexpr glm::ivec2 kPicture = {1920, 1080};
constexpr int kStops = 16;
constexpr int kRuns = 15;
constexpr int kPeerRuns = 3;

/// Sums over some cameras.
struct Result {
  double microseconds = 0;
  std::size_t kept = 0;
  std::size_t lost = 0;
};

struct Row {
  std::size_t cameras = 0;
  std::size_t in_frustum = 0;
  std::size_t seen = 0;
  Result usual;
  Result tight;
  Result embree;
};

class City {
 public:
  explicit City(std::size_t boxes)
      : scene(scene::makeCity(boxes, 1)), tree_(scene.boxes.span(), {.threads = 0}), ids_(boxes) {}

  Row measure(const std::vector<cull::Camera>& cameras) {
    bench::RayCaster caster(std::get<std::vector<cull::Box>>(scene.boxes.values), inAnyFrustum(cameras));
    Row row{.cameras = cameras.size()};
    for (const cull::Camera& camera : cameras) {
      const cull::Frustum frustum = cull::Frustum::fromCamera(camera);
      const std::vector<std::uint32_t> seen = caster.seen(camera, kPicture);
      row.in_frustum += tree_.cull(frustum, ids_);
      row.seen += seen.size();
      const auto ours = [&](const cull::OcclusionOptions& options) {
        return cull::cullWithOcclusion(tree_, frustum, cull::kDefaultLayers, buffer_, ids_, {}, options);
      };
      score(row.usual, seen, kRuns, [&] { return ours({}); });
      score(row.tight, seen, kRuns, [&] { return ours({.min_occluder = 0}); });
      score(row.embree, seen, kPeerRuns,
            [&] { return caster.cull(camera, kBuffer, std::span(ids_).first(tree_.cull(frustum, ids_))); });
    }
    if (row.usual.lost + row.tight.lost > 0)
      throw std::runtime_error("the library lost a box that can be seen");
    return row;
  }

  scene::Scene scene;

 private:
  // Embree is spared the boxes that no camera looks at.
  std::vector<std::uint32_t> inAnyFrustum(const std::vector<cull::Camera>& cameras) {
    std::vector<std::uint32_t> all;
    for (const cull::Camera& camera : cameras) {
      const std::span kept = std::span(ids_).first(tree_.cull(cull::Frustum::fromCamera(camera), ids_));
      all.insert(all.end(), kept.begin(), kept.end());
    }
    std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
  }

  template <class Cull>
  void score(Result& result, const std::vector<std::uint32_t>& seen, int runs, Cull cull) {
    double best = cull::inspect::kInfinity;
    std::span<std::uint32_t> kept;
    for (int run = 0; run < runs; ++run) {
      const world::Stopwatch watch;
      kept = std::span(ids_).first(cull());
      best = std::min(best, watch.microseconds());
    }
    std::ranges::sort(kept);
    result.microseconds += best;
    result.kept += kept.size();
    result.lost +=
        std::ranges::count_if(seen, [&](std::uint32_t id) { return !std::ranges::binary_search(kept, id); });
  }

  cull::Tree tree_;
  cull::OcclusionBuffer buffer_{kBuffer.x, kBuffer.y};
  std::vector<std::uint32_t> ids_;
};

void printHeading(std::string_view first) {
  fmt::print(
      "| {} | in the frustum | seen | kept | ms | kept, tight | ms | lost | Embree keeps | ms | loses |\n"
      "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n",
      first);
}

void printRow(std::string_view label, const Row& row) {
  const auto mean = [&](std::size_t sum) { return wording::grouped((sum + row.cameras / 2) / row.cameras); };
  const auto cells = [&](const Result& result) {
    return fmt::format("{} | {:.2f}", mean(result.kept),
                       result.microseconds / 1e3 / static_cast<double>(row.cameras));
  };
  fmt::print("| {} | {} | {} | {} | {} | {} | {} | {:.3g} |\n", label, mean(row.in_frustum), mean(row.seen),
             cells(row.usual), cells(row.tight), row.usual.lost + row.tight.lost, cells(row.embree),
             static_cast<double>(row.embree.lost) / static_cast<double>(row.cameras));
  std::fflush(stdout);
}

void printCameras() {
  City city(1'000'000);
  printHeading("camera");
  for (const std::string_view name : {"street", "river", "postcard", "above"}) {
    const auto camera = std::ranges::find(city.scene.cameras, name, &scene::Camera::name);
    printRow(fmt::format("`{}`", name), city.measure({camera->lens}));
  }
  cull::Camera deep = city.scene.cameras.front().lens;
  deep.eye = {3, 1.8, 190};
  deep.target = {60, 10, -10};
  deep.z_far = 20'000;
  printRow("at eye height, far 20 km", city.measure({deep}));
  fmt::print("\n");
}

void printRoutes() {
  printHeading(fmt::format("mean of {} cameras", kStops));
  for (const std::size_t boxes : {100'000, 1'000'000, 10'000'000}) {
    City city(boxes);
    for (const scene::Tour* route : {&city.scene.tour, &city.scene.walk}) {
      std::vector<cull::Camera> cameras(kStops);
      for (int stop = 0; stop < kStops; ++stop)
        cameras[stop] = route->at(route->duration() * stop / kStops).lens;
      printRow(
          fmt::format("{}, {} boxes", route == &city.scene.tour ? "tour" : "walk", wording::grouped(boxes)),
          city.measure(cameras));
    }
  }
  fmt::print("\n");
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const std::vector<std::string_view> chosen(argv + 1, argv + argc);
    const auto wanted = [&](std::string_view table) {
      return chosen.empty() || std::ranges::count(chosen, table) > 0;
    };
    if (wanted("cameras")) printCameras();
    if (wanted("routes")) printRoutes();
    if (wanted("frames")) bench::printFrameRates();
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "occlusion_bench: %s\n", error.what());
    return 1;
  }
}
