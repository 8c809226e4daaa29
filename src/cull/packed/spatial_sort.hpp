// The order of a Tree's slots, which is all that decides its shape.
#pragma once

#include <cstdint>
#include <span>

#include "cull/box_set.hpp"
#include "cull/packed/buffer.hpp"
#include "cull/packed/workers.hpp"

namespace cull::detail {

/// A sort key in the high half, and a place in the input in the low half.
using SortEntry = std::uint64_t;
constexpr std::uint32_t placeOf(SortEntry entry) { return static_cast<std::uint32_t>(entry); }

/// Orders boxes so that any run of them is compact: first those that have not `moved`, then by size class,
/// so that huge boxes bloat only each other's nodes, then along a Morton curve. Irregular boxes go last.
/// `moved` has a flag for each box, or is empty. The result does not depend on the number of workers.
Buffer<SortEntry> sortSpatially(BoxSpan boxes, std::span<const std::uint8_t> moved, const Workers& workers);

}  // namespace cull::detail
