// Culling straight from the caller's array, with no copy and no set: for boxes that all move. These are
// exact, run on the calling thread and allocate nothing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <variant>

#include "cull/box_set.hpp"

namespace cull {

/// Boxes that lie `stride` bytes apart, such as one member of each object in an array.
struct StridedBoxes {
  template <class AnyBox>
  StridedBoxes(const AnyBox* first_box, std::size_t box_count, std::size_t stride_in_bytes)
      : first(first_box), count(box_count), stride(stride_in_bytes) {}

  std::variant<const Aabb*, const DAabb*, const Box*, const DBox*> first;
  std::size_t count;
  std::size_t stride;
};

/// As BoxSet::cull(), where a box's id is its place in the array.
/// Throws std::length_error if `ids` is shorter than `boxes`, or they are more than kMaxBoxes.
std::size_t cullBoxes(const Frustum& frustum, BoxSpan boxes, std::span<std::uint32_t> ids);
std::size_t cullBoxes(const Frustum& frustum, const StridedBoxes& boxes, std::span<std::uint32_t> ids);

inline constexpr std::size_t kMaxFrusta = 32;

/// Several views in one pass over the boxes: bit f of views[i] is set just if frusta[f] keeps box i.
/// Throws std::length_error if `views` is shorter than `boxes`, or there are more than kMaxFrusta.
void cullBoxes(std::span<const Frustum> frusta, BoxSpan boxes, std::span<std::uint32_t> views);
void cullBoxes(std::span<const Frustum> frusta, const StridedBoxes& boxes, std::span<std::uint32_t> views);

}  // namespace cull
