// Boxes and nodes go in packets of 16 lanes, whatever the width of the CPU's vectors.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace cull::detail {

inline constexpr std::uint32_t kLanes = 16;
/// A bit for each lane.
using LaneMask = std::uint16_t;
inline constexpr LaneMask kAllLanes = 0xFFFF;
/// A number for each lane.
using LaneNumbers = std::array<std::uint32_t, kLanes>;

constexpr LaneMask laneBit(std::uint32_t lane) { return static_cast<LaneMask>(1U << lane); }
constexpr bool hasLane(unsigned lanes, std::uint32_t lane) { return ((lanes >> lane) & 1) != 0; }
/// The first `count` lanes, or all.
constexpr LaneMask firstLanes(std::size_t count) {
  return count >= kLanes ? kAllLanes : static_cast<LaneMask>((1U << count) - 1);
}
constexpr std::uint32_t lowestBit(unsigned bits) {
  return static_cast<std::uint32_t>(std::countr_zero(bits));
}
constexpr std::uint32_t countBits(unsigned bits) { return static_cast<std::uint32_t>(std::popcount(bits)); }
constexpr std::size_t packetsFor(std::size_t entries) { return (entries + kLanes - 1) / kLanes; }

/// The numbers of a mask's set bits, for a range-based loop.
struct BitsOf {
  [[nodiscard]] constexpr BitsOf begin() const { return *this; }
  [[nodiscard]] static constexpr BitsOf end() { return {0}; }
  constexpr std::uint32_t operator*() const { return lowestBit(rest); }
  constexpr void operator++() { rest &= rest - 1; }
  constexpr bool operator==(const BitsOf&) const = default;

  unsigned rest;
};
constexpr BitsOf eachBit(unsigned bits) { return {bits}; }

}  // namespace cull::detail
