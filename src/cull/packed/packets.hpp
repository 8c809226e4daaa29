// The memory layout of List and Tree.
//
// Boxes lie in packets of 16, a row of floats for each coordinate. The tree is implicit: node i of level 1
// bounds packet i of the boxes, and node i of level k + 1 bounds packet i of level k. So there are no
// pointers, and the boxes under any node are consecutive.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "cull/box.hpp"
#include "cull/packed/buffer.hpp"

namespace cull::detail {

inline constexpr int kLaneBits = 4;
inline constexpr std::uint32_t kLanes = 1U << kLaneBits;
using LaneMask = std::uint16_t;
/// Of a tree of kMaxBoxes, the boxes' level included.
inline constexpr std::size_t kMaxLevels = 8;

/// Aligned boxes and nodes: min x y z, then max x y z. Other boxes: the centre, then the three half axes.
inline constexpr int kAabbRows = 6;
inline constexpr int kBoxRows = 12;

struct PacketInfo {
  float margin;        ///< Bounds the float filter's error for the regular lanes: see kFloatMargin.
  float radius;        ///< No regular box reaches farther from the point in its first three rows.
  LaneMask regular;    ///< Lanes that the filter can judge.
  LaneMask irregular;  ///< NaN, empty, infinite or enormous boxes, or nodes that hold any.
};

/// The rows of one packet.
struct Rows {
  const float* operator[](std::size_t row) const { return first + row * stride; }
  [[nodiscard]] Rows from(std::size_t lane) const { return {first + lane, stride}; }

  const float* first;
  std::size_t stride;
};

/// The boxes, or one level of nodes.
///
/// A tree jumps between packets, so each packet's rows lie together. A list reads straight through and often
/// wants only three rows, so there each row is a stream of its own. An odd stride spreads them over the
/// cache.
struct Level {
  Level(std::size_t entries, int rows_in_packet, bool streams)
      : count(entries),
        rows(rows_in_packet),
        infos((entries + kLanes - 1) / kLanes),
        row_stride(streams ? (packets() | 1) * kLanes : kLanes),
        packet_stride(streams ? kLanes : rows * kLanes),
        floats(rows * (streams ? row_stride : packets() * kLanes)) {}

  [[nodiscard]] std::size_t packets() const { return infos.size(); }
  [[nodiscard]] Rows rowsOf(std::size_t packet) const {
    return {&floats[packet * packet_stride], row_stride};
  }

  /// Rows `row` to `row + 2` of one entry.
  [[nodiscard]] glm::vec3 get(std::size_t entry, int row) const {
    const Rows lane = rowsOf(entry / kLanes).from(entry % kLanes);
    return {*lane[row], *lane[row + 1], *lane[row + 2]};
  }
  void set(std::size_t entry, int row, const glm::vec3& value) {
    float* lane = &floats[entry / kLanes * packet_stride + entry % kLanes];
    for (int k = 0; k < 3; ++k) lane[(row + k) * row_stride] = value[k];
  }

  std::size_t count;
  int rows;
  /// The number of this level's first node, as Index::node() counts them.
  std::uint32_t first_node = 0;
  Buffer<PacketInfo> infos;
  std::size_t row_stride;
  std::size_t packet_stride;
  Buffer<float> floats;
};

struct Packets {
  /// The floats are measured from here. It is zero for float boxes, which are stored exactly.
  glm::dvec3 origin{0};
  /// The boxes, then for a Tree the levels of nodes, up to one that fits a packet.
  std::vector<Level> levels;
  /// The id in each slot, padded to whole packets. Empty for a List.
  Buffer<std::uint32_t> ids;

  [[nodiscard]] std::size_t size() const { return levels.front().count; }
};

}  // namespace cull::detail
