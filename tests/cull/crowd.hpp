// Boxes of every kind for tests: crowding a frustum's faces, edges and corners, or scattered.
#pragma once

#include <type_traits>
#include <vector>

#include "cull/inspect/box_math.hpp"
#include "views.hpp"

namespace proof {

template <class B>
inline constexpr bool kAligned = std::is_same_v<B, cull::Aabb> || std::is_same_v<B, cull::DAabb>;

/// `box` rounded to type B. For an aligned type, its bounds.
template <class B>
B convert(const cull::DBox& box) {
  if constexpr (kAligned<B>) {
    const cull::DAabb bounds = cull::inspect::boundsOf(box);
    return {bounds.min, bounds.max};
  } else {
    return {box.center, {box.half_axes[0], box.half_axes[1], box.half_axes[2]}};
  }
}

/// A box that is aligned, oriented, sheared, mirrored, flat, a segment or a point, and of any size. Most rest
/// against a face, an edge or a corner of the frustum, with a gap or an overlap from nothing up to their
/// size.
cull::DBox crowdingBox(const View& view, bool aligned, support::Random& random);

/// A box of any shape within `range` of `center`. Most are small, and some span the range.
cull::DBox scatteredBox(const glm::dvec3& center, double range, support::Random& random);

template <class B>
std::vector<B> crowd(const View& view, std::size_t count, support::Random& random) {
  std::vector<B> boxes(count);
  for (B& box : boxes) box = convert<B>(crowdingBox(view, kAligned<B>, random));
  return boxes;
}

template <class B>
std::vector<B> scatter(std::size_t count, double range, support::Random& random) {
  std::vector<B> boxes(count);
  for (B& box : boxes) box = convert<B>(scatteredBox({0, 0, 0}, range, random));
  return boxes;
}

/// A camera among the boxes of scatter(), which sees some of them.
cull::Camera roamingCamera(double range, support::Random& random);

}  // namespace proof
