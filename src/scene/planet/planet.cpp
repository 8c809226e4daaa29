#include "scene/planet/planet.hpp"

#include <algorithm>
#include <utility>

#include "scene/planet/descent.hpp"
#include "scene/planet/fit.hpp"
#include "scene/planet/tile_cache.hpp"

namespace scene {
namespace planet {
namespace {

/// On the ground, a tile splits when the eye is nearer than this many of its widths.
constexpr double kSplitWidths = 5.3;
/// Coarser tiles curve so much that their boxes, even on the far side, would show round the planet.
constexpr int kCoarsestLevel = 3;
/// How far beyond the horizon the highest peak still shows.
constexpr double kPeakHorizon = 340'000;

/// Grows the quadtrees for one eye.
class Refiner {
 public:
  Refiner(TileCache& cache, const glm::dvec3& eye, double height, TileBounds bounds)
      : cache_(cache),
        eye_(eye),
        bounds_(bounds),
        horizon_(std::sqrt(std::max(0.0, glm::dot(eye, eye) - kPlanetRadius * kPlanetRadius)) +
                 kPeakHorizon) {
    // From higher up fewer levels are in use, so each can have more tiles for the same total.
    const double levels =
        std::clamp(std::log2(3 * kPlanetRadius / std::max(std::abs(height), 1.0)), 1.0, 1.0 * kMaxTileLevel);
    split_widths_ = kSplitWidths * std::pow(kMaxTileLevel / levels, 0.42);
  }

  void fill(Scene& scene) && {
    std::array<TileKey, kFaces> faces;
    for (std::uint8_t face = 0; face < kFaces; ++face) faces[face].face = face;
    nodes_.emplace_back();
    grow(0, faces);
    scene.boxes.values = std::move(boxes_);
    scene.tiles = std::move(tiles_);
    scene.hierarchy = std::move(nodes_);
  }

 private:
  bool splits(const TileKey& key) {
    if (key.level < kCoarsestLevel) return true;
    if (key.level == kMaxTileLevel) return false;
    const TileCache::Tile& tile = cache_.visit(key);
    const double distance = glm::distance(eye_, tile.middle);
    const bool hidden = distance - 0.75 * tile.width > horizon_;
    return distance < tile.width * (hidden ? 2 : split_widths_);
  }

  /// Hangs `children` on a node, and returns their boxes.
  template <std::size_t N>
  std::array<cull::DBox, N> grow(std::size_t index, const std::array<TileKey, N>& children) {
    cull::inspect::Node node{.first_child = static_cast<std::uint32_t>(nodes_.size()),
                             .first_slot = static_cast<std::uint32_t>(boxes_.size())};
    std::array<cull::DBox, N> held{};
    std::array<TileKey, N> inner;
    for (const TileKey& child : children) {
      if (splits(child)) {
        inner[node.child_count++] = child;
        continue;
      }
      tiles_.push_back(child);
      held[node.own_count++] = boxes_.emplace_back(cache_.box(child, bounds_));
    }
    nodes_.resize(nodes_.size() + node.child_count);
    for (std::uint32_t i = 0; i < node.child_count; ++i) {
      const TileKey& key = inner[i];
      const auto below = grow(node.first_child + i,
                              std::array{childOf(key, 0), childOf(key, 1), childOf(key, 2), childOf(key, 3)});
      held[node.own_count + i] = nodes_[node.first_child + i].bounds = fitChildren(key, bounds_, below);
    }
    node.slot_count = static_cast<std::uint32_t>(boxes_.size()) - node.first_slot;
    nodes_[index] = node;
    return held;
  }

  TileCache& cache_;
  glm::dvec3 eye_;
  TileBounds bounds_;
  double horizon_;
  double split_widths_ = 0;
  std::vector<cull::DBox> boxes_;
  std::vector<TileKey> tiles_;
  std::vector<cull::inspect::Node> nodes_;
};

}  // namespace
}  // namespace planet

struct Planet::State {
  explicit State(std::uint32_t seed) : terrain(seed), descent(terrain), cache(terrain) {}

  planet::Terrain terrain;
  planet::Descent descent;
  planet::TileCache cache;
};

Planet::Planet(std::uint32_t seed) : state_(std::make_unique<State>(seed)) {}
Planet::~Planet() = default;

double Planet::heightAboveGround(const glm::dvec3& point) const {
  const double radius = glm::length(point);
  // The centre, and a point too far off to measure, have no ground straight below.
  if (radius == 0 || !std::isfinite(radius)) return radius - kPlanetRadius;
  return radius - kPlanetRadius - state_->terrain.height(point / radius);
}

glm::dvec3 Planet::surface(const TileKey& tile, double s, double t) const {
  const glm::dvec3 up = planet::Patch(tile).direction(s, t);
  return up * (kPlanetRadius + state_->terrain.height(up));
}

cull::DBox Planet::box(const TileKey& tile, TileBounds bounds) { return state_->cache.box(tile, bounds); }

TileMesh Planet::mesh(const TileKey& tile) const {
  constexpr int kSide = kTileQuads + 3;
  struct Sample {
    glm::dvec3 up;
    planet::Terrain::Relief<double> relief;
    glm::dvec3 point;
  };
  // The outer ring is first sampled beyond the tile, so that neighbours agree on the normals of their edge.
  const planet::Patch patch(tile);
  std::array<Sample, std::size_t{kSide} * kSide> samples{};
  for (int row = 0; row < kSide; ++row) {
    for (int column = 0; column < kSide; ++column) {
      const glm::dvec3 up = patch.direction((column - 1.0) / kTileQuads, (row - 1.0) / kTileQuads);
      const auto relief = state_->terrain.at(up);
      samples[row * kSide + column] = {up, relief, up * (kPlanetRadius + relief.height)};
    }
  }

  TileMesh mesh{samples[samples.size() / 2].point, std::vector<TileMesh::Vertex>(samples.size())};
  const double spacing = patch.angle() * kPlanetRadius / kTileQuads;
  for (int row = 1; row < kSide - 1; ++row) {
    for (int i = row * kSide + 1; i < (row + 1) * kSide - 1; ++i) {
      const Sample& sample = samples[i];
      const glm::dvec3 normal = glm::normalize(glm::cross(
          samples[i + 1].point - samples[i - 1].point, samples[i + kSide].point - samples[i - kSide].point));
      const double slope = glm::length(glm::cross(normal, sample.up));
      mesh.vertices[i] = {sample.point - mesh.origin, normal,
                          state_->terrain.color(sample.up, sample.relief, slope, spacing)};
    }
  }
  for (int i = 0; i < kSide * kSide; ++i) {
    const int edge = std::clamp(i / kSide, 1, kSide - 2) * kSide + std::clamp(i % kSide, 1, kSide - 2);
    if (edge == i) continue;
    mesh.vertices[i] = mesh.vertices[edge];
    mesh.vertices[i].position -= glm::vec3(samples[edge].up * spacing);
  }
  return mesh;
}

double volumeOf(const cull::DBox& box) {
  return 8 * std::abs(glm::dot(box.half_axes[0], glm::cross(box.half_axes[1], box.half_axes[2])));
}

Scene refinePlanet(const std::shared_ptr<Planet>& planet, const glm::dvec3& eye, TileBounds bounds) {
  Planet::State& state = *planet->state_;
  Scene scene{.kind = Scene::Kind::Planet,
              .source = "planet",
              .cameras = state.descent.cameras,
              .tour = state.descent.tour,
              .planet = planet};
  state.cache.startRound();
  planet::Refiner(state.cache, eye, planet->heightAboveGround(eye), bounds).fill(scene);
  return scene;
}

Scene makePlanet(std::uint32_t seed, TileBounds bounds) {
  const auto planet = std::make_shared<Planet>(seed);
  return refinePlanet(planet, planet->state_->descent.cameras.front().lens.eye, bounds);
}

}  // namespace scene
