#include "scene/city/walk.hpp"

#include <array>
#include <cmath>
#include <glm/common.hpp>

#include "scene/city/plan.hpp"

namespace scene::city {
namespace {

/// In blocks, as a loop. It keeps off the main avenues, whose trees would fill the view.
constexpr std::array<glm::dvec2, 4> kCrossings = {{{-2, -1}, {2, -1}, {2, -2}, {-2, -2}}};
/// From a street's middle: past an avenue's trees, and short of the traffic.
constexpr double kOffCentre = 2.2;
constexpr double kWalkerHeight = 1.8;
constexpr double kWalkerSpeed = 6;
constexpr double kMetresPerKey = 2;

glm::dvec2 crossingAt(std::size_t i) {
  return kCrossings[i % kCrossings.size()] * glm::dvec2(kBlockPitch) + kOffCentre;
}

double legLength(std::size_t leg) { return glm::distance(crossingAt(leg), crossingAt(leg + 1)); }

glm::dvec2 alongStreets(double metres) {
  std::size_t leg = 0;
  for (; metres > legLength(leg); ++leg) metres -= legLength(leg);
  return glm::mix(crossingAt(leg), crossingAt(leg + 1), metres / legLength(leg));
}

// The mean of the route from `from` to `to` metres, which rounds its corners.
glm::dvec3 meanBetween(double from, double to) {
  constexpr int kSamples = 16;
  glm::dvec2 sum(0);
  for (int i = 0; i < kSamples; ++i) sum += alongStreets(std::lerp(from, to, (i + 0.5) / kSamples));
  return {sum.x / kSamples, kWalkerHeight, sum.y / kSamples};
}

}  // namespace

Tour makeWalk(const cull::Camera& lens) {
  double length = 0;
  for (std::size_t leg = 0; leg < kCrossings.size(); ++leg) length += legLength(leg);
  Tour walk;
  const int keys = static_cast<int>(length / kMetresPerKey);
  for (int key = 0; key <= keys; ++key) {
    const double metres = length * (key % keys) / keys;
    Camera camera{"walk", lens};
    camera.lens.eye = meanBetween(metres, metres + 10);
    // A walker looks round a corner before taking it, and a little up at the towers.
    const glm::dvec3 ahead = glm::normalize(meanBetween(metres + 4, metres + 30) - camera.lens.eye);
    camera.lens.target = camera.lens.eye + (ahead + glm::dvec3(0, 0.14, 0)) * 100.0;
    walk.keys.push_back({length * key / keys / kWalkerSpeed, camera});
  }
  return walk;
}

}  // namespace scene::city
