// A packet's 16 lanes on a CPU whose vectors may be narrower.
// The guard of an "-inl" header lets it in once for each instruction set.
#if defined(CULL_SIMD_LANES) == defined(HWY_TARGET_TOGGLE)
#ifdef CULL_SIMD_LANES
#undef CULL_SIMD_LANES
#else
#define CULL_SIMD_LANES
#endif

#include <hwy/highway.h>

#include <array>
#include <bit>
#include <limits>

#include "cull/base/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using FloatTag = hn::CappedTag<float, kLanes>;
using IdTag = hn::RebindToUnsigned<FloatTag>;
using Floats = hn::Vec<FloatTag>;
using Numbers = hn::Vec<IdTag>;
inline constexpr FloatTag kFloats;
inline constexpr IdTag kIds;
inline constexpr float kHuge = std::numeric_limits<float>::max();

inline constexpr auto kWidth = static_cast<std::uint32_t>(hn::MaxLanes(kFloats));
/// A bit for each lane of one vector.
inline constexpr unsigned kVectorLanes = (1U << kWidth) - 1;

HWY_INLINE Floats splat(float value) { return hn::Set(kFloats, value); }
HWY_INLINE Floats load(const float* lanes) { return hn::Load(kFloats, lanes); }

HWY_INLINE unsigned bitsOf(hn::Mask<FloatTag> mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(kFloats, mask, bytes.data());
  if constexpr (kWidth <= 8 || std::endian::native != std::endian::little) return bytes[0] | bytes[1] << 8;
  return std::bit_cast<std::array<std::uint16_t, 4>>(bytes)[0];
}

/// The lanes in which `numbers` and `bits` have a bit in common.
HWY_INLINE unsigned lanesSharing(const std::uint32_t* numbers, std::uint32_t bits) {
  unsigned lanes = 0;
  for (std::uint32_t lane = 0; lane < kLanes; lane += kWidth) {
    const Numbers common = hn::And(hn::LoadU(kIds, numbers + lane), hn::Set(kIds, bits));
    lanes |= bitsOf(hn::RebindMask(kFloats, hn::Ne(common, hn::Zero(kIds)))) << lane;
  }
  return lanes;
}

HWY_INLINE Floats sumOfAbs(Floats x, Floats y, Floats z) {
  return hn::Add(hn::Add(hn::Abs(x), hn::Abs(y)), hn::Abs(z));
}

/// The lanes of a packet from `lane` on, in the form that Highway takes.
HWY_INLINE std::array<std::uint8_t, 8> bytesOf(unsigned lanes, std::uint32_t lane) {
  return {static_cast<std::uint8_t>(lanes >> lane), static_cast<std::uint8_t>(lanes >> lane >> 8)};
}

/// For each mask of eight lanes, the numbers of its set bits.
inline constexpr auto kSetBits = [] {
  std::array<std::array<std::int32_t, 8>, 256> table{};
  for (unsigned mask = 0; mask < table.size(); ++mask) {
    std::size_t count = 0;
    for (unsigned rest = mask; rest != 0; rest &= rest - 1) table[mask][count++] = std::countr_zero(rest);
  }
  return table;
}();

/// Writes the chosen `lanes` to the front of `to`, and may overwrite the rest of its 16 places.
/// `numbers_at(lane)` gives a vector of the lanes from there on.
template <class NumbersAt>
HWY_INLINE void compress(std::uint32_t* to, unsigned lanes, NumbersAt numbers_at) {
  for (std::uint32_t lane = 0; lane < kLanes; lane += kWidth) {
    std::uint32_t* next = to + std::popcount(lanes & ((1U << lane) - 1));
    if constexpr (kWidth == 4 || kWidth == 8) {
      // Highway 1.0 has a table for these widths too, but GCC copies it to the stack on every call.
      const auto order = hn::SetTableIndices(kIds, kSetBits[lanes >> lane & kVectorLanes].data());
      hn::StoreU(hn::TableLookupLanes(numbers_at(lane), order), kIds, next);
    } else {
      hn::StoreU(hn::CompressBits(numbers_at(lane), bytesOf(lanes, lane).data()), kIds, next);
    }
  }
}

HWY_INLINE void compressLoaded(std::uint32_t* to, unsigned lanes, const std::uint32_t* from) {
  compress(to, lanes, [from](std::uint32_t lane) HWY_ATTR { return hn::LoadU(kIds, from + lane); });
}

/// As if lane i held `first` + i.
HWY_INLINE void compressCounted(std::uint32_t* to, unsigned lanes, std::uint32_t first) {
  static constexpr LaneNumbers kSteps = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  compress(to, lanes, [first](std::uint32_t lane) HWY_ATTR {
    return hn::Add(hn::Set(kIds, first), hn::LoadU(kIds, kSteps.data() + lane));
  });
}

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
