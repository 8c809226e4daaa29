#include "viewer/buffer_picture.hpp"

#include <optional>

namespace viewer {
namespace {

using cull::inspect::kNone;
using cull::inspect::PixelRect;

// Runs along each row, of which each grows upward for as long as the next row repeats it.
// `color_at(x, y, owner)` gives a pixel's colour, if it has one.
template <class ColorAt>
std::vector<Patch> patchesOf(const world::Culler& culler, const PixelRect& rect, ColorAt color_at) {
  const world::Occlusion& occlusion = culler.occlusion();
  const std::vector<std::uint32_t> owners =
      ownersOf(occlusion.buffer(), rect, culler.world().scene().boxes.span(), occlusion.occluders());
  std::vector<Patch> patches;
  std::vector<std::size_t> last_from(rect.width(), SIZE_MAX);  // The latest patch that starts in each column.
  for (int y = rect.bottom; y <= rect.top; ++y) {
    const auto color_of = [&](int x) -> std::optional<Rgb> {
      return color_at(x, y, owners[rect.indexOf(x, y)]);
    };
    for (int left = rect.left, right = left; left <= rect.right; left = ++right) {
      const std::optional<Rgb> color = color_of(left);
      while (right < rect.right && color_of(right + 1) == color) ++right;
      if (!color) continue;
      std::size_t& last = last_from[left - rect.left];
      if (last < patches.size() && patches[last].rect.top == y - 1 && patches[last].rect.right == right &&
          patches[last].color == *color) {
        patches[last].rect.top = y;
      } else {
        last = patches.size();
        patches.push_back({{left, right, y, y}, *color});
      }
    }
  }
  return patches;
}

}  // namespace

std::vector<Patch> bufferPicture(const world::Culler& culler) {
  const cull::OcclusionBuffer& buffer = culler.occlusion().buffer();
  return patchesOf(culler, {0, buffer.width() - 1, 0, buffer.height() - 1},
                   [](int /*x*/, int /*y*/, std::uint32_t owner) {
                     return owner == kNone ? std::nullopt : std::optional(colorOfOccluder(owner));
                   });
}

std::vector<Patch> footprintPicture(const world::Culler& culler, const PixelRect& rect,
                                    const cull::inspect::Footprint& footprint) {
  const cull::OcclusionBuffer& buffer = culler.occlusion().buffer();
  const PixelRect& own = footprint.rect;
  return patchesOf(culler, rect, [&](int x, int y, std::uint32_t owner) -> std::optional<Rgb> {
    const bool in_front = buffer.depthAt(x, y) > footprint.depth;
    if (!in_front && x >= own.left && x <= own.right && y >= own.bottom && y <= own.top) return kGapColor;
    if (owner == kNone) return std::nullopt;
    return in_front ? colorOfOccluder(owner) : kGhostLook;
  });
}

}  // namespace viewer
