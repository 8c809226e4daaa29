#include "world/occlusion.hpp"

#include <algorithm>

namespace world {

std::size_t Occlusion::cull(const World& world, const cull::Frustum& frustum, const Setup& setup,
                            std::span<std::uint32_t> ids, cull::Coherency* memory) {
  return run(world, frustum, setup, ids, memory, false);
}

std::size_t Occlusion::cullAndRecord(const World& world, const cull::Frustum& frustum, const Setup& setup,
                                     std::span<std::uint32_t> ids) {
  counters_ = {};
  occluders_.clear();
  return run(world, frustum, setup, ids, nullptr, true);
}

std::size_t Occlusion::run(const World& world, const cull::Frustum& frustum, const Setup& setup,
                           std::span<std::uint32_t> ids, cull::Coherency* memory, bool record) {
  const scene::Scene& scene = world.scene();
  // Setup::simd is about the frustum's test alone.
  buffer_.reset(frustum, {.min_occluder = setup.min_occluder, .counters = record ? &counters_ : nullptr});
  horizon_ = Horizon::of(scene, frustum);
  if (scene.planet) {
    const std::span passed = ids.first(world.cull(frustum, setup, ids, {.memory = memory}));
    const auto hidden = [&](std::uint32_t id) { return horizon_ && horizon_->hides(scene.boxes[id]); };
    return std::remove_if(passed.begin(), passed.end(), hidden) - passed.begin();
  }

  const cull::BoxSet& set = world.set(setup.tree);
  if (record) {
    cull::inspect::drawSolids(buffer_, set, world.solidLayers(), occluders_);
  } else {
    buffer_.drawSolids(set, world.solidLayers());
  }
  return buffer_.cull(set, ids, optionsOf(setup, memory));
}

}  // namespace world
