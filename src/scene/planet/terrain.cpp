#include "scene/planet/terrain.hpp"

#include <glm/gtc/quaternion.hpp>

#include "scene/planet/planet.hpp"
#include "scene/random.hpp"

namespace scene::planet {
namespace {

/// Bounds on the noise's derivatives along a unit vector, in lattice units. Neighbouring values differ by at
/// most 2, and at u = |2t - 1| the easing's derivatives are 1.5 (1 - u^2) and 6u in size. So the gradient's
/// entries are at most 3, and a row of the Hessian sums to at most 12u + 2 x 9 (1 - u^2) <= 20.
constexpr double kNoiseSlope = 5.2;
constexpr double kNoiseCurvature = 20;

constexpr double kLowestFrequency = 2;
/// Octaves before the first make continents, those from the second on roughen the ground, and those between
/// make ridges.
constexpr int kFirstRidgeOctave = 8;
constexpr int kFirstRoughOctave = 14;

glm::dvec3 rgb(std::uint32_t code) { return glm::dvec3(code >> 16, (code >> 8) & 255, code & 255) / 255.0; }

}  // namespace

double Terrain::Octave::operator()(const glm::dvec3& direction) const {
  constexpr std::uint64_t kStepX = 0x9e3779b97f4a7c15;
  constexpr std::uint64_t kStepY = 0xc2b2ae3d27d4eb4f;
  constexpr std::uint64_t kStepZ = 0x165667b19e3779f9;
  // The offset keeps the point positive, so that the conversion rounds down.
  const glm::dvec3 point = to_lattice * direction + offset;
  const glm::vec<3, std::int64_t> cell(point);
  const glm::dvec3 t = point - glm::dvec3(cell);
  const glm::dvec3 eased = t * t * (3.0 - 2.0 * t);
  const auto value = [](std::uint64_t key) {
    return static_cast<double>(static_cast<std::int64_t>((key ^ (key >> 32)) * kStepX)) * 0x1p-63;
  };
  const auto edge = [&](std::uint64_t key) { return glm::mix(value(key), value(key + kStepX), eased.x); };
  const auto face = [&](std::uint64_t key) { return glm::mix(edge(key), edge(key + kStepY), eased.y); };
  const std::uint64_t key = salt + cell.x * kStepX + cell.y * kStepY + cell.z * kStepZ;
  return glm::mix(face(key), face(key + kStepZ), eased.z);
}

Field Terrain::Octave::operator()(const SampledPatch& patch) const {
  const double error = patch.errorOf(kNoiseSlope * frequency, kNoiseCurvature * frequency * frequency);
  if (error >= 1) return Field::anywhereIn({-1, 1});
  return patch.sample([this](const glm::dvec3& direction) { return (*this)(direction); }, error);
}

Terrain::Terrain(std::uint32_t seed) {
  Random dice(seed);
  for (;;) {
    for (Octaves* octaves : {&shape_, &cover_}) {
      double frequency = kLowestFrequency;
      for (Octave& octave : *octaves) {
        const glm::dquat turn{dice.between(0.1F, 1), dice.between(-1, 1), dice.between(-1, 1),
                              dice.between(-1, 1)};
        octave = {glm::mat3_cast(glm::normalize(turn)) * frequency,
                  glm::dvec3{dice.unit(), dice.unit(), dice.unit()} + 2 * frequency, frequency, dice.bits()};
        frequency *= 2;
      }
    }
    // About one planet in a hundred will do.
    const Relief<double> home = at(homeCorner());
    if (home.inland > 0.04 && home.inland < 0.07 && home.ranges > 0.8) return;
  }
}

template <class T, class Place>
Terrain::Relief<T> Terrain::relief(const Place& place) const {
  T inland = shape_[0](place) * 0.62 + -0.08;
  double amplitude = 0.4;
  for (int k = 1; k < kFirstRidgeOctave; ++k, amplitude *= 0.54)
    inland = inland + shape_[k](place) * amplitude;

  // Ranges follow the lines along which a noise is zero, and sink toward the sea.
  const T belts = folded(cover_[1](place) + cover_[3](place) * 0.35 + cover_[5](place) * 0.14);
  const T ranges = limited(limited(belts * -4.5 + 1.2, 0.07, 1) * limited(inland * 11.0 + 0.45, 0, 1), 0, 1);

  // Musgrave's ridged multifractal: finer ridges grow on the crests of coarser ones and leave valleys smooth.
  T ridges{};
  T crest = T{} + 1.0;
  amplitude = 2300;
  for (int k = kFirstRidgeOctave; k < kFirstRoughOctave; ++k, amplitude *= 0.5) {
    const T ridge = limited(folded(shape_[k](place)) * -1.25 + 1.0, 0, 1);
    const T signal = limited(ridge * ridge * crest, 0, 1);
    ridges = ridges + signal * amplitude;
    crest = limited(signal * 1.5 + 0.2, 0, 1);
  }

  T roughness{};
  amplitude = 13;
  for (std::size_t k = kFirstRoughOctave; k < shape_.size(); ++k, amplitude *= 0.5) {
    roughness = roughness + shape_[k](place) * amplitude;
  }

  const T altitude = inland * 2000.0 + ranges * (ridges + roughness + -520.0);
  return {inland, ranges, altitude, limited(altitude, 0, kHighestGround)};
}

Terrain::Relief<double> Terrain::at(const glm::dvec3& direction) const { return relief<double>(direction); }

Field Terrain::height(const SampledPatch& patch) const { return relief<Field>(patch).height; }

glm::dvec3 Terrain::color(const glm::dvec3& direction, const Relief<double>& relief, double slope,
                          double spacing) const {
  const auto noise = [&](int first, int end, double falloff) {
    double sum = 0;
    double amplitude = 1;
    for (int k = first; k < end; ++k, amplitude *= falloff) {
      const double shown = glm::smoothstep(0.7, 2.0, kPlanetRadius / cover_[k].frequency / spacing);
      if (shown == 0) break;
      sum += cover_[k](direction) * amplitude * shown;
    }
    return sum;
  };
  // From afar, vertices would hit peaks and valleys at random: show a range's usual height instead.
  const double usual = relief.inland * 2000 + relief.ranges * relief.ranges * 1500;
  const double altitude = glm::mix(relief.altitude, usual, glm::smoothstep(3e3, 2e4, spacing));
  const double patches = noise(7, 24, 0.88);
  const double climate = noise(0, 7, 0.65);
  const double latitude = std::abs(direction.y);
  const double ice = glm::smoothstep(0.9, 0.94, latitude + 0.04 * climate);

  glm::dvec3 sea = glm::mix(rgb(0x3f93ab), rgb(0x266394), glm::smoothstep(0.0, 160.0, -altitude));
  sea = glm::mix(sea, rgb(0x17407a), glm::smoothstep(100.0, 900.0, -altitude));

  const double desert =
      glm::smoothstep(0.1, 0.55, relief.inland + 0.35 * climate - 1.2 * std::abs(latitude - 0.35) + 0.15);
  glm::dvec3 land =
      glm::mix(rgb(0x7d9c50), rgb(0x3f6b3a), glm::smoothstep(-0.7, 0.7, patches + 0.6 * climate));
  land = glm::mix(land, rgb(0xd2b87e), desert);
  const double alpine = altitude + 170 * patches + 2400 * (latitude * latitude - 0.33);
  land = glm::mix(land, rgb(0x99966a), glm::smoothstep(900.0, 1700.0, alpine));
  land = glm::mix(rgb(0xd6c89a), land, glm::smoothstep(2.0, 25.0, altitude + 0.002 * spacing));
  const double bare =
      std::max(glm::smoothstep(0.5, 0.68, slope + 0.05 * patches), glm::smoothstep(1500.0, 2100.0, alpine));
  land = glm::mix(land, rgb(0x7f7a75) * (1 + 0.13 * patches), bare);
  land = glm::mix(land, rgb(0xf6f8fb), glm::smoothstep(2150.0, 2450.0, alpine - 700 * slope * slope));

  // A coast is blurred over about one quad, or it would show the mesh as steps.
  const double blur = std::min(0.04 * spacing, 25 + 0.0006 * spacing);
  const glm::dvec3 surface = glm::mix(sea, land, glm::smoothstep(-blur, blur, altitude));
  return glm::clamp(glm::mix(surface, rgb(0xeef3f8), ice), 0.0, 1.0);
}

}  // namespace scene::planet
