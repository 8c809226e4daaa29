#pragma once

#include <span>

#include "cull/base/workers.hpp"
#include "cull/store/leaves.hpp"

namespace cull::detail {

/// What is behind a List: leaves alone, in which a box's slot is its id. Its edits are BoxTree's too.
class BoxList {
 public:
  BoxList(BoxSpan boxes, const BuildOptions& options);

  [[nodiscard]] const Leaves& leaves() const { return leaves_; }
  /// The boxes that are in a slot. Empty ones are in none, and so cost a query nothing.
  [[nodiscard]] std::size_t total() const { return total_; }
  [[nodiscard]] Entry slotOf(std::uint32_t id) const { return leaves_.holds(id) ? id : kNone; }
  [[nodiscard]] std::size_t bytes() const { return leaves_.bytes(); }
  /// The proportions of a large box, with each side from 1/16 to 1. Measured in these, the radius of a leaf
  /// of towers is not their height in every direction.
  [[nodiscard]] const std::array<float, 3>& unit() const { return unit_; }

  /// Gives each id its box, whether or not it had one. `layers` has the layers of every id below `id_count`,
  /// or is null before addLayers(). If memory runs out, nothing changes.
  void put(std::span<const std::uint32_t> ids, BoxSpan boxes, std::size_t id_count,
           const EntryNumbers* layers);
  /// Allocates nothing.
  void drop(std::span<const std::uint32_t> ids);

  void addLayers() { leaves_.addLayers(); }
  void setLayers(Entry slot, std::uint32_t layers) { leaves_.layers().at(slot) = layers; }

 private:
  void measure(std::size_t leaf);

  Leaves leaves_;
  std::array<float, 3> unit_;
  std::size_t total_ = 0;
};

}  // namespace cull::detail
