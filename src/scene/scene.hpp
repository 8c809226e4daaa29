#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cull/inspect/hierarchy.hpp"
#include "cull/options.hpp"
#include "scene/aids.hpp"
#include "scene/boxes.hpp"
#include "scene/camera.hpp"
#include "scene/material.hpp"
#include "scene/names.hpp"
#include "scene/object.hpp"
#include "scene/per_box.hpp"
#include "scene/space.hpp"
#include "scene/tour.hpp"

namespace scene {

class Planet;
class Traffic;

/// The most boxes that a scene may have, generated or read.
inline constexpr std::size_t kMaxSceneBoxes = 50'000'000;

/// How a gallery scene opens: frozen on its first camera, and seen from `observer`.
struct Lesson {
  struct Callout {
    glm::dvec3 at{0};
    std::string text;
  };

  std::string title;
  std::string caption;  ///< Two lines.
  /// Its picture is fitted whole into the room that the cards leave.
  cull::Camera observer;
  Aids aids;
  std::vector<Callout> callouts;
  std::string trial;  ///< An algorithm to switch to, an option to turn off, or empty.
  std::uint32_t box = 0;
  cull::Algorithm algorithm = cull::Algorithm::Exact;
  bool tree = false;
  bool masking = true;
  bool coherency = false;
  bool octant = false;
  bool occlusion = false;
};

/// One tile of a planet.
struct TileKey {
  std::uint8_t face = 0;
  std::uint8_t level = 0;
  std::uint32_t u = 0;
  std::uint32_t v = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the implicit comparison with 0 for a pointer.
  friend auto operator<=>(const TileKey&, const TileKey&) = default;
};

struct Scene {
  enum class Kind : std::uint8_t { File, Gallery, City, Planet };

  Kind kind = Kind::File;
  /// As the user named it: a path, "city", "planet" or "gallery/NAME".
  std::string source;
  Boxes boxes;
  Names names;
  /// One for each box, or none: then all are Plain.
  std::vector<Material> materials;
  PerBox<Placement> placements;  ///< Of the boxes that came with a transform.
  PerBox<Sphere> spheres;        ///< The object also lies within this.
  PerBox<bool> kept;             ///< Another engine's verdict.
  PerBox<bool> solid;
  bool all_solid = false;
  /// A model's triangles, if they were asked for, and the index of each box's own among them.
  std::shared_ptr<const std::vector<Mesh>> meshes;
  PerBox<std::uint32_t> mesh_indices;
  Space space;
  /// At least one, and each passes checkCamera().
  std::vector<Camera> cameras;
  Tour tour;
  /// The city's second tour, at eye height.
  Tour walk;
  /// Things that the user should know about a file that did load.
  std::vector<std::string> warnings;

  std::optional<Lesson> lesson;
  std::shared_ptr<const Traffic> traffic;

  /// For a planet: what generates it, and the tile of each box.
  std::shared_ptr<Planet> planet;
  std::vector<TileKey> tiles;
  /// A hierarchy that comes with the scene and stands in for a cull::Tree. Node 0 is the root, and a box's
  /// slot is its id.
  std::vector<cull::inspect::Node> hierarchy;

  [[nodiscard]] Material materialOf(std::size_t id) const {
    return materials.empty() ? Material::Plain : materials[id];
  }
  /// Whether the box is filled, and so hides what is behind it.
  [[nodiscard]] bool isSolid(std::size_t id) const { return all_solid || solid[id].value_or(false); }
  /// For a box that came with no transform, the box itself under the identity.
  [[nodiscard]] Placement placementOf(std::size_t id) const {
    return placements[id].value_or(Placement{boxes[id]});
  }
  /// Null for a box that has none.
  [[nodiscard]] const Mesh* meshOf(std::size_t id) const {
    const std::optional<std::uint32_t> index = mesh_indices[id];
    return index ? &(*meshes)[*index] : nullptr;
  }
  /// For a box that has been changed, and so is no longer as its file gave it.
  void forgetPlacement(std::size_t id) {
    placements.erase(id);
    spheres.erase(id);
  }
};

}  // namespace scene
