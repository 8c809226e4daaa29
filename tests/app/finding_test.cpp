// The file browser, the finder of boxes, and the showing of users' names.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "app/command_line.hpp"
#include "app/png.hpp"
#include "platform/paths.hpp"
#include "platform/system.hpp"
#include "support/scratch_folder.hpp"
#include "ui/system_fonts.hpp"
#include "viewer/file_browser.hpp"
#include "viewer/finder.hpp"
#include "viewer/settings.hpp"

namespace app_test {
namespace {

using testing::ElementsAre;
using viewer::FilePurpose;

class Browsing : public testing::Test {
 protected:
  Browsing() {
    platform::makeFolders(folder.path("zoo/塔"));
    for (const char* name : {"Level10.csv", "level2.GLB", "notes.txt", ".hidden.json", "zoo/塔/町.json"})
      folder.write(name, "x");
    viewer::noteRecent(recent, viewer::kRecentScenes, folder.path("level2.GLB"));
  }

  static std::vector<std::string> namesIn(const viewer::FileBrowser& browser) {
    std::vector<std::string> names;
    for (const platform::FolderEntry& entry : browser.listed()) names.push_back(entry.name);
    return names;
  }
  static std::optional<std::string> answer(viewer::FileBrowser& browser, const std::string& text) {
    browser.type(text);
    return browser.accept();
  }

  const support::ScratchFolder folder;
  viewer::RecentFiles recent;
};

TEST_F(Browsing, ItStartsBesideTheLastFileAndListsWhatOpens) {
  viewer::FileBrowser browser(FilePurpose::OpenScene, recent);
  EXPECT_THAT(namesIn(browser), ElementsAre("zoo", "level2.GLB", "Level10.csv"));
  browser.showAll(true);
  EXPECT_THAT(namesIn(browser), ElementsAre("zoo", ".hidden.json", "level2.GLB", "Level10.csv", "notes.txt"));
  browser.type("LEVEL");
  EXPECT_THAT(namesIn(browser), ElementsAre("level2.GLB", "Level10.csv"));
  EXPECT_EQ(browser.accept(), std::nullopt);
  browser.mark(99);
  EXPECT_EQ(browser.accept(), folder.path("Level10.csv"));
}

TEST_F(Browsing, PartsOfNamesAndPastedPathsBothLeadThere) {
  viewer::FileBrowser browser(FilePurpose::OpenScene, recent);
  EXPECT_EQ(answer(browser, "oo"), std::nullopt);
  EXPECT_EQ(answer(browser, "塔"), std::nullopt);
  EXPECT_EQ(browser.typed(), "");
  EXPECT_EQ(answer(browser, "町"), folder.path("zoo/塔/町.json"));
  EXPECT_EQ(answer(browser, " \"" + folder.path("notes.txt") + '"'), folder.path("notes.txt"));
  EXPECT_EQ(answer(browser, "../../level2.GLB"), folder.path("level2.GLB"));

  EXPECT_EQ(answer(browser, "gone.csv"), std::nullopt);
  EXPECT_EQ(browser.problem(), "There is no file " + folder.path("zoo/塔/gone.csv") + '.');
  browser.enter(folder.path("gone"));
  EXPECT_THAT(browser.problem(), testing::HasSubstr("cannot be read"));
  EXPECT_EQ(browser.folder(), folder.path("zoo/塔"));
}

TEST_F(Browsing, AFileToWriteIsTheOneThatIsNamedAndNoOther) {
  viewer::FileBrowser browser(FilePurpose::ExportScene, recent);
  EXPECT_EQ(browser.accept(), folder.path("scene.json"));
  EXPECT_EQ(answer(browser, "Level"), folder.path("Level.json"));
  EXPECT_EQ(answer(browser, "new.CSV"), folder.path("new.CSV"));
  EXPECT_EQ(answer(browser, "gone/new.csv"), std::nullopt);
  EXPECT_THAT(browser.problem(), testing::HasSubstr("There is no folder"));
  browser.mark(1);
  EXPECT_EQ(browser.typed(), "Level10.csv");
  EXPECT_EQ(answer(browser, "zoo"), std::nullopt);
  EXPECT_EQ(browser.accept(), folder.path("zoo/scene.json"));
}

TEST_F(Browsing, TheLastTenFilesOutlastTheRun) {
  viewer::State state;
  for (const int number : {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 4})
    viewer::noteRecent(state.recent, viewer::kRecentLists, folder.path("gone/塔" + std::to_string(number)));
  viewer::Settings(folder.path("settings.json")).save(state);
  viewer::State again;
  EXPECT_EQ(viewer::Settings(folder.path("settings.json")).load(again), "");
  const std::vector<std::string>& lists = again.recent[viewer::kRecentLists];
  ASSERT_EQ(lists.size(), 10U);
  EXPECT_EQ(lists.front(), folder.path("gone/塔4"));
  EXPECT_EQ(lists.back(), folder.path("gone/塔1"));
  EXPECT_EQ(viewer::FileBrowser(FilePurpose::Audit, again.recent).folder(), platform::absolutePath("."));
}

scene::Scene sceneNamed(const std::vector<std::string>& names) {
  scene::Scene scene;
  scene.boxes.values = std::vector<cull::Box>(names.size());
  for (std::size_t id = 0; id < names.size(); ++id) scene.names.add(id, names[id]);
  return scene;
}

TEST(Finding, TheBestMatchesComeFirst) {
  const scene::Scene scene =
      sceneNamed({"Tree_Oak_012", "oak tree", "OAK", "oak", "", "4", "ЁЛКА Ω École", "東京タワー"});
  const auto matches = [&](const std::string& words) {
    viewer::Finder finder;
    finder.lookFor(words);
    finder.advance(scene);
    return finder.matches();
  };
  EXPECT_THAT(matches("oak"), ElementsAre(3, 2, 1, 0));
  EXPECT_THAT(matches(" 12  oak "), ElementsAre(0));
  EXPECT_THAT(matches("4"), ElementsAre(4, 5));
  EXPECT_THAT(matches("0"), ElementsAre(0));
  EXPECT_THAT(matches("ёлка ω école"), ElementsAre(6));
  EXPECT_THAT(matches("タワー"), ElementsAre(7));
  for (const char* words : {"", " ", "8", "elm"}) EXPECT_THAT(matches(words), testing::IsEmpty()) << words;
}

TEST(Finding, ManyNamesTakeSeveralFramesAndAWholeNameIsNeverCrowdedOut) {
  std::vector<std::string> names(250'000, "wall");
  names.back() = "all";
  const scene::Scene scene = sceneNamed(names);
  viewer::Finder finder;
  finder.lookFor("all");
  finder.advance(scene);
  EXPECT_FALSE(finder.done());
  finder.advance(scene);
  EXPECT_TRUE(finder.done());
  EXPECT_EQ(finder.count(), names.size());
  ASSERT_EQ(finder.matches().size(), viewer::Finder::kMostListed);
  EXPECT_EQ(finder.matches().front(), names.size() - 1);
}

// The inspector of a box with this name.
render::Image inspectorOfName(const std::string& name) {
  const support::ScratchFolder folder;
  const std::string table =
      folder.write("a.csv", "name,min_x,min_y,min_z,max_x,max_y,max_z\n" + name + ",0,0,0,1,1,1\n");
  const Result result = cullscope({"render", table, "--select", "0", "--hide", "left,overview", "--size",
                                   "800x400", "--output", folder.path("a.png")});
  EXPECT_EQ(result.status, 0) << result.err;
  render::Image picture = readPng(folder.path("a.png"));
  // The status bar has times in it.
  picture.size.y -= 60;
  picture.pixels.resize(std::size_t{render::Image::kChannels} * picture.size.x * picture.size.y);
  return picture;
}

TEST(Names, EastAsianLettersShowAndALongNameKeepsToItsLine) {
  // A letter that no font has is a question mark.
  const render::Image unknown = inspectorOfName("?");
  std::string long_name;
  while (long_name.size() < 4000) long_name += "東京 tower ";
  for (const std::string& name : std::vector<std::string>{"塔", "タ", "탑", long_name}) {
    const render::Image picture = inspectorOfName(name);
    EXPECT_GT(differingPixels(picture, unknown), 20)
        << name << ": is there a font such as fonts-wqy-microhei?";
    EXPECT_LT(differingPixels(picture, unknown), 326 * 14) << name;
  }
}

TEST(Names, ADamagedFontIsPassedOver) {
  ui::SystemFonts installed(platform::fontFolders());
  const ui::Typeface* whole = installed.with(u'塔');
  ASSERT_NE(whole, nullptr);
  const support::ScratchFolder folder;
  folder.write("NotoSansCJK-Regular.ttc", whole->bytes.substr(0, whole->bytes.size() / 2));
  folder.write("empty.ttf", "");
  folder.write("text.otf", std::string(1000, 'x'));
  EXPECT_EQ(ui::SystemFonts({folder.path(""), folder.path("gone")}).with(u'塔'), nullptr);
  folder.write("unheard-of.TTF", whole->bytes);
  EXPECT_NE(ui::SystemFonts({folder.path("")}).with(u'塔'), nullptr);
}

}  // namespace
}  // namespace app_test
