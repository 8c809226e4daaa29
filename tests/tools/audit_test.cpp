#include "tools/audit/audit.hpp"

#include <fmt/format.h>

#include <functional>
#include <nlohmann/json.hpp>
#include <random>
#include <set>
#include <sstream>

#include "cull/classify.hpp"
#include "formats/scene_file.hpp"
#include "support/scratch_files.hpp"
#include "tools/audit_engines.hpp"

namespace tools {
namespace {

using engines::extract;
using engines::Object;
using support::BadInput;
using support::refusalOf;
using testing::AllOf;
using testing::Contains;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;

struct WorldRecipe {
  unsigned seed = 1;
  bool turned = true;
  bool as_matrix = false;
  glm::dvec3 eye = {12, 3, -7};
  double shift = 0.25;
  double near = 0.5;
};

// Boxes of all sizes, a fifth of them mirrored, at all distances around an off-axis camera.
class AuditWorld {
 public:
  explicit AuditWorld(const WorldRecipe& recipe) {
    constexpr double kFar = 200;
    const glm::dvec3 target = recipe.eye + glm::dvec3(3, -1, -8);
    const glm::dmat4 view = glm::lookAtRH(recipe.eye, target, glm::dvec3(0, 1, 0));
    const glm::dmat4 lens = glm::perspectiveRH_NO(glm::radians(70.0), 1.5, recipe.near, kFar);
    const glm::dmat4 shift = glm::translate(glm::dmat4(1), glm::dvec3(-recipe.shift, 0, 0));
    matrix = shift * lens * view;
    unshifted = lens * view;
    zero_to_one = shift * glm::perspectiveRH_ZO(glm::radians(70.0), 1.5, recipe.near, kFar) * view;
    camera.lens = {.eye = recipe.eye,
                   .target = target,
                   .fov_y = 70,
                   .aspect = 1.5,
                   .z_near = recipe.near,
                   .z_far = kFar,
                   .shift = {recipe.shift, 0}};
    if (recipe.as_matrix) camera.matrix = {shift * lens * view, cull::Depth::OpenGL};

    std::mt19937 random(recipe.seed);
    const auto between = [&](double low, double high) {
      return std::uniform_real_distribution<double>(low, high)(random);
    };
    const auto vector = [&](double low, double high) {
      return glm::dvec3{between(low, high), between(low, high), between(low, high)};
    };
    std::vector<cull::DBox> boxes;
    for (int k = 0; k < 800; ++k) {
      const double distance = std::exp(between(-1.5, 6));
      const glm::dvec3 position = recipe.eye + glm::normalize(vector(-1, 1)) * distance;
      const glm::dvec3 half = glm::exp(vector(-4, -0.3)) * distance;
      glm::dvec3 scale = vector(0.5, 1.5);
      if (k % 5 == 0) scale[k % 3] *= -1;
      const double angle = recipe.turned ? between(0, 6) : 0;
      const glm::dmat4 placement =
          glm::translate(glm::dmat4(1), position) *
          (angle == 0 ? glm::dmat4(1) : glm::rotate(glm::dmat4(1), angle, vector(-1, 1)));
      objects_.push_back({half, scale, placement});
      const glm::dmat4 axes = glm::scale(placement, half * scale);
      boxes.push_back({position, {axes[0], axes[1], axes[2]}});
    }
    scene.boxes.values = boxes;
  }

  [[nodiscard]] std::vector<std::uint32_t> keptBy(const std::function<bool(const Object&)>& engine) const {
    std::vector<std::uint32_t> kept;
    for (std::uint32_t id = 0; id < objects_.size(); ++id) {
      if (engine(objects_[id])) kept.push_back(id);
    }
    return kept;
  }
  [[nodiscard]] std::vector<std::uint32_t> keptByPlanes(const engines::Planes& planes) const {
    return keptBy([&](const Object& object) { return engines::sixPlanes(planes, object); });
  }
  [[nodiscard]] std::vector<std::uint32_t> keptExactly(const cull::Frustum& frustum) const {
    return keptBy([&](const Object& object) {
      return cull::classify(frustum, scene.boxes[&object - objects_.data()]) != cull::Verdict::Outside;
    });
  }
  [[nodiscard]] std::string causeOf(const std::vector<std::uint32_t>& kept) const {
    return audit(scene, camera, kept).likely_cause;
  }

  scene::Scene scene;
  scene::Camera camera;
  glm::mat4 matrix;
  glm::mat4 unshifted;
  glm::mat4 zero_to_one;

 private:
  std::vector<Object> objects_;
};

void expectEachMistakeNamed(const WorldRecipe& recipe) {
  const AuditWorld world(recipe);
  const glm::mat4& m = world.matrix;
  const engines::Planes planes = extract(m);
  const auto cause = [&](const std::function<bool(const Object&)>& engine) {
    return world.causeOf(world.keptBy(engine));
  };
  EXPECT_EQ(world.causeOf(world.keptExactly(world.camera.frustum())), "none");
  EXPECT_EQ(world.causeOf(world.keptByPlanes(planes)), "six-planes");
  EXPECT_EQ(world.causeOf(world.keptByPlanes(extract(m, true))), "depth-convention");
  EXPECT_EQ(world.causeOf(world.keptExactly(cull::Frustum::fromMatrix(m, cull::Depth::ZeroToOne))),
            "depth-convention");
  EXPECT_EQ(world.causeOf(world.keptByPlanes(extract(glm::transpose(m)))), "transposed-matrix");
  EXPECT_EQ(world.causeOf(world.keptByPlanes(extract(world.unshifted))), "lens-shift");
  EXPECT_EQ(cause([&](const Object& o) { return engines::inClipVolume(m * o.placement[3]); }), "center-only");
  EXPECT_EQ(cause([&](const Object& o) { return engines::anyCorner(m, o); }), "corners-only");
  EXPECT_EQ(cause([&](const Object& o) { return engines::divideFirst(m, o); }), "divide-by-w");
  EXPECT_EQ(cause([&](const Object& o) { return engines::signedExtents(planes, o); }), "signed-extents");
  EXPECT_EQ(cause([&](const Object& o) { return engines::sphere(planes, o); }), "bounding-spheres");
  EXPECT_EQ(cause([](const Object& /*object*/) { return true; }), "no-culling");
  if (!recipe.as_matrix) {
    EXPECT_EQ(world.causeOf(world.keptByPlanes(extract(world.zero_to_one))), "depth-convention");
  }
  if (!recipe.turned) return;
  EXPECT_EQ(cause([&](const Object& o) { return engines::twoCorners(planes, o, true); }),
            "min-max-transform");
  EXPECT_EQ(cause([&](const Object& o) { return engines::twoCorners(planes, o, false); }),
            "min-max-transform");
  EXPECT_EQ(cause([&](const Object& o) { return engines::worldBounds(planes, o); }), "aligned-bounds");
}

TEST(AuditCause, NamesEachPlantedMistake) {
  expectEachMistakeNamed({.seed = 0, .turned = true, .as_matrix = true});
  expectEachMistakeNamed({.seed = 1, .turned = false, .as_matrix = false});
}

TEST(AuditCause, NamesFloatsFarFromTheOrigin) {
  for (unsigned seed = 0; seed < 6; ++seed) {
    const AuditWorld world({.seed = seed,
                            .as_matrix = seed % 2 == 0,
                            .eye = {3.8e6 + 777.7 * seed, 4.1e6, -3.1e6},
                            .near = seed % 3 == 0 ? 0.5 : 0.1});
    EXPECT_EQ(world.causeOf(world.keptByPlanes(extract(world.matrix))), "single-precision") << seed;
  }
}

TEST(AuditCause, SaysWhenNoMistakeReproducesTheList) {
  for (const double x : {12.0, 4e6}) {
    const AuditWorld world({.eye = {x, 3, -7}, .shift = 0});
    std::vector<std::uint32_t> from_one = world.keptExactly(world.camera.frustum());
    for (std::uint32_t& id : from_one) id = (id + 1) % world.scene.boxes.size();
    const Audit result = audit(world.scene, world.camera, from_one);
    EXPECT_EQ(result.likely_cause, "unknown");
    EXPECT_EQ(result.stage, Stage::Unknown);
    EXPECT_FALSE(result.sure);
    EXPECT_FALSE(result.model);
  }
}

TEST(AuditCause, HarmlessExtrasDoNotHideOneVanishedBox) {
  const AuditWorld world({});
  std::vector<std::uint32_t> kept = world.keptByPlanes(extract(world.matrix));
  std::erase(kept, world.keptExactly(world.camera.frustum()).front());
  const Audit result = audit(world.scene, world.camera, kept);
  EXPECT_EQ(result.stage, Stage::Bounds);
  EXPECT_FALSE(result.sure);
  EXPECT_EQ(result.unexplained, 1);
}

TEST(AuditCause, FindsTwoMistakesAtOnce) {
  const AuditWorld world({});
  const Audit result =
      audit(world.scene, world.camera,
            world.keptBy([&](const Object& object) { return engines::anyCorner(world.unshifted, object); }));
  EXPECT_THAT(result.fit + result.likely_cause, AllOf(HasSubstr("lens-shift"), HasSubstr("corners-only")));
  EXPECT_EQ(result.unexplained, 0);
}

TEST(AuditCause, NamesItsRivalsWhenOneBoxCannotTell) {
  const scene::Scene scene = formats::parseSceneJson(R"({
      "cameras": [{"eye": [0, 0, 0], "target": [0, 0, -1], "fov_y": 90, "aspect": 1}],
      "boxes": [{"center": [11, 0, -10], "half_axes": [[-2, 0, 0], [0, 1, 0], [0, 0, 1]]}]})",
                                                     "one.json");
  const Audit result = audit(scene, scene.cameras[0], {});
  EXPECT_FALSE(result.sure);
  EXPECT_THAT(result.rivals, Contains("signed-extents"));
  EXPECT_THAT(result.certainty, AllOf(HasSubstr("signed-extents (bounds)"), HasSubstr("To tell them apart")));
  EXPECT_THAT(result.advice, HasSubstr("The list is empty"));
}

// A wall of small cubes across the view, 100 away.
scene::Scene wallOfCubes(int columns, int rows) {
  scene::Scene scene;
  std::vector<cull::DAabb> boxes;
  for (int k = 0; k < columns * rows; ++k) {
    const int row = k / columns;
    const glm::dvec3 at(-170 + 340.0 * (k % columns + 0.37 * (row % 3)) / columns, -80 + 160.0 * row / rows,
                        -100 - k % 7);
    boxes.push_back({at - 0.3, at + 0.3});
  }
  scene.boxes.values = boxes;
  scene.cameras = {{.lens = {.fov_y = 55, .aspect = 2.33, .z_far = 500}}};
  return scene;
}

TEST(AuditReport, MeasuresAStaleAspectInALargeScene) {
  const scene::Scene scene = wallOfCubes(400, 30);
  cull::Camera stale = scene.cameras[0].lens;
  stale.aspect = 1.9;
  std::vector<std::uint32_t> kept;
  for (std::uint32_t id = 0; id < scene.boxes.size(); ++id) {
    if (cull::classify(cull::Frustum::fromCamera(stale), scene.boxes[id]) != cull::Verdict::Outside)
      kept.push_back(id);
  }
  std::set<std::string> stages;
  const Audit result =
      audit(scene, scene.cameras[0], kept, [&](std::string_view stage, double) { stages.emplace(stage); });
  EXPECT_EQ(result.likely_cause, "wrong-aspect");
  EXPECT_TRUE(result.sure);
  EXPECT_LE(result.unexplained, 2);
  EXPECT_THAT(
      result.evidence,
      ContainsRegex("^All [0-9,]+ missed boxes are at the left and right planes, up to 5\\.[78]° in"));
  EXPECT_THAT(result.fit,
              AllOf(HasSubstr("89.4° across and draws 101.0°: an aspect of 1.90 in place of 2.33"),
                    ContainsRegex("Too few boxes lie at its near.* far planes")));
  EXPECT_NEAR(result.fitted_camera.value_or(scene::Camera{}).nearestLens().aspect, 1.9, 0.005);
  EXPECT_EQ(stages.size(), 3);
  ASSERT_FALSE(result.missed.empty());
  EXPECT_FALSE(result.model(scene, result.missed[0]).kept);
}

// A cube whose corner is in view, past the right plane or past its edge with the top.
scene::Scene cubeAt(std::string_view place, std::string_view more) {
  return formats::parseSceneJson(
      fmt::format(
          R"({{"cameras": [{{"eye": [0, 0, 0], "target": [0, 0, -1], "fov_y": 90, "aspect": 1}}], "boxes": [
          {{"min": [-1, -1, -1], "max": [1, 1, 1], "transform": [1,0,0,0, 0,1,0,0, 0,0,1,0, {}, -10, 1]{}}}]}})",
          place, more),
      "ball.json");
}

TEST(AuditObjects, JudgesTheSphereAndNotItsBox) {
  const auto missed = [](std::string_view place) {
    const scene::Scene scene = cubeAt(place, R"(, "sphere": {"center": [0, 0, 0], "radius": 1})");
    return audit(scene, scene.cameras[0], {}).missed.size();
  };
  EXPECT_EQ(missed("11.4, 0"), 1);
  EXPECT_EQ(missed("11.43, 0"), 0);
  // The edge is sqrt(2/3) of the overshoot away, though each plane is only sqrt(1/2) of it.
  EXPECT_EQ(missed("11.21, 11.21"), 1);
  EXPECT_EQ(missed("11.24, 11.24"), 0);
}

TEST(AuditObjects, JudgesTheMeshAndNotItsBox) {
  scene::Scene scene = cubeAt("11.5, 0", "");
  scene.meshes = std::make_shared<std::vector<scene::Mesh>>(
      std::vector<scene::Mesh>{{.points = {{-1, -1, -1}, {1, 1, 1}, {1, -1, 1}}, .triangles = {{0, 1, 2}}},
                               {.points = {{1, -1, -1}, {-1, 1, 1}, {1, -1, 1}}, .triangles = {{0, 1, 2}}}});
  for (const std::uint32_t mesh : {0, 1}) {
    scene.mesh_indices.set(0, mesh);
    EXPECT_EQ(audit(scene, scene.cameras[0], {}).missed.size(), 1 - mesh);
  }
}

TEST(AuditObjects, DoesNotBlameAnEngineForCornersThatMayBeEmpty) {
  const scene::Scene scene = cubeAt("11.7, 0", "");
  const Audit result = audit(scene, scene.cameras[0], {});
  EXPECT_THAT(result.missed, ElementsAre(0));
  EXPECT_EQ(result.stage, Stage::None);
  EXPECT_FALSE(result.sure);
  EXPECT_THAT(result.advice, HasSubstr("harmless if the objects are round"));
}

TEST(AuditObjects, TakesScenesWithNoExtent) {
  scene::Scene scene = cubeAt("0, 0", "");
  scene.placements = {};
  for (const std::size_t count : {0, 3}) {
    scene.boxes.values = std::vector<cull::DAabb>(count, {{0, 0, -5}, {0, 0, -5}});
    EXPECT_EQ(audit(scene, scene.cameras[0], {}).missed.size(), count);
  }
}

class AuditOfFive : public testing::Test {
 protected:
  std::vector<std::uint32_t> read(std::string_view text) {
    return readKeptFile(folder.write("kept.txt", text), five);
  }
  std::string printed(wording::Format format) {
    std::ostringstream out;
    printAudit(out, audit(five, five.cameras[0], {3, 2, 2}), five, format);
    return out.str();
  }

  support::ScratchFolder folder;
  // Boxes 0 and 3 are in view.
  scene::Scene five =
      formats::parseSceneJson(R"({"cameras": [{"eye": [0, 0, 0], "target": [0, 0, -1]}], "boxes": [
      {"name": "=north wall, {upper}", "min": [0, 0, -9], "max": [1, 1, -8]},
      {"name": "nodes[7]", "min": [0, 0, 8], "max": [1, 1, 9]},
      {"name": "4", "min": [0, 0, 8], "max": [1, 1, 9]},
      {"name": "twin", "min": [0, 0, -9], "max": [1, 1, -8]},
      {"name": "twin", "min": [0, 0, 8], "max": [1, 1, 9]}]})",
                              "five.json");
};

TEST_F(AuditOfFive, ReadsListsAsProgramsPrintThem) {
  for (const char* text :
       {"0 1 2", "0,1;2,", "[0, 1, 2]", "\xEF\xBB\xBFId\r\n0\r\n\r\n1\r\n2\r\n",
        "# frame 9\n0.0\t1.000e+00\t2", "=north wall, {upper}\nnodes[7]\n\"4\"",
        "\"'=north wall, {upper}\" nodes[7] 2", R"(["=north wall, {upper}","nodes[7]","4"])"}) {
    EXPECT_THAT(read(text), ElementsAre(0, 1, 2)) << text;
  }
  EXPECT_THAT(read("4"), ElementsAre(4));
  EXPECT_THAT(read(""), ElementsAre());
}

TEST_F(AuditOfFive, ReadsAFlagForEachBox) {
  for (const char* text : {"1 0 0 1 0", "kept\r\n1\r\n0\r\n0\r\n1\r\n0\r\n", "[true,false,false,true,false]",
                           "10010", "# frame 9\nTrue False False TRUE False", "[1. 0. 0. 1. 0.]"}) {
    EXPECT_THAT(read(text), ElementsAre(0, 3)) << text;
  }
  EXPECT_THAT(read("0 0 0 0 0"), ElementsAre());
  EXPECT_THAT(read("1 0"), ElementsAre(1, 0));
  for (const char* text : {"1 0 0 1", "true false", "1 0 0 1 0 1"})
    EXPECT_THAT(refusalOf([&] { read(text); }), ContainsRegex("has . flags, but the scene has 5 boxes"))
        << text;
}

TEST_F(AuditOfFive, TakesTheVerdictsOfTheBoxesIfAllHaveOne) {
  EXPECT_THAT(refusalOf([&] { keptInScene(five); }), HasSubstr("--kept"));
  for (const std::size_t id : {0, 1, 2, 4}) five.kept.set(id, id == 2);
  EXPECT_THAT(refusalOf([&] { keptInScene(five); }), HasSubstr("box 3"));
  five.kept.set(3, true);
  EXPECT_THAT(keptInScene(five), ElementsAre(2, 3));
}

TEST_F(AuditOfFive, RefusesWhatNamesNoSingleBox) {
  const std::vector<BadInput> inputs = {{"0\n5", "kept.txt: line 2.*no box 5.*from 0"},
                                        {"-1", "no box -1"},
                                        {"1.5", "neither"},
                                        {"0 tower", "\"tower\" is neither"},
                                        {"twin", "several boxes"},
                                        {"\"open", "never closed"}};
  for (const BadInput& input : inputs)
    EXPECT_THAT(refusalOf([&] { read(input.text); }), ContainsRegex(input.message));
}

TEST_F(AuditOfFive, PrintsEachFormat) {
  EXPECT_THAT(printed(wording::Format::Text),
              HasSubstr("Missed (visible, but culled): 1\n  box 0 \"=north wall, {upper}\"\n"));
  EXPECT_EQ(
      printed(wording::Format::Csv),
      "box,name,finding,likely_cause\n0,\"'=north wall, {upper}\",missed,unknown\n2,4,needless,unknown\n");
  EXPECT_THAT(printed(wording::Format::Json),
              HasSubstr("{\"boxes\": 5, \"visible\": 2, \"kept\": 2,\n \"missed\": "
                        "[0],\n \"needless\": [2],\n \"likely_cause\": \"unknown\","));
  const auto json = nlohmann::json::parse(printed(wording::Format::Json));
  EXPECT_EQ(json["stage"], "unknown");
  EXPECT_EQ(json["confidence"], "low");
  EXPECT_TRUE(json.at("fitted_camera").is_null());
}

}  // namespace
}  // namespace tools
