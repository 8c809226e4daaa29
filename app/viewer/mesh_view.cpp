#include "viewer/mesh_view.hpp"

#include <algorithm>

#include "viewer/gather.hpp"
#include "viewer/shapes.hpp"
#include "viewer/shown.hpp"

namespace viewer {
namespace {

// More outlines than this would bury the meshes.
constexpr std::size_t kMostOutlines = 1000;
constexpr std::size_t kFewOutlines = 12;
constexpr float kFewOutlinesOpacity = 0.5F;
constexpr float kOutlineOpacity = 0.2F;

}  // namespace

MeshUse meshUseOf(const Shown& shown, bool from_outside) {
  const scene::Scene& scene = shown.scene();
  if (scene.mesh_indices.empty() || !shown.display.meshes) return MeshUse::None;
  const bool all = from_outside && shown.display.ghosts;
  std::size_t triangles = 0;
  for (std::uint32_t id = 0; id < scene.boxes.size(); ++id) {
    const scene::Mesh* mesh = scene.meshOf(id);
    if (mesh != nullptr && (all || shown.drawn().contains(id))) triangles += mesh->triangles.size();
  }
  return triangles <= kTriangleBudget ? MeshUse::Drawn : MeshUse::OverBudget;
}

void addMeshes(render::View& view, std::vector<std::uint32_t>& ids, bool ghosts, const Shown& shown,
               const Projection& projection, bool outlines) {
  const scene::Scene& scene = shown.scene();
  std::vector<render::MeshInstance>& instances = ghosts ? view.ghost_meshes : view.solid_meshes;
  const float opacity = scene.boxes.size() <= kFewOutlines ? kFewOutlinesOpacity : kOutlineOpacity;
  view.eye = projection.orthographic() ? glm::vec4(-projection.forward(), 0) : glm::vec4(0, 0, 0, 1);
  sortNearToFar(ids, scene.boxes, projection.origin());
  std::erase_if(ids, [&](std::uint32_t id) {
    const std::optional<std::uint32_t> index = scene.mesh_indices[id];
    if (!index) return false;
    const cull::DBox box = scene.boxes[id];
    const bool kept = shown.drawn().contains(id);
    const Rgb paint = paintOf(shown, id, kept).color;
    const bool own_color = !ghosts && kept && shown.display.color == ColorMode::Material;
    instances.push_back({box.center - projection.origin(),
                         glm::dmat3(box.half_axes[0], box.half_axes[1], box.half_axes[2]),
                         toVector(own_color ? (*scene.meshes)[*index].rgb : paint), *index});
    if (outlines && instances.size() <= kMostOutlines) addOutline(view, box, projection, paint, opacity);
    return true;
  });
  std::ranges::stable_sort(instances, {}, &render::MeshInstance::mesh);
}

}  // namespace viewer
