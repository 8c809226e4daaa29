#pragma once

#include <optional>
#include <unordered_map>

#include "scene/planet/fit.hpp"

namespace scene::planet {

/// What is costly to find out about a tile, kept from one refinement to the next.
class TileCache {
 public:
  explicit TileCache(const Terrain& terrain) : terrain_(terrain) {}

  struct Tile {
    glm::dvec3 middle{0};
    double width = 0;
    /// Fitted when the tile is first a leaf.
    std::optional<std::array<cull::DBox, 3>> boxes;
    std::uint64_t last_round = 0;
  };

  Tile& visit(const TileKey& key) {
    // A leading 1 above the bits of u tells the level.
    const std::uint64_t code =
        (std::uint64_t{key.face} << 56) | (std::uint64_t{key.v} << 28) | (1U << key.level) | key.u;
    const auto [entry, added] = tiles_.try_emplace(code);
    Tile& tile = entry->second;
    if (added) {
      const Patch patch(key);
      const glm::dvec3 up = patch.direction(0.5, 0.5);
      tile.middle = up * (kPlanetRadius + terrain_.height(up));
      tile.width = kPlanetRadius * std::sqrt(glm::distance(patch.direction(0, 0.5), patch.direction(1, 0.5)) *
                                             glm::distance(patch.direction(0.5, 0), patch.direction(0.5, 1)));
    }
    tile.last_round = round_;
    return tile;
  }

  cull::DBox box(const TileKey& key, TileBounds bounds) {
    Tile& tile = visit(key);
    if (!tile.boxes) tile.boxes = fitSurface(terrain_, key);
    return (*tile.boxes)[static_cast<std::size_t>(bounds)];
  }

  [[nodiscard]] std::size_t size() const { return tiles_.size(); }

  void startRound() {
    if (tiles_.size() > kCachedTiles) {
      std::erase_if(tiles_, [this](const auto& entry) { return entry.second.last_round != round_; });
    }
    ++round_;
  }

 private:
  /// Past this many, tiles that the last refinement did not visit are forgotten. They take about 12 MB.
  static constexpr std::size_t kCachedTiles = 30'000;

  const Terrain& terrain_;
  std::unordered_map<std::uint64_t, Tile> tiles_;
  std::uint64_t round_ = 0;
};

}  // namespace scene::planet
