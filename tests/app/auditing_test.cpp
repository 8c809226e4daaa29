// Another engine's frame in the viewer, and following its file.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <thread>

#include "support/scratch_files.hpp"
#include "viewer/viewer.hpp"
#include "world/open_world.hpp"

namespace app_test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// "tower" is in view and "shed" is not.
std::string frameText(double eye_x, bool tower_kept, std::string_view first = "") {
  return fmt::format(
      R"({{"cameras": [{{"eye": [{0}, 0, 0], "target": [{0}, 0, -1], "far": 100}}], "boxes": [{2}
      {{"name": "tower", "min": [0, 0, -9], "max": [1, 1, -8], "kept": {1}}},
      {{"name": "shed", "min": [0, 0, 8], "max": [1, 1, 9], "kept": false}}]}})",
      eye_x, tower_kept, first);
}

class Auditing : public testing::Test {
 protected:
  void start(const std::string& source) {
    const world::SceneRequest request{.source = source};
    viewer = std::make_unique<viewer::Viewer>(world::openWorld(request, 1), request, 1);
    viewer->settle(1.5);
  }
  viewer::Document& open() { return viewer->document(); }
  const tools::Audit& found() { return open().audit.shown()->audit; }

  // With a time of its own, however coarse the disk's clock is.
  void rewrite(const std::string& name, const std::string& text) {
    std::filesystem::last_write_time(folder.write(name, text), written += std::chrono::seconds(5));
  }
  void followFiles() {
    do {
      viewer->advance(0.05, {}, 1.5);
      std::this_thread::yield();
    } while (open().watch.busy());
  }
  std::string messages() {
    std::string all;
    for (const viewer::Message& message : viewer->messages.all()) all += message.text;
    return all;
  }

  support::ScratchFolder folder;
  std::unique_ptr<viewer::Viewer> viewer;
  std::filesystem::file_time_type written = std::filesystem::file_time_type::clock::now();
};

TEST_F(Auditing, TheEnginesVerdictsStayWithTheirCamera) {
  start(folder.write("frame.json", frameText(0, false)));
  ASSERT_TRUE(open().audit.shown());
  EXPECT_THAT(found().missed, ElementsAre(0));
  const scene::Camera audited = open().cameras.camera;

  open().cameras.setFrozen(false);
  viewer->advance(0.05, {.turn = {3, 0}}, 1.5);
  EXPECT_EQ(open().cameras.camera, audited);
  EXPECT_TRUE(open().cameras.frozen);
  EXPECT_GT(open().cameras.observer.target.z, 0);
  ASSERT_TRUE(open().audit.shown());

  open().cameras.editLens().fov_y = 20;
  viewer->settle(1.5);
  EXPECT_FALSE(open().audit.shown());
  EXPECT_EQ(open().cameras.camera.lens.fov_y, 20);
  open().audit.show(true);
  viewer->settle(1.5);
  EXPECT_EQ(open().cameras.camera, audited);
  EXPECT_TRUE(open().audit.shown());

  viewer->state.setup.algorithm = cull::Algorithm::Sphere;
  viewer->settle(1.5);
  EXPECT_FALSE(open().audit.shown());
}

TEST_F(Auditing, ARewrittenFrameKeepsTheObserverAndTheSelection) {
  start(folder.write("frame.json", frameText(0, false)));
  open().selection.nextMissed();
  viewer->settle(1.5);
  const cull::Camera observer = open().cameras.observer;
  rewrite("frame.json", frameText(2, true, R"({"min": [0, 0, 5], "max": [1, 1, 6], "kept": true},)"));
  followFiles();
  ASSERT_TRUE(open().audit.shown());
  EXPECT_THAT(found().missed, ElementsAre());
  EXPECT_THAT(found().needless, ElementsAre(0));
  EXPECT_EQ(open().cameras.camera.lens.eye.x, 2);
  EXPECT_EQ(open().cameras.observer, observer);
  EXPECT_EQ(open().selection.id(), 1);
}

TEST_F(Auditing, AHalfWrittenFileLeavesTheLastGoodFrame) {
  start(folder.write("frame.json", frameText(0, false)));
  const std::string next = frameText(0, true);
  for (const std::size_t length : {std::size_t{0}, next.size() / 2, next.size() - 1}) {
    rewrite("frame.json", next.substr(0, length));
    followFiles();
    ASSERT_TRUE(open().audit.shown());
    EXPECT_THAT(found().missed, ElementsAre(0));
    EXPECT_THAT(messages(), HasSubstr("last good frame"));
  }
  std::filesystem::remove(folder.path("frame.json"));
  followFiles();
  rewrite("frame.json", next);
  followFiles();
  EXPECT_THAT(found().missed, ElementsAre());
  EXPECT_EQ(messages(), "");
}

TEST_F(Auditing, AListIsReadAgainOnlyOnceItsWriterHasPaused) {
  start(folder.write("frame.json", frameText(0, false)));
  open().audit.load(folder.write("kept.txt", "tower"));
  viewer->settle(1.5);
  followFiles();
  for (const char* part : {"", "shed", "shed tower"}) {
    rewrite("kept.txt", part);
    for (int frame = 0; frame < 4; ++frame) viewer->advance(0.05, {}, 1.5);
    EXPECT_EQ(found().kept, 1);
  }
  followFiles();
  EXPECT_THAT(found().needless, ElementsAre(1));
}

TEST_F(Auditing, AChangedFileDoesNotDiscardEdits) {
  start(folder.write("frame.json", frameText(0, false)));
  open().live.replace(1, cull::inspect::alignedBox<double>({7, 7, 7}, {1, 1, 1}));
  viewer->settle(1.5);
  rewrite("frame.json", frameText(0, true));
  followFiles();
  EXPECT_EQ(open().live.scene().boxes[1].center.x, 7);
  EXPECT_THAT(messages(), HasSubstr("while you have edits"));
  open().editor.undo();
  viewer->settle(1.5);
  followFiles();
  EXPECT_THAT(found().missed, ElementsAre());
}

TEST_F(Auditing, TheLessonShowsWhatItsCaptionSays) {
  start("gallery/late-camera");
  ASSERT_TRUE(open().audit.shown());
  EXPECT_EQ(found().likely_cause, "stale-camera");
  EXPECT_TRUE(found().sure);
  EXPECT_THAT(found().fit, testing::ContainsRegex("looks 1(3\\.[5-9]|4\\.[0-4])°"));
  EXPECT_THAT(found().missed, testing::Contains(open().selection.id().value_or(999)));
  EXPECT_TRUE(open().audit.fittedVolume());
}

}  // namespace
}  // namespace app_test
