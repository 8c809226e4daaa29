#include "platform/isolated.hpp"

#include <gtest/gtest.h>

#include <chrono>
#include <cstdlib>
#include <stdexcept>
#include <thread>

namespace platform {
namespace {

const IsolatedJob kDouble("double", [](const std::string& input, std::atomic<float>& /*fraction*/) {
  return input + input;
});

const IsolatedJob kFail("fail", [](const std::string& how, std::atomic<float>& /*fraction*/) {
  if (how == "abort") std::abort();
  if (how == "exit") std::_Exit(0);
  if (how == "throw") throw std::runtime_error(how);
  return how;
});

const IsolatedJob kStall("stall", [](const std::string& /*input*/, std::atomic<float>& fraction) {
  fraction = 0.5;
  std::this_thread::sleep_for(std::chrono::minutes(1));
  return std::string();
});

void unwatched(float /*fraction*/) {}

TEST(Isolated, EveryByteGoesThereAndBack) {
  std::string bytes(3'000'001, '\0');
  for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = static_cast<char>(i % 251);
  EXPECT_TRUE(kDouble.run(bytes, unwatched) == bytes + bytes);
  EXPECT_EQ(kDouble.run("", unwatched), "");
}

TEST(Isolated, ACrashStaysInTheChild) {
  for (const char* how : {"abort", "exit", "throw"})
    EXPECT_EQ(kFail.run(how, unwatched), std::nullopt) << how;
  EXPECT_EQ(kFail.run("not", unwatched), "not");
}

TEST(Isolated, ProgressArrivesAndCanEndTheChild) {
  const auto cancel = [](float fraction) {
    if (fraction == 0.5) throw std::range_error("cancelled");
  };
  EXPECT_THROW(static_cast<void>(kStall.run("", cancel)), std::range_error);
}

}  // namespace
}  // namespace platform
