// The memory layout of List and Tree: packets of 16 entries, with a row of floats for each coordinate.
// The entries of a leaf are boxes, and those of a branch are the bounds of other packets.
#pragma once

#include <cstdint>

#include "cull/base/compiler.hpp"
#include "cull/base/lanes.hpp"
#include "cull/base/paged.hpp"
#include "cull/box_set.hpp"
#include "cull/geometry/rounding.hpp"
#include "cull/inspect/hierarchy.hpp"

namespace cull::detail {

/// Aligned boxes and bounds: min x y z, then max x y z. Other boxes: the centre, then the three half axes.
inline constexpr int kAabbRows = 6;
inline constexpr int kBoxRows = 12;

/// One lane of one packet: 16 x the packet's number + the lane. A leaf's entries are the "slots".
using Entry = std::uint32_t;
constexpr Entry entryAt(std::uint32_t packet, std::uint32_t lane) { return packet * kLanes + lane; }

/// The rows of one packet. The first three hold a point of each box, its anchor.
template <class Float>
struct BasicRows {
  Float* operator[](std::size_t row) const {
    return row < 3 ? anchor + row * kLanes : rest + (row - 3) * kLanes;
  }
  [[nodiscard]] BasicRows from(std::size_t lane) const { return {anchor + lane, rest + lane}; }
  /// Rows `row` to `row + 2` of the first lane.
  [[nodiscard]] glm::vec3 get(int row) const { return {*(*this)[row], *(*this)[row + 1], *(*this)[row + 2]}; }
  void set(int row, const glm::vec3& value) const {
    for (int k = 0; k < 3; ++k) *(*this)[row + k] = value[k];
  }

  Float* anchor;
  Float* rest;
};
using Rows = BasicRows<const float>;

/// A lane in neither mask is vacant: its floats mean nothing, and its link is kNone.
struct PacketInfo {
  [[nodiscard]] unsigned used() const { return regular | irregular; }

  float margin = 0;      ///< Bounds the float filter's error for the regular lanes: see kFloatMargin.
  float radius = 0;      ///< In a List: no regular box reaches farther from its anchor, in BoxList::unit()s.
  LaneMask regular = 0;  ///< Lanes that the filter can judge.
  LaneMask irregular = 0;  ///< NaN, infinite or enormous boxes, or nodes that hold any.
};

/// A 32-bit number for each entry.
class EntryNumbers : public Paged<LaneNumbers> {
 public:
  using Paged::Paged;
  [[nodiscard]] std::uint32_t& at(Entry entry) { return (*(*this)[entry / kLanes])[entry % kLanes]; }
  [[nodiscard]] std::uint32_t at(Entry entry) const { return (*(*this)[entry / kLanes])[entry % kLanes]; }
  /// Reserves, and sets all that is new to `value`.
  void grow(std::size_t packets, std::uint32_t value) {
    std::size_t packet = capacity();
    reserve(packets);
    for (; packet < capacity(); ++packet) (*this)[packet]->fill(value);
  }
};

class Packets {
 public:
  struct Layout {
    int rows = kAabbRows;
    /// A tree jumps between packets, so each packet's rows lie together, and its entries have links. A list
    /// reads straight through and mostly wants only the anchors, so these are a stream of their own.
    bool in_tree = true;
    /// Double boxes are kept as given too: their floats serve only the filter.
    bool doubles = false;
  };

  explicit Packets(const Layout& layout);

  [[nodiscard]] const Layout& layout() const { return layout_; }
  /// One past the highest packet.
  [[nodiscard]] std::uint32_t count() const { return count_; }
  [[nodiscard]] std::size_t bytes() const;

  [[nodiscard]] Rows rows(std::size_t packet) const {
    return layout_.in_tree ? treeRows(packet) : listRows(packet);
  }
  [[nodiscard]] Rows treeRows(std::size_t packet) const {
    return {floats_[packet], floats_[packet] + std::size_t{3} * kLanes};
  }
  [[nodiscard]] Rows listRows(std::size_t packet) const { return {floats_[packet], list_rest_[packet]}; }
  [[nodiscard]] Rows lane(Entry entry) const { return rows(entry / kLanes).from(entry % kLanes); }
  [[nodiscard]] BasicRows<float> writableLane(Entry entry) {
    float* anchor = floats_[entry / kLanes] + entry % kLanes;
    return {anchor,
            layout_.in_tree ? anchor + std::size_t{3} * kLanes : list_rest_[entry / kLanes] + entry % kLanes};
  }

  [[nodiscard]] const PacketInfo& info(std::size_t packet) const { return *infos_[packet]; }
  [[nodiscard]] PacketInfo& info(std::size_t packet) { return *infos_[packet]; }
  [[nodiscard]] bool holds(Entry entry) const { return hasLane(info(entry / kLanes).used(), entry % kLanes); }

  /// In a tree, each entry's id or child packet.
  [[nodiscard]] const EntryNumbers& links() const { return links_; }
  [[nodiscard]] EntryNumbers& links() { return links_; }

  /// A branch's entry has the layers of all that is under it, and perhaps of what has been.
  [[nodiscard]] bool layered() const { return layered_; }
  [[nodiscard]] const EntryNumbers& layers() const { return layers_; }
  [[nodiscard]] EntryNumbers& layers() { return layers_; }
  /// Starts to keep layers, with every entry in kDefaultLayers.
  void addLayers();

  /// Room for so many packets in all. If memory runs out, nothing changes.
  void reserve(std::size_t packets);
  [[nodiscard]] std::size_t capacity() const { return capacity_; }
  /// Raises count(), within capacity(). The new packets are to be clear()ed or written whole.
  void extend(std::size_t packets);
  /// Makes every lane vacant.
  void clear(std::uint32_t packet);
  /// Copies all but the PacketInfo.
  void copyEntry(Entry from, Entry to);
  void copyPacket(std::uint32_t from, std::uint32_t to);

  /// The numbers of a double box, in the order of the rows.
  [[nodiscard]] const double* original(Entry entry) const {
    return originals_[entry / kLanes] + std::size_t{entry % kLanes} * layout_.rows;
  }
  [[nodiscard]] double* original(Entry entry) {
    return originals_[entry / kLanes] + std::size_t{entry % kLanes} * layout_.rows;
  }

 private:
  Paged<float> floats_;
  Paged<float> list_rest_;
  Paged<PacketInfo> infos_;
  EntryNumbers links_;
  EntryNumbers layers_;
  Paged<double> originals_;
  Layout layout_;
  std::uint32_t count_ = 0;
  std::size_t capacity_ = 0;
  bool layered_ = false;
};

}  // namespace cull::detail
