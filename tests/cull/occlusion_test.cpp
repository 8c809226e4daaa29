// The occlusion buffer's contract, on scenes whose answers are known, and its queries on sets.
#include <gmock/gmock.h>

#include <cmath>

#include "cull/inspect/occlusion.hpp"
#include "queries.hpp"

namespace proof {
namespace {

using cull::DAabb;
using cull::OcclusionBuffer;

constexpr std::uint32_t kSolidLayer = 4;
const cull::Camera kDownZ{.aspect = 1.5, .z_near = 1, .z_far = 1000};
const DAabb kWall = {{-4, -4, -11}, {4, 4, -10}};
const DAabb kBehindWall = {{-1, -1, -31}, {1, 1, -29}};

bool hiddenBy(const std::vector<DAabb>& solids, const DAabb& box, const cull::Camera& camera = kDownZ) {
  OcclusionBuffer buffer(128, 96);
  buffer.reset(cull::Frustum::fromCamera(camera));
  buffer.draw(solids);
  return buffer.hides(box);
}

TEST(Occlusion, TwoWallsHideWhatNeitherDoes) {
  const DAabb left = {{-4, -4, -11}, {0.5, 4, -10}};
  const DAabb right = {{-0.5, -4, -13}, {4, 4, -12}};
  const DAabb wide = {{-6, -1, -31}, {6, 1, -29}};
  EXPECT_FALSE(hiddenBy({left}, wide));
  EXPECT_FALSE(hiddenBy({right}, wide));
  EXPECT_TRUE(hiddenBy({left, right}, wide));
}

TEST(Occlusion, ADecalIsKeptAndAMillimetreBehindItIsNot) {
  EXPECT_FALSE(hiddenBy({kWall}, {{-1, -1, -10}, {1, 1, -10}}));
  EXPECT_TRUE(hiddenBy({kWall}, {{-1, -1, -10.001}, {1, 1, -10.001}}));
}

TEST(Occlusion, OnlyWhatIsBeyondTheNearPlaneHides) {
  EXPECT_FALSE(hiddenBy({{{-4, -4, -5}, {4, 4, 5}}}, kBehindWall));
  EXPECT_FALSE(hiddenBy({{{-4, -4, -5}, {4, 4, -0.5}}}, kBehindWall));
  // A wall that runs back past the eye, and a floor under it.
  EXPECT_TRUE(hiddenBy({{{0.45, -50, -100}, {1, 50, 100}}}, {{8, -1, -31}, {10, 1, -29}}));
  EXPECT_FALSE(hiddenBy({{{0.45, -50, -100}, {1, 50, 100}}}, {{18, -1, -31}, {20, 1, -29}}));
  EXPECT_TRUE(hiddenBy({{{-1e4, -2, -1e4}, {1e4, -2, 1e4}}}, {{-1, -9, -31}, {1, -7, -29}}));
}

TEST(Occlusion, AParallelViewAlongAnAxisSeesTheSidesEdgeOn) {
  cull::Camera camera = kDownZ;
  camera.ortho_height = 20;
  EXPECT_TRUE(hiddenBy({kWall}, {{-3.7, -3.7, -31}, {3.7, 3.7, -29}}, camera));
  EXPECT_FALSE(hiddenBy({kWall}, {{-3.7, -3.7, -31}, {4.001, 3.7, -29}}, camera));
}

TEST(Occlusion, OddBoxesHideNothingAndAreNotHidden) {
  const std::vector<DAabb> odd = {
      {{-4, -4, NAN}, {4, 4, -10}},       {{-HUGE_VAL, -4, -21}, {HUGE_VAL, 4, -20}},
      {{-1, -1, -HUGE_VAL}, {1, 1, -20}}, {{-1e300, -4, -21}, {1e300, 4, -20}},
      {{4, 4, -20}, {-4, -4, -21}},       {{-4, -4, -20}, {4, 4, -21}}};
  for (const DAabb& box : odd) {
    EXPECT_FALSE(hiddenBy({box}, kBehindWall));
    EXPECT_FALSE(hiddenBy({kWall}, box));
  }
  std::vector<DAabb> boxes = odd;
  boxes.push_back(kBehindWall);
  OcclusionBuffer buffer;
  const cull::Frustum frustum = cull::Frustum::fromCamera(kDownZ);
  for (const bool with_wall : {false, true}) {
    if (with_wall) boxes.push_back(kWall);
    const auto check = [&](const cull::BoxSet& set) {
      Ids expected = keptIds(set, frustum);
      if (with_wall) std::erase(expected, odd.size());
      Ids ids(set.size());
      ids.resize(cull::cullWithOcclusion(set, frustum, cull::kDefaultLayers, buffer, ids));
      EXPECT_THAT(ids, testing::UnorderedElementsAreArray(expected));
    };
    check(cull::Tree(boxes));
    check(cull::List(boxes));
  }
}

TEST(Occlusion, NothingIsHiddenWithoutASoundView) {
  EXPECT_FALSE(hiddenBy({kWall}, kBehindWall, {.z_near = -1}));
  OcclusionBuffer buffer;
  buffer.draw(std::vector{kWall});
  EXPECT_FALSE(buffer.hides(kBehindWall));

  // Given the wrong Depth, the far plane passes for the near one.
  const glm::dmat4 matrix = cull::inspect::localFrustum(cull::Frustum::fromCamera(kDownZ)).clip;
  for (const cull::Depth depth : {cull::Depth::Reversed, cull::Depth::ZeroToOne}) {
    buffer.reset(cull::Frustum::fromMatrix(matrix, depth));
    buffer.draw(std::vector{kWall, DAabb{{-50, -50, -61}, {50, 50, -60}}});
    EXPECT_EQ(buffer.hides(kBehindWall), depth == cull::Depth::Reversed);
  }
}

TEST(Occlusion, ASizeIsRoundedToWholeTiles) {
  const auto sizeOf = [](const OcclusionBuffer& buffer) {
    return std::pair(buffer.width(), buffer.height());
  };
  EXPECT_EQ(sizeOf(OcclusionBuffer()), std::pair(512, 288));
  EXPECT_EQ(sizeOf(OcclusionBuffer(100, 57)), std::pair(112, 60));
  EXPECT_EQ(sizeOf(OcclusionBuffer(-5, 1 << 30)), std::pair(16, 8192));
}

TEST(Occlusion, RemovingHiddenIdsKeepsTheOrder) {
  OcclusionBuffer buffer;
  buffer.reset(cull::Frustum::fromCamera(kDownZ));
  buffer.draw(std::vector{kWall});
  Ids ids = {2, 1, 7, 0, 1};
  ids.resize(buffer.removeHidden(std::vector<DAabb>{kWall, kBehindWall, {{0, 0, -5}, {1, 1, -4}}}, ids));
  EXPECT_EQ(ids, (Ids{2, 7, 0}));
}

TEST(Occlusion, LayersChooseTheSolidsAndEditsTakeEffect) {
  cull::Tree tree(std::vector{kWall, kBehindWall});
  OcclusionBuffer buffer;
  const auto kept = [&](std::uint32_t layers = ~0U) {
    Ids ids(tree.size());
    ids.resize(cull::cullWithOcclusion(tree, cull::Frustum::fromCamera(kDownZ), kSolidLayer, buffer, ids,
                                       {.layers = layers}));
    std::ranges::sort(ids);
    return ids;
  };
  EXPECT_EQ(kept(), (Ids{0, 1}));
  tree.setLayers(Ids{0}, kSolidLayer);
  EXPECT_EQ(kept(), Ids{0});
  EXPECT_EQ(kept(cull::kDefaultLayers), Ids{});
  tree.update(Ids{0}, std::vector<DAabb>{{{1, -4, -11}, {9, 4, -10}}});
  EXPECT_EQ(kept(), (Ids{0, 1}));
  Ids added(1);
  tree.add(std::vector{kWall}, added, kSolidLayer);
  EXPECT_EQ(kept(), (Ids{0, 2}));
  tree.remove(added);
  EXPECT_EQ(kept(), (Ids{0, 1}));
}

/// Houses on a plain, of which every second is solid.
template <class B>
struct Village {
  Village(const glm::dvec3& middle, support::Random& random) {
    for (std::uint32_t id = 0; id < 3000; ++id) {
      const glm::dvec3 half(random.uniform(1, 6), random.logUniform(1, 15), random.uniform(1, 6));
      const glm::dvec3 center(random.uniform(-300, 300), half.y, random.uniform(-300, 300));
      cull::DBox box = cull::inspect::alignedBox(middle + center, half);
      box.half_axes[0].z = random.uniform(-2, 2);
      boxes.push_back(convert<B>(box));
      if (id % 2 == 0) solid_ids.push_back(id);
      if (id % 2 == 0) solids.push_back(boxes.back());
    }
    camera = {.eye = middle + glm::dvec3(0, 6, 310), .target = middle, .aspect = 1.5, .z_far = 550};
  }

  std::vector<B> boxes;
  std::vector<B> solids;
  Ids solid_ids;
  cull::Camera camera;
};

template <class B>
class OcclusionOnSets : public testing::Test {};
TYPED_TEST_SUITE(OcclusionOnSets, BoxTypes);

template <class B>
constexpr bool kFarOut = std::is_same_v<B, DAabb> || std::is_same_v<B, cull::DBox>;

// The two ways round differently, so a box in a hundred may go either way.
void expectNearlyTheSame(const Ids& a, const Ids& b) {
  Ids apart;
  std::ranges::set_symmetric_difference(a, b, std::back_inserter(apart));
  EXPECT_LE(apart.size(), a.size() / 100);
}

TYPED_TEST(OcclusionOnSets, OneQueryDoesWhatDrawingAndTestingEachBoxDoes) {
  support::Random random(11);
  const Village<TypeParam> village(glm::dvec3(kFarOut<TypeParam> ? 3.7e6 : 0), random);
  const cull::Frustum frustum = cull::Frustum::fromCamera(village.camera);
  cull::Tree tree(village.boxes);
  cull::List list(village.boxes);
  OcclusionBuffer plain(160, 100);
  OcclusionBuffer buffer(160, 100);
  plain.reset(frustum, {.simd = false});
  plain.draw(village.solids);

  for (cull::BoxSet* set : std::initializer_list<cull::BoxSet*>{&tree, &list}) {
    set->setLayers(village.solid_ids, kSolidLayer);
    const auto check = [&](const cull::Options& options, bool simd) {
      Ids expected = keptIds(*set, frustum, options);
      const std::size_t in_frustum = expected.size();
      expected.resize(plain.removeHidden(village.boxes, expected));
      ASSERT_LT(expected.size(), in_frustum * 3 / 4);
      Ids ids(set->size());
      ids.resize(cull::cullWithOcclusion(*set, frustum, kSolidLayer, buffer, ids, options,
                                         {.min_occluder = 0, .simd = simd}));
      std::ranges::sort(ids);
      EXPECT_TRUE(std::ranges::includes(keptIds(*set, frustum, options), ids));
      // A hidden node takes with it the false positives that are off the screen.
      const auto outside = [&](std::uint32_t id) {
        return cull::classify(frustum, village.boxes[id]) == cull::Verdict::Outside;
      };
      std::erase_if(expected, outside);
      std::erase_if(ids, outside);
      expectNearlyTheSame(expected, ids);
    };
    for (const cull::Algorithm algorithm : kAlgorithms) check({.algorithm = algorithm}, true);
    check({.simd = false}, false);
    forEachTarget([&] { check({}, true); });
  }
}

TEST(Occlusion, CountersAddUpAndTheSettingTradesWorkForTightness) {
  support::Random random(12);
  const Village<cull::Box> village({0, 0, 0}, random);
  const cull::Tree tree(village.boxes);
  OcclusionBuffer buffer;
  Ids ids(tree.size());
  const auto run = [&](float min_occluder) {
    cull::Counters counters;
    cull::OcclusionCounters work;
    const std::size_t kept = cull::cullWithOcclusion(
        tree, cull::Frustum::fromCamera(village.camera), cull::kDefaultLayers, buffer, ids,
        {.counters = &counters}, {.min_occluder = min_occluder, .counters = &work});
    EXPECT_EQ(counters.kept, kept);
    EXPECT_EQ(counters.kept + counters.culled, tree.size());
    EXPECT_GT(work.nodes_hidden, 0U);
    EXPECT_GT(counters.occluded, work.boxes_hidden);
    return std::pair(kept, work.occluders);
  };
  const auto [tight_kept, tight_occluders] = run(0);
  const auto [loose_kept, loose_occluders] = run(0.1F);
  EXPECT_LT(tight_kept, loose_kept);
  EXPECT_GT(tight_occluders, loose_occluders);
}

}  // namespace
}  // namespace proof
