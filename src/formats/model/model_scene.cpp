#include "formats/model/model_scene.hpp"

#include <assimp/commonMetaData.h>
#include <assimp/scene.h>
#include <fmt/format.h>

#include <assimp/Importer.hpp>
#include <cmath>
#include <fstream>
#include <glm/mat3x3.hpp>
#include <glm/trigonometric.hpp>
#include <unordered_map>

#include "formats/builder/scene_builder.hpp"
#include "formats/text/text.hpp"
#include "formats/text/text_stream.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

glm::dvec3 toGlm(const aiVector3D& v) { return {v.x, v.y, v.z}; }

glm::dmat4 toGlm(const aiMatrix4x4& m) {
  return {m.a1, m.b1, m.c1, m.d1, m.a2, m.b2, m.c2, m.d2, m.a3, m.b3, m.c3, m.d3, m.a4, m.b4, m.c4, m.d4};
}

std::string nameOf(const aiString& name) { return toUtf8(trimmed(name.C_Str())); }

// Some versions of Assimp give a glTF camera the horizontal angle yfov x aspect. A known camera shows whether
// this one does.
bool gltfAnglesAreScaled() {
  constexpr std::string_view kProbe = R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
      "nodes": [{"camera": 0}],
      "cameras": [{"type": "perspective", "perspective": {"yfov": 1, "aspectRatio": 2, "znear": 1, "zfar": 2}}]})";
  Assimp::Importer importer;
  const aiScene* probe = importer.ReadFileFromMemory(kProbe.data(), kProbe.size(), 0, "gltf");
  return probe != nullptr && probe->HasCameras() && probe->mCameras[0]->mHorizontalFOV == 2;
}

// Assimp puts the far plane here if a glTF camera has none.
constexpr float kInventedGltfFar = 100;

// Whether the glTF or GLB file itself gives some camera that far plane.
bool gltfStatesInventedFar(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  for (std::string part; std::getline(file, part, '"');) {
    char colon = 0;
    float far = 0;
    if (part == "zfar" && file >> colon >> far && far == kInventedGltfFar) return true;
  }
  return false;
}

class ModelConverter {
 public:
  ModelConverter(const aiScene& model, const std::string& source)
      : model_(model), source_(source), builder_(source) {
    aiString format;
    if (model.mMetaData != nullptr) model.mMetaData->Get(AI_METADATA_SOURCE_FORMAT, format);
    format_ = lowerCase(format.C_Str());
    scaled_angles_ = model.HasCameras() && isGltf() && gltfAnglesAreScaled();
    for (unsigned k = 0; k < model.mNumCameras; ++k)
      cameras_.emplace(model.mCameras[k]->mName.C_Str(), model.mCameras[k]);
    for (unsigned k = 0; k < model.mNumMeshes; ++k) mesh_bounds_.push_back(boundsOf(*model.mMeshes[k]));
  }

  scene::Scene convert() {
    std::vector<std::pair<const aiNode*, glm::dmat4>> pending = {{model_.mRootNode, glm::dmat4(1)}};
    while (!pending.empty()) {
      const auto [node, parent] = pending.back();
      pending.pop_back();
      const glm::dmat4 world = parent * toGlm(node->mTransformation);
      for (unsigned k = 0; k < node->mNumMeshes; ++k) addInstance(*node, node->mMeshes[k], world);
      if (const auto camera = cameras_.extract(node->mName.C_Str())) addCamera(*camera.mapped(), world);
      for (unsigned k = node->mNumChildren; k > 0; --k) pending.emplace_back(node->mChildren[k - 1], world);
    }
    if (builder_.size() == 0) {
      throw scene::InputError(source_, "", "the model places no mesh", "Export it again with its geometry");
    }
    return builder_.finish();
  }

 private:
  [[nodiscard]] bool isGltf() const { return format_.find("gltf") != std::string::npos; }

  [[nodiscard]] cull::DAabb boundsOf(const aiMesh& mesh) const {
    cull::DAabb bounds = cull::inspect::kNoBounds;
    for (unsigned k = 0; k < mesh.mNumVertices; ++k) {
      const glm::dvec3 vertex = toGlm(mesh.mVertices[k]);
      if (!std::isfinite(cull::inspect::norm1(vertex))) {
        throw scene::InputError(source_, fmt::format("mesh {}, vertex {}", inQuotes(nameOf(mesh.mName)), k),
                                "the position is NaN or infinite", "Mend the mesh and export it again");
      }
      cull::inspect::grow(bounds, {vertex, vertex});
    }
    return bounds;
  }

  // Names differ, so that a list of kept boxes can use them.
  std::string instanceName(const aiNode& node, unsigned mesh) {
    const std::string mesh_name = nameOf(model_.mMeshes[mesh]->mName);
    std::string name = nameOf(node.mName);
    // What Assimp calls a glTF node that has no name.
    const bool unnamed = name.empty() || name.starts_with("nodes[");
    if (unnamed && !mesh_name.empty()) {
      name = mesh_name;
    } else if (node.mNumMeshes > 1 && !mesh_name.empty() && mesh_name != name) {
      name += '/' + mesh_name;
    }
    if (name.empty()) name = "mesh";
    std::string unique = name;
    for (std::size_t& uses = uses_[name]; ++uses > 1;) {
      unique = fmt::format("{}#{}", name, uses);
      if (uses_.emplace(unique, 1).second) break;
    }
    return unique;
  }

  void addInstance(const aiNode& node, unsigned mesh, const glm::dmat4& world) {
    if (model_.mMeshes[mesh]->mNumVertices == 0) return;
    const std::string name = instanceName(node, mesh);
    if (const auto refusal = builder_.add(BoxParts{.name = name,
                                                   .min = mesh_bounds_[mesh].min,
                                                   .max = mesh_bounds_[mesh].max,
                                                   .transform = world})) {
      throw scene::InputError(source_, "node " + inQuotes(name), refusal->problem, refusal->remedy);
    }
  }

  [[nodiscard]] double verticalAngle(const aiCamera& camera, double aspect) const {
    // A glTF camera with no aspect keeps its vertical angle.
    if (isGltf() && camera.mAspect == 0) return camera.mHorizontalFOV;
    return scaled_angles_ ? camera.mHorizontalFOV / aspect
                          : 2 * std::atan(std::tan(camera.mHorizontalFOV / 2.0) / aspect);
  }

  void addCamera(const aiCamera& found, const glm::dmat4& world) {
    scene::Camera camera = {.name = nameOf(found.mName)};
    if (format_.find("3ds") != std::string::npos || format_.starts_with("ase ")) {
      builder_.warn(
          fmt::format("the camera {} is left out: Assimp does not aim this format's cameras rightly.",
                      inQuotes(camera.name)));
      return;
    }
    cull::Camera& lens = camera.lens;
    // For glTF, some versions of Assimp repeat the node's translation in mPosition.
    lens.eye = world * glm::dvec4(isGltf() ? glm::dvec3(0) : toGlm(found.mPosition), 1);
    lens.target = lens.eye + glm::normalize(glm::dmat3(world) * toGlm(found.mLookAt));
    lens.up = glm::normalize(glm::dmat3(world) * toGlm(found.mUp));
    lens.aspect = found.mAspect > 0 ? found.mAspect : kDefaultAspect;
    // COLLADA's unit becomes the root's scale, and the clip distances stay in that unit.
    const double unit = format_.find("collada") == std::string::npos
                            ? 1
                            : glm::length(toGlm(model_.mRootNode->mTransformation)[0]);
    lens.z_near = unit * found.mClipPlaneNear;
    const bool invented =
        isGltf() && found.mClipPlaneFar == kInventedGltfFar && !gltfStatesInventedFar(source_);
    if (found.mClipPlaneFar > 0 && !invented) lens.z_far = unit * found.mClipPlaneFar;
    if (found.mOrthographicWidth > 0) {
      lens.ortho_height = 2 * unit * found.mOrthographicWidth / lens.aspect;
    } else {
      lens.fov_y = glm::degrees(verticalAngle(found, lens.aspect));
      if (lens.z_near == 0) lens.z_near = cull::Camera().z_near;
    }
    const cull::Frustum frustum = camera.frustum();
    if (!frustum.valid()) {
      builder_.warn(fmt::format("the camera {} is left out: {}.", inQuotes(camera.name), frustum.problem()));
    } else if (const auto refusal = builder_.add(camera)) {
      throw scene::InputError(source_, "camera " + inQuotes(camera.name), refusal->problem, refusal->remedy);
    }
  }

  const aiScene& model_;
  const std::string& source_;
  SceneBuilder builder_;
  std::string format_;
  bool scaled_angles_ = false;
  std::vector<cull::DAabb> mesh_bounds_;
  std::unordered_map<std::string, const aiCamera*> cameras_;
  std::unordered_map<std::string, std::size_t> uses_;
};

}  // namespace

scene::Scene sceneOfModel(const aiScene& model, const std::string& source) {
  return ModelConverter(model, source).convert();
}

}  // namespace formats
