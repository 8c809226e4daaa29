// The C header, through the shared library.
#include <gmock/gmock.h>

#include <glm/ext/matrix_clip_space.hpp>

#include "cull/cull.h"
#include "queries.hpp"

namespace proof {
namespace {

using testing::HasSubstr;

class CApi : public testing::Test {
 protected:
  struct Object {
    int tag;
    cull::Aabb bounds;
  };

  CApi() {
    for (const cull::Aabb& box : boxes) objects.push_back({0, box});
    EXPECT_EQ(cull_frustum_from_matrix(&frustum, &matrix[0][0], CULL_DEPTH_OPENGL), CULL_OK);
  }
  [[nodiscard]] cull_array strided() const {
    return {CULL_AABB, &objects[0].bounds, objects.size(), sizeof(Object)};
  }
  Ids keptBy(const cull_set* set, std::uint32_t layers) const {
    Ids ids(cull_set_size(set));
    std::size_t kept = 0;
    EXPECT_EQ(cull_set_cull(set, &frustum, layers, ids.data(), ids.size(), &kept), CULL_OK);
    ids.resize(kept);
    std::ranges::sort(ids);
    return ids;
  }

  support::Random random{51};
  const std::vector<cull::Aabb> boxes = scatter<cull::Aabb>(500, 100, random);
  const glm::mat4 matrix = glm::perspective(1.2F, 1.5F, 0.5F, 80.0F);
  const Verdicts expected = verdictsOf(boxes, cull::Frustum::fromMatrix(matrix, cull::Depth::OpenGL));
  std::vector<Object> objects;
  cull_frustum frustum{};
};

TEST_F(CApi, CullsAnArrayForOneViewAndForSeveral) {
  Ids ids(boxes.size());
  std::size_t kept = 0;
  ASSERT_EQ(cull_boxes(&frustum, strided(), ids.data(), &kept), CULL_OK);
  EXPECT_THAT(std::vector(ids.data(), ids.data() + kept),
              testing::UnorderedElementsAreArray(keptIds(expected)));

  std::array<cull_frustum, 2> frusta = {frustum, frustum};
  const std::array<float, 16> zeros{};
  ASSERT_EQ(cull_frustum_from_matrix(frusta.data(), zeros.data(), CULL_DEPTH_REVERSED), CULL_OK);
  EXPECT_THAT(cull_frustum_problem(frusta.data()), HasSubstr("singular"));
  EXPECT_STREQ(cull_frustum_problem(&frustum), "");
  ASSERT_EQ(cull_boxes_for_views(frusta.data(), 2, {CULL_AABB, boxes.data(), boxes.size(), 0}, ids.data()),
            CULL_OK);
  for (std::size_t id = 0; id < boxes.size(); ++id)
    ASSERT_EQ(ids[id], expected[id] == cull::Verdict::Outside ? 1U : 3U);
}

TEST_F(CApi, EditsASetThatStartsEmpty) {
  for (const int kind : {CULL_TREE, CULL_LIST}) {
    cull_set* set = nullptr;
    ASSERT_EQ(cull_set_create(&set, kind, {CULL_AABB, nullptr, 0, 0}, 1), CULL_OK);
    Ids ids(boxes.size());
    ASSERT_EQ(cull_set_add(set, strided(), ids.data(), 4), CULL_OK);
    Verdicts verdicts(boxes.size());
    ASSERT_EQ(cull_set_classify(set, &frustum, 4, reinterpret_cast<std::uint8_t*>(verdicts.data()),
                                verdicts.size()),
              CULL_OK);
    EXPECT_EQ(verdicts, expected);

    Ids kept = keptIds(expected);
    ASSERT_GT(kept.size(), 3U);
    const cull_aabb behind = {{0, 0, 5}, {1, 1, 6}};
    EXPECT_EQ(cull_set_remove(set, &kept[0], 1), CULL_OK);
    EXPECT_EQ(cull_set_update(set, &kept[1], {CULL_AABB, &behind, 1, 0}), CULL_OK);
    EXPECT_EQ(cull_set_layers(set, &kept[2], 1, 8), CULL_OK);
    EXPECT_EQ(keptBy(set, 8), Ids{kept[2]});
    EXPECT_EQ(keptBy(set, CULL_ALL_LAYERS), Ids(kept.begin() + 2, kept.end()));
    cull_set_destroy(set);
  }
}

TEST_F(CApi, TurnsMisuseIntoAStatusAndAMessage) {
  cull_set* set = nullptr;
  EXPECT_EQ(cull_set_create(&set, 7, strided(), 1), CULL_BAD_ARGUMENT);
  EXPECT_EQ(cull_set_create(&set, CULL_TREE, {CULL_BOX, nullptr, 3, 0}, 1), CULL_BAD_ARGUMENT);
  EXPECT_THAT(cull_last_error(), HasSubstr("null"));
  EXPECT_EQ(cull_set_create(&set, CULL_TREE, {CULL_BOX, boxes.data(), 3, 24}, 1), CULL_BAD_ARGUMENT);
  EXPECT_THAT(cull_last_error(), HasSubstr("stride"));
  EXPECT_EQ(cull_frustum_from_matrix(&frustum, &matrix[0][0], 3), CULL_BAD_ARGUMENT);
  ASSERT_EQ(set, nullptr);

  ASSERT_EQ(cull_set_create(&set, CULL_TREE, strided(), 1), CULL_OK);
  Ids ids = {5, 5};
  std::size_t kept = 0;
  EXPECT_EQ(cull_set_remove(set, ids.data(), 2), CULL_BAD_ARGUMENT);
  EXPECT_THAT(cull_last_error(), HasSubstr("twice"));
  EXPECT_EQ(cull_set_cull(set, &frustum, CULL_ALL_LAYERS, ids.data(), ids.size(), &kept), CULL_TOO_LONG);
  EXPECT_EQ(cull_set_cull(nullptr, &frustum, CULL_ALL_LAYERS, ids.data(), ids.size(), &kept),
            CULL_BAD_ARGUMENT);
  EXPECT_EQ(keptBy(set, CULL_ALL_LAYERS), keptIds(expected));
  cull_set_destroy(set);
}

}  // namespace
}  // namespace proof
