// The lessons and the teaching aids as they are laid out and drawn.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "app/real_window.hpp"
#include "ui/labels.hpp"
#include "ui/teach.hpp"
#include "viewer/convex.hpp"
#include "viewer/ground.hpp"
#include "viewer/view_builder.hpp"
#include "viewer/viewer.hpp"
#include "world/gallery.hpp"
#include "world/open_world.hpp"

namespace app_test {
namespace {

/// Fonts and a frame to measure and draw in, with no OpenGL.
class Laying : public testing::Test {
 protected:
  void SetUp() override {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.DisplaySize = {1280, 720};
    ui::applyTheme(1, 1);
    io.Fonts->Build();
    ImGui::NewFrame();
  }
  void TearDown() override {
    ImGui::EndFrame();
    ImGui::DestroyContext();
  }
};

bool apart(const viewer::Rect& a, const viewer::Rect& b) {
  return glm::any(glm::greaterThanEqual(a.corner, b.end())) ||
         glm::any(glm::greaterThanEqual(b.corner, a.end()));
}

TEST_F(Laying, EachLessonsBoxIsBetweenItsCaptionAndItsInsetAtEverySize) {
  for (const std::string_view name : world::galleryNames()) {
    const world::SceneRequest request{.source = "gallery/" + std::string(name)};
    viewer::Viewer viewer(world::openWorld(request, 1), request, 1);
    for (const glm::vec2 window :
         {glm::vec2(1280, 720), glm::vec2(960, 540), glm::vec2(960, 1000), glm::vec2(1024, 768)}) {
      SCOPED_TRACE(testing::Message() << name << " at " << window.x << "x" << window.y);
      viewer.settle(ui::layoutOf(viewer.state, window).view.aspect());
      const ui::Layout layout = ui::withTeaching(ui::layoutOf(viewer.state, window), viewer.shown(), true);
      const viewer::Rect stage = layout.stage.value_or(viewer::Rect{});
      EXPECT_TRUE(layout.inset ? apart(stage, *layout.inset) : !ui::aidCards(viewer.shown()).empty());
      const viewer::Projection projection =
          viewer::viewportOf(viewer.shown(), layout.view, false, layout.stage).projection;
      const scene::Scene& scene = viewer.shown().scene();
      for (const glm::dvec3& corner :
           viewer::cornersInside(scene.boxes[scene.lesson.value_or(scene::Lesson{}).box]))
        ASSERT_TRUE(stage.contains(projection.toScreen(corner).value_or(glm::vec2(-1))));
    }
  }
}

TEST_F(Laying, CrowdedLabelsKeepOffTheirSubjectTheCardsAndEachOther) {
  const viewer::Rect picture{{0, 0}, {600, 400}};
  const viewer::Rect card{{0, 0}, {600, 120}};
  const viewer::Rect subject{{250, 140}, {100, 80}};
  ui::Labels labels(picture, {card});
  labels.avoid({{250, 140}, {350, 140}, {350, 220}, {250, 220}}, ui::Sketch::kCostOfSubject);
  for (const char* words :
       {"p-vertex: 3 m inside", "n-vertex: 2 m outside", "left plane's normal", "two\nlines", "box"})
    labels.add({.anchor = {300, 180}, .words = words});
  std::vector<viewer::Rect> placed = labels.draw(*ImGui::GetWindowDrawList());
  ASSERT_EQ(placed.size(), 5U);
  for (std::size_t i = 0; i < placed.size(); ++i) {
    EXPECT_TRUE(apart(placed[i], card) && apart(placed[i], subject)) << i;
    EXPECT_TRUE(picture.contains(placed[i].corner) && picture.contains(placed[i].end())) << i;
    for (std::size_t other = 0; other < i; ++other)
      EXPECT_TRUE(apart(placed[i], placed[other])) << i << other;
  }
}

TEST(LessonGround, TheTowersTopCastsAShadowWithinTheSunsView) {
  const world::SceneRequest request{.source = "gallery/shadow-camera"};
  viewer::Viewer viewer(world::openWorld(request, 1), request, 1);
  viewer.settle(1);
  EXPECT_TRUE(viewer.state.display.aids[scene::Aid::Ground]);
  const viewer::Ground ground = viewer::groundOf(viewer.shown());
  ASSERT_TRUE(ground.lit_by_camera);
  ASSERT_EQ(ground.selected_shadow.size(), 4U);
  // The sun is at (-19, 11.4), and the tower's top corner at (-11.9, 9). The view is 6.5 m high.
  const auto [first, last] =
      std::ranges::minmax(ground.selected_shadow, {}, [](const glm::dvec3& p) { return p.x; });
  EXPECT_NEAR(last.x, -11.9 + 9 * 19 / 11.4, 1e-6);
  EXPECT_NEAR(first.x, -3.25 * std::hypot(19, 11.4) / 11.4, 1e-6);
  EXPECT_NEAR(first.y, 0, 1e-9);
}

TEST(Aids, EachChangesThePictureOfAnySceneAndNoneMindsASpeck) {
  const support::ScratchFolder folder;
  const auto picture = [&](std::vector<std::string> words) {
    words.insert(words.begin(),
                 {"render", "--output", folder.path("x.png"), "--size", "640x400", "--hide", "left,right"});
    const Result result = cullscope(words);
    EXPECT_EQ(result.status, 0) << result.err;
    render::Image image = readPng(folder.path("x.png"));
    // The status bar holds times.
    image.pixels.resize(static_cast<std::size_t>(640) * 340 * render::Image::kChannels);
    return image;
  };
  const render::Image plain = picture({"gallery/pn-vertex"});
  for (const char* aid : {"straddled", "fits", "order", "octant", "depths", "ground"})
    EXPECT_GT(differingPixels(plain, picture({"gallery/pn-vertex", "--show", aid})), 300) << aid;
  const std::string speck = folder.write("speck.csv", "min_x,min_y,min_z,max_x,max_y,max_z\n0,0,0,0,0,0\n");
  picture({speck, "--select", "0", "--go-to", "--ortho-height", "2", "--show",
           "straddled,fits,masks,order,octant,depths,ground"});
}

TEST_F(RealWindow, TheFirstScreenOffersTheCourseOnceAndALessonOffersItsOtherSide) {
  constexpr glm::ivec2 kStart = {545, 56};
  start({"--boxes", "1k"});
  click(kStart.x, kStart.y);
  until([](const json& now) { return now["scene"] == "gallery/pn-vertex"; });

  // The diagram takes a click, where the overview would select another box or none.
  EXPECT_EQ(click(700, 600)["selected"]["box"], 0);
  click(715, 472);
  EXPECT_EQ(click(700, 600)["selected"], nullptr);

  press("Next");
  until([](const json& now) { return now["scene"] == "gallery/big-box"; });
  EXPECT_EQ(click(770, 26)["selected"]["result"], "outside");
  EXPECT_EQ(click(770, 26)["selected"]["result"], "intersecting");
  quit();

  start({"--boxes", "1k"});
  EXPECT_EQ(click(kStart.x, kStart.y)["loading"], false);
  EXPECT_EQ(nextFrames()["scene"], "city");
  quit();
}

}  // namespace
}  // namespace app_test
