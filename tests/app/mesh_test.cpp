#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "app/command_line.hpp"
#include "app/png.hpp"
#include "formats/gltf_files.hpp"
#include "render/mesh_shading.hpp"
#include "support/scratch_files.hpp"
#include "viewer/mesh_view.hpp"
#include "viewer/palette.hpp"
#include "viewer/view_builder.hpp"
#include "viewer/viewer.hpp"
#include "world/open_world.hpp"
#include "world/pick.hpp"

namespace app_test {
namespace {

// A red triangle that covers the lower left half of the square from (0, 0) to (1, 1), and a mirrored one
// behind it.
gltf_test::Gltf twoRedSails() {
  gltf_test::Gltf file;
  file.root["materials"][0]["pbrMetallicRoughness"]["baseColorFactor"] = {1, 0, 0, 1};
  file.primitive()["material"] = 0;
  file.node(1) = {{"mesh", 0}, {"translation", {1, 0, -5}}, {"scale", {-1, 1, 1}}};
  file.root["scenes"][0]["nodes"] = {0, 1};
  return file;
}

TEST(Meshes, AreDrawnInTheirColourUnlessHidden) {
  const support::ScratchFolder folder;
  const std::string model = folder.write("sails.glb", twoRedSails().glb());
  const auto red_share = [&](const char* hidden) {
    const Result result = cullscope({"render", model, "--no-ui", "--size", "200x200", "--eye", "0.5,0.5,9",
                                     "--target", "0.5,0.5,0", "--aspect", "1", "--far", "20",
                                     "--ortho-height", "2", "--hide", hidden, "-o", folder.path("p.png")});
    EXPECT_EQ(result.status, 0) << result.err;
    const render::Image image = readPng(folder.path("p.png"));
    int red = 0;
    for (std::size_t at = 0; at < image.pixels.size(); at += render::Image::kChannels)
      red += int{image.pixels[at] > 2 * image.pixels[at + 1]};
    return red / (100.0 * 100.0);
  };
  EXPECT_NEAR(red_share("overview"), 0.75, 0.04);
  EXPECT_EQ(red_share("overview,meshes"), 0);
}

TEST(Meshes, ArePickedByTheirTriangles) {
  const support::ScratchFolder folder;
  const auto world = world::openWorld(
      {.source = folder.write("sails.glb", twoRedSails().glb()), .reading = {.meshes = true}}, 1);
  EXPECT_EQ(world::pick(*world, {.origin = {0.1, 0.5, 9}}, nullptr, true), 0U);
  EXPECT_EQ(world::pick(*world, {.origin = {0.9, 0.5, 9}}, nullptr, true), 1U);
  EXPECT_EQ(world::pick(*world, {.origin = {0.5, 0.9, 9}}, nullptr, true), std::nullopt);
  EXPECT_EQ(world::pick(*world, {.origin = {0.9, 0.5, 9}}, nullptr, false), 0U);
}

TEST(Meshes, GiveWayToBoxesPastTheBudgetAndTheLegendSaysSo) {
  constexpr std::size_t kCopies = 500;
  const support::ScratchFolder folder;
  for (const std::size_t extra : {0, 1}) {
    gltf_test::Gltf file = gltf_test::instanced(kCopies);
    std::vector<std::uint8_t> indices(3 * (viewer::kTriangleBudget / kCopies + extra));
    for (std::size_t k = 0; k < indices.size(); ++k) indices[k] = k % 3;
    file.primitive()["indices"] = file.accessor(indices, "SCALAR", indices.size());
    const world::SceneRequest request{.source = folder.write("many.glb", file.glb()),
                                      .reading = {.meshes = true}};
    viewer::Viewer viewer(world::openWorld(request, 1), request, 1);
    viewer.settle(1.5);
    const viewer::Viewport viewport = viewer::viewportOf(viewer.shown(), {{0, 0}, {300, 200}}, false);
    const render::View view = viewer::ViewBuilder().build(viewer.shown(), viewport, 1, 1);
    EXPECT_EQ(view.solids.count, extra * kCopies);
    EXPECT_EQ(view.solid_meshes.size(), (1 - extra) * kCopies);
    EXPECT_EQ(viewer::legendsOf(viewer.shown(), false).back().title.starts_with("Boxes only"), extra == 1);
  }
}

TEST(Meshes, AreSmoothAcrossShallowEdgesOnly) {
  // A roof of two triangles, as steep as its height makes it.
  scene::Mesh roof{.points = {{0, 1, -1}, {0, 1, 1}, {-1, -1, 0}, {1, -1, 0}},
                   .triangles = {{0, 2, 1}, {0, 1, 3}}};
  EXPECT_EQ(render::shade(roof).vertices.size(), 6U);
  roof.half_size.y = 0.05F;
  EXPECT_EQ(render::shade(roof).vertices.size(), 4U);
}

TEST(CommandLine, UnitsChangeTheLabelsAndNoNumber) {
  const support::ScratchFolder folder;
  const std::string table = folder.write("b.csv", "x,y,z,radius\n0,0,500,100\n");
  const auto explain = [&](const char* units) {
    return cullscope({"explain", table, "--box", "0", "--planes",
                      "1 0 0 900  -1 0 0 900  0 1 0 900  0 -1 0 900  0 0 -1 50  0 0 1 900", "--units", units})
        .out;
  };
  EXPECT_THAT(explain("m"), testing::HasSubstr("350 m "));
  EXPECT_THAT(explain("cm"), testing::HasSubstr("350 cm "));
  EXPECT_THAT(cullscope({"classify", table, "--fov", "1.0472"}).err, testing::HasSubstr("radians, give 60."));
}

}  // namespace
}  // namespace app_test
