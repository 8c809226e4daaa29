#include "world/present_scene.hpp"

#include <optional>
#include <variant>
#include <vector>

namespace world {
namespace {

template <class T>
void closeUp(std::vector<T>& values, const std::vector<std::uint32_t>& ids) {
  if (values.empty()) return;
  for (std::size_t i = 0; i < ids.size(); ++i) values[i] = values[ids[i]];
  values.resize(ids.size());
}

template <class T>
void closeUp(scene::PerBox<T>& values, const std::vector<std::uint32_t>& ids) {
  scene::PerBox<T> left;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    if (const std::optional<T> value = values[ids[i]]) left.set(i, *value);
  }
  values = std::move(left);
}

}  // namespace

scene::Scene presentScene(const World& world) {
  std::vector<std::uint32_t> ids;
  for (std::uint32_t id = 0; id < world.size(); ++id) {
    if (world.has(id)) ids.push_back(id);
  }
  scene::Scene scene = world.scene();
  std::visit([&](auto& boxes) { closeUp(boxes, ids); }, scene.boxes.values);
  closeUp(scene.materials, ids);
  closeUp(scene.placements, ids);
  closeUp(scene.spheres, ids);
  closeUp(scene.kept, ids);
  closeUp(scene.solid, ids);
  closeUp(scene.mesh_indices, ids);
  scene.names = {};
  for (std::size_t i = 0; i < ids.size(); ++i) scene.names.add(i, world.scene().names[ids[i]]);
  // These go by the old numbers.
  scene.lesson.reset();
  scene.traffic.reset();
  return scene;
}

}  // namespace world
