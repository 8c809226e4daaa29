// Reading and writing the depth image, a vector of pixels at a time.
#if defined(CULL_OCCLUSION_PIXELS) == defined(HWY_TARGET_TOGGLE)
#ifdef CULL_OCCLUSION_PIXELS
#undef CULL_OCCLUSION_PIXELS
#else
#define CULL_OCCLUSION_PIXELS
#endif

#include <algorithm>
#include <bit>

#include "cull/base/lanes-inl.hpp"
#include "cull/occlusion/kernels.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

inline constexpr int kTileWidth = DepthImage::kTileWidth;
inline constexpr int kTileHeight = DepthImage::kTileHeight;
static_assert(kTileWidth == kLanes);

/// `first`, `first` + 1 and so on.
HWY_INLINE Floats countFrom(int first) {
  alignas(64) static constexpr std::array<float, kLanes> kSteps = {0, 1, 2,  3,  4,  5,  6,  7,
                                                                   8, 9, 10, 11, 12, 13, 14, 15};
  return hn::Add(splat(static_cast<float>(first)), load(kSteps.data()));
}

/// Whether columns `left` to `right` are all nearer than `depth`, in up to four rows from `top` down to
/// `bottom`.
HWY_INLINE bool stripHides(const DepthImage& image, int left, int right, int bottom, int top, Floats depth) {
  // Rows are read again rather than counted, which would mispredict.
  const std::array<const float*, 4> rows = {image.row(top), image.row(std::max(top - 1, bottom)),
                                            image.row(std::max(top - 2, bottom)),
                                            image.row(std::max(top - 3, bottom))};
  unsigned open = 0;
  int x = left;
  do {
    const Floats least = hn::Min(hn::Min(hn::LoadU(kFloats, rows[0] + x), hn::LoadU(kFloats, rows[1] + x)),
                                 hn::Min(hn::LoadU(kFloats, rows[2] + x), hn::LoadU(kFloats, rows[3] + x)));
    open |= bitsOf(hn::Le(least, depth)) & ((2U << std::min<int>(right - x, kLanes)) - 1);
    x += int{kWidth};
  } while (x <= right);
  return open == 0;
}

/// A tile that is nearer than the footprint needs no look at its pixels.
HWY_INLINE bool tilesHide(const DepthImage& image, const PixelRect& rect, Floats depth) {
  const int last = rect.right / kTileWidth;
  for (int band = rect.top / kTileHeight; band >= rect.bottom / kTileHeight; --band) {
    for (int first = rect.left / kTileWidth; first <= last; first += int{kWidth}) {
      unsigned doubtful = bitsOf(hn::Le(hn::LoadU(kFloats, image.band(band) + first), depth)) &
                          ((2U << std::min<int>(last - first, kLanes)) - 1);
      for (; doubtful != 0; doubtful &= doubtful - 1) {
        const int x = (first + std::countr_zero(doubtful)) * kTileWidth;
        const int y = band * kTileHeight;
        if (!stripHides(image, std::max(x, rect.left), std::min(x + kTileWidth - 1, rect.right),
                        std::max(y, rect.bottom), std::min(y + kTileHeight - 1, rect.top), depth))
          return false;
      }
    }
  }
  return true;
}

inline unsigned hiddenLanes(const DepthImage& image, const Footprints& footprints, unsigned lanes) {
  // The top left corner settles most boxes, as they are small or show there, and it takes no branch.
  unsigned hidden = 0;
  unsigned larger = 0;
  for (; lanes != 0; lanes &= lanes - 1) {
    const int lane = std::countr_zero(lanes);
    const auto [rect, depth] = footprints[lane];
    const int right = std::min(rect.right, rect.left + kTileWidth - 1);
    hidden |= static_cast<unsigned>(stripHides(image, rect.left, right, rect.bottom, rect.top, splat(depth)))
              << lane;
    larger |= (static_cast<unsigned>(right < rect.right) | static_cast<unsigned>(rect.top - rect.bottom > 3))
              << lane;
  }
  for (unsigned rest = hidden & larger; rest != 0; rest &= rest - 1) {
    const int lane = std::countr_zero(rest);
    if (!tilesHide(image, footprints[lane].rect, splat(footprints.depth[lane]))) hidden &= ~(1U << lane);
  }
  return hidden;
}

/// For 16 rows, the pixels x with left < x < right.
struct Spans {
  alignas(64) std::array<float, kLanes> left;
  alignas(64) std::array<float, kLanes> right;
  /// The same as whole pixels, both included. An empty row has the first past the last.
  alignas(64) std::array<std::int32_t, kLanes> first;
  alignas(64) std::array<std::int32_t, kLanes> last;
};

HWY_INLINE void findSpans(const Outline& outline, const PixelFunction* gate, const PixelRect& rect,
                          int bottom, Spans& spans) {
  const hn::RebindToSigned<FloatTag> ints;
  const Floats before = splat(static_cast<float>(rect.left - 1));
  const Floats after = splat(static_cast<float>(rect.right + 1));
  for (std::uint32_t lane = 0; lane < kLanes; lane += kWidth) {
    const Floats y = countFrom(bottom + static_cast<int>(lane));
    Floats left = before;
    Floats right = after;
    const auto narrow = [&](const PixelFunction& line) HWY_ATTR {
      const Floats rest = hn::MulAdd(splat(line.b), y, splat(line.c));
      const auto rising = hn::Gt(splat(line.a), hn::Zero(kFloats));
      left = hn::IfThenElse(rising, hn::Max(left, hn::Neg(rest)), left);
      right = hn::IfThenElse(rising, right, hn::Min(right, rest));
    };
    for (const PixelFunction& edge : outline.edges.all()) narrow(edge);
    if (gate != nullptr) narrow(*gate);
    hn::Store(left, kFloats, spans.left.data() + lane);
    hn::Store(right, kFloats, spans.right.data() + lane);
    const auto some = hn::Lt(left, right);
    const Floats first = hn::IfThenElse(some, hn::Add(left, splat(1)), splat(2 * kMaxScreenSide));
    const Floats last = hn::IfThenElse(some, hn::Min(right, hn::Sub(after, splat(1))), splat(-kTileWidth));
    hn::Store(hn::ConvertTo(ints, first), ints, spans.first.data() + lane);
    hn::Store(hn::ConvertTo(ints, last), ints, spans.last.data() + lane);
  }
}

/// Fills the tile whose bottom left pixel is (x, y), and returns its least depth.
template <std::size_t kFronts>
HWY_INLINE float fillTile(DepthImage& image, const std::array<PixelFunction, kFronts>& fronts,
                          const float* left, const float* right, int x, int y) {
  Floats least = splat(kHuge);
  for (std::uint32_t lane = 0; lane < kLanes; lane += kWidth) {
    const Floats column = countFrom(x + static_cast<int>(lane));
    float* pixels = image.row(y) + x + lane;
    for (int row = 0; row < kTileHeight; ++row, pixels += image.stride()) {
      const Floats height = splat(static_cast<float>(y + row));
      const auto depth_of = [&](const PixelFunction& front) HWY_ATTR {
        return hn::MulAdd(splat(front.b), height, hn::MulAdd(splat(front.a), column, splat(front.c)));
      };
      Floats depth = depth_of(fronts[0]);
      for (std::size_t i = 1; i < kFronts; ++i) depth = hn::Min(depth, depth_of(fronts[i]));
      const auto covered = hn::And(hn::Gt(column, splat(left[row])), hn::Lt(column, splat(right[row])));
      depth = hn::Max(load(pixels), hn::IfThenElseZero(covered, depth));
      hn::Store(depth, kFloats, pixels);
      least = hn::Min(least, depth);
    }
  }
  return hn::GetLane(hn::MinOfLanes(kFloats, least));
}

template <std::size_t kFronts>
HWY_INLINE void fillPolygon(DepthImage& image, const Outline& outline, const PixelFunction* gate,
                            const Footprint& footprint) {
  std::array<PixelFunction, kFronts> fronts;
  for (std::size_t i = 0; i < kFronts; ++i)
    fronts[i] = outline.fronts.items[std::min(i, outline.fronts.count - 1)];
  const PixelRect rect = footprint.rect;
  const float nearest = footprint.depth;
  Spans spans;
  for (int bottom = rect.bottom / kTileHeight * kTileHeight; bottom <= rect.top; bottom += kLanes) {
    findSpans(outline, gate, rect, bottom, spans);
    const int rows = std::min<int>(kLanes, rect.top + 1 - bottom);
    for (int row = 0; row < rows; row += kTileHeight) {
      const std::int32_t* first = spans.first.data() + row;
      const std::int32_t* last = spans.last.data() + row;
      const int end = std::max(std::max(last[0], last[1]), std::max(last[2], last[3])) / kTileWidth;
      float* const tiles = image.band((bottom + row) / kTileHeight);
      for (int tile = std::min(std::min(first[0], first[1]), std::min(first[2], first[3])) / kTileWidth;
           tile <= end; ++tile) {
        if (tiles[tile] >= nearest) continue;
        tiles[tile] = fillTile(image, fronts, spans.left.data() + row, spans.right.data() + row,
                               tile * kTileWidth, bottom + row);
      }
    }
  }
}

// With gates, what is covered is not convex. The part behind each one is.
inline void fillOutline(DepthImage& image, const Outline& outline, const Footprint& footprint) {
  for (std::size_t i = 0; i < std::max<std::size_t>(outline.gates.count, 1); ++i) {
    const PixelFunction* gate = outline.gates.count > 0 ? &outline.gates.items[i] : nullptr;
    if (outline.fronts.count <= 3) {
      fillPolygon<3>(image, outline, gate, footprint);
    } else {
      fillPolygon<kFaces>(image, outline, gate, footprint);
    }
  }
}

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
