// The fast path: the kept ids, and nothing else.
//
// Going depth first, each step would wait for a cache miss and then mispredict a branch. So packets queue up
// by level and by the work that they need, and each queue is drained by a short loop that can fetch ahead.
#if defined(CULL_SIMD_ID_KERNEL) == defined(HWY_TARGET_TOGGLE)
#ifdef CULL_SIMD_ID_KERNEL
#undef CULL_SIMD_ID_KERNEL
#else
#define CULL_SIMD_ID_KERNEL
#endif

#include <utility>

#include "cull/packed/packed_index.hpp"
#include "cull/pass.hpp"
#include "cull/simd/filter-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

/// Packets that wait for their turn, each with the planes to test it against.
class PacketQueue {
 public:
  [[nodiscard]] bool full() const { return count_ >= kBatch; }

  /// Adds packet `first` + i for each of the `lanes` i. The queue must not be full.
  HWY_INLINE void push(std::uint32_t first, unsigned lanes, const LaneNumbers& places) {
    compressCounted(packets_.data() + count_, lanes, first);
    compressLoaded(places_.data() + count_, lanes, places.data());
    count_ += std::popcount(lanes);
  }

  HWY_INLINE void pushIf(bool wanted, std::uint32_t packet, Places places) {
    packets_[count_] = packet;
    places_[count_] = places;
    count_ += wanted ? 1 : 0;
  }

  /// Calls `visit(packet, places)` for each, and `fetch` likewise some turns before.
  template <class Fetch, class Visit>
  HWY_INLINE void drain(Fetch fetch, Visit visit) {
    const std::size_t count = std::exchange(count_, 0);
    for (std::size_t i = 0; i < count + kAhead && count > 0; ++i) {
      if (i < count) fetch(packets_[i], places_[i]);
      if (i >= kAhead) visit(packets_[i - kAhead], places_[i - kAhead]);
    }
  }

 private:
  static constexpr std::size_t kBatch = 128;
  static constexpr std::size_t kAhead = 16;

  std::size_t count_ = 0;
  std::array<std::uint32_t, kBatch + kLanes> packets_;
  std::array<std::uint32_t, kBatch + kLanes> places_;
};

template <int kRows>
class IdKernel {
 public:
  IdKernel(const PackedIndex& index, Pass& pass)
      : index_(index),
        pass_(pass),
        filter_(pass.query, index.packets()),
        levels_(index.packets().levels),
        boxes_(levels_[0]),
        slot_ids_(index.slotIds()),
        size_(index.size()),
        out_(pass.ids.data()) {}

  void run() {
    const std::size_t top = levels_.size() - 1;
    if (top == 0) return scanList();
    visitNodes(top, 0, filter_.all());
    for (std::size_t level = top - 1; level > 0; --level) drainNodes(level);
    drainWhole();
    drainOnePlane();
    drainManyPlanes();
  }

 private:
  // A list is bound by memory, so only packets that come near the frustum have their other rows fetched.
  void scanList() {
    const auto packets = static_cast<std::uint32_t>(boxes_.packets());
    const Places all = filter_.all();
    for (std::uint32_t packet = 0; packet < packets;) {
      for (; packet < packets && !many_planes_.full(); ++packet) {
        many_planes_.pushIf(filter_.mayKeepAny(boxes_.rowsOf(packet), boxes_.infos[packet]), packet, all);
      }
      drainManyPlanes();
    }
  }

  void drainNodes(std::size_t level) {
    nodes_[level].drain([&](std::uint32_t packet, Places /*places*/)
                            HWY_ATTR { fetchAll<kAabbRows>(levels_[level], packet); },
                        [&](std::uint32_t packet, Places places)
                            HWY_ATTR { visitNodes(level, packet, places); });
  }

  void visitNodes(std::size_t level, std::uint32_t packet, Places places) {
    NodeLanes nodes;
    filter_.judgeNodes(levels_[level].rowsOf(packet), levels_[level].infos[packet], places, nodes);
    const std::uint32_t first = packet * kLanes;
    if (level > 1) {
      keepNodes(level, first, nodes.inside);
      nodes_[level - 1].push(first, nodes.open, nodes.places);
      if (nodes_[level - 1].full()) drainNodes(level - 1);
      return;
    }
    const unsigned one_plane = lanesWithOnePlane(nodes.places);
    whole_.push(first, nodes.inside, nodes.places);
    one_plane_.push(first, nodes.open & one_plane, nodes.places);
    many_planes_.push(first, nodes.open & ~one_plane, nodes.places);
    if (whole_.full()) drainWhole();
    if (one_plane_.full()) drainOnePlane();
    if (many_planes_.full()) drainManyPlanes();
  }

  static HWY_INLINE unsigned lanesWithOnePlane(const LaneNumbers& places) {
    unsigned lanes = 0;
    for (std::uint32_t lane = 0; lane < kLanes; lane += vectorWidth()) {
      const auto sets = hn::LoadU(kIds, places.data() + lane);
      const auto others = hn::And(sets, hn::Sub(sets, hn::Set(kIds, 1)));
      lanes |= bitsOf(hn::RebindMask(kFloats, hn::Eq(others, hn::Zero(kIds)))) << lane;
    }
    return lanes;
  }

  // Each run of nodes that are wholly inside is one copy.
  HWY_INLINE void keepNodes(std::size_t level, std::size_t first, unsigned inside) {
    while (inside != 0) {
      const int begin = std::countr_zero(inside);
      const int end = begin + std::countr_one(inside >> begin);
      inside &= ~0U << end;
      keepSlots((first + begin) << (kLaneBits * level),
                std::min(size_, (first + end) << (kLaneBits * level)));
    }
  }

  // Not memcpy: glibc's uses `rep movsb`, which on Zen 3 is three times slower for some alignments of `out_`.
  HWY_INLINE void keepSlots(std::size_t begin, std::size_t end) {
    const std::uint32_t* const from = slot_ids_ + begin;
    std::uint32_t* const to = out_ + pass_.kept;
    const std::size_t count = end - begin;
    std::size_t done = 0;
    for (; done + kLanes <= count; done += kLanes) {
      for (std::uint32_t lane = 0; lane < kLanes; lane += vectorWidth())
        hn::StoreU(hn::LoadU(kIds, from + done + lane), kIds, to + done + lane);
    }
    for (; done < count; ++done) to[done] = from[done];
    pass_.kept += count;
  }

  HWY_NOINLINE void drainWhole() {
    whole_.drain([&](std::uint32_t packet, Places /*places*/) HWY_ATTR { fetchIds(packet); },
                 [&](std::size_t packet, Places /*places*/) HWY_ATTR {
                   const std::size_t first = packet * kLanes;
                   if (HWY_UNLIKELY(first + kLanes > size_)) return keepSlots(first, size_);
                   keepSlots(first, first + kLanes);
                 });
  }

  // Most of a frustum's boundary is one plane wide.
  HWY_NOINLINE void drainOnePlane() {
    one_plane_.drain(
        [&](std::uint32_t packet, Places places) HWY_ATTR {
          fetchIds(packet);
          if constexpr (kRows != kAabbRows) return fetchAll<kRows>(boxes_, packet);
          __builtin_prefetch(&boxes_.infos[packet]);
          for (const std::size_t row : filter_.plane(std::countr_zero(places)).p_rows) {
            __builtin_prefetch(boxes_.rowsOf(packet).first + row);
          }
        },
        [&](std::uint32_t packet, Places places) HWY_ATTR {
          const PacketInfo& info = boxes_.infos[packet];
          settle(packet, info, places,
                 filter_.judgeByPlane<kRows>(boxes_.rowsOf(packet), info, std::countr_zero(places)));
        });
  }

  HWY_NOINLINE void drainManyPlanes() {
    many_planes_.drain(
        [&](std::uint32_t packet, Places /*places*/) HWY_ATTR {
          if (slot_ids_ != nullptr) fetchIds(packet);
          fetchAll<kRows>(boxes_, packet);
        },
        [&](std::uint32_t packet, Places places) HWY_ATTR {
          const PacketInfo& info = boxes_.infos[packet];
          const Rows rows = boxes_.rowsOf(packet);
          // With the planes as a constant, the loop over them is unrolled.
          settle(packet, info, places,
                 places == kAllPlanes ? filter_.judgeBoxes<kRows>(rows, info, kAllPlanes)
                                      : filter_.judgeBoxes<kRows>(rows, info, places));
        });
  }

  HWY_INLINE void fetchIds(std::size_t packet) const { __builtin_prefetch(slot_ids_ + packet * kLanes); }

  template <int kCount>
  static HWY_INLINE void fetchAll(const Level& level, std::size_t packet) {
    __builtin_prefetch(&level.infos[packet]);
    for (int row = 0; row < kCount; ++row) __builtin_prefetch(level.rowsOf(packet)[row]);
  }

  HWY_INLINE void settle(std::uint32_t packet, const PacketInfo& info, Places places, BoxLanes lanes) {
    if (HWY_UNLIKELY((lanes.unsure | info.irregular) != 0))
      lanes.kept |= refine(packet, places, lanes.unsure);
    const std::uint32_t first = packet * kLanes;
    // A vector store writes past the kept ids, so the last few go one by one.
    if (HWY_UNLIKELY(pass_.kept + kLanes > size_)) {
      for (; lanes.kept != 0; lanes.kept &= lanes.kept - 1)
        pass_.settleBox(first + std::countr_zero(lanes.kept), {});
      return;
    }
    if (slot_ids_ != nullptr) {
      compressLoaded(out_ + pass_.kept, lanes.kept, slot_ids_ + first);
    } else {
      compressCounted(out_ + pass_.kept, lanes.kept, first);
    }
    pass_.kept += std::popcount(lanes.kept);
  }

  // Returns the unsure lanes that mixes show to be kept. What floats cannot decide is settled in doubles.
  HWY_NOINLINE unsigned refine(std::uint32_t packet, Places places, unsigned unsure) {
    const PacketInfo& info = boxes_.infos[packet];
    const BoxLanes lanes = filter_.judgeByMixes<kRows>(boxes_.rowsOf(packet), info, places, unsure);
    for (unsigned rest = lanes.unsure | info.irregular; rest != 0; rest &= rest - 1) {
      index_.testSlots(pass_, packet * kLanes + std::countr_zero(rest), 1, filter_.planeMaskOf(places));
    }
    return lanes.kept;
  }

  const PackedIndex& index_;
  Pass& pass_;
  const Filter filter_;
  const std::span<const Level> levels_;
  const Level& boxes_;
  const std::uint32_t* const slot_ids_;
  const std::size_t size_;
  std::uint32_t* const out_;

  std::array<PacketQueue, kMaxLevels - 1>
      nodes_;          // By level. The top one is a single packet, and needs none.
  PacketQueue whole_;  // Packets of boxes, from here on.
  PacketQueue one_plane_;
  PacketQueue many_planes_;
};

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
