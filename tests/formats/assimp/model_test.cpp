#include <assimp/scene.h>

#include <assimp/Importer.hpp>
#include <set>

#include "formats/scene_file.hpp"
#include "support/scratch_files.hpp"

namespace formats {
namespace {

using support::refusalOf;
using testing::ContainsRegex;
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
  // Assimp keeps a glTF's transforms in floats, and we in doubles.
  const double tolerance = 1e-6 * (glm::length(box.center) + glm::length(cull::inspect::worldExtents(box)));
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
    const scene::Scene scene = readSceneFile(testModel(name), scene::ignoreProgress, {.meshes = true});
    Assimp::Importer importer;
    const aiScene* model = importer.ReadFile(testModel(name), 0);
    ASSERT_NE(model, nullptr);
    std::vector<std::vector<glm::dvec3>> instances;
    collectInstances(*model, *model->mRootNode, {}, instances);
    ASSERT_EQ(scene.boxes.size(), instances.size());
    std::set<std::string_view> names = {""};
    for (std::size_t id = 0; id < instances.size(); ++id) {
      expectTightFit(scene.boxes[id], instances[id]);
      if (const scene::Mesh* mesh = scene.meshOf(id)) {
        std::vector<glm::dvec3> drawn(mesh->points.size());
        for (std::uint32_t k = 0; k < drawn.size(); ++k) drawn[k] = mesh->pointIn(scene.boxes[id], k);
        expectTightFit(scene.boxes[id], drawn);
      }
      EXPECT_TRUE(names.insert(scene.names[id]).second) << scene.names[id];
    }
  }
}

TEST(Model, CamerasThatAssimpMisaimsAreLeftOut) {
  for (const char* name : {"3DS/TargetCameraAnim.3ds", "ASE/TargetCameraAnim.ase"}) {
    const scene::Scene scene = readSceneFile(testModel(name));
    EXPECT_EQ(scene.cameras.at(0).name, "overview");
    EXPECT_THAT(scene.warnings, testing::Contains(HasSubstr("is left out")));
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
