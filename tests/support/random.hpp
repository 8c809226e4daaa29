#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <random>

namespace support {

/// Seeded numbers for tests and benchmarks. Set CULLSCOPE_SEED to a number to draw other cases.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed + (seedFromEnvironment() << 32)) {}

  double uniform(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
  }
  double logUniform(double low, double high) { return std::exp(uniform(std::log(low), std::log(high))); }
  std::size_t below(std::size_t count) { return engine_() % count; }
  /// From `low` to `high`, both included.
  int integer(int low, int high) { return low + static_cast<int>(below(high - low + 1)); }
  bool chance(double probability) { return uniform(0, 1) < probability; }
  double sign() { return chance(0.5) ? 1 : -1; }

  glm::dvec3 inCube(double half) {
    return {uniform(-half, half), uniform(-half, half), uniform(-half, half)};
  }
  glm::dvec3 direction() {
    for (;;) {
      const glm::dvec3 point = inCube(1);
      const double length = glm::length(point);
      if (length > 0.1 && length <= 1) return point / length;
    }
  }
  glm::dmat3 rotation() {
    const glm::dvec3 x = direction();
    const glm::dvec3 y = glm::normalize(glm::cross(x, direction()));
    return {x, y, glm::cross(x, y)};
  }

 private:
  static std::uint64_t seedFromEnvironment() {
    const char* text = std::getenv("CULLSCOPE_SEED");
    return text != nullptr ? std::strtoull(text, nullptr, 10) : 0;
  }

  std::mt19937_64 engine_;
};

}  // namespace support
