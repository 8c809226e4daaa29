// The SIMD kernels, for Exact and CenterExtent. Highway compiles each for several instruction sets and picks
// one at run time.
#pragma once

#include <span>

#include "cull/query/float_frustum.hpp"
#include "cull/store/box_store.hpp"

namespace cull::detail {

/// As walk(), but far faster, and for the kept ids alone.
std::size_t cullIds(const BoxStore& store, const Query& query, std::span<std::uint32_t> ids);

struct PacketIn {
  const Packets& packets;
  Packet packet;
};

/// Judges regular `lanes` of a leaf.
BoxLanes filterBoxes(const FloatFrustum& frustum, PacketIn leaf, unsigned lanes, PlaneMask planes);

using Outcomes = std::array<Outcome, kLanes>;

/// Writes the outcomes of regular `lanes`, adds their tests to the options' counters, and returns those
/// lanes. Of a leaf it leaves out the unsure ones, and counts them as rechecked.
unsigned filterOutcomes(const FloatFrustum& frustum, const Options& options, PacketIn packet, unsigned lanes,
                        PlaneMask planes, Outcomes& outcomes);

}  // namespace cull::detail
