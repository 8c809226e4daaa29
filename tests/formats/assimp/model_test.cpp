#include <assimp/scene.h>

#include <assimp/Importer.hpp>
#include <glm/trigonometric.hpp>
#include <set>

#include "formats/scene_file.hpp"
#include "support/scratch_files.hpp"

namespace formats {
namespace {

using support::refusalOf;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;

// From the assimp-testmodels package.
std::string testModel(const std::string& name) { return "/usr/share/assimp/models/" + name; }

// The world positions of each mesh instance's vertices, by Assimp's own arithmetic.
void collectInstances(const aiScene& model, const aiNode& node, aiMatrix4x4t<double> world,
                      std::vector<std::vector<glm::dvec3>>& instances) {
  world *= static_cast<aiMatrix4x4t<double>>(node.mTransformation);
  for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes)) {
    const aiMesh& mesh = *model.mMeshes[index];
    instances.emplace_back();
    for (const aiVector3D& vertex : std::span(mesh.mVertices, mesh.mNumVertices)) {
      const aiVector3t<double> point = world * aiVector3t<double>(vertex.x, vertex.y, vertex.z);
      instances.back().emplace_back(point.x, point.y, point.z);
    }
  }
  for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
    collectInstances(model, *child, world, instances);
}

// Along each face's normal, the vertices must span the box: no more, and no less.
void expectTightFit(const cull::DBox& box, const std::vector<glm::dvec3>& vertices) {
  const auto& axes = box.half_axes;
  const double tolerance = 1e-9 * (glm::length(box.center) + glm::length(cull::inspect::worldExtents(box)));
  const cull::DAabb bounds = cull::inspect::boundsOf(box);
  EXPECT_TRUE(std::ranges::all_of(vertices, [&](const glm::dvec3& vertex) {
    return glm::distance(vertex, glm::clamp(vertex, bounds.min, bounds.max)) <= tolerance;
  }));
  for (int k = 0; k < 3; ++k) {
    const glm::dvec3 across = glm::cross(axes[(k + 1) % 3], axes[(k + 2) % 3]);
    if (across == glm::dvec3(0)) continue;
    const glm::dvec3 normal = glm::normalize(across);
    const auto height = [&](const glm::dvec3& vertex) { return glm::dot(normal, vertex - box.center); };
    const auto [lowest, highest] = std::ranges::minmax(vertices, {}, height);
    EXPECT_NEAR(height(highest), std::abs(glm::dot(normal, axes[k])), tolerance);
    EXPECT_NEAR(height(lowest), -std::abs(glm::dot(normal, axes[k])), tolerance);
  }
}

TEST(Model, EveryVertexIsInsideItsBoxAndEveryFaceTouchesOne) {
  for (const char* name : {"glTF2/2CylinderEngine-glTF-Binary/2CylinderEngine.glb", "IFC/AC14-FZK-Haus.ifc",
                           "FBX/spider.fbx", "FBX/cubes_with_mirroring_and_pivot.fbx", "OBJ/spider.obj",
                           "Collada/teapot_instancenodes.DAE", "PLY/points.ply", "STL/Spider_binary.stl"}) {
    SCOPED_TRACE(name);
    const scene::Scene scene = readSceneFile(testModel(name));
    Assimp::Importer importer;
    const aiScene* model = importer.ReadFile(testModel(name), 0);
    ASSERT_NE(model, nullptr);
    std::vector<std::vector<glm::dvec3>> instances;
    collectInstances(*model, *model->mRootNode, {}, instances);
    ASSERT_EQ(scene.boxes.size(), instances.size());
    std::set<std::string_view> names = {""};
    for (std::size_t id = 0; id < instances.size(); ++id) {
      expectTightFit(scene.boxes[id], instances[id]);
      EXPECT_TRUE(names.insert(scene.names[id]).second) << scene.names[id];
    }
  }
}

TEST(Model, InstancesAndCamerasTakeTheWholeTransform) {
  const support::ScratchFolder folder;
  // The buffer holds the triangle (0, 0, 0), (1, 0, 0), (0, 1, 0).
  const scene::Scene scene =
      readSceneFile(folder.write("rig.gltf", R"({"asset": {"version": "2.0"}, "scene": 0,
    "scenes": [{"nodes": [0, 2, 3, 5, 6]}],
    "nodes": [{"scale": [-2, 1, 1], "translation": [10, 0, 0], "children": [1]},
              {"name": "fin", "mesh": 0, "matrix": [1,0,0,0, 1,1,0,0, 0,0,1,0, 0,3,0,1]},
              {"name": "fin", "mesh": 0},
              {"translation": [0, 5, 0], "children": [4]},
              {"name": "wide", "camera": 0, "translation": [1, 0, 8]},
              {"name": "plan", "camera": 1}, {"name": "free", "camera": 2}],
    "cameras": [{"type": "perspective", "perspective": {"yfov": 0.75, "aspectRatio": 2, "znear": 0.5, "zfar": 64}},
                {"type": "orthographic", "orthographic": {"xmag": 6, "ymag": 3, "znear": 0, "zfar": 9}},
                {"type": "perspective", "perspective": {"yfov": 0.5, "znear": 1}}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [-9, -9, -9], "max": [9, 9, 9]}],
    "bufferViews": [{"buffer": 0, "byteLength": 36}],
    "buffers": [{"byteLength": 36, "uri": "data:application/octet-stream;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA"}]})"));
  ASSERT_EQ(scene.boxes.size(), 2U);
  EXPECT_EQ(scene.names[1], "fin#2");
  EXPECT_EQ(scene.boxes[0].center, glm::dvec3(8, 3.5, 0));
  EXPECT_THAT(scene.boxes[0].half_axes,
              ElementsAre(glm::dvec3(-1, 0, 0), glm::dvec3(-1, 0.5, 0), glm::dvec3(0)));
  ASSERT_EQ(scene.cameras.size(), 3U);
  const cull::Camera& wide = scene.cameras[0].lens;
  EXPECT_EQ(scene.cameras[0].name, "wide");
  EXPECT_EQ(wide.eye, glm::dvec3(1, 5, 8));
  EXPECT_EQ(wide.target, glm::dvec3(1, 5, 7));
  EXPECT_NEAR(glm::radians(wide.fov_y), 0.75, 1e-6);
  EXPECT_EQ(wide.z_far, 64);
  EXPECT_EQ(scene.cameras[1].lens.ortho_height, 6);
  EXPECT_NEAR(glm::radians(scene.cameras[2].lens.fov_y), 0.5, 1e-6);
  EXPECT_EQ(scene.cameras[2].lens.z_far, cull::inspect::kInfinity);
}

TEST(Model, AGltfFarPlaneThatEqualsAssimpsDefaultIsKept) {
  EXPECT_EQ(readSceneFile(testModel("glTF2/cameras/Cameras.gltf")).cameras.at(0).lens.z_far, 100);
}

TEST(Model, CamerasThatAssimpMisaimsAreLeftOut) {
  for (const char* name : {"3DS/TargetCameraAnim.3ds", "ASE/TargetCameraAnim.ase"}) {
    const scene::Scene scene = readSceneFile(testModel(name));
    EXPECT_EQ(scene.cameras.at(0).name, "overview");
    EXPECT_THAT(scene.warnings, ElementsAre(HasSubstr("is left out")));
  }
}

TEST(Model, TextModelsMayHaveAByteOrderMark) {
  const support::ScratchFolder folder;
  const scene::Scene scene = readSceneFile(
      folder.write("marked.obj", "\uFEFFv -5 0 0\r\nv 1 0 0\r\nv 0 1 2\r\nv 9 9 9\r\nf 1 2 3\r\n"));
  EXPECT_EQ(scene.boxes.bounds().min, glm::dvec3(-5, 0, 0));
  EXPECT_EQ(scene.boxes.bounds().max, glm::dvec3(1, 1, 2));
  EXPECT_EQ(readSceneFile(testModel("OBJ/box_UTF16BE.obj")).boxes.bounds().max, glm::dvec3(0.5));
}

TEST(Model, ColladaClipDistancesAreInMetres) {
  const cull::Camera lens = readSceneFile(testModel("Collada/duck.dae")).cameras.at(0).lens;
  EXPECT_NEAR(lens.fov_y, 37.8492, 1e-3);
  EXPECT_NEAR(lens.z_far, 100, 1e-3);
}

TEST(Model, BrokenFilesAreRefusedWithAMessage) {
  for (const char* name :
       {"invalid/empty.3ds", "invalid/empty.ase", "invalid/empty.lwo", "invalid/empty.md5mesh",
        "invalid/empty.obj", "invalid/empty.off", "invalid/empty.ply", "invalid/empty.raw",
        "invalid/empty.smd", "invalid/empty.x", "invalid/emptyIrrMesh.xml", "invalid/malformed.obj",
        "glTF2/MissingBin/BoxTextured.gltf", "glTF2/RecursiveNodes/RecursiveNodes.gltf",
        "glTF2/TestNoRootNode/NoScene.gltf", "glTF2/wrongTypes/badArray.gltf",
        "glTF2/BoxWithInfinites-glTF-Binary/BoxWithInfinites.glb"}) {
    ASSERT_TRUE(std::filesystem::exists(testModel(name))) << name;
    EXPECT_THAT(refusalOf([&] { readSceneFile(testModel(name)); }),
                ContainsRegex(std::string(name) + ": .*xport.* again"));
  }
  const support::ScratchFolder folder;
  const std::string half =
      folder.write("half.fbx", support::bytesOf(testModel("FBX/spider.fbx")).substr(0, 50'000));
  EXPECT_THAT(refusalOf([&] { readSceneFile(half); }), HasSubstr("Check that it is whole"));
}

}  // namespace
}  // namespace formats
