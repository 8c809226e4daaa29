// No box with a line of sight is ever hidden, and boxes well behind a wall are.
#include <gtest/gtest.h>

#include <cfenv>

#include "queries.hpp"
#include "sightline.hpp"

namespace proof {
namespace {

constexpr glm::ivec2 kAmbushPixels = {48, 28};

/// Calls `body(options)` for the scalar kernels, and for the SIMD ones of each instruction set.
template <class Body>
void forEachKernel(Body body) {
  body(cull::OcclusionOptions{.min_occluder = 0, .simd = false});
  forEachTarget([&] { body(cull::OcclusionOptions{.min_occluder = 0}); });
}

/// An ambush in boxes of one type, less the solids that are truly in the way.
template <class B>
struct OpenAmbush {
  B target;
  std::vector<B> solids;
  std::vector<B> missed;  ///< Those that the sightline does not enter at all.
  glm::ivec2 pixel;
};

template <class B>
std::vector<OpenAmbush<B>> openAmbushes(const View& view, int tries, support::Random& random) {
  std::vector<OpenAmbush<B>> result;
  for (int i = 0; i < tries; ++i) {
    const Ambush ambush = makeAmbush(view, kAmbushPixels, kAligned<B>, random);
    const Sightline line(view.oracle, ambush.place);
    OpenAmbush<B> open{.target = convert<B>(ambush.target)};
    if (!line.meets(open.target)) continue;
    // A place that only rounding puts on a border may belong to the pixel before it.
    const glm::dvec2 size = kAmbushPixels;
    for (int k = 0; k < 2; ++k) {
      const double pixel = std::min(std::floor(ambush.place[k] * size[k]), size[k] - 1);
      open.pixel[k] = static_cast<int>(pixel) - (std::fma(ambush.place[k], size[k], -pixel) < 0 ? 1 : 0);
    }
    for (const cull::DBox& wide : ambush.solids) {
      const B solid = convert<B>(wide);
      const bool entered = line.enters(solid);
      if (!entered) open.missed.push_back(solid);
      if (!entered || !line.entersBefore(solid, open.target)) open.solids.push_back(solid);
    }
    result.push_back(std::move(open));
  }
  return result;
}

// Enough copies of the target for a Tree to have nodes. A set rounds its boxes to floats in a way of its own.
template <class B>
void expectSetsKeepTheTarget(const OpenAmbush<B>& ambush, const View& view, cull::OcclusionBuffer& buffer,
                             const cull::OcclusionOptions& options) {
  constexpr std::uint32_t kSolid = 2;
  std::vector<B> boxes(40, ambush.target);
  Ids solid_ids;
  for (const B& solid : ambush.solids) {
    solid_ids.push_back(static_cast<std::uint32_t>(boxes.size()));
    boxes.push_back(solid);
  }
  const auto check = [&](cull::BoxSet&& set) {
    set.setLayers(solid_ids, kSolid);
    Ids ids(set.size());
    EXPECT_EQ(cull::cullWithOcclusion(set, view.frustum, kSolid, buffer, ids,
                                      {.layers = cull::kDefaultLayers}, options),
              40U)
        << view.name;
  };
  check(cull::Tree(boxes));
  check(cull::List(boxes));
}

template <class B>
class OcclusionPromise : public testing::Test {};
TYPED_TEST_SUITE(OcclusionPromise, BoxTypes);

TYPED_TEST(OcclusionPromise, ABoxWithALineOfSightIsNeverHidden) {
  support::Random random(sizeof(TypeParam));
  cull::OcclusionBuffer buffer(kAmbushPixels.x, kAmbushPixels.y);
  std::size_t proven = 0;
  for (const std::string& kind : lensKinds()) {
    for (const View& view : makeViews(kind, random)) {
      if (!view.frustum.valid()) continue;
      const auto ambushes = openAmbushes<TypeParam>(view, 12, random);
      proven += ambushes.size();
      forEachKernel([&](const cull::OcclusionOptions& options) {
        for (const auto& ambush : ambushes) {
          std::feclearexcept(FE_ALL_EXCEPT);
          buffer.reset(view.frustum, options);
          buffer.draw(ambush.missed);
          ASSERT_EQ(buffer.depthAt(ambush.pixel.x, ambush.pixel.y), 0) << view.name;
          buffer.draw(ambush.solids);
          ASSERT_FALSE(buffer.hides(ambush.target)) << view.name << ", " << describe(ambush.target);
          ASSERT_EQ(std::fetestexcept(FE_DIVBYZERO | FE_INVALID), 0) << view.name;
          if (&ambush == &ambushes.front()) expectSetsKeepTheTarget(ambush, view, buffer, options);
        }
      });
    }
  }
  EXPECT_GT(proven, 500U);
}

TEST(OcclusionPromise, EveryKindOfFrustumHidesWhatIsWellBehindAWall) {
  support::Random random(5);
  cull::OcclusionBuffer buffer(kAmbushPixels.x, kAmbushPixels.y);
  for (const std::string& kind : lensKinds()) {
    for (const View& view : makeViews(kind, random)) {
      if (!view.frustum.valid()) continue;
      const Ambush eclipse = makeEclipse(view, kAmbushPixels, random.chance(0.5), random);
      forEachKernel([&](const cull::OcclusionOptions& options) {
        buffer.reset(view.frustum, options);
        EXPECT_FALSE(buffer.hides(eclipse.target)) << view.name;
        buffer.draw(eclipse.solids);
        EXPECT_TRUE(buffer.hides(eclipse.target)) << view.name;
        EXPECT_FALSE(buffer.hides(eclipse.solids.front())) << view.name;
      });
    }
  }
}

}  // namespace
}  // namespace proof
