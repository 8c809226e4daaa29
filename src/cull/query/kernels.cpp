#include "cull/query/kernels.hpp"

#include "cull/base/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cull/query/kernels.cpp"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "cull/query/list_kernel-inl.hpp"
#include "cull/query/outcome_kernel-inl.hpp"
#include "cull/query/tree_kernel-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {
namespace {

template <int kRows>
std::uint32_t* cullRows(const BoxStore& store, const Query& query, std::span<std::uint32_t> ids) {
  if (store.tree() == nullptr) return ListKernel<kRows>(store, query, ids).run();
  return TreeKernel<kRows>(store, query, ids).run();
}

}  // namespace

std::uint32_t* cullIdsOnTarget(const BoxStore& store, const Query& query, std::span<std::uint32_t> ids) {
  if (store.leaves().layout().rows == kAabbRows) return cullRows<kAabbRows>(store, query, ids);
  return cullRows<kBoxRows>(store, query, ids);
}

BoxLanes filterBoxesOnTarget(const FloatFrustum& frustum, PacketIn leaf, unsigned lanes, PlaneMask planes) {
  const Rows rows = leaf.packets.rows(leaf.packet.number);
  const float margin = leaf.packets.info(leaf.packet.number).margin + frustum.floor;
  if (leaf.packets.layout().rows == kAabbRows)
    return judgePacket<kAabbRows>(rows, margin, frustum, planes, lanes);
  return judgePacket<kBoxRows>(rows, margin, frustum, planes, lanes);
}

std::int64_t thisTarget() { return HWY_TARGET; }

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cull::detail {

HWY_EXPORT(cullIdsOnTarget);
HWY_EXPORT(filterBoxesOnTarget);
HWY_EXPORT(filterOutcomesOnTarget);
HWY_EXPORT(thisTarget);

std::size_t cullIds(const BoxStore& store, const Query& query, std::span<std::uint32_t> ids) {
  // Without stored layers, all boxes are in the same ones.
  if (!store.leaves().layered() && store.mayLeaveOut(query.options.layers)) return 0;
  return static_cast<std::size_t>(HWY_DYNAMIC_DISPATCH(cullIdsOnTarget)(store, query, ids) - ids.data());
}

BoxLanes filterBoxes(const FloatFrustum& frustum, PacketIn leaf, unsigned lanes, PlaneMask planes) {
  return HWY_DYNAMIC_DISPATCH(filterBoxesOnTarget)(frustum, leaf, lanes, planes);
}

unsigned filterOutcomes(const FloatFrustum& frustum, const Options& options, PacketIn packet, unsigned lanes,
                        PlaneMask planes, Outcomes& outcomes) {
  return HWY_DYNAMIC_DISPATCH(filterOutcomesOnTarget)(frustum, options, packet, lanes, planes, outcomes);
}

std::int64_t chosenTarget() { return HWY_DYNAMIC_DISPATCH(thisTarget)(); }

}  // namespace cull::detail

std::string_view cull::inspect::simdTarget() {
  const std::string_view target = hwy::TargetName(detail::chosenTarget());
  return target.starts_with("AVX3") ? "AVX-512" : target;
}
#endif
