// The user's choices that outlast a scene. Input and panels change them, and the settings file keeps them.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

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
  scene::Aids aids;        ///< Each scene sets these as it opens.
  bool meshes = true;      ///< A model's triangles, in place of its boxes.
  bool occluders = false;  ///< In the colours that they have in the occlusion buffer.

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
  Aids,
  Planes,
  Occlusion
};
inline constexpr std::array<std::string_view, 15> kSectionNames = {
    "scene",     "algorithm", "options", "camera", "lens", "show",   "flight",   "files",
    "inspector", "rivals",    "path",    "edit",   "aids", "planes", "occlusion"};

struct Panels {
  bool visible = true;
  bool left = true;
  bool right = true;
  /// Which of those two shows in a window that has room for one.
  bool inspector_in_front = false;
  bool compare = false;
  bool help = false;
  bool course = true;  ///< Offered, until it is begun or turned down.
  std::array<bool, kSectionNames.size()> open = {true, true,  true,  true,  false, true, false, false,
                                                 true, false, false, false, false, true, true};

  bool& operator[](Section section) { return open[static_cast<std::size_t>(section)]; }
};

enum RecentKind : std::uint8_t { kRecentScenes, kRecentLists, kRecentFlights, kRecentStatistics };
inline constexpr std::array<std::string_view, 4> kRecentKindNames = {"scenes", "lists", "flights",
                                                                     "statistics"};
inline constexpr std::size_t kMostRecentFiles = 10;
/// Of each kind, the paths of the files that were last read or written, the latest first.
using RecentFiles = std::array<std::vector<std::string>, kRecentKindNames.size()>;

struct State {
  world::Setup setup;
  Display display;
  Panels panels;
  RecentFiles recent;
};

}  // namespace viewer
