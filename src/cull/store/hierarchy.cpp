// A BoxStore as the app sees it. Node 0 is the root, and every other is an entry of a branch.
#include "cull/store/box_store.hpp"

namespace cull::detail {

std::size_t BoxStore::nodeCount() const {
  return firstNodeIn(tree() != nullptr ? tree()->branches().count() : 0);
}

Node BoxStore::node(std::uint32_t number) const {
  if (tree() == nullptr) {
    return {.slot_count = static_cast<std::uint32_t>(slotted()),
            .own_count = static_cast<std::uint32_t>(size())};
  }
  Node node;
  Packet packet = tree()->root();
  if (number != kRoot) {
    const Packet branch = tree()->branchNumbered((number - 1) / kLanes);
    const PacketInfo& lanes = tree()->info(branch);
    unsigned rest = lanes.used();
    for (std::uint32_t skipped = 0; skipped < (number - 1) % kLanes; ++skipped) rest &= rest - 1;
    packet = tree()->child(branch, lowestBit(rest));
    node.irregular = hasLane(lanes.irregular, lowestBit(rest));
    if (!node.irregular) {
      const Aabb bounds = tree()->boundsAt(entryAt(branch.number, lowestBit(rest)));
      const glm::dvec3& origin = leaves().origin();
      const double rounding = kMargin * norm1(origin);
      node.bounds = toDBox(
          DAabb{origin + glm::dvec3(bounds.min) - rounding, origin + glm::dvec3(bounds.max) + rounding});
    }
  }
  node.slot_count = tree()->totalUnder(packet);
  if (node.slot_count == 0) return node;
  const unsigned used = tree()->info(packet).used();
  if (packet.height == 0) {
    node.own_count = static_cast<std::uint32_t>(std::bit_width(used)) - lowestBit(used);
  } else {
    node.first_child = firstNodeIn(packet.number);
    node.child_count = countBits(used);
  }
  while (packet.height > 0) packet = tree()->child(packet, lowestBit(tree()->info(packet).used()));
  node.first_slot = entryAt(packet.number, lowestBit(tree()->info(packet).used()));
  return node;
}

std::uint32_t BoxStore::idAt(std::uint32_t slot) const {
  if (!leaves().holds(slot)) return kNone;
  return tree() != nullptr ? leaves().links().at(slot) : slot;
}

std::uint32_t BoxStore::slotOf(std::uint32_t id) const {
  return std::visit([&](const auto& held) { return held.slotOf(id); }, boxes_);
}

void BoxStore::pathTo(std::uint32_t slot, std::vector<std::uint32_t>& path) const {
  path.resize(tree() != nullptr ? tree()->root().height : 0);
  Packet packet{0, slot / kLanes};
  for (std::size_t depth = path.size(); depth-- > 0;) {
    const std::uint32_t lane = tree()->upkeep(packet).parent % kLanes;
    packet = tree()->parentOf(packet);
    path[depth] = firstNodeIn(packet.number) + countBits(tree()->info(packet).used() & firstLanes(lane));
  }
}

}  // namespace cull::detail
