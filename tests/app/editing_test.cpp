// Boxes that come and go: by the user's hand, and with the city's traffic.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

#include "formats/scene_file.hpp"
#include "scene/city/traffic.hpp"
#include "support/scratch_files.hpp"
#include "viewer/gather.hpp"
#include "viewer/view_builder.hpp"
#include "viewer/viewer.hpp"
#include "world/open_world.hpp"
#include "world/pick.hpp"

namespace app_test {
namespace {

class Editing : public testing::Test {
 protected:
  void SetUp() override { settle(); }
  void settle() { viewer.settle(1); }
  viewer::Document& open() { return viewer.document(); }
  const world::World& world() { return open().live.world(); }

  // Three in a row, with the middle one straight ahead.
  void openThree() {
    viewer.loader.open(folder.write("three.json", R"({"version": 1,
      "cameras": [{"eye": [0, 0, 0], "target": [0, 0, -1], "far": 50}], "boxes": [
      {"name": "west", "min": [-4, -1, -11], "max": [-2, 1, -9]},
      {"name": "middle", "min": [-1, -1, -1], "max": [1, 1, 1], "position": [0, 0, -10],
       "sphere": {"center": [0, 0, 0], "radius": 1.5}},
      {"name": "east", "min": [2, -1, -11], "max": [4, 1, -9], "solid": true}]})"));
    settle();
    ASSERT_EQ(world().size(), 3U);
  }

  std::string exported(const std::string& name) {
    viewer.exporter.write(open().live, open().cameras, folder.path(name));
    settle();
    return folder.path(name);
  }

  std::set<std::uint32_t> absent() {
    std::set<std::uint32_t> ids;
    for (std::uint32_t id = 0; id < world().size(); ++id) {
      if (!world().has(id)) ids.insert(id);
    }
    return ids;
  }

  const support::ScratchFolder folder;
  const world::SceneRequest request{.boxes = 5000};
  viewer::Viewer viewer{world::openWorld(request, 1), request, 1};
};

TEST_F(Editing, ADeletedBoxIsNeitherDrawnPickedCountedNorExported) {
  openThree();
  ASSERT_EQ(world::pick(world(), {}), 1U);
  open().selection.select(1);
  open().editor.deleteSelected();
  for (const bool tree : {true, false}) {
    for (const cull::Algorithm algorithm : cull::inspect::kAlgorithmMenu) {
      viewer.state.setup = {.algorithm = algorithm, .tree = tree};
      settle();
      const world::Culler& culler = open().culling.culler();
      EXPECT_FALSE(culler.kept().contains(1)) << name(algorithm);
      EXPECT_EQ(culler.counters().kept + culler.counters().culled, 2U) << name(algorithm);
    }
  }
  EXPECT_EQ(world::pick(world(), {}), std::nullopt);
  const viewer::Projection above = viewer::viewportOf(viewer.shown(), {{0, 0}, {400, 400}}, true).projection;
  EXPECT_THAT(viewer::gather(viewer.shown(), above, 100).ids, testing::UnorderedElementsAre(0, 2));
  open().selection.find("middle");
  EXPECT_EQ(open().selection.id(), std::nullopt);

  const scene::Scene read = formats::readSceneFile(exported("two.json"));
  ASSERT_EQ(read.boxes.size(), 2U);
  EXPECT_EQ(read.names[1], "east");
  EXPECT_EQ(read.boxes[1].center.x, 3);
  EXPECT_TRUE(read.isSolid(1));
  EXPECT_FALSE(read.spheres[1]);
}

TEST_F(Editing, UndoingEveryEditGivesTheFileBackWhetherOrNotFramesCameBetween) {
  for (const bool frames : {true, false}) {
    openThree();
    const std::string before = support::bytesOf(exported(frames ? "a.json" : "b.json"));
    const auto frame = [&] { frames ? settle() : void(); };
    open().live.replace(1, cull::inspect::alignedBox({0, 2, -10}, glm::dvec3(1)));
    frame();
    for (int added = 0; added < 2; ++added) open().editor.addBox();
    frame();
    for (const std::uint32_t id : {1, 3}) open().live.remove(id);
    settle();
    EXPECT_THAT(absent(), testing::ElementsAre(1, 3));
    EXPECT_EQ(open().selection.explanation()->id, 4U);
    EXPECT_EQ(open().selection.explanation()->result, cull::Verdict::Inside);

    for (int step = 0; step < 5; ++step) {
      open().editor.undo();
      frame();
    }
    settle();
    EXPECT_FALSE(open().live.history().canUndo());
    EXPECT_EQ(support::bytesOf(exported(frames ? "c.json" : "d.json")), before);
  }
}

TEST_F(Editing, TrafficComesAndGoesAndLeavesTheUsersBoxesAlone) {
  const scene::Traffic& traffic = *world().scene().traffic;
  ASSERT_THAT(traffic.awayAt(0, traffic.size()), testing::IsEmpty());
  const std::vector<std::uint32_t> first = traffic.awayAt(20, traffic.size());
  ASSERT_GT(first.size(), 3U);
  open().live.remove(first[0]);
  open().live.replace(first[1], cull::inspect::alignedBox({0, 500, 0}, glm::dvec3(1)));
  open().selection.select(first[2]);
  open().live.traffic.moving = traffic.size();

  viewer.advance(20, {}, 1);
  std::set<std::uint32_t> expected(first.begin() + 3, first.end());
  expected.insert(first[0]);
  EXPECT_EQ(absent(), expected);
  const cull::Counters& counters = open().culling.culler().counters();
  EXPECT_EQ(counters.kept + counters.culled, request.boxes - expected.size());

  viewer.advance(20, {}, 1);
  EXPECT_TRUE(world().has(first[3]));
  EXPECT_GT(absent().size(), 1U);
  open().live.traffic.moving = 0;
  settle();
  EXPECT_THAT(absent(), testing::ElementsAre(first[0]));
  EXPECT_EQ(world().scene().boxes[first[1]].center.y, 500);
}

}  // namespace
}  // namespace app_test
