// Boxes that come, go, move and change layers: a List and a Tree against a plain map of what they should
// hold.
#include <map>
#include <numeric>
#include <stdexcept>

#include "allocations.hpp"
#include "cull/inspect/hierarchy.hpp"
#include "queries.hpp"

namespace proof {
namespace {

using support::Random;

template <class B>
class Churn : public testing::Test {
 protected:
  struct Held {
    B box;
    std::uint32_t layers;
  };

  void start(std::size_t count) {
    const std::vector boxes = scatter<B>(count, 100, random);
    list = cull::List(boxes);
    tree = cull::Tree(boxes);
    model.clear();
    for (std::uint32_t id = 0; id < count; ++id) model[id] = {boxes[id], cull::kDefaultLayers};
  }

  /// Mostly ordinary; else far off, with a NaN, empty or infinite.
  B anyBox(double odd_share) {
    if (!random.chance(odd_share)) return convert<B>(scatteredBox({0, 0, 0}, 100, random));
    if (random.chance(0.3))
      return convert<B>(scatteredBox(random.direction() * random.logUniform(1e4, 1e33), 1, random));
    if (random.chance(0.3)) return convert<B>({{0, NAN, 0}, {}});
    if constexpr (kAligned<B>) {
      return random.chance(0.7) ? B{{1, 1, 1}, {0, 2, 2}} : B{{-INFINITY, 0, 0}, {INFINITY, 1, 1}};
    } else {
      return {{0, 0, 0}, {{{INFINITY, 0, 0}, {0, 1, 0}, {0, 0, 1}}}};
    }
  }
  std::vector<B> anyBoxes(std::size_t count, double odd_share = 0) {
    std::vector<B> boxes(count);
    for (B& box : boxes) box = anyBox(odd_share);
    return boxes;
  }

  /// Without repeats.
  Ids someIds(std::size_t count) {
    Ids ids;
    for (const auto& [id, held] : model) ids.push_back(id);
    count = std::min(count, ids.size());
    for (std::size_t i = 0; i < count; ++i) std::swap(ids[i], ids[i + random.below(ids.size() - i)]);
    ids.resize(count);
    return ids;
  }

  void add(const std::vector<B>& boxes, std::uint32_t layers = cull::kDefaultLayers) {
    Ids ids(boxes.size());
    Ids in_list(boxes.size());
    tree.add(boxes, ids, layers);
    list.add(boxes, in_list, layers);
    ASSERT_EQ(ids, in_list);
    for (std::size_t i = 0; i < ids.size(); ++i)
      ASSERT_TRUE(model.try_emplace(ids[i], Held{boxes[i], layers}).second);
  }
  void remove(const Ids& ids) {
    tree.remove(ids);
    list.remove(ids);
    for (const std::uint32_t id : ids) model.erase(id);
  }
  void update(const Ids& ids, const std::vector<B>& boxes) {
    tree.update(ids, boxes);
    list.update(ids, boxes);
    for (std::size_t i = 0; i < ids.size(); ++i) model[ids[i]].box = boxes[i];
  }
  void setLayers(const Ids& ids, std::uint32_t layers) {
    tree.setLayers(ids, layers);
    list.setLayers(ids, layers);
    for (const std::uint32_t id : ids) model[id].layers = layers;
  }

  Verdicts expectedOf(const cull::Frustum& frustum, const cull::Options& options) const {
    Verdicts verdicts(tree.size(), cull::Verdict::Outside);
    for (const auto& [id, held] : model) {
      if ((held.layers & options.layers) != 0)
        verdicts.at(id) = cull::classify(frustum, held.box, options.algorithm);
    }
    return verdicts;
  }

  void expectAsModel(const cull::Frustum& frustum, cull::Options options) const {
    const Verdicts expected = expectedOf(frustum, options);
    for (const cull::BoxSet* set : std::initializer_list<const cull::BoxSet*>{&list, &tree}) {
      options.counters = nullptr;
      ASSERT_EQ(keptIds(*set, frustum, options), keptIds(expected)) << (set == &tree ? "tree" : "list");
      cull::Counters counters;
      options.counters = &counters;
      ASSERT_EQ(verdictsOf(*set, frustum, options), expected) << (set == &tree ? "tree" : "list");
      std::uint64_t culled = counters.culled_by_refinement + counters.empty + counters.culled_by_layer;
      for (int i = 0; i < cull::kPlaneCount; ++i)
        culled += counters.culled_with_node[i] + counters.box_planes[i].rejections;
      EXPECT_EQ(counters.kept, keptIds(expected).size());
      EXPECT_EQ(counters.culled, culled);
      EXPECT_EQ(counters.kept + counters.culled, model.size());
    }
  }
  void expectAsModel() {
    expectAsModel(cull::Frustum::fromCamera({.eye = {0, 0, 5000}, .target = {0, 0, 0}}), {});
    expectAsModel(cull::Frustum::fromCamera(roamingCamera(100, random)), {});
  }

  /// Returns the boxes under a node, each of which must know the way to itself.
  std::uint32_t checkNode(std::uint32_t number, Ids& path) const {
    const cull::inspect::Hierarchy& nodes = cull::inspect::hierarchyOf(tree);
    const cull::inspect::Node node = nodes.node(number);
    std::uint32_t count = 0;
    Ids found;
    for (std::uint32_t slot = node.first_slot; slot < node.first_slot + node.own_count; ++slot) {
      if (nodes.idAt(slot) == cull::inspect::kNone) continue;
      nodes.pathTo(slot, found);
      count +=
          found == path && nodes.slotOf(nodes.idAt(slot)) == slot && model.contains(nodes.idAt(slot)) ? 1 : 0;
    }
    for (path.push_back(node.first_child); path.back() < node.first_child + node.child_count; ++path.back())
      count += checkNode(path.back(), path);
    path.pop_back();
    EXPECT_EQ(count, node.slot_count);
    return count;
  }

  Random random{21};
  std::map<std::uint32_t, Held> model;
  cull::List list{std::vector<B>{}};
  cull::Tree tree{std::vector<B>{}};
};
TYPED_TEST_SUITE(Churn, BoxTypes);

TYPED_TEST(Churn, OfEveryKindLeavesASetLikeItsModel) {
  Random& rng = this->random;
  cull::Coherency coherency;
  forEachTarget([&] {
    for (const std::size_t most : {40, 5000}) {
      this->start(rng.chance(0.5) ? 0 : most);
      const double odd_share = rng.chance(0.5) ? 0.002 : 0.1;
      for (int step = 0; step < 120 && !this->HasFailure(); ++step) {
        SCOPED_TRACE(testing::Message() << "at most " << most << ", step " << step);
        const auto count = static_cast<std::size_t>(rng.logUniform(0.8, static_cast<double>(most) / 3));
        // Layers come in halfway, so that a set is tried with none too. It grows, shrinks and grows again.
        const std::uint32_t layers =
            step < 60 ? cull::kDefaultLayers : rng.below(8) << (rng.chance(0.2) ? 29 : 0);
        const std::size_t kind = rng.below(10);
        Ids ids = this->someIds(count);
        if (kind < (step / 40 == 1 ? 1U : 5U)) {
          this->add(this->anyBoxes(count, odd_share), layers);
        } else if (kind < 7) {
          this->remove(ids);
        } else if (kind < 9) {
          for (std::size_t i = 1; i < ids.size(); i += 5) ids[i] = ids[rng.below(i)];
          this->update(ids, this->anyBoxes(ids.size(), odd_share));
        } else {
          this->setLayers(ids, layers);
        }
        if (step % 4 != 3) continue;
        const cull::Camera camera =
            step % 8 == 3 ? cull::Camera{.eye = {0, 0, 300}, .target = {0, 0, 0}} : roamingCamera(100, rng);
        cull::Options options{.layers = rng.chance(0.5) ? ~0U
                                                        : static_cast<std::uint32_t>(
                                                              rng.below(8) << (rng.chance(0.2) ? 29 : 0))};
        if (rng.chance(0.2)) options.coherency = &coherency;
        if (rng.chance(0.1)) options.algorithm = cull::Algorithm::None;
        this->expectAsModel(cull::Frustum::fromCamera(camera), options);
        Ids path;
        this->checkNode(cull::inspect::kRoot, path);
      }
      while (!this->model.empty()) this->remove(this->someIds(most / 8));
      this->expectAsModel();
    }
  });
}

TYPED_TEST(Churn, KeepsThePromiseForBoxesThatCrowdTheBoundary) {
  for (const char* kind : {"ordinary", "infinite"}) {
    for (const View& view : makeViews(kind, this->random)) {
      this->start(0);
      for (int step = 0; step < 8; ++step) {
        this->add(crowd<TypeParam>(view, 12, this->random));
        this->remove(this->someIds(4));
        this->update(this->someIds(4), crowd<TypeParam>(view, 4, this->random));
      }
      std::map<std::uint32_t, Truth> truths;
      for (const auto& [id, held] : this->model) truths[id] = view.oracle.judge(held.box);
      forEachTarget([&] {
        for (const Ids& kept : {keptIds(this->tree, view.frustum), keptIds(this->list, view.frustum)}) {
          for (const auto& [id, truth] : truths)
            ASSERT_TRUE(std::ranges::binary_search(kept, id) ? truth.close : !truth.touches) << view.name;
        }
      });
    }
  }
}

TYPED_TEST(Churn, ThatIsWrongChangesNothing) {
  this->start(100);
  this->remove({7});
  const std::vector two = this->anyBoxes(2);
  const std::vector<std::conditional_t<kAligned<TypeParam>, cull::Box, cull::Aabb>> other_type(2);
  for (cull::BoxSet* set : std::initializer_list<cull::BoxSet*>{&this->list, &this->tree}) {
    for (const Ids& ids : {Ids{3, 7}, Ids{3, 100}, Ids{3, 0xFFFFFFFF}}) {
      EXPECT_THROW(set->remove(ids), std::invalid_argument);
      EXPECT_THROW(set->update(ids, two), std::invalid_argument);
      EXPECT_THROW(set->setLayers(ids, 0), std::invalid_argument);
    }
    EXPECT_THROW(set->remove(Ids{3, 4, 3}), std::invalid_argument);
    Ids ids(2);
    EXPECT_THROW(set->add(other_type, ids), std::invalid_argument);
    EXPECT_THROW(set->add(two, std::span(ids).first(1)), std::invalid_argument);
    EXPECT_EQ(set->size(), 100U);
  }
  this->expectAsModel();
  this->add(two);
  EXPECT_TRUE(this->model.contains(7) && this->model.contains(100));
}

// Each allocation of each edit is made to fail in turn, until the edit gets through.
TYPED_TEST(Churn, ThatRunsOutOfMemoryChangesNothing) {
  const auto frustum = cull::Frustum::fromCamera({.eye = {0, 0, 150}, .target = {0, 0, 0}});
  std::size_t failures = 0;
  const auto squeeze = [&](auto edit) {
    for (cull::BoxSet* set : std::initializer_list<cull::BoxSet*>{&this->list, &this->tree}) {
      const auto state = [&] {
        return std::pair(verdictsOf(*set, frustum), keptIds(*set, frustum, {.layers = 2}));
      };
      const auto before = state();
      for (std::size_t allowed = 0;; ++allowed, ++failures) {
        try {
          const MemoryLimit limit(allowed);
          edit(*set);
          break;
        } catch (const std::bad_alloc&) {
          ASSERT_EQ(state(), before) << "with " << allowed << " allocations";
        }
      }
    }
  };
  this->start(1000);
  for (const std::size_t count : {1, 200, 2000}) {
    const std::vector boxes = this->anyBoxes(count, 0.05);
    const std::uint32_t layers = count == 1 ? cull::kDefaultLayers : 2;
    Ids ids(count);
    squeeze([&](cull::BoxSet& set) { set.add(boxes, ids, layers); });
    for (std::size_t i = 0; i < count; ++i)
      ASSERT_TRUE(this->model.try_emplace(ids[i], typename TestFixture::Held{boxes[i], layers}).second);
    ids = this->someIds(count);
    squeeze([&](cull::BoxSet& set) { set.update(ids, boxes); });
    for (std::size_t i = 0; i < count; ++i) this->model[ids[i]].box = boxes[i];
    ids = this->someIds(count / 2 + 1);
    squeeze([&](cull::BoxSet& set) { set.remove(ids); });
    for (const std::uint32_t id : ids) this->model.erase(id);
    this->expectAsModel();
  }
  EXPECT_GT(failures, 30U);
}

using EndlessChurn = Churn<cull::Aabb>;

// The world drifts, so that nothing of the first tree is of use in the end.
TEST_F(EndlessChurn, KeepsMemoryBoundedAndTheTreeTight) {
  constexpr std::size_t kCount = 4000;
  Ids live(kCount);
  std::iota(live.begin(), live.end(), 0U);
  std::vector<cull::Aabb> boxes(kCount);
  const auto place = [&](double x) {
    const glm::vec3 corner = random.inCube(100) * glm::dvec3(1, 0.1, 1) + glm::dvec3(x, 0, 0);
    return cull::Aabb{corner, corner + 1.0F};
  };
  for (cull::Aabb& box : boxes) box = place(0);
  tree = cull::Tree(boxes);
  constexpr int kFrames = 3000;
  constexpr std::size_t kEach = 40;
  for (int frame = 0; frame < kFrames; ++frame) {
    for (std::size_t i = 0; i < kEach; ++i) std::swap(live[i], live[i + random.below(kCount - i)]);
    const std::span changed = std::span(live).first(kEach);
    tree.remove(changed);
    std::vector<cull::Aabb> born(kEach);
    for (cull::Aabb& box : born) box = place(frame * 0.2);
    tree.add(born, changed);
    for (std::size_t i = 0; i < kEach; ++i) boxes[changed[i]] = born[i];
  }
  EXPECT_EQ(tree.size(), kCount);
  EXPECT_LT(tree.memoryBytes(), kCount * 100);
  const auto work = [&](const cull::Tree& set) {
    cull::Counters counters;
    for (const double x : {520, 560, 600, 640})
      keptIds(set, cull::Frustum::fromCamera({.eye = {x, 0, 90}, .target = {x, 0, 0}, .z_far = 120}),
              {.counters = &counters});
    return counters.boxes_tested;
  };
  EXPECT_LT(work(tree), 2 * work(cull::Tree(boxes)));
}

TEST_F(EndlessChurn, CanBringBoxesBackUnderTheirOldIds) {
  start(100);
  const Held third = model[3];
  remove({3, 50, 99});
  const std::vector<cull::Aabb> boxes = {third.box, anyBox(0)};
  cull::inspect::addAs(tree, Ids{3, 100}, boxes);
  cull::inspect::addAs(list, Ids{3, 100}, boxes);
  model[3] = third;
  model[100] = {boxes[1], cull::kDefaultLayers};
  add(anyBoxes(3));
  EXPECT_EQ(model.size(), tree.size());
  expectAsModel();
}

}  // namespace
}  // namespace proof
