// The SIMD kernels. Highway compiles each for several instruction sets and picks one at run time.
#pragma once

#include <string_view>

#include "cull/geometry/rounding.hpp"
#include "cull/packed/packets.hpp"

namespace cull::detail {

class PackedIndex;
class Pass;

/// Settles every box of a non-empty index, for Exact or CenterExtent.
void runKernel(const PackedIndex& index, Pass& pass);

struct PacketBounds {
  LaneMask regular;  ///< The lanes that the rest is of.
  Aabb bounds;
  float magnitude;  ///< The largest |x|_1 of any of their points.
  float radius;     ///< As in PacketInfo.
};

PacketBounds measurePacket(Rows packet, int rows, LaneMask lanes);

}  // namespace cull::detail
