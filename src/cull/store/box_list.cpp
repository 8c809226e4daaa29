#include "cull/store/box_list.hpp"

#include <algorithm>
#include <atomic>

#include "cull/store/extent.hpp"

namespace cull::detail {
namespace {

constexpr std::size_t kLeavesInATask = 1024;
// In place of a leaf's margin, from when it is written until it is measured.
constexpr float kUnmeasured = -1;

template <class AnyBox>
std::array<float, 3> unitOf(std::span<const AnyBox> boxes) {
  std::array<float, 3> unit{};
  for (int k = 0; k < 3; ++k) {
    std::array<float, 64> sides{};
    std::size_t count = 0;
    for (std::size_t i = 0; i < boxes.size(); i += boxes.size() / sides.size() + 1) {
      const Aabb bounds = boundsOf(inFloats(boxes[i], glm::dvec3(0)));
      if (magnitudeOf(bounds) <= kMaxFloatMagnitude) sides[count++] = bounds.max[k] - bounds.min[k];
    }
    std::ranges::sort(std::span(sides).first(count));
    unit[k] = std::max(sides[count - (count + 7) / 8], kFloatUnderflow);
  }
  const float longest = std::ranges::max(unit);
  for (float& side : unit) side = std::max(side / longest, 1.0F / 16);
  return unit;
}

}  // namespace

BoxList::BoxList(BoxSpan boxes, const BuildOptions& options)
    : leaves_(boxes, false), unit_(std::visit([](auto given) { return unitOf(given); }, boxes.boxes)) {
  const std::size_t count = packetsFor(boxes.size());
  leaves_.reserve(count);
  leaves_.extend(count);
  if (count > 0) leaves_.clear(static_cast<std::uint32_t>(count - 1));
  const auto fill = [&](auto given, std::size_t leaf) {
    unsigned used = 0;
    const BasicRows<float> rows = leaves_.writableLane(static_cast<Entry>(leaf * kLanes));
    for (std::size_t id = leaf * kLanes; id < std::min(given.size(), (leaf + 1) * kLanes); ++id) {
      leaves_.write(static_cast<Entry>(id), rows.from(id % kLanes), given[id]);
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
      measurePacket(leaves_.rows(leaf), leaves_.layout().rows, leaves_.info(leaf).used(), unit_).info;
}

void BoxList::put(std::span<const std::uint32_t> ids, BoxSpan boxes, std::size_t id_count,
                  const EntryNumbers* layers) {
  // A list's floats cannot move to another origin later, so one that starts empty takes its first boxes'.
  if (leaves_.count() == 0) {
    Leaves fresh(boxes, false);
    if (layers != nullptr) fresh.addLayers();
    leaves_ = std::move(fresh);
    unit_ = std::visit([](auto given) { return unitOf(given); }, boxes.boxes);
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
