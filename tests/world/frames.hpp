// Worlds and setups that the analysis tests share.
#pragma once

#include <vector>

#include "cull/inspect/algorithms.hpp"
#include "world/open_world.hpp"

namespace frames {

inline const world::World& smallCity() {
  static const std::shared_ptr<world::World> world = world::openWorld({.boxes = 30'000}, 1);
  return *world;
}

/// A camera of the city's tour, with a far plane that cuts through so small a city.
inline cull::Frustum cityView(double share_of_tour) {
  const scene::Tour& tour = smallCity().scene().tour;
  scene::Camera camera = tour.at(share_of_tour * tour.duration());
  camera.lens.z_far = 900;
  return camera.frustum();
}

/// Each algorithm in a tree, flat, and with every option on.
inline std::vector<world::Setup> everySetup() {
  std::vector<world::Setup> setups;
  for (const cull::inspect::AlgorithmInfo& info : cull::inspect::kAlgorithms) {
    setups.push_back({.algorithm = info.algorithm});
    setups.push_back({.algorithm = info.algorithm, .tree = false});
    setups.push_back({.algorithm = info.algorithm, .coherency = true, .octant = true});
  }
  return setups;
}

}  // namespace frames
