#include "scene/city/city.hpp"

#include <fmt/format.h>

#include <numeric>
#include <utility>

#include "scene/city/builder.hpp"
#include "scene/city/sights.hpp"
#include "scene/error.hpp"

namespace scene {
namespace {

constexpr std::size_t kBoxesPerVehicle = 50;
/// A little under what a block offers, so that a few trees are left out and the first count is enough.
constexpr double kBoxesPerBlock = 30;
/// About what the river, the bridges and the fields take in the smallest city.
constexpr double kFixedBoxes = 200;
/// Of the whole time, for the progress bar.
constexpr double kCountingShare = 0.4;

/// The columns and rows of a square city with about this many blocks.
glm::ivec2 squareOf(double blocks) {
  const double columns = std::round(std::sqrt(blocks * city::kBlockPitch.y / city::kBlockPitch.x));
  return {static_cast<int>(columns), static_cast<int>(std::ceil(blocks / columns))};
}

template <class Report>
void layOut(city::Builder& out, const city::Plan& plan, Report report) {
  const glm::ivec2 first = plan.firstDistrict();
  const glm::ivec2 end = plan.endDistrict();
  for (int row = first.y; row < end.y; ++row) {
    report(static_cast<double>(row - first.y) / (end.y - first.y));
    for (int column = first.x; column < end.x; ++column) buildDistrict(out, plan, {column, row});
  }
  buildRiver(out, plan);
  buildOutskirts(out, plan);
}

}  // namespace

Scene makeCity(std::size_t boxes, std::uint32_t seed, const Progress& progress) {
  if (boxes < kMinCityBoxes || boxes > kMaxCityBoxes) {
    throw InputError("city", "", fmt::format("a city cannot have {} boxes", boxes),
                     fmt::format("Give --boxes a number from {} to {}", kMinCityBoxes, kMaxCityBoxes));
  }
  const std::size_t vehicles = boxes / kBoxesPerVehicle;
  const std::size_t wanted = boxes - vehicles;

  for (double blocks = (static_cast<double>(wanted) - kFixedBoxes) / kBoxesPerBlock;; blocks *= 1.05) {
    const city::Plan plan(squareOf(blocks), seed);
    city::Builder census;
    layOut(census, plan, [&](double done) { progress("Planning the city", done * kCountingShare); });
    const city::RankCounts& offered = census.offered();
    if (std::accumulate(offered.begin(), offered.end(), std::size_t{0}) < wanted) continue;

    city::Builder out(offered, wanted, boxes);
    layOut(out, plan,
           [&](double done) { progress("Building the city", std::lerp(kCountingShare, 1.0, done)); });
    out.keepAll();
    addVehicles(out, plan, vehicles);

    Scene scene{.kind = Scene::Kind::City, .source = "city", .all_solid = true};
    scene.boxes.values = std::move(out.boxes);
    scene.materials = std::move(out.materials);
    scene.traffic = std::make_shared<Traffic>(std::move(out.movers), seed);
    addSights(scene, plan);
    return scene;
  }
}

}  // namespace scene
