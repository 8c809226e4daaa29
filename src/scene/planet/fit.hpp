// Fitting a box of each kind round a tile.
#pragma once

#include <array>
#include <span>

#include "scene/planet/planet.hpp"
#include "scene/planet/terrain.hpp"

namespace scene::planet {

/// Boxes, indexed by TileBounds, that hold every point of a tile's surface.
std::array<cull::DBox, 3> fitSurface(const Terrain& terrain, const TileKey& tile);

/// A box along the tile's axes that holds the boxes of its children.
cull::DBox fitChildren(const TileKey& tile, TileBounds bounds, std::span<const cull::DBox> children);

}  // namespace scene::planet
