#include <gtest/gtest.h>

#include "scene/city/city.hpp"

namespace scene {
namespace {

TEST(CityTour, MaskingCoherencyAndOctantEachLowerTheCountOfPlaneTests) {
  const Scene city = makeCity(20'000, 1);
  const cull::Tree tree(city.boxes.span());
  std::vector<std::uint32_t> ids(tree.size());
  const auto tests = [&](cull::Options options) {
    cull::Counters counters;
    options.counters = &counters;
    options.simd = false;
    for (const Camera& camera : city.tour.sample(60)) tree.cull(camera.frustum(), ids, options);
    return counters.planeTests();
  };
  cull::Coherency coherency;
  const std::uint64_t plain = tests({.masking = false});
  EXPECT_LT(tests({.masking = true}), plain);
  EXPECT_LT(tests({.masking = false, .coherency = &coherency}), plain);
  EXPECT_LT(tests({.masking = false, .octant = true}), plain);
}

}  // namespace
}  // namespace scene
