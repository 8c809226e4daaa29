// What an OcclusionBuffer holds, and who put it there.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "cull/inspect/hierarchy.hpp"
#include "cull/occlusion.hpp"

namespace cull::inspect {

/// Pixels of a buffer, whose rows go up. Both ends are included.
struct PixelRect {
  [[nodiscard]] int width() const { return right - left + 1; }
  [[nodiscard]] int height() const { return top - bottom + 1; }
  /// Of a pixel, among those of the rectangle row by row.
  [[nodiscard]] std::size_t indexOf(int x, int y) const {
    return static_cast<std::size_t>(y - bottom) * width() + (x - left);
  }

  int left;
  int right;
  int bottom;
  int top;
};

/// The pixels that a box may touch, and the nearest depth that it may have. It is hidden if every one of
/// those pixels holds a greater depth.
struct Footprint {
  PixelRect rect;
  float depth;
};

/// The depth of a box that reaches the eye's plane. Its footprint is the whole screen.
inline constexpr float kAtTheEye = std::numeric_limits<float>::max();

/// Nothing for a box that is off the screen or not finite, or if nothing can be hidden from the buffer's
/// frustum.
std::optional<Footprint> footprintOf(const OcclusionBuffer& buffer, const DBox& box);

/// As OcclusionBuffer::drawSolids(), and appends the ids of the boxes that it draws.
void drawSolids(OcclusionBuffer& buffer, const BoxSet& set, std::uint32_t layers,
                std::vector<std::uint32_t>& drawn);

/// For each pixel of `rect`, the id of the nearest occluder that covers it, or kNone. Ids are places in
/// `boxes`.
std::vector<std::uint32_t> ownersOf(const OcclusionBuffer& buffer, const PixelRect& rect, BoxSpan boxes,
                                    std::span<const std::uint32_t> occluders);

}  // namespace cull::inspect
