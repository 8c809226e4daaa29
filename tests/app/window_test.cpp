#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "app/real_window.hpp"
#include "viewer/palette.hpp"

namespace app_test {
namespace {

TEST_F(RealWindow, WMovesTheCameraAKeyChangesTheAlgorithmAndItClosesCleanly) {
  start({"--boxes", "5k", "--no-settings"});
  EXPECT_EQ(nextFrames()["touring"], true);
  xdotool({"key", "space"});
  const glm::dvec3 before = pointIn(until([](const json& now) { return now["touring"] == false; })["eye"]);
  EXPECT_EQ(pointIn(nextFrames()["eye"]), before);
  xdotool({"keydown", "w"});
  until([&](const json& now) { return glm::distance(pointIn(now["eye"]), before) > 10; });
  xdotool({"keyup", "w"});

  EXPECT_EQ(nextFrames()["algorithm"], "exact");
  xdotool({"key", "0"});
  EXPECT_EQ(until([](const json& now) { return now["algorithm"] == "none"; })["kept"], 5000);
  xdotool({"key", "bracketleft"});
  const std::string before_none(cull::name(cull::inspect::kAlgorithmMenu.last(2).front()));
  until([&](const json& now) { return now["algorithm"] == before_none; });

  xdotool({"search", "--name", "^cullscope$", "windowsize", "1100", "640"});
  until([](const json& now) { return now["view"] == json({248, 0, 1100 - 248 - 326, 640 - 48}); });
  quit();
  EXPECT_EQ(log(), "");
  EXPECT_FALSE(std::filesystem::exists(folder.path("config")));
}

TEST_F(RealWindow, ANewUserFreezesFliesOutClicksACulledBoxSwitchesAndSteps) {
  start({"--boxes", "20k", "--far", "600", "--no-settings"});
  xdotool({"key", "f"});
  const json frozen =
      until([](const json& now) { return now["frozen"] == true && now["animating"] == false; });
  xdotool({"keydown", "s", "keydown", "e"});
  until([&](const json& now) {
    return glm::distance(pointIn(now["observer"]), pointIn(frozen["observer"])) > 120;
  });
  xdotool({"keyup", "s", "keyup", "e"});
  json now = nextFrames();
  EXPECT_EQ(now["eye"], frozen["eye"]);
  EXPECT_EQ(now["kept"], frozen["kept"]);
  const glm::ivec2 view_corner(now["view"][0].get<int>(), now["view"][1].get<int>());
  const glm::ivec2 view_size(now["view"][2].get<int>(), now["view"][3].get<int>());
  EXPECT_EQ(countColor(screenshot(), viewer::kPVertexColor, view_corner, view_size), 0);

  const auto culledIsSelected = [&] {
    return now["selected"].is_object() && now["selected"]["result"] == "outside";
  };
  for (int attempt = 0; attempt < 8 && !culledIsSelected(); ++attempt)
    now = click(330 + 25 * attempt, 430 + 12 * attempt);
  ASSERT_TRUE(culledIsSelected()) << now;
  const std::string box = now["selected"]["box"].dump();
  EXPECT_THAT(now["selected"]["sentence"].get<std::string>(),
              testing::MatchesRegex("Culled by the .* plane: its p-vertex is .* outside."));
  const render::Image shown = screenshot();
  EXPECT_GT(countColor(shown, viewer::kPVertexColor, view_corner, view_size), 60);

  xdotool({"key", "9"});
  now = until([](const json& status) { return status["algorithm"] == "corners"; });
  EXPECT_EQ(now["selected"]["box"].dump(), box);
  EXPECT_THAT(now["selected"]["sentence"].get<std::string>(),
              testing::HasSubstr("all eight corners are outside"));
  xdotool({"key", "period"});
  now = until([](const json& status) { return status["selected"]["step"] == 1; });
  EXPECT_THAT(now["selected"]["step_text"].get<std::string>(),
              testing::ContainsRegex("^[A-Z][a-z]+ plane: .*corners"));
  EXPECT_GT(differingPixels(screenshot(), shown), 5000);
  xdotool({"key", "comma"});
  until([](const json& status) { return status["selected"]["step"].is_null(); });
  quit();
}

TEST_F(RealWindow, TypingInAFieldNeverFliesAndFindsABox) {
  start({"--boxes", "2k", "--camera", "0", "--no-settings"});
  const json before = click(1100, 93);
  xdotool({"type", "wasdfe 29"});
  const json after = nextFrames();
  for (const char* key : {"eye", "frozen", "algorithm", "touring"}) EXPECT_EQ(after[key], before[key]) << key;
  xdotool({"key", "Return"});
  until([](const json& now) {
    return now["messages"] == json({"No box has the number or name \"wasdfe 29\"."});
  });
  quit();
}

TEST_F(RealWindow, EditingKeysShorterThanAFrameAllCountInTheirOrder) {
  start({"--boxes", "2k", "--camera", "0", "--no-settings"});
  click(1100, 93);
  // No key comes twice, since GLFW takes so quick a second press for auto-repeat.
  xdotool({"key", "--delay", "0", "x", "ctrl+a", "r", "o", "d", "k", "s", "BackSpace", "Left", "Delete",
           "Home", "1", "space", "Return"});
  until(
      [](const json& now) { return now["messages"] == json({"No box has the number or name \"1 rod\"."}); });
  quit();
}

TEST_F(RealWindow, AFileIsBrowsedForABoxFoundByPartOfItsNameAndTheSceneExported) {
  std::filesystem::create_directories(folder.path("maps"));
  folder.write("maps/town.csv",
               "name,min_x,min_y,min_z,max_x,max_y,max_z\nelm,0,0,0,1,1,1\nBig Oak,2,0,0,3,1,1\nold "
               "oak,4,0,0,5,1,1\n");
  start({"--boxes", "1k"});
  const auto browse = [&](const char* keys) {
    xdotool({"key", keys});
    until([](const json& now) { return now["browser"].is_string(); });
    return nextFrames();
  };
  const auto enter = [&](const char* text) {
    xdotool({"type", text});
    xdotool({"key", "Return"});
  };
  browse("ctrl+o");
  enter("maps");
  until([&](const json& now) { return now["browser"] == folder.path("maps"); });
  nextFrames();
  xdotool({"key", "Down", "Return"});
  EXPECT_EQ(until([](const json& now) { return now["boxes"] == 3; })["browser"], nullptr);

  xdotool({"key", "ctrl+f"});
  nextFrames();
  nextFrames();
  xdotool({"key", "o", "a", "k", "Down", "Return"});
  EXPECT_EQ(until([](const json& now) { return now["selected"].is_object(); })["selected"]["box"], 2);

  browse("ctrl+e");
  enter("copy");
  until([&](const json& /*now*/) { return std::filesystem::exists(folder.path("maps/copy.json")); });
  quit();

  start({"--boxes", "1k"});
  EXPECT_EQ(browse("ctrl+o")["browser"], folder.path("maps"));
  xdotool({"key", "Escape"});
  EXPECT_EQ(until([](const json& now) { return now["browser"].is_null(); })["boxes"], 1000);
  browse("ctrl+o");
  EXPECT_EQ(click(600, 217)["browser"], folder.path("maps"));
  click(600, 217);
  until([&](const json& now) { return now["scene"] == folder.path("maps/copy.json"); });
  quit();
}

TEST_F(RealWindow, WithoutEglAPictureIsDrawnInAHiddenWindow) {
  const auto render = [&](std::vector<std::string> words, const char* picture) {
    words.insert(words.end(), {CULLSCOPE_BINARY, "render", "gallery", "--no-ui", "--size", "200x100",
                               "--output", picture});
    return support::Child(words, folder.path(""), folder.path("log.txt")).wait();
  };
  const char* no_egl = "__EGL_VENDOR_LIBRARY_FILENAMES=none";
  ASSERT_EQ(render({"env"}, "usual.png"), 0) << log();
  ASSERT_EQ(render({"env", no_egl}, "hidden.png"), 0) << log();
  EXPECT_EQ(differingPixels(readPng(folder.path("hidden.png")), readPng(folder.path("usual.png"))), 0);
  EXPECT_EQ(render({"env", "-u", "DISPLAY", no_egl}, "none.png"), 2);
  EXPECT_THAT(log(), testing::ContainsRegex("no display.*EGL"));
}

TEST_F(RealWindow, DamagedSettingsDoNotStopItAndNewOnesPersist) {
  std::filesystem::create_directories(folder.path("config/cullscope"));
  folder.write("config/cullscope/settings.json", "{\"version\": 1, \"algo");
  start({"--boxes", "1k"});
  EXPECT_THAT(nextFrames()["messages"].dump(), testing::HasSubstr("is damaged"));
  xdotool({"key", "2"});
  until([](const json& now) { return now["algorithm"] == "sat"; });
  quit();
  start({"--boxes", "1k"});
  const json again = nextFrames();
  EXPECT_EQ(again["algorithm"], "sat");
  EXPECT_EQ(again["messages"], json::array());
  quit();
}

TEST_F(RealWindow, AMachineThatCannotRunItGetsAMessage) {
  const auto refusal = [&](std::vector<std::string> words) {
    words.insert(words.begin(), "env");
    EXPECT_EQ(support::Child(words, folder.path(""), folder.path("log.txt")).wait(), 2);
    return log();
  };
  EXPECT_THAT(refusal({"-u", "DISPLAY", CULLSCOPE_BINARY, "--boxes", "1k", "--no-settings"}),
              testing::ContainsRegex("no display.*cullscope render"));
  EXPECT_THAT(refusal({"MESA_GL_VERSION_OVERRIDE=2.1", CULLSCOPE_BINARY, "--boxes", "1k", "--no-settings"}),
              testing::HasSubstr("needs OpenGL 3.3"));
  EXPECT_THAT(
      refusal({"MESA_GL_VERSION_OVERRIDE=2.1", CULLSCOPE_BINARY, "render", "gallery", "--output", "x.png"}),
      testing::HasSubstr("needs OpenGL 3.3"));
#ifndef __SANITIZE_ADDRESS__  // It reserves more address space than any limit allows.
  EXPECT_THAT(refusal({"prlimit", "--as=700000000", CULLSCOPE_BINARY, "classify", "city", "--boxes", "10M",
                       "--threads", "1"}),
              testing::ContainsRegex("too big for the memory.*fewer boxes"));
#endif
}

}  // namespace
}  // namespace app_test
