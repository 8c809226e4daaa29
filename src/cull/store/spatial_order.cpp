// Top down, like Leutenegger's sort-tile-recursive packing: a range of boxes is sorted roughly along its
// longest side, and cut into slabs of whole nodes. Slabs are cut again until each is one node, and so on
// within it.
#include "cull/store/spatial_order.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "cull/base/lanes.hpp"
#include "cull/geometry/box_kinds.hpp"

namespace cull::detail {
namespace {

constexpr std::size_t kBoxesInATask = std::size_t{1} << 15;
constexpr std::size_t kMostBins = 1024;
constexpr std::size_t kBoundsSamples = 24;
// Nodes of so many boxes are too few for their shape to matter, and one cut makes all 16 of them.
constexpr std::size_t kAnyShape = std::size_t{1} << 16;

// Boxes of each class are up to eight times as large as those of the one before.
constexpr int kSizeClasses = 4;
constexpr float kSizeClassStep = 8;
constexpr std::uint8_t kIrregular = kSizeClasses;
constexpr std::uint8_t kEmpty = kSizeClasses + 1;

// The centre, and the place in the input.
struct alignas(16) Item {
  std::array<float, 3> at;
  std::uint32_t place;
};

// Golden-ratio steps do not fall in with any period of the input.
std::size_t sampleOf(std::size_t i, std::size_t count) {
  return static_cast<std::size_t>(
      (std::uint64_t{static_cast<std::uint32_t>((i + 1) * 0x9E3779B9U)} * count) >> 32);
}

struct Footprint {
  std::array<float, 3> center;
  float size;  // The largest half extent.
  bool regular;
};

template <class FloatBox>
CULL_INLINE Footprint footprintOf(const FloatBox& box) {
  Footprint footprint{};
  float magnitude = 0;
  for (int k = 0; k < 3; ++k) {
    float half = 0;
    if constexpr (kIsAligned<FloatBox>) {
      half = box.max[k] * 0.5F - box.min[k] * 0.5F;
      footprint.center[k] = box.min[k] + half;
    } else {
      half = std::abs(box.half_axes[0][k]) + std::abs(box.half_axes[1][k]) + std::abs(box.half_axes[2][k]);
      footprint.center[k] = box.center[k];
    }
    footprint.size = std::max(footprint.size, half);
    magnitude += std::abs(footprint.center[k]) + std::abs(half);
  }
  footprint.regular = magnitude <= kMaxFloatMagnitude;
  return footprint;
}

// Into how many slabs to cut the longest of these sides, for `cells` cells that are near to cubes. A flat
// city spends no cut on its height until its cells are small.
double slabsFor(std::array<float, 3> sides, double cells) {
  if (sides[0] < sides[1]) std::swap(sides[0], sides[1]);
  if (sides[0] < sides[2]) std::swap(sides[0], sides[2]);
  const double middle = std::max(sides[1], sides[2]) / double{sides[0]};
  const double least = std::min(sides[1], sides[2]) / double{sides[0]};
  if (middle * cells <= 1) return cells;
  const double flat = std::sqrt(cells / middle);
  return least * flat <= 1 ? flat : std::cbrt(cells / (middle * least));
}

// The size up to which a box is ordinary: small beside a leaf, or like most others. It goes by the middle of
// a sample, which stray boxes cannot move.
template <class FootprintAt>
float ordinarySize(std::size_t count, FootprintAt footprint_at) {
  constexpr std::size_t kSamples = 128;
  std::array<std::array<float, kSamples>, 4> values{};
  std::size_t found = 0;
  for (std::uint32_t i = 0; i < std::min(count, kSamples); ++i) {
    const Footprint footprint = footprint_at(sampleOf(i, count));
    if (!footprint.regular || footprint.size <= 0) continue;
    for (int k = 0; k < 3; ++k) values[k][found] = footprint.center[k];
    values[3][found++] = footprint.size;
  }
  if (found == 0) return kMaxFloatMagnitude;
  for (auto& row : values) std::ranges::sort(std::span(row).first(found));
  std::array<float, 3> sides{};
  for (int k = 0; k < 3; ++k) sides[k] = values[k][found - 1 - found / 8] - values[k][found / 8];
  const float longest = std::ranges::max(sides);
  const double leaf = longest > 0 ? longest / slabsFor(sides, static_cast<double>(packetsFor(count))) : 0;
  return std::max(kSizeClassStep * values[3][found / 2], static_cast<float>(2 * leaf));
}

struct Sides {
  template <class ItemAt>
  Sides(std::size_t count, ItemAt item_at) : low(item_at(0).at) {
    std::array<float, 3> high = low;
    for (std::size_t i = 1; i < count; ++i) {
      const Item item = item_at(i);
      for (int k = 0; k < 3; ++k) {
        low[k] = std::min(low[k], item.at[k]);
        high[k] = std::max(high[k], item.at[k]);
      }
    }
    for (int k = 0; k < 3; ++k) lengths[k] = high[k] - low[k];
  }
  [[nodiscard]] bool spread() const { return std::ranges::max(lengths) > kFloatUnderflow * kMostBins; }

  std::array<float, 3> low;
  std::array<float, 3> lengths{};
};

// Some slots, and the items that are to fill them. `spare` is the other array of items.
struct Range {
  [[nodiscard]] std::size_t size() const { return end - begin; }

  Item* items;
  Item* spare;
  std::size_t begin;
  std::size_t end;
};

// A stable counting sort into the spare array.
template <class BinOf>
CULL_INLINE Range sortedByBin(const Range& range, std::size_t bins, BinOf bin_of) {
  std::array<std::uint32_t, kMostBins> next;
  std::fill_n(next.begin(), bins, 0);
  const std::span<const Item> items(range.items + range.begin, range.size());
  for (const Item& item : items) ++next[bin_of(item)];
  std::exclusive_scan(next.data(), next.data() + bins, next.data(), 0U);
  Item* const to = range.spare + range.begin;
  for (const Item& item : items) to[next[bin_of(item)]++] = item;
  return {range.spare, range.items, range.begin, range.end};
}

// Calls `next` with each slab of a range. Returns false if it needs no cut: it is within a leaf, or all in a
// point.
template <class Next>
bool cutIntoSlabs(const Range& range, Next next) {
  if (range.size() == 0 || range.begin / kLanes == (range.end - 1) / kLanes) return false;
  // The boxes in one of the largest nodes that the range has parts of two of.
  const std::size_t unit = std::size_t{1} << (std::bit_width(range.begin ^ (range.end - 1)) - 1) / 4 * 4;

  // A sample's bounds serve, unless it is all in a point. Boxes beyond them go to the first and last bins.
  const Item* const items = range.items + range.begin;
  Sides bounds(std::min(range.size(), kBoundsSamples),
               [&](std::size_t i) { return items[sampleOf(i, range.size())]; });
  if (!bounds.spread()) bounds = Sides(range.size(), [&](std::size_t i) { return items[i]; });
  if (!bounds.spread()) return false;
  const std::array<float, 3>& sides = bounds.lengths;
  const auto axis = std::ranges::max_element(sides) - sides.begin();
  const std::size_t bins = std::clamp<std::size_t>(range.size() / 4, 32, kMostBins);
  const float from = bounds.low[axis] - sides[axis] / 8;
  const float span = sides[axis] * 1.25F;
  const Range sorted =
      sortedByBin(range, bins, [=, scale = (static_cast<float>(bins) - 0.5F) / span](const Item& item) {
        const float offset = item.at[axis] - from;
        const float inside = offset > 0 ? offset : 0;
        return static_cast<int>((inside < span ? inside : span) * scale);
      });

  // Slabs are cut by width and not by count, so that a dense cluster is not sliced thin for a far box's sake.
  const double nodes = static_cast<double>(range.size()) / static_cast<double>(unit);
  const double slabs = std::max(2.0, unit >= kAnyShape ? nodes : std::round(slabsFor(sides, nodes)));
  const auto width = static_cast<float>(1.04 * sides[axis] * (1 / slabs + 0.5 / std::max(2.0, nodes)));
  Range slab = sorted;
  for (std::size_t cut = range.begin / unit * unit + unit; cut < range.end; cut += unit) {
    const std::size_t after = std::min(range.end, cut + unit);
    const bool last_chance = after == range.end && slab.begin == range.begin;
    if (sorted.items[after - 1].at[axis] - sorted.items[slab.begin].at[axis] <= width && !last_chance)
      continue;
    slab.end = cut;
    next(slab);
    slab.begin = cut;
  }
  slab.end = range.end;
  next(slab);
  return true;
}

void arrange(const Range& range, std::uint32_t* order) {
  if (cutIntoSlabs(range, [&](const Range& slab) { arrange(slab, order); })) return;
  for (std::size_t slot = range.begin; slot < range.end; ++slot) order[slot] = range.items[slot].place;
}

void shareOut(const Range& range, std::size_t most, std::vector<Range>& tasks) {
  if (range.size() <= most || !cutIntoSlabs(range, [&](const Range& slab) { shareOut(slab, most, tasks); }))
    tasks.push_back(range);
}

template <class AnyBox>
Buffer<std::uint32_t> orderOf(std::span<const AnyBox> boxes, const glm::dvec3& origin,
                              const Workers& workers) {
  const std::size_t count = boxes.size();
  const auto footprint_at = [&](std::size_t i) { return footprintOf(inFloats(boxes[i], origin)); };
  const float ordinary = ordinarySize(count, footprint_at);
  Buffer<Item> items(count);
  Buffer<Item> spare(count);
  Buffer<std::uint8_t> classes(count);
  workers.forRanges(count, kBoxesInATask, [&](std::size_t begin, std::size_t end) {
    // Copies, which the stores of bytes cannot change.
    const AnyBox* const from = boxes.data();
    Item* const to = items.data();
    std::uint8_t* const class_of = classes.data();
    for (std::size_t i = begin; i < end; ++i) {
      const Footprint footprint = footprintOf(inFloats(from[i], origin));
      std::uint8_t size_class = 0;
      for (float limit = ordinary; footprint.size > limit && size_class < kSizeClasses - 1;
           limit *= kSizeClassStep)
        ++size_class;
      class_of[i] = isEmpty(from[i]) ? kEmpty : footprint.regular ? size_class : kIrregular;
      to[i] = {{footprint.center[0], footprint.center[1], footprint.center[2]},
               static_cast<std::uint32_t>(i)};
    }
  });

  // Nearly all are ordinary as a rule, so only the others move.
  std::array<std::vector<Item>, kEmpty> odd;
  std::size_t ordinary_count = count;
  for (std::size_t i = count; i-- > 0;) {
    if (classes[i] == 0) continue;
    if (classes[i] != kEmpty) odd[classes[i]].push_back(items[i]);
    items[i] = items[--ordinary_count];
  }
  // Infinite boxes are sorted along their finite axes, so that those of a packet tend to share a verdict.
  for (Item& item : odd[kIrregular]) {
    for (float& at : item.at) at = std::isless(std::abs(at), kMaxFloatMagnitude) ? at : 0;
  }
  std::vector<Range> tasks;
  const std::size_t most = std::max(kBoxesInATask, count / 8);
  Range range{items.data(), spare.data(), 0, ordinary_count};
  for (int size_class = 0; size_class <= kIrregular; ++size_class) {
    std::ranges::copy(odd[size_class], items.data() + range.end);
    range.end += odd[size_class].size();
    shareOut(range, most, tasks);
    range.begin = range.end;
  }
  Buffer<std::uint32_t> order(range.end);
  workers.forRanges(tasks.size(), 1, [&](std::size_t begin, std::size_t end) {
    for (std::size_t task = begin; task < end; ++task) arrange(tasks[task], order.data());
  });
  return order;
}

}  // namespace

Buffer<std::uint32_t> spatialOrder(BoxSpan boxes, const Vector<double>& origin, const Workers& workers) {
  return std::visit([&](auto span) { return orderOf(span, origin, workers); }, boxes.boxes);
}

}  // namespace cull::detail
