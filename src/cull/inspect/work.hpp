// The scalar algorithms' work, in more detail than Counters has.
#pragma once

#include <array>
#include <cstdint>

#include "cull/inspect/trace.hpp"

namespace cull::inspect {

/// Divisions and square roots count as multiplies, subtractions as adds. Signs are free.
struct Operations {
  std::uint64_t multiplies = 0;
  std::uint64_t adds = 0;
  std::uint64_t comparisons = 0;

  Operations& operator+=(const Operations& other) {
    return *this = {multiplies + other.multiplies, adds + other.adds, comparisons + other.comparisons};
  }
  friend Operations operator-(const Operations& a, const Operations& b) {
    return {a.multiplies - b.multiplies, a.adds - b.adds, a.comparisons - b.comparisons};
  }
  [[nodiscard]] std::uint64_t total() const { return multiplies + adds + comparisons; }
};

/// On boxes, not on nodes.
struct Work {
  Operations operations;        ///< All of them, set-up for each box included.
  Operations plane_operations;  ///< Those within plane tests.
  std::uint64_t plane_tests = 0;
  std::uint64_t mixes = 0;
  std::array<std::uint64_t, kStageCount> stage_decisions{};
  std::array<std::uint64_t, kAxisCount> axis_tests{};
  std::array<std::uint64_t, kAxisCount> axis_separations{};
};

}  // namespace cull::inspect
