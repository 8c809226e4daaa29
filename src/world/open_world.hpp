#pragma once

#include <memory>

#include "world/open_scene.hpp"
#include "world/world.hpp"

namespace world {

/// Opens a scene and builds its tree. Throws InputError, also for a scene that is too big for memory.
std::shared_ptr<World> openWorld(const SceneRequest& request, unsigned threads,
                                 const scene::Progress& progress = scene::ignoreProgress);

/// A planet's tiles depend on the eye, so this gives a new world for one. Any other is returned as it is.
std::shared_ptr<World> worldFor(const std::shared_ptr<World>& world, const cull::Frustum& frustum,
                                scene::TileBounds bounds);

}  // namespace world
