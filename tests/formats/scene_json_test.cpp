#include <fmt/format.h>

#include <cmath>
#include <random>

#include "cull/classify.hpp"
#include "formats/json/tour_file.hpp"
#include "formats/scene_file.hpp"
#include "support/scratch_files.hpp"

namespace formats {
namespace {

using support::BadInput;
using support::refusalOf;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::string_view kEveryForm = R"({"version": 1, "lesson": {"boxes": [[{"min": 1}]]},
 "cameras": [
  {"name": "street", "eye": [0, 2, 0], "target": [0, 2, -10], "fov_y": 50, "aspect": 1.5, "near": 0.25, "far": null},
  {"view_projection": [1,0,0,0, 0,1,0,0, 0,0,-3,-1, 0,0,-16,0], "depth": "opengl"},
  {"view": [1,0,0,0, 0,1,0,0, 0,0,1,0, 7,0,0,1], "projection": [2,0,0,0, 0,1,0,0, 0,0,0,-1, 0,0,1,0], "depth": "reversed"},
  {"eye": [0, 9, 0], "target": [0, 0, 0], "up": [0, 0, -1], "ortho_height": 20, "shift": [0.5, -0.0], "far": 30}],
 "boxes": [  // Comments are allowed.
  {"name": "tower \"\u00e9\"\n", "min": [-1, 0, -9], "max": [1, 20, -7]},
  {"center": [5, 1, -8], "half_extents": [0.1, 1, 2]},
  {"center": [0, 1, -20], "half_axes": [[2, 0, 1], [0, 1, 0], [0, 0, 3]]},
  {"min": [0, -1, -1], "max": [2, 1, 1], "transform": [-2,0,0,0, 0.5,1,0,0, 0,0,1,0, 4,1,-30,1]}]})";

std::string withBox(const std::string& members) {
  return R"({"version": 1, "boxes": [{"min": [0, 0, 0], "max": [1, 1, 1]},)"
         "\n{" +
         members + "}]}";
}
std::string withCamera(const std::string& members) {
  return R"({"boxes": [], "cameras": [{)" + members + "}]}";
}

TEST(SceneJson, ReadsEveryForm) {
  const scene::Scene scene = parseSceneJson(kEveryForm, "s.json");
  EXPECT_THAT(scene.warnings, ElementsAre());
  ASSERT_EQ(scene.boxes.size(), 4U);
  EXPECT_EQ(scene.names[0], "tower \"é\"\n");
  EXPECT_EQ(scene.boxes[0].center, glm::dvec3(0, 10, -8));
  EXPECT_EQ(scene.boxes[1].half_axes[0], glm::dvec3(0.1, 0, 0));
  EXPECT_EQ(scene.boxes[2].half_axes[0], glm::dvec3(2, 0, 1));
  EXPECT_EQ(scene.boxes[3].center, glm::dvec3(2, 1, -30));
  EXPECT_THAT(scene.boxes[3].half_axes,
              ElementsAre(glm::dvec3(-2, 0, 0), glm::dvec3(0.5, 1, 0), glm::dvec3(0, 0, 1)));
  ASSERT_EQ(scene.cameras.size(), 4U);
  EXPECT_EQ(
      scene.cameras[0].lens,
      (cull::Camera{.eye = {0, 2, 0}, .target = {0, 2, -10}, .fov_y = 50, .aspect = 1.5, .z_near = 0.25}));
  const scene::ClipMatrix product = scene.cameras[2].matrix.value_or(scene::ClipMatrix());
  EXPECT_EQ(product.view_projection[3], glm::dvec4(14, 0, 1, 0));
  EXPECT_EQ(product.depth, cull::Depth::Reversed);
  EXPECT_EQ(scene.cameras[3].lens.ortho_height, 20);
  EXPECT_EQ(scene.cameras[3].lens.shift.x, 0.5);
}

constexpr std::string_view kEngineForms = R"({"boxes": [
  {"isBox3": true, "min": {"z": -1, "y": -2, "x": -3, "normalized": {"x": 9}}, "max": {"X": 3, "Y": 2, "Z": 1},
   "transform": {"elements": [2,0,0,0, 0,2,0,0, 0,0,2,0, 7,8,9,1]},
   "sphere": {"isSphere": true, "center": {"x": 0, "y": 1, "z": 0}, "radius": 3.5}, "kept": false},
  {"center": [1, 2, 3], "radius": 2, "solid": true, "kept": 1},
  {"center": [1, 0, 0], "extents": [1, 2, 3], "position": [0, 0, 10], "scale": [2, 1, 1],
   "quaternion": {"_x": 0.5, "_y": 0.5, "_z": 0.5, "_w": 0.5}}]})";

TEST(SceneJson, ReadsAndExportsWhatEnginesKnowOfABox) {
  const support::ScratchFolder folder;
  const scene::Scene read = parseSceneJson(kEngineForms, "s.json");
  writeSceneFile(read, folder.path("out.json"));
  for (const scene::Scene& scene : {read, readSceneFile(folder.path("out.json"))}) {
    EXPECT_THAT(scene.warnings, ElementsAre());
    EXPECT_EQ(cull::inspect::boundsOf(scene.boxes[0]).min, glm::dvec3(1, 4, 7));
    EXPECT_EQ(scene.placementOf(0).local.half_axes[0], glm::dvec3(3, 0, 0));
    EXPECT_EQ(scene.placementOf(0).transform[3], glm::dvec4(7, 8, 9, 1));
    EXPECT_EQ(scene.spheres[0].value_or(scene::Sphere()).center, glm::dvec3(0, 1, 0));
    EXPECT_EQ(scene.spheres[1].value_or(scene::Sphere()).radius, 2);
    EXPECT_EQ(cull::inspect::boundsOf(scene.boxes[1]).max, glm::dvec3(3, 4, 5));
    // That quaternion takes x to y, y to z and z to x.
    EXPECT_EQ(scene.boxes[2].center, glm::dvec3(0, 2, 10));
    EXPECT_EQ(cull::inspect::worldExtents(scene.boxes[2]), glm::dvec3(3, 2, 2));
    EXPECT_THAT((std::array{scene.kept[0], scene.kept[1], scene.kept[2]}),
                ElementsAre(false, true, std::nullopt));
    EXPECT_THAT((std::array{scene.isSolid(0), scene.isSolid(1), scene.isSolid(2)}),
                ElementsAre(false, true, false));
  }
}

TEST(SceneJson, RefusalsNameThePlaceAndTheCause) {
  const std::vector<BadInput> inputs = {
      {" \n", "s.json: the file is empty"},
      {"[1]", "not an object"},
      {R"({"version": 1})", "\"boxes\" is missing"},
      {R"({"Boxes": []})", "slip for \"boxes\""},
      {R"({"boxes": [], "boxes": []})", "appears twice"},
      {R"({"boxes": {}})", "not a list of objects"},
      {R"({"boxes": [[1, 2]]})", "boxes.0.: .*not a list of objects"},
      {R"({"boxes": [{"sphere": 1}], "version": 2})", "is version 2"},
      {R"({"version": "1", "boxes": []})", "without quotes"},
      {R"({"boxes": [],})", "trailing comma"},
      {R"({"x": )" + std::string(100'000, '['), "deeper than the limit of 64"},
      {withBox(R"("name": "wall", "min": [0, 5, 0], "max": [1, 1, 1])"),
       "line 2.*box 1, \"wall\".*above max in y"},
      {withBox(R"("min": [2, 0, 0], "max": [1, 1, 1], "transform": [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,0,1])"),
       "above max in x"},
      {withBox(R"("min": [0, 0, 0], "max": [1, 1, 1], "transform": [1,0,0,5, 0,1,0,0, 0,0,1,0, 0,0,0,1])"),
       "transform.*column by column"},
      {withBox(R"("min": [0, 0], "max": [1, 1, 1])"), "boxes.1..min .*list of 2 numbers"},
      {withBox(R"("min": [0, "0", 0], "max": [1, 1, 1])"), "min .*wrong type"},
      {withBox(R"("min": {"x": 0, "y": 0, "w": 0}, "max": [1, 1, 1])"), "min .*wrong type"},
      {withBox(R"("min": {"x": 0, "x": 0, "z": 0}, "max": [1, 1, 1])"), "min .*wrong type"},
      {withBox(R"("min": {"x": [0], "y": 0, "z": 0}, "max": [1, 1, 1])"), "min .*wrong type"},
      {withBox(R"("center": [0, 0, 0], "radius": -1)"), "radius is negative"},
      {withBox(R"("center": [0, 0, 0], "radius": 1, "solid": "yes")"), "solid .*true or false"},
      {withBox(R"("center": [0, 0, 0], "radius": 1, "sphere": [0, 0, 0, 1])"), "sphere .*not an object"},
      {withBox(R"("center": [0, 0, 0], "radius": 1, "sphere": {"center": [0, 0, 0]})"),
       "sphere.radius. is missing"},
      {withBox(R"("center": [0, 0, 0], "radius": 1, "quaternion": [0, 0, 0, 0])"), "not a rotation"},
      {withBox(R"("position": [0, 0, 0], "size": [1, 1, 1], "scale": 2)"), "centre or its min corner"},
      {withBox(R"("min": [0, 0, 0], "min": [1, 1, 1])"), "appears twice"},
      {withBox(R"("min": [0, 0, NaN], "max": [1, 1, 1])"), "line 2, boxes.1.*is NaN"},
      {withBox(R"("min": [0, 0,-Infinity], "max": [1, 1, 1])"), "is Infinity"},
      {withBox(R"("min": [0, 0, nan], "max": [1, 1, 1])"), "is NaN"},
      {withBox("\"name\": \"\x95\x5C\x8E\xA6\""), "Shift-JIS.*Save it as UTF-8"},
      {withBox(R"("name": ")" + std::string(std::size_t{17} << 20, 'n')),
       "line 2: .*limit of 16777216 bytes"},
      {withBox(R"("min": [0, 0, 0], "max": [1, 1, 1e999])"), "too large"},
      {withBox(R"("center": [1e308, 0, 0], "half_extents": [1e308, 1, 1])"), "not finite"},
      {withBox(R"("centre": [0, 0, 0], "half_extents": [1, 1, 1])"), "slip for \"center\""},
      {withBox(R"("center": [0, 0, 0], "half_extents": [1, -1, 1])"), "negative"},
      {withBox(R"("center": [0, 0, 0], "half_axes": [[1, 0], [0, 0, 1, 0], [0, 0, 1]])"),
       "three lists of three"},
      {withBox(R"("center": [0, 0, 0], "min": [0, 0, 0], "max": [1, 1, 1])"), "two ways"},
      {withBox(R"("min": [0, 0, 0], "max": [1, 1, 1], "name": ")" + std::string(5000, 'n') + '"'),
       "limit of 4096"},
      {withCamera(R"("eye": [1, 2, 3], "target": [1, 2, 3])"), "camera 0.*eye is at the target"},
      {withCamera(R"("eye": [0, 0, 1], "target": [0, 0, 0], "near": 5, "far": 5)"), "near is not below far"},
      {withCamera(R"("view_projection": [0,0,0,0, 0,0,0,0, 0,0,0,0, 0,0,0,0])"), "singular"},
      {withCamera(R"("view_projection": [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,0,1], "depth": "dx")"),
       "not a depth convention"},
      {withCamera(R"("view_projection": [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,0,1], "far": 9)"),
       "both a matrix and parameters"},
  };
  for (const BadInput& input : inputs) {
    EXPECT_THAT(refusalOf([&] { parseSceneJson(input.text, "s.json"); }), ContainsRegex(input.message));
  }
}

TEST(SceneJson, EveryTruncationIsCalledOne) {
  for (std::size_t size = 1; size < kEveryForm.size(); ++size) {
    EXPECT_THAT(refusalOf([&] { parseSceneJson(kEveryForm.substr(0, size), "s.json"); }),
                HasSubstr("cut short"))
        << size;
  }
}

TEST(SceneJson, WarnsOfWhatItIgnoresOrDoubts) {
  EXPECT_THAT(
      parseSceneJson(withBox(R"("min": [0, 0, 0], "max": [1, 1, 1], "transfrom": {"min": [[]]})"), "s.json")
          .warnings,
      ElementsAre(ContainsRegex("s.json: line 2.*\"transfrom\".*Did you mean \"transform\"")));
  EXPECT_THAT(
      parseSceneJson(withCamera(R"("view_projection": [1,0,0,0, 0,1,0,0, 0,0,-3,-16, 0,0,-1,0])"), "s.json")
          .warnings,
      ElementsAre(HasSubstr("\"opengl\" is assumed"), HasSubstr("transposed")));
}

TEST(SceneJson, ASceneWithNoCameraGetsOneThatSeesItAll) {
  for (const char* boxes :
       {"", R"({"min": [3, 3, 3], "max": [3, 3, 3]})", R"({"min": [1e30, 0, 0], "max": [1e30, 0, 0]})",
        R"({"min": [0, 0, 0], "max": [1e-9, 0, 0]})", R"({"min": [-1e38, 0, 0], "max": [3e38, 5, 900]})"}) {
    const scene::Scene scene = parseSceneJson(std::string("{\"boxes\": [") + boxes + "]}", "s.json");
    ASSERT_EQ(scene.cameras.size(), 1U);
    const cull::Frustum frustum = scene.cameras[0].frustum();
    EXPECT_EQ(frustum.problem(), "");
    if (scene.boxes.size() == 0) continue;
    EXPECT_EQ(cull::classify(frustum, scene.boxes[0]), cull::Verdict::Inside) << boxes;
  }
  const scene::Scene vast =
      parseSceneJson(withBox(R"("min": [-1e308, 0, 0], "max": [1e308, 1e308, 1])"), "s.json");
  EXPECT_EQ(vast.cameras[0].frustum().problem(), "");
  for (int power = 10; power < 308; ++power) {
    const std::string box = fmt::format(R"("min": [0, 0, 0], "max": [1e{}, 1, 1])", power);
    EXPECT_EQ(
        refusalOf([&] { scene::checkCamera(parseSceneJson(withBox(box), "s.json").cameras[0], "", ""); }),
        "accepted")
        << box;
  }
}

TEST(SceneJson, UpAndUnitsComeFromTheFileItsCameraOrTheOptions) {
  using scene::UpAxis;
  const support::ScratchFolder folder;
  const std::string path = folder.write(
      "s.json", R"({"boxes": [{"min": [0, 0, 0], "max": [1, 2, 3]}], "up_axis": "Z", "units": "cm"})");
  writeSceneFile(readSceneFile(path), folder.path("out.json"));
  const scene::Scene stated = readSceneFile(folder.path("out.json"));
  EXPECT_EQ(stated.space, (scene::Space{UpAxis::Z, scene::Unit::Centimetre, true}));
  EXPECT_EQ(stated.cameras[0].lens.up, glm::dvec3(0, 0, 1));
  const scene::Scene chosen =
      readSceneFile(path, scene::ignoreProgress, {.up = UpAxis::MinusY, .unit = scene::Unit::Foot});
  EXPECT_EQ(chosen.space, (scene::Space{UpAxis::MinusY, scene::Unit::Foot, true}));
  EXPECT_EQ(chosen.boxes.bounds().max, glm::dvec3(1, 2, 3));

  const auto up_of = [](const char* camera) { return parseSceneJson(withCamera(camera), "s.json").space.up; };
  EXPECT_EQ(up_of(R"("eye": [0, -5, 2], "target": [0, 0, 0], "up": [0, 0, 1])"), UpAxis::Z);
  EXPECT_EQ(up_of(R"("eye": [0, 9, 0], "target": [0, 0, 0], "up": [0, 0, -1])"), UpAxis::Y);
  EXPECT_EQ(up_of(R"("eye": [3, 9, 1], "target": [0, 0, 0])"), UpAxis::Y);
  // Unreal's: looking along x, with y to the right.
  EXPECT_EQ(up_of(R"("view_projection": [0,0,0,1, 1,0,0,0, 0,2,0,0, 0,0,10,0], "depth": "reversed")"),
            UpAxis::Z);
  EXPECT_THAT(parseSceneJson(R"({"units": [1], "boxes": []})", "s.json").warnings,
              ElementsAre(HasSubstr("not one of m, cm")));
}

TEST(SceneJson, AnExportReadsBackExactly) {
  const support::ScratchFolder folder;
  const scene::Scene scene = parseSceneJson(kEveryForm, "s.json");
  writeSceneFile(scene, folder.path("out.JSON"));
  const scene::Scene again = readSceneFile(folder.path("out.JSON"));
  EXPECT_EQ(again.cameras, scene.cameras);
  ASSERT_EQ(again.boxes.size(), scene.boxes.size());
  for (std::size_t id = 0; id < scene.boxes.size(); ++id) {
    EXPECT_EQ(again.names[id], scene.names[id]);
    EXPECT_EQ(again.boxes[id].center, scene.boxes[id].center);
    EXPECT_EQ(again.boxes[id].half_axes, scene.boxes[id].half_axes);
  }
  EXPECT_THAT(refusalOf([&] { writeSceneFile(scene, folder.path("out.png")); }), HasSubstr(".json or .csv"));
}

TEST(SceneJson, ALargeFileReportsItsProgress) {
  const support::ScratchFolder folder;
  scene::Scene scene;
  scene.boxes.values = std::vector<cull::DAabb>(30'000, {{0.1, 0.2, 0.3}, {1, 2, 3}});
  writeSceneFile(scene, folder.path("large.json"));
  std::vector<double> fractions;
  const scene::Scene again = readSceneFile(
      folder.path("large.json"), [&](std::string_view /*stage*/, double f) { fractions.push_back(f); });
  EXPECT_EQ(std::get<std::vector<cull::DAabb>>(again.boxes.values).at(29'999).min, glm::dvec3(0.1, 0.2, 0.3));
  ASSERT_GT(fractions.size(), 3U);
  EXPECT_TRUE(std::ranges::is_sorted(fractions));
  EXPECT_EQ(fractions.back(), 1);
}

TEST(TourFile, ReadsBackBitForBit) {
  const support::ScratchFolder folder;
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> any(1, 99);
  scene::Tour tour;
  for (scene::Camera camera : parseSceneJson(kEveryForm, "s.json").cameras) {
    if (!camera.matrix) camera.lens.eye.x = any(random);
    tour.keys.push_back({tour.duration() + any(random), camera});
  }
  writeTourFile(tour, folder.path("tour.json"));
  const scene::Tour again = readTourFile(folder.path("tour.json"));
  ASSERT_EQ(again.keys.size(), tour.keys.size());
  for (std::size_t k = 0; k < tour.keys.size(); ++k) {
    EXPECT_EQ(again.keys[k].time, tour.keys[k].time);
    EXPECT_EQ(again.keys[k].camera, tour.keys[k].camera);
  }
  EXPECT_TRUE(std::signbit(again.keys.back().camera.lens.shift.y));
}

TEST(TourFile, RefusesWhatIsNotATour) {
  const support::ScratchFolder folder;
  const std::vector<BadInput> inputs = {
      {R"({"version": 1, "tour": []})", "no keys"},
      {R"({"version": 3, "tour": []})", "is version 3"},
      {R"({"version": 1, "boxes": []})", "not a key of a tour file"},
      {R"({"tour": [{"time": -1, "eye": [0, 0, 1], "target": [0, 0, 0]}]})", "goes back"},
      {R"({"tour": [{"time": 0, "eye": [0, 0, 1], "target": [0, 0, 0], "fovy": 9}]})", "Write \"fov_y\""},
  };
  for (const BadInput& input : inputs) {
    EXPECT_THAT(refusalOf([&] { readTourFile(folder.write("t.json", input.text)); }),
                ContainsRegex(input.message));
  }
}

}  // namespace
}  // namespace formats
