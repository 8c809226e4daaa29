// The C header, as a C++ engine uses it. scripts/check-package compiles it as C.
#include <filesystem>
#include <glm/gtc/type_ptr.hpp>

#include "../../capture/cullscope_frame.h"
#include "formats/scene_file.hpp"
#include "support/scratch_files.hpp"
#include "tools/audit/audit.hpp"
#include "tools/simulated_world.hpp"

namespace simulated {
namespace {

TEST(CaptureHeader, WritesAFrameThatAuditsAsTheEngineRan) {
  scene::Random random(5);
  const World world(random, 300);
  Engine engine = {.rig = world.rig};
  engine.rig.turn(10, world.rig.up);
  const std::vector<std::uint32_t> kept = engine.cull(world, random);

  const support::ScratchFolder folder;
  const std::string path = folder.write("frame.json", "an older frame");
  cullscope_frame frame;
  cullscope_begin(&frame, path.c_str(), glm::value_ptr(world.rig.projection() * world.rig.view()),
                  std::string(scene::depthName(world.rig.depth)).c_str());
  for (std::uint32_t id = 0; id < world.things.size(); ++id) {
    const Thing& thing = world.things[id];
    cullscope_box(&frame, nullptr, &thing.min.x, &thing.max.x, glm::value_ptr(thing.model()),
                  std::ranges::binary_search(kept, id));
  }
  ASSERT_EQ(cullscope_end(&frame), 1);
  EXPECT_FALSE(std::filesystem::exists(path + ".part"));

  const scene::Scene scene = formats::readSceneFile(path);
  EXPECT_EQ(tools::keptInScene(scene), kept);
  EXPECT_EQ(mat4(scene.placementOf(7).transform), world.things[7].model());
  EXPECT_EQ(tools::audit(scene, scene.cameras[0], kept).likely_cause, "stale-camera");
}

TEST(CaptureHeader, KeepsNamesAndSpheresAndLeavesOutWhatIsNoBox) {
  const support::ScratchFolder folder;
  const std::string path = folder.write("frame.json", "");
  const vec3 low(-0.5F);
  const vec3 high(1e-7F, 2, 3e9F);
  const vec3 broken(0, std::numeric_limits<float>::quiet_NaN(), 0);
  const char* name = "Tür \"%s\"\\\n";
  cullscope_frame frame;
  cullscope_begin(&frame, path.c_str(), glm::value_ptr(mat4(1)), CULLSCOPE_DEPTH_ZERO_TO_ONE);
  cullscope_box(&frame, "plain", &low.x, &high.x, nullptr, 0);
  cullscope_box(&frame, "empty", &high.x, &low.x, nullptr, 1);
  cullscope_sphere(&frame, &low.x, 9);
  cullscope_box(&frame, "broken", &low.x, &broken.x, nullptr, 1);
  cullscope_box(&frame, name, &low.x, &high.x, nullptr, 2);
  cullscope_sphere(&frame, &low.x, 2.5F);
  ASSERT_EQ(cullscope_end(&frame), 1);
  EXPECT_EQ(frame.skipped, 2);

  const scene::Scene scene = formats::readSceneFile(path);
  EXPECT_THAT(tools::keptInScene(scene), testing::ElementsAre(1));
  EXPECT_EQ(scene.names[1], name);
  EXPECT_FALSE(scene.spheres[0]);
  EXPECT_EQ(scene.spheres[1].value_or(scene::Sphere{}).radius, 2.5);

  cullscope_begin(&frame, (path + "/no/folder").c_str(), glm::value_ptr(mat4(1)), CULLSCOPE_DEPTH_OPENGL);
  cullscope_box(&frame, name, &low.x, &high.x, nullptr, 1);
  EXPECT_EQ(cullscope_end(&frame), 0);
}

}  // namespace
}  // namespace simulated
