// The teaching overlays. They work in any scene, and a lesson switches on those that bear out its caption.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace scene {

enum class Aid : std::uint8_t { Test, EdgeOn, Straddled, Fits, Masks, Order, Octant, Depths, Ground };

struct AidInfo {
  std::string_view name;  ///< In a lesson's file, and on the command line.
  const char* label;
  std::string_view summary;
};

/// In the order of Aid.
inline constexpr std::array<AidInfo, 9> kAids = {{
    {"test", "Test", "The step of the selected box's test that says most, such as a plane with p and n."},
    {"edge-on", "Edge-on", "The inset looks along the deciding plane, where the test is a flat diagram."},
    {"straddled", "Parts", "Each plane that the selected box straddles, and the part of the box inside it."},
    {"fits", "Fits", "The sheared, the oriented and the aligned box round the selected box or tile."},
    {"masks", "Masks", "The selected box's node and its siblings, with the planes that each hands down."},
    {"order", "Order", "A table of the planes that were tested for the selected box, and those skipped."},
    {"octant", "Octant", "The eighth of the frustum that holds the selected box, and its bounding sphere."},
    {"depths", "Depths", "The camera's matrix, and the depth that it gives at several distances."},
    {"ground", "Ground", "A floor under the boxes, with shadows. An orthographic camera is their light."},
}};

/// A bool for each Aid. Test and EdgeOn are the usual ones.
struct Aids {
  std::array<bool, kAids.size()> on = {true, true};

  bool& operator[](Aid aid) { return on[static_cast<std::size_t>(aid)]; }
  bool operator[](Aid aid) const { return on[static_cast<std::size_t>(aid)]; }
  friend bool operator==(const Aids&, const Aids&) = default;
};

/// A planet's point is the shape of its tiles' boxes: EdgeOn and Fits.
inline constexpr Aids kPlanetAids = {{false, true, false, true}};

}  // namespace scene
