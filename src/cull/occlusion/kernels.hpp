// The three steps of occlusion. scalar.cpp defines them, and kernels.cpp does the same faster.
#pragma once

#include <array>
#include <cstdint>
#include <glm/vec2.hpp>

#include "cull/inspect/occlusion.hpp"
#include "cull/occlusion/depth_image.hpp"
#include "cull/occlusion/outline.hpp"
#include "cull/store/packets.hpp"

namespace cull::detail {

/// Up to 16 boxes or nodes. Each number is within one float's rounding of the truth.
struct FloatBoxes {
  Rows rows;
  bool aligned;     ///< It has kAabbRows, and not kBoxRows.
  unsigned lanes;   ///< Those to look at, which must be finite and not empty.
  glm::vec3 shift;  ///< Added to a position, it measures that from the camera.
};

/// For each lane.
struct Footprints {
  [[nodiscard]] Footprint operator[](std::size_t lane) const {
    return {{left[lane], right[lane], bottom[lane], top[lane]}, depth[lane]};
  }

  using Ints = std::array<std::int32_t, kLanes>;
  alignas(64) Ints left;
  alignas(64) Ints right;
  alignas(64) Ints bottom;
  alignas(64) Ints top;
  alignas(64) std::array<float, kLanes> depth;
  unsigned on_screen;  ///< The other lanes hold nothing of use.
  unsigned large;      ///< Those of them whose rectangle, before rounding, is as large as was asked.
};

/// A box counts as reaching the eye's plane unless its w is at least this, which keeps 1 / w in range.
inline constexpr float kLeastW = 1 / kMaxOcclusionReach;

struct OcclusionKernels {
  void (*project)(const Screen& screen, const FloatBoxes& boxes, glm::vec2 large, Footprints& footprints);
  /// Those of `lanes`, all on the screen, whose every pixel holds a depth nearer than theirs.
  unsigned (*hidden)(const DepthImage& image, const Footprints& footprints, unsigned lanes);
  /// Brings the pixels that an outline covers up to its depth. Only those of the footprint need be looked at.
  void (*fill)(DepthImage& image, const Outline& outline, const Footprint& footprint);
};

OcclusionKernels scalarOcclusionKernels();
/// For this CPU.
OcclusionKernels simdOcclusionKernels();

}  // namespace cull::detail
