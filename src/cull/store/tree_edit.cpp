// Boxes that come, go and move. Edits land anywhere, so all of this fetches ahead.
#include <utility>
#include <vector>

#include "cull/store/box_tree.hpp"

namespace cull::detail {
namespace {

constexpr std::size_t kIdsAhead = 16;
constexpr std::size_t kSlotsAhead = 8;
// Sorting a box takes about a quarter of the time that inserting it does.
constexpr std::size_t kSortsInAnInsertion = 4;
constexpr std::size_t kFewestForRebuild = 64;
// Room is reserved for one box in so many to change leaves. If they use it up, the rest stay for now.
constexpr std::size_t kBoxesForEachStray = 64;
// In place of a slot, while the box waits to be inserted.
constexpr Entry kWaiting = kNone - 1;

}  // namespace

/// One call of put().
template <class AnyBox>
class BoxTree::Batch {
 public:
  Batch(BoxTree& tree, std::span<const std::uint32_t> ids, std::span<const AnyBox> boxes,
        const EntryNumbers* layers)
      : tree_(tree), ids_(ids), boxes_(boxes), layers_(layers) {}

  void run(std::size_t id_count) {
    std::size_t newcomers = 0;
    for (std::size_t i = 0; i < ids_.size(); ++i) {
      const bool slotted = tree_.slotOf(ids_[i]) != kNone;
      newcomers += slotted || isEmpty(boxes_[i]) ? 0 : 1;
      // An id that is emptied may come back later in the same call.
      needing_slots_ += slotted && !isEmpty(boxes_[i]) ? 0 : 1;
    }
    const std::size_t worthwhile = std::max(kFewestForRebuild, tree_.total() / kSortsInAnInsertion);
    if (tree_.total() == 0 ? newcomers > 0
                           : ids_.size() > worthwhile && newcomers + guessStrays() > worthwhile)
      return rebuild(id_count);

    const std::size_t strays = std::min(ids_.size(), tree_.total() / kBoxesForEachStray + kLanes);
    tree_.reserveFor(std::min(ids_.size(), needing_slots_ + strays) + kLanes);
    for (std::size_t i = 0; i < ids_.size(); ++i) {
      if (i + kSlotsAhead < ids_.size()) fetchLeaf(tree_.slotOf(ids_[i + kSlotsAhead]));
      put(i);
    }
    insertWaiting();
  }

 private:
  struct Waiting {
    std::size_t index;
    Extent extent;
    Packet at;
  };

  [[nodiscard]] Extent extentAt(std::size_t i) const {
    return extentOf(tree_.leaves_.floatsOf(boxes_[i]),
                    layers_ != nullptr ? layers_->at(ids_[i]) : kDefaultLayers);
  }

  CULL_INLINE void fetch(Packet packet) const {
    const Packets& from = tree_.packets(packet.height);
    prefetch(&from.info(packet.number));
    prefetch(&tree_.upkeep(packet));
    prefetch(from.links()[packet.number]);
    for (int row = 0; row < (packet.height == 0 ? kRowsOf<AnyBox> : kAabbRows); ++row)
      prefetch(from.treeRows(packet.number)[row]);
  }
  CULL_INLINE void fetchLeaf(Entry slot) const {
    if (slot < kWaiting) fetch({0, slot / kLanes});
  }

  [[nodiscard]] bool mayStay(Packet leaf, const Extent& extent) const {
    if (tree_.isRoot(leaf)) return true;
    if (extent.irregular) return tree_.info(leaf).irregular != 0;
    const Aabb bounds = tree_.boundsAt(tree_.upkeep(leaf).parent);
    return sizeOf(unionOf(bounds, extent.bounds)) <= std::max(tree_.upkeep(leaf).limit, sizeOf(bounds));
  }

  [[nodiscard]] std::size_t guessStrays() const {
    const std::size_t step = ids_.size() / 128 + 1;
    std::size_t strays = 0;
    for (std::size_t i = 0; i < ids_.size(); i += step) {
      const Entry slot = tree_.slotOf(ids_[i]);
      if (slot != kNone && (isEmpty(boxes_[i]) || !mayStay({0, slot / kLanes}, extentAt(i)))) strays += step;
    }
    return strays;
  }

  // The new tree is made aside, and then takes the place of the old.
  void rebuild(std::size_t id_count) {
    std::vector<AnyBox> boxes(id_count);
    std::vector<std::uint32_t> ids(id_count, kNone);
    for (std::uint32_t leaf = 0; leaf < tree_.leaves_.count(); ++leaf) {
      for (const std::uint32_t lane : eachBit(tree_.leaves_.info(leaf).used())) {
        const std::uint32_t id = tree_.leaves_.links().at(entryAt(leaf, lane));
        ids[id] = id;
        boxes[id] = tree_.leaves_.template read<AnyBox>(entryAt(leaf, lane));
      }
    }
    for (std::size_t i = 0; i < ids_.size(); ++i) {
      ids[ids_[i]] = ids_[i];
      boxes[ids_[i]] = boxes_[i];
    }
    std::erase(ids, kNone);
    for (std::size_t i = 0; i < ids.size(); ++i) boxes[i] = boxes[ids[i]];
    boxes.resize(ids.size());
    tree_ = BoxTree(boxes, {.threads = tree_.threads_}, ids, id_count, layers_);
  }

  void put(std::size_t i) {
    if (tree_.slotOf(ids_[i]) == kWaiting) insertWaiting();
    const Entry slot = tree_.slotOf(ids_[i]);
    if (isEmpty(boxes_[i])) {
      if (slot != kNone) tree_.erase(slot);
      return;
    }
    Extent extent = extentAt(i);
    if (slot == kNone) {
      --needing_slots_;
    } else if (mayStay({0, slot / kLanes}, extent) || !tree_.hasRoomFor(needing_slots_ + kLanes)) {
      const Packet leaf{0, slot / kLanes};
      const LaneMask irregular = tree_.info(leaf).irregular;
      tree_.leaves_.write(slot, boxes_[i]);
      tree_.describe(0, slot, extent);
      if (tree_.info(leaf).irregular != irregular) return tree_.fit(leaf);
      tree_.widen(leaf, extent);
      return tree_.noteChange(leaf);
    } else {
      tree_.erase(slot);
    }
    tree_.slots_.at(ids_[i]) = kWaiting;
    waiting_[waiting_count_++] = {i, extent, {}};
    if (waiting_count_ == waiting_.size()) insertWaiting();
  }

  // Irregular boxes keep together, since every query visits them.
  [[nodiscard]] Packet stepDown(Packet branch, unsigned lanes, const Extent& extent) const {
    const unsigned irregular = lanes & tree_.info(branch).irregular;
    if (extent.irregular && irregular != 0) lanes = irregular;
    return tree_.child(branch, nearestLane(tree_.branches_.treeRows(branch.number), branch.height, lanes,
                                           tree_.upkeep(branch).full, extent.bounds));
  }

  // Each step of a descent waits for the one before, so the boxes go down side by side.
  void insertWaiting() {
    const std::span<Waiting> boxes = std::span(waiting_).first(std::exchange(waiting_count_, 0));
    for (Waiting& box : boxes) box.at = tree_.root_;
    for (int height = tree_.root_.height; height > 0; --height) {
      for (Waiting& box : boxes) {
        box.at = stepDown(box.at, tree_.info(box.at).used(), box.extent);
        if (height <= 2) fetch(box.at);
      }
    }
    std::uint64_t split = 0;  // A bit for each leaf that has split since, by its number's lowest bits.
    for (Waiting& box : boxes) {
      if ((split >> box.at.number % 64 & 1) != 0) {
        for (box.at = tree_.root_; box.at.height > 0;)
          box.at = stepDown(box.at, tree_.info(box.at).used(), box.extent);
      }
      if (tree_.info(box.at).used() == kAllLanes) {
        split |= std::uint64_t{1} << box.at.number % 64;
        const Packet sibling = tree_.split(box.at);
        const unsigned halves =
            laneBit(tree_.upkeep(box.at).parent % kLanes) | laneBit(tree_.upkeep(sibling).parent % kLanes);
        box.at = stepDown(tree_.parentOf(sibling), halves, box.extent);
      }
      const Entry slot = tree_.admit(box.at, ids_[box.index], box.extent);
      tree_.leaves_.write(slot, boxes_[box.index]);
      tree_.recount(box.at, 1);
      tree_.widen(box.at, box.extent);
    }
  }

  BoxTree& tree_;
  std::span<const std::uint32_t> ids_;
  std::span<const AnyBox> boxes_;
  const EntryNumbers* layers_;
  std::size_t needing_slots_ = 0;  // At most, of the boxes still to come.
  std::array<Waiting, kLanes> waiting_;
  std::size_t waiting_count_ = 0;
};

void BoxTree::put(std::span<const std::uint32_t> ids, BoxSpan boxes, std::size_t id_count,
                  const EntryNumbers* layers) {
  slots_.grow(packetsFor(id_count), kNone);
  std::visit([&]<class AnyBox>(
                 std::span<const AnyBox> given) { Batch<AnyBox>(*this, ids, given, layers).run(id_count); },
             boxes.boxes);
}

void BoxTree::drop(std::span<const std::uint32_t> ids) {
  for (std::size_t i = 0; i < ids.size(); ++i) {
    if (i + kIdsAhead < ids.size()) prefetch(slots_[ids[i + kIdsAhead] / kLanes]);
    if (const Entry slot = i + kSlotsAhead < ids.size() ? slotOf(ids[i + kSlotsAhead]) : kNone;
        slot != kNone) {
      prefetch(&leaves_.info(slot / kLanes));
      prefetch(&upkeep({0, slot / kLanes}));
      prefetch(leaves_.links()[slot / kLanes]);
    }
    if (slotOf(ids[i]) != kNone) erase(slotOf(ids[i]));
  }
}

}  // namespace cull::detail
