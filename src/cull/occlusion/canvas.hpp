#pragma once

#include <algorithm>
#include <bit>
#include <glm/common.hpp>

#include "cull/occlusion.hpp"
#include "cull/occlusion/kernels.hpp"

namespace cull::detail {

/// The inside of an OcclusionBuffer: a screen, its depths, and the kernels that work on them.
class Canvas {
 public:
  explicit Canvas(glm::ivec2 size) : image_(size.x, size.y) { screen_.size = size; }

  void reset(const Frustum& frustum, const OcclusionOptions& options) {
    if (!blank_) image_.clear();
    blank_ = true;
    frustum_ = frustum;
    screen_ = Screen(internalData(frustum), screen_.size);
    kernels_ = options.simd ? simdOcclusionKernels() : scalarOcclusionKernels();
    const float share = options.min_occluder > 0 ? std::min(options.min_occluder, 2.0F) : 0;
    large_ = glm::max(glm::vec2(screen_.size) * share, 1.0F);
    counters_ = options.counters;
  }

  [[nodiscard]] const Frustum& frustum() const { return frustum_; }
  [[nodiscard]] const Screen& screen() const { return screen_; }
  [[nodiscard]] const DepthImage& image() const { return image_; }
  /// Nothing has been drawn.
  [[nodiscard]] bool blank() const { return blank_; }

  /// The screen must be usable.
  void project(const FloatBoxes& boxes, Footprints& footprints) const {
    kernels_.project(screen_, boxes, large_, footprints);
  }

  /// Those of `lanes` that are hidden.
  [[nodiscard]] unsigned hiddenBoxes(const Footprints& footprints, unsigned lanes) const {
    return hidden(footprints, lanes, &OcclusionCounters::boxes_tested, &OcclusionCounters::boxes_hidden);
  }
  [[nodiscard]] unsigned hiddenNodes(const Footprints& footprints, unsigned lanes) const {
    return hidden(footprints, lanes, &OcclusionCounters::nodes_tested, &OcclusionCounters::nodes_hidden);
  }

  /// False if the box can cover nothing.
  bool draw(const LocalBox& box, const Footprint& footprint) {
    Outline outline;
    if (!findOutline(screen_, box, outline)) return false;
    kernels_.fill(image_, outline, footprint);
    blank_ = false;
    if (counters_ != nullptr) ++counters_->occluders;
    return true;
  }

 private:
  using Counter = std::uint64_t OcclusionCounters::*;

  [[nodiscard]] unsigned hidden(const Footprints& footprints, unsigned lanes, Counter tests,
                                Counter hits) const {
    lanes &= footprints.on_screen;
    const unsigned result = kernels_.hidden(image_, footprints, lanes);
    if (counters_ != nullptr) {
      counters_->*tests += std::popcount(lanes);
      counters_->*hits += std::popcount(result);
    }
    return result;
  }

  Frustum frustum_ = Frustum::fromMatrix(glm::dmat4(0), Depth::OpenGL);  // Not valid: it culls nothing.
  Screen screen_;
  DepthImage image_;
  bool blank_ = true;
  OcclusionKernels kernels_ = scalarOcclusionKernels();
  glm::vec2 large_{1};
  OcclusionCounters* counters_ = nullptr;
};

/// Up to 16 of the caller's boxes, in the form that the kernels take.
class LoosePacket {
 public:
  /// A box that is NaN, empty, infinite or enormous leaves its lane out.
  void set(int lane, const LocalBox& box) {
    if (!box.regular() || box.reach > kMaxOcclusionReach) return;
    for (int k = 0; k < 3; ++k) {
      floats_[k * kLanes + lane] = static_cast<float>(box.center[k]);
      for (int axis = 0; axis < 3; ++axis)
        floats_[(3 * axis + 3 + k) * kLanes + lane] = static_cast<float>(box.half_axes[axis][k]);
    }
    lanes_ |= 1U << lane;
  }

  [[nodiscard]] FloatBoxes boxes() const {
    return {{floats_.data(), floats_.data() + std::size_t{3} * kLanes}, false, lanes_, glm::vec3(0)};
  }

 private:
  alignas(64) std::array<float, kBoxRows * kLanes> floats_{};
  unsigned lanes_ = 0;
};

}  // namespace cull::detail
