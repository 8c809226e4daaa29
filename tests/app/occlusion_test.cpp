#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "app/command_line.hpp"
#include "app/png.hpp"
#include "support/scratch_folder.hpp"

namespace app_test {
namespace {

using testing::HasSubstr;

TEST(OcclusionCommands, ClassifyNamesOccludedBoxesOnlyWhenAsked) {
  const nlohmann::json with =
      cullscope({"classify", "gallery/two-walls", "--occlusion", "--format", "json"}).json();
  EXPECT_EQ(with["boxes"][2]["result"], "occluded");
  EXPECT_EQ(with["kept"], 3);
  EXPECT_EQ(with["occluded"], 1);
  EXPECT_EQ(with["culled"], 0);
  const nlohmann::json without = cullscope({"classify", "gallery/two-walls", "--format", "json"}).json();
  EXPECT_EQ(without["boxes"][2]["result"], "inside");
  EXPECT_FALSE(without.contains("occluded"));
  EXPECT_THAT(cullscope({"classify", "gallery/two-walls", "--occlusion", "--min-occluder", "0.9"}).out,
              HasSubstr("Solid boxes hide 0"));
  EXPECT_EQ(cullscope({"classify", "gallery/two-walls", "--min-occluder", "7"}).status, 2);
}

TEST(OcclusionCommands, ExplainNamesTheBoxesInTheWay) {
  const auto explain = [](const char* lesson) {
    return cullscope({"explain", lesson, "--occlusion", "--box", "bus", "--format", "json"}).json();
  };
  const nlohmann::json hidden = explain("gallery/two-walls");
  EXPECT_EQ(hidden["result"], "occluded");
  EXPECT_EQ(hidden["sentence"], "Hidden behind box 0 \"near wall\" and one other.");
  EXPECT_EQ(hidden["occlusion"]["behind"].size(), 2U);
  const nlohmann::json shown = explain("gallery/slit");
  EXPECT_EQ(shown["result"], "inside");
  // One column of pixels is open, or two if the slit is on their border.
  EXPECT_GE(shown["occlusion"]["open_pixels"], shown["occlusion"]["footprint"]["height"]);
  EXPECT_LE(shown["occlusion"]["open_pixels"], 2 * shown["occlusion"]["footprint"]["height"].get<int>());
}

TEST(OcclusionCommands, CompareAddsWhatOcclusionTakesFromEachAlgorithm) {
  const nlohmann::json json = cullscope({"compare", "city", "--boxes", "5k", "--walk", "--frames", "2",
                                         "--occlusion", "--format", "json"})
                                  .json();
  for (const nlohmann::json& score : json["algorithms"]) {
    EXPECT_GT(score["occluded"], 100) << score["name"];
    EXPECT_GT(score["occlusion_microseconds"], 0) << score["name"];
  }
  EXPECT_EQ(cullscope({"compare", "planet", "--walk"}).status, 2);
}

void expectSamePicture(std::vector<std::string> words) {
  const support::ScratchFolder folder;
  const std::string path = folder.path("frame.png");
  words.insert(words.begin(), "render");
  words.insert(words.end(), {"--no-ui", "--hide", "overview", "--size", "640x360", "--output", path});
  ASSERT_EQ(cullscope(words).status, 0);
  const render::Image without = readPng(path);
  words.emplace_back("--occlusion");
  EXPECT_THAT(cullscope(words).out, testing::ContainsRegex(" [1-9][0-9,]+ occluded"));
  EXPECT_EQ(differingPixels(readPng(path), without), 0) << words[1];
}

TEST(OcclusionPicture, TheCityHasTheSamePixels) {
  expectSamePicture({"city", "--boxes", "40k", "--walk", "--time", "100"});
  expectSamePicture({"city", "--boxes", "40k", "--camera", "postcard", "--min-occluder", "0"});
}

TEST(OcclusionPicture, ThePlanetHasTheSamePixels) {
  expectSamePicture({"planet", "--camera", "10km"});
  expectSamePicture({"planet", "--camera", "orbit"});
}

}  // namespace
}  // namespace app_test
