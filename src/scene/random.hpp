// Random numbers that are the same on every platform, which the standard's distributions are not.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace scene {

/// Steele, Lea and Flood's SplitMix64. Never draw twice among one call's arguments: compilers differ on
/// their order.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(scramble(seed)) {}

  /// A stream of its own for the thing at (a, b). It leaves this stream as it is.
  [[nodiscard]] Random at(std::int64_t a, std::int64_t b = 0) const {
    return Random(scramble(state_ + static_cast<std::uint64_t>(a)) + static_cast<std::uint64_t>(b));
  }

  std::uint64_t bits() { return scramble(state_ += kGoldenGamma); }
  /// In [0, 1).
  float unit() { return static_cast<float>(bits() >> 40) * 0x1p-24F; }
  float between(float low, float high) { return low + (high - low) * unit(); }
  /// From 0 to count - 1.
  int below(int count) {
    return static_cast<int>(((bits() >> 32) * static_cast<std::uint64_t>(count)) >> 32);
  }
  bool chance(float probability) { return unit() < probability; }

  template <class T, std::size_t N>
  const T& pick(const std::array<T, N>& choices) {
    return choices[below(N)];
  }

  static std::uint64_t scramble(std::uint64_t x) {
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
    x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
    return x ^ (x >> 31);
  }

 private:
  static constexpr std::uint64_t kGoldenGamma = 0x9e3779b97f4a7c15;
  std::uint64_t state_;
};

}  // namespace scene
