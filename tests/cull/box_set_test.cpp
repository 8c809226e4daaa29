// What the headers say of List and Tree, apart from verdicts: space, allocation and threads.
#include <atomic>
#include <glm/ext/matrix_clip_space.hpp>
#include <stdexcept>
#include <thread>

#include "allocations.hpp"
#include "queries.hpp"

namespace proof {
namespace {

using support::Random;

TEST(BoxSet, RunsTheDocumentedExample) {
  const glm::mat4 projection = glm::perspective(1.0F, 1.5F, 0.1F, 100.0F);
  const glm::mat4 view(1);

  std::vector<cull::Aabb> boxes = {{.min = {-1, -1, -9}, .max = {1, 1, -7}}};  // glm::vec3
  const auto frustum = cull::Frustum::fromMatrix(projection * view, cull::Depth::OpenGL);
  std::vector<std::uint32_t> ids(boxes.size());

  const cull::Tree tree(boxes);
  std::size_t kept = tree.cull(frustum, ids);  // exact, one thread, no allocation, any order
  EXPECT_EQ(kept, 1U);

  const cull::List list(boxes);  // no hierarchy, for boxes that all move
  kept = list.cull(frustum, ids);
  EXPECT_EQ(kept, 1U);
  EXPECT_EQ(ids[0], 0U);
}

TEST(BoxSet, RefusesAShortOutput) {
  const cull::Tree tree(std::vector<cull::Aabb>(5));
  Ids ids(4);
  Verdicts verdicts(4);
  EXPECT_THROW(tree.cull(cull::Frustum::fromCamera({}), ids), std::length_error);
  EXPECT_THROW(tree.classify(cull::Frustum::fromCamera({}), verdicts), std::length_error);
}

TEST(BoxSet, HoldsAnAlignedFloatBoxInFortyBytes) {
  Random random(13);
  const cull::Tree tree(scatter<cull::Aabb>(100'000, 100, random));
  EXPECT_GE(tree.memoryBytes(), tree.size() * sizeof(cull::Aabb));
  EXPECT_LE(tree.memoryBytes(), tree.size() * 40);
}

template <class B>
class Sets : public testing::Test {};
TYPED_TEST_SUITE(Sets, BoxTypes);

TYPED_TEST(Sets, CullWithoutAllocating) {
  Random random(14);
  const View view = viewOf("roaming", roamingCamera(100, random));
  const std::size_t at_start = allocations();
  const std::vector boxes = crowd<TypeParam>(view, 2000, random);
  const cull::List list(boxes);
  const cull::Tree tree(boxes);
  Ids ids(boxes.size());
  cull::OcclusionBuffer buffer(64, 32);
  ASSERT_GT(allocations(), at_start) << "allocations are not being counted";
  for (const cull::Algorithm algorithm : kAlgorithms) {
    for (const bool simd : {true, false}) {
      const std::size_t before = allocations();
      list.cull(view.frustum, ids, {.algorithm = algorithm, .simd = simd});
      tree.cull(view.frustum, ids, {.algorithm = algorithm, .simd = simd});
      cull::cullWithOcclusion(tree, view.frustum, cull::kDefaultLayers, buffer, ids, {.algorithm = algorithm},
                              {.simd = simd});
      EXPECT_EQ(allocations(), before) << cull::name(algorithm);
    }
  }
}

// ASan may not see inside a vector store, so this looks at the memory itself.
TYPED_TEST(Sets, WriteNothingOutsideTheOutput) {
  constexpr std::uint32_t kFence = 0xFE17CE;
  constexpr std::size_t kFenceLength = 64;
  Random random(15);
  const auto frustum = cull::Frustum::fromCamera({.eye = {0, 0, 230}});
  for (std::size_t count = 0; count < 600; count += 1 + count / 20) {
    const std::vector boxes = scatter<TypeParam>(count, 100, random);
    const cull::List list(boxes);
    const cull::Tree tree(boxes);
    forEachTarget([&] {
      Ids ids(count + 2 * kFenceLength, kFence);
      const std::span all(ids);
      list.cull(frustum, all.subspan(kFenceLength, count));
      tree.cull(frustum, all.subspan(kFenceLength, count));
      EXPECT_EQ(std::ranges::count(all.first(kFenceLength), kFence), kFenceLength) << count;
      EXPECT_EQ(std::ranges::count(all.last(kFenceLength), kFence), kFenceLength) << count;
    });
  }
}

TYPED_TEST(Sets, GiveTheSameIdsInTheSameOrderForAnyThreadCount) {
  Random random(16);
  std::vector boxes = scatter<TypeParam>(75'000, 100, random);
  // Equal sort keys are where a parallel sort could differ.
  boxes.resize(300'000);
  for (std::size_t id = 75'000; id < boxes.size(); ++id) boxes[id] = boxes[id % 75'000];
  const auto frustum = cull::Frustum::fromCamera(roamingCamera(100, random));
  const auto unsorted = [&](const cull::BoxSet& set) {
    Ids ids(set.size());
    ids.resize(set.cull(frustum, ids));
    return ids;
  };
  const Ids expected = unsorted(cull::Tree(boxes));
  ASSERT_FALSE(expected.empty());
  for (const unsigned threads : {0, 2, 7})
    EXPECT_EQ(unsorted(cull::Tree(boxes, {.threads = threads})), expected);
  EXPECT_EQ(unsorted(cull::List(boxes, {.threads = 2})), unsorted(cull::List(boxes)));
}

TEST(Threads, BuildOneSetTogether) {
  Random random(19);
  const std::vector boxes = scatter<cull::Aabb>(110'000, 100, random);
  const auto frustum = cull::Frustum::fromCamera({.eye = {0, 0, 120}});
  const Ids expected = keptIds(cull::List(boxes), frustum);
  EXPECT_EQ(keptIds(cull::Tree(boxes, {.threads = 2}), frustum), expected);
  EXPECT_EQ(keptIds(cull::List(boxes, {.threads = 2}), frustum), expected);
}

TEST(Threads, QueryOneTreeAtOnce) {
  constexpr int kThreads = 8;
  Random random(17);
  const std::vector boxes = scatter<cull::Box>(5000, 100, random);
  const cull::Tree tree(boxes);
  std::vector<cull::Frustum> frusta;
  std::vector<Verdicts> expected;
  for (int view = 0; view < 6; ++view) {
    frusta.push_back(cull::Frustum::fromCamera(roamingCamera(100, random)));
    expected.push_back(verdictsOf(boxes, frusta.back()));
  }
  std::atomic<int> right = 0;
  const auto query = [&](int thread) {
    cull::Coherency coherency;
    cull::Counters counters;
    for (std::size_t step = 0; step < frusta.size(); ++step) {
      const std::size_t view = (step + thread) % frusta.size();
      right += keptIds(tree, frusta[view]) == keptIds(expected[view]) &&
               verdictsOf(tree, frusta[view], {.counters = &counters}) == expected[view] &&
               verdictsOf(tree, frusta[view], {.algorithm = cull::Algorithm::Sat, .coherency = &coherency}) ==
                   expected[view];
    }
  };
  std::vector<std::thread> threads;
  threads.reserve(kThreads);
  for (int thread = 0; thread < kThreads; ++thread) threads.emplace_back(query, thread);
  for (std::thread& thread : threads) thread.join();
  EXPECT_EQ(right, kThreads * static_cast<int>(frusta.size()));
}

}  // namespace
}  // namespace proof
