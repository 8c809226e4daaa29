#include "formats/table/scene_csv.hpp"
#include "formats/scene_file.hpp"
#include "formats/table/csv_field.hpp"
#include "support/mutation.hpp"
#include "support/scratch_files.hpp"

namespace formats {
namespace {

using support::BadInput;
using support::refusalOf;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;

scene::Scene parseCsv(std::string_view text) {
  TextStream stream = TextStream::ofMemory(text, "s.csv");
  return readSceneCsv(stream);
}

std::string underHeader(const std::string& rows) {
  return "name,min_x,min_y,min_z,max_x,max_y,max_z\n" + rows;
}

// All of these hold one box, "Café", from (-1.5, 0, 2) to (1234, 4, 8).
std::vector<std::string> spellingsOfOneBox() {
  return {
      underHeader("Café,-1.5,0,2,1234,4,8"),
      "\xEF\xBB\xBF" + underHeader("\r\n,,,,,,\r\n \"Café\" , -1.5 ,0,2,\"1,234\",+4,8e0,,\r\n\r\n"),
      underHeader("Caf\xE9,(1.5),'0,=\"2\",1\xA0"
                  "234,4,8\r"),
      underHeader(
          "# walls, 2 floors\nCafé,\u22121.5,0,2,1'234.00,4,8\nname,min_x,min_y,min_z,max_x,max_y,max_z\n"),
      "sep=;\nBoxes, by name;;\n\nMax X;Name;MIN X;Min Y;Min Z;Max Y;Max Z\n1.234;Café;-1,5;0;2,000;4;8\n",
      "\txMin (m)\tyMin\tzMin\txMax [m]\tyMax\tzMax\tname\n\t-1,5\t0\t2\t1 234,0\t4\t8\tCafé\n",
      "name|centre.x|centre.y|centre.z|size.x|size.y|size.z\nCafé|616.25|2|5|1235.5|4|6\n",
      "\"center\nx\",center_y,center_z,half_x,half_y,half_z,name\n\"616,25\",2,5,\"617,75\",2,3,Café\nEnd",
  };
}

TEST(SceneCsv, SpreadsheetSpellingsReadAlike) {
  for (const std::string& text : spellingsOfOneBox()) {
    SCOPED_TRACE(text);
    const scene::Scene scene = parseCsv(text);
    ASSERT_EQ(scene.boxes.size(), 1U);
    EXPECT_EQ(scene.names[0], "Café");
    EXPECT_EQ(scene.boxes.bounds().min, glm::dvec3(-1.5, 0, 2));
    EXPECT_EQ(scene.boxes.bounds().max, glm::dvec3(1234, 4, 8));
  }
}

TEST(SceneCsv, RefusalsNameThePlaceAndTheCause) {
  const std::vector<BadInput> inputs = {
      {"", "s.csv: the file is empty"},
      {"0,0,0,1,1,1\n", "no row is the header"},
      {"min_x,min_y,min_z,max_x,max_y\n", "line 1: the header lacks max_z"},
      {"min_x,min_y,min_z,max_x,max_y,max_z,Min X\n", "columns 1 and 7 are both min_x"},
      {underHeader("a,0,0,0,1,1,1\n\nb,0,2,0,1,1,1"), "line 4 .box 1, \"b\".: min is above max in y"},
      {underHeader("a,0,0,0,1,1"), "column \"max_z\".*missing"},
      {underHeader("a,0,#REF!,0,1,1,1"), "column \"min_y\".*\"#REF!\" is not a finite number"},
      {underHeader("a,0,0,0,1,1,inf"), "not a finite number"},
      {underHeader("a,0,0,0,1,1,1 2"), "not a finite number"},
      {underHeader("a,0,5,0,0,1,1,1"), "8 cells, and the header 7"},
      {underHeader("a,0,0,0,1,1,\"1,234\""), "decimals or thousands"},
      {underHeader("a,0,0,0,1.5,1,\"1,5\""), "Use one mark throughout"},
      {underHeader("a,,,,,,\nb,0,0,0,1,1,1"), "line 2: .*not a box"},
      {"min_x;min_y;min_z;max_x;max_y;max_z\n0;0;0;1.200;1;1", "decimals or thousands"},
      {"min_x,min_y,min_z,max_x,max_y,max_z\n#DIV/0!,0,0,1,1,1", "not a finite number"},
      {underHeader("a;0;0;0;1;1;1"), "line 2: .*delimiter"},
      {underHeader("\"a,0,0,0,1,1,1\nb"), "line 2: a quote is never closed"},
      {underHeader(std::string(2 << 20, 'x')), "longer than the limit"},
      {"center_x,center_y,center_z,size_x,size_y,size_z\n0,0,0,1,-1,1", "size_y.*negative"},
  };
  for (const BadInput& input : inputs) {
    EXPECT_THAT(refusalOf([&] { parseCsv(input.text); }), ContainsRegex(input.message));
  }
}

TEST(SceneCsv, WarnsOfWhatItIgnoresOrAssumes) {
  EXPECT_THAT(parseCsv("min_x;min_y;min_z;max_x;max_y;max_z;yaw\n0;0;0;1,250;1;1;\xB0\nend").warnings,
              ElementsAre(HasSubstr("\"yaw\" is ignored"), HasSubstr("line 3: \"end\" is not a box"),
                          HasSubstr("Windows-1252")));
}

TEST(SceneCsv, ARowOfTotalsIsNotABox) {
  const std::string rows = underHeader("a,0,0,1,2,2,2\nb,1,1,1,3,3,3\n");
  EXPECT_EQ(parseCsv(rows + "Total,1,1,2,5,5,5").boxes.size(), 2U);
  EXPECT_EQ(parseCsv(rows + "Total,0,0,1,3,3,3").boxes.size(), 3U);
  EXPECT_EQ(parseCsv(rows + "c,1,1,2,5,5,5").boxes.size(), 3U);
}

TEST(SceneCsv, AFixedCountOfDecimalsSettlesTheMark) {
  const scene::Scene scene =
      parseCsv("min_x;min_y;min_z;max_x;max_y;max_z\n1.000;1.000;1.000;2.500;2.000;2.000");
  EXPECT_EQ(scene.boxes.bounds().max.x, 2.5);
  EXPECT_THAT(scene.warnings, ElementsAre(HasSubstr("taken to mark decimals")));
}

TEST(SceneCsv, NamesStayTextInASpreadsheetAndReadBackUnchanged) {
  EXPECT_EQ(csvField("=1+1"), "'=1+1");
  EXPECT_EQ(csvField("@a,b"), "\"'@a,b\"");
  const std::vector<std::string> names = {"=cmd|x",       "'=a",   "'tis", "-5", " +x",  "\tb",  "a\"b\"",
                                          "two\r\nlines", " pad ", "#12",  "",   "name", "塔;{}"};
  scene::Scene scene;
  scene.boxes.values =
      std::vector<cull::DAabb>(names.size(), {{-1.234, 0.1 + 0.2, -1e-300}, {1.0 / 3, 1e22, 0}});
  for (std::size_t id = 0; id < names.size(); ++id) scene.names.add(id, names[id]);
  const support::ScratchFolder folder;
  writeSceneFile(scene, folder.path("out.csv"));
  const scene::Scene again = readSceneFile(folder.path("out.csv"));
  ASSERT_EQ(again.boxes.size(), names.size());
  for (std::size_t id = 0; id < names.size(); ++id) EXPECT_EQ(again.names[id], names[id]);
  const cull::DAabb box = std::get<std::vector<cull::DAabb>>(again.boxes.values).back();
  EXPECT_EQ(box.min, glm::dvec3(-1.234, 0.1 + 0.2, -1e-300));
  EXPECT_EQ(box.max, glm::dvec3(1.0 / 3, 1e22, 0));
}

TEST(SceneCsv, HoldsQuarterTurnsAndRefusesOtherTurnsByName) {
  const support::ScratchFolder folder;
  const cull::Box quarter_turn = {{1, 2, 3}, {{{0, -4, 0}, {5, 0, 0}, {0, 0, 0.1F}}}};
  scene::Scene scene;
  scene.boxes.values = std::vector{quarter_turn};
  writeSceneFile(scene, folder.path("out.csv"));
  scene.boxes.values = std::vector<cull::Box>{quarter_turn, {{0, 0, 0}, {{{1, 1, 0}, {0, 1, 0}, {0, 0, 1}}}}};
  scene.names.add(1, "ramp");
  EXPECT_THAT(refusalOf([&] { writeSceneFile(scene, folder.path("out.csv")); }),
              ContainsRegex("box 1 .\"ramp\".*Export to .json"));
  const scene::Scene first = readSceneFile(folder.path("out.csv"));
  ASSERT_EQ(first.boxes.size(), 1U);
  EXPECT_EQ(cull::inspect::worldExtents(first.boxes[0]), glm::dvec3(5, 4, 0.1F));
}

TEST(SceneCsv, MutatedTextIsRefusedOrSurvivesARoundTrip) {
  std::mt19937 random(7);
  const std::vector<std::string> seeds = spellingsOfOneBox();
  int accepted = 0;
  for (std::size_t trial = 0; trial < 6000; ++trial) {
    const std::string text = support::mutated(seeds[trial % seeds.size()], random);
    scene::Scene scene;
    const std::string refusal = refusalOf([&] { scene = parseCsv(text); });
    if (refusal != "accepted") {
      ASSERT_TRUE(refusal.starts_with("s.csv: ") && refusal.find('\n') == std::string::npos &&
                  toUtf8(refusal) == refusal)
          << refusal;
      continue;
    }
    ++accepted;
    std::ostringstream out;
    writeSceneCsv(out, scene, scene::ignoreProgress);
    const scene::Scene again = parseCsv(out.str());
    ASSERT_EQ(again.boxes.size(), scene.boxes.size()) << text;
    for (std::size_t id = 0; id < scene.boxes.size(); ++id) {
      ASSERT_EQ(again.names[id], scene.names[id]) << text;
      ASSERT_EQ(again.boxes[id].center, scene.boxes[id].center) << text;
      ASSERT_EQ(again.boxes[id].half_axes, scene.boxes[id].half_axes) << text;
    }
  }
  EXPECT_GT(accepted, 300);
}

}  // namespace
}  // namespace formats
