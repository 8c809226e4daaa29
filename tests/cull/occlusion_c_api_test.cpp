#include <gtest/gtest.h>

#include <array>
#include <numeric>
#include <vector>

#include "cull/cull.h"

namespace {

TEST(OcclusionInC, AWallHidesStridedBoxesAndThoseOfASet) {
  struct Thing {
    cull_aabb box;
    int other;
  };
  // Box 0 is the wall, and the rest are in front of it and behind it by turns.
  std::vector<Thing> things = {{{{-4, -4, -11}, {4, 4, -10}}, 0}};
  std::vector<uint32_t> expected = {0};
  for (uint32_t id = 1; id < 200; ++id) {
    const float z = id % 2 == 0 ? -5 : -30;
    things.push_back({{{-1, -1, z - 1}, {1, 1, z}}, 0});
    if (id % 2 == 0) expected.push_back(id);
  }
  const cull_array all = {CULL_AABB, things.data(), things.size(), sizeof(Thing)};
  const std::array<float, 16> matrix = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, -1, 0, 0, 0.1F, 0};
  cull_frustum frustum;
  cull_occlusion* buffer = nullptr;
  cull_set* set = nullptr;
  ASSERT_EQ(cull_frustum_from_matrix(&frustum, matrix.data(), CULL_DEPTH_REVERSED), CULL_OK);
  ASSERT_EQ(cull_occlusion_create(&buffer, CULL_OCCLUSION_WIDTH, CULL_OCCLUSION_HEIGHT), CULL_OK);
  ASSERT_EQ(cull_set_create(&set, CULL_TREE, all, 1), CULL_OK);

  std::vector<uint32_t> ids(things.size());
  std::iota(ids.begin(), ids.end(), 0);
  size_t kept = 0;
  EXPECT_EQ(cull_occlusion_reset(buffer, &frustum, CULL_MIN_OCCLUDER), CULL_OK);
  EXPECT_EQ(cull_occlusion_draw(buffer, {CULL_AABB, things.data(), 1, sizeof(Thing)}), CULL_OK);
  EXPECT_EQ(cull_occlusion_remove_hidden(buffer, all, ids.data(), ids.size(), &kept), CULL_OK);
  EXPECT_EQ(std::vector(ids.data(), ids.data() + kept), expected);

  const uint32_t wall = 0;
  EXPECT_EQ(cull_set_layers(set, &wall, 1, 2), CULL_OK);
  EXPECT_EQ(cull_occlusion_reset(buffer, &frustum, CULL_MIN_OCCLUDER), CULL_OK);
  EXPECT_EQ(cull_occlusion_draw_solids(buffer, set, 2), CULL_OK);
  EXPECT_EQ(cull_occlusion_cull(buffer, set, CULL_ALL_LAYERS, ids.data(), ids.size(), &kept), CULL_OK);
  EXPECT_EQ(kept, expected.size());

  EXPECT_EQ(cull_occlusion_cull(buffer, set, CULL_ALL_LAYERS, ids.data(), 5, &kept), CULL_TOO_LONG);
  EXPECT_EQ(cull_occlusion_draw(nullptr, all), CULL_BAD_ARGUMENT);
  ids[0] = 200;
  EXPECT_EQ(cull_occlusion_remove_hidden(buffer, all, ids.data(), 1, &kept), CULL_BAD_ARGUMENT);
  cull_set_destroy(set);
  cull_occlusion_destroy(buffer);
}

}  // namespace
