// The promise, against the oracle: every algorithm, frustum kind, box kind, structure and instruction set.
#include <numeric>

#include "queries.hpp"

namespace proof {
namespace {

using cull::Algorithm;
using cull::Verdict;
using support::Random;

// Boxes before one view, with the truth about each.
class Trial {
 public:
  template <class B>
  Trial(const View& view, const std::vector<B>& boxes)
      : view_(view), boxes_(boxes.begin(), boxes.end()), list_(boxes), tree_(boxes) {
    for (const AnyBox& box : boxes_) truths_.push_back(view.oracle.judge(box));
  }

  void checkAlgorithms() const {
    for (const Algorithm algorithm : kAlgorithms) {
      Verdicts verdicts;
      for (const AnyBox& any : boxes_) {
        verdicts.push_back(
            std::visit([&](const auto& box) { return cull::classify(view_.frustum, box, algorithm); }, any));
      }
      check(verdicts, algorithm, "one box");
      checkSets({.algorithm = algorithm, .simd = false});
      cull::Coherency coherency;
      checkSets({.algorithm = algorithm, .octant = true, .coherency = &coherency});
    }
  }

  void checkKernels() const {
    forEachTarget([&] {
      checkSets({.algorithm = Algorithm::Exact});
      checkSets({.algorithm = Algorithm::Exact, .masking = false});
      checkSets({.algorithm = Algorithm::CenterExtent});
      cull::Counters counters;
      checkSets({.algorithm = Algorithm::Exact, .counters = &counters});
    });
  }

 private:
  void checkSets(const cull::Options& options) const {
    SCOPED_TRACE(testing::Message() << "simd " << options.simd << ", octant " << options.octant);
    check(verdictsOf(list_, view_.frustum, options), options.algorithm, "List::classify");
    check(verdictsOf(tree_, view_.frustum, options), options.algorithm, "Tree::classify");
    check(keptIds(list_, view_.frustum, options), options.algorithm, "List::cull");
    check(keptIds(tree_, view_.frustum, options), options.algorithm, "Tree::cull");
  }

  void check(const Ids& ids, Algorithm algorithm, const char* path) const {
    ASSERT_EQ(std::ranges::adjacent_find(ids), ids.end()) << path << " repeats an id";
    Verdicts verdicts(boxes_.size(), Verdict::Outside);
    for (const std::uint32_t id : ids) {
      // An id only says "kept": credit it with the better of the two verdicts.
      const bool inside = truths_.at(id).least_n > 0 && algorithm != Algorithm::None;
      verdicts[id] = inside ? Verdict::Inside : Verdict::Intersecting;
    }
    check(verdicts, algorithm, path);
  }

  void check(const Verdicts& verdicts, Algorithm algorithm, const char* path) const {
    for (std::size_t id = 0; id < boxes_.size(); ++id) {
      const Truth& truth = truths_[id];
      if (const char* fault = faultOf(algorithm, verdicts[id], truth)) {
        FAIL() << cull::name(algorithm) << ", " << path << ": " << fault << "\n"
               << view_.name << "; " << describe(boxes_[id]) << "\np " << truth.least_p << ", n "
               << truth.least_n << ", tolerance " << truth.tolerance;
      }
    }
  }

  const View& view_;
  std::vector<AnyBox> boxes_;
  std::vector<Truth> truths_;
  cull::List list_;
  cull::Tree tree_;
};

class Promise : public testing::TestWithParam<std::string> {
 protected:
  Random random{std::accumulate(GetParam().begin(), GetParam().end(), std::uint64_t{0})};
};

TEST_P(Promise, HoldsForBoxesThatCrowdTheBoundary) {
  constexpr std::size_t kBoxes = 75;
  for (const View& view : makeViews(GetParam(), random)) {
    ASSERT_TRUE(view.frustum.valid()) << view.name << ": " << view.frustum.problem();
    for (const Trial& trial : {Trial(view, crowd<cull::Aabb>(view, kBoxes, random)),
                               Trial(view, crowd<cull::DAabb>(view, kBoxes, random)),
                               Trial(view, crowd<cull::Box>(view, kBoxes, random)),
                               Trial(view, crowd<cull::DBox>(view, kBoxes, random))}) {
      trial.checkAlgorithms();
      trial.checkKernels();
    }
  }
}

// Copies of one box make a node whose bounds are that box, so the node's test is as hard as the box's.
TEST_P(Promise, HoldsForNodesThatCrowdTheBoundary) {
  constexpr std::size_t kCopies = 40;
  const auto check = [&]<class B>(const View& view, const std::vector<B>& originals) {
    std::vector<B> boxes;
    std::vector<Truth> truths;
    for (const B& box : originals) {
      boxes.insert(boxes.end(), kCopies, box);
      truths.push_back(view.oracle.judge(box));
    }
    const cull::Tree tree(boxes);
    forEachTarget([&] {
      const Verdicts verdicts = verdictsOf(tree, view.frustum);
      const Ids kept = keptIds(tree, view.frustum);
      for (std::uint32_t id = 0; id < boxes.size(); ++id) {
        const Truth& truth = truths[id / kCopies];
        ASSERT_STREQ(faultOf(Algorithm::Exact, verdicts[id], truth), nullptr)
            << view.name << describe(boxes[id]);
        ASSERT_TRUE(std::ranges::binary_search(kept, id) ? truth.close : !truth.touches)
            << view.name << describe(boxes[id]);
      }
    });
  };
  for (const View& view : makeViews(GetParam(), random)) {
    check(view, crowd<cull::Aabb>(view, 8, random));
    check(view, crowd<cull::DAabb>(view, 8, random));
    check(view, crowd<cull::Box>(view, 8, random));
    check(view, crowd<cull::DBox>(view, 8, random));
  }
}

// A far box gives the nodes above it a margin that dwarfs its neighbours', who must not inherit it.
TEST_P(Promise, HoldsBesideFarOutliers) {
  const auto check = [&]<class B>(const View& view, std::vector<B> boxes) {
    boxes.resize(70, boxes[0]);
    const glm::dvec3 inward =
        glm::normalize(glm::dvec3(view.frustum.plane(cull::Plane::Near)) + random.inCube(0.01));
    for (const glm::dvec3& direction : {inward, random.direction()})
      boxes.push_back(convert<B>({view.frustum.origin() + direction * random.logUniform(1e9, 1e29), {}}));
    const Trial trial(view, boxes);
    trial.checkAlgorithms();
    trial.checkKernels();
  };
  for (const View& view : makeViews(GetParam(), random)) {
    check(view, crowd<cull::Aabb>(view, 1, random));
    check(view, crowd<cull::DBox>(view, 3, random));
  }
}

TEST_P(Promise, IsTestedOnHardCases) {
  int grazing = 0;
  int just_beyond = 0;
  int past_the_planes = 0;
  for (const View& view : makeViews(GetParam(), random)) {
    for (const cull::DBox& box : crowd<cull::DBox>(view, 100, random)) {
      const Truth truth = view.oracle.judge(box);
      const double sliver = view.lattice ? 1e-40 : truth.tolerance / 1000;
      grazing += truth.touches && !view.oracle.penetrates(box, sliver);
      just_beyond += !truth.close && view.oracle.penetrates(box, -2 * truth.tolerance);
      past_the_planes += !truth.close && truth.least_p > 0;
    }
  }
  // A lattice is there for exact touching, and spends most of its boxes on that.
  const bool lattice = GetParam() == "lattice";
  EXPECT_GE(grazing, 40);
  EXPECT_GE(just_beyond, lattice ? 10 : 80);
  EXPECT_GE(past_the_planes, lattice ? 5 : 15);
}

INSTANTIATE_TEST_SUITE_P(Lens, Promise, testing::ValuesIn(lensKinds()),
                         [](const auto& kind) { return kind.param; });

template <class B>
class Counts : public testing::Test {};
TYPED_TEST_SUITE(Counts, BoxTypes);

TYPED_TEST(Counts, EitherSideOfEachLaneAndNodeWidth) {
  Random random(1);
  const View some = viewOf("some", roamingCamera(100, random));
  const View all = viewOf("all", {.eye = {0, 0, 5000}, .target = {0, 0, 0}});
  for (const std::size_t count : {0, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 255, 256, 257}) {
    SCOPED_TRACE(count);
    const Trial trial(some, crowd<TypeParam>(some, count, random));
    trial.checkKernels();
    if (count < 20) trial.checkAlgorithms();
    Trial(all, scatter<TypeParam>(count, 100, random)).checkKernels();
  }
}

TYPED_TEST(Counts, DeepTreesAnswerLikeSingleBoxes) {
  Random random(2);
  for (const std::size_t count : {4095, 4096, 4097, 70'001}) {
    const std::vector boxes = scatter<TypeParam>(count, 100, random);
    const cull::List list(boxes);
    const cull::Tree tree(boxes);
    for (const cull::Camera& camera : {roamingCamera(100, random), cull::Camera{.eye = {0, 0, 5000}}}) {
      const auto frustum = cull::Frustum::fromCamera(camera);
      const Verdicts expected = verdictsOf(boxes, frustum);
      forEachTarget([&] {
        EXPECT_EQ(keptIds(list, frustum), keptIds(expected)) << count;
        EXPECT_EQ(keptIds(tree, frustum), keptIds(expected)) << count;
      });
    }
  }
}

const View& pyramid() {
  // |x| <= -z and |y| <= -z, from 4 to 8.
  static const View view =
      viewOf("pyramid", {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -3, -1, 0, 0, -16, 0}, cull::Depth::OpenGL);
  return view;
}

TEST(Outliers, DoNotMakeTheirNeighboursInside) {
  const View view = viewOf("ahead", {.target = {0, 0, 1}, .z_near = 10});
  for (const float distance : {1e12F, 1e20F, 1e29F}) {
    std::vector<cull::Aabb> boxes(272, {{0, 0, 9.999F}, {0, 0, 9.999F}});
    boxes.push_back({{0, 0, distance}, {0, 0, distance}});
    Trial(view, boxes).checkAlgorithms();
  }
}

TEST(BoxesRoundTheEye, KeepThePromise) {
  Random random(18);
  for (const View& view : makeViews("ordinary", random)) {
    const double near_distance =
        glm::abs(glm::dot(view.frustum.plane(cull::Plane::Near), {view.frustum.origin(), 1}));
    const auto around = [&]<class B>(std::vector<B> boxes) {
      for (B& box : boxes) {
        const double size = near_distance * random.logUniform(0.3, 30);
        const glm::dmat3 axes = random.rotation() * size;
        box = convert<B>(
            {view.frustum.origin() + random.inCube(1.5 * size), {axes[0], axes[1] + axes[0], axes[2] * 0.3}});
      }
      Trial(view, boxes).checkKernels();
    };
    around(std::vector<cull::DAabb>(100));
    around(std::vector<cull::DBox>(100));
  }
}

TEST(Oracle, KnowsCasesWorkedByHand) {
  const auto judge = [](const cull::DAabb& box) { return pyramid().oracle.judge(box); };
  EXPECT_DOUBLE_EQ(judge({{-1, -1, -7}, {1, 1, -6}}).least_n, 1);
  EXPECT_TRUE(judge({{8, 8, -9}, {9, 9, -8}}).touches);
  EXPECT_TRUE(judge({{-99, -99, -99}, {99, 99, 99}}).touches);

  const Truth hair = judge({{std::nextafter(8.0, 9.0), -1, -20}, {9, 1, -5}});
  EXPECT_FALSE(hair.touches);
  EXPECT_TRUE(hair.close);
  const Truth past_edge = judge({{8.001, -1, -20}, {9, 1, -5}});
  EXPECT_GT(past_edge.least_p, 1);
  EXPECT_FALSE(past_edge.close);
}

TEST(Oracle, FindsFaultWithWrongVerdicts) {
  const Truth touching = pyramid().oracle.judge(cull::DAabb{{8, 8, -9}, {9, 9, -8}});
  const Truth past_edge = pyramid().oracle.judge(cull::DAabb{{8.001, -1, -20}, {9, 1, -5}});
  EXPECT_NE(faultOf(Algorithm::Sphere, Verdict::Outside, touching), nullptr);
  EXPECT_NE(faultOf(Algorithm::Exact, Verdict::Inside, touching), nullptr);
  EXPECT_NE(faultOf(Algorithm::Exact, Verdict::Intersecting, past_edge), nullptr);
  EXPECT_EQ(faultOf(Algorithm::Corners, Verdict::Intersecting, past_edge), nullptr);
}

TEST(Hoff1996, AloneLosesABeamThroughTheView) {
  const cull::Aabb beam{{-20, -0.5, -6.5}, {20, 0.5, -5.5}};
  ASSERT_TRUE(pyramid().oracle.judge(beam).touches);
  for (const Algorithm algorithm : kAlgorithms) {
    EXPECT_EQ(cull::classify(pyramid().frustum, beam, algorithm),
              algorithm == Algorithm::Hoff1996 ? Verdict::Outside : Verdict::Intersecting)
        << cull::name(algorithm);
  }
}

TEST(TwoWay, LiesStrictlyBetweenSixPlanesAndExact) {
  Random random(3);
  const View view = viewOf("roaming", roamingCamera(100, random));
  const std::vector boxes = crowd<cull::DBox>(view, 2000, random);
  const auto kept = [&](Algorithm algorithm) {
    return keptIds(verdictsOf(boxes, view.frustum, algorithm)).size();
  };
  EXPECT_LT(kept(Algorithm::Exact), kept(Algorithm::TwoWay));
  EXPECT_LT(kept(Algorithm::TwoWay), kept(Algorithm::CenterExtent));
  EXPECT_LT(kept(Algorithm::CenterExtent), kept(Algorithm::Sphere));
}

}  // namespace
}  // namespace proof
