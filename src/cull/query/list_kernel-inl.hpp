// The fast path through a List.
#if defined(CULL_QUERY_LIST_KERNEL) == defined(HWY_TARGET_TOGGLE)
#ifdef CULL_QUERY_LIST_KERNEL
#undef CULL_QUERY_LIST_KERNEL
#else
#define CULL_QUERY_LIST_KERNEL
#endif

#include "cull/query/id_kernel-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

/// A list is bound by memory. A box is kept if its anchor is inside, and out if that is more than the leaf's
/// radius outside, so few leaves have their other rows fetched.
template <int kRows>
class ListKernel : LeafKernel<kRows> {
  using Base = LeafKernel<kRows>;
  using Base::leaves_, Base::frustum_, Base::out_, Base::inLayers;

 public:
  ListKernel(const BoxStore& store, const Query& query, std::span<std::uint32_t> ids)
      : Base(store, query, ids), scaled_(frustum_) {
    const std::array<float, 3>& unit = store.list()->unit();
    for (const std::uint32_t index : eachBit(frustum_.present)) {
      FloatPlane& plane = scaled_.planes[index];
      const float scale =
          1 / (plane.abs_normal[0] * unit[0] + plane.abs_normal[1] * unit[1] + plane.abs_normal[2] * unit[2]);
      for (float& component : plane.normal) component *= scale;
      plane.offset = std::clamp(plane.offset, -kHuge / 64, kHuge / 64) * scale;
      // Scaling rounds too.
      margin_scale_ = std::max(margin_scale_, 2 * scale);
    }
  }

  /// Returns the end of the ids.
  std::uint32_t* run() {
    for (std::uint32_t leaf = 0; leaf < leaves_.count();) {
      leaf = scanFrom(leaf);
      if (leaf < leaves_.count() && !unsure_.full()) continue;
      unsure_.drain([&](std::uint32_t number, unsigned /*lanes*/)
                        HWY_ATTR { Base::template fetchRows<kRows>(leaves_.listRows(number)); },
                    [&](std::uint32_t number, unsigned lanes) HWY_ATTR { settle(number, lanes); });
    }
    return out_;
  }

 private:
  // Stops at the end of a page, or when the queue is full.
  HWY_NOINLINE std::uint32_t scanFrom(std::uint32_t leaf) {
    constexpr std::uint32_t kPage = Paged<float>::kPage;
    const std::uint32_t end = std::min(leaves_.count(), leaf / kPage * kPage + kPage);
    const FloatFrustum frustum = scaled_;  // Which no store can change, so that it stays in registers.
    const float* anchors = leaves_.listRows(leaf).anchor;
    const PacketInfo* info = &leaves_.info(leaf);
    const float margin_scale = margin_scale_;
    // In spatial order most leaves are wholly behind the same plane as the one before. In any other, a branch
    // on that would be mispredicted.
    const unsigned scattered = busy_ > kPage / 2 ? 1 : 0;
    unsigned busy = 0;
    std::uint32_t likely = likely_;
    std::uint32_t* out = out_;
    for (; leaf < end && !unsure_.full(); ++leaf, ++info, anchors += std::size_t{3} * kLanes) {
      const float margin = (info->margin + frustum.floor) * margin_scale;
      const auto judge = [&](unsigned lanes, const auto& depth_of) HWY_ATTR {
        return overPacket(lanes, [&](std::uint32_t lane) HWY_ATTR {
          const Floats3 anchor = {load(anchors + lane), load(anchors + kLanes + lane),
                                  load(anchors + std::size_t{2} * kLanes + lane)};
          return judgeByDepth(depth_of(anchor), splat(-(info->radius + margin)), splat(margin));
        });
      };
      if (scattered == 0) {
        const BoxLanes left = judge(info->regular, [&](const Floats3& anchor) HWY_ATTR {
          return distanceOf(anchor, scaled_.planes[likely]);
        });
        if ((left.kept | left.unsure | info->irregular) == 0) continue;
      }
      const unsigned wanted = inLayers(leaves_, leaf);
      const BoxLanes lanes = judge(info->regular & wanted,
                                   [&](const Floats3& anchor) HWY_ATTR { return depthOf(anchor, frustum); });
      const unsigned rest = lanes.unsure | (info->irregular & wanted);
      if ((rest | lanes.kept | scattered) == 0) {
        likely = (likely + 1) % kPlaneCount;
        continue;
      }
      busy += (rest | lanes.kept) != 0 ? 1 : 0;
      unsure_.pushIf(rest != 0, leaf, rest);
      keepLanes(out, leaf, lanes.kept);
    }
    out_ = out;
    busy_ = busy;
    likely_ = likely;
    return leaf;
  }

  HWY_INLINE void settle(std::uint32_t leaf, unsigned lanes) {
    const PacketInfo& info = leaves_.info(leaf);
    const BoxLanes judged = judgePacket<kRows>(leaves_.listRows(leaf), info.margin + frustum_.floor, frustum_,
                                               kAllPlanes, lanes & info.regular);
    keepLanes(out_, leaf, Base::keptOf(leaf, judged, lanes & info.irregular, kAllPlanes));
  }

  HWY_INLINE void keepLanes(std::uint32_t*& out, std::uint32_t leaf, unsigned lanes) const {
    Base::keep(out, lanes, [&](std::uint32_t* to) HWY_ATTR { compressCounted(to, lanes, entryAt(leaf, 0)); });
  }

  FloatFrustum scaled_;  // So that a box of one unit reaches at most 1 along each normal.
  float margin_scale_ = 0;
  unsigned busy_ = 0;         // Leaves of the last scan that were not wholly out.
  std::uint32_t likely_ = 0;  // The plane to try alone. They take turns until one rejects a whole leaf.
  PacketQueue unsure_;
};

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
