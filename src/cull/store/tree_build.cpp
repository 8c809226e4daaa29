// A whole tree at once: sorted, and with every packet full but the last of its height.
#include "cull/store/box_tree.hpp"
#include "cull/store/spatial_order.hpp"

namespace cull::detail {
namespace {

constexpr std::size_t kLeavesAtOnce = 1024;
constexpr std::size_t kBoxesAhead = std::size_t{2} * kLanes;

}  // namespace

BoxTree::BoxTree(BoxSpan boxes, const BuildOptions& options, std::span<const std::uint32_t> ids,
                 std::size_t id_count, const EntryNumbers* layers)
    : leaves_(boxes, true), threads_(options.runner != nullptr ? 1 : options.threads) {
  if (layers != nullptr) addLayers();
  slots_.grow(packetsFor(id_count), kNone);
  const Workers workers(options, boxes.size());
  std::visit([&](auto given) { buildLeaves(given, ids, layers, workers); }, boxes.boxes);
}

template <class AnyBox>
void BoxTree::buildLeaves(std::span<const AnyBox> boxes, std::span<const std::uint32_t> ids,
                          const EntryNumbers* layers, const Workers& workers) {
  const Buffer<std::uint32_t> order = spatialOrder(boxes, leaves_.origin(), workers);
  const std::size_t count = std::max<std::size_t>(1, packetsFor(order.size()));
  reserve(0, count);
  leaves_.extend(count);
  leaves_.clear(static_cast<std::uint32_t>(count - 1));
  std::size_t branches = 0;
  for (std::size_t below = count; below > 1; below = packetsFor(below)) branches += packetsFor(below);
  reserve(1, branches);

  // Each task has whole branches over its leaves. These come first, in order.
  const std::size_t parents = count > 1 ? packetsFor(count) : 0;
  branches_.extend(parents);
  workers.forRanges(count, kLeavesAtOnce, [&](std::size_t begin, std::size_t end) {
    for (auto leaf = static_cast<std::uint32_t>(begin); leaf < end; ++leaf) {
      const Entry first = entryAt(leaf, 0);
      const LaneMask used = firstLanes(order.size() - first);
      const BasicRows<float> rows = leaves_.writableLane(first);
      LaneNumbers& links = *leaves_.links()[leaf];
      for (const std::uint32_t lane : eachBit(used)) {
        const Entry slot = first + lane;
        if (slot + kBoxesAhead < order.size()) prefetch(&boxes[order[slot + kBoxesAhead]]);
        leaves_.write(slot, rows.from(lane), boxes[order[slot]]);
        links[lane] = ids.empty() ? order[slot] : ids[order[slot]];
        slots_.at(links[lane]) = slot;
        if (layers != nullptr) leaves_.layers().at(slot) = layers->at(links[lane]);
      }
      leaves_.info(leaf) = {.regular = used};
      upkeep({0, leaf}) = {};
      adopt(parents > 0 ? leaf : kNone, {0, leaf}, first);
    }
  });
  buildBranches();
}

void BoxTree::buildBranches() {
  root_ = {branches_.count() > 0 ? 1 : 0, 0};
  while (root_.height > 0) {
    const std::uint32_t count = branches_.count() - root_.number;
    const std::uint32_t above = branches_.count();
    if (count > 1) branches_.extend(above + packetsFor(count));
    for (std::uint32_t i = 0; i < count; ++i) {
      const Packet branch{root_.height, root_.number + i};
      adopt(count > 1 ? entryAt(above, 0) + i : kNone, branch, upkeep(branch).first_slot);
    }
    if (count == 1) break;
    root_ = {root_.height + 1, above};
  }
}

// Measures a finished packet and hangs it on `entry`, unless that is kNone. Lane 0 starts the branch.
void BoxTree::adopt(Entry entry, Packet packet, Entry first_slot) {
  Extent extent = measure(packet);
  if (entry == kNone) return;
  const Packet branch{packet.height + 1, entry / kLanes};
  if (entry % kLanes == 0) {
    branches_.clear(branch.number);
    upkeep(branch) = {.first_slot = first_slot};
  }
  admit(branch, packet.number, extent);
  noteFullness(packet);
  upkeep(branch).total += totalUnder(packet);
}

}  // namespace cull::detail
