#include <numeric>

#include "cull/base/misuse.hpp"
#include "cull/base/targets.hpp"
#include "cull/cull_boxes.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cull/query/array_kernels.cpp"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "cull/query/array_kernel-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

std::size_t cullArrayOnTarget(const Frustum& frustum, const StridedBoxes& boxes, std::uint32_t* ids) {
  return std::visit(
      [&](const auto* first) { return cullArray(frustum, first, boxes.count, boxes.stride, ids); },
      boxes.first);
}

void cullArrayForViewsOnTarget(std::span<const Frustum> frusta, const StridedBoxes& boxes,
                               std::uint32_t* views) {
  std::visit([&](const auto* first) { cullArrayForViews(frusta, first, boxes.count, boxes.stride, views); },
             boxes.first);
}

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cull {
namespace detail {

HWY_EXPORT(cullArrayOnTarget);
HWY_EXPORT(cullArrayForViewsOnTarget);

namespace {

StridedBoxes stridedOf(BoxSpan boxes) {
  return std::visit([](auto span) { return StridedBoxes(span.data(), span.size(), sizeof span[0]); },
                    boxes.boxes);
}

void checkRoom(const StridedBoxes& boxes, std::span<std::uint32_t> output) {
  if (boxes.count > kMaxBoxes) refuse<std::length_error>("cull: cullBoxes() takes at most 2^31 boxes");
  if (output.size() < boxes.count) refuse<std::length_error>("cull: the output needs room for every box");
}

std::size_t cullStrided(const Frustum& frustum, const StridedBoxes& boxes, std::span<std::uint32_t> ids) {
  checkRoom(boxes, ids);
  if (internalData(frustum).present != 0)
    return HWY_DYNAMIC_DISPATCH(cullArrayOnTarget)(frustum, boxes, ids.data());
  std::iota(ids.data(), ids.data() + boxes.count, 0U);
  return boxes.count;
}

void cullStrided(std::span<const Frustum> frusta, const StridedBoxes& boxes, std::span<std::uint32_t> views) {
  checkRoom(boxes, views);
  if (frusta.size() > kMaxFrusta) refuse<std::length_error>("cull: one pass takes at most 32 frusta");
  HWY_DYNAMIC_DISPATCH(cullArrayForViewsOnTarget)(frusta, boxes, views.data());
}

}  // namespace
}  // namespace detail

std::size_t cullBoxes(const Frustum& frustum, const StridedBoxes& boxes, std::span<std::uint32_t> ids) {
  return detail::cullStrided(frustum, boxes, ids);
}
std::size_t cullBoxes(const Frustum& frustum, BoxSpan boxes, std::span<std::uint32_t> ids) {
  return detail::cullStrided(frustum, detail::stridedOf(boxes), ids);
}
void cullBoxes(std::span<const Frustum> frusta, const StridedBoxes& boxes, std::span<std::uint32_t> views) {
  detail::cullStrided(frusta, boxes, views);
}
void cullBoxes(std::span<const Frustum> frusta, BoxSpan boxes, std::span<std::uint32_t> views) {
  detail::cullStrided(frusta, detail::stridedOf(boxes), views);
}

}  // namespace cull
#endif
