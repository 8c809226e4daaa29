#include "scene/planet/planet.hpp"

#include <gmock/gmock.h>

#include <glm/matrix.hpp>

#include "cull/cull.hpp"
#include "cull/inspect/hierarchy.hpp"
#include "scene/planet/tile_cache.hpp"
#include "scene/random.hpp"

namespace {

using scene::TileBounds;
using scene::TileKey;

constexpr std::array kTileKinds = {TileBounds::Sheared, TileBounds::Oriented, TileBounds::Aligned};

const scene::Scene& homePlanet() {
  static const scene::Scene planet = scene::makePlanet(1, TileBounds::Sheared);
  return planet;
}

scene::Scene planetFor(const scene::Camera& camera, TileBounds bounds) {
  return scene::refinePlanet(homePlanet().planet, camera.lens.eye, bounds);
}

/// The point in the box's own coordinates, which run from -1 to 1.
glm::dvec3 inBox(const cull::DBox& box, const glm::dvec3& point) {
  return glm::inverse(glm::dmat3(box.half_axes[0], box.half_axes[1], box.half_axes[2])) *
         (point - box.center);
}
double reachIn(const cull::DBox& box, const glm::dvec3& point) {
  return cull::inspect::largest(glm::abs(inBox(box, point)));
}

/// From 0 to 1, and often on an edge, where a box is tightest.
double acrossTile(scene::Random& dice) { return std::clamp(dice.between(-0.1F, 1.1F), 0.0F, 1.0F); }

TEST(PlanetTiles, SurfacePointsLieInEveryBoxAboveThem) {
  scene::Random dice(5);
  for (const std::uint32_t seed : {1, 2, 3}) {
    const scene::Scene home = scene::makePlanet(seed, TileBounds::Sheared);
    for (int trial = 0; trial < 120; ++trial) {
      // Half start among the mountains and lakes under the camera, and half anywhere.
      TileKey tile = trial % 2 == 0 ? home.tiles[dice.below(static_cast<int>(home.tiles.size()))]
                                    : TileKey{.face = static_cast<std::uint8_t>(dice.below(6))};
      while (tile.level < scene::kMaxTileLevel) tile = scene::planet::childOf(tile, dice.below(4));
      std::vector<glm::dvec3> points;
      for (int level = tile.level; level >= 0; --level) {
        for (int i = 0; i < 4; ++i) {
          const glm::dvec2 at{acrossTile(dice), acrossTile(dice)};
          points.push_back(home.planet->surface(tile, at.x, at.y));
        }
        for (const TileBounds kind : kTileKinds) {
          const cull::DBox box = home.planet->box(tile, kind);
          double reach = 0;
          for (const glm::dvec3& point : points) reach = std::max(reach, reachIn(box, point));
          ASSERT_LE(reach, 1) << "seed " << seed << ", trial " << trial << ", level " << level;
        }
        tile = {tile.face, static_cast<std::uint8_t>(level - 1), tile.u / 2, tile.v / 2};
      }
    }
  }
}

// Sharper than the last test: a box only shows a wrong bound at the tile's highest and lowest points.
TEST(PlanetTiles, HeightsStayWithinTheBoundBetweenSamples) {
  using scene::planet::Field;
  const scene::planet::Terrain terrain(1);
  scene::Random dice(6);
  double closest = 0;
  for (std::size_t id = 0; id < homePlanet().tiles.size(); id += 5) {
    const scene::planet::Patch patch(homePlanet().tiles[id]);
    const Field field = terrain.height(scene::planet::SampledPatch(patch));
    for (int i = 0; i < 20; ++i) {
      const glm::ivec2 cell{dice.below(Field::kCells), dice.below(Field::kCells)};
      const glm::dvec2 t{dice.unit(), dice.unit()};
      const double* at = &field.samples[cell.y * Field::kSide + cell.x];
      const double guess =
          glm::mix(glm::mix(at[0], at[1], t.x), glm::mix(at[Field::kSide], at[Field::kSide + 1], t.x), t.y);
      const double miss = std::abs(
          terrain.height(patch.direction((cell.x + t.x) / Field::kCells, (cell.y + t.y) / Field::kCells)) -
          guess);
      ASSERT_LE(miss, field.error + 1e-9) << "tile " << id;
      if (field.error > 0 && field.range().low > 0) closest = std::max(closest, miss / field.error);
    }
  }
  EXPECT_GT(closest, 0.4) << "the bound is far looser than it need be";
}

TEST(PlanetTiles, EachKindOfBoxIsTight) {
  for (const TileBounds kind : kTileKinds) {
    glm::dvec3 filled(0);
    double count = 0;
    for (std::size_t id = 0; id < homePlanet().tiles.size(); id += 17, ++count) {
      const TileKey& tile = homePlanet().tiles[id];
      const cull::DBox box = homePlanet().planet->box(tile, kind);
      const scene::TileMesh mesh = homePlanet().planet->mesh(tile);
      cull::DAabb used = cull::inspect::kNoBounds;
      for (int row = 1; row <= scene::kTileQuads + 1; ++row) {
        for (int column = 1; column <= scene::kTileQuads + 1; ++column) {
          const glm::dvec3 position = mesh.vertices[row * (scene::kTileQuads + 3) + column].position;
          const glm::dvec3 point = inBox(box, mesh.origin + position);
          cull::inspect::grow(used, {point, point});
        }
      }
      filled += (used.max - used.min) / 2.0;
      if (kind != TileBounds::Oriented) continue;
      EXPECT_NEAR(glm::dot(glm::normalize(box.half_axes[0]), glm::normalize(box.half_axes[1])), 0, 1e-12);
    }
    filled /= count;
    SCOPED_TRACE(scene::kTileBoundsNames[static_cast<std::size_t>(kind)]);
    EXPECT_GT(std::min(filled.x, filled.y), kind == TileBounds::Aligned ? 0.8 : 0.99);
    EXPECT_GT(filled.z, 0.55);
  }
}

/// Checks the layout under a node, and that its box holds all that hangs on it.
void checkQuadtree(const scene::Scene& planet, std::uint32_t index, int depth) {
  const cull::inspect::Node& node = planet.hierarchy[index];
  ASSERT_EQ(node.own_count + node.child_count, index == 0 ? 6U : 4U);
  std::vector<cull::DBox> held;
  std::uint32_t slot = node.first_slot;
  for (; slot < node.first_slot + node.own_count; ++slot) {
    ASSERT_EQ(planet.tiles[slot].level, depth);
    held.push_back(planet.boxes[slot]);
  }
  for (std::uint32_t child = node.first_child; child < node.first_child + node.child_count; ++child) {
    ASSERT_EQ(planet.hierarchy[child].first_slot, slot);
    slot += planet.hierarchy[child].slot_count;
    held.push_back(planet.hierarchy[child].bounds);
    checkQuadtree(planet, child, depth + 1);
  }
  ASSERT_EQ(slot, node.first_slot + node.slot_count);
  if (index == 0) return;
  for (const cull::DBox& box : held) {
    for (int corner = 0; corner < 8; ++corner)
      ASSERT_LE(reachIn(node.bounds, cull::inspect::cornerOf(box, corner)), 1);
  }
}

TEST(PlanetQuadtree, CoversTheSphereOnceAndEachNodeHoldsItsChildren) {
  for (const scene::Camera& camera : homePlanet().cameras) {
    for (const TileBounds kind : kTileKinds) {
      const scene::Scene planet = planetFor(camera, kind);
      ASSERT_EQ(planet.hierarchy.front().slot_count, planet.boxes.size());
      checkQuadtree(planet, 0, 0);
      double faces = 0;
      for (const TileKey& tile : planet.tiles) faces += std::ldexp(1.0, -2 * tile.level);
      EXPECT_EQ(faces, 6);
    }
  }
}

TEST(PlanetQuadtree, ReachesMetreSizedTilesOnTheGround) {
  const scene::Scene planet = planetFor(homePlanet().tour.keys.back().camera, TileBounds::Sheared);
  EXPECT_THAT(planet.tiles.size(), testing::AllOf(testing::Gt(3'000U), testing::Lt(6'000U)));
  const TileKey finest = std::ranges::max(planet.tiles, {}, &TileKey::level);
  EXPECT_NEAR(glm::distance(planet.planet->surface(finest, 0, 0), planet.planet->surface(finest, 1, 0)), 1,
              0.5);
}

TEST(PlanetQuadtree, DependsOnTheEyeAloneWhereverItHasBeen) {
  const scene::Scene fresh = scene::makePlanet(4, TileBounds::Sheared);
  const glm::dvec3 eye = fresh.cameras.front().lens.eye;
  // No camera should be in the first two.
  for (const glm::dvec3 place : {glm::dvec3(0), glm::dvec3(1e300), glm::dvec3(-0.6, 0.8, 0)}) {
    const glm::dvec3 sea_level = place * scene::kPlanetRadius;
    EXPECT_THAT(scene::refinePlanet(fresh.planet, sea_level, TileBounds::Aligned).tiles.size(),
                testing::AllOf(testing::Ge(6U), testing::Lt(9'000U)));
  }
  const scene::Scene again = scene::refinePlanet(fresh.planet, eye, TileBounds::Sheared);
  ASSERT_EQ(again.tiles, fresh.tiles);
  for (std::size_t id = 0; id < fresh.tiles.size(); ++id)
    ASSERT_EQ(again.boxes[id].center, fresh.boxes[id].center);
}

TEST(PlanetQuadtree, ForgetsTilesOnALongFlight) {
  const scene::planet::Terrain terrain(1);
  scene::planet::TileCache cache(terrain);
  for (std::uint32_t frame = 0; frame < 50; ++frame) {
    cache.startRound();
    for (std::uint32_t u = 0; u < 1'000; ++u) cache.visit({.level = 12, .u = u, .v = frame});
    ASSERT_LE(cache.size(), 31'000U);
  }
}

/// Which tiles the quadtree keeps.
std::vector<bool> keptByQuadtree(const cull::inspect::NestedTree& index, const cull::Frustum& frustum,
                                 const cull::Options& options = {},
                                 int cached_level = cull::inspect::kNoCachedRadius) {
  std::vector<std::uint32_t> ids(index.size());
  ids.resize(index.cull(frustum, ids, options, cached_level, {}));
  std::vector<bool> kept(index.size());
  for (const std::uint32_t id : ids) kept[id] = true;
  return kept;
}

TEST(PlanetQuadtree, ChangesNoVerdictAndTheCachedRadiusLosesNoTile) {
  scene::Random dice(7);
  for (const scene::Camera& place : homePlanet().cameras) {
    for (const TileBounds kind : kTileKinds) {
      const scene::Scene planet = planetFor(place, kind);
      const auto& boxes = std::get<std::vector<cull::DBox>>(planet.boxes.values);
      const auto index = cull::inspect::NestedTree::over(planet.hierarchy, boxes);
      for (int trial = 0; trial < 4; ++trial) {
        cull::Camera lens = place.lens;
        lens.target = boxes[dice.below(static_cast<int>(boxes.size()))].center;
        lens.fov_y = dice.between(5, 100);
        const cull::Frustum frustum = cull::Frustum::fromCamera(lens);
        std::vector<bool> exact(boxes.size());
        for (std::size_t id = 0; id < boxes.size(); ++id)
          exact[id] = cull::classify(frustum, boxes[id]) != cull::Verdict::Outside;
        ASSERT_EQ(keptByQuadtree(*index, frustum), exact);

        for (int level = 0; level <= scene::kMaxTileLevel; ++level) {
          const std::vector<bool> cached =
              keptByQuadtree(*index, frustum, {.algorithm = cull::Algorithm::CenterExtent}, level);
          ASSERT_TRUE(std::ranges::equal(exact, cached, std::less_equal()))
              << place.name << ", level " << level;
        }
      }
    }
  }
}

TEST(PlanetDescent, ShearedBoxesKeepTheFewestTiles) {
  const auto kept = [](const scene::Camera& camera, TileBounds kind) {
    const scene::Scene planet = planetFor(camera, kind);
    std::vector<std::uint32_t> ids(planet.boxes.size());
    return cull::List(planet.boxes.span()).cull(camera.frustum(), ids);
  };
  for (const scene::Camera& camera : homePlanet().cameras) {
    if (camera.name == "orbit") continue;  // All is in view.
    EXPECT_LT(kept(camera, TileBounds::Sheared), kept(camera, TileBounds::Oriented)) << camera.name;
    EXPECT_LT(kept(camera, TileBounds::Oriented), kept(camera, TileBounds::Aligned)) << camera.name;
  }
}

TEST(PlanetDescent, StaysAboveGroundAndEndsOnLandNearACubeCorner) {
  for (std::uint32_t seed = 1; seed <= 4; ++seed) {
    const auto planet = std::make_shared<scene::Planet>(seed);
    const scene::Tour tour = scene::refinePlanet(planet, glm::dvec3(1e9), TileBounds::Sheared).tour;
    for (const scene::Camera& camera : tour.sample(1000)) {
      ASSERT_TRUE(camera.frustum().valid());
      ASSERT_GT(planet->heightAboveGround(camera.lens.eye), 1.5);
    }
    const glm::dvec3 end = tour.keys.back().camera.lens.eye;
    EXPECT_NEAR(planet->heightAboveGround(end), 2, 1e-6);
    EXPECT_GT(glm::length(end), scene::kPlanetRadius + 100);
    EXPECT_LT(glm::distance(end, scene::planet::homeCorner() * scene::kPlanetRadius), 60'000);
    EXPECT_GT(glm::dot(scene::planetSun(), glm::normalize(end)), 0.5);
  }
}

TEST(PlanetMesh, FacesOutwardAndHangsASkirt) {
  constexpr int kSide = scene::kTileQuads + 3;
  for (std::size_t id = 0; id < homePlanet().tiles.size(); id += 41) {
    const TileKey& tile = homePlanet().tiles[id];
    const scene::TileMesh mesh = homePlanet().planet->mesh(tile);
    ASSERT_EQ(mesh.vertices.size(), std::size_t{kSide} * kSide);
    const glm::dvec3 corner = homePlanet().planet->surface(tile, 0, 0);
    const glm::dvec3 first = mesh.vertices[kSide + 1].position;
    EXPECT_LT(glm::distance(mesh.origin + first, corner), 1e-6 * glm::length(first));
    EXPECT_LT(glm::length(mesh.origin + glm::dvec3(mesh.vertices[0].position)), glm::length(corner));
    for (const scene::TileMesh::Vertex& vertex : mesh.vertices) {
      ASSERT_GT(glm::dot(glm::dvec3(vertex.normal), mesh.origin), 0);
    }
  }
}

}  // namespace
