#include "tools/explain/cover.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "wording/words.hpp"

namespace tools {
namespace {

// "box 4127", "box 4127 and one other", "box 4127 and 12 others".
std::string hiderNames(const Cover& cover, const scene::Scene& scene) {
  constexpr std::array<std::string_view, 9> kNumbers = {"one", "two",   "three", "four", "five",
                                                        "six", "seven", "eight", "nine"};
  if (cover.hiders.empty()) return "solid boxes";
  const std::uint32_t first = cover.hiders.front().id;
  std::string names = fmt::format("box {}", first);
  if (!scene.names[first].empty()) names += fmt::format(" \"{}\"", wording::printable(scene.names[first]));
  const std::size_t others = cover.hiders.size() - 1;
  if (others == 0) return names;
  return fmt::format("{} and {} other{}", names,
                     others <= kNumbers.size() ? std::string(kNumbers[others - 1]) : wording::grouped(others),
                     others == 1 ? "" : "s");
}

void readFootprint(Cover& cover, const cull::inspect::Footprint& footprint, const world::Culler& culler) {
  const world::Occlusion& occlusion = culler.occlusion();
  const cull::inspect::PixelRect& rect = footprint.rect;
  const std::vector<std::uint32_t> owners =
      ownersOf(occlusion.buffer(), rect, culler.world().scene().boxes.span(), occlusion.occluders());
  std::map<std::uint32_t, std::size_t> pixels;
  for (int y = rect.bottom; y <= rect.top; ++y) {
    for (int x = rect.left; x <= rect.right; ++x) {
      if (occlusion.buffer().depthAt(x, y) <= footprint.depth) {
        ++cover.open_pixels;
      } else if (const std::uint32_t owner = owners[rect.indexOf(x, y)]; owner != cull::inspect::kNone) {
        ++pixels[owner];
      }
    }
  }
  for (const auto& [id, count] : pixels) cover.hiders.push_back({id, count});
  std::ranges::stable_sort(cover.hiders, std::greater(), &Cover::Hider::pixels);
  cover.footprint = footprint;
}

std::string horizonSentence(const Cover& cover, const world::Culler& culler) {
  if (cover.hidden) return "Hidden behind the horizon.";
  return culler.occlusion().horizon()
             ? "Not hidden: some of its box is above the horizon."
             : "Not hidden: the camera is too near the ground, or under it, to have a horizon.";
}

std::string shownSentence(const Cover& cover, const cull::inspect::PixelRect& rect,
                          const scene::Scene& scene) {
  if (cover.open_pixels == 0) return "Not hidden: it is within rounding of what covers it.";
  if (cover.hiders.empty()) return "Not hidden: no occluder is in front of it.";
  return fmt::format("Not hidden: it may get past {} at {} of its {}.", hiderNames(cover, scene),
                     wording::grouped(cover.open_pixels),
                     wording::counted(rect.indexOf(rect.right, rect.top) + 1, "pixel", "pixels"));
}

}  // namespace

std::optional<Cover> coverOf(const world::Culler& culler, std::uint32_t id) {
  if (!culler.setup().occlusion || !culler.passed().contains(id)) return std::nullopt;
  const scene::Scene& scene = culler.world().scene();
  Cover cover{.hidden = culler.occluded(id)};
  const auto footprint = cull::inspect::footprintOf(culler.occlusion().buffer(), scene.boxes[id]);
  if (scene.planet) {
    cover.sentence = horizonSentence(cover, culler);
  } else if (!footprint || footprint->depth == cull::inspect::kAtTheEye) {
    cover.sentence = cover.hidden ? "Hidden with its node of the tree."
                     : footprint  ? "Not hidden: it reaches back to the eye."
                                  : "Not hidden: it has no place on the buffer.";
  } else {
    readFootprint(cover, *footprint, culler);
    cover.sentence = cover.hidden ? fmt::format("Hidden behind {}.", hiderNames(cover, scene))
                                  : shownSentence(cover, footprint->rect, scene);
  }
  return cover;
}

}  // namespace tools
