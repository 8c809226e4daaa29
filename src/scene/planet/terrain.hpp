#pragma once

#include <array>
#include <cstdint>
#include <glm/mat3x3.hpp>

#include "scene/planet/patch.hpp"

namespace scene::planet {

/// The corner of the cube that the cameras visit. Every seed has mountains and a coast there.
inline glm::dvec3 homeCorner() { return glm::normalize(glm::dvec3(1, 1, 1)); }

/// The planet's relief and colours, as functions of a unit vector from its centre.
class Terrain {
 public:
  explicit Terrain(std::uint32_t seed);

  /// What the relief is made of at one place, or over one tile.
  template <class T>
  struct Relief {
    T inland;    ///< From about -1 in mid-ocean, through 0 near the coast, to 1.
    T ranges;    ///< 0 on plains, 1 among high mountains.
    T altitude;  ///< Metres; under the sea, that of its bed.
    T height;    ///< Of the ground or the sea's surface.
  };

  [[nodiscard]] Relief<double> at(const glm::dvec3& direction) const;
  [[nodiscard]] double height(const glm::dvec3& direction) const { return at(direction).height; }
  [[nodiscard]] Field height(const SampledPatch& patch) const;

  /// In sRGB. `slope` is the sine of the ground's tilt. Detail finer than `spacing` metres is left out.
  [[nodiscard]] glm::dvec3 color(const glm::dvec3& direction, const Relief<double>& relief, double slope,
                                 double spacing) const;

 private:
  /// Value noise from -1 to 1, on a lattice that is turned and moved at random.
  struct Octave {
    glm::dmat3 to_lattice{1};
    glm::dvec3 offset{0};
    double frequency = 1;  ///< Lattice cells per radian.
    std::uint64_t salt = 0;

    [[nodiscard]] double operator()(const glm::dvec3& direction) const;
    [[nodiscard]] Field operator()(const SampledPatch& patch) const;
  };
  /// Each has cells half as wide as the last: from 3,200 km down to 0.4 m.
  using Octaves = std::array<Octave, 24>;

  template <class T, class Place>
  Relief<T> relief(const Place& place) const;

  Octaves shape_;
  /// For what must not follow the shape: where ranges rise, and the ground's colour.
  Octaves cover_;
};

}  // namespace scene::planet
