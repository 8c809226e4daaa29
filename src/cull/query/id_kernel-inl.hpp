// What the fast paths share. They give the kept ids, and nothing else.
//
// Going depth first, each step would wait for a cache miss and then mispredict a branch. So packets queue up
// by height and by the work that they need, and each queue is drained by a short loop that can fetch ahead.
#if defined(CULL_QUERY_ID_KERNEL) == defined(HWY_TARGET_TOGGLE)
#ifdef CULL_QUERY_ID_KERNEL
#undef CULL_QUERY_ID_KERNEL
#else
#define CULL_QUERY_ID_KERNEL
#endif

#include <optional>
#include <utility>

#include "cull/query/endless_filter-inl.hpp"
#include "cull/query/walk.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

/// Packets that wait for their turn, each with a note: the planes to test it against, or its lanes to test.
class PacketQueue {
 public:
  [[nodiscard]] std::size_t size() const { return count_; }
  [[nodiscard]] bool full() const { return count_ >= kBatch; }

  /// Adds the packets of some `lanes`. The queue must not be full.
  HWY_INLINE void push(unsigned lanes, const LaneNumbers& packets, const LaneNumbers& notes) {
    compressLoaded(notes_.data() + count_, lanes, notes.data());
    push(lanes, packets);
  }
  HWY_INLINE void push(unsigned lanes, const LaneNumbers& packets) {
    compressLoaded(packets_.data() + count_, lanes, packets.data());
    count_ += countBits(lanes);
  }
  HWY_INLINE void pushIf(bool wanted, std::uint32_t packet, std::uint32_t note) {
    packets_[count_] = packet;
    notes_[count_] = note;
    count_ += wanted ? 1 : 0;
  }

  /// Calls `visit(packet, note)` for each, and `fetch` likewise some turns before.
  template <class Fetch, class Visit>
  HWY_INLINE void drain(Fetch fetch, Visit visit) {
    const std::size_t count = std::exchange(count_, 0);
    const std::size_t ahead = std::min(count, kAhead);
    for (std::size_t i = 0; i < ahead; ++i) fetch(packets_[i], notes_[i]);
    for (std::size_t i = 0; i < count; ++i) {
      if (i + kAhead < count) fetch(packets_[i + kAhead], notes_[i + kAhead]);
      visit(packets_[i], notes_[i]);
    }
  }

 private:
  static constexpr std::size_t kBatch = 128;
  static constexpr std::size_t kAhead = 16;

  std::size_t count_ = 0;
  std::array<std::uint32_t, kBatch + kLanes> packets_;
  std::array<std::uint32_t, kBatch + kLanes> notes_;
};

/// What a list's kernel and a tree's share: from a leaf's lanes to the output.
template <int kRows>
class LeafKernel {
 protected:
  LeafKernel(const BoxStore& store, const Query& query, std::span<std::uint32_t> ids)
      : leaves_(store.leaves()),
        query_(query),
        frustum_(query, leaves_.origin()),
        by_layer_(store.mayLeaveOut(query.options.layers)),
        out_(ids.data()),
        end_(ids.data() + store.size()) {}

  [[nodiscard]] HWY_INLINE unsigned inLayers(const Packets& packets, std::uint32_t packet) const {
    return HWY_UNLIKELY(by_layer_) ? lanesSharing(packets.layers()[packet]->data(), query_.options.layers)
                                   : kAllLanes;
  }

  template <int kCount>
  static HWY_INLINE void fetchRows(Rows rows) {
    for (int row = 0; row < kCount; ++row) prefetch(rows[row]);
  }

  /// What floats cannot decide is settled in doubles.
  [[nodiscard]] HWY_INLINE unsigned keptOf(std::uint32_t leaf, BoxLanes judged, unsigned irregular,
                                           unsigned planes) const {
    if (HWY_LIKELY((judged.unsure | irregular) == 0)) return judged.kept;
    if (kRows == kAabbRows && irregular != 0) {
      if (!endless_) endless_.emplace(query_, frustum_);
      const BoxLanes endless = endless_->judge(leaves_.rows(leaf), irregular);
      judged.kept |= endless.kept;
      irregular = endless.unsure;
    }
    return judged.kept |
           keptOneByOne(leaves_, query_, leaf, judged.unsure | irregular, static_cast<PlaneMask>(planes));
  }

  /// `write(to)` compresses the `lanes`. It writes past them, so near the output's end it goes by way of a
  /// copy.
  template <class Write>
  HWY_INLINE void keep(std::uint32_t*& out, unsigned lanes, Write write) const {
    if (HWY_LIKELY(end_ - out >= kLanes)) {
      write(out);
    } else {
      LaneNumbers last;
      write(last.data());
      std::copy_n(last.data(), countBits(lanes), out);
    }
    out += countBits(lanes);
  }

  const Leaves& leaves_;
  const Query& query_;
  const FloatFrustum frustum_;
  const bool by_layer_;
  std::uint32_t* out_;
  std::uint32_t* const end_;

 private:
  mutable std::optional<EndlessFilter> endless_;  // Few sets have any use for it.
};

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
