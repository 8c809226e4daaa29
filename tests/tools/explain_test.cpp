#include "tools/explain/explain.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "formats/scene_file.hpp"
#include "world/frames.hpp"

namespace {

constexpr double kMetresOff = 1e-8;

// The boxes that make a test worth explaining: those near the frustum's surface, and a few others.
std::vector<std::uint32_t> tellingBoxes(const world::Culler& culler) {
  std::vector<std::uint32_t> ids;
  int straddling = 0;
  for (std::uint32_t id = 0; id < culler.world().size(); ++id) {
    const cull::inspect::Outcome outcome = culler.fateOf(id).outcome;
    const bool hard = std::popcount(outcome.straddled) > 1 && !culler.fateOf(id).by_node;
    if (id % 1500 == 0 || (hard && ++straddling <= 25)) ids.push_back(id);
  }
  return ids;
}

void expectRowMatchesCorners(const tools::PlaneRow& row, const glm::dvec4& plane, const cull::DBox& box) {
  std::array<double, 8> distances{};
  int p_matches = 0;
  int n_matches = 0;
  for (int i = 0; i < 8; ++i) {
    const glm::dvec3 corner = box.center + (i % 2 == 0 ? -1.0 : 1.0) * box.half_axes[0] +
                              (i / 2 % 2 == 0 ? -1.0 : 1.0) * box.half_axes[1] +
                              (i < 4 ? -1.0 : 1.0) * box.half_axes[2];
    distances[i] = glm::dot(plane, glm::dvec4(corner, 1));
    p_matches += glm::distance(corner, row.p_vertex) < kMetresOff ? 1 : 0;
    n_matches += glm::distance(corner, row.n_vertex) < kMetresOff ? 1 : 0;
    if (row.outside_corners >= 0) {
      EXPECT_EQ((row.outside_corners >> i & 1) != 0, distances[i] < 0);
    }
  }
  EXPECT_GE(p_matches, 1);
  EXPECT_GE(n_matches, 1);
  EXPECT_NEAR(row.p_distance, std::ranges::max(distances), kMetresOff);
  EXPECT_NEAR(row.n_distance, std::ranges::min(distances), kMetresOff);
  EXPECT_NEAR(glm::dot(plane, glm::dvec4(row.p_vertex, 1)), row.p_distance, kMetresOff);
  EXPECT_NEAR(glm::dot(plane, glm::dvec4(row.n_vertex, 1)), row.n_distance, kMetresOff);
}

TEST(Explain, VerticesAndDistancesAreThoseOfTheEightCorners) {
  const cull::Frustum frustum = frames::cityView(0.3);
  int rows = 0;
  for (const world::Setup& setup : frames::everySetup()) {
    SCOPED_TRACE(name(setup.algorithm));
    world::Culler culler;
    culler.run(frames::smallCity(), frustum, setup);
    for (const std::uint32_t id : tellingBoxes(culler)) {
      const tools::Explanation explanation = tools::explain(culler, id);
      EXPECT_EQ(explanation.result != cull::Verdict::Outside, culler.kept().contains(id));
      EXPECT_THAT(explanation.sentence, testing::StartsWith(culler.kept().contains(id) ? "Kept" : "Culled"));
      ASSERT_EQ(explanation.planes.size(), 6U);
      for (const tools::PlaneRow& row : explanation.planes) {
        expectRowMatchesCorners(row, frustum.plane(row.plane), explanation.box);
        EXPECT_NE(row.tested, !row.skipped.empty());
        ++rows;
      }
    }
  }
  EXPECT_GT(rows, 5000);
}

TEST(Explain, TheStepsAreThoseThatTheRunTook) {
  world::Culler culler;
  for (const world::Setup& setup : frames::everySetup()) {
    if (!setup.coherency || setup.algorithm == cull::Algorithm::Hoff ||
        setup.algorithm == cull::Algorithm::Hoff1996)
      continue;
    for (const double when : {0.5, 0.502}) culler.run(frames::smallCity(), frames::cityView(when), setup);
    int reached = 0;
    for (std::uint32_t id = 0; id < frames::smallCity().size() && reached < 60; ++id) {
      const world::Fate fate = culler.fateOf(id);
      if (fate.by_node) continue;
      ++reached;
      EXPECT_EQ(tools::explain(culler, id).steps.size(), fate.outcome.tests)
          << name(setup.algorithm) << ", box " << id;
    }
    EXPECT_EQ(reached, 60);
  }
}

TEST(Explain, ASeparatingPlaneHasTheFrustumOnOneSideAndTheBoxOnTheOther) {
  const world::World world(formats::readSceneFile(CULLSCOPE_TEST_DATA "/conformance/sheared-boxes.json"));
  const cull::Frustum frustum = world.scene().cameras.front().frustum();
  const cull::inspect::FrustumShape shape = cull::inspect::shapeOf(frustum);
  for (const cull::Algorithm algorithm : {cull::Algorithm::Exact, cull::Algorithm::Sat}) {
    world::Culler culler;
    culler.run(world, frustum, {.algorithm = algorithm, .tree = false});
    int planes = 0;
    for (std::uint32_t id = 0; id < world.size(); ++id) {
      const tools::Explanation explanation = tools::explain(culler, id);
      const tools::ExplainedStep& last = explanation.steps.back();
      if (!last.decides || !last.plane) continue;
      ++planes;
      const auto distanceOf = [&](const glm::dvec3& point) {
        return glm::dot(last.plane->normal, point - last.plane->point);
      };
      for (int corner = 0; corner < 8; ++corner) {
        EXPECT_LT(distanceOf(cull::inspect::cornerOf(explanation.box, corner)), 0);
        EXPECT_GT(distanceOf(frustum.origin() + shape.corners[corner].point), -kMetresOff);
      }
    }
    EXPECT_GT(planes, 15) << name(algorithm);
  }
}

TEST(Explain, SaysWhatHappenedInASentence) {
  // The planes are x = +-z and y = +-z, from z = -1 to -100.
  const world::World world(formats::parseSceneJson(R"({"version": 1,
    "cameras": [{"eye": [0, 0, 0], "target": [0, 0, -1], "fov_y": 90, "aspect": 1, "near": 1, "far": 100}],
    "boxes": [{"min": [-1, -1, -110], "max": [1, 1, -103.2]}, {"min": [101, -1, -200], "max": [300, 1, -50]},
              {"min": [-50, -1, -11], "max": [50, 1, -9]}]})",
                                                   "test"));
  const auto explained = [&](cull::Algorithm algorithm, std::uint32_t id) {
    world::Culler culler;
    culler.run(world, world.scene().cameras.front().frustum(), {.algorithm = algorithm});
    return tools::explain(culler, id);
  };
  EXPECT_EQ(explained(cull::Algorithm::PnCascade, 0).sentence,
            "Culled by the far plane: its p-vertex is 3.20 m outside.");
  EXPECT_EQ(explained(cull::Algorithm::Exact, 1).sentence,
            "Culled by a mix of the right and far planes: no plane alone rejects it, but it is 1.00 m "
            "outside their mix.");
  EXPECT_THAT(explained(cull::Algorithm::Corners, 1).notes,
              testing::ElementsAre(testing::StartsWith("A false positive")));
  EXPECT_THAT(explained(cull::Algorithm::Hoff1996, 2).notes,
              testing::ElementsAre(testing::StartsWith("Missed")));
  EXPECT_THAT(explained(cull::Algorithm::Hoff, 2).sentence, testing::HasSubstr("passes through the frustum"));
}

}  // namespace
