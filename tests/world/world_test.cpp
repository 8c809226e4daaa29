#include <gtest/gtest.h>

#include <glm/matrix.hpp>

#include "formats/scene_file.hpp"
#include "support/random.hpp"
#include "wording/words.hpp"
#include "world/culler.hpp"
#include "world/frames.hpp"
#include "world/pick.hpp"

namespace {

// In the box's own coordinates, where it is a cube.
double entryByInverse(const world::Ray& ray, const cull::DBox& box) {
  const glm::dmat3 to_box = glm::inverse(glm::dmat3(box.half_axes[0], box.half_axes[1], box.half_axes[2]));
  const glm::dvec3 from = to_box * (ray.origin - box.center);
  const glm::dvec3 way = to_box * ray.direction;
  const glm::dvec3 a = (-1.0 - from) / way;
  const glm::dvec3 b = (1.0 - from) / way;
  const double enter = cull::inspect::largest(glm::min(a, b));
  return enter >= 0 && enter <= -cull::inspect::largest(-glm::max(a, b)) ? enter : cull::inspect::kInfinity;
}

TEST(Pick, FindsTheNearestBoxThatASearchOfAllFinds) {
  const world::World& world = frames::smallCity();
  support::Random random(5);
  int hits = 0;
  for (int i = 0; i < 40; ++i) {
    const glm::dvec3 origin = random.inCube(300) + glm::dvec3(0, 400, 0);
    const world::Ray ray{origin, glm::normalize(random.inCube(500) * glm::dvec3(1, 0, 1) - origin)};
    double nearest = cull::inspect::kInfinity;
    for (std::size_t id = 0; id < world.size(); ++id)
      nearest = std::min(nearest, entryByInverse(ray, world.scene().boxes[id]));
    const std::optional<std::uint32_t> picked = world::pick(world, ray);
    ASSERT_EQ(picked.has_value(), std::isfinite(nearest));
    if (!picked) continue;
    EXPECT_NEAR(entryByInverse(ray, world.scene().boxes[*picked]), nearest, 1e-3);
    ++hits;
  }
  EXPECT_GT(hits, 20);
}

TEST(World, RemovesRestoresAndAddsBoxesUnderLastingIds) {
  scene::Scene scene;
  auto& boxes = scene.boxes.values.emplace<std::vector<cull::DAabb>>();
  for (int i = 0; i < 40; ++i) boxes.push_back({{0, 0, -10 - i}, {1, 1, -9 - i}});
  world::World world(std::move(scene));
  const auto kept = [&](bool tree) {
    std::vector<std::uint32_t> ids(world.size());
    ids.resize(world.cull(cull::Frustum::fromCamera({.z_far = 12.5}), {.tree = tree}, ids));
    std::ranges::sort(ids);
    return ids;
  };
  world.remove(std::vector<std::uint32_t>{1, 2, 30});
  EXPECT_EQ(kept(false), (std::vector<std::uint32_t>{0, 3}));
  EXPECT_EQ(world.add({{0, 0, -5}, {{{1, 1, 0}, {-1, 1, 0}, {0, 0, 1}}}}), 40U);
  world.restore(std::vector<std::uint32_t>{2});
  EXPECT_EQ(world.count(), 39U);
  EXPECT_FALSE(world.has(1));
  for (const bool tree : {false, true}) EXPECT_EQ(kept(tree), (std::vector<std::uint32_t>{0, 2, 3, 40}));
}

scene::Scene threeBoxes() {
  return formats::parseSceneJson(R"({"version": 1, "cameras": [{"eye": [0, 0, 0], "target": [0, 0, -1]}],
    "boxes": [{"min": [-99, -99, -99], "max": [99, 99, 99]}, {"min": [0.1, 0, -10], "max": [0.1, 0, -10]},
              {"min": [-1, -1, 5], "max": [1, 1, 6]}]})",
                                 "test");
}

TEST(Pick, ReachesASpeckBeforeTheBoxAroundTheEye) {
  const world::World world(threeBoxes());
  EXPECT_EQ(world::pick(world, {.spread = 0.02}), 1U);
  EXPECT_EQ(world::pick(world, {.spread = 0.002}), 0U);
  world::IdSet only_behind;
  only_behind.assign(3, std::array{2U});
  EXPECT_EQ(world::pick(world, {.spread = 0.02}, &only_behind), std::nullopt);
}

TEST(World, AReplacedBoxIsCulledAsItNowIs) {
  world::World file(threeBoxes());
  const std::shared_ptr<world::World> city = world::openWorld({.boxes = 2000}, 1);
  const std::shared_ptr<world::World> planet = world::openWorld({.source = "planet"}, 1);
  for (world::World* world : {&file, city.get(), planet.get()}) {
    const cull::Camera lens = world->scene().cameras.front().lens;
    world::Culler culler;
    culler.run(*world, cull::Frustum::fromCamera(lens), {.tree = false});
    std::uint32_t id = 0;
    while (culler.kept().contains(id)) ++id;
    const std::size_t kept = culler.keptCount();

    world->replace(id, {lens.eye + 20.0 * glm::normalize(lens.target - lens.eye),
                        {{{1, 1, 0}, {0, 1, 0}, {0, 0.5, 1}}}});
    for (const bool tree : {true, false}) {
      culler.run(*world, cull::Frustum::fromCamera(lens), {.tree = tree});
      EXPECT_TRUE(culler.kept().contains(id)) << world->scene().source;
      EXPECT_EQ(culler.keptCount(), kept + 1) << world->scene().source;
    }
  }
}

TEST(Words, FiguresReadAsPeopleWriteThem) {
  EXPECT_EQ(wording::grouped(999), "999");
  EXPECT_EQ(wording::grouped(1'000'000), "1,000,000");
  EXPECT_EQ(wording::metres(3.2), "3.20 m");
  EXPECT_EQ(wording::rounded(-1.04e6), "-1.0e6");
  EXPECT_EQ(wording::rounded(2.5e-7), "2.5e-7");
  EXPECT_EQ(wording::metres(-0.004), "-4.00 mm");
  EXPECT_EQ(wording::metres(6'371'000), "6371 km");
  EXPECT_EQ(wording::duration(1500), "1.50 ms");
  EXPECT_EQ(wording::printable("a\x1b[2J\n%s"), "a\\x1b[2J\\x0a%s");
}

}  // namespace
