#include "formats/model/assimp/assimp_cameras.hpp"

#include <algorithm>
#include <glm/gtc/matrix_transform.hpp>
#include <span>

#include "formats/model/assimp/stated_optics.hpp"

namespace formats {
namespace {

bool isFormat(std::string_view format, std::string_view word) {
  return format.find(word) != std::string_view::npos;
}

// For a format whose lens is not read from the file.
Optics opticsByAssimp(const aiCamera& camera, std::string_view format) {
  Optics optics{.aspect = camera.mAspect, .z_near = camera.mClipPlaneNear, .z_far = camera.mClipPlaneFar};
  const double angle = glm::degrees(static_cast<double>(camera.mHorizontalFOV));
  if (isFormat(format, "3ds") || format.starts_with("ase ")) {
    optics.problem = "Assimp does not aim this format's cameras rightly";
  } else if (isFormat(format, "fbx") || camera.mHorizontalFOV == 0 ||
             (isFormat(format, "collada") && angle < 1)) {
    optics.problem = "its lens cannot be read";
  } else if (isFormat(format, "gltf") || isFormat(format, "irrlicht")) {
    // These give the vertical angle times the aspect.
    optics.half_height = halfSizeOfAngle(camera.mAspect > 0 ? angle / camera.mAspect : angle);
  } else {
    optics.half_width = halfSizeOfAngle(angle);
  }
  return optics;
}

// Each is taken once, but for a name's last, which serves any further instances of its node.
std::optional<Optics> takeOptics(StatedOptics& stated, std::string name) {
  if (name.starts_with("$ColladaAutoName$")) name.clear();
  const auto [first, end] = stated.equal_range(name);
  if (first == end) return std::nullopt;
  Optics optics = first->second;
  if (std::next(first) != end) stated.erase(first);
  return optics;
}

// By the node's place in depth-first order. Of nodes with one name, those without a mesh are the cameras.
std::multimap<std::size_t, const aiCamera*> camerasAtNodes(const aiScene& scene, const AssimpNodes& nodes) {
  std::multimap<std::string, std::size_t> free = nodes.by_name;
  std::multimap<std::size_t, const aiCamera*> cameras;
  for (const aiCamera* camera : std::span(scene.mCameras, scene.mNumCameras)) {
    const auto [first, end] = free.equal_range(camera->mName.C_Str());
    if (first == end) continue;
    auto node = std::find_if(
        first, end, [&](const auto& entry) { return nodes.depth_first[entry.second].node->mNumMeshes == 0; });
    if (node == end) node = first;
    cameras.emplace(node->second, camera);
    if (std::next(first) != end) free.erase(node);
  }
  return cameras;
}

}  // namespace

void addAssimpCameras(ModelBuilder& builder, const aiScene& scene, const AssimpNodes& nodes,
                      std::string_view format, const scene::Space& space) {
  if (!scene.HasCameras()) return;
  const bool collada = isFormat(format, "collada");
  StatedOptics stated = collada                   ? opticsOfCollada(builder.source())
                        : isFormat(format, "fbx") ? opticsOfFbx(builder.source())
                                                  : StatedOptics();
  // COLLADA's unit becomes the root's scale, and a lens's lengths stay in that unit.
  const double unit = collada ? glm::length(nodes.depth_first[0].world[0]) : 1;
  for (const auto& [node, camera] : camerasAtNodes(scene, nodes)) {
    const Optics optics = takeOptics(stated, camera->mName.C_Str()).value_or(opticsByAssimp(*camera, format));
    if (!optics.problem.empty()) {
      builder.leaveOutCamera(nameOf(camera->mName), optics.problem);
      continue;
    }
    const glm::dmat4 world = glm::translate(nodes.depth_first[node].world, toGlm(camera->mPosition));
    cull::Camera lens = lensOf(optics, world, toGlm(camera->mLookAt), toGlm(camera->mUp));
    for (double* length : {&lens.z_near, &lens.z_far, &lens.ortho_height}) *length *= unit;
    if (const glm::dmat4* target = optics.target.empty() ? nullptr : nodes.worldOf(optics.target)) {
      cull::Camera aimed = lens;
      aimed.target = (*target)[3];
      aimed.up = space.upward();
      if (cull::Frustum::fromCamera(aimed).valid()) lens = aimed;
    }
    builder.addCamera(nameOf(camera->mName), lens);
  }
}

}  // namespace formats
