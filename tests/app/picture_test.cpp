#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "app/command_line.hpp"
#include "app/png.hpp"
#include "render/graphics_error.hpp"
#include "render/offscreen.hpp"
#include "render/renderer.hpp"
#include "support/scratch_files.hpp"
#include "viewer/palette.hpp"
#include "viewer/view_builder.hpp"
#include "viewer/viewer.hpp"
#include "world/open_world.hpp"

namespace app_test {
namespace {

constexpr glm::ivec2 kSmallPicture = {480, 270};
const viewer::Rect kWholePicture{{0, 0}, kSmallPicture};

// The main view, as the viewer draws it. A `dropped` box is left out, as a wrong cull would leave it.
render::Image drawMainView(viewer::Viewer& viewer, render::Renderer& renderer,
                           std::optional<std::uint32_t> dropped = std::nullopt) {
  viewer.settle(kWholePicture.aspect());
  const viewer::Viewport viewport = viewer::viewportOf(viewer.shown(), kWholePicture, false);
  render::View view = viewer::ViewBuilder().build(viewer.shown(), viewport, 1, 1);
  if (dropped) {
    const glm::vec3 center =
        viewer.document().live.scene().boxes[*dropped].center - viewport.projection.origin();
    view.solids.fill = [center, fill = view.solids.fill](std::size_t first,
                                                         std::span<render::BoxInstance> boxes) {
      fill(first, boxes);
      for (render::BoxInstance& box : boxes) {
        if (glm::vec3(box.rows[0].w, box.rows[1].w, box.rows[2].w) == center) box = {};
      }
    };
  }
  render::Target target;
  target.resize(kSmallPicture, 0, false);
  renderer.draw(0, view, kSmallPicture);
  renderer.beginFrame(target.framebuffer(), kSmallPicture, {0, 0, 0});
  renderer.show(0, {{0, 0}, kSmallPicture});
  return renderer.readFrame();
}

TEST(Picture, ExactAndNoneDrawTheSamePixelsAndADroppedBoxDoesNot) {
  const render::OffscreenContext context;
  const world::SceneRequest request{.boxes = 40'000};
  viewer::Viewer viewer(world::openWorld(request, 1), request, 1);
  viewer.document().cameras.editLens().z_far = 900;
  for (const render::Smoothing smoothing : {render::Smoothing::Filter, render::Smoothing::Multisample}) {
    render::Renderer renderer(smoothing);
    for (int stop = 0; stop < 2; ++stop) {
      viewer.document().cameras.tour_time += viewer.document().live.scene().tour.duration() / 4.5;
      viewer.state.setup.algorithm = cull::Algorithm::None;
      const render::Image everything = drawMainView(viewer, renderer);
      ASSERT_EQ(viewer.document().culling.culler().keptCount(), request.boxes);

      viewer.state.setup.algorithm = cull::Algorithm::Exact;
      EXPECT_EQ(differingPixels(drawMainView(viewer, renderer), everything), 0);
      EXPECT_LT(viewer.document().culling.culler().keptCount(), request.boxes / 4);

      const viewer::Projection projection =
          viewer::viewportOf(viewer.shown(), kWholePicture, false).projection;
      const std::optional<std::uint32_t> visible =
          world::pick(viewer.document().live.world(), projection.rayAt({240, 230}, 4),
                      &viewer.document().culling.culler().kept());
      ASSERT_TRUE(visible);
      EXPECT_GT(differingPixels(drawMainView(viewer, renderer, visible), everything), 0);
    }
  }
}

TEST(Picture, AShaderErrorNamesTheShaderAndTheLine) {
  const render::OffscreenContext context;
  const auto compile = [] {
    render::Program(render::shaderNamed("flat.vert"), {"broken.frag", "\nvoid main() { nonsense; }"});
  };
  EXPECT_THAT(compile, testing::ThrowsMessage<render::GraphicsError>(
                           testing::ContainsRegex("broken.frag does not compile.*0:2.*nonsense")));
}

TEST(Picture, OneTooBigForTheGpuIsRefused) {
  const render::OffscreenContext context;
  const auto resize = [] { render::Target().resize({1 << 20, 16}, 0, true); };
  EXPECT_THAT(resize, testing::ThrowsMessage<render::GraphicsError>(
                          testing::HasSubstr("too big for this GPU's buffers")));
}

class Render : public testing::Test {
 protected:
  [[nodiscard]] render::Image picture(std::vector<std::string> words) const {
    words.insert(words.begin(), {"render", "--output", folder.path("picture.png")});
    const Result result = cullscope(words);
    EXPECT_EQ(result.status, 0) << result.err;
    return readPng(folder.path("picture.png"));
  }
  const support::ScratchFolder folder;
};

TEST_F(Render, AWrongCullIsAHole) {
  const std::string scene = CULLSCOPE_TEST_DATA "/conformance/known-beam-through-view.json";
  const std::vector<std::string> beam = {scene, "--no-ui", "--size", "64x64", "--algorithm"};
  const auto with = [&](const char* algorithm) {
    std::vector<std::string> words = beam;
    words.emplace_back(algorithm);
    return picture(words);
  };
  const render::Image whole = with("hoff");
  EXPECT_EQ(differingPixels(whole, with("none")), 0);
  // The beam's near face is a ninth of the view high.
  EXPECT_NEAR(differingPixels(whole, with("hoff-1996")), 64 * 64 / 9.0, 80);
}

TEST_F(Render, AMirroredMatrixShowsTheSameFacesMirrored) {
  const std::string scene = folder.write("box.csv", "min_x,min_y,min_z,max_x,max_y,max_z\n1,-3,-9,3,-1,-6\n");
  const auto through = [&](const std::string& x) {
    return picture({scene, "--no-ui", "--size", "64x64", "--view-projection",
                    x + " 0 0 0  0 1 0 0  0 0 -3 -1  0 0 -16 0"});
  };
  const render::Image plain = through("1");
  const render::Image mirrored = through("-1");
  EXPECT_GT(differingPixels(plain, mirrored), 100);
  // The middle of the box's near face.
  const auto redAt = [](const render::Image& image, int x) {
    return image.pixels[(43 * 64 + x) * render::Image::kChannels];
  };
  EXPECT_EQ(redAt(plain, 43), redAt(mirrored, 20));
  EXPECT_NE(redAt(plain, 43), redAt(plain, 20));
}

TEST_F(Render, EachOverlayAndPanelChangesThePicture) {
  const std::vector<std::string> base = {"city",        "--boxes", "3k",       "--far",  "500",
                                         "--algorithm", "sphere",  "--freeze", "--size", "1000x600"};
  // The status bar holds times, which differ from run to run.
  const auto aboveTheStatusBar = [&](const std::vector<std::string>& extra) {
    std::vector<std::string> words = base;
    words.insert(words.end(), extra.begin(), extra.end());
    render::Image image = picture(words);
    image.size.y = 540;
    image.pixels.resize(static_cast<std::size_t>(image.size.x) * image.size.y * render::Image::kChannels);
    return image;
  };
  const render::Image plain = aboveTheStatusBar({});
  ASSERT_EQ(differingPixels(plain, aboveTheStatusBar({})), 0);
  const std::vector<std::vector<std::string>> changes = {
      {"--color", "plane"},       {"--color", "tests"},
      {"--against", "exact"},     {"--node-depth", "2"},
      {"--vertex-plane", "left"}, {"--hide", "ghosts"},
      {"--hide", "frustum"},      {"--swap"},
      {"--show", "compare,help"}, {"--select", "false-positive", "--show", "rivals,path,edit,files,lens"}};
  for (const std::vector<std::string>& change : changes)
    EXPECT_GT(differingPixels(plain, aboveTheStatusBar(change)), 500) << change.back();
}

TEST_F(Render, OddScenesDrawFromEverySide) {
  const std::string empty = folder.write("empty.json", R"({"version": 1, "boxes": []})");
  const std::string named = folder.write(
      "named.json", R"({"version": 1, "boxes": [{"name": "%s%n##x", "min": [0, 0, 0], "max": [0, 0, 0]}]})");
  EXPECT_EQ(picture({empty, "--freeze", "--size", "320x200"}).size, glm::ivec2(320, 200));
  const render::Image speck = picture({named, "--select", "%s%n##x", "--go-to", "--size", "1000x600"});
  EXPECT_GT(countColor(speck, viewer::kPVertexColor, {248, 0}, {426, 552}), 20);
}

}  // namespace
}  // namespace app_test
