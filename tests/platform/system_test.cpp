#include "platform/system.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>

namespace platform {
namespace {

std::vector<std::string> program_words;

// CTest passes this word, so that the test has it from another program.
TEST(System, ArgumentsArriveAsUtf8) {
  const auto word =
      std::ranges::find_if(program_words, [](const auto& w) { return w.starts_with("--word="); });
  if (word == program_words.end()) GTEST_SKIP() << "Run it by ctest.";
  EXPECT_EQ(*word, "--word=塔 café 𝄞");
}

TEST(System, SomeMemoryIsFree) { EXPECT_GT(availableBytes(), 1e6); }

#ifdef _WIN32
TEST(System, SettingsGoInTheRoamingFolder) {
  _wputenv(L"APPDATA=C:\\Users\\\u5854\\Roaming");
  EXPECT_EQ(settingsFolder(), R"(C:\Users\塔\Roaming\cullscope)");
}
#else
TEST(System, SettingsGoWhereXdgSays) {
  ::setenv("HOME", "/home/塔", 1);
  ::setenv("XDG_CONFIG_HOME", "/etc/mine", 1);
  EXPECT_EQ(settingsFolder(), "/etc/mine/cullscope");
  ::setenv("XDG_CONFIG_HOME", "relative", 1);
  EXPECT_EQ(settingsFolder(), "/home/塔/.config/cullscope");
  ::unsetenv("HOME");
  EXPECT_EQ(settingsFolder(), "");
}

TEST(SystemDeathTest, TheFirstStopRequestIsNotedAndTheSecondEndsTheProgram) {
  const auto stop_twice = [] {
    catchStopRequests();
    if (!stopRequested()) std::raise(SIGINT);
    if (stopRequested()) std::raise(SIGTERM);
  };
  EXPECT_EXIT(stop_twice(), testing::KilledBySignal(SIGTERM), "");
}
#endif

}  // namespace
}  // namespace platform

int main(int argc, char** argv) {
  platform::program_words = platform::startProgram(argc, argv);
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
