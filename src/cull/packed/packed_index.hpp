#pragma once

#include <memory>

#include "cull/box_set.hpp"
#include "cull/index.hpp"
#include "cull/packed/packets.hpp"

namespace cull::detail {

/// What is behind List and Tree. This class has what does not depend on the boxes' type.
class PackedIndex : public Index {
 public:
  static std::unique_ptr<PackedIndex> make(BoxSpan boxes, bool hierarchy, const BuildOptions& options);

  [[nodiscard]] std::size_t size() const final { return packets_.size(); }
  [[nodiscard]] std::size_t nodeCount() const final { return node_count_; }
  [[nodiscard]] Node node(std::uint32_t index) const final;
  [[nodiscard]] const std::uint32_t* slotIds() const final { return packets_.ids.data(); }
  [[nodiscard]] const Packets& packets() const { return packets_; }

  [[nodiscard]] virtual std::size_t memoryBytes() const;
  /// As BoxSet::update().
  virtual void update(std::span<const std::uint32_t> ids, BoxSpan boxes) = 0;

 protected:
  PackedIndex(std::size_t count, int rows, bool hierarchy);

  [[nodiscard]] bool hasNodes() const { return packets_.levels.size() > 1; }

  /// Brings a packet's info, and the node above it, up to date with its floats. The lanes in `empty` are
  /// irregular whatever their floats say.
  void refit(std::size_t level, std::size_t packet, LaneMask empty = 0);

  Packets packets_;

 private:
  void traverse(Pass& pass) const final;

  std::size_t node_count_ = 1;
};

}  // namespace cull::detail
