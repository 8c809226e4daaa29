// The teaching aids' figures: against the library and GLM in general, and against each caption that they bear
// out.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <glm/gtc/matrix_transform.hpp>

#include "tools/teach/depths.hpp"
#include "tools/teach/edge_on.hpp"
#include "tools/teach/fits.hpp"
#include "tools/teach/octant.hpp"
#include "tools/teach/test_order.hpp"
#include "world/frames.hpp"

namespace {

using cull::Plane;
using cull::Verdict;
using scene::Aid;
using testing::ElementsAre;

/// A lesson as the viewer opens it, or with the change that it offers to try.
struct Taught {
  explicit Taught(const std::string& name, bool trying = false)
      : opened(world::openWorld({.source = "gallery/" + name}, 1)),
        lesson(opened->scene().lesson.value_or(scene::Lesson{})) {
    const world::Setup setup = world::withLesson({}, lesson);
    for (int frame = 0; frame < 2; ++frame)
      culler.run(*opened, opened->scene().cameras.front().frustum(),
                 trying ? world::withTrial(setup, lesson) : setup);
    explanation = tools::explain(culler, lesson.box);
  }

  [[nodiscard]] std::vector<int> testCounts() const {
    std::vector<int> counts;
    for (const tools::TestRound& round : tools::testOrder(culler, explanation))
      counts.push_back(round.tests());
    return counts;
  }
  [[nodiscard]] tools::EdgeOn diagram() const {
    return tools::edgeOn(explanation, explanation.keyStep()).value_or(tools::EdgeOn{});
  }
  [[nodiscard]] bool edgeOnToo(Plane plane) const {
    return std::abs(glm::dot(explanation.rowOf(plane)->normal, diagram().sight)) < 1e-9;
  }

  std::shared_ptr<world::World> opened;
  scene::Lesson lesson;
  world::Culler culler;
  tools::Explanation explanation;
};

// Boxes on the frustum's boundary, whose tests have most steps, and a spread of others.
std::vector<std::uint32_t> boxesToTeach(const world::World& city, const cull::Frustum& frustum) {
  world::Culler loose;
  loose.run(city, frustum, {.algorithm = cull::Algorithm::Sphere});
  std::vector<std::uint32_t> ids;
  loose.kept().forEachWithout(loose.visible(), [&](std::uint32_t id) { ids.push_back(id); });
  for (std::uint32_t id = 0; id < city.size(); id += 499) ids.push_back(id);
  return ids;
}

TEST(EdgeOn, ShowsTheFrustumInsideItsPlaneAndAGapJustWhereAStepCulls) {
  const cull::Frustum frustum = frames::cityView(0.1);
  const std::vector<std::uint32_t> ids = boxesToTeach(frames::smallCity(), frustum);
  int made_planes = 0;
  for (const cull::Algorithm algorithm :
       {cull::Algorithm::Exact, cull::Algorithm::Sat, cull::Algorithm::Sphere}) {
    world::Culler culler;
    culler.run(frames::smallCity(), frustum, {.algorithm = algorithm, .tree = false});
    for (const std::uint32_t id : ids) {
      const tools::Explanation explanation = tools::explain(culler, id);
      for (std::size_t step = 0; step < explanation.steps.size(); ++step) {
        const tools::EdgeOn view = tools::edgeOn(explanation, step).value_or(tools::EdgeOn{});
        ASSERT_NEAR(glm::length(view.sight), 1, 1e-9);
        ASSERT_NEAR(glm::dot(view.sight, view.normal), 0, 1e-9);
        const bool culls = explanation.steps[step].decides;
        // sat's axis of a face also culls from the far side, where that face's own plane does not.
        if (algorithm != cull::Algorithm::Sat || !view.plane) {
          ASSERT_EQ(view.d + view.r < 0, culls) << explanation.steps[step].text;
        }
        made_planes += !view.plane && culls ? 1 : 0;
        for (const auto& corner : cull::inspect::shapeOf(frustum).corners)
          ASSERT_GT(view.d + glm::dot(view.normal, frustum.origin() + corner.point - explanation.box.center),
                    -1e-3);
      }
    }
  }
  EXPECT_GT(made_planes, 0);
}

TEST(Octant, IsTheOneThatTheLibraryUses) {
  const cull::Frustum frustum = frames::cityView(0.1);
  world::Culler culler;
  culler.run(frames::smallCity(), frustum,
             {.algorithm = cull::Algorithm::CenterExtent, .tree = false, .octant = true});
  int skips = 0;
  for (const std::uint32_t id : boxesToTeach(frames::smallCity(), frustum)) {
    const tools::Explanation explanation = tools::explain(culler, id);
    const tools::Octant octant = tools::octantOf(frustum, explanation.box).value_or(tools::Octant{});
    for (const tools::PlaneRow& row : explanation.planes)
      EXPECT_EQ(row.skipped == "octant",
                octant.sphere_inside && std::ranges::count(octant.outer, row.plane) == 0);
    for (const glm::dvec4& cut : octant.cuts)
      EXPECT_GE(glm::dot(cut, glm::dvec4(explanation.box.center, 1)), 0);
    skips += octant.sphere_inside ? 1 : 0;
  }
  EXPECT_GT(skips, 0);
  EXPECT_FALSE(tools::octantOf(cull::Frustum::fromCamera({.shift = {0.5, 0}}), {}));
}

TEST(Depths, AreThoseOfGlmsMatrices) {
  const glm::dmat4 view = glm::lookAt(glm::dvec3(3, 4, 5), glm::dvec3(-2, 1, 0), glm::dvec3(0, 1, 0));
  for (const glm::dmat4& projection :
       {glm::perspectiveRH_NO(1.0, 1.5, 2.0, 90.0), glm::orthoRH_NO(-4.0, 4.0, -3.0, 3.0, 0.0, 90.0)}) {
    const tools::DepthScale scale = tools::depthScaleOf({.matrix = scene::ClipMatrix{projection * view}});
    EXPECT_NEAR(scale.depthAt(scale.z_near), -1, 1e-9);
    EXPECT_NEAR(scale.depthAt(scale.z_far), 1, 1e-9);
    const glm::dvec4 clip = projection * glm::dvec4(0, 0, -17, 1);
    EXPECT_NEAR(scale.depthAt(17), clip.z / clip.w, 1e-9);
  }
  const tools::DepthScale lens = tools::depthScaleOf({.lens = {.eye = {7, 0, 0}, .z_near = 2, .z_far = 50}});
  EXPECT_NEAR(lens.depthAt(2), 1, 1e-9);
  EXPECT_NEAR(lens.depthAt(50), 0, 1e-9);
}

TEST(Fits, HoldTheBoxAndATileHasThePlanetsOwn) {
  world::Culler culler;
  culler.run(frames::smallCity(), frames::cityView(0.1), {});
  for (std::uint32_t id = 0; id < frames::smallCity().size(); id += 97) {
    const std::array<tools::Fit, 3> fits = tools::fitsOf(culler, id);
    if (fits[0].volume == 0) continue;
    EXPECT_LE(fits[1].volume, fits[2].volume);
    for (const tools::Fit& fit : {fits[1], fits[2]}) {
      const glm::dmat3 axes(fit.box.half_axes[0], fit.box.half_axes[1], fit.box.half_axes[2]);
      EXPECT_NEAR(glm::dot(glm::normalize(axes[0]), glm::normalize(axes[1])), 0, 1e-9);
      for (int corner = 0; corner < 8; ++corner) {
        const glm::dvec3 local =
            glm::inverse(axes) * (cull::inspect::cornerOf(fits[0].box, corner) - fit.box.center);
        EXPECT_LE(cull::inspect::largest(glm::abs(local)), 1 + 1e-9);
      }
    }
  }
  const std::shared_ptr<world::World> planet =
      world::openWorld({.source = "planet", .bounds = scene::TileBounds::Aligned}, 1);
  culler = {};
  culler.run(*planet, planet->scene().cameras.front().frustum(), {});
  const std::array<tools::Fit, 3> tile = tools::fitsOf(culler, 0);
  EXPECT_EQ(tile[2].box.half_axes, planet->scene().boxes[0].half_axes);
  EXPECT_GT(tile[2].volume, tile[1].volume);
  EXPECT_GT(tile[1].volume, 1);
}

TEST(LessonPicture, TheBigBoxStraddlesTwoPlanesThatAreBothEdgeOn) {
  const Taught taught("big-box");
  EXPECT_TRUE(taught.lesson.aids[Aid::Straddled]);
  EXPECT_THAT(tools::straddledPlanes(taught.explanation),
              ElementsAre(testing::Field(&tools::PlaneRow::plane, Plane::Right),
                          testing::Field(&tools::PlaneRow::plane, Plane::Far)));
  EXPECT_TRUE(taught.edgeOnToo(Plane::Right) && taught.edgeOnToo(Plane::Far));
  // These two planes' mix is what culls it, so no part is inside both.
  EXPECT_THAT(Taught("big-box", true).explanation.sentence,
              testing::HasSubstr("mix of the right and far planes"));
}

TEST(LessonPicture, TheRodIsSeenAlongTheFrustumsEdgeWithAGapAsWideAsItself) {
  const Taught taught("edge-axis");
  EXPECT_TRUE(taught.lesson.aids[Aid::EdgeOn]);
  const tools::EdgeOn view = taught.diagram();
  EXPECT_FALSE(view.plane);
  EXPECT_TRUE(taught.edgeOnToo(Plane::Right) && taught.edgeOnToo(Plane::Top));
  EXPECT_GT(-(view.d + view.r), 1.5 * view.r);
  // The observer is nearly in the separating plane, so the gap shows in the main view too.
  const glm::dvec3 from_plane =
      taught.lesson.observer.eye - (taught.explanation.box.center - view.normal * view.d);
  EXPECT_LT(std::abs(glm::dot(glm::normalize(from_plane), view.normal)), 0.1);
  EXPECT_NE(Taught("edge-axis", true).explanation.result, Verdict::Outside);
}

TEST(LessonPicture, OnlyTheShearedBoxOfThreeIsCulled) {
  const Taught taught("shear");
  EXPECT_TRUE(taught.lesson.aids[Aid::Fits]);
  const std::array<tools::Fit, 3> fits = tools::fitsOf(taught.culler, taught.lesson.box);
  EXPECT_EQ(fits[0].verdict, Verdict::Outside);
  for (const tools::Fit& loose : {fits[1], fits[2]}) {
    EXPECT_EQ(loose.verdict, Verdict::Intersecting);
    EXPECT_GT(loose.volume, 1.4);
    EXPECT_GT(tools::measurePlane(taught.culler.frustum(), Plane::Left, loose.box).p_distance, 1);
  }
}

TEST(LessonPicture, MaskingShowsNodesOfEveryKindAndABoxWithOneTestForSix) {
  const Taught taught("masking");
  EXPECT_TRUE(taught.lesson.aids[Aid::Masks] && taught.lesson.aids[Aid::Order]);
  EXPECT_THAT(taught.testCounts(), ElementsAre(6, 1));
  EXPECT_THAT(Taught("masking", true).testCounts(), ElementsAre(6, 6));
  for (const Verdict verdict : {Verdict::Outside, Verdict::Intersecting, Verdict::Inside}) {
    EXPECT_TRUE(std::ranges::any_of(taught.culler.testedNodes(), [&](const world::TestedNode& node) {
      return node.depth == 1 && node.outcome.verdict == verdict;
    })) << name(verdict);
  }
  const auto masked = static_cast<double>(taught.culler.counters().planeTests());
  EXPECT_NEAR(static_cast<double>(Taught("masking", true).culler.counters().planeTests()) / masked, 3.2, 0.3);
}

TEST(LessonPicture, CoherencyShowsTheFrameWithSixTestsAndTheFrameWithOne) {
  const Taught taught("coherency");
  EXPECT_TRUE(taught.lesson.aids[Aid::Order]);
  EXPECT_THAT(taught.testCounts(), ElementsAre(6, 1));
  EXPECT_THAT(Taught("coherency", true).testCounts(), ElementsAre(6));
}

TEST(LessonPicture, TheSphereIsInTheFarTopRightOctant) {
  const Taught taught("octant");
  EXPECT_TRUE(taught.lesson.aids[Aid::Octant]);
  const tools::Octant octant =
      tools::octantOf(taught.culler.frustum(), taught.explanation.box).value_or(tools::Octant{});
  EXPECT_THAT(octant.outer, ElementsAre(Plane::Right, Plane::Top, Plane::Far));
  EXPECT_TRUE(octant.sphere_inside);
  EXPECT_THAT(taught.testCounts(), ElementsAre(6, 3));
  EXPECT_THAT(Taught("octant", true).testCounts(), ElementsAre(6));
}

TEST(LessonPicture, TheReversedMatrixRunsFromOneToZero) {
  const Taught taught("reversed-infinite");
  EXPECT_TRUE(taught.lesson.aids[Aid::Depths]);
  const tools::DepthScale scale = tools::depthScaleOf(taught.opened->scene().cameras.front());
  std::vector<double> depths;
  for (const double distance : scale.marks(1000)) depths.push_back(scale.depthAt(distance));
  EXPECT_THAT(depths, testing::Pointwise(testing::DoubleNear(1e-9), {1.0, 0.2, 0.1, 0.05, 0.0}));
  EXPECT_THAT(taught.testCounts(), ElementsAre(5));
}

}  // namespace
