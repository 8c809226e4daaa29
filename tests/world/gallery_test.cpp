// One test for the claim in each caption. tools/teach_test.cpp has those that a teaching aid makes.
#include "world/gallery.hpp"

#include <gmock/gmock.h>

#include <glm/matrix.hpp>

#include "cull/cull.hpp"
#include "scene/error.hpp"
#include "world/setup.hpp"

namespace {

using cull::Algorithm;
using cull::Plane;
using cull::Verdict;
using cull::inspect::cornerOf;

/// A gallery scene as it opens.
struct OpenLesson {
  explicit OpenLesson(std::string_view name)
      : scene(world::openGallery(name)),
        lesson(scene.lesson.value_or(scene::Lesson{})),
        frustum(scene.cameras.front().frustum()),
        box(scene.boxes[lesson.box]) {}

  [[nodiscard]] Verdict by(Algorithm algorithm) const { return cull::classify(frustum, box, algorithm); }
  [[nodiscard]] Verdict verdict() const { return by(lesson.algorithm); }

  [[nodiscard]] double distance(Plane plane, const glm::dvec3& point) const {
    return glm::dot(frustum.plane(plane), glm::dvec4(point, 1));
  }
  [[nodiscard]] bool sees(const glm::dvec3& point) const {
    return std::ranges::all_of(cull::kDefaultPlaneOrder,
                               [&](Plane plane) { return distance(plane, point) >= 0; });
  }
  [[nodiscard]] int cornersInView() const {
    int count = 0;
    for (int corner = 0; corner < 8; ++corner) count += sees(cornerOf(box, corner)) ? 1 : 0;
    return count;
  }

  /// Bits 0, 1 and 2 choose right, top and far.
  [[nodiscard]] glm::dvec3 frustumCorner(int corner) const {
    const glm::dvec4 a = frustum.plane((corner & 1) != 0 ? Plane::Right : Plane::Left);
    const glm::dvec4 b = frustum.plane((corner & 2) != 0 ? Plane::Top : Plane::Bottom);
    const glm::dvec4 c = frustum.plane((corner & 4) != 0 ? Plane::Far : Plane::Near);
    return -glm::dvec3(a.w, b.w, c.w) * glm::inverse(glm::dmat3(glm::dvec3(a), glm::dvec3(b), glm::dvec3(c)));
  }
  [[nodiscard]] bool boxHolds(const glm::dvec3& point) const {
    const glm::dmat3 axes(box.half_axes[0], box.half_axes[1], box.half_axes[2]);
    return cull::inspect::largest(glm::abs(glm::inverse(axes) * (point - box.center))) <= 1 + 1e-9;
  }
  /// The frustum's edges that meet the box, as pairs of corners. Steps are far shorter than any box is thick.
  [[nodiscard]] std::vector<std::pair<int, int>> edgesInBox() const {
    std::vector<std::pair<int, int>> edges;
    for (int from = 0; from < 8; ++from) {
      for (const int bit : {1, 2, 4}) {
        if ((from & bit) != 0) continue;
        const glm::dvec3 start = frustumCorner(from);
        const glm::dvec3 end = frustumCorner(from | bit);
        bool met = false;
        for (int step = 0; step <= 500; ++step) met = met || boxHolds(glm::mix(start, end, step / 500.0));
        if (met) edges.emplace_back(from, from | bit);
      }
    }
    return edges;
  }

  /// The work for the selected box alone, with the lesson's options.
  [[nodiscard]] cull::Counters work(cull::Coherency& memory) const {
    cull::Counters counters;
    std::array<Verdict, 1> verdicts{};
    cull::List(std::array{box})
        .classify(frustum, verdicts,
                  {.algorithm = lesson.algorithm,
                   .octant = lesson.octant,
                   .coherency = lesson.coherency ? &memory : nullptr,
                   .counters = &counters});
    return counters;
  }
  [[nodiscard]] cull::Counters work() const {
    cull::Coherency memory;
    return work(memory);
  }

  scene::Scene scene;
  scene::Lesson lesson;
  cull::Frustum frustum;
  cull::DBox box;
};

const cull::PlaneCounters& countsAt(const cull::Counters& counters, Plane plane) {
  return counters.box_planes[static_cast<std::size_t>(plane)];
}

TEST(Gallery, EachSceneOpensWithItsBoxInTheObserversView) {
  ASSERT_EQ(world::galleryNames().size(), 15U);
  for (const std::string_view name : world::galleryNames()) {
    SCOPED_TRACE(name);
    const OpenLesson open(name);
    EXPECT_EQ(open.scene.kind, scene::Scene::Kind::Gallery);
    EXPECT_THAT(open.scene.warnings, testing::IsEmpty());
    const world::Setup setup = world::withLesson({}, open.lesson);
    EXPECT_EQ(world::withTrial(setup, open.lesson) == setup, open.lesson.trial.empty());
    EXPECT_THAT(open.lesson.caption, testing::MatchesRegex("[^\n]{20,85}\n[^\n]{20,85}"));
    EXPECT_EQ(cull::classify(cull::Frustum::fromCamera(open.lesson.observer), open.box), Verdict::Inside);
  }
}

TEST(Gallery, AnUnknownNameListsTheKnownOnes) {
  EXPECT_THAT([] { world::openGallery("beam"); },
              testing::ThrowsMessage<scene::InputError>(testing::HasSubstr("hoff-beam, edge-through-face")));
}

TEST(Gallery, PAndNLieEitherSideOfTheLeftPlane) {
  const OpenLesson open("pn-vertex");
  std::array<double, 8> distances{};
  for (int corner = 0; corner < 8; ++corner)
    distances[corner] = open.distance(Plane::Left, cornerOf(open.box, corner));
  const auto p = std::ranges::max_element(distances) - distances.begin();
  EXPECT_GT(distances[p], 0);
  EXPECT_LT(distances[7 - p], 0);
  EXPECT_EQ(open.verdict(), Verdict::Intersecting);
  for (const Plane plane : cull::kDefaultPlaneOrder) {
    EXPECT_EQ(countsAt(open.work(), plane).straddles, plane == Plane::Left ? 1U : 0U);
  }
}

TEST(Gallery, SixPlanesKeepTheBigBoxThatExactCulls) {
  const OpenLesson open("big-box");
  EXPECT_EQ(open.verdict(), Verdict::Intersecting);
  EXPECT_EQ(open.by(Algorithm::Exact), Verdict::Outside);
}

TEST(Gallery, OnlyAnEdgeAxisSeparatesTheRod) {
  const OpenLesson open("edge-axis");
  EXPECT_EQ(open.by(Algorithm::TwoWay), Verdict::Intersecting);
  EXPECT_EQ(open.lesson.algorithm, Algorithm::Sat);
  EXPECT_EQ(open.verdict(), Verdict::Outside);
}

TEST(Gallery, The1996TestLosesAVisibleBeam) {
  const OpenLesson open("hoff-beam");
  EXPECT_TRUE(open.sees(open.box.center));
  EXPECT_EQ(open.cornersInView(), 0);
  EXPECT_THAT(open.edgesInBox(), testing::IsEmpty());
  EXPECT_EQ(open.verdict(), Verdict::Outside);
  EXPECT_EQ(open.by(Algorithm::Hoff), Verdict::Intersecting);
}

TEST(Gallery, TheTopRightEdgePiercesThePlate) {
  const OpenLesson open("edge-through-face");
  EXPECT_EQ(open.cornersInView(), 0);
  EXPECT_THAT(open.edgesInBox(), testing::ElementsAre(std::pair(3, 7)));
  EXPECT_EQ(open.verdict(), Verdict::Intersecting);
  EXPECT_EQ(open.by(Algorithm::Hoff1996), Verdict::Intersecting);
}

TEST(Gallery, TheRoomHoldsTheWholeFrustum) {
  const OpenLesson open("frustum-inside");
  EXPECT_EQ(open.cornersInView(), 0);
  for (int corner = 0; corner < 8; ++corner) EXPECT_TRUE(open.boxHolds(open.frustumCorner(corner)));
  EXPECT_EQ(open.verdict(), Verdict::Intersecting);
}

TEST(Gallery, MaskingSavesTestsAndChangesNoVerdict) {
  const OpenLesson open("masking");
  ASSERT_TRUE(open.lesson.tree && open.lesson.masking);
  const cull::Tree tree(open.scene.boxes.span());
  for (const bool simd : {false, true}) {
    std::vector<Verdict> masked(tree.size());
    std::vector<Verdict> unmasked(tree.size());
    cull::Counters with;
    cull::Counters without;
    tree.classify(open.frustum, masked,
                  {.algorithm = open.lesson.algorithm, .simd = simd, .counters = &with});
    tree.classify(open.frustum, unmasked,
                  {.algorithm = open.lesson.algorithm, .simd = simd, .masking = false, .counters = &without});
    EXPECT_EQ(masked, unmasked);
    EXPECT_GT(2 * without.planeTests(), 3 * with.planeTests());
  }
}

TEST(Gallery, CoherencyTurnsSixTestsIntoOne) {
  const OpenLesson open("coherency");
  cull::Coherency memory;
  EXPECT_EQ(open.work(memory).planeTests(), 6U);
  const cull::Counters next_frame = open.work(memory);
  EXPECT_EQ(next_frame.planeTests(), 1U);
  EXPECT_EQ(countsAt(next_frame, Plane::Far).coherency_hits, 1U);
}

TEST(Gallery, TheOctantTestSkipsThreePlanes) {
  const OpenLesson open("octant");
  const cull::Counters work = open.work();
  EXPECT_EQ(open.verdict(), Verdict::Inside);
  for (const Plane plane : {Plane::Far, Plane::Top, Plane::Right}) EXPECT_EQ(countsAt(work, plane).tests, 1U);
  for (const Plane plane : {Plane::Near, Plane::Bottom, Plane::Left})
    EXPECT_EQ(countsAt(work, plane).skipped_by_octant, 1U);
}

TEST(Gallery, ReversedInfiniteDepthHasFivePlanes) {
  const OpenLesson open("reversed-infinite");
  EXPECT_EQ(open.scene.cameras.front().matrix.value_or(scene::ClipMatrix{}).depth, cull::Depth::Reversed);
  EXPECT_FALSE(open.frustum.has(Plane::Far));
  EXPECT_EQ(open.work().planeTests(), 5U);
  EXPECT_NEAR(glm::distance(open.box.center, open.frustum.origin()), 1000, 50);
  EXPECT_EQ(open.verdict(), Verdict::Inside);
  EXPECT_EQ(cull::classify(open.frustum, cull::DBox{open.box.center * 1e12, open.box.half_axes}),
            Verdict::Inside);
}

TEST(Gallery, TheShadowCameraKeepsATowerByItsTop) {
  const OpenLesson open("shadow-camera");
  for (const auto& [one, other] :
       {std::pair(Plane::Left, Plane::Right), std::pair(Plane::Bottom, Plane::Top)}) {
    EXPECT_NEAR(glm::length(glm::dvec3(open.frustum.plane(one) + open.frustum.plane(other))), 0, 1e-12);
  }
  cull::DBox foot = open.box;
  foot.center -= std::exchange(foot.half_axes[1], glm::dvec3(0));
  EXPECT_EQ(cull::classify(open.frustum, foot), Verdict::Outside);
  EXPECT_TRUE(open.sees(open.box.center + open.box.half_axes[1]));
  EXPECT_EQ(open.verdict(), Verdict::Intersecting);
  for (const scene::Lesson::Callout& callout : open.lesson.callouts)
    EXPECT_EQ(open.sees(callout.at), callout.text.ends_with("in view")) << callout.text;
}

}  // namespace
