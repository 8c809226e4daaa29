#pragma once

#include <cstdint>

#include "cull/options.hpp"

namespace cull::inspect {

/// A bit for each Plane.
using PlaneMask = std::uint8_t;
inline constexpr PlaneMask kAllPlanes = 0x3F;

constexpr PlaneMask bitOf(int plane) { return static_cast<PlaneMask>(1U << plane); }
constexpr bool hasPlane(PlaneMask mask, int plane) { return ((mask >> plane) & 1) != 0; }

/// Why a box has its verdict. The first six are rejections by that Plane.
enum class Cause : std::uint8_t { Near, Left, Right, Bottom, Top, Far, Refinement, Empty, Invalid, Kept };

constexpr Cause causeOf(int plane) { return static_cast<Cause>(plane); }
constexpr bool isPlane(Cause cause) { return cause <= Cause::Far; }

inline constexpr std::uint8_t kNoHint = kPlaneCount;

/// What a box's place in the hierarchy, and its history, bring to its test.
struct Ask {
  PlaneMask planes = kAllPlanes;  ///< The box is known to be inside the others.
  std::uint8_t hint = kNoHint;    ///< The plane to try first.
};

/// The result of testing one box or node. It fills a register: six bytes would be copied piecemeal, and
/// stall.
struct alignas(8) Outcome {
  Verdict verdict = Verdict::Intersecting;
  Cause cause = Cause::Kept;
  PlaneMask straddled = 0;
  std::uint8_t tests = 0;  ///< Planes, mixes, axes and edges tried.
  Ask ask;

  Outcome& reject(Cause why) {
    verdict = Verdict::Outside;
    cause = why;
    return *this;
  }
};

}  // namespace cull::inspect
