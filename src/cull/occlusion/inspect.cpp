#include <algorithm>
#include <utility>
#include <variant>

#include "cull/inspect/occlusion.hpp"
#include "cull/occlusion/canvas.hpp"

namespace cull::inspect {
namespace {

// The first and last columns of `rect` that an outline may cover in one row.
std::pair<int, int> columnsOf(const detail::Outline& outline, const PixelRect& rect, int row) {
  auto left = static_cast<float>(rect.left);
  auto right = static_cast<float>(rect.right);
  for (const detail::PixelFunction& edge : outline.edges.all()) {
    const float rest = edge.at(0, static_cast<float>(row));
    if (edge.a > 0) {
      left = std::max(left, -rest);
    } else {
      right = std::min(right, rest);
    }
  }
  return left <= right ? std::pair(static_cast<int>(left), static_cast<int>(right)) : std::pair(0, -1);
}

}  // namespace

std::optional<Footprint> footprintOf(const OcclusionBuffer& buffer, const DBox& box) {
  const detail::Canvas& canvas = internalData(buffer);
  if (!canvas.screen().usable) return std::nullopt;
  detail::LoosePacket packet;
  packet.set(0, localBox(canvas.screen().frustum, box));
  detail::Footprints footprints;
  canvas.project(packet.boxes(), footprints);
  return footprints.on_screen != 0 ? std::optional(footprints[0]) : std::nullopt;
}

std::vector<std::uint32_t> ownersOf(const OcclusionBuffer& buffer, const PixelRect& rect, BoxSpan boxes,
                                    std::span<const std::uint32_t> occluders) {
  const detail::Screen& screen = internalData(buffer).screen();
  std::vector<std::uint32_t> owners(rect.indexOf(rect.right, rect.top) + 1, kNone);
  std::vector<float> depths(owners.size());
  for (const std::uint32_t id : occluders) {
    const DBox box = std::visit([id](auto all) { return toDBox(all[id]); }, boxes.boxes);
    const std::optional<Footprint> footprint = footprintOf(buffer, box);
    if (!footprint) continue;
    const PixelRect& own = footprint->rect;
    const PixelRect both{std::max(rect.left, own.left), std::min(rect.right, own.right),
                         std::max(rect.bottom, own.bottom), std::min(rect.top, own.top)};
    detail::Outline outline;
    if (both.width() <= 0 || both.height() <= 0 ||
        !findOutline(screen, localBox(screen.frustum, box), outline))
      continue;
    for (int y = both.bottom; y <= both.top; ++y) {
      const auto [first, last] = columnsOf(outline, both, y);
      for (int x = first; x <= last; ++x) {
        const std::size_t pixel = rect.indexOf(x, y);
        if (depths[pixel] >= footprint->depth) continue;
        const float depth = outline.depthAt(x, y);
        if (depth <= depths[pixel]) continue;
        depths[pixel] = depth;
        owners[pixel] = id;
      }
    }
  }
  return owners;
}

}  // namespace cull::inspect
