// A tree's memory. An edit reserves all that it could need before it changes anything.
#include "cull/store/box_tree.hpp"

namespace cull::detail {

std::size_t BoxTree::bytes() const {
  return leaves_.bytes() + branches_.bytes() + tiers_[0].upkeep.bytes() + tiers_[1].upkeep.bytes() +
         slots_.bytes();
}

void BoxTree::addLayers() {
  // Queries ask the leaves whether there are layers, so they go last.
  branches_.addLayers();
  leaves_.addLayers();
}

void BoxTree::reserve(int height, std::size_t count) {
  tier(height).upkeep.reserve(count);
  packets(height).reserve(count);
}

// The most leaves and branches that so many insertions can leave in use. Each packet may be full now, but
// after its split, each half takes seven more entries before it is full again.
std::array<std::size_t, 2> BoxTree::packetsAfter(std::size_t insertions) const {
  constexpr std::size_t kNewRoots = 8;
  const std::size_t leaves = leaves_.count() - tiers_[0].spares;
  const std::size_t branches = branches_.count() - tiers_[1].spares;
  const std::size_t splits = std::min(insertions, leaves + insertions / 7 + 1);
  const std::size_t on_each_path = splits * static_cast<std::size_t>(root_.height + 2);
  return {leaves + splits,
          branches + std::min(on_each_path, branches + branches / 4 + splits / 4 + kNewRoots)};
}

void BoxTree::reserveFor(std::size_t insertions) {
  const auto [leaves, branches] = packetsAfter(insertions);
  reserve(0, leaves);
  reserve(1, branches);
}

bool BoxTree::hasRoomFor(std::size_t insertions) const {
  const auto [leaves, branches] = packetsAfter(insertions);
  return leaves <= leaves_.capacity() && branches <= branches_.capacity();
}

// The caller fills it.
Packet BoxTree::allocate(int height) {
  Tier& spare = tier(height);
  Packet packet{height, spare.first_spare};
  if (spare.spares > 0) {
    spare.first_spare = upkeep(packet).parent;
    --spare.spares;
  } else {
    packet.number = packets(height).count();
    packets(height).extend(packet.number + 1);
  }
  upkeep(packet) = {};
  return packet;
}

void BoxTree::release(Packet packet) {
  Tier& spare = tier(packet.height);
  info(packet) = {};
  upkeep(packet).parent = spare.first_spare;
  spare.first_spare = packet.number;
  ++spare.spares;
}

}  // namespace cull::detail
