#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "app/command_line.hpp"
#include "support/scratch_files.hpp"

namespace app_test {
namespace {

using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;

class Commands : public testing::Test {
 protected:
  // Box 0 is in view, 1 is past a corner, 2 is beyond the far plane, and only the second camera sees 3.
  const support::ScratchFolder folder;
  const std::string scene = folder.write("scene.json", R"({"version": 1,
    "cameras": [{"eye": [0, 0, 0], "target": [0, 0, -1], "fov_y": 90, "aspect": 1, "near": 1, "far": 100},
                {"name": "back", "eye": [0, 0, 0], "target": [0, 0, 1], "far": 100}],
    "boxes": [{"name": "=tower, \"%s\"", "min": [-1, -1, -9], "max": [1, 1, -7]}, {"min": [101, -1, -200], "max": [300, 1, -50]},
              {"name": "far", "min": [-1, -2, -110], "max": [1, 2, -103]}, {"min": [-1, -1, 5], "max": [1, 1, 6]}]})");

  static std::vector<std::string> verdictsOf(std::vector<std::string> words) {
    words.insert(words.begin(), "classify");
    words.insert(words.end(), {"--format", "json"});
    const nlohmann::json json = cullscope(words).json();
    std::vector<std::string> verdicts;
    for (const auto& box : json["boxes"]) verdicts.push_back(box["result"]);
    return verdicts;
  }
};

TEST_F(Commands, HelpHasExamplesAndVersionAnswers) {
  EXPECT_THAT(cullscope({"--help"}).out, HasSubstr("cullscope render city --output city.png"));
  for (const std::string command : {"classify", "explain", "compare", "render", "export", "audit"}) {
    const Result help = cullscope({command, "--help"});
    EXPECT_EQ(help.status, 0);
    EXPECT_THAT(help.out, HasSubstr("Examples:\n  cullscope " + command));
  }
  EXPECT_EQ(cullscope({"--version"}).out, "cullscope " CULLSCOPE_VERSION "\n");
}

TEST_F(Commands, ClassifyKeepsNamesAsText) {
  EXPECT_EQ(cullscope({"classify", scene, "--format", "csv"}).out,
            "box,result,name\n0,inside,\"'=tower, \"\"%s\"\"\"\n1,outside,\n2,outside,far\n3,outside,\n");
  EXPECT_EQ(cullscope({"classify", scene, "--format", "json"}).json()["boxes"][0]["name"], "=tower, \"%s\"");
  EXPECT_THAT(cullscope({"classify", scene}).out, HasSubstr("exact keeps 1 of 4 boxes"));
}

TEST_F(Commands, EachWayOfGivingACameraIsObeyed) {
  const auto behind = ElementsAre("outside", "outside", "outside", "inside");
  EXPECT_THAT(verdictsOf({scene, "--camera", "back"}), behind);
  EXPECT_THAT(verdictsOf({scene, "--camera", "1"}), behind);
  EXPECT_THAT(verdictsOf({scene, "--eye", "0,0,-1", "--target", "0,0,9", "--fov", "60", "--near", "1",
                          "--far", "50"}),
              behind);
  EXPECT_THAT(verdictsOf({scene, "--view-projection", "{-1.f,0,0,0}, {0,1,0,0}, {0,0,0,1}, {0,0,0.5f,0}",
                          "--depth", "reversed"}),
              behind);
  EXPECT_THAT(verdictsOf({scene, "--far", "inf"}),
              ElementsAre("inside", "intersecting", "inside", "outside"));
  EXPECT_THAT(
      verdictsOf({scene, "--eye", "0,20,-8", "--target", "0,0,-8", "--ortho-height", "4", "--far", "50"}),
      ElementsAre("inside", "outside", "outside", "outside"));
}

TEST_F(Commands, ExplainGivesVerticesInWorldSpace) {
  const nlohmann::json json =
      cullscope({"explain", scene, "--box", "far", "--plane-order", "left,far", "--format", "json"}).json();
  EXPECT_EQ(json["result"], "outside");
  ASSERT_EQ(json["planes"].size(), 6U);
  const nlohmann::json& far = json["planes"][1];
  EXPECT_EQ(far["plane"], "far");
  EXPECT_EQ(far["tested"], true);
  EXPECT_EQ(far["p_vertex"][2], -103);
  EXPECT_EQ(far["n_vertex"][2], -110);
  EXPECT_EQ(far["p_distance"], -3);
  EXPECT_EQ(far["n_distance"], -10);
  EXPECT_EQ(json["planes"][2]["tested"], false);
  EXPECT_THAT(cullscope({"explain", scene, "--box", "2"}).out,
              HasSubstr("Culled by the far plane: its p-vertex is 3.00 m outside."));
}

nlohmann::json scoreOf(const std::string& algorithm, std::vector<std::string> words) {
  words.insert(words.begin(), "compare");
  words.insert(words.end(), {"--format", "json"});
  const nlohmann::json json = cullscope(words).json();
  for (const auto& score : json["algorithms"]) {
    if (score["name"] == algorithm) return score;
  }
  return {};
}

TEST_F(Commands, CompareCountsErrorsAndCarriesCoherencyFromCameraToCamera) {
  const nlohmann::json corners = scoreOf("corners", {scene, "--camera", "0"});
  EXPECT_EQ(corners["kept"], 2);
  EXPECT_EQ(corners["false_positives"], 1);
  EXPECT_EQ(corners["missed"], 0);
  EXPECT_EQ(corners["plane_tests"], 6 + 6 + 6 + 1);
  EXPECT_EQ(rowsOf(cullscope({"compare", scene, "--format", "csv"}).out).size(),
            1 + cull::inspect::kAlgorithms.size());

  const std::string camera = R"({"eye": [0, 0, 0], "target": [0, 0, -1], "far": 100})";
  const std::string twice = folder.write(
      "twice.json", R"({"version": 1, "boxes": [{"min": [0, 0, -201], "max": [1, 1, -200]}], "cameras": [)" +
                        camera + ',' + camera + "]}");
  EXPECT_EQ(scoreOf("corners", {twice})["plane_tests"], 6 + 6);
  EXPECT_EQ(scoreOf("corners", {twice, "--coherency"})["plane_tests"], 6 + 1);
}

TEST_F(Commands, CompareGivesEveryScalarTimeAndTheSimdTimeBesideIt) {
  const nlohmann::json exact = scoreOf("exact", {scene});
  EXPECT_EQ(exact["simd_microseconds"], exact["microseconds"]);
  EXPECT_GT(exact["scalar_microseconds"], 0);
  for (const nlohmann::json& scalar : {scoreOf("sat", {scene}), scoreOf("exact", {scene, "--no-simd"})}) {
    EXPECT_EQ(scalar["scalar_microseconds"], scalar["microseconds"]);
    EXPECT_FALSE(scalar.contains("simd_microseconds"));
  }
  const std::string text = cullscope({"compare", scene}).out;
  EXPECT_THAT(text, ContainsRegex("missed +plane tests +multiplies +adds +comparisons +time +scalar time"));
  EXPECT_THAT(text, ContainsRegex("s +SIMD +[0-9]"));
}

TEST_F(Commands, ShearedBoundsKeepTheFewestTiles) {
  const auto keptWith = [](const char* bounds) {
    return scoreOf("exact", {"planet", "--bounds", bounds})["kept"].get<int>();
  };
  const int sheared = keptWith("sheared");
  EXPECT_LT(sheared, keptWith("oriented"));
  EXPECT_LT(sheared, keptWith("aligned"));
}

TEST_F(Commands, AnExportReadsBackToTheSameVerdicts) {
  const std::string copy = folder.path("copy.json");
  for (std::vector<std::string> words : {std::vector<std::string>{"city", "--boxes", "2k", "--time", "9"},
                                         {"planet", "--camera", "2m"},
                                         {scene, "--camera", "back"}}) {
    const std::vector<std::string> verdicts = verdictsOf(words);
    words.insert(words.begin(), {"export", "--output", copy});
    ASSERT_EQ(cullscope(words).status, 0);
    EXPECT_EQ(verdictsOf({copy}), verdicts) << words[3];
  }
}

TEST_F(Commands, AuditFailsJustWhenAVisibleBoxIsCulled) {
  const Result needless =
      cullscope({"audit", scene, "--kept", folder.write("kept.txt", "0, 1\n"), "--format", "json"});
  EXPECT_EQ(needless.status, 0);
  EXPECT_EQ(needless.json()["needless"], nlohmann::json({1}));
  const Result missed =
      cullscope({"audit", scene, "--kept", folder.write("kept.txt", "far\n"), "--format", "json"});
  EXPECT_EQ(missed.status, 1);
  EXPECT_EQ(missed.json()["missed"], nlohmann::json::parse("[0]"));
}

TEST_F(Commands, BadUsageGetsOneMessageThatNamesThePlaceAndTheRemedy) {
  const std::string png = folder.path("x.png");
  const std::vector<std::pair<std::vector<std::string>, const char*>> cases = {
      {{"clasify", scene}, "clasify.*Use classify"},
      {{"classify", scene, "--algoritm", "sat"}, "--algoritm.*Use --algorithm"},
      {{"classify"}, "SCENE is required.*cullscope classify --help"},
      {{"classify", folder.path("absent.json")}, "absent.json: "},
      {{"classify", folder.write("cut.json", "{\"version\": 1,\n\"boxes\": [")}, "cut.json: line 2"},
      {{"classify", scene, "--algorithm", "best"}, "--algorithm: .best.*Use one of: none, sphere"},
      {{"classify", scene, "--plane-order", "near,near"}, "--plane-order.*only once"},
      {{"classify", scene, "--camera", "7"}, "scene.json: --camera.*Use 0 to 1, .back"},
      {{"classify", scene, "--eye", "1,2"}, "--eye.*Give 3 finite numbers"},
      {{"classify", scene, "--eye", "1,2,3", "--target", "1,2,3"}, "the eye is at the target. Move one"},
      {{"classify", scene, "--near", "200"}, "near is not below far. Lower near"},
      {{"classify", scene, "--fov", "nan"}, "--fov.*finite number"},
      {{"classify", scene, "--view-projection", "0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0"},
       "--view-projection.*singular"},
      {{"classify", "city", "--boxes", "11M"}, "--boxes.*from 1,000 to 10,000,000"},
      {{"classify", "city", "--boxes", "1,5M"}, "--boxes.*whole number"},
      {{"classify", "gallery/nothing"}, "gallery/nothing.*pn-vertex"},
      {{"explain", scene, "--box", "4"}, "scene.json: --box.*from 0 to 3"},
      {{"compare", scene, "--tour"}, "no tour.*--tour-file"},
      {{"export", scene, "--output", folder.path("no/such/folder.json")}, "folder.json: "},
      {{"render", scene, "--output", folder.path("x.jpg")}, "x.jpg.*End the name in .png"},
      {{"render", scene, "--output", png, "--size", "0x0"}, "--size.*such as 1280x720"},
      {{"render", scene, "--output", png, "--select", "missed"}, "--select.*no missed box"},
      {{"render", scene, "--output", png, "--select", "0", "--step", "9"}, "--step.*from 1 to 6"},
  };
  for (const auto& [words, message] : cases) {
    const Result result = cullscope(words);
    EXPECT_EQ(result.status, 2) << message;
    EXPECT_EQ(result.out, "") << message;
    EXPECT_THAT(result.err, ContainsRegex(message));
    EXPECT_EQ(std::ranges::count(result.err, '\n'), 1) << result.err;
  }
  EXPECT_FALSE(std::filesystem::exists(png));
}

}  // namespace
}  // namespace app_test
