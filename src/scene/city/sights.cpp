#include "scene/city/sights.hpp"

#include <string>
#include <utility>

#include "scene/city/walk.hpp"

namespace scene::city {
namespace {

struct Waypoint {
  glm::dvec3 eye;
  glm::dvec3 target;
};

/// In a city of full size. The tour crosses the river, flies up the avenue at x = 0 between the towers, and
/// comes back round the west of the downtown. Off that avenue, it stays outside the downtown and above all
/// else. The first waypoint is the postcard view.
constexpr std::array<Waypoint, 16> kWaypoints = {{
    {{310, 135, 960}, {-110, 30, 0}},
    {{150, 125, 850}, {-70, 35, -60}},
    {{0, 120, 690}, {0, 50, -200}},
    {{0, 115, 480}, {0, 50, -400}},
    {{0, 110, 250}, {0, 40, -620}},
    {{0, 110, 0}, {0, 20, -850}},
    {{0, 120, -260}, {-60, 0, -1050}},
    {{0, 140, -520}, {-330, 0, -1150}},
    {{0, 170, -780}, {-700, 0, -950}},
    {{-330, 200, -900}, {-700, 0, -300}},
    {{-780, 215, -680}, {-250, 30, -20}},
    {{-1040, 200, -200}, {-50, 50, 50}},
    {{-1000, 170, 370}, {-50, 40, 250}},
    {{-640, 160, 900}, {50, 40, 200}},
    {{-80, 160, 1200}, {20, 50, 80}},
    {{380, 150, 1140}, {-80, 35, 20}},
}};
constexpr int kKeysPerWaypoint = 45;
constexpr double kSecondsPerWaypoint = 15;

Camera cityCamera(std::string name, const glm::dvec3& eye, const glm::dvec3& target) {
  return {
      std::move(name),
      {.eye = eye, .target = target, .fov_y = 56, .aspect = 16.0 / 9, .z_near = 1, .z_far = kViewDistance}};
}

/// A closed cubic B-spline: smooth, and exactly straight where four waypoints are in line.
Waypoint alongTour(int key) {
  const double t = static_cast<double>(key % kKeysPerWaypoint) / kKeysPerWaypoint;
  const double s = 1 - t;
  const std::array weights = {s * s * s, 4 - 3 * t * t * (1 + s), 4 - 3 * s * s * (1 + t), t * t * t};
  Waypoint sum{glm::dvec3(0), glm::dvec3(0)};
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const Waypoint& waypoint =
        kWaypoints[(key / kKeysPerWaypoint + i + kWaypoints.size() - 1) % kWaypoints.size()];
    sum.eye += waypoint.eye * (weights[i] / 6);
    sum.target += waypoint.target * (weights[i] / 6);
  }
  return sum;
}

}  // namespace

void addSights(Scene& scene, const Plan& plan) {
  const double spread = plan.spread();
  const double scale = plan.rise();
  // The eye keeps its height, or a small city's houses would hide its narrow river.
  const glm::dvec3 eye_scale(scale, 1, scale);
  constexpr int kKeys = kKeysPerWaypoint * static_cast<int>(kWaypoints.size());
  for (int key = 0; key <= kKeys; ++key) {
    const Waypoint at = alongTour(key);
    scene.tour.keys.push_back({key * kSecondsPerWaypoint / kKeysPerWaypoint,
                               cityCamera("tour", at.eye * eye_scale, at.target * scale)});
  }

  scene.walk = makeWalk(scene.tour.keys.front().camera.lens);

  const double river = plan.riverAt(-330 * plan.spread());
  scene.cameras = {
      {"postcard", scene.tour.keys.front().camera.lens},
      cityCamera("street", {6, 12, 190 * spread}, {0, 32 * scale, 190 * spread - 200}),
      cityCamera("above", glm::dvec3(520, 760, 760) * scale, {0, 0, 100 * spread}),
      cityCamera("river", {-330 * spread, 32 * spread, river}, {200 * spread, 45 * spread, 400 * spread}),
  };
}

}  // namespace scene::city
