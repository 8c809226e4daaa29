#include "cull/store/box_list.hpp"

#include <atomic>

#include "cull/store/kernels.hpp"

namespace cull::detail {
namespace {

constexpr std::size_t kLeavesInATask = 1024;
// In place of a leaf's margin, from when it is written until it is measured.
constexpr float kUnmeasured = -1;

}  // namespace

BoxList::BoxList(BoxSpan boxes, const BuildOptions& options) : leaves_(boxes, false) {
  const std::size_t count = packetsFor(boxes.size());
  leaves_.reserve(count);
  leaves_.extend(count);
  if (count > 0) leaves_.clear(static_cast<std::uint32_t>(count - 1));
  const auto fill = [&](auto given, std::size_t leaf) {
    unsigned used = 0;
    for (std::size_t id = leaf * kLanes; id < std::min(given.size(), (leaf + 1) * kLanes); ++id) {
      leaves_.write(static_cast<Entry>(id), given[id]);
      used |= isEmpty(given[id]) ? 0 : laneBit(id % kLanes);
    }
    leaves_.info(leaf) = {.regular = static_cast<LaneMask>(used)};
    measure(leaf);
    return countBits(used);
  };
  std::atomic<std::size_t> total = 0;
  Workers(options, boxes.size()).forRanges(count, kLeavesInATask, [&](std::size_t begin, std::size_t end) {
    std::size_t sum = 0;
    std::visit(
        [&](auto given) {
          for (std::size_t leaf = begin; leaf < end; ++leaf) sum += fill(given, leaf);
        },
        boxes.boxes);
    total += sum;
  });
  total_ = total;
}

void BoxList::measure(std::size_t leaf) {
  leaves_.info(leaf) =
      measurePacket(leaves_.rows(leaf), leaves_.layout().rows, leaves_.info(leaf).used()).info;
}

void BoxList::put(std::span<const std::uint32_t> ids, BoxSpan boxes, std::size_t id_count,
                  const EntryNumbers* layers) {
  // A list's floats cannot move to another origin later, so one that starts empty takes its first boxes'.
  if (leaves_.count() == 0) {
    Leaves fresh(boxes, false);
    if (layers != nullptr) fresh.addLayers();
    leaves_ = std::move(fresh);
  }
  leaves_.reserve(packetsFor(id_count));
  for (std::uint32_t leaf = leaves_.count(); leaf < packetsFor(id_count); ++leaf) {
    leaves_.extend(leaf + 1);
    leaves_.clear(leaf);
  }
  std::visit(
      [&](auto given) {
        for (std::size_t i = 0; i < ids.size(); ++i) {
          if (isEmpty(given[i])) {
            drop(ids.subspan(i, 1));
            continue;
          }
          total_ += leaves_.holds(ids[i]) ? 0 : 1;
          leaves_.write(ids[i], given[i]);
          if (layers != nullptr) setLayers(ids[i], layers->at(ids[i]));
          PacketInfo& info = leaves_.info(ids[i] / kLanes);
          info.regular |= laneBit(ids[i] % kLanes);
          info.margin = kUnmeasured;
        }
      },
      boxes.boxes);
  for (const std::uint32_t id : ids) {
    if (leaves_.info(id / kLanes).margin == kUnmeasured) measure(id / kLanes);
  }
}

void BoxList::drop(std::span<const std::uint32_t> ids) {
  for (const std::uint32_t id : ids) {
    total_ -= leaves_.holds(id) ? 1 : 0;
    PacketInfo& info = leaves_.info(id / kLanes);
    info.regular &= ~laneBit(id % kLanes);
    info.irregular &= ~laneBit(id % kLanes);
  }
}

}  // namespace cull::detail
