#include "cull/store/spatial_sort.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <utility>
#include <vector>

#include "cull/base/lanes.hpp"
#include "cull/geometry/box_kinds.hpp"
#include "cull/inspect/box_math.hpp"

namespace cull::detail {
namespace {

// A sort key in the high half, and a place in the input in the low half.
using SortEntry = std::uint64_t;
constexpr std::uint32_t placeOf(SortEntry entry) { return static_cast<std::uint32_t>(entry); }

// A key is: odd (1 bit), size class (2), Morton code (29).
constexpr int kMortonBits = 29;
constexpr std::uint32_t kIrregularKey = 1U << 31;
constexpr std::uint32_t kEmptyKey = ~0U;
constexpr int kMostBitsOnAnAxis = 16;
constexpr double kSizeClassStep = 8;
constexpr std::size_t kSamples = 1024;

constexpr int kDigitBits = 11;
constexpr std::size_t kDigits = std::size_t{1} << kDigitBits;
constexpr std::size_t kFewestForRadix = 256;
// A run of equal keys longer than this is sorted again, on a grid of its own.
constexpr std::size_t kLongestTie = 4 * kLanes;

struct Footprint {
  glm::dvec3 center;
  double size;  // The largest half extent; NaN for an empty box.

  [[nodiscard]] bool regular() const { return norm1(center) + size <= kMaxFloatMagnitude; }
};

template <class T>
Footprint footprintOf(const BasicAabb<T>& box) {
  const glm::dvec3 half = (glm::dvec3(box.max) - glm::dvec3(box.min)) * 0.5;
  const bool ordered = half.x >= 0 && half.y >= 0 && half.z >= 0;
  return {glm::dvec3(box.min) + half, ordered ? largest(half) : std::numeric_limits<double>::quiet_NaN()};
}

template <class T>
Footprint footprintOf(const BasicBox<T>& box) {
  const glm::dvec3 half = worldExtents(box);
  return {box.center, std::isnan(norm1(half)) ? std::numeric_limits<double>::quiet_NaN() : largest(half)};
}

// A few boxes far from the rest must not make the grid coarse.
DAabb boundsWithoutStrays(std::array<std::vector<double>, 3>& centers) {
  DAabb all;
  DAabb most;
  for (int k = 0; k < 3; ++k) {
    std::vector<double>& values = centers[k];
    const auto nth = [&](std::size_t rank) {
      std::nth_element(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(rank), values.end());
      return values[rank];
    };
    all.min[k] = std::ranges::min(values);
    all.max[k] = std::ranges::max(values);
    most.min[k] = nth(values.size() / 32);
    most.max[k] = nth(values.size() - 1 - values.size() / 32);
  }
  const double reach = largest(most.max - most.min);
  if (reach == 0) return all;
  return {glm::max(all.min, most.min - reach), glm::min(all.max, most.max + reach)};
}

// Makes keys on a grid that is fitted to a sample of the boxes. Those beyond it land on its border.
class Grid {
 public:
  template <class FootprintAt>
  Grid(std::size_t count, FootprintAt footprint_at) {
    std::array<std::vector<double>, 3> centers;
    std::vector<double> sizes;
    const std::size_t samples = std::min(count, kSamples);
    for (std::size_t i = 0; i < samples; ++i) {
      // Golden-ratio steps do not fall in with any period of the input.
      const std::size_t at =
          samples == count ? i
                           : static_cast<std::size_t>(
                                 (std::uint64_t{static_cast<std::uint32_t>(i * 0x9E3779B9U)} * count) >> 32);
      const Footprint footprint = footprint_at(at);
      if (!footprint.regular()) continue;
      for (int k = 0; k < 3; ++k) centers[k].push_back(footprint.center[k]);
      sizes.push_back(footprint.size);
    }
    if (sizes.empty()) return;
    const DAabb bounds = boundsWithoutStrays(centers);
    low_ = bounds.min;
    const double leaf_size = shareBits(bounds.max - bounds.min, std::bit_width(count / kLanes));
    std::nth_element(sizes.begin(), sizes.begin() + std::ssize(sizes) / 2, sizes.end());
    ordinary_size_ = std::max(kSizeClassStep * sizes[sizes.size() / 2], 2 * leaf_size);
  }

  [[nodiscard]] std::uint32_t keyOf(const Footprint& footprint) const {
    if (!footprint.regular()) return kIrregularKey;
    std::uint32_t key = 0;
    for (int k = 0; k < 3; ++k) {
      const auto cell =
          static_cast<std::uint32_t>(std::clamp((footprint.center[k] - low_[k]) * scale_[k], 0.0, last_[k]));
      key |= spread_[k][0][cell & 0xFF] | spread_[k][1][cell >> 8];
    }
    const std::uint32_t size_class =
        (footprint.size > ordinary_size_ ? 1U : 0U) +
        (footprint.size > ordinary_size_ * kSizeClassStep ? 1U : 0U) +
        (footprint.size > ordinary_size_ * kSizeClassStep * kSizeClassStep ? 1U : 0U);
    return key | size_class << kMortonBits;
  }

 private:
  // Each bit halves the cell's longest side, so a flat city spends none on height until its cells are small.
  // Returns the longest side of a cell after `leaf_bits` bits.
  double shareBits(const glm::dvec3& extent, int leaf_bits) {
    std::array<std::array<std::uint32_t, kMostBitsOnAnAxis>, 3> key_bits{};
    std::array<int, 3> bits{};
    glm::dvec3 cell = extent;
    double leaf_size = 0;
    for (int bit = 0; bit < kMortonBits; ++bit) {
      const int k = cell.x >= cell.y && cell.x >= cell.z ? 0 : cell.z >= cell.y ? 2 : 1;
      if (bit <= leaf_bits) leaf_size = cell[k];
      if (!(cell[k] > kUnderflow) || bits[k] == kMostBitsOnAnAxis) break;
      key_bits[k][bits[k]++] = 1U << (kMortonBits - 1 - bit);
      cell[k] /= 2;
    }
    for (int k = 0; k < 3; ++k) {
      if (bits[k] == 0) continue;
      scale_[k] = 1 / cell[k];
      last_[k] = (1 << bits[k]) - 1;
      for (int byte = 0; byte < 2; ++byte) {
        for (unsigned value = 1; value < 256; ++value) {
          const int bit = 8 * byte + std::countr_zero(value);
          spread_[k][byte][value] =
              spread_[k][byte][value & (value - 1)] | (bit < bits[k] ? key_bits[k][bits[k] - 1 - bit] : 0);
        }
      }
    }
    return leaf_size;
  }

  glm::dvec3 low_{0};
  glm::dvec3 scale_{0};
  glm::dvec3 last_{0};
  double ordinary_size_ = kInfinity;
  std::array<std::array<std::array<std::uint32_t, 256>, 2>, 3>
      spread_{};  // By axis, byte of the cell, value.
};

constexpr std::uint32_t keyIn(SortEntry entry) { return static_cast<std::uint32_t>(entry >> 32); }
constexpr SortEntry entryOf(std::uint32_t key, std::size_t place) { return SortEntry{key} << 32 | place; }
constexpr std::size_t digitOf(SortEntry entry, int shift) { return (entry >> (32 + shift)) & (kDigits - 1); }
constexpr int kTopShift = 32 - kDigitBits;

// A stable sort of entries whose top digits are equal. A bucket is small enough to stay in the cache.
void sortBucket(std::span<SortEntry> entries, std::span<SortEntry> scratch) {
  if (entries.size() < kFewestForRadix) return std::sort(entries.begin(), entries.end());
  std::array<std::array<std::uint32_t, kDigits>, 2> next{};
  for (const SortEntry entry : entries) {
    ++next[0][digitOf(entry, 0)];
    ++next[1][digitOf(entry, kDigitBits)];
  }
  for (auto& counts : next) std::exclusive_scan(counts.begin(), counts.end(), counts.begin(), 0U);
  for (const SortEntry entry : entries) scratch[next[0][digitOf(entry, 0)]++] = entry;
  for (const SortEntry entry : scratch) entries[next[1][digitOf(entry, kDigitBits)]++] = entry;
}

// A tight cluster in a wide scene falls into one cell.
template <class AnyBox>
void breakTies(std::span<const AnyBox> boxes, std::span<SortEntry> entries) {
  for (std::size_t begin = 0; begin + kLongestTie < entries.size();) {
    const std::uint32_t key = keyIn(entries[begin]);
    if (keyIn(entries[begin + kLongestTie]) != key) {
      ++begin;
      continue;
    }
    std::size_t end = begin + kLongestTie;
    while (end < entries.size() && keyIn(entries[end]) == key) ++end;
    const std::span<SortEntry> tie = entries.subspan(begin, end - begin);
    const auto footprint_at = [&](std::size_t i) { return footprintOf(boxes[placeOf(tie[i])]); };
    const Grid grid(tie.size(), footprint_at);
    for (std::size_t i = 0; i < tie.size(); ++i)
      tie[i] = entryOf(grid.keyOf(footprint_at(i)), placeOf(tie[i]));
    std::sort(tie.begin(), tie.end());
    if (keyIn(tie.front()) != keyIn(tie.back())) breakTies(boxes, tie);
    begin = end;
  }
}

template <class AnyBox>
Buffer<SortEntry> sortBoxes(std::span<const AnyBox> boxes, const Workers& workers) {
  const std::size_t count = boxes.size();
  const Grid grid(count, [&](std::size_t i) { return footprintOf(boxes[i]); });

  // First by the top digit. Each chunk of the input counts its own, so that all can scatter at once.
  const std::size_t chunks = std::clamp<std::size_t>(count >> 16, 1, 64);
  const auto chunkStart = [&](std::size_t chunk) {
    return static_cast<std::size_t>(std::uint64_t{count} * chunk / chunks);
  };
  std::vector<std::array<std::uint32_t, kDigits>> next(chunks);
  Buffer<std::uint32_t> keys(count);
  workers.forRanges(chunks, 1, [&](std::size_t first, std::size_t last) {
    for (std::size_t chunk = first; chunk < last; ++chunk) {
      for (std::size_t i = chunkStart(chunk), end = chunkStart(chunk + 1); i < end; ++i) {
        keys[i] = isEmpty(boxes[i]) ? kEmptyKey : grid.keyOf(footprintOf(boxes[i]));
        ++next[chunk][keys[i] >> kTopShift];
      }
    }
  });
  std::vector<std::uint32_t> bucket_start(kDigits + 1);
  std::uint32_t total = 0;
  for (std::size_t digit = 0; digit < kDigits; ++digit) {
    for (auto& counts : next) total += std::exchange(counts[digit], total);
    bucket_start[digit + 1] = total;
  }
  Buffer<SortEntry> sorted(count);
  workers.forRanges(chunks, 1, [&](std::size_t first, std::size_t last) {
    for (std::size_t chunk = first; chunk < last; ++chunk) {
      for (std::size_t i = chunkStart(chunk), end = chunkStart(chunk + 1); i < end; ++i) {
        sorted[next[chunk][keys[i] >> kTopShift]++] = entryOf(keys[i], i);
      }
    }
  });

  // The upper half of the digits has the odd boxes, which need no order.
  workers.forRanges(kDigits / 2, 8, [&](std::size_t first, std::size_t last) {
    std::vector<SortEntry> scratch;
    for (std::size_t digit = first; digit < last; ++digit) {
      const std::span<SortEntry> bucket(sorted.data() + bucket_start[digit],
                                        sorted.data() + bucket_start[digit + 1]);
      if (scratch.size() < bucket.size()) scratch.resize(bucket.size());
      sortBucket(bucket, std::span(scratch).first(bucket.size()));
      breakTies(boxes, bucket);
    }
  });
  return sorted;
}

}  // namespace

SpatialOrder::SpatialOrder(BoxSpan boxes, const Workers& workers)
    : sorted_(std::visit([&](auto span) { return sortBoxes(span, workers); }, boxes.boxes)),
      size_(boxes.size()) {
  while (size_ > 0 && keyIn(sorted_[size_ - 1]) == kEmptyKey) --size_;
}

}  // namespace cull::detail
