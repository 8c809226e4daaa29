// The SIMD work of building and editing.
#pragma once

#include "cull/store/packets.hpp"

namespace cull::detail {

/// Stands for no bounds: any union replaces it, and sums of it stay finite.
inline constexpr float kFarOff = 4 * kMaxFloatMagnitude;

struct PacketBounds {
  PacketInfo info;
  Aabb bounds;  ///< Of the regular lanes.
};

/// Sorts the `used` lanes into regular and irregular, and measures the former. The radius is in `unit`s.
PacketBounds measurePacket(Rows packet, int rows, unsigned used,
                           const std::array<float, 3>& unit = {1, 1, 1});

/// Which of a branch's `lanes` grows least by taking `bounds`. Those in `full` would have to split, and count
/// as somewhat farther off.
std::uint32_t nearestLane(Rows branch, int height, unsigned lanes, unsigned full, const Aabb& bounds);

/// The eight lanes of a full packet that lie higher along the axis on which it is most spread out.
LaneMask upperHalf(Rows packet, int rows, const PacketInfo& info);

}  // namespace cull::detail
