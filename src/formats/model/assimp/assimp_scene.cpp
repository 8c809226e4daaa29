#include "formats/model/assimp/assimp_scene.hpp"

#include <assimp/commonMetaData.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "formats/model/assimp/assimp_cameras.hpp"
#include "formats/model/assimp/assimp_nodes.hpp"
#include "formats/model/content/model_builder.hpp"

namespace formats {
namespace {

// Versions differ in the type that they store.
double metadataNumber(const aiScene& scene, const char* key, double fallback) {
  std::int32_t whole = 0;
  float single = 0;
  if (scene.mMetaData->Get(key, whole)) return whole;
  if (scene.mMetaData->Get(key, single)) return single;
  scene.mMetaData->Get(key, fallback);
  return fallback;
}

scene::Space spaceOfFbx(const aiScene& model) {
  constexpr double kTolerance = 1e-4;
  scene::Space space{.unit = scene::Unit::Unnamed};
  const double axis = metadataNumber(model, "UpAxis", 1);
  if (axis >= 0 && axis <= 2) {
    space.up = static_cast<scene::UpAxis>(static_cast<int>(axis) +
                                          (metadataNumber(model, "UpAxisSign", 1) < 0 ? 3 : 0));
    space.up_is_known = true;
  }
  const double metres = metadataNumber(model, "UnitScaleFactor", 1) / 100;
  const auto unit = std::ranges::find_if(
      scene::kMetresInUnit, [&](double known) { return std::abs(metres / known - 1) < kTolerance; });
  if (unit != scene::kMetresInUnit.end())
    space.unit = static_cast<scene::Unit>(unit - scene::kMetresInUnit.begin());
  return space;
}

// Assimp itself turns most other formats to Y up.
scene::Space spaceOfFormat(const aiScene& model, const std::string& format) {
  if (format.find("fbx") != std::string::npos) return spaceOfFbx(model);
  const bool turned = !model.mRootNode->mTransformation.IsIdentity();
  if (format.starts_with("blender") && !turned) return {.up = scene::UpAxis::Z, .up_is_known = true};
  if (format.starts_with("3mf"))
    return {.up = scene::UpAxis::Z, .unit = scene::Unit::Unnamed, .up_is_known = true};
  return {};
}

std::optional<glm::dvec3> diffuseColor(const aiScene& scene, const aiMesh& mesh) {
  if (mesh.mMaterialIndex >= scene.mNumMaterials) return std::nullopt;
  const aiMaterial& material = *scene.mMaterials[mesh.mMaterialIndex];
  aiColor4D color;
  if (material.Get(AI_MATKEY_COLOR_DIFFUSE, color) != aiReturn_SUCCESS) return std::nullopt;
  // Exporters leave black where a texture gives the colour.
  if (color.IsBlack() && material.GetTextureCount(aiTextureType_DIFFUSE) > 0) return std::nullopt;
  return glm::dvec3(color.r, color.g, color.b);
}

PosedMesh meshAtRest(const aiScene& scene, const aiMesh& mesh, bool triangles) {
  PosedMesh posed{.name = nameOf(mesh.mName), .color = diffuseColor(scene, mesh)};
  for (const aiVector3D& vertex : std::span(mesh.mVertices, mesh.mNumVertices))
    posed.vertices.push_back(toGlm(vertex));
  for (const aiFace& face : std::span(mesh.mFaces, triangles ? mesh.mNumFaces : 0)) {
    const std::span corners(face.mIndices, face.mNumIndices);
    if (corners.size() == 3 && std::ranges::max(corners) < mesh.mNumVertices)
      posed.triangles.push_back({corners[0], corners[1], corners[2]});
  }
  return posed;
}

// Moves the vertices to the world by the mesh's bones. If that is where the node puts them anyway, it leaves
// them and returns false.
bool bendByBones(const aiMesh& mesh, const AssimpNodes& nodes, const glm::dmat4& world,
                 std::vector<glm::dvec3>& vertices) {
  constexpr double kFloatNoise = 1e-5;
  std::vector<glm::dvec4> sums(vertices.size(), glm::dvec4(0));
  for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
    const glm::dmat4* joint = nodes.worldOf(bone->mName.C_Str());
    if (joint == nullptr) continue;
    const glm::dmat4 transform = *joint * toGlm(bone->mOffsetMatrix);
    for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights)) {
      if (weight.mVertexId >= vertices.size()) continue;
      const glm::dvec3 moved = transform * glm::dvec4(vertices[weight.mVertexId], 1);
      sums[weight.mVertexId] += static_cast<double>(weight.mWeight) * glm::dvec4(moved, 1);
    }
  }
  std::vector<glm::dvec3> bent(vertices.size());
  double farthest = 0;
  double greatest_move = 0;
  for (std::size_t k = 0; k < bent.size(); ++k) {
    const glm::dvec3 rigid = world * glm::dvec4(vertices[k], 1);
    bent[k] = sums[k].w != 0 ? glm::dvec3(sums[k] / sums[k].w) : rigid;
    farthest = std::max(farthest, glm::length(rigid));
    greatest_move = std::max(greatest_move, glm::distance(rigid, bent[k]));
  }
  if (greatest_move <= kFloatNoise * farthest) return false;
  vertices = std::move(bent);
  return true;
}

// Returns whether a skin has moved any of them.
bool addAssimpMeshes(ModelBuilder& builder, const aiScene& scene, const AssimpNodes& nodes) {
  std::map<unsigned, std::optional<std::uint32_t>> shared;
  bool any_bent = false;
  for (const auto& [node, world] : nodes.depth_first) {
    for (const unsigned index : std::span(node->mMeshes, node->mNumMeshes)) {
      if (index >= scene.mNumMeshes) continue;
      const aiMesh& mesh = *scene.mMeshes[index];
      std::optional<std::uint32_t> number;
      bool bent = false;
      if (mesh.HasBones() || !shared.contains(index)) {
        PosedMesh posed = meshAtRest(scene, mesh, builder.wantsTriangles());
        bent = mesh.HasBones() && bendByBones(mesh, nodes, world, posed.vertices);
        if (bent) {
          number = builder.addMesh(std::move(posed));
        } else if (!shared.contains(index)) {
          shared[index] = builder.addMesh(std::move(posed));
        }
      }
      any_bent = any_bent || bent;
      if (!bent) number = shared[index];
      if (number)
        builder.addInstance(nameOf(node->mName), node->mNumMeshes > 1, *number, bent ? glm::dmat4(1) : world);
    }
  }
  return any_bent;
}

}  // namespace

Model modelOfAssimp(const aiScene& scene, const std::string& path, bool triangles) {
  aiString importer;
  if (scene.mMetaData != nullptr) scene.mMetaData->Get(AI_METADATA_SOURCE_FORMAT, importer);
  const std::string format = lowerCase(importer.C_Str());
  // An FBX's root has no transform. From 5.4, Assimp gives it one that changes the axes and the unit.
  const bool fbx = format.find("fbx") != std::string::npos;
  const AssimpNodes nodes(*scene.mRootNode, fbx ? glm::dmat4(1) : toGlm(scene.mRootNode->mTransformation));
  const scene::Space space = spaceOfFormat(scene, format);

  ModelBuilder builder(path, triangles);
  if (addAssimpMeshes(builder, scene, nodes) && fbx) {
    builder.warn(
        "skins are posed without FBX's geometric offsets and scale compensation, so a mesh that has those is "
        "misplaced. glTF has neither.");
  }
  addAssimpCameras(builder, scene, nodes, format, space);
  const auto moves = [](const aiAnimation* animation) { return animation->mDuration > 0; };
  builder.noteAnimations(std::ranges::count_if(std::span(scene.mAnimations, scene.mNumAnimations), moves));
  if (std::ranges::any_of(std::span(scene.mMeshes, scene.mNumMeshes), &aiMesh::mNumAnimMeshes))
    builder.warn("morph targets are applied only in glTF: the boxes are of the meshes without them.");
  return builder.finish(space);
}

}  // namespace formats
