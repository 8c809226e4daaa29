// Occlusion in whole scenes, checked by rays.
#include <gtest/gtest.h>

#include <glm/matrix.hpp>

#include "frames.hpp"
#include "scene/planet/planet.hpp"
#include "support/random.hpp"
#include "world/culler.hpp"
#include "world/gallery.hpp"

namespace {

bool holdsPoint(const cull::DBox& box, const glm::dvec3& point) {
  const glm::dmat3 axes(box.half_axes[0], box.half_axes[1], box.half_axes[2]);
  return cull::inspect::largest(glm::abs(glm::inverse(axes) * (point - box.center))) <= 1;
}

TEST(Walk, ItIsALoopAtEyeHeightThatEntersNoBuilding) {
  const scene::Scene& city = frames::smallCity().scene();
  ASSERT_GT(city.walk.duration(), 60);
  EXPECT_EQ(city.walk.keys.front().camera.lens, city.walk.keys.back().camera.lens);
  std::vector<std::uint32_t> ids(city.boxes.size());
  for (const scene::Tour::Key& key : city.walk.keys) {
    cull::Camera lens = key.camera.lens;
    EXPECT_EQ(lens.eye.y, 1.8);
    lens.z_near = 0.001;
    lens.z_far = 1;
    const std::size_t count = frames::smallCity().cull(cull::Frustum::fromCamera(lens), {}, ids);
    for (const std::uint32_t id : std::span(ids).first(count)) {
      const bool building = cull::inspect::boundsOf(city.boxes[id]).max.y > 15;
      EXPECT_FALSE(building && holdsPoint(city.boxes[id], lens.eye)) << "box " << id << " at " << key.time;
    }
  }
}

TEST(WorldOcclusion, TheCountsAddUpAndTheFrustumsErrorsStayItsOwn) {
  const world::World& city = frames::smallCity();
  const cull::Frustum frustum = city.scene().walk.at(40).frustum();
  for (world::Setup setup : frames::everySetup()) {
    world::Culler plain;
    plain.run(city, frustum, setup);
    setup.occlusion = true;
    world::Culler culler;
    culler.run(city, frustum, setup);
    EXPECT_EQ(culler.passed(), plain.kept());
    EXPECT_EQ(culler.kept().countWithout(culler.passed()), 0U);
    EXPECT_EQ(culler.keptCount() + culler.occludedCount() + culler.counters().culled, city.size());
    EXPECT_EQ(culler.passed().countWithout(culler.kept()), culler.occludedCount());
    EXPECT_GT(culler.occludedCount(), culler.visible().count() * 3 / 4);
    EXPECT_EQ(culler.falsePositives(), plain.falsePositives());
    EXPECT_EQ(culler.missed(), plain.missed());
  }
}

// Whether the straight line between two points passes under sea level.
bool passesUnderground(const glm::dvec3& from, const glm::dvec3& to) {
  const glm::dvec3 step = to - from;
  const double share = std::clamp(-glm::dot(from, step) / glm::dot(step, step), 0.0, 1.0);
  return glm::length(from + step * share) < scene::kPlanetRadius;
}

TEST(Horizon, NoPointOfAHiddenTileIsInSight) {
  const std::shared_ptr<world::World> start = world::openWorld({.source = "planet"}, 1);
  support::Random random(3);
  for (const scene::Camera& camera : start->scene().cameras) {
    const auto planet = world::worldFor(start, camera.frustum(), scene::TileBounds::Sheared);
    const scene::Scene& scene = planet->scene();
    world::Culler culler;
    culler.run(*planet, camera.frustum(), {.occlusion = true});
    EXPECT_GT(culler.occludedCount(), 10U) << camera.name;
    culler.passed().forEachWithout(culler.kept(), [&](std::uint32_t id) {
      for (int i = 0; i < 8; ++i) {
        const glm::dvec3 point =
            scene.planet->surface(scene.tiles[id], random.uniform(0, 1), random.uniform(0, 1));
        ASSERT_TRUE(passesUnderground(camera.lens.eye, point)) << camera.name;
      }
    });
  }
}

TEST(Horizon, ThereIsNoneUnderTheGroundOrWhereTheNearPlaneMayCutIt) {
  const std::shared_ptr<world::World> planet = world::openWorld({.source = "planet"}, 1);
  const auto horizonOf = [&](const cull::Camera& lens) {
    return world::Horizon::of(planet->scene(), cull::Frustum::fromCamera(lens));
  };
  const cull::Camera low = planet->scene().cameras.front().lens;
  EXPECT_TRUE(horizonOf(low));
  cull::Camera other = low;
  other.eye -= glm::normalize(low.eye) * 400.0;
  EXPECT_FALSE(horizonOf(other));
  other = low;
  other.z_near = 5000;
  EXPECT_FALSE(horizonOf(other));

  cull::Camera parallel{.eye = {0, 0, 1e7}, .target = {0, 0, 0}, .z_far = 3e7, .ortho_height = 2e7};
  const std::optional<world::Horizon> horizon = horizonOf(parallel);
  ASSERT_TRUE(horizon);
  const auto hidesAt = [&](const glm::dvec3& center) {
    return horizon && horizon->hides(cull::inspect::alignedBox(center, glm::dvec3(1e4)));
  };
  EXPECT_TRUE(hidesAt({6.3e6, 0, -9e6}));
  EXPECT_FALSE(hidesAt({6.37e6, 0, -9e6}));
  EXPECT_FALSE(hidesAt({0, 0, 7e6}));
  parallel.z_near = 5e6;
  EXPECT_FALSE(horizonOf(parallel));
}

// Box 2 of each lesson is the bus, and box 3 a crate.
std::vector<bool> occludedInLesson(std::string_view name,
                                   std::optional<std::uint32_t> hollow = std::nullopt) {
  scene::Scene scene = world::openGallery(name);
  if (hollow) scene.solid.set(*hollow, false);
  const world::World lesson(std::move(scene), 1);
  world::Culler culler;
  culler.run(lesson, lesson.scene().cameras.front().frustum(),
             world::withLesson({}, lesson.scene().lesson.value_or(scene::Lesson{})));
  EXPECT_EQ(culler.passed().count(), lesson.size());
  return {culler.occluded(2), culler.occluded(3)};
}

TEST(OcclusionLessons, TwoWallsHideTheBusAndNeitherDoesAlone) {
  EXPECT_EQ(occludedInLesson("two-walls"), (std::vector{true, false}));
  EXPECT_FALSE(occludedInLesson("two-walls", 0).front());
  EXPECT_FALSE(occludedInLesson("two-walls", 1).front());
}

TEST(OcclusionLessons, TheBusShowsThroughAMillimetre) {
  EXPECT_EQ(occludedInLesson("slit"), (std::vector{false, true}));
  const scene::Scene scene = world::openGallery("slit");
  const cull::DAabb left = cull::inspect::boundsOf(scene.boxes[0]);
  const cull::DAabb right = cull::inspect::boundsOf(scene.boxes[1]);
  EXPECT_NEAR(right.min.x - left.max.x, 0.001, 1e-6);
  // The eye is at the origin, so a ray clears the left wall's front edge and the right wall's back edge.
  const double slope = left.max.x / -left.max.z * 1.001;
  EXPECT_LT(slope * -right.min.z, right.min.x);
  EXPECT_TRUE(holdsPoint(scene.boxes[2], glm::dvec3(slope, 0, -1) * 25.0));
}

}  // namespace
