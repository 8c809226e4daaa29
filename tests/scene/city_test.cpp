#include "scene/city/city.hpp"

#include <gmock/gmock.h>

#include <bit>
#include <set>

#include "cull/cull.hpp"
#include "scene/city/traffic.hpp"
#include "scene/error.hpp"
#include "scene/random.hpp"

namespace {

using scene::Material;

const std::vector<cull::Box>& cityBoxes(const scene::Scene& city) {
  return std::get<std::vector<cull::Box>>(city.boxes.values);
}

/// Wide enough that no camera of the tour sees its edge.
const scene::Scene& largeCity() {
  static const scene::Scene city = scene::makeCity(200'000, 1);
  return city;
}

std::uint64_t fingerprint(const std::vector<cull::Box>& boxes) {
  std::uint64_t hash = 0;
  for (const cull::Box& box : boxes) {
    for (const glm::vec3& v : {box.center, box.half_axes[0], box.half_axes[1], box.half_axes[2]}) {
      for (int k = 0; k < 3; ++k)
        hash = scene::Random::scramble(hash + std::bit_cast<std::uint32_t>(v[k] + 0.0F));
    }
  }
  return hash;
}

/// A frustum that is a cube round `point`, so that the library can find the boxes there.
cull::Frustum cubeAround(const glm::dvec3& point, double half) {
  return cull::Frustum::fromCamera({.eye = point + glm::dvec3(0, 0, 2 * half),
                                    .target = point,
                                    .z_near = half,
                                    .z_far = 3 * half,
                                    .ortho_height = 2 * half});
}

bool isBuilding(Material material) { return scene::lookOf(material).finish != scene::Finish::Flat; }

TEST(City, HasExactlyTheBoxesAskedForAndIsWhole) {
  std::uint32_t seed = 0;
  for (std::size_t size = scene::kMinCityBoxes; size < 60'000; size += size / 9 + 1) {
    SCOPED_TRACE(size);
    const scene::Scene city = scene::makeCity(size, ++seed);
    ASSERT_EQ(city.boxes.size(), size);
    ASSERT_EQ(city.materials.size(), size);
    EXPECT_EQ(cityBoxes(city).capacity(), size);
    EXPECT_THAT(std::set(city.materials.begin(), city.materials.end()),
                testing::IsSupersetOf(
                    {Material::Water, Material::Steel, Material::Tree, Material::Pavement, Material::Tile}));
    EXPECT_TRUE(std::ranges::all_of(cityBoxes(city), [](const cull::Box& box) {
      const float volume = glm::dot(box.half_axes[0], glm::cross(box.half_axes[1], box.half_axes[2]));
      return std::isfinite(cull::inspect::norm1(box.center) + volume) && volume != 0;
    }));
  }
}

TEST(City, RefusesASizeOutOfRange) {
  for (const std::size_t size : {std::size_t{0}, scene::kMinCityBoxes - 1, scene::kMaxCityBoxes + 1}) {
    EXPECT_THAT([size] { scene::makeCity(size, 1); },
                testing::ThrowsMessage<scene::InputError>(testing::HasSubstr("--boxes")));
  }
}

// Saved box numbers mean the same on every machine only while this holds.
TEST(City, IsTheSameOnEveryPlatform) {
  EXPECT_EQ(fingerprint(cityBoxes(scene::makeCity(40'000, 1))), 1860460554690264782U);
  EXPECT_NE(fingerprint(cityBoxes(scene::makeCity(5'000, 1))),
            fingerprint(cityBoxes(scene::makeCity(5'000, 2))));
}

TEST(City, ReportsProgressAndCanBeAbandoned) {
  std::vector<double> fractions;
  scene::makeCity(50'000, 1, [&](std::string_view, double fraction) { fractions.push_back(fraction); });
  EXPECT_GT(fractions.size(), 10U);
  EXPECT_TRUE(std::ranges::is_sorted(fractions));
  EXPECT_THROW(scene::makeCity(50'000, 1, [](std::string_view, double) { throw std::domain_error("stop"); }),
               std::domain_error);
}

TEST(City, HasAlignedTurnedAndShearedBuildings) {
  std::size_t aligned = 0;
  std::size_t turned = 0;
  std::size_t sheared = 0;
  for (std::size_t id = 0; id < largeCity().boxes.size(); ++id) {
    if (!isBuilding(largeCity().materials[id])) continue;
    const cull::Box& box = cityBoxes(largeCity())[id];
    const bool leans = box.half_axes[1].x != 0 || box.half_axes[1].z != 0;
    ++(leans ? sheared : cull::inspect::isAligned(box) ? aligned : turned);
  }
  EXPECT_GT(aligned, turned);
  EXPECT_GT(turned, aligned / 10);
  EXPECT_GT(sheared, 3U);
}

TEST(City, TourIsALoopFromTheFirstCamera) {
  const scene::Tour& tour = largeCity().tour;
  EXPECT_EQ(tour.keys.front().camera.lens, largeCity().cameras.front().lens);
  EXPECT_EQ(tour.keys.back().camera.lens, tour.keys.front().camera.lens);
}

TEST(City, TourKeepsAFewThousandBoxesAndOftenFoolsSixPlanes) {
  const cull::Tree tree(largeCity().boxes.span());
  std::vector<std::uint32_t> ids(tree.size());
  int fooled = 0;
  for (const scene::Camera& camera : largeCity().tour.sample(60)) {
    const std::size_t kept = tree.cull(camera.frustum(), ids);
    EXPECT_THAT(kept, testing::AllOf(testing::Gt(10'000U), testing::Lt(23'000U)));
    if (tree.cull(camera.frustum(), ids, {.algorithm = cull::Algorithm::CenterExtent}) > kept) ++fooled;
  }
  EXPECT_GT(fooled, 30);
}

TEST(City, NoCameraComesNearABox) {
  std::uint32_t seed = 0;
  for (const std::size_t size : {1'000, 1'300, 2'000, 3'500, 6'000, 12'000, 25'000, 40'000}) {
    const scene::Scene city = scene::makeCity(size, ++seed);
    const cull::Tree tree(city.boxes.span());
    std::vector<std::uint32_t> ids(size);
    // The cubes of successive samples overlap.
    for (const scene::Camera& camera : city.tour.sample(900)) {
      ASSERT_EQ(tree.cull(cubeAround(camera.lens.eye, 6), ids), 0U) << size << " boxes";
    }
    for (const scene::Camera& camera : city.cameras) {
      EXPECT_EQ(tree.cull(cubeAround(camera.lens.eye, 0.5), ids), 0U) << size << " boxes, " << camera.name;
    }
  }
}

TEST(Traffic, StartsWhereTheSceneHasItAndThenMoves) {
  const scene::Traffic& traffic = *largeCity().traffic;
  EXPECT_NEAR(traffic.size(), 4'000, 200);
  std::vector<std::uint32_t> ids;
  std::vector<cull::Box> start;
  std::vector<cull::Box> later;
  traffic.place(0, traffic.size() + 1, ids, start);
  traffic.place(1, traffic.size(), ids, later);
  ASSERT_EQ(std::set(ids.begin(), ids.end()).size(), traffic.size());
  std::vector<cull::Box> in_scene;
  int jibs = 0;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    in_scene.push_back(cityBoxes(largeCity())[ids[i]]);
    ASSERT_THAT(glm::distance(start[i].center, later[i].center),
                testing::AllOf(testing::Gt(0.3), testing::Lt(17)));
    if (start[i].center.y > 40) ++jibs;
  }
  EXPECT_EQ(fingerprint(start), fingerprint(in_scene));
  EXPECT_GT(jibs, 3);
}

TEST(Traffic, TheFirstFewAreAllOverTheCity) {
  std::vector<std::uint32_t> ids;
  std::vector<cull::Box> boxes;
  largeCity().traffic->place(0, 40, ids, boxes);
  std::set<std::pair<bool, bool>> quadrants;
  for (const cull::Box& box : boxes) quadrants.emplace(box.center.x < 0, box.center.z < 0);
  EXPECT_EQ(quadrants.size(), 4U);
}

TEST(Traffic, KeepsOutOfBuildingsAndWater) {
  const scene::Scene city = scene::makeCity(30'000, 3);
  const cull::Tree tree(city.boxes.span());
  std::vector<std::uint32_t> ids;
  std::vector<cull::Box> boxes;
  std::vector<std::uint32_t> near(tree.size());
  for (const double time : {0.0, 17.0, 1e3, 1e7}) {
    city.traffic->place(time, city.traffic->size(), ids, boxes);
    for (const cull::Box& box : boxes) {
      const std::size_t count = tree.cull(cubeAround(box.center - box.half_axes[1], 0.5), near);
      for (const std::uint32_t id : std::span(near).first(count)) {
        const Material material = city.materials[id];
        ASSERT_FALSE(isBuilding(material) || material == Material::Water)
            << "box " << id << " at " << time << " s";
      }
    }
  }
}

}  // namespace
