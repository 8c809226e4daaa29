// The local repairs of a tree, which serve leaves and branches alike.
//
// Bounds, layers and irregularity spread upward at once, since a query relies on them. They shrink only
// after a packet has seen several changes.
#include <utility>

#include "cull/store/box_tree.hpp"

namespace cull::detail {
namespace {

constexpr std::uint16_t kChangesBeforeFit = 8;
// By how much a leaf's boxes may stretch it before one of them has to leave.
constexpr float kStretch = 1.25F;
// A packet with no more entries than this tries to give them away...
constexpr std::uint32_t kSparse = 6;
// ...but not to a sibling that would grow by more than this.
constexpr float kMostGrowth = 1.6F;

}  // namespace

Extent BoxTree::extentAt(int height, Entry entry) const {
  const Packets& from = packets(height);
  const std::uint32_t layers = from.layered() ? from.layers().at(entry) : kDefaultLayers;
  if (height > 0)
    return {boundsAt(entry), hasLane(from.info(entry / kLanes).irregular, entry % kLanes), layers};
  if (from.layout().rows == kAabbRows) return extentOf(Leaves::boxIn<Aabb>(from.lane(entry)), layers);
  return extentOf(Leaves::boxIn<Box>(from.lane(entry)), layers);
}

// Brings a packet's own PacketInfo up to date.
Extent BoxTree::measure(Packet packet) {
  const Packets& from = packets(packet.height);
  PacketInfo& lanes = info(packet);
  PacketBounds found = measurePacket(from.treeRows(packet.number), from.layout().rows, lanes.used());
  Upkeep& notes = upkeep(packet);
  notes.changes = 0;
  if (packet.height == 0) {
    found.bounds = padded(found.bounds, found.info.margin);
    const float size = std::max(0.0F, sizeOf(found.bounds));
    notes.limit = notes.limit > 0 ? std::clamp(notes.limit, size, kStretch * size) : kStretch * size;
  } else {
    found.info.irregular |= lanes.irregular;
    found.info.regular &= ~lanes.irregular;
  }
  lanes = found.info;
  if (!from.layered()) return {found.bounds, lanes.irregular != 0};
  std::uint32_t layers = 0;
  for (const std::uint32_t lane : eachBit(lanes.used()))
    layers |= from.layers().at(entryAt(packet.number, lane));
  return {found.bounds, lanes.irregular != 0, layers};
}

// Writes what an entry holds, apart from its link and a leaf's box. Bounds can be irregular by their size.
void BoxTree::describe(int height, Entry entry, Extent& extent) {
  Packets& to = packets(height);
  PacketInfo& lanes = to.info(entry / kLanes);
  const float magnitude = magnitudeOf(extent.bounds);
  extent.irregular = extent.irregular || magnitude > kMaxFloatMagnitude;
  (extent.irregular ? lanes.irregular : lanes.regular) |= laneBit(entry % kLanes);
  (extent.irregular ? lanes.regular : lanes.irregular) &= ~laneBit(entry % kLanes);
  if (!extent.irregular) lanes.margin = std::max(lanes.margin, floatMargin(magnitude));
  if (to.layered()) to.layers().at(entry) = extent.layers;
  if (height == 0) return;
  const BasicRows<float> rows = to.writableLane(entry);
  rows.set(0, extent.bounds.min);
  rows.set(3, extent.bounds.max);
}

// Makes all that is above a packet hold `extent`.
void BoxTree::widen(Packet packet, Extent extent) {
  for (; !isRoot(packet); packet = parentOf(packet)) {
    const Entry entry = upkeep(packet).parent;
    const Extent held = extentAt(1, entry);
    if (holds(held.bounds, extent.bounds) && (held.irregular || !extent.irregular) &&
        (extent.layers & ~held.layers) == 0) {
      return;
    }
    extent = {unionOf(held.bounds, extent.bounds), held.irregular || extent.irregular,
              held.layers | extent.layers};
    describe(1, entry, extent);
  }
}

void BoxTree::setLayers(Entry slot, std::uint32_t layers) {
  leaves_.layers().at(slot) = layers;
  widen({0, slot / kLanes}, {.irregular = false, .layers = layers});
  noteChange({0, slot / kLanes});
}

// Makes a packet's entry as tight as it can be.
void BoxTree::fit(Packet packet) {
  Extent extent = measure(packet);
  if (isRoot(packet)) return;
  const Packet parent = parentOf(packet);
  const LaneMask irregular = info(parent).irregular;
  describe(1, upkeep(packet).parent, extent);
  // Every query opens an irregular node, so that news does not wait.
  if (info(parent).irregular != irregular) return fit(parent);
  widen(parent, extent);
  noteChange(parent);
}

void BoxTree::noteChange(Packet packet) {
  if (++upkeep(packet).changes >= kChangesBeforeFit) fit(packet);
}

// Tells the branches above a packet that its boxes have changed in number, or in place.
void BoxTree::recount(Packet packet, int change) {
  while (!isRoot(packet)) {
    packet = parentOf(packet);
    upkeep(packet).total += change;
    upkeep(packet).first_slot = kNone;
  }
}

void BoxTree::noteFullness(Packet packet) {
  const Entry entry = upkeep(packet).parent;
  if (entry == kNone) return;
  LaneMask& full = upkeep(parentOf(packet)).full;
  full = (full & ~laneBit(entry % kLanes)) | (info(packet).used() == kAllLanes ? laneBit(entry % kLanes) : 0);
}

// Tells an entry's box or packet where it is.
void BoxTree::pointBack(int height, Entry entry) {
  const std::uint32_t link = packets(height).links().at(entry);
  (height == 0 ? slots_.at(link) : upkeep({height - 1, link}).parent) = entry;
}

// Takes the first vacant lane. What is above the packet is for the caller to widen and recount.
Entry BoxTree::admit(Packet packet, std::uint32_t link, Extent& extent) {
  const Entry entry = entryAt(packet.number, lowestBit(~info(packet).used()));
  packets(packet.height).links().at(entry) = link;
  describe(packet.height, entry, extent);
  pointBack(packet.height, entry);
  noteFullness(packet);
  return entry;
}

void BoxTree::vacate(int height, Entry entry) {
  const Packet packet{height, entry / kLanes};
  PacketInfo& lanes = info(packet);
  const bool was_full = lanes.used() == kAllLanes;
  lanes.regular &= ~laneBit(entry % kLanes);
  lanes.irregular &= ~laneBit(entry % kLanes);
  packets(height).links().at(entry) = kNone;
  if (was_full) noteFullness(packet);
}

// Gives half of a full packet to a new sibling, and returns that.
Packet BoxTree::split(Packet packet) {
  if (isRoot(packet)) {
    root_ = allocate(packet.height + 1);
    branches_.clear(root_.number);
    Extent whole = measure(packet);
    admit(root_, packet.number, whole);
    upkeep(root_).total = totalUnder(packet);
  } else if (info(parentOf(packet)).used() == kAllLanes) {
    split(parentOf(packet));
  }
  Packets& both = packets(packet.height);
  const LaneMask upper = upperHalf(both.treeRows(packet.number), both.layout().rows, info(packet));
  const Packet sibling = allocate(packet.height);
  both.copyPacket(packet.number, sibling.number);
  info(sibling) = info(packet);
  upkeep(sibling).full = upkeep(packet).full;
  for (const auto& [half, lanes] : {std::pair<Packet, LaneMask>{packet, ~upper}, {sibling, upper}}) {
    info(half).regular &= lanes;
    info(half).irregular &= lanes;
    Upkeep& notes = upkeep(half);
    notes = {.parent = notes.parent, .full = notes.full};
    for (const std::uint32_t lane : eachBit(kAllLanes ^ lanes))
      both.links().at(entryAt(half.number, lane)) = kNone;
    if (half.height == 0) continue;
    for (const std::uint32_t lane : eachBit(lanes)) notes.total += totalUnder(child(half, lane));
  }
  for (const std::uint32_t lane : eachBit(upper)) pointBack(sibling.height, entryAt(sibling.number, lane));
  Extent extent = measure(sibling);
  admit(parentOf(packet), sibling.number, extent);
  widen(parentOf(packet), extent);
  noteFullness(sibling);
  noteFullness(packet);
  fit(packet);
  return sibling;
}

// Moves a packet's entries, each to the sibling that is nearest it, until one is full or too far off.
void BoxTree::dissolve(Packet packet) {
  const Packet parent = parentOf(packet);
  const unsigned siblings = info(parent).regular & ~laneBit(upkeep(packet).parent % kLanes);
  if (siblings == 0) return;
  for (const std::uint32_t lane : eachBit(info(packet).regular)) {
    const Entry from = entryAt(packet.number, lane);
    Extent extent = extentAt(packet.height, from);
    const std::uint32_t nearest =
        nearestLane(branches_.treeRows(parent.number), parent.height, siblings, 0, extent.bounds);
    if (hasLane(upkeep(parent).full, nearest)) return;
    const Aabb bounds = boundsAt(entryAt(parent.number, nearest));
    if (extent.irregular || sizeOf(unionOf(bounds, extent.bounds)) > kMostGrowth * sizeOf(bounds)) return;

    const Packet sibling = child(parent, nearest);
    const Entry to = admit(sibling, packets(packet.height).links().at(from), extent);
    packets(packet.height).copyEntry(from, to);
    vacate(packet.height, from);
    widen(sibling, extent);
    if (packet.height == 0) continue;
    const Packet moved = child(sibling, to % kLanes);
    noteFullness(moved);
    upkeep(packet).total -= totalUnder(moved);
    upkeep(sibling).total += totalUnder(moved);
    upkeep(sibling).first_slot = kNone;
  }
}

// What follows when a packet has lost an entry.
void BoxTree::thin(Packet packet) {
  if (isRoot(packet)) {
    while (root_.height > 0 && countBits(info(root_).used()) == 1) {
      const Packet only = child(root_, lowestBit(info(root_).used()));
      release(root_);
      root_ = only;
      upkeep(root_).parent = kNone;
    }
    return noteChange(root_);
  }
  if (countBits(info(packet).used()) <= kSparse) dissolve(packet);
  if (info(packet).used() != 0) {
    const bool turned_regular = info(packet).irregular == 0 &&
                                hasLane(info(parentOf(packet)).irregular, upkeep(packet).parent % kLanes);
    return turned_regular ? fit(packet) : noteChange(packet);
  }
  const Packet parent = parentOf(packet);
  vacate(parent.height, upkeep(packet).parent);
  release(packet);
  thin(parent);
}

void BoxTree::erase(Entry slot) {
  slots_.at(leaves_.links().at(slot)) = kNone;
  vacate(0, slot);
  recount({0, slot / kLanes}, -1);
  thin({0, slot / kLanes});
}

}  // namespace cull::detail
