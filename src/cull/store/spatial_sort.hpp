// The order of a Tree's slots, which is all that decides its shape.
#pragma once

#include <cstdint>
#include <span>

#include "cull/base/buffer.hpp"
#include "cull/base/workers.hpp"
#include "cull/box_set.hpp"

namespace cull::detail {

/// Orders boxes so that any run of them is compact: by size class, so that huge boxes bloat only each other's
/// nodes, then along a Morton curve. Irregular boxes go last, and empty ones are left out. The result does
/// not depend on the number of workers.
class SpatialOrder {
 public:
  SpatialOrder(BoxSpan boxes, const Workers& workers);

  [[nodiscard]] std::size_t size() const { return size_; }
  /// A place in the input.
  [[nodiscard]] std::uint32_t operator[](std::size_t rank) const {
    return static_cast<std::uint32_t>(sorted_[rank]);
  }

 private:
  Buffer<std::uint64_t> sorted_;
  std::size_t size_;
};

}  // namespace cull::detail
