// Options change the cost and never a verdict, and the counters say what the cost was.
#include <stdexcept>

#include "queries.hpp"

namespace proof {
namespace {

using cull::Algorithm;
using support::Random;

// A camera that glides, and now and then jumps to another place and lens.
std::vector<cull::Frustum> flight(int frames, Random& random) {
  std::vector<cull::Frustum> frusta;
  cull::Camera camera;
  for (int frame = 0; frame < frames; ++frame) {
    if (frame % 3 == 0) {
      camera = roamingCamera(100, random);
      if (frame % 12 == 3) camera.z_far = HUGE_VAL;
      if (frame % 12 == 6) camera.ortho_height = 80;
      if (frame % 12 == 9) camera.shift = {0.7, -0.2};
    }
    camera.eye += random.inCube(2);
    camera.target += random.inCube(2);
    frusta.push_back(cull::Frustum::fromCamera(camera));
  }
  return frusta;
}

// Bits 0 to 3 of `mix` switch SIMD, masking, octant and coherency. The planes come in a random order.
cull::Options mixOf(Algorithm algorithm, int mix, cull::Coherency& coherency, Random& random) {
  cull::Options options{.algorithm = algorithm,
                        .simd = (mix & 1) != 0,
                        .masking = (mix & 2) != 0,
                        .octant = (mix & 4) != 0,
                        .coherency = (mix & 8) != 0 ? &coherency : nullptr};
  for (int i = cull::kPlaneCount - 1; i > 0; --i) {
    std::swap(options.plane_order[i], options.plane_order[random.integer(0, i)]);
  }
  return options;
}

void expectBalanced(const cull::Counters& counters, std::size_t boxes, std::size_t kept) {
  EXPECT_EQ(counters.kept, kept);
  EXPECT_EQ(counters.kept + counters.culled, boxes);
  std::uint64_t with_node = 0;
  std::uint64_t rejections = 0;
  for (int i = 0; i < cull::kPlaneCount; ++i) {
    with_node += counters.culled_with_node[i];
    rejections += counters.box_planes[i].rejections;
    for (const cull::PlaneCounters& plane : {counters.box_planes[i], counters.node_planes[i]}) {
      EXPECT_LE(plane.rejections + plane.straddles, plane.tests);
      EXPECT_LE(plane.coherency_hits, plane.rejections);
    }
  }
  EXPECT_EQ(counters.culled, with_node + rejections + counters.culled_by_refinement + counters.empty);
  EXPECT_EQ(counters.boxes_tested + counters.kept_with_node + with_node, boxes);
}

template <class B>
class OptionMixes : public testing::Test {};
TYPED_TEST_SUITE(OptionMixes, BoxTypes);

TYPED_TEST(OptionMixes, NeverChangeAVerdictAlongAFlight) {
  Random random(4);
  const std::vector boxes = scatter<TypeParam>(330, 100, random);
  const std::vector frusta = flight(12, random);
  const cull::List list(boxes);
  const cull::Tree tree(boxes);
  for (const Algorithm algorithm : kAlgorithms) {
    std::vector<Verdicts> expected;
    expected.reserve(frusta.size());
    for (const cull::Frustum& frustum : frusta) expected.push_back(verdictsOf(boxes, frustum, algorithm));
    for (int mix = 0; mix < 32; ++mix) {
      const bool in_tree = mix >= 16;
      cull::Coherency coherency;
      const cull::Options options = mixOf(algorithm, mix, coherency, random);
      for (std::size_t frame = 0; frame < frusta.size(); ++frame) {
        Verdicts got =
            verdictsOf(in_tree ? static_cast<const cull::BoxSet&>(tree) : list, frusta[frame], options);
        if (nodesMayTighten(algorithm) && in_tree) {
          // It may also give the exact verdict.
          const Verdicts exact = verdictsOf(list, frusta[frame]);
          for (std::size_t id = 0; id < got.size(); ++id) {
            if (got[id] == exact[id]) got[id] = expected[frame][id];
          }
        }
        ASSERT_EQ(got, expected[frame]) << cull::name(algorithm) << ", mix " << mix << ", frame " << frame;
      }
    }
  }
}

TYPED_TEST(OptionMixes, HaveCountersThatAddUp) {
  Random random(5);
  const std::vector boxes = scatter<TypeParam>(1500, 100, random);
  const cull::List list(boxes);
  const cull::Tree tree(boxes);
  const std::vector frusta = flight(12, random);
  for (const Algorithm algorithm : kAlgorithms) {
    for (int mix = 0; mix < 32; ++mix) {
      SCOPED_TRACE(testing::Message() << cull::name(algorithm) << ", mix " << mix);
      const cull::BoxSet& set = mix >= 16 ? static_cast<const cull::BoxSet&>(tree) : list;
      cull::Coherency coherency;
      cull::Counters counters;
      cull::Options options = mixOf(algorithm, mix, coherency, random);
      const cull::Frustum& frustum = frusta[random.below(frusta.size())];
      const Ids kept = keptIds(set, frustum, options);
      options.counters = &counters;
      ASSERT_EQ(keptIds(set, frustum, options), kept);
      expectBalanced(counters, boxes.size(), kept.size());
      ASSERT_EQ(keptIds(verdictsOf(set, frustum, options)), kept);
      expectBalanced(counters, 2 * boxes.size(), 2 * kept.size());
      if (this->HasFailure()) return;
    }
  }
}

TEST(Options, EachLowersTheCountOfPlaneTests) {
  Random random(6);
  std::vector<cull::Aabb> boxes(20'000);
  for (cull::Aabb& box : boxes) {
    const glm::vec3 corner = random.inCube(100);
    box = {corner, corner + 1.0F};
  }
  const cull::Tree tree(boxes);
  const auto tests = [&](cull::Options options) {
    cull::Counters counters;
    options.counters = &counters;
    options.simd = false;
    for (int frame = 0; frame < 10; ++frame) {
      keptIds(tree, cull::Frustum::fromCamera({.eye = {frame * 0.2, 0, 80}, .z_far = 150}), options);
    }
    return counters.planeTests();
  };
  cull::Coherency coherency;
  const std::uint64_t plain = tests({.masking = false});
  EXPECT_LT(plain, boxes.size() * 10 * 3);
  EXPECT_LT(tests({.masking = true}), plain);
  EXPECT_LT(tests({.masking = false, .octant = true}), plain);
  EXPECT_LT(tests({.masking = false, .coherency = &coherency}), plain);
}

TEST(Options, OctantDoesNotCallARodAcrossTheOppositeSideInside) {
  const auto frustum =
      cull::Frustum::fromCamera({.target = {0, 0, 1}, .fov_y = 90, .z_near = 1, .z_far = 100});
  const std::vector<cull::DBox> rod = {{{0.1, 0.1, 10}, {glm::dvec3(7.07, 0, 7.07), {0, 0, 0}, {0, 0, 0}}}};
  for (const Algorithm algorithm : kAlgorithms) {
    EXPECT_EQ(verdictsOf(cull::List(rod), frustum, {.algorithm = algorithm, .octant = true})[0],
              cull::Verdict::Intersecting)
        << cull::name(algorithm);
  }
}

TEST(Options, ACoherencyMayMoveToAnotherSet) {
  Random random(7);
  const auto frustum = cull::Frustum::fromCamera(roamingCamera(100, random));
  cull::Coherency coherency;
  for (const std::size_t count : {10, 3000, 0, 500}) {
    const cull::Tree tree(scatter<cull::Aabb>(count, 100, random));
    EXPECT_EQ(keptIds(tree, frustum, {.coherency = &coherency}), keptIds(tree, frustum));
  }
}

TEST(Options, RefuseAPlaneOrderThatIsNoPermutation) {
  const cull::List list(std::vector<cull::Aabb>(1));
  for (const cull::Plane first : {cull::Plane::Far, static_cast<cull::Plane>(200)}) {
    cull::Options options;
    options.plane_order[0] = first;
    EXPECT_THROW(keptIds(list, cull::Frustum::fromCamera({}), options), std::invalid_argument);
  }
}

// The property tests hold each algorithm to what its row claims, so the released claims must not slip.
TEST(Options, TheTableClaimsWhatThePromiseDoes) {
  using cull::inspect::Accuracy;
  for (const Algorithm algorithm : {Algorithm::Exact, Algorithm::Hoff, Algorithm::Sat})
    EXPECT_EQ(cull::inspect::infoOf(algorithm).accuracy, Accuracy::Exact);
  for (const cull::inspect::AlgorithmInfo& info : cull::inspect::kAlgorithms) {
    EXPECT_EQ(info.accuracy == Accuracy::Unsafe, info.algorithm == Algorithm::Hoff1996) << info.name;
    const bool released_tight = info.algorithm > Algorithm::Sphere && info.algorithm <= Algorithm::Exact;
    EXPECT_FALSE(released_tight && info.accuracy == Accuracy::Loose) << info.name;
  }
}

TEST(Options, AlgorithmNamesReadBack) {
  for (const Algorithm algorithm : kAlgorithms)
    EXPECT_EQ(cull::algorithmNamed(cull::name(algorithm)), algorithm);
  EXPECT_EQ(cull::name(Algorithm::Hoff1996), "hoff-1996");
  EXPECT_EQ(cull::algorithmNamed("fastest"), std::nullopt);
}

}  // namespace
}  // namespace proof
