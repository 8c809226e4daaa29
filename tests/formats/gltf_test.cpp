#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>

#include <algorithm>
#include <atomic>
#include <glm/trigonometric.hpp>
#include <random>

#include "formats/gltf_files.hpp"
#include "formats/model/gltf/gltf_model.hpp"
#include "formats/scene_file.hpp"
#include "support/scratch_files.hpp"

namespace gltf_test {
namespace {

using support::refusalOf;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using Points = std::vector<glm::dvec3>;

Gltf packedByMeshopt() {
  Gltf file;
  std::vector<unsigned char> packed(meshopt_encodeVertexBufferBound(3, 12));
  packed.resize(meshopt_encodeVertexBuffer(packed.data(), packed.size(), file.binary.data(), 3, 12));
  const std::size_t view = file.view(packed);
  json extension = file.root["bufferViews"][view];
  extension.update({{"mode", "ATTRIBUTES"}, {"count", 3}, {"byteStride", 12}});
  file.root["bufferViews"][0] = {
      {"buffer", 1}, {"byteLength", 36}, {"extensions", {{"EXT_meshopt_compression", extension}}}};
  file.root["buffers"] = {{{"byteLength", file.binary.size()}}, {{"byteLength", 36}}};
  file.root["extensionsRequired"] = {"EXT_meshopt_compression"};
  return file;
}

Gltf packedByDraco() {
  Gltf file;
  draco::TriangleSoupMeshBuilder soup;
  soup.Start(1);
  const int id = soup.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
  soup.SetAttributeValuesForFace(id, draco::FaceIndex(0), file.binary.data(), &file.binary[12],
                                 &file.binary[24]);
  draco::EncoderBuffer packed;
  EXPECT_TRUE(draco::Encoder().EncodeMeshToBuffer(*soup.Finalize(), &packed).ok());
  file.root["accessors"][0].erase("bufferView");
  const std::size_t view = file.view(std::vector(packed.data(), packed.data() + packed.size()));
  file.primitive()["extensions"]["KHR_draco_mesh_compression"] = {{"bufferView", view},
                                                                  {"attributes", {{"POSITION", id}}}};
  return file;
}

scene::Scene sceneOf(const Gltf& file, bool meshes = true) {
  const support::ScratchFolder folder;
  return formats::readSceneFile(folder.write("m.glb", file.glb()), scene::ignoreProgress, {.meshes = meshes});
}

// The mesh is drawn at these points, and the box is the least that holds them.
void expectDrawnAt(const scene::Scene& scene, std::size_t id, const Points& expected) {
  constexpr double kTolerance = 1e-6;
  const scene::Mesh* mesh = scene.meshOf(id);
  ASSERT_NE(mesh, nullptr);
  ASSERT_EQ(mesh->triangles.size(), 1U);
  cull::DAabb bounds = cull::inspect::kNoBounds;
  for (const glm::dvec3& point : expected) {
    cull::inspect::grow(bounds, {point, point});
    EXPECT_TRUE(std::ranges::any_of(mesh->triangles[0],
                                    [&](std::uint32_t corner) {
                                      return glm::distance(mesh->pointIn(scene.boxes[id], corner), point) <
                                             kTolerance;
                                    }))
        << point.x << ' ' << point.y << ' ' << point.z;
  }
  for (const glm::vec3& point : mesh->points) EXPECT_LE(cull::inspect::largest(glm::abs(point)), 1);
  EXPECT_LT(glm::distance(cull::inspect::boundsOf(scene.boxes[id]).min, bounds.min), kTolerance);
  EXPECT_LT(glm::distance(cull::inspect::boundsOf(scene.boxes[id]).max, bounds.max), kTolerance);
}

TEST(Gltf, EachFormIsDrawnWhereTheSpecificationSaysAndInsideItsBox) {
  const Points plain = {{0, 0, 0}, {1, 0, 0}, {0, 1, 1}};
  expectDrawnAt(sceneOf(Gltf()), 0, plain);
  expectDrawnAt(sceneOf(packedByMeshopt()), 0, plain);
  expectDrawnAt(sceneOf(packedByDraco()), 0, plain);
  expectDrawnAt(sceneOf(quantized()), 0, {{0, 0, -4}, {2, 0, 0}, {0, 3, 0}});
  expectDrawnAt(sceneOf(skinned()), 0, {{40, 0, 0}, {41, 6, 0}, {40, 4, 1}});
  expectDrawnAt(sceneOf(morphed()), 0, {{0, 0, 0}, {5, 0, 0}, {0, 1, 1}});
  expectDrawnAt(sceneOf(morphed()), 1, {{0, 0, 0}, {9, 0, 0}, {0, 1, 1}});
  expectDrawnAt(sceneOf(instanced(3)), 2, {{20, 5, 0}, {18, 5, 0}, {20, 7, -2}});

  Gltf part;
  part.primitive()["attributes"]["POSITION"] =
      part.accessor<float>({9, 9, 9, 0, 0, 0, 1, 0, 0, 0, 1, 1}, "VEC3", 4);
  part.primitive()["indices"] = part.accessor<std::uint16_t>({3, 1, 2}, "SCALAR", 3);
  expectDrawnAt(sceneOf(part), 0, plain);
}

TEST(Gltf, InstancesShareOneMeshAndOnlyThoseWhoAskGetIt) {
  const scene::Scene scene = sceneOf(instanced(2000));
  ASSERT_EQ(scene.boxes.size(), 2000U);
  EXPECT_EQ(scene.names[1999], "thing#2000");
  EXPECT_EQ(scene.meshes->size(), 1U);
  EXPECT_EQ(sceneOf(instanced(2), false).meshes, nullptr);
}

TEST(Gltf, NamesAndCamerasFollowTheirNodes) {
  Gltf file;
  file.root["meshes"][0]["primitives"][1] = json(file.primitive());
  file.root.update(json::parse(R"({"scenes": [{"nodes": [0, 2, 3, 5, 6, 7]}],
    "nodes": [{"scale": [-2, 1, 1], "translation": [10, 0, 0], "children": [1]},
              {"name": "fin", "mesh": 0, "matrix": [1,0,0,0, 1,1,0,0, 0,0,1,0, 0,3,0,1]}, {"mesh": 0},
              {"translation": [0, 5, 0], "children": [4]}, {"name": "fin", "camera": 0, "translation": [1, 0, 8]},
              {"name": "plan", "camera": 1}, {"camera": 2}, {"name": "again", "camera": 0}],
    "cameras": [{"type": "perspective", "perspective": {"yfov": 0.75, "aspectRatio": 2, "znear": 0.5, "zfar": 100}},
                {"type": "orthographic", "orthographic": {"xmag": 6, "ymag": 3, "znear": 0, "zfar": 9}},
                {"type": "perspective", "perspective": {"yfov": 0.5, "znear": 1}}]})"));
  const scene::Scene scene = sceneOf(file);
  EXPECT_EQ(scene.names[1], "fin/meshes[0]-1");
  EXPECT_EQ(scene.names[2], "meshes[0]-0");
  EXPECT_EQ(scene.boxes[0].center, glm::dvec3(8, 3.5, 0.5));
  EXPECT_EQ(scene.boxes[0].half_axes[1], glm::dvec3(-1, 0.5, 0));
  ASSERT_EQ(scene.cameras.size(), 5U);
  EXPECT_EQ(scene.cameras[4].name, "overview");
  const cull::Camera& wide = scene.cameras[0].lens;
  EXPECT_EQ(wide.eye, glm::dvec3(1, 5, 8));
  EXPECT_EQ(wide.target, glm::dvec3(1, 5, 7));
  EXPECT_NEAR(glm::radians(wide.fov_y), 0.75, 1e-12);
  EXPECT_EQ(wide.z_far, 100);
  EXPECT_EQ(scene.cameras[1].lens.ortho_height, 6);
  EXPECT_EQ(scene.cameras[2].name, "nodes[6]");
  EXPECT_EQ(scene.cameras[2].lens.z_far, cull::inspect::kInfinity);
  EXPECT_EQ(scene.cameras[3].lens.eye, glm::dvec3(0));
}

TEST(Gltf, BuffersMayBeFilesOrBase64) {
  const support::ScratchFolder folder;
  Gltf file;
  static_cast<void>(folder.write("my tür+1.bin", file.binary));
  for (const char* uri :
       {"my%20t%C3%BCr+1.bin", "my tür+1.bin",
        "data:application/gltf-buffer;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAIA/"}) {
    file.root["buffers"] = {{{"byteLength", 36}, {"uri", uri}}};
    EXPECT_EQ(formats::readSceneFile(folder.write("m.gltf", "\uFEFF" + file.root.dump())).boxes.bounds().max,
              glm::dvec3(1));
  }
}

TEST(Gltf, WhatIsNotAppliedIsNamed) {
  Gltf file;
  file.root["extensionsUsed"] = {"KHR_materials_sheen", "MSFT_lod"};
  file.root["animations"][0] = json::object();
  file.root["scenes"][1] = json::object();
  EXPECT_THAT(sceneOf(file).warnings,
              ElementsAre(HasSubstr("MSFT_lod"), HasSubstr("of 2 scenes"), HasSubstr("1 animation")));
}

TEST(Gltf, DamageIsRefusedByItsPlace) {
  struct Damage {
    Gltf file;
    std::string pointer;
    json value;
    const char* message;
  };
  const std::string meshopt = "/bufferViews/0/extensions/EXT_meshopt_compression/";
  std::vector<Damage> damages = {
      {{}, "/extensionsRequired/0", "CESIUM_RTC", "needs the extension \"CESIUM_RTC\""},
      {{}, "/nodes/0/children/0", 0, "nodes.0.: .*its own children"},
      {{}, "/nodes/0/mesh", 4, "nodes.0..mesh: it refers to meshes.4."},
      {{}, "/nodes/0/scale", {1, 1}, "scale: the list has 2"},
      {{}, "/buffers/0", {{"byteLength", 36}, {"uri", "gone.bin"}}, "\"gone.bin\" is missing"},
      {{}, "/bufferViews/0/byteOffset", 4, "past the end of its buffer\\."},
      {quantized(), "/accessors/1/count", 4, "accessors.1.: .*past the end"},
      {instanced(3), "/accessors/1/count", 2, "differ in length"},
      {skinned(), "/skins/0/joints", json::array({1}), "joint 1, and the skin has 1"},
      {skinned(), "/accessors/3/count", 1, "1 matrices for 2 joints"},
      {morphed(), "/accessors/1/count", 1, "replaces element 1 of 1"},
      {morphed(), "/accessors/1/count", 4e9, "limit"},
      {packedByMeshopt(), meshopt + "byteStride", 3, "do not fit together"},
      {packedByMeshopt(), meshopt + "count", 4e9, "more than its data"},
      {packedByMeshopt(), meshopt + "byteLength", 20, "damaged"},
      {packedByDraco(), "/bufferViews/1/byteLength", 20, "draco.*damaged"},
  };
  for (Damage& damage : damages) {
    damage.file.root[json::json_pointer(damage.pointer)] = damage.value;
    EXPECT_THAT(refusalOf([&] { sceneOf(damage.file); }), ContainsRegex(damage.message)) << damage.pointer;
  }
}

// In this process, where a sanitizer's report is not taken for a refusal.
TEST(Gltf, AnyValueOrByteMayBeDamaged) {
  const support::ScratchFolder folder;
  std::mt19937 random(11);
  std::atomic<float> fraction = 0;
  int refused = 0;
  const auto attempt = [&](const std::string& bytes) {
    const std::string path = folder.write("m.glb", bytes);
    const std::string message = refusalOf([&] { formats::importGltf(path, true, fraction); });
    refused += int{message != "accepted"};
    EXPECT_TRUE(message == "accepted" || message.starts_with(path)) << message;
  };
  for (const Gltf& whole :
       {quantized(), instanced(3), skinned(), morphed(), packedByMeshopt(), packedByDraco()}) {
    const json leaves = whole.root.flatten();
    for (const auto& leaf : leaves.items()) {
      for (const json& value : {json(0), json(2), json(-1), json(4e9), json("x"), json()}) {
        Gltf file = whole;
        file.root[json::json_pointer(leaf.key())] = value;
        attempt(file.glb());
      }
    }
    // Damaged bytes in Draco data are for its own decoder, which the child process guards against.
    const bool draco = whole.root.dump().find("draco") != std::string::npos;
    for (int trial = 0; trial < 60; ++trial) {
      std::string bytes = whole.glb();
      attempt(bytes.substr(0, random() % bytes.size()));
      bytes[bytes.size() - 1 - random() % whole.binary.size()] = static_cast<char>(random());
      if (!draco) attempt(bytes);
    }
  }
  EXPECT_GT(refused, 1000);
}

}  // namespace
}  // namespace gltf_test
