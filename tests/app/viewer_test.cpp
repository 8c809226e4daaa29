#include "viewer/viewer.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

#include "app/command_line.hpp"
#include "cull/classify.hpp"
#include "support/scratch_files.hpp"
#include "viewer/settings.hpp"
#include "viewer/view_builder.hpp"
#include "world/gallery.hpp"
#include "world/open_world.hpp"

namespace app_test {
namespace {

class ViewerTest : public testing::Test {
 protected:
  static constexpr double kAspect = 1.5;

  void SetUp() override { viewer.settle(kAspect); }
  viewer::Document& open() { return viewer.document(); }
  void advance(const viewer::Motion& motion = {}) { viewer.advance(0.05, motion, kAspect); }
  void answer(bool yes) {
    ASSERT_TRUE(viewer.messages.question());
    viewer.messages.advance(1);
    viewer.messages.answer(yes);
    viewer.settle(kAspect);
  }
  [[nodiscard]] std::string lastMessage() const {
    return viewer.messages.all().empty() ? "" : viewer.messages.all().back().text;
  }

  const support::ScratchFolder folder;
  const world::SceneRequest request{.boxes = 20'000};
  viewer::Viewer viewer{world::openWorld(request, 1), request, 1};
};

TEST_F(ViewerTest, AReplayFromAFileHasTheRecordingsVerdicts) {
  viewer.state.setup = {.algorithm = cull::Algorithm::PnIndex, .coherency = true};
  std::vector<world::IdSet> recorded;
  viewer.flight.toggleRecording();
  for (int frame = 0; frame < 30; ++frame) {
    viewer.advance(0.01 + 0.003 * frame,
                   {.move = {0.3, 0, 1}, .fast = true, .turn = {0.11, frame < 15 ? -0.02 : 0.02}}, kAspect);
    recorded.push_back(open().culling.culler().kept());
  }
  viewer.flight.toggleRecording();
  ASSERT_NE(recorded.front(), recorded.back());
  viewer.flight.save(folder.path("flight.json"));

  // Another window, of another shape and at another frame rate.
  viewer::Viewer other(world::openWorld(request, 1), request, 1, {.setup = viewer.state.setup});
  other.flight.load(folder.path("flight.json"));
  std::vector<world::IdSet> replayed;
  while (other.flight.mode() == viewer::Flight::Mode::Replaying) {
    other.advance(0.04, {}, 0.8);
    if (other.flight.frames().size() > replayed.size())
      replayed.push_back(other.document().culling.culler().kept());
  }
  EXPECT_EQ(replayed, recorded);

  other.flight.exportStatistics(folder.path("statistics.csv"));
  const auto rows = rowsOf(support::bytesOf(folder.path("statistics.csv")));
  ASSERT_EQ(rows.size(), 31U);
  ASSERT_EQ(rows[0][3], "kept");
  for (std::size_t frame = 0; frame < 30; ++frame)
    EXPECT_EQ(rows[frame + 1][3], std::to_string(viewer.flight.frames()[frame].counters.kept));
}

TEST_F(ViewerTest, AFileIsReplacedOnlyWhenTheUserAgrees) {
  const std::string path = folder.write("mine.csv", "precious");
  viewer.flight.exportStatistics(path);
  EXPECT_EQ(support::bytesOf(path), "precious");
  // Neither the same button again, nor a second click that happens to land on the answer.
  viewer.flight.exportStatistics(path);
  viewer.messages.answer(true);
  advance();
  EXPECT_EQ(support::bytesOf(path), "precious");
  answer(true);
  EXPECT_THAT(support::bytesOf(path), testing::StartsWith("frame,"));
}

TEST_F(ViewerTest, FrozenOnlyTheObserverFliesAndTheLensCanStillChange) {
  open().cameras.setFrozen(true);
  viewer.settle(kAspect);
  const world::IdSet kept = open().culling.culler().kept();
  const glm::dvec3 observer = open().cameras.observer.eye;
  viewer.advance(0.5, {.move = {0, 0, 1}, .turn = {1, 0}}, 0.7);
  EXPECT_NE(open().cameras.observer.eye, observer);
  EXPECT_EQ(open().culling.culler().kept(), kept);
  open().cameras.turn({1, 0});
  advance();
  EXPECT_NE(open().culling.culler().kept(), kept);
}

TEST_F(ViewerTest, BadInputIsShownAndTheSceneStays) {
  viewer.loader.open(
      folder.write("bad.json", R"({"version": 1, "boxes": [{"min": [1, 1, 1], "max": [0, 0, 0]}]})"));
  viewer.settle(kAspect);
  EXPECT_THAT(lastMessage(), testing::ContainsRegex("bad.json.*box 0"));
  EXPECT_EQ(open().live.world().size(), request.boxes);
  const scene::Camera camera = open().cameras.camera;
  open().cameras.pasteMatrix("1 2 3", cull::Depth::OpenGL);
  EXPECT_THAT(lastMessage(), testing::HasSubstr("The pasted matrix"));
  EXPECT_EQ(open().cameras.camera, camera);
}

TEST_F(ViewerTest, TheLastSceneAskedForIsTheOneThatOpens) {
  open().selection.select(19'999);
  viewer.loader.open(world::SceneRequest{.boxes = 3'000'000});
  advance();
  EXPECT_TRUE(viewer.loader.busy());
  EXPECT_EQ(open().live.world().size(), request.boxes);
  viewer.loader.open(world::SceneRequest{.boxes = 1500});
  viewer.settle(kAspect);
  EXPECT_EQ(open().live.world().size(), 1500U);
  EXPECT_FALSE(open().selection.explanation());
}

TEST_F(ViewerTest, TheCourseShowsEachLessonsBoxAndGivesTheSetupBack) {
  const world::Setup own{.algorithm = cull::Algorithm::Sphere, .octant = true};
  viewer.state.setup = own;
  const viewer::Rect area{{0, 0}, {706, 672}};
  for (const std::string_view name : world::galleryNames()) {
    viewer.loader.openLesson(1);
    viewer.settle(area.aspect());
    ASSERT_EQ(open().live.scene().source, "gallery/" + std::string(name));
    EXPECT_TRUE(open().cameras.frozen);
    EXPECT_EQ(open().selection.explanation()->algorithm, open().live.scene().lesson->algorithm);
    const auto at = viewer::viewportOf(viewer.shown(), area, false)
                        .projection.toScreen(open().selection.explanation()->box.center);
    EXPECT_TRUE(at && area.contains(*at)) << name;
  }
  viewer.loader.open("city");
  viewer.settle(kAspect);
  EXPECT_EQ(viewer.state.setup, own);
}

TEST_F(ViewerTest, NextFalsePositiveGoesRoundThemAll) {
  viewer.state.setup.algorithm = cull::Algorithm::Sphere;
  open().cameras.touring = false;
  advance();
  std::set<std::uint32_t> seen;
  for (std::size_t i = 0; i < open().culling.culler().falsePositives() + 2; ++i) {
    open().selection.nextFalsePositive();
    advance();
    EXPECT_EQ(open().selection.explanation()->truth, cull::Verdict::Outside);
    seen.insert(open().selection.explanation()->id);
  }
  EXPECT_EQ(seen.size(), open().culling.culler().falsePositives());
  open().selection.nextMissed();
  EXPECT_EQ(lastMessage(), "sphere misses no box in this view.");
}

TEST_F(ViewerTest, TrafficAndEditsGoOnBesideTheComparison) {
  viewer.state.panels.compare = true;
  open().live.traffic.moving = 300;
  open().selection.select(7);
  for (int frame = 0; frame < 20; ++frame) advance();
  const cull::Camera& lens = open().cameras.camera.lens;
  open().live.replace(
      7, cull::inspect::alignedBox(lens.eye + 50.0 * glm::normalize(lens.target - lens.eye), glm::dvec3(1)));
  viewer.settle(kAspect);
  EXPECT_EQ(open().selection.explanation()->result, cull::Verdict::Inside);
  EXPECT_EQ(open().comparer.comparison()->scores()[static_cast<std::size_t>(cull::Algorithm::Exact)].kept,
            open().culling.culler().keptCount());
  for (std::uint32_t id = 0; id < request.boxes; ++id) {
    ASSERT_EQ(open().culling.culler().kept().contains(id),
              open().live.world().has(id) &&
                  cull::classify(open().culling.culler().frustum(), open().live.scene().boxes[id]) !=
                      cull::Verdict::Outside);
  }
}

TEST_F(ViewerTest, OnThePlanetSpeedFollowsHeightAndTheGroundHolds) {
  viewer.loader.open("planet");
  viewer.settle(kAspect);
  const std::shared_ptr<scene::Planet> planet = open().live.scene().planet;
  cull::Camera camera = open().live.scene().tour.keys.front().camera.lens;
  ASSERT_GT(planet->heightAboveGround(camera.eye), 1e6);
  for (int frame = 0; frame < 400; ++frame)
    viewer::fly(camera, {.move = {0, -1, 0}}, 0.1, open().live.surroundings());
  EXPECT_NEAR(planet->heightAboveGround(camera.eye), 1.5, 0.01);
  EXPECT_TRUE(cull::Frustum::fromCamera(camera).valid());
}

TEST_F(ViewerTest, ClimbingStopsWhileTheSceneIsStillInSight) {
  for (const char* source : {"city", "planet"}) {
    viewer.loader.open(source);
    viewer.settle(kAspect);
    cull::Camera camera = open().cameras.camera.nearestLens();
    for (int frame = 0; frame < 400; ++frame)
      viewer::fly(camera, {.move = {0, 1, 0}, .fast = true}, 0.25, open().live.surroundings());
    const cull::DAabb& bounds = open().live.surroundings().bounds();
    const double width = open().live.scene().planet ? 2 * scene::kPlanetRadius : bounds.max.x - bounds.min.x;
    EXPECT_NEAR(glm::length(camera.eye) / width, 3, 0.05) << source;
  }
}

TEST_F(ViewerTest, AFinishedExportLeavesOneMessage) {
  viewer.exporter.write(open().live, open().cameras, folder.path("scene.json"));
  viewer.settle(kAspect);
  ASSERT_EQ(viewer.messages.all().size(), 1U);
  EXPECT_THAT(viewer.messages.all().front().text, testing::StartsWith("Saved"));
}

TEST_F(ViewerTest, FlyingCarriesAMatrixWholeThoughNoLensHasItsShape) {
  // Sheared, so that its sides lean.
  open().cameras.pasteMatrix("1 0 0 0  0.5 2 0 0  0 0 -1.002 -1  0 -100 -2.002 0", cull::Depth::OpenGL);
  advance();
  const cull::inspect::LocalFrustum before = cull::inspect::localFrustum(open().culling.culler().frustum());
  advance({.move = {0, 0, 1}});
  const cull::inspect::LocalFrustum after = cull::inspect::localFrustum(open().culling.culler().frustum());
  EXPECT_LT(after.origin.z, before.origin.z - 1);
  for (int plane = 0; plane < cull::kPlaneCount; ++plane)
    EXPECT_LT(glm::distance(after.planes[plane], before.planes[plane]), 1e-6) << plane;
}

TEST_F(ViewerTest, WithNoFalsePositiveAnAlgorithmThatHasSomeIsOffered) {
  open().selection.nextFalsePositive();
  ASSERT_EQ(lastMessage(), "exact has no false positive in this view.");
  ASSERT_TRUE(viewer.messages.all().back().offer);
  const std::string label = viewer.messages.all().back().offer->label;
  viewer.messages.takeOffer(0);
  advance();
  EXPECT_EQ(label, fmt::format("Try {}, which has {}", name(viewer.state.setup.algorithm),
                               open().culling.culler().falsePositives()));
  ASSERT_TRUE(open().selection.explanation());
  EXPECT_TRUE(open().selection.explanation()->wrong());
}

TEST_F(ViewerTest, EditsAreSafeOnceExportedAndOpeningAnewAsksUntilThen) {
  const auto move = [&](double x) {
    open().live.replace(0, cull::inspect::alignedBox({x, 0, 0}, glm::dvec3(1)));
    open().live.finishEdit();
    advance();
  };
  const std::string path = folder.write("mine.csv", "min_x,min_y,min_z,max_x,max_y,max_z\n0,0,0,1,1,1\n");
  viewer.loader.open(path);
  viewer.settle(kAspect);
  move(5);
  viewer.loader.open(folder.path("./mine.csv"));
  viewer.settle(kAspect);
  answer(false);
  EXPECT_EQ(open().live.scene().boxes[0].center.x, 5);

  viewer.exporter.write(open().live, open().cameras, path);
  answer(true);
  EXPECT_FALSE(viewer.shelf().unsaved(path));
  // As many steps as were saved, but not the same ones.
  open().editor.undo();
  move(7);
  viewer.loader.open(path);
  viewer.settle(kAspect);
  answer(true);
  EXPECT_EQ(open().live.scene().boxes[0].center.x, 5);
}

TEST_F(ViewerTest, QuittingWaitsForAnExport) {
  viewer.exporter.write(open().live, open().cameras, folder.path("scene.json"));
  viewer.quit();
  EXPECT_FALSE(viewer.finished());
  viewer.settle(kAspect);
  EXPECT_TRUE(viewer.finished());
  EXPECT_TRUE(std::filesystem::exists(folder.path("scene.json")));
}

TEST_F(ViewerTest, AnErrorGoesWhenTheNextTrySucceeds) {
  open().cameras.pasteMatrix("1 2 3", cull::Depth::OpenGL);
  advance();
  viewer.messages.moveOn();
  ASSERT_EQ(viewer.messages.all().size(), 1U);
  open().cameras.pasteMatrix("1 0 0 0  0 2 0 0  0 0 -1.002 -1  0 0 -2.002 0", cull::Depth::OpenGL);
  EXPECT_EQ(lastMessage(), "");
}

TEST_F(ViewerTest, ASkyBoxDoesNotSetTheFlyingSpeed) {
  std::string table = "min_x,min_y,min_z,max_x,max_y,max_z\n-9000,-9000,-9000,9000,9000,9000\n";
  for (int i = 0; i < 20; ++i) table += fmt::format("{},0,0,{},1,1\n", i, i + 1);
  viewer.loader.open(folder.write("room.csv", table));
  viewer.settle(kAspect);
  EXPECT_NEAR(open().live.surroundings().speedAt({10, 0, 3}), 4, 1);
  EXPECT_GT(open().live.surroundings().speedAt({10, 0, 500}), 50);
}

TEST(Timing, OneSlowFrameDoesNotShowAndOnlyARunAfterDrawingIsCold) {
  viewer::Timing timing;
  for (const double first : {100.0, 9000.0, 110.0}) {
    timing.cool();
    timing.addFirst(first);
    timing.addFirst(1);
    timing.addRepeated(first / 10);
  }
  EXPECT_EQ(timing.cold(), 110);
  EXPECT_EQ(timing.warm(), 11);
}

TEST(Settings, ReadBackAsSaved) {
  const support::ScratchFolder folder;
  viewer::State saved{
      .setup = {.algorithm = cull::Algorithm::Sat, .tree = false, .octant = true},
      .display = {.color = viewer::ColorMode::Tests, .node_depth = 5, .vertex_plane = cull::Plane::Far}};
  std::ranges::reverse(saved.setup.plane_order);
  saved.panels[viewer::Section::Edit] = true;
  viewer::Settings(folder.path("new/settings.json")).save(saved);
  viewer::State read;
  EXPECT_EQ(viewer::Settings(folder.path("new/settings.json")).load(read), "");
  EXPECT_EQ(read.setup, saved.setup);
  EXPECT_EQ(read.display, saved.display);
  EXPECT_EQ(read.panels.open, saved.panels.open);
}

TEST(Settings, Version1StaysReadable) {
  viewer::State read;
  const support::ScratchFolder folder;
  const std::string text =
      "\xEF\xBB\xBF{\"version\": 1, \"algorithm\": \"hoff\", \"color\": \"plane\", \"ghosts\": false,\r\n"
      "\"plane_order\": [\"far\", \"near\", \"left\", \"right\", \"bottom\", \"top\"], \"edit_open\": true}";
  EXPECT_EQ(viewer::Settings(folder.write("settings.json", text)).load(read), "");
  EXPECT_EQ(read.setup.algorithm, cull::Algorithm::Hoff);
  EXPECT_EQ(read.setup.plane_order.front(), cull::Plane::Far);
  EXPECT_EQ(read.display, (viewer::Display{.color = viewer::ColorMode::Plane, .ghosts = false}));
  EXPECT_TRUE(read.panels[viewer::Section::Edit]);
}

TEST(Settings, ADamagedFileGivesDefaultsAndIsKept) {
  for (const std::string& text :
       {std::string(), std::string("{\"version\": 1, \"tree\": fal"), std::string("[1]"),
        std::string(60'000, '['), std::string(100'000, ' '), std::string("\0\xff\xfe", 3),
        std::string(R"({"version": 1, "algorithm": 3})"),
        std::string(R"({"version": 1, "node_depth": 1e99})"),
        std::string(R"({"version": 1, "plane_order": ["far", "far", "far", "far", "far", "far"]})")}) {
    const support::ScratchFolder folder;
    viewer::Settings settings(folder.write("settings.json", text));
    viewer::State read;
    EXPECT_THAT(settings.load(read), testing::HasSubstr("settings.json is damaged")) << text.substr(0, 60);
    EXPECT_EQ(read.setup, world::Setup());
    EXPECT_EQ(read.display, viewer::Display());
    settings.save(read);
    EXPECT_EQ(support::bytesOf(folder.path("settings.json.damaged")), text);
  }
}

TEST(Settings, ALaterReleasesFileIsLeftAlone) {
  const support::ScratchFolder folder;
  const std::string text = R"({"version": 2, "tree": false})";
  viewer::Settings settings(folder.write("settings.json", text));
  viewer::State read;
  EXPECT_THAT(settings.load(read), testing::HasSubstr("version 2"));
  settings.save(read);
  EXPECT_EQ(support::bytesOf(folder.path("settings.json")), text);
}

}  // namespace
}  // namespace app_test
