// Culling straight from the caller's array.
#include <stdexcept>

#include "allocations.hpp"
#include "queries.hpp"

namespace proof {
namespace {

using support::Random;

template <class Boxes>
Ids keptFromArray(const cull::Frustum& frustum, const Boxes& boxes, std::size_t count) {
  Ids ids(count);
  const std::size_t before = allocations();
  const std::size_t kept = cull::cullBoxes(frustum, boxes, ids);
  EXPECT_EQ(allocations(), before);
  ids.resize(kept);
  std::ranges::sort(ids);
  return ids;
}

Ids keptInView(const Ids& views, std::size_t view) {
  Ids ids;
  for (std::uint32_t id = 0; id < views.size(); ++id) {
    if ((views[id] >> view & 1) != 0) ids.push_back(id);
  }
  return ids;
}

template <class B>
class Arrays : public testing::Test {};
TYPED_TEST_SUITE(Arrays, BoxTypes);

TYPED_TEST(Arrays, KeepThePromiseForEveryLens) {
  Random random(31);
  for (const std::string& kind : lensKinds()) {
    const std::vector views = makeViews(kind, random);
    std::vector<cull::Frustum> frusta;
    frusta.reserve(views.size());
    for (const View& view : views) frusta.push_back(view.frustum);
    for (std::size_t index = 0; index < views.size(); ++index) {
      const View& view = views[index];
      const std::vector boxes = crowd<TypeParam>(view, 40, random);
      std::vector<Truth> truths;
      truths.reserve(boxes.size());
      for (const TypeParam& box : boxes) truths.push_back(view.oracle.judge(box));
      forEachTarget([&] {
        Ids bits(boxes.size());
        cull::cullBoxes(frusta, boxes, bits);
        for (const Ids& kept : {keptFromArray(view.frustum, boxes, boxes.size()), keptInView(bits, index)}) {
          for (std::uint32_t id = 0; id < boxes.size(); ++id) {
            ASSERT_TRUE(std::ranges::binary_search(kept, id) ? truths[id].close : !truths[id].touches)
                << view.name << describe(boxes[id]);
          }
        }
      });
    }
  }
}

TYPED_TEST(Arrays, OfAnyLengthAndStrideAnswerLikeSingleBoxes) {
  struct Object {
    char tag;
    TypeParam bounds;
    float speed;
  };
  Random random(32);
  std::vector<cull::Frustum> frusta = {cull::Frustum::fromCamera({.fov_y = 0})};
  while (frusta.size() < cull::kMaxFrusta)
    frusta.push_back(cull::Frustum::fromCamera(roamingCamera(100, random)));
  for (const std::size_t count : {0, 1, 3, 15, 16, 17, 64, 79, 1000}) {
    std::vector boxes = scatter<TypeParam>(count, 100, random);
    for (std::size_t id = 2; id < count; id += 13) {
      if constexpr (kAligned<TypeParam>) {
        const std::array<TypeParam, 5> odd = {
            {{{1, 1, 1}, {0, 2, 2}},
             {glm::vec3(INFINITY), glm::vec3(-INFINITY)},
             {{1, NAN, 1}, {0, 2, 2}},
             {{-INFINITY, 0, 0}, {INFINITY, 1, 1}},
             {{0, 0, std::nextafter(boxes[id].max.z, HUGE_VALF)}, {1, 1, boxes[id].max.z}}}};
        boxes[id] = odd[random.below(odd.size())];
      } else {
        boxes[id].half_axes[1].x = random.chance(0.5) ? NAN : INFINITY;
      }
    }
    std::vector<Object> objects(count + 1);
    for (std::size_t id = 0; id < count; ++id) objects[id].bounds = boxes[id];
    const cull::StridedBoxes strided(&objects[0].bounds, count, sizeof(Object));
    forEachTarget([&] {
      Ids bits(count, 0xABCD);
      cull::cullBoxes(frusta, strided, bits);
      for (std::size_t view = 0; view < frusta.size(); view += count < 1000 ? 1 : 5) {
        const Ids expected = keptIds(verdictsOf(boxes, frusta[view]));
        ASSERT_EQ(keptFromArray(frusta[view], boxes, count), expected) << count;
        ASSERT_EQ(keptFromArray(frusta[view], strided, count), expected) << count;
        ASSERT_EQ(keptInView(bits, view), expected) << count;
      }
    });
  }
}

TEST(CullBoxes, RefusesAShortOutputAndTooManyFrusta) {
  const std::vector<cull::Aabb> boxes(5);
  const std::vector frusta(cull::kMaxFrusta + 1, cull::Frustum::fromCamera({}));
  Ids output(5);
  EXPECT_THROW(cull::cullBoxes(frusta[0], boxes, std::span(output).first(4)), std::length_error);
  EXPECT_THROW(cull::cullBoxes(std::span(frusta).first(2), boxes, std::span(output).first(4)),
               std::length_error);
  EXPECT_THROW(cull::cullBoxes(frusta, boxes, output), std::length_error);
}

}  // namespace
}  // namespace proof
