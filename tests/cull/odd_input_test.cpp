// NaN, infinite, empty and enormous boxes, and degenerate cameras.
#include <glm/ext/matrix_clip_space.hpp>
#include <limits>

#include "queries.hpp"

namespace proof {
namespace {

using cull::Algorithm;
using cull::Verdict;
using support::Random;

constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
constexpr double kInf = std::numeric_limits<double>::infinity();

template <class B>
auto& numberOf(B& box, std::size_t index) {
  const int k = static_cast<int>(index % 3);
  if constexpr (kAligned<B>) {
    return index / 3 % 2 == 0 ? box.min[k] : box.max[k];
  } else {
    return index / 3 % 4 == 0 ? box.center[k] : box.half_axes[index / 3 % 4 - 1][k];
  }
}

// Calls `body` with a List and a Tree of the boxes, under each algorithm and each kernel.
template <class Body>
void forEachPath(cull::BoxSpan boxes, Body body) {
  const cull::List list(boxes);
  const cull::Tree tree(boxes);
  const auto both = [&](const cull::Options& options) {
    SCOPED_TRACE(cull::name(options.algorithm));
    body(list, options);
    SCOPED_TRACE("tree");
    body(tree, options);
  };
  for (const Algorithm algorithm : kAlgorithms) {
    if (algorithm != Algorithm::None) both({.algorithm = algorithm, .simd = false});
  }
  forEachTarget([&] {
    both({.algorithm = Algorithm::Exact});
    both({.algorithm = Algorithm::CenterExtent});
  });
}

template <class B>
class OddBoxes : public testing::Test {};
TYPED_TEST_SUITE(OddBoxes, BoxTypes);

TYPED_TEST(OddBoxes, NanIsKeptEmptyIsCulledAndNeighboursAreUndisturbed) {
  Random random(8);
  for (const double share : {0.005, 0.3, 1.0}) {
    std::vector boxes = scatter<TypeParam>(1200, 100, random);
    std::size_t invalid = 0;
    std::size_t empty = 0;
    const auto frustum = cull::Frustum::fromCamera(roamingCamera(100, random));
    for (TypeParam& box : boxes) {
      if (!random.chance(share)) continue;
      const std::size_t index = random.below(12);
      const bool emptied = kAligned<TypeParam> && random.chance(0.5);
      if (emptied) {
        numberOf(box, index % 3) = numberOf(box, index % 3 + 3) + (random.chance(0.5) ? 0.001F : HUGE_VALF);
      } else {
        numberOf(box, index) = NAN;
      }
      ++(emptied ? empty : invalid);
      for (const Algorithm algorithm : {Algorithm::Sphere, Algorithm::Hoff1996, Algorithm::Exact}) {
        ASSERT_EQ(cull::classify(frustum, box, algorithm),
                  emptied ? Verdict::Outside : Verdict::Intersecting);
      }
    }
    forEachPath(boxes, [&](const cull::BoxSet& set, cull::Options options) {
      if (!nodesMayTighten(options.algorithm)) {
        const Verdicts expected = verdictsOf(boxes, frustum, options.algorithm);
        EXPECT_EQ(verdictsOf(set, frustum, options), expected);
        EXPECT_EQ(keptIds(set, frustum, options), keptIds(expected));
      }
      cull::Counters counters;
      options.counters = &counters;
      const std::size_t kept = keptIds(set, frustum, options).size();
      EXPECT_EQ(counters.invalid, invalid);
      EXPECT_EQ(counters.empty, empty);
      EXPECT_EQ(counters.kept, kept);
      EXPECT_EQ(counters.kept + counters.culled, boxes.size());
    });
  }
}

// Stretching a box that touches the frustum, up to infinity, cannot make it miss.
TYPED_TEST(OddBoxes, EnormousAndInfiniteOnesAreNotLost) {
  using Number = std::remove_reference_t<decltype(numberOf(std::declval<TypeParam&>(), 0))>;
  using Limits = std::numeric_limits<Number>;
  Random random(9);
  const View view = viewOf("roaming", roamingCamera(100, random));
  std::vector boxes = scatter<TypeParam>(900, 100, random);
  Ids touching;
  for (std::uint32_t id = 0; id < boxes.size(); ++id) {
    if (id % 3 != 0) continue;
    const std::array<Number, 4> lengths = {Limits::infinity(), Limits::max(), std::sqrt(Limits::max()),
                                           Number(1e25)};
    const std::size_t index = kAligned<TypeParam> ? random.below(6) : 3 + random.below(9);
    if constexpr (!kAligned<TypeParam>) boxes[id].half_axes[index / 3 - 1] = {0, 0, 0};
    if (view.oracle.judge(boxes[id]).touches) touching.push_back(id);
    numberOf(boxes[id], index) = lengths[random.below(lengths.size())] * (index < 3 ? -1 : 1);
  }
  ASSERT_GT(touching.size(), 3U);
  forEachPath(boxes, [&](const cull::BoxSet& set, const cull::Options& options) {
    if (options.algorithm == Algorithm::Hoff1996) return;
    const Ids kept = keptIds(set, view.frustum, options);
    EXPECT_TRUE(std::ranges::includes(kept, touching));
    if (nodesMayTighten(options.algorithm)) return;
    for (std::uint32_t id = 1; id < boxes.size(); id += 3) {
      ASSERT_EQ(std::ranges::binary_search(kept, id),
                cull::classify(view.frustum, boxes[id], options.algorithm) != Verdict::Outside);
    }
  });
}

TYPED_TEST(OddBoxes, ThePromiseHoldsInTinyAndVastWorlds) {
  Random random(10);
  for (const double range : {1e-30, 1e-12, 1e12, 1e28}) {
    const View view = viewOf("scaled world", roamingCamera(range, random));
    const std::vector boxes = crowd<TypeParam>(view, 100, random);
    std::vector<Truth> truths;
    truths.reserve(boxes.size());
    for (const TypeParam& box : boxes) truths.push_back(view.oracle.judge(box));
    forEachPath(boxes, [&](const cull::BoxSet& set, const cull::Options& options) {
      const Verdicts verdicts = verdictsOf(set, view.frustum, options);
      const Ids kept = keptIds(set, view.frustum, options);
      for (std::uint32_t id = 0; id < boxes.size(); ++id) {
        ASSERT_STREQ(faultOf(options.algorithm, verdicts[id], truths[id]), nullptr)
            << range << describe(boxes[id]);
        if (options.algorithm != Algorithm::Exact) continue;
        ASSERT_TRUE(std::ranges::binary_search(kept, id) ? truths[id].close : !truths[id].touches) << range;
      }
    });
  }
}

TEST(InfiniteBoxes, AreCulledWhenAPlaneRejectsThem) {
  const auto frustum = cull::Frustum::fromCamera({.z_far = 100});
  const std::vector<cull::DAabb> boxes = {{{-kInf, -kInf, 1}, {kInf, kInf, kInf}},
                                          {{-kInf, -kInf, -kInf}, {kInf, kInf, kInf}},
                                          {{-kInf, -1, -kInf}, {kInf, -1, kInf}}};
  forEachPath(boxes, [&](const cull::BoxSet& set, const cull::Options& options) {
    EXPECT_EQ(keptIds(set, frustum, options), (Ids{1, 2}));
  });
}

// Beams, walls and skies. Under an open frustum the float filter may keep more of them than the doubles do.
TEST(InfiniteBoxes, AreKeptIfTheyTouchAndAlikeOnEveryPath) {
  constexpr double kBeyondAnyFarPlane = 1e18;
  Random random(12);
  std::array<int, 2> seen{};
  for (const std::string& kind : lensKinds()) {
    const std::vector<View> views = makeViews(kind, random);
    const View& view = views[random.below(views.size())];
    std::vector boxes = crowd<cull::DAabb>(view, 60, random);
    Ids touching;
    for (std::uint32_t id = 0; id < boxes.size(); ++id) {
      cull::DAabb finite = boxes[id];
      for (std::size_t sides = 1 + random.below(3); sides > 0; --sides) {
        const std::size_t index = random.below(6);
        numberOf(finite, index) = index < 3 ? -kBeyondAnyFarPlane : kBeyondAnyFarPlane;
        numberOf(boxes[id], index) = index < 3 ? -kInf : kInf;
      }
      const bool touches = view.oracle.judge(finite).touches;
      if (touches) touching.push_back(id);
      ++seen[touches ? 1 : 0];
    }
    forEachPath(boxes, [&](const cull::BoxSet& set, const cull::Options& options) {
      if (options.algorithm != Algorithm::Exact) return;
      const Ids kept = keptIds(set, view.frustum, options);
      EXPECT_TRUE(std::ranges::includes(kept, touching)) << view.name;
      if (!cull::inspect::shapeOf(view.frustum).bounded) return;
      EXPECT_EQ(kept, keptIds(verdictsOf(set, view.frustum, {.simd = false}))) << view.name;
    });
  }
  EXPECT_GT(std::ranges::min(seen), 50);
}

TEST(DegenerateCameras, SayWhyAndCullNothing) {
  std::vector<cull::Frustum> frusta;
  for (const cull::Camera& camera : std::vector<cull::Camera>{{.target = {0, 0, 0}},
                                                              {.up = {0, 0, 1}},
                                                              {.up = {0, 0, 0}},
                                                              {.eye = {kNan, 0, 0}},
                                                              {.target = {kInf, 0, 0}},
                                                              {.fov_y = 0},
                                                              {.fov_y = 180},
                                                              {.fov_y = kNan},
                                                              {.aspect = 0},
                                                              {.aspect = kInf},
                                                              {.z_near = 0},
                                                              {.z_near = 5, .z_far = 5},
                                                              {.z_far = kNan},
                                                              {.ortho_height = -1},
                                                              {.shift = {kNan, 0}}}) {
    frusta.push_back(cull::Frustum::fromCamera(camera));
  }
  glm::dmat4 flattened = glm::perspective(1.0, 1.0, 1.0, 10.0);
  flattened[0][0] = 0;
  for (const glm::dmat4& matrix : {glm::dmat4(0), glm::dmat4(kNan), glm::dmat4(kInf), flattened}) {
    frusta.push_back(cull::Frustum::fromMatrix(matrix, cull::Depth::OpenGL));
  }
  Random random(11);
  const std::vector boxes = scatter<cull::Box>(300, 100, random);
  for (const cull::Frustum& frustum : frusta) {
    EXPECT_FALSE(frustum.valid());
    EXPECT_NE(frustum.problem().find(';'), std::string_view::npos) << "no remedy in: " << frustum.problem();
  }
  forEachPath(boxes, [&](const cull::BoxSet& set, const cull::Options& options) {
    for (const cull::Frustum& frustum : frusta) {
      EXPECT_EQ(keptIds(set, frustum, options).size(), boxes.size()) << frustum.problem();
    }
  });
}

TEST(InfiniteFarPlane, IsAbsentAndNotNan) {
  for (const cull::Frustum& frustum :
       {cull::Frustum::fromCamera({}),
        cull::Frustum::fromMatrix(glm::infinitePerspective(1.0, 1.0, 0.1), cull::Depth::OpenGL)}) {
    EXPECT_FALSE(frustum.has(cull::Plane::Far));
    EXPECT_EQ(frustum.plane(cull::Plane::Far), glm::dvec4(0, 0, 0, 1));
    EXPECT_EQ(cull::classify(frustum, cull::DAabb{{-1, -1, -1e12}, {1, 1, -1e11}}), Verdict::Inside);
  }
}

}  // namespace
}  // namespace proof
