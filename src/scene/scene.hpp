#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cull/inspect/hierarchy.hpp"
#include "cull/options.hpp"
#include "scene/boxes.hpp"
#include "scene/camera.hpp"
#include "scene/material.hpp"
#include "scene/names.hpp"
#include "scene/tour.hpp"

namespace scene {

class Planet;
class Traffic;

/// The most boxes that a scene may have, generated or read.
inline constexpr std::size_t kMaxSceneBoxes = 50'000'000;

/// How a gallery scene opens: frozen on its first camera, and seen from `observer`.
struct Lesson {
  std::string title;
  std::string caption;  ///< Two lines.
  cull::Camera observer;
  std::uint32_t box = 0;
  cull::Algorithm algorithm = cull::Algorithm::Exact;
  bool tree = false;
  bool masking = true;
  bool coherency = false;
  bool octant = false;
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
  /// At least one, and each passes checkCamera().
  std::vector<Camera> cameras;
  Tour tour;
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
};

}  // namespace scene
