// The real program in a real window, driven by real X events.
#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <vector>

#include "app/command_line.hpp"
#include "app/png.hpp"
#include "support/child_process.hpp"
#include "support/scratch_files.hpp"

namespace app_test {

using nlohmann::json;

class RealWindow : public testing::Test {
 protected:
  void start(const std::vector<std::string>& options) {
    std::vector<std::string> words = {"env", "XDG_CONFIG_HOME=" + folder.path("config"), CULLSCOPE_BINARY,
                                      "--status", "status.json"};
    words.insert(words.end(), options.begin(), options.end());
    std::filesystem::remove(folder.path("status.json"));
    app.emplace(words, folder.path(""), folder.path("log.txt"));
    until([](const json& /*now*/) { return true; });
    // With no window manager, the keyboard follows the pointer.
    xdotool({"mousemove", "600", "300"});
    nextFrames();
  }

  static void xdotool(std::vector<std::string> words) {
    words.insert(words.begin(), "xdotool");
    ASSERT_EQ(support::Child(words).wait(), 0);
  }

  // The first status that meets the condition. Throws if none does.
  template <class Condition>
  json until(Condition holds) {
    json now;
    const auto met = [&] {
      if (!app->running()) throw std::runtime_error("the app has ended: " + log());
      now = json::parse(std::ifstream(folder.path("status.json")), nullptr, false);
      return now.is_object() && holds(now);
    };
    if (!support::waitUntil(met)) throw std::runtime_error("the app never got there; it says " + now.dump());
    return now;
  }

  // By then, all the input so far has been taken and its results reported.
  json nextFrames() {
    const int frame = until([](const json& /*now*/) { return true; })["frame"];
    return until([&](const json& now) { return now["frame"] >= frame + 3; });
  }

  json click(int x, int y) {
    xdotool({"mousemove", std::to_string(x), std::to_string(y)});
    nextFrames();
    xdotool({"click", "1"});
    return nextFrames();
  }

  json press(const std::string& key) {
    xdotool({"key", key});
    return nextFrames();
  }

  json drag(int button, glm::ivec2 from, glm::ivec2 to) {
    const auto then = [&](std::vector<std::string> words) {
      xdotool(std::move(words));
      return nextFrames();
    };
    const auto moveTo = [&](glm::ivec2 at) {
      then({"mousemove", std::to_string(at.x), std::to_string(at.y)});
    };
    moveTo(from);
    then({"mousedown", std::to_string(button)});
    moveTo((from + to) / 2);
    moveTo(to);
    return then({"mouseup", std::to_string(button)});
  }

  // Presses one of the two buttons of the question that is asked, in a window of the usual size.
  json answer(bool yes) {
    until([](const json& now) { return now["question"].is_object() && now["question"]["ready"] == true; });
    return click(yes ? 740 : 540, 374);
  }

  render::Image screenshot() {
    const std::string path = folder.path("cullscope-00" + std::to_string(++screenshots) + ".png");
    xdotool({"key", "F12"});
    until([&](const json& /*now*/) { return std::filesystem::exists(path); });
    return readPng(path);
  }

  void quit() {
    xdotool({"key", "ctrl+q"});
    EXPECT_EQ(app->wait(), 0) << log();
  }

  [[nodiscard]] std::string log() const { return support::bytesOf(folder.path("log.txt")); }

  const support::ScratchFolder folder;
  const support::VirtualDisplay display;
  std::optional<support::Child> app;
  int screenshots = 0;
};

inline glm::dvec3 pointIn(const json& value) {
  return {value[0].get<double>(), value[1].get<double>(), value[2].get<double>()};
}

}  // namespace app_test
