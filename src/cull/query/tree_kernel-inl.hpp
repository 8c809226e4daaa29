// The fast path through a Tree.
#if defined(CULL_QUERY_TREE_KERNEL) == defined(HWY_TARGET_TOGGLE)
#ifdef CULL_QUERY_TREE_KERNEL
#undef CULL_QUERY_TREE_KERNEL
#else
#define CULL_QUERY_TREE_KERNEL
#endif

#include "cull/query/id_kernel-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

template <int kRows>
class TreeKernel : LeafKernel<kRows> {
  using Base = LeafKernel<kRows>;
  using Base::leaves_, Base::frustum_, Base::out_, Base::by_layer_, Base::inLayers;

 public:
  TreeKernel(const BoxStore& store, const Query& query, std::span<std::uint32_t> ids)
      : Base(store, query, ids), tree_(*store.tree()), branches_(tree_.branches()) {
    for (int plane = 0; plane < kPlaneCount; ++plane) {
      for (std::uint32_t k = 0; k < 3; ++k)
        p_rows_[plane][k] = (frustum_.planes[plane].normal[k] > 0 ? k + 3 : k) * kLanes;
    }
  }

  /// Returns the end of the ids.
  std::uint32_t* run() {
    PacketQueue top;
    (tree_.root().height > 0 ? top : many_planes_).pushIf(true, tree_.root().number, frustum_.present);
    if (tree_.root().height > 0) drainBranches(tree_.root().height, top);
    drainWhole();
    drainOnePlane();
    drainManyPlanes();
    return out_;
  }

 private:
  /// Lanes of nodes. The rest are surely out.
  struct NodeLanes {
    unsigned inside = 0;
    unsigned open = 0;
    unsigned one_plane = 0;  ///< Of those that are open.
    LaneNumbers planes;      ///< What the children of each open node are tested against.
  };

  HWY_INLINE void judgeNodes(std::uint32_t branch, unsigned planes, NodeLanes& nodes) const {
    const PacketInfo& info = branches_.info(branch);
    unsigned outside = 0;
    unsigned straddling = 0;
    for (std::uint32_t lane = 0; lane < kLanes; lane += kWidth) {
      const auto bounds = vectorAt<kAabbRows>(branches_.treeRows(branch), lane, info.margin + frustum_.floor);
      Floats lowest_p = splat(kHuge);
      Numbers straddled = hn::Zero(kIds);
      for (const std::uint32_t plane : eachBit(planes)) {
        Floats p;
        Floats n;
        bounds.measure(frustum_.planes[plane], p, n);
        lowest_p = hn::Min(lowest_p, p);
        straddled = hn::Or(straddled, hn::IfThenElseZero(hn::RebindMask(kIds, hn::Le(n, bounds.margin)),
                                                         hn::Set(kIds, 1U << plane)));
      }
      const auto zeros = [](Numbers sets) HWY_ATTR {
        return bitsOf(hn::RebindMask(kFloats, hn::Eq(sets, hn::Zero(kIds))));
      };
      hn::StoreU(straddled, kIds, nodes.planes.data() + lane);
      outside |= bitsOf(hn::Lt(lowest_p, hn::Neg(bounds.margin))) << lane;
      straddling |= (zeros(straddled) ^ kVectorLanes) << lane;
      nodes.one_plane |= zeros(hn::And(straddled, hn::Sub(straddled, hn::Set(kIds, 1)))) << lane;
    }
    const unsigned wanted = inLayers(branches_, branch);
    nodes.inside = wanted & info.regular & ~straddling;
    nodes.open = wanted & ((info.regular & straddling & ~outside) | info.irregular);
    const unsigned unmasked = Base::query_.options.masking ? info.irregular : kAllLanes;
    if (HWY_LIKELY(unmasked == 0)) return;
    nodes.one_plane &= ~unmasked;
    for (const std::uint32_t lane : eachBit(unmasked)) nodes.planes[lane] = planes;
  }

  void drainBranches(int height, PacketQueue& queue) {
    PacketQueue below;
    queue.drain(
        [&](std::uint32_t branch, unsigned /*planes*/) HWY_ATTR {
          prefetch(&branches_.info(branch));
          prefetch(branches_.links()[branch]);
          Base::template fetchRows<kAabbRows>(branches_.treeRows(branch));
        },
        [&](std::uint32_t branch, unsigned planes) HWY_ATTR {
          NodeLanes nodes;
          judgeNodes(branch, planes, nodes);
          const LaneNumbers& children = *branches_.links()[branch];
          keepAllUnder({height, branch}, nodes.inside);
          if (height > 1) {
            below.push(nodes.open, children, nodes.planes);
            if (below.full()) drainBranches(height - 1, below);
            return;
          }
          one_plane_.push(nodes.open & nodes.one_plane, children, nodes.planes);
          many_planes_.push(nodes.open & ~nodes.one_plane, children, nodes.planes);
          if (one_plane_.full()) drainOnePlane();
          if (many_planes_.full()) drainManyPlanes();
        });
    if (height > 1) drainBranches(height - 1, below);
  }

  HWY_INLINE void keepAllUnder(Packet branch, unsigned lanes) {
    if (branch.height > 1) return keepBranches(branch, lanes);
    whole_.push(lanes, *branches_.links()[branch.number]);
    if (whole_.full()) drainWhole();
  }

  // Where no box has come or gone since the build, each run of lanes is one run of slots.
  void keepBranches(Packet branch, unsigned lanes) {
    if (lanes == 0) return;
    const Upkeep& notes = tree_.upkeep(branch);
    if (notes.first_slot == kNone || by_layer_) {
      for (const std::uint32_t lane : eachBit(lanes)) {
        const Packet child = tree_.child(branch, lane);
        keepAllUnder(child, branches_.info(child.number).regular & inLayers(branches_, child.number));
      }
      return;
    }
    const auto slotAt = [&](std::uint64_t lane) {
      return notes.first_slot +
             static_cast<Entry>(std::min<std::uint64_t>(notes.total, lane << (4 * branch.height)));
    };
    while (lanes != 0) {
      const std::uint32_t begin = lowestBit(lanes);
      const std::uint32_t end = begin + lowestBit(~(lanes >> begin));
      lanes &= ~0U << end;
      keepSlots(slotAt(begin), slotAt(end));
    }
  }

  // Not memcpy: glibc's uses `rep movsb`, which on Zen 3 is three times slower for some alignments of `out_`.
  HWY_INLINE void keepSlots(Entry begin, Entry end) {
    constexpr Entry kPage = EntryNumbers::kPage * kLanes;
    for (Entry count = 0; begin < end; begin += count) {
      count = std::min(end - begin, kPage - begin % kPage);
      const LaneNumbers* from = leaves_.links()[begin / kLanes];
      std::uint32_t* to = std::exchange(out_, out_ + count);
      for (const LaneNumbers* last = from + count / kLanes; from != last; ++from, to += kLanes) {
        for (std::uint32_t lane = 0; lane < kLanes; lane += kWidth)
          hn::StoreU(hn::Load(kIds, from->data() + lane), kIds, to + lane);
      }
      if (HWY_UNLIKELY(count % kLanes != 0)) std::copy_n(from->data(), count % kLanes, to);
    }
  }

  // A vacant lane's link is kNone and an id is below 2^31, so the ids are all that this reads.
  HWY_NOINLINE void drainWhole() {
    const auto idsOf = [pages = leaves_.links().pages()](std::uint32_t leaf) {
      return pages[leaf / EntryNumbers::kPage][leaf % EntryNumbers::kPage].data();
    };
    const auto fetch = [&](std::uint32_t leaf, const std::uint32_t& /*unset*/)
                           HWY_ATTR { prefetch(idsOf(leaf)); };
    const auto heldIn = [&](std::uint32_t leaf)
                            HWY_ATTR { return lanesSharing(idsOf(leaf), 1U << 31) ^ kAllLanes; };
    if (by_layer_ || static_cast<std::size_t>(Base::end_ - out_) < whole_.size() * kLanes) {
      return whole_.drain(fetch, [&](std::uint32_t leaf, const std::uint32_t& /*unset*/) HWY_ATTR {
        keepLanes(out_, leaf, heldIn(leaf) & inLayers(leaves_, leaf));
      });
    }
    std::uint32_t* out = out_;
    whole_.drain(fetch, [&](std::uint32_t leaf, const std::uint32_t& /*unset*/) HWY_ATTR {
      const unsigned lanes = heldIn(leaf);
      compressLoaded(out, lanes, idsOf(leaf));
      out += countBits(lanes);
    });
    out_ = out;
  }

  // Most of a frustum's boundary is one plane wide, and an aligned box then needs only its p-vertex.
  HWY_NOINLINE void drainOnePlane() {
    one_plane_.drain(
        [&](std::uint32_t leaf, unsigned planes) HWY_ATTR {
          if constexpr (kRows != kAabbRows) return fetchLeaf(leaf);
          prefetch(leaves_.links()[leaf]);
          prefetch(&leaves_.info(leaf));
          for (const std::uint32_t row : p_rows_[lowestBit(planes)])
            prefetch(leaves_.treeRows(leaf).anchor + row);
        },
        [&](std::uint32_t leaf, unsigned planes) HWY_ATTR {
          const PacketInfo& info = leaves_.info(leaf);
          const Rows rows = leaves_.treeRows(leaf);
          const float margin = info.margin + frustum_.floor;
          const FloatPlane& plane = frustum_.planes[lowestBit(planes)];
          const BoxLanes judged =
              overPacket(info.regular & inLayers(leaves_, leaf), [&](std::uint32_t lane) HWY_ATTR {
                Floats p;
                if constexpr (kRows == kAabbRows) {
                  const std::array<std::uint32_t, 3>& at = p_rows_[lowestBit(planes)];
                  const float* first = rows.anchor + lane;
                  p = distanceOf({load(first + at[0]), load(first + at[1]), load(first + at[2])}, plane);
                } else {
                  Floats n;
                  vectorAt<kRows>(rows, lane, margin).measure(plane, p, n);
                }
                return judgeByDepth(p, splat(-margin), splat(margin));
              });
          keepLanes(out_, leaf, Base::keptOf(leaf, judged, 0, planes));
        });
  }

  HWY_NOINLINE void drainManyPlanes() {
    many_planes_.drain([&](std::uint32_t leaf, unsigned /*planes*/) HWY_ATTR { fetchLeaf(leaf); },
                       [&](std::uint32_t leaf, unsigned planes) HWY_ATTR {
                         const PacketInfo& info = leaves_.info(leaf);
                         const unsigned wanted = inLayers(leaves_, leaf);
                         const BoxLanes judged =
                             judgePacket<kRows>(leaves_.treeRows(leaf), info.margin + frustum_.floor,
                                                frustum_, planes, info.regular & wanted);
                         keepLanes(out_, leaf, Base::keptOf(leaf, judged, info.irregular & wanted, planes));
                       });
  }

  HWY_INLINE void fetchLeaf(std::uint32_t leaf) const {
    prefetch(leaves_.links()[leaf]);
    prefetch(&leaves_.info(leaf));
    Base::template fetchRows<kRows>(leaves_.treeRows(leaf));
  }

  HWY_INLINE void keepLanes(std::uint32_t*& out, std::uint32_t leaf, unsigned lanes) const {
    Base::keep(out, lanes,
               [&](std::uint32_t* to) HWY_ATTR { compressLoaded(to, lanes, leaves_.links()[leaf]->data()); });
  }

  const BoxTree& tree_;
  const Packets& branches_;
  // Where an aligned leaf has each plane's p-vertex, in floats from its first row.
  std::array<std::array<std::uint32_t, 3>, kPlaneCount> p_rows_;
  // Leaves.
  PacketQueue whole_;
  PacketQueue one_plane_;
  PacketQueue many_planes_;
};

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
