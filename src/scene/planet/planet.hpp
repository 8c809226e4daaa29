#pragma once

#include <array>
#include <cstdint>
#include <glm/vec3.hpp>
#include <memory>
#include <string_view>
#include <vector>

#include "scene/scene.hpp"

namespace scene {

enum class TileBounds : std::uint8_t { Sheared, Oriented, Aligned };
inline constexpr std::array<std::string_view, 3> kTileBoundsNames = {"sheared", "oriented", "aligned"};

/// Metres. The planet's centre is the world's origin.
inline constexpr double kPlanetRadius = 6'371'000;
/// Above that radius. No ground is below it.
inline constexpr double kHighestGround = 9000;

/// The finest tiles are 0.7 to 1.5 m wide.
inline constexpr int kMaxTileLevel = 23;

/// Quads along each side of a tile's mesh.
inline constexpr int kTileQuads = 8;

/// A tile's surface, for drawing.
struct TileMesh {
  struct Vertex {
    glm::vec3 position;  ///< From `origin`.
    glm::vec3 normal;
    glm::vec3 color;  ///< sRGB, from 0 to 1.
  };
  glm::dvec3 origin{0};
  /// (kTileQuads + 3)^2 of them, row by row. The outer ring is a skirt that hangs below the tile's edge and
  /// hides the cracks between levels.
  std::vector<Vertex> vertices;
};

/// An Earth-sized cube-sphere with relief. It caches tiles, so only one thread at a time may use it.
class Planet {
 public:
  explicit Planet(std::uint32_t seed);
  ~Planet();

  /// Metres above the ground straight below `point`; negative underground.
  [[nodiscard]] double heightAboveGround(const glm::dvec3& point) const;
  [[nodiscard]] TileMesh mesh(const TileKey& tile) const;
  /// The point of the surface at (s, t), which run from 0 to 1 across the tile.
  [[nodiscard]] glm::dvec3 surface(const TileKey& tile, double s, double t) const;
  /// A box that holds every point of the tile's surface. Unless it is aligned, half axis 2 points up.
  [[nodiscard]] cull::DBox box(const TileKey& tile, TileBounds bounds);

 private:
  friend Scene refinePlanet(const std::shared_ptr<Planet>& planet, const glm::dvec3& eye, TileBounds bounds);
  friend Scene makePlanet(std::uint32_t seed, TileBounds bounds);
  struct State;
  std::unique_ptr<State> state_;
};

/// The unit vector toward the sun.
glm::dvec3 planetSun();

/// In cubic metres.
double volumeOf(const cull::DBox& box);

/// The planet's tiles as refined for an eye, with its cameras and its tour, a descent from orbit.
Scene refinePlanet(const std::shared_ptr<Planet>& planet, const glm::dvec3& eye, TileBounds bounds);
/// A new planet, refined for its first camera.
Scene makePlanet(std::uint32_t seed, TileBounds bounds);

}  // namespace scene
