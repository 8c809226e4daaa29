// What the user has chosen. Input and panels change it; everything else follows from it each frame.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "scene/camera.hpp"
#include "world/setup.hpp"

namespace viewer {

enum class ColorMode : std::uint8_t { Material, Verdict, Plane, Tests, Error, Difference, Audit };
inline constexpr std::array<std::string_view, 7> kColorModeNames = {
    "material", "verdict", "plane", "tests", "error", "difference", "audit"};

struct Display {
  ColorMode color = ColorMode::Material;
  cull::Algorithm against = cull::Algorithm::CenterExtent;  ///< For ColorMode::Difference.
  bool overview = true;
  bool frustum = true;
  bool ghosts = true;
  bool nodes = false;
  int node_depth = 3;
  bool vertices = false;  ///< Of every box that straddles `vertex_plane`.
  cull::Plane vertex_plane = cull::Plane::Left;
  bool tile_boxes = true;

  friend bool operator==(const Display&, const Display&) = default;
};

/// The parts of the side panels that fold.
enum class Section : std::uint8_t {
  Scene,
  Algorithm,
  Options,
  Camera,
  Lens,
  Show,
  Flight,
  Files,
  Inspector,
  Rivals,
  Path,
  Edit,
  Planes
};
inline constexpr std::array<std::string_view, 13> kSectionNames = {
    "scene", "algorithm", "options", "camera", "lens", "show",  "flight",
    "files", "inspector", "rivals",  "path",   "edit", "planes"};

struct Panels {
  bool visible = true;
  bool left = true;
  bool right = true;
  bool compare = false;
  bool help = false;
  std::array<bool, kSectionNames.size()> open = {true,  true, true,  true,  false, true, false,
                                                 false, true, false, false, false, true};

  bool& operator[](Section section) { return open[static_cast<std::size_t>(section)]; }
};

struct State {
  world::Setup setup;
  Display display;
  Panels panels;

  /// The camera that culls.
  scene::Camera camera;
  /// Whether its aspect follows the main view's. If not, the main view is letterboxed to it.
  bool fit_aspect = true;
  bool frozen = false;
  /// The camera that flies while the other is frozen.
  cull::Camera observer;
  /// The overview fills the window, and the other view is the inset.
  bool swapped = false;
  /// A multiple of the scene's own flying speed.
  double speed = 1;

  bool touring = false;
  double tour_time = 0;
  std::size_t moving = 0;
  double traffic_time = 0;

  std::optional<std::uint32_t> selected;
  /// The step of the selected box's test that is shown; with none, the whole test is.
  std::optional<std::size_t> step;
  /// A plane to show the selected box against, whatever the step.
  std::optional<cull::Plane> plane;
};

}  // namespace viewer
