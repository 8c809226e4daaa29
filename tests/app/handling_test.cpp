// Through the real window: the frustum holds still, the pointer does what people expect, and no work is lost.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <glm/trigonometric.hpp>

#include "app/real_window.hpp"

namespace app_test {
namespace {

using testing::HasSubstr;

// The middle of the main view, between both panels.
constexpr glm::ivec2 kMiddle = {601, 336};

class Handling : public RealWindow {
 protected:
  // One crate, 10 m before a narrow camera, and seen from 20 m behind that.
  void startOnACrate(bool from_outside = true) {
    folder.write("mine.json", R"({"version": 1, "boxes": [{"min": [-1, -1, -11], "max": [1, 1, -9]}]})");
    std::vector<std::string> words = {
        "mine.json", "--no-settings", "--eye", "0,0,0", "--target", "0,0,-1", "--fov",
        "30",        "--aspect",      "1",     "--far", "40"};
    if (from_outside) words.insert(words.end(), {"--observer-eye", "0,0,20", "--observer-target", "0,0,-10"});
    start(words);
  }

  json moveTheCrate() {
    click(kMiddle.x, kMiddle.y);
    return drag(1, kMiddle, kMiddle + glm::ivec2(200, 0));
  }

  static glm::dvec3 centerIn(const json& status) { return pointIn(status["selected"]["center"]); }
  static std::string questionIn(const json& status) {
    return status["question"].is_object() ? status["question"]["text"].get<std::string>() : "";
  }
};

TEST_F(Handling, NoPanelChangesTheFrustumButResizingTheWindowDoes) {
  start({"--boxes", "2k", "--camera", "0", "--no-settings"});
  const json before = nextFrames();
  for (const json& after : {press("x"), click(944, 697), click(1016, 697)}) {
    EXPECT_NE(after["view"], before["view"]);
    EXPECT_EQ(after["aspect"], before["aspect"]);
    EXPECT_EQ(after["kept"], before["kept"]);
  }
  xdotool({"mousemove", "600", "300", "search", "--name", "^cullscope$", "windowsize", "1000", "700"});
  until([](const json& now) { return now["aspect"] == 1000.0 / (700 - 48 - 226); });
}

TEST_F(Handling, ArrowKeysFlyAFilesCameraAndLeaveItsShape) {
  startOnACrate(false);
  const json after = press("Up");
  EXPECT_LT(pointIn(after["eye"]).z, 0);
  EXPECT_EQ(after["aspect"], 1.0);
  EXPECT_GT(pointIn(press("Right")["eye"]).x, 0);
}

TEST_F(Handling, DraggingOrbitsAndPansAndTheWheelZooms) {
  startOnACrate();
  const glm::dvec3 crate(0, 0, -10);
  // With nothing selected, the pivot is the point of the crate that is under the pointer.
  json now = drag(1, kMiddle, kMiddle + glm::ivec2(60, 0));
  EXPECT_TRUE(now["selected"].is_null());
  EXPECT_NEAR(glm::distance(pointIn(now["observer"]), {0, 0, -9}), 29, 0.01);
  EXPECT_LT(pointIn(now["observer"]).x, -5);

  const double distance = glm::distance(pointIn(click(kMiddle.x, kMiddle.y)["observer"]), crate);
  now = drag(1, {350, 200}, {350, 280});
  EXPECT_EQ(centerIn(now), crate);
  EXPECT_NEAR(glm::distance(pointIn(now["observer"]), crate), distance, 1e-6);
  EXPECT_GT(pointIn(now["observer"]).y, 5);

  // The crate follows the pointer, so it can be clicked where that ends.
  press("Escape");
  const glm::ivec2 aside = kMiddle + glm::ivec2(-150, -100);
  const glm::dvec3 panned = pointIn(drag(2, kMiddle, aside)["observer"]);
  xdotool({"click", "4"});
  EXPECT_NEAR(glm::distance(pointIn(nextFrames()["observer"]), crate) / glm::distance(panned, crate), 0.85,
              0.02);
  now = click(aside.x, aside.y);
  EXPECT_TRUE(now["selected"].is_object());
  EXPECT_EQ(pointIn(now["eye"]), glm::dvec3(0));
}

TEST_F(Handling, ABoxIsDraggedAcrossAPlaneAndTheWholeDragIsUndoneAndRedone) {
  startOnACrate();
  const json moved = moveTheCrate();
  EXPECT_THAT(moved["selected"]["sentence"].get<std::string>(), HasSubstr("right plane"));
  EXPECT_EQ(moved["kept"], 0);
  // 200 of the view's 672 pixels, 29 m from a lens of 50 degrees.
  EXPECT_NEAR(centerIn(moved).x, 200.0 / 672 * 2 * 29 * std::tan(glm::radians(25.0)), 0.05);
  EXPECT_EQ(pointIn(moved["observer"]), glm::dvec3(0, 0, 20));

  const json undone = press("ctrl+z");
  EXPECT_EQ(centerIn(undone), glm::dvec3(0, 0, -10));
  EXPECT_EQ(undone["kept"], 1);
  EXPECT_EQ(centerIn(press("ctrl+shift+z")), centerIn(moved));
  EXPECT_EQ(press("ctrl+z")["edited"], false);
  quit();
}

TEST_F(Handling, KeysAddAndDeleteABox) {
  startOnACrate();
  const json added = press("b");
  EXPECT_EQ(added["boxes"], 2);
  EXPECT_EQ(click(kMiddle.x, kMiddle.y)["selected"]["box"], 1);
  EXPECT_EQ(press("Delete")["boxes"], 1);
  EXPECT_EQ(click(kMiddle.x, kMiddle.y)["selected"]["box"], 0);
  EXPECT_EQ(centerIn(press("ctrl+z")), centerIn(added));
}

TEST_F(Handling, AnEditedFileOutlastsALessonAndQuittingAsks) {
  startOnACrate();
  const json moved = moveTheCrate();
  press("Page_Down");
  until([](const json& now) { return now["scene"] != "mine.json"; });
  EXPECT_THAT(questionIn(press("ctrl+q")), HasSubstr("your edits to mine.json"));
  EXPECT_EQ(questionIn(press("Escape")), "");

  click(120, 44);
  const json back = click(120, 70);
  EXPECT_EQ(back["scene"], "mine.json");
  EXPECT_EQ(centerIn(back), centerIn(moved));
  press("ctrl+q");
  until([](const json& now) { return now["question"]["ready"] == true; });
  xdotool({"mousemove", "740", "374"});
  nextFrames();
  xdotool({"click", "1"});
  EXPECT_EQ(app->wait(), 0) << log();
}

TEST_F(Handling, ExportReplacesAFileOnlyByTheQuestionsOwnButton) {
  const std::string path = folder.write("old.json", "precious");
  startOnACrate();
  const auto exportTwiceOver = [&] {
    xdotool({"key", "ctrl+e"});
    until([](const json& now) { return now["browser"].is_string(); });
    nextFrames();
    xdotool({"type", "old.json"});
    xdotool({"key", "Return", "Return"});
    until([](const json& now) { return now["question"].is_object(); });
    return press("Return");
  };
  EXPECT_THAT(questionIn(exportTwiceOver()), HasSubstr("old.json already exists"));
  EXPECT_EQ(questionIn(answer(false)), "");
  EXPECT_EQ(support::bytesOf(path), "precious");
  exportTwiceOver();
  answer(true);
  until([&](const json& /*now*/) { return support::bytesOf(path).starts_with("{"); });
}

TEST_F(Handling, AFlightIsNotDroppedByRecordingAgainOrQuitting) {
  start({"--boxes", "1k", "--camera", "0", "--no-settings", "--show", "flight", "--hide",
         "scene,algorithm,options,camera,show"});
  const auto record = [&] { return click(60, 169); };
  record();
  const int frames = record()["flight_frames"];
  ASSERT_GT(frames, 0);
  EXPECT_THAT(questionIn(record()), HasSubstr("not saved"));
  EXPECT_EQ(answer(false)["flight_frames"], frames);
  EXPECT_THAT(questionIn(press("ctrl+q")), HasSubstr("the flight"));
  answer(false);
  record();
  EXPECT_EQ(answer(true)["animating"], true);
}

TEST_F(Handling, EscapeClosesAListAndNoShortcutFiresBeneathIt) {
  start({"--boxes", "1k", "--camera", "0", "--select", "3", "--no-settings"});
  const json before = click(120, 44);
  xdotool({"key", "2", "f", "w"});
  const json beneath = nextFrames();
  for (const char* key : {"algorithm", "frozen", "eye"}) EXPECT_EQ(beneath[key], before[key]) << key;
  EXPECT_TRUE(press("Escape")["selected"].is_object());
  EXPECT_EQ(press("2")["algorithm"], "sat");
}

TEST_F(Handling, InANarrowWindowThePanelsTakeTurnsAndTheViewStays) {
  start({"--boxes", "1k", "--camera", "0", "--size", "960x600", "--no-settings"});
  const json controls = nextFrames();
  EXPECT_EQ(controls["controls"], true);
  const json inspector = click(696, 577);
  EXPECT_EQ(inspector["inspector"], true);
  EXPECT_EQ(inspector["view"], controls["view"]);
  EXPECT_EQ(click(624, 577)["controls"], true);
}

}  // namespace
}  // namespace app_test
