#include "cull/packed/packed_index.hpp"

#include <algorithm>

#include "cull/inspect/box_math.hpp"
#include "cull/pass.hpp"
#include "cull/simd/kernels.hpp"

namespace cull::detail {

PackedIndex::PackedIndex(std::size_t count, int rows, bool hierarchy) {
  std::vector<Level>& levels = packets_.levels;
  levels.emplace_back(count, rows, !hierarchy);
  while (hierarchy && levels.back().packets() > 1)
    levels.emplace_back(levels.back().packets(), kAabbRows, false);
  for (std::size_t level = levels.size() - 1; level > 0; --level) {
    levels[level].first_node = static_cast<std::uint32_t>(node_count_);
    node_count_ += levels[level].count;
  }
  if (hasNodes()) packets_.ids = Buffer<std::uint32_t>(levels.front().packets() * kLanes);

  // The kernels read whole packets, the lanes past the end included.
  for (Level& level : levels) {
    for (std::size_t entry = level.count; entry % kLanes != 0; ++entry) {
      for (int row = 0; row < level.rows; row += 3) level.set(entry, row, glm::vec3(0));
    }
  }
  if (hasNodes()) std::fill_n(packets_.ids.data() + packets_.ids.size() - kLanes, kLanes, 0U);
}

Node PackedIndex::node(std::uint32_t index) const {
  const std::vector<Level>& levels = packets_.levels;
  const auto total = static_cast<std::uint32_t>(size());
  if (index == kRoot) {
    if (!hasNodes()) return {.slot_count = total, .own_count = total};
    return {.first_child = 1,
            .child_count = static_cast<std::uint32_t>(levels.back().count),
            .slot_count = total};
  }
  std::size_t height = 1;
  while (index < levels[height].first_node) ++height;
  const Level& level = levels[height];
  const Level& below = levels[height - 1];
  const std::uint32_t entry = index - level.first_node;

  Node node;
  const std::size_t span = std::size_t{1} << (kLaneBits * height);
  node.first_slot = static_cast<std::uint32_t>(entry * span);
  node.slot_count = static_cast<std::uint32_t>(std::min<std::size_t>(span, total - node.first_slot));
  if (height == 1) {
    node.own_count = node.slot_count;
  } else {
    node.first_child = below.first_node + entry * kLanes;
    node.child_count = std::min(kLanes, static_cast<std::uint32_t>(below.count) - entry * kLanes);
  }
  node.irregular = below.infos[entry].irregular != 0;
  if (!node.irregular) {
    const double rounding = kMargin * norm1(packets_.origin);
    node.bounds = toDBox(DAabb{packets_.origin + glm::dvec3(level.get(entry, 0)) - rounding,
                               packets_.origin + glm::dvec3(level.get(entry, 3)) + rounding});
  }
  return node;
}

void PackedIndex::refit(std::size_t level, std::size_t packet, LaneMask empty) {
  Level& here = packets_.levels[level];
  const std::size_t lanes = std::min<std::size_t>(kLanes, here.count - packet * kLanes);
  const auto used = static_cast<LaneMask>((1U << lanes) - 1);
  const PacketBounds bounds = measurePacket(here.rowsOf(packet), here.rows, used & ~empty);
  const auto irregular = static_cast<LaneMask>(used & ~bounds.regular);
  const float margin = kFloatMargin * bounds.magnitude + std::numeric_limits<float>::min();
  // The radius comes from six roundings on at most twice the magnitude, which one margin covers.
  here.infos[packet] = {margin, bounds.radius + margin, bounds.regular, irregular};
  if (level + 1 == packets_.levels.size()) return;

  // The margin also covers the rounding of double boxes to floats, and of turned boxes to their bounds.
  // NaN bounds make the node irregular in its own packet.
  const float pad = irregular != 0 ? std::numeric_limits<float>::quiet_NaN() : level == 0 ? margin : 0;
  Level& above = packets_.levels[level + 1];
  above.set(packet, 0, bounds.bounds.min - pad);
  above.set(packet, 3, bounds.bounds.max + pad);
}

std::size_t PackedIndex::memoryBytes() const {
  std::size_t bytes = packets_.ids.bytes();
  for (const Level& level : packets_.levels) bytes += level.infos.bytes() + level.floats.bytes();
  return bytes;
}

void PackedIndex::traverse(Pass& pass) const {
  if (!pass.query.options.simd) return Index::traverse(pass);
  if (size() > 0) runKernel(*this, pass);
}

}  // namespace cull::detail
