// PackedIndex for each type of box: building, updating, and handing boxes to the scalar algorithms.
#include <algorithm>
#include <bit>
#include <stdexcept>
#include <utility>

#include "cull/packed/packed_index.hpp"
#include "cull/packed/spatial_sort.hpp"
#include "cull/pass.hpp"

namespace cull::detail {
namespace {

constexpr std::size_t kPacketsInATask = 1024;
constexpr std::size_t kPrefetchAhead = 2 * kLanes;
constexpr std::size_t kUpdatesAhead = 4;
// A tree is sorted again once its leaves have grown by this share. A query's cost follows their total size.
constexpr double kMostLooseness = 0.125;

template <class AnyBox>
class TypedIndex final : public PackedIndex {
  static constexpr bool kAligned = std::is_same_v<AnyBox, Aabb> || std::is_same_v<AnyBox, DAabb>;
  // Double boxes are kept as given too: their floats serve only the filter.
  static constexpr bool kDouble = std::is_same_v<AnyBox, DAabb> || std::is_same_v<AnyBox, DBox>;

 public:
  TypedIndex(std::span<const AnyBox> boxes, bool hierarchy, const BuildOptions& options)
      : PackedIndex(boxes.size(), kAligned ? kAabbRows : kBoxRows, hierarchy), threads_(options.threads) {
    if constexpr (kDouble) {
      originals_ = Buffer<AnyBox>(boxes.size());
      packets_.origin = middleOf(boxes);
    }
    const Workers workers(threads_, boxes.size());
    if (!hasNodes()) {
      fill(0, workers, [&](std::size_t slot) { store(slot, boxes[slot]); });
      return;
    }
    const Buffer<SortEntry> order = sortSpatially(boxes, {}, workers);
    fill(0, workers, [&](std::size_t slot) {
      if (slot + kPrefetchAhead < boxes.size())
        __builtin_prefetch(&boxes[placeOf(order[slot + kPrefetchAhead])]);
      packets_.ids[slot] = placeOf(order[slot]);
      store(slot, boxes[placeOf(order[slot])]);
    });
  }

  [[gnu::flatten]] void testSlots(Pass& pass, std::uint32_t first, std::uint32_t count,
                                  PlaneMask planes) const override {
    for (std::uint32_t slot = first; slot < first + count; ++slot)
      pass.settleBox(slot, pass.testBox(slot, load(slot), planes));
  }

  [[nodiscard]] std::size_t memoryBytes() const override {
    return PackedIndex::memoryBytes() + originals_.bytes() + slots_.bytes() + moved_.capacity() +
           dirty_.capacity() * sizeof(dirty_[0]);
  }

  void update(std::span<const std::uint32_t> ids, BoxSpan given) override {
    const auto* boxes = std::get_if<std::span<const AnyBox>>(&given.boxes);
    if (boxes == nullptr)
      throw std::invalid_argument("cull: update() needs the type of box that the set was made from");
    if (boxes->size() != ids.size()) throw std::invalid_argument("cull: update() needs one box for each id");
    if (std::ranges::any_of(ids, [&](std::uint32_t id) { return id >= size(); })) {
      throw std::invalid_argument("cull: update() was given an id that is not below size()");
    }
    if (dirty_.empty()) prepareUpdates();

    for (std::size_t i = 0; i < ids.size(); ++i) {
      // Moves land anywhere, so fetch where a box is, and some turns later the box.
      if (hasNodes() && i + kPrefetchAhead < ids.size()) __builtin_prefetch(&slots_[ids[i + kPrefetchAhead]]);
      if (i + kUpdatesAhead < ids.size()) prefetchSlot(slotOfId(ids[i + kUpdatesAhead]));
      const std::uint32_t slot = slotOfId(ids[i]);
      store(slot, (*boxes)[i]);
      if (hasNodes()) moved_[slot] = 1;
      markDirty(slot / kLanes);
    }
    refitDirty();
    if (!hasNodes()) return;
    if (growth_[0] > kMostLooseness * leaf_sizes_) {
      sortFrom(0);
    } else if (growth_[0] + growth_[1] > 2 * kMostLooseness * leaf_sizes_ && growth_[1] > 0) {
      sortFrom(first_moving_packet_);
    }
  }

 private:
  // The median of a sample, which a stray box cannot drag away.
  static glm::dvec3 middleOf(std::span<const AnyBox> boxes) {
    glm::dvec3 middle(0);
    for (int k = 0; k < 3; ++k) {
      std::vector<double> values;
      for (std::size_t i = 0; i < boxes.size(); i += boxes.size() / 64 + 1) {
        const double value = boundsOf(boxes[i]).min[k];
        if (std::abs(value) < kMaxFloatMagnitude) values.push_back(value);
      }
      std::ranges::sort(values);
      if (!values.empty()) middle[k] = values[values.size() / 2];
    }
    return middle;
  }

  [[nodiscard]] std::uint32_t slotOfId(std::uint32_t id) const { return hasNodes() ? slots_[id] : id; }

  // Inlined by force, since GCC drops a call to a function that only prefetches.
  [[gnu::always_inline]] void prefetchSlot(std::size_t slot) const {
    const Level& level = packets_.levels.front();
    for (int row = 0; row < level.rows; ++row) __builtin_prefetch(level.rowsOf(slot / kLanes)[row]);
  }

  void store(std::size_t slot, const AnyBox& box) {
    Level& level = packets_.levels.front();
    const auto relative = [&](const auto& point) {
      if constexpr (kDouble) return glm::vec3(point - packets_.origin);
      return glm::vec3(point);
    };
    if constexpr (kDouble) originals_[slot] = box;
    if constexpr (kAligned) {
      level.set(slot, 0, relative(box.min));
      level.set(slot, 3, relative(box.max));
    } else {
      level.set(slot, 0, relative(box.center));
      for (int k = 0; k < 3; ++k) level.set(slot, 3 + 3 * k, glm::vec3(box.half_axes[k]));
    }
  }

  [[nodiscard]] AnyBox load(std::size_t slot) const {
    const Level& level = packets_.levels.front();
    if constexpr (kDouble) {
      return originals_[slot];
    } else if constexpr (kAligned) {
      return {level.get(slot, 0), level.get(slot, 3)};
    } else {
      return {level.get(slot, 0), {level.get(slot, 3), level.get(slot, 6), level.get(slot, 9)}};
    }
  }

  [[nodiscard]] std::size_t packetEnd(std::size_t packet) const {
    return std::min(size(), (packet + 1) * kLanes);
  }

  void refitBoxes(std::size_t packet) {
    LaneMask empty = 0;
    // Rounding to floats can hide that min > max.
    if constexpr (kDouble && kAligned) {
      for (std::size_t slot = packet * kLanes; slot < packetEnd(packet); ++slot) {
        if (glm::any(glm::greaterThan(originals_[slot].min, originals_[slot].max)))
          empty |= 1U << (slot % kLanes);
      }
    }
    refit(0, packet, empty);
  }

  // Calls `write(slot)` for every slot from a packet on, and fits all that is above them.
  template <class Write>
  void fill(std::size_t first_packet, const Workers& workers, Write write) {
    std::vector<Level>& levels = packets_.levels;
    workers.forRanges(
        levels.front().packets() - first_packet, kPacketsInATask, [&](std::size_t begin, std::size_t end) {
          for (std::size_t packet = first_packet + begin; packet < first_packet + end; ++packet) {
            for (std::size_t slot = packet * kLanes; slot < packetEnd(packet); ++slot) write(slot);
            refitBoxes(packet);
          }
        });
    for (std::size_t level = 1; level < levels.size(); ++level) {
      for (std::size_t packet = first_packet >> (kLaneBits * level); packet < levels[level].packets();
           ++packet) {
        refit(level, packet);
      }
    }
  }

  // A set that never moves does without all this.
  void prepareUpdates() {
    if (hasNodes()) {
      slots_ = Buffer<std::uint32_t>(size());
      for (std::uint32_t slot = 0; slot < size(); ++slot) slots_[packets_.ids[slot]] = slot;
      moved_.assign(size(), 0);
      first_moving_packet_ = packets_.levels.front().packets();
      leaf_sizes_ = leafSizesFrom(0);
    }
    dirty_.assign(packets_.levels.front().packets() / 64 + 1, 0);
  }

  void markDirty(std::size_t packet) { dirty_[packet / 64] |= std::uint64_t{1} << (packet % 64); }

  // Packets go in rising order, so one bitmap serves each level in turn: a parent's bit never lies ahead.
  void refitDirty() {
    for (std::size_t level = 0; level < packets_.levels.size(); ++level) {
      for (std::size_t word = 0; word <= packets_.levels[level].packets() / 64; ++word) {
        const std::uint64_t next = level == 0 && word + 1 < dirty_.size() ? dirty_[word + 1] : 0;
        for (std::uint64_t bits = next; bits != 0; bits &= bits - 1) {
          prefetchSlot(((word + 1) * 64 + static_cast<std::size_t>(std::countr_zero(bits))) * kLanes);
        }
        for (std::uint64_t bits = std::exchange(dirty_[word], 0); bits != 0; bits &= bits - 1) {
          const std::size_t packet = word * 64 + static_cast<std::size_t>(std::countr_zero(bits));
          if (level > 0) {
            refit(level, packet);
          } else {
            const double before = leafSize(packet);
            refitBoxes(packet);
            growth_[packet < first_moving_packet_ ? 0 : 1] += leafSize(packet) - before;
          }
          if (level + 1 < packets_.levels.size()) markDirty(packet / kLanes);
        }
      }
    }
  }

  // The chance that a plane cuts a leaf is in proportion to this. Every query opens an irregular one.
  [[nodiscard]] double leafSize(std::size_t packet) const {
    if (!hasNodes()) return 0;
    const Level& leaves = packets_.levels[1];
    const double size = norm1(leaves.get(packet, 3) - leaves.get(packet, 0));
    return std::isnan(size) ? leaf_sizes_ / std::sqrt(static_cast<double>(leaves.count)) : size;
  }

  [[nodiscard]] double leafSizesFrom(std::size_t first_packet) const {
    double sum = 0;
    for (std::size_t packet = first_packet; packet < packets_.levels.front().packets(); ++packet)
      sum += leafSize(packet);
    return sum;
  }

  // Sorting from the start gathers all that has moved at the end. After that, only the end needs sorting.
  void sortFrom(std::size_t first_packet) {
    const std::size_t first = first_packet * kLanes;
    const std::size_t count = size() - first;
    const Workers workers(threads_, count);
    Buffer<AnyBox> boxes(count);
    workers.forRanges(count, kPacketsInATask * kLanes, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) boxes[i] = load(first + i);
    });
    const std::vector<std::uint32_t> ids(packets_.ids.data() + first, packets_.ids.data() + size());
    const std::vector<std::uint8_t> moved(moved_.begin() + static_cast<std::ptrdiff_t>(first), moved_.end());
    const Buffer<SortEntry> order =
        sortSpatially(std::span<const AnyBox>(boxes.data(), count), moved, workers);

    fill(first_packet, workers, [&](std::size_t slot) {
      const std::uint32_t place = placeOf(order[slot - first]);
      store(slot, boxes[place]);
      packets_.ids[slot] = ids[place];
      slots_[ids[place]] = static_cast<std::uint32_t>(slot);
      moved_[slot] = moved[place];
    });
    growth_[1] = 0;
    if (first_packet > 0) return;
    growth_[0] = 0;
    first_moving_packet_ = static_cast<std::size_t>(std::ranges::find(moved_, 1) - moved_.begin()) / kLanes;
    leaf_sizes_ = 0;
    leaf_sizes_ = leafSizesFrom(0);
  }

  unsigned threads_;
  Buffer<AnyBox> originals_;  // By slot.

  Buffer<std::uint32_t> slots_;       // By id.
  std::vector<std::uint8_t> moved_;   // By slot: ever updated.
  std::vector<std::uint64_t> dirty_;  // A bit for each packet.
  std::size_t first_moving_packet_ = 0;
  double leaf_sizes_ = 0;  // Their sum, when last sorted whole.
  std::array<double, 2>
      growth_{};  // Since sorted: of the leaves before first_moving_packet_, and of the rest.
};

}  // namespace

std::unique_ptr<PackedIndex> PackedIndex::make(BoxSpan boxes, bool hierarchy, const BuildOptions& options) {
  return std::visit(
      [&]<class AnyBox>(std::span<const AnyBox> span) -> std::unique_ptr<PackedIndex> {
        return std::make_unique<TypedIndex<AnyBox>>(span, hierarchy, options);
      },
      boxes.boxes);
}

}  // namespace cull::detail
