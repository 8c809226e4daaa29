// The order of a new Tree's slots, which is all that decides its shape.
#pragma once

#include <cstdint>

#include "cull/base/buffer.hpp"
#include "cull/base/workers.hpp"
#include "cull/box_set.hpp"

namespace cull::detail {

/// Places in the input, ordered so that each aligned run of 16, 256, 4096... is compact and hardly overlaps
/// its siblings. Huge boxes follow the others, so that they bloat only each other's nodes. Irregular boxes go
/// last, and empty ones are left out. `origin` is that of the leaves. Any number of workers gives the same.
Buffer<std::uint32_t> spatialOrder(BoxSpan boxes, const Vector<double>& origin, const Workers& workers);

}  // namespace cull::detail
