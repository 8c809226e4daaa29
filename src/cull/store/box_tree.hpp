// What is behind a Tree: packets of 16, with all leaves at one depth, as in an R-tree.
//
// A build sorts the boxes and fills every packet. Edits then mend the tree where they touch it, at a cost in
// proportion to their number: a full packet splits, a sparse one gives its entries to its siblings, and a box
// that has strayed from its leaf goes in again from the top.
#pragma once

#include <span>

#include "cull/base/workers.hpp"
#include "cull/store/extent.hpp"
#include "cull/store/leaves.hpp"

namespace cull::detail {

/// A leaf, of height 0, or a branch.
struct Packet {
  int height = 0;
  std::uint32_t number = 0;
};

/// What edits need to know of a packet.
struct Upkeep {
  /// Its entry in the branch above, or kNone for the root. Of a spare packet, the next spare one.
  Entry parent = kNone;
  /// Of a branch: the boxes under it.
  std::uint32_t total = 0;
  /// Of a branch that has gained and lost none since the build: the first of their consecutive slots.
  Entry first_slot = kNone;
  /// Of a leaf: the size past which its boxes may not stretch it by moving.
  float limit = 0;
  /// Of a branch: the children that have no vacant lane.
  LaneMask full = 0;
  /// Changes since it was fitted, each of which may have left its bounds too large.
  std::uint16_t changes = 0;
};

class BoxTree {
 public:
  /// Box i has the id ids[i], or i if `ids` is empty. For the rest, see BoxList::put().
  BoxTree(BoxSpan boxes, const BuildOptions& options, std::span<const std::uint32_t> ids,
          std::size_t id_count, const EntryNumbers* layers);

  // As in BoxList.
  [[nodiscard]] const Leaves& leaves() const { return leaves_; }
  [[nodiscard]] std::size_t total() const { return totalUnder(root_); }
  [[nodiscard]] Entry slotOf(std::uint32_t id) const { return slots_.at(id); }
  [[nodiscard]] std::size_t bytes() const;
  void put(std::span<const std::uint32_t> ids, BoxSpan boxes, std::size_t id_count,
           const EntryNumbers* layers);
  void drop(std::span<const std::uint32_t> ids);
  void addLayers();
  void setLayers(Entry slot, std::uint32_t layers);

  [[nodiscard]] Packet root() const { return root_; }
  /// An entry's bounds hold the regular boxes under it. It is irregular if there is any other.
  [[nodiscard]] const Packets& branches() const { return branches_; }
  [[nodiscard]] const Packets& packets(int height) const { return height == 0 ? leaves_ : branches_; }
  [[nodiscard]] const PacketInfo& info(Packet packet) const {
    return packets(packet.height).info(packet.number);
  }
  [[nodiscard]] const Upkeep& upkeep(Packet packet) const {
    return *tier(packet.height).upkeep[packet.number];
  }
  [[nodiscard]] Packet child(Packet branch, std::uint32_t lane) const {
    return {branch.height - 1, branches_.links().at(entryAt(branch.number, lane))};
  }
  [[nodiscard]] Packet parentOf(Packet packet) const {
    return {packet.height + 1, upkeep(packet).parent / kLanes};
  }
  [[nodiscard]] Aabb boundsAt(Entry entry) const { return Leaves::boxIn<Aabb>(branches_.lane(entry)); }
  /// A branch that is in the tree, with its height.
  [[nodiscard]] Packet branchNumbered(std::uint32_t number) const {
    Packet above{root_.height, number};
    for (; above.number != root_.number; --above.height)
      above.number = upkeep({1, above.number}).parent / kLanes;
    return {above.height, number};
  }
  [[nodiscard]] std::uint32_t totalUnder(Packet packet) const {
    return packet.height == 0 ? countBits(info(packet).used()) : upkeep(packet).total;
  }

 private:
  // What the leaves and the branches each have beside their Packets.
  struct Tier {
    Paged<Upkeep> upkeep;
    std::uint32_t first_spare = kNone;
    std::uint32_t spares = 0;
  };
  template <class AnyBox>
  class Batch;

  [[nodiscard]] Packets& packets(int height) { return height == 0 ? leaves_ : branches_; }
  [[nodiscard]] PacketInfo& info(Packet packet) { return packets(packet.height).info(packet.number); }
  [[nodiscard]] const Tier& tier(int height) const { return tiers_[height == 0 ? 0 : 1]; }
  [[nodiscard]] Tier& tier(int height) { return tiers_[height == 0 ? 0 : 1]; }
  [[nodiscard]] Upkeep& upkeep(Packet packet) { return *tier(packet.height).upkeep[packet.number]; }
  [[nodiscard]] bool isRoot(Packet packet) const { return packet.height == root_.height; }

  // tree_build.cpp
  template <class AnyBox>
  void buildLeaves(std::span<const AnyBox> boxes, std::span<const std::uint32_t> ids,
                   const EntryNumbers* layers, const Workers& workers);
  void buildBranches();
  void adopt(Entry entry, Packet packet, Entry first_slot);

  // tree_space.cpp
  void reserve(int height, std::size_t count);
  [[nodiscard]] std::array<std::size_t, 2> packetsAfter(std::size_t insertions) const;
  void reserveFor(std::size_t insertions);
  [[nodiscard]] bool hasRoomFor(std::size_t insertions) const;
  Packet allocate(int height);
  void release(Packet packet);

  // tree_upkeep.cpp
  [[nodiscard]] Extent extentAt(int height, Entry entry) const;
  Extent measure(Packet packet);
  void describe(int height, Entry entry, Extent& extent);
  void widen(Packet packet, Extent extent);
  void fit(Packet packet);
  void noteChange(Packet packet);
  void recount(Packet packet, int change);
  void noteFullness(Packet packet);
  void pointBack(int height, Entry entry);
  Entry admit(Packet packet, std::uint32_t link, Extent& extent);
  void vacate(int height, Entry entry);
  Packet split(Packet packet);
  void dissolve(Packet packet);
  void thin(Packet packet);
  void erase(Entry slot);

  Leaves leaves_;
  Packets branches_{{}};
  std::array<Tier, 2> tiers_;
  EntryNumbers slots_;  // By id.
  Packet root_;
  unsigned threads_;
};

}  // namespace cull::detail
