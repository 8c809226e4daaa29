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

/// Aligned boxes and nodes: min x y z, then max x y z. Other boxes: the centre, then the three half axes.
inline constexpr int kAabbRows = 6;
inline constexpr int kBoxRows = 12;

struct PacketInfo {
  float margin;        ///< Bounds the float filter's error for the regular lanes: see kFloatMargin.
  LaneMask regular;    ///< Lanes that the filter can judge.
  LaneMask irregular;  ///< NaN, empty, infinite or enormous boxes, or nodes that hold any.
};

/// The boxes, or one level of nodes.
struct Level {
  Level(std::size_t entries, int rows_in_packet)
      : count(entries),
        rows(rows_in_packet),
        infos((entries + kLanes - 1) / kLanes),
        floats(infos.size() * rows * kLanes) {}

  [[nodiscard]] std::size_t packets() const { return infos.size(); }
  [[nodiscard]] float* packet(std::size_t index) { return &floats[index * rows * kLanes]; }
  [[nodiscard]] const float* packet(std::size_t index) const { return &floats[index * rows * kLanes]; }

  /// Rows `row` to `row + 2` of one entry.
  [[nodiscard]] glm::vec3 get(std::size_t entry, int row) const {
    const float* lane = packet(entry / kLanes) + row * kLanes + entry % kLanes;
    return {lane[0], lane[kLanes], lane[2 * kLanes]};
  }
  void set(std::size_t entry, int row, const glm::vec3& value) {
    float* lane = packet(entry / kLanes) + row * kLanes + entry % kLanes;
    for (int k = 0; k < 3; ++k) lane[k * kLanes] = value[k];
  }

  std::size_t count;
  int rows;
  /// The number of this level's first node, as Index::node() counts them.
  std::uint32_t first_node = 0;
  Buffer<PacketInfo> infos;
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
