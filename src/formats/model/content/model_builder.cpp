#include "formats/model/content/model_builder.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "formats/text/text.hpp"
#include "scene/error.hpp"
#include "scene/scene.hpp"
#include "wording/words.hpp"

namespace formats {
namespace {

std::uint32_t packedColor(const std::optional<glm::dvec3>& color) {
  if (!color || !std::isfinite(cull::inspect::norm1(*color)))
    return scene::lookOf(scene::Material::Plain).rgb;
  const glm::uvec3 bytes = glm::round(glm::clamp(*color, 0.0, 1.0) * 255.0);
  return bytes.x << 16 | bytes.y << 8 | bytes.z;
}

scene::Mesh meshWithin(const cull::DAabb& bounds, PosedMesh&& posed) {
  const cull::DBox box = cull::inspect::toDBox(bounds);
  const glm::dvec3 half = cull::inspect::worldExtents(box);
  scene::Mesh mesh{
      .triangles = std::move(posed.triangles), .half_size = half, .rgb = packedColor(posed.color)};
  if (mesh.triangles.empty()) return mesh;
  mesh.points.reserve(posed.vertices.size());
  for (const glm::dvec3& vertex : posed.vertices) {
    glm::vec3& point = mesh.points.emplace_back(0);
    for (int k = 0; k < 3; ++k) {
      if (half[k] > 0) point[k] = static_cast<float>((vertex[k] - box.center[k]) / half[k]);
    }
  }
  return mesh;
}

}  // namespace

std::optional<std::uint32_t> ModelBuilder::addMesh(PosedMesh mesh) {
  if (mesh.vertices.empty()) return std::nullopt;
  cull::DAabb bounds = cull::inspect::kNoBounds;
  for (const glm::dvec3& vertex : mesh.vertices) {
    if (!std::isfinite(cull::inspect::norm1(vertex))) {
      throw scene::InputError(source_, "mesh " + inQuotes(mesh.name), "a position is NaN or infinite",
                              "Mend the mesh and export it again");
    }
    cull::inspect::grow(bounds, {vertex, vertex});
  }
  model_.bounds.push_back(bounds);
  mesh_names_.push_back(mesh.name);
  triangle_count_ += mesh.triangles.size();
  if (triangles_ && triangle_count_ > kMaxModelTriangles) {
    warn(fmt::format("the meshes have more than {} triangles, so only their boxes are kept.",
                     wording::grouped(kMaxModelTriangles)));
    triangles_ = false;
    model_.meshes = {};
  }
  if (triangles_) model_.meshes.push_back(meshWithin(bounds, std::move(mesh)));
  return static_cast<std::uint32_t>(model_.bounds.size() - 1);
}

void ModelBuilder::addInstance(const std::string& node, bool several, std::uint32_t mesh,
                               const glm::dmat4& transform) {
  expectInstances(1);
  const std::string& mesh_name = mesh_names_[mesh];
  std::string name = node.empty() ? mesh_name : node;
  if (several && !mesh_name.empty() && mesh_name != name) name += '/' + mesh_name;
  if (name.empty()) name = "mesh";
  // Names differ, so that a list of kept boxes can use them.
  std::string unique = name;
  for (std::size_t& uses = name_uses_[name]; ++uses > 1;) {
    unique = fmt::format("{}#{}", name, uses);
    if (name_uses_.emplace(unique, 1).second) break;
  }
  model_.instances.push_back({std::move(unique), mesh, transform});
}

void ModelBuilder::addCamera(const std::string& name, const cull::Camera& lens) {
  const cull::Frustum frustum = cull::Frustum::fromCamera(lens);
  if (frustum.valid()) {
    model_.cameras.push_back({.name = name, .lens = lens});
  } else {
    leaveOutCamera(name, frustum.problem());
  }
}

void ModelBuilder::leaveOutCamera(const std::string& name, std::string_view reason) {
  warn(fmt::format("the camera {} is left out: {}.", inQuotes(name), reason));
}

void ModelBuilder::noteAnimations(std::size_t count) {
  if (count == 0) return;
  warn(fmt::format("{} not played: the boxes are of the pose that the file stores.",
                   wording::counted(count, "animation is", "animations are")));
}

void ModelBuilder::warn(std::string warning) { model_.warnings.push_back(std::move(warning)); }

void ModelBuilder::expectInstances(std::size_t more) const {
  if (more <= scene::kMaxSceneBoxes - model_.instances.size()) return;
  throw scene::InputError(source_, "",
                          fmt::format("there are more boxes than the limit of {}", scene::kMaxSceneBoxes),
                          "Split the scene");
}

Model ModelBuilder::finish(const scene::Space& space) {
  if (model_.instances.empty())
    throw scene::InputError(source_, "", "the model places no mesh", "Export it again with its geometry");
  model_.space = space;
  return std::move(model_);
}

}  // namespace formats
