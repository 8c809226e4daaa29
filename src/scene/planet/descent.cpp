#include "scene/planet/descent.hpp"

#include <glm/trigonometric.hpp>
#include <string>
#include <utility>

#include "scene/planet/planet.hpp"

namespace scene {
namespace planet {
namespace {

constexpr double kOrbitHeight = 11'000'000;
constexpr double kLowHeight = 150;
constexpr double kEyeHeight = 2;
constexpr double kDescentSeconds = 90;
constexpr int kDescentKeys = 360;

glm::dvec3 northAt(const glm::dvec3& up) { return glm::normalize(glm::dvec3(0, 1, 0) - up * up.y); }

/// The direction that lies so many metres north and east of `up`.
glm::dvec3 stepped(const glm::dvec3& up, double north, double east) {
  const glm::dvec3 forward = northAt(up);
  return glm::normalize(up * kPlanetRadius + forward * north + glm::cross(forward, up) * east);
}

/// How good the view north is from a place: green ground, a drop in front, and peaks beyond.
double viewFrom(const Terrain& terrain, const glm::dvec3& place) {
  const double here = terrain.height(place);
  double score = -2 * std::abs(here - 800);
  for (const double side : {-0.4, 0.0, 0.4}) {
    const auto ahead = [&](double distance) {
      return terrain.height(stepped(place, distance, side * distance));
    };
    score += 0.5 * std::max({ahead(10'000), ahead(13'000), ahead(16'000)});
    score -= 0.5 * (ahead(1'500) + ahead(4'000));
    score -= 4 * std::max(0.0, ahead(200) + 30 - here) + 20 * std::max(0.0, ahead(20) + 2 - here);
  }
  return score;
}

glm::dvec3 bestViewpoint(const Terrain& terrain) {
  constexpr int kReach = 14;
  constexpr double kSpacing = 2'500;
  glm::dvec3 best = homeCorner();
  double best_score = -cull::inspect::kInfinity;
  for (int north = -kReach; north <= kReach; ++north) {
    for (int east = -kReach; east <= kReach; ++east) {
      const glm::dvec3 place = stepped(homeCorner(), north * kSpacing, east * kSpacing);
      const double score = viewFrom(terrain, place);
      if (score <= best_score) continue;
      best = place;
      best_score = score;
    }
  }
  return best;
}

/// The camera that is `height` above the ground on its way down to `site`, from the south.
Camera descending(std::string name, const Terrain& terrain, const glm::dvec3& site, double height) {
  const double share = height / (height + 0.2 * kPlanetRadius);
  const glm::dvec3 up = stepped(site, -0.2 * kPlanetRadius * share, 0);
  // Higher up, the ground under the camera changes too fast to follow.
  const double ground = glm::mix(terrain.height(up), terrain.height(site), glm::smoothstep(1e4, 3e4, height));
  const glm::dvec3 eye = up * (kPlanetRadius + ground + height);

  // The horizon stays in the upper part of the picture until the whole planet fits in it.
  const double dip = std::acos(kPlanetRadius / (kPlanetRadius + height));
  const double below = glm::mix(5.0, 14.0, glm::smoothstep(2.0, 4.0, std::log10(height))) + 6.5 * share;
  const double pitch = dip + glm::radians(below);
  const glm::dvec3 forward = northAt(up) * std::cos(pitch) - up * std::sin(pitch);
  return {std::move(name),
          {.eye = eye, .target = eye + forward * (10 + height), .up = up, .fov_y = 50, .aspect = 16.0 / 9}};
}

}  // namespace

Descent::Descent(const Terrain& terrain) {
  const glm::dvec3 site = bestViewpoint(terrain);
  cameras = {descending("low", terrain, site, kLowHeight), descending("orbit", terrain, site, kOrbitHeight),
             descending("10km", terrain, site, 10'000), descending("2m", terrain, site, kEyeHeight)};
  for (int key = 0; key <= kDescentKeys; ++key) {
    const double done = static_cast<double>(key) / kDescentKeys;
    const double height = kOrbitHeight * std::pow(kEyeHeight / kOrbitHeight, done);
    tour.keys.push_back({done * kDescentSeconds, descending("descent", terrain, site, height)});
  }
}

}  // namespace planet

glm::dvec3 planetSun() {
  // From the west and a little behind the cameras, so that slopes have a lit and a shaded side.
  const glm::dvec3 up = planet::homeCorner();
  const glm::dvec3 north = planet::northAt(up);
  return glm::normalize(up - 0.85 * glm::cross(north, up) - 0.4 * north);
}

}  // namespace scene
