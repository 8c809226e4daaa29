// What each colour means. The hues are from the Okabe-Ito, IBM and viridis palettes, which stay apart for
// colour-blind eyes.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "scene/material.hpp"
#include "tools/explain/explain.hpp"
#include "viewer/parts.hpp"

namespace viewer {

/// 0xRRGGBB.
using Rgb = std::uint32_t;

inline constexpr std::array<Rgb, cull::kPlaneCount> kPlaneColors = {0xf0e442, 0xe69f00, 0x56b4e9,
                                                                    0x00b386, 0xd985b4, 0x6a7cf5};
inline constexpr Rgb kRefinementColor = 0xffffff;
inline constexpr Rgb kInsideColor = 0x7fcfc4;
inline constexpr Rgb kStraddlingColor = 0xffb454;
inline constexpr Rgb kGhostColor = 0x66738a;
inline constexpr Rgb kNeutralColor = 0x8291ab;
/// A ghost as it looks against the dark.
inline constexpr Rgb kGhostLook = 0x3b4454;
inline constexpr Rgb kFalsePositiveColor = 0xffb000;
inline constexpr Rgb kMissedColor = 0xf2378f;
inline constexpr Rgb kOtherColor = 0x8c78ff;
inline constexpr Rgb kOccludedColor = 0x7d55c7;
/// The same, light enough for text.
inline constexpr Rgb kOccludedInk = 0xb79af2;
/// Where a box may get through the occlusion buffer.
inline constexpr Rgb kGapColor = 0xffd23f;
/// What an audited engine seems to cull with.
inline constexpr Rgb kEngineColor = 0xb9a6ff;
inline constexpr Rgb kPVertexColor = 0xff7b72;
inline constexpr Rgb kNVertexColor = 0x7ae1ff;

inline Rgb colorOf(cull::Plane plane) { return kPlaneColors[static_cast<std::size_t>(plane)]; }
Rgb colorOf(cull::Verdict verdict);
/// A node by the planes that it leaves open to its children: one plane's colour, or white for several.
Rgb colorOfNode(const cull::inspect::Outcome& outcome);
/// The colour of a false positive or of a missed box; `otherwise` for a right verdict.
Rgb colorOfError(const tools::Explanation& explanation, Rgb otherwise);
/// One of a few cool colours, to tell an occluder from its neighbours.
Rgb colorOfOccluder(std::uint32_t id);
glm::vec3 toVector(Rgb color);

struct Paint {
  Rgb color = kNeutralColor;
  scene::Finish finish = scene::Finish::Flat;
  /// A culled box that is the point of the picture, and is drawn solid from outside.
  bool stands_out = false;
};

/// `kept` is the frustum's verdict, which an occluded box has too.
Paint paintOf(const Shown& shown, std::uint32_t id, bool kept);

struct LegendEntry {
  Rgb color;
  std::string label;
};

struct Legend {
  std::string title;
  std::vector<LegendEntry> entries;
};

/// For what a view shows: the colour mode first, then each overlay that has colours of its own.
std::vector<Legend> legendsOf(const Shown& shown, bool from_outside);

}  // namespace viewer
