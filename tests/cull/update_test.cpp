// After any sequence of updates, a set answers like a fresh one.
#include <numeric>
#include <stdexcept>

#include "queries.hpp"

namespace proof {
namespace {

using support::Random;

template <class B>
class Updates : public testing::Test {
 protected:
  void start(std::size_t count) {
    boxes = scatter<B>(count, 100, random);
    list = cull::List(boxes);
    tree = cull::Tree(boxes);
  }

  template <class Change>
  void move(const Ids& ids, Change change) {
    std::vector<B> moved;
    for (const std::uint32_t id : ids) moved.push_back(boxes[id] = change(boxes[id]));
    list.update(ids, moved);
    tree.update(ids, moved);
  }

  /// With repeats.
  Ids someIds(std::size_t count) {
    Ids ids(count);
    for (std::uint32_t& id : ids) id = random.below(boxes.size());
    return ids;
  }

  static B shifted(const B& box, const glm::dvec3& step) {
    cull::DBox moved = cull::inspect::toDBox(box);
    moved.center += step;
    return convert<B>(moved);
  }

  B oddBox() {
    if (random.chance(0.4)) return shifted(B{}, {0, NAN, 0});
    if constexpr (kAligned<B>) {
      return random.chance(0.5) ? B{{1, 1, 1}, {0, 2, 2}} : B{{-INFINITY, 0, 0}, {INFINITY, 1, 1}};
    } else {
      return {{0, 0, 0}, {{{INFINITY, 0, 0}, {0, 1, 0}, {0, 0, 1}}}};
    }
  }

  void expectFresh(const glm::dvec3& center = {0, 0, 0}) {
    cull::Camera camera = roamingCamera(100, random);
    camera.eye += center;
    camera.target += center;
    const auto frustum = cull::Frustum::fromCamera(camera);
    const Verdicts expected = verdictsOf(boxes, frustum);
    ASSERT_EQ(keptIds(list, frustum), keptIds(expected));
    ASSERT_EQ(keptIds(tree, frustum), keptIds(expected));
    ASSERT_EQ(verdictsOf(tree, frustum), expected);
    ASSERT_EQ(verdictsOf(tree, frustum, {.simd = false, .coherency = &coherency}), expected);
  }

  Random random{12};
  std::vector<B> boxes;
  cull::List list{boxes};
  cull::Tree tree{boxes};
  cull::Coherency coherency;
};
TYPED_TEST_SUITE(Updates, BoxTypes);

TYPED_TEST(Updates, OfAnyKindInAnyOrder) {
  Random& rng = this->random;
  for (const std::size_t count : {1, 17, 300, 5000}) {
    this->start(count);
    for (int frame = 0; frame < 40 && !this->HasFailure(); ++frame) {
      SCOPED_TRACE(testing::Message() << count << " boxes, frame " << frame);
      const auto moves = static_cast<std::size_t>(rng.logUniform(0.5, 1.5 * static_cast<double>(count)));
      const std::size_t kind = rng.below(5);
      this->move(this->someIds(moves), [&](const TypeParam& box) {
        if (kind == 0 && rng.chance(0.2)) return this->oddBox();
        if (kind == 1) return this->shifted(box, rng.inCube(3));
        return convert<TypeParam>(scatteredBox({0, 0, 0}, kind == 2 && rng.chance(0.1) ? 1e7 : 100, rng));
      });
      this->expectFresh();
    }
  }
}

// The tree must notice the drift and sort again: merely refitted, it would test nearly every box.
TYPED_TEST(Updates, ThatDriftLeaveTheTreeTight) {
  this->start(20'000);
  const Ids movers = this->someIds(2000);
  for (int frame = 0; frame < 100 && !this->HasFailure(); ++frame) {
    this->move(movers, [&](const TypeParam& box) { return this->shifted(box, this->random.inCube(6)); });
    if (frame % 20 == 19) this->expectFresh();
  }
  const auto work = [&](const cull::Tree& set) {
    cull::Counters counters;
    for (const double x : {-60, -20, 20, 60}) {
      keptIds(set, cull::Frustum::fromCamera({.eye = {x, x, 50}, .z_far = 40}), {.counters = &counters});
    }
    return counters.boxes_tested;
  };
  EXPECT_LT(work(this->tree), 2 * work(cull::Tree(this->boxes)));
}

TYPED_TEST(Updates, ThatCarryEverythingToTheOtherSideOfThePlanet) {
  this->start(2000);
  const glm::dvec3 step(6.4e6, -1e6, 2e6);
  Ids all(this->boxes.size());
  std::iota(all.begin(), all.end(), 0);
  this->move(all, [&](const TypeParam& box) { return this->shifted(box, step); });
  this->expectFresh(step);
  this->expectFresh();
}

TYPED_TEST(Updates, ThatAreWrongChangeNothing) {
  this->start(100);
  const std::vector two = scatter<TypeParam>(2, 100, this->random);
  const std::vector<std::conditional_t<kAligned<TypeParam>, cull::Box, cull::Aabb>> other_type(2);
  EXPECT_THROW(this->tree.update(Ids{0}, two), std::invalid_argument);
  EXPECT_THROW(this->tree.update(Ids{0, 100}, two), std::invalid_argument);
  EXPECT_THROW(this->tree.update(Ids{0, 1}, other_type), std::invalid_argument);
  for (int view = 0; view < 20; ++view) this->expectFresh();
}

}  // namespace
}  // namespace proof
