#include <algorithm>
#include <cmath>
#include <cstring>
#include <vector>

#include "peers/peers.hpp"
#include "peers/planes.hpp"

namespace bench {
namespace {

constexpr std::size_t kBlock = 64;

struct alignas(64) Block {
  std::array<std::array<float, kBlock>, 3> center;
  std::array<std::array<float, kBlock>, 3> extent;
};

using Flags = std::array<std::uint8_t, kBlock>;

Flags testBlock(const Block& block, const std::array<glm::vec4, 6>& planes) {
  Flags keep;
  for (std::size_t i = 0; i < kBlock; ++i) {
    bool inside = true;
    for (const glm::vec4& p : planes) {
      inside &= p.w + p.x * block.center[0][i] + p.y * block.center[1][i] + p.z * block.center[2][i] +
                    std::abs(p.x) * block.extent[0][i] + std::abs(p.y) * block.extent[1][i] +
                    std::abs(p.z) * block.extent[2][i] >=
                0;
    }
    keep[i] = inside;
  }
  return keep;
}

}  // namespace

Culler makeBaseline(std::span<const cull::Aabb> boxes) {
  std::vector<Block> blocks((boxes.size() + kBlock - 1) / kBlock);
  for (std::size_t id = 0; id < boxes.size(); ++id) {
    for (int k = 0; k < 3; ++k) {
      blocks[id / kBlock].center[k][id % kBlock] = (boxes[id].max[k] + boxes[id].min[k]) / 2;
      blocks[id / kBlock].extent[k][id % kBlock] = (boxes[id].max[k] - boxes[id].min[k]) / 2;
    }
  }
  return [blocks = std::move(blocks), count = boxes.size()](const glm::mat4& view_projection,
                                                            std::span<std::uint32_t> ids) {
    const auto planes = planesOf(view_projection);
    std::size_t kept = 0;
    for (std::size_t first = 0; first < count; first += kBlock) {
      const Flags keep = testBlock(blocks[first / kBlock], planes);
      if (keep == Flags{}) continue;
      for (std::size_t i = 0; i < std::min(kBlock, count - first); ++i) {
        ids[kept] = first + i;
        kept += keep[i];
      }
    }
    return kept;
  };
}

std::uint32_t readAll(std::span<const cull::Aabb> boxes) {
  const std::span<const std::byte> bytes = std::as_bytes(boxes);
  std::uint32_t sum = 0;
  for (std::size_t i = 0; i < bytes.size() / sizeof sum; ++i) {
    std::uint32_t word = 0;
    std::memcpy(&word, &bytes[i * sizeof word], sizeof word);
    sum ^= word;
  }
  return sum;
}

}  // namespace bench
