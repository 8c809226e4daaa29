#pragma once

#include "world/world.hpp"

namespace world {

/// A copy of the scene without its removed boxes, to write to a file. The rest keep their order, and are
/// numbered anew.
scene::Scene presentScene(const World& world);

}  // namespace world
