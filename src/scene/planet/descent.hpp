#pragma once

#include <vector>

#include "scene/planet/terrain.hpp"
#include "scene/tour.hpp"

namespace scene::planet {

/// The way down from orbit to a hilltop near a corner of the cube, and the cameras along it.
struct Descent {
  explicit Descent(const Terrain& terrain);

  std::vector<Camera> cameras;
  Tour tour;
};

}  // namespace scene::planet
