// Holds the program to release 1.0: tests/data/release-1.0 has what that release saved and printed.
// Neither those files nor these assertions may change.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <regex>
#include <set>

#include "app/command_line.hpp"
#include "formats/json/tour_file.hpp"
#include "support/scratch_files.hpp"
#include "viewer/settings.hpp"

namespace app_test {
namespace {

using nlohmann::json;

std::string released(const std::string& name) { return CULLSCOPE_TEST_DATA "/release-1.0/" + name; }
json jsonOf(const std::string& path) { return json::parse(support::bytesOf(path)); }

// The path and type of every value, with a list's items merged.
void addShape(const json& value, const std::string& path, std::set<std::string>& shape) {
  shape.insert(path + ": " + value.type_name());
  if (!value.is_structured()) return;
  for (const auto& item : value.items())
    addShape(item.value(), path + '/' + (value.is_array() ? "*" : item.key()), shape);
}

std::set<std::string> shapeOf(const json& value) {
  std::set<std::string> shape;
  addShape(value, "", shape);
  return shape;
}

TEST(Release10, ItsSceneAndTableOpenWhole) {
  const support::ScratchFolder folder;
  for (const std::string name : {"scene.json", "table.csv"}) {
    const Result result = cullscope({"export", released(name), "--output", folder.path(name)});
    ASSERT_EQ(result.status, 0) << result.err;
    EXPECT_EQ(result.err, "");
    EXPECT_EQ(support::bytesOf(folder.path(name)), support::bytesOf(released(name)));
  }
}

TEST(Release10, ItsTourOpensWhole) {
  const support::ScratchFolder folder;
  formats::writeTourFile(formats::readTourFile(released("tour.json")), folder.path("tour.json"));
  EXPECT_EQ(jsonOf(folder.path("tour.json")).at("tour"), jsonOf(released("tour.json")).at("tour"));
}

TEST(Release10, ItsSettingsOpenWhole) {
  const support::ScratchFolder folder;
  viewer::State state;
  EXPECT_EQ(
      viewer::Settings(folder.write("old.json", support::bytesOf(released("settings.json")))).load(state),
      "");
  viewer::Settings(folder.path("new.json")).save(state);
  json before = jsonOf(released("settings.json"));
  before.erase("version");
  const json after = jsonOf(folder.path("new.json"));
  for (const auto& item : before.items()) EXPECT_EQ(after.at(item.key()), item.value()) << item.key();
}

TEST(Release10, CommandsKeepTheirOptions) {
  const json commands = jsonOf(released("options.json"));
  ASSERT_EQ(commands.size(), 7U);
  for (const auto& item : commands.items()) {
    const std::string help =
        (item.key().empty() ? cullscope({"--help"}) : cullscope({item.key(), "--help"})).out;
    const std::regex option("--?[a-z-]+");
    const std::set<std::string> offered(std::sregex_token_iterator(help.begin(), help.end(), option), {});
    EXPECT_THAT(offered, testing::IsSupersetOf(item.value().get<std::vector<std::string>>())) << item.key();
  }
}

TEST(Release10, CommandsKeepTheirOutput) {
  const json runs = jsonOf(released("output.json"));
  ASSERT_FALSE(runs.empty());
  for (const json& run : runs) {
    SCOPED_TRACE(run.at("arguments").dump());
    std::vector<std::string> words = run.at("arguments");
    for (std::string& word : words) {
      if (word.starts_with('@')) word = released(word.substr(1));
    }
    const Result result = cullscope(words);
    ASSERT_EQ(result.status, run.at("status")) << result.err;
    if (run.contains("text")) {
      EXPECT_EQ(result.out, run.at("text").get<std::string>());
    } else if (run.contains("columns")) {
      const std::vector<std::string> columns = run.at("columns");
      std::vector<std::string> header = rowsOf(result.out).at(0);
      header.resize(columns.size());
      EXPECT_EQ(header, columns);
    } else {
      const std::set<std::string> shape = shapeOf(result.json());
      for (const std::string key : run.at("keys")) EXPECT_TRUE(shape.contains(key)) << key;
    }
  }
}

}  // namespace
}  // namespace app_test
