#include <gtest/gtest.h>

#include <numeric>

#include "tools/compare/compare.hpp"
#include "world/culler.hpp"
#include "world/frames.hpp"

namespace {

TEST(Statistics, AddUpToTheTotalsAndToEachBoxsFate) {
  const world::World& world = frames::smallCity();
  for (const world::Setup& setup : frames::everySetup()) {
    SCOPED_TRACE(name(setup.algorithm));
    world::Culler culler;
    for (const double when : {0.1, 0.102}) culler.run(world, frames::cityView(when), setup);
    const cull::Counters& counters = culler.counters();
    EXPECT_EQ(counters.kept, culler.keptCount());
    EXPECT_EQ(counters.kept + counters.culled, world.size());
    EXPECT_EQ(counters.nodes_tested, culler.testedNodes().size());

    std::array<std::uint64_t, cull::kPlaneCount + 1> by_cause{};
    std::uint64_t reached = 0;
    for (std::uint32_t id = 0; id < world.size(); ++id) {
      const world::Fate fate = culler.fateOf(id);
      ASSERT_EQ(fate.outcome.verdict != cull::Verdict::Outside, culler.kept().contains(id));
      if (fate.outcome.verdict == cull::Verdict::Outside)
        ++by_cause.at(static_cast<std::size_t>(fate.outcome.cause));
      reached += fate.by_node ? 0 : 1;
    }
    EXPECT_EQ(counters.boxes_tested, reached);
    for (int plane = 0; plane < cull::kPlaneCount; ++plane) {
      EXPECT_EQ(counters.box_planes[plane].rejections + counters.culled_with_node[plane], by_cause[plane]);
      EXPECT_LE(counters.box_planes[plane].coherency_hits, counters.box_planes[plane].rejections);
    }
    EXPECT_EQ(counters.culled_by_refinement, by_cause.back());
    EXPECT_EQ(std::accumulate(by_cause.begin(), by_cause.end(), std::uint64_t{0}), counters.culled);
    if (setup.algorithm == cull::Algorithm::Hoff) {
      const auto& stages = culler.work().stage_decisions;
      EXPECT_EQ(std::accumulate(stages.begin(), stages.end(), std::uint64_t{0}), counters.boxes_tested);
    }
  }
}

tools::Comparison alongTheTour(const world::Setup& setup) {
  tools::Comparison comparison(setup);
  for (int frame = 0; frame < 12; ++frame)
    comparison.add(frames::smallCity(), frames::cityView(0.2 + 0.004 * frame));
  return comparison;
}

TEST(Compare, EachOptionLowersThePlaneTestsAlongTheTourAndChangesNoVerdict) {
  const world::Setup plain{.simd = false, .masking = false};
  const tools::Comparison before = alongTheTour(plain);
  for (bool world::Setup::*option :
       {&world::Setup::masking, &world::Setup::coherency, &world::Setup::octant}) {
    world::Setup setup = plain;
    setup.*option = true;
    const tools::Comparison after = alongTheTour(setup);
    for (std::size_t i = 1; i < after.scores().size(); ++i) {
      const tools::Score& score = after.scores()[i];
      SCOPED_TRACE(name(score.algorithm));
      EXPECT_LT(score.counters.planeTests(), before.scores()[i].counters.planeTests());
      if (cull::inspect::infoOf(score.algorithm).accuracy == cull::inspect::Accuracy::Loose) continue;
      EXPECT_EQ(score.kept, before.scores()[i].kept);
    }
  }
}

TEST(Compare, CountsErrorsAgainstTheTruth) {
  const tools::Comparison comparison = alongTheTour({});
  const std::uint64_t visible = comparison.scores()[static_cast<std::size_t>(cull::Algorithm::Exact)].kept;
  for (const tools::Score& score : comparison.scores()) {
    SCOPED_TRACE(name(score.algorithm));
    const cull::inspect::Accuracy accuracy = cull::inspect::infoOf(score.algorithm).accuracy;
    EXPECT_EQ(score.kept - score.false_positives + score.missed, visible);
    EXPECT_TRUE(score.missed == 0 || accuracy == cull::inspect::Accuracy::Unsafe);
    EXPECT_TRUE(score.false_positives == 0 || accuracy == cull::inspect::Accuracy::KeepsExtra ||
                accuracy == cull::inspect::Accuracy::Loose);
  }
  EXPECT_GT(comparison.scores()[static_cast<std::size_t>(cull::Algorithm::Sphere)].false_positives, 0U);
  const auto& axes = comparison.scores()[static_cast<std::size_t>(cull::Algorithm::Sat)].work.axis_tests;
  EXPECT_EQ(std::ranges::count_if(axes, [](std::uint64_t tests) { return tests > 0; }), 26);
}

TEST(Compare, SetsLikeAgainstLike) {
  const tools::Comparison both = alongTheTour({});
  const tools::Comparison scalar = alongTheTour({.simd = false});
  for (std::size_t i = 0; i < both.scores().size(); ++i) {
    const tools::Score& score = both.scores()[i];
    SCOPED_TRACE(name(score.algorithm));
    EXPECT_EQ(score.simd, cull::inspect::hasKernel(score.algorithm));
    EXPECT_GT(score.scalar_microseconds, 0);
    // A kernel is timed apart, and all else once.
    EXPECT_EQ(score.microseconds != score.scalar_microseconds, score.simd);
    EXPECT_EQ(score.scalar_plane_tests, scalar.scores()[i].counters.planeTests());
    EXPECT_EQ(score.work.operations.total(), scalar.scores()[i].work.operations.total());
    EXPECT_EQ(scalar.scores()[i].microseconds, scalar.scores()[i].scalar_microseconds);
  }
}

TEST(Compare, TwoExactMethodsOverruleTheThird) {
  for (const cull::Algorithm algorithm : tools::kJury)
    EXPECT_EQ(cull::inspect::infoOf(algorithm).accuracy, cull::inspect::Accuracy::Exact);
  // Bit k of a box's number is the vote of method k.
  std::array<world::IdSet, 3> votes;
  votes[0].assign(8, std::array<std::uint32_t, 4>{1, 3, 5, 7});
  votes[1].assign(8, std::array<std::uint32_t, 4>{2, 3, 6, 7});
  votes[2].assign(8, std::array<std::uint32_t, 4>{4, 5, 6, 7});
  world::IdSet truth;
  truth.assign(8, std::array<std::uint32_t, 4>{3, 5, 6, 7});
  EXPECT_TRUE(world::IdSet::majority(votes[0], votes[1], votes[2]) == truth);
  EXPECT_EQ(truth.count(), 4U);
}

TEST(Setup, AnOptionIsSaidNotToApplyJustWhenItChangesNoCount) {
  const cull::Frustum frustum = frames::cityView(0.6);
  const auto workOf = [&](const world::Setup& setup) {
    world::Culler culler;
    for (int frame = 0; frame < 2; ++frame) culler.run(frames::smallCity(), frustum, setup);
    return std::pair(culler.counters().planeTests(), culler.work().operations.total());
  };
  using world::Option;
  using world::Setup;
  for (const cull::Algorithm algorithm :
       {cull::Algorithm::None, cull::Algorithm::Sat, cull::Algorithm::Corners, cull::Algorithm::Exact}) {
    for (const bool tree : {false, true}) {
      for (const auto& [option, member] :
           {std::pair(Option::Simd, &Setup::simd), std::pair(Option::Masking, &Setup::masking),
            std::pair(Option::Coherency, &Setup::coherency), std::pair(Option::Octant, &Setup::octant)}) {
        const Setup setup{.algorithm = algorithm, .tree = tree};
        Setup flipped = setup;
        flipped.*member = !(setup.*member);
        EXPECT_EQ(whyNot(option, setup, frames::smallCity().scene(), frustum).empty(),
                  workOf(setup) != workOf(flipped))
            << name(algorithm) << ", tree " << tree << ", option " << static_cast<int>(option);
      }
    }
  }
}

}  // namespace
