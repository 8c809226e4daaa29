// The kernels, a box and a pixel at a time.
#include <bit>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <limits>

#include "cull/occlusion/kernels.hpp"

namespace cull::detail {
namespace {

/// A box measured from the camera, and the size of the numbers that were rounded to get it there.
struct RoughBox {
  Box box;
  float magnitude;
};

RoughBox roughBoxAt(const FloatBoxes& boxes, int lane) {
  const auto vector = [&](int row) {
    return glm::vec3(boxes.rows[row][lane], boxes.rows[row + 1][lane], boxes.rows[row + 2][lane]);
  };
  Box box = boxes.aligned ? alignedBox((vector(0) + vector(3)) * 0.5F, (vector(3) - vector(0)) * 0.5F)
                          : Box{vector(0), {vector(3), vector(6), vector(9)}};
  const float magnitude = norm1(box.center) + norm1(worldExtents(box)) + norm1(boxes.shift);
  box.center += boxes.shift;
  return {box, magnitude};
}

/// Of a box, in pixels and not yet rounded to whole ones.
struct ScreenExtent {
  glm::vec2 low;
  glm::vec2 high;
  glm::vec2 error;
  float depth;
};

ScreenExtent screenExtentOf(const Screen& screen, const RoughBox& rough) {
  const glm::vec2 size = screen.size;
  const ScreenExtent everywhere{{0, 0}, size, {0, 0}, kAtTheEye};
  if (rough.magnitude > kMaxOcclusionReach) return everywhere;

  // Each corner as x w, y w, w and a parallel view's depth, with a bound on the error in each.
  std::array<glm::vec4, 8> corners;
  glm::vec4 error;
  for (int r = 0; r < 4; ++r) {
    const glm::vec3 normal(screen.rows[r]);
    for (int i = 0; i < 8; ++i) {
      corners[i][r] = glm::dot(normal, rough.box.center) + screen.rows[r].w;
      for (int k = 0; k < 3; ++k)
        corners[i][r] += glm::dot(normal, rough.box.half_axes[k]) * ((i >> k & 1) != 0 ? 1.0F : -1.0F);
    }
    error[r] = screen.row_errors[r].x * rough.magnitude + screen.row_errors[r].y;
  }
  float least_w = corners[0].z;
  float greatest_depth = corners[0].w;
  for (const glm::vec4& corner : corners) {
    least_w = std::min(least_w, corner.z);
    greatest_depth = std::max(greatest_depth, corner.w);
  }
  least_w -= error.z;
  if (least_w <= error.z + kLeastW) return everywhere;

  // x w and w are off by up to e and f, so x is off by (e + |x| f) / w. Beyond the screen that does not
  // matter.
  ScreenExtent extent{.low = glm::vec2(corners[0]) / corners[0].z,
                      .high = glm::vec2(corners[0]) / corners[0].z,
                      .error = (glm::vec2(error) + size * error.z) / least_w,
                      .depth = screen.parallel ? std::max(greatest_depth + error.w, 0.0F) : 1 / least_w};
  for (const glm::vec4& corner : corners) {
    extent.low = glm::min(extent.low, glm::vec2(corner) / corner.z);
    extent.high = glm::max(extent.high, glm::vec2(corner) / corner.z);
  }
  return extent;
}

void projectEach(const Screen& screen, const FloatBoxes& boxes, glm::vec2 large, Footprints& footprints) {
  const glm::vec2 size = screen.size;
  footprints.on_screen = footprints.large = 0;
  for (unsigned rest = boxes.lanes; rest != 0; rest &= rest - 1) {
    const int lane = std::countr_zero(rest);
    const ScreenExtent extent = screenExtentOf(screen, roughBoxAt(boxes, lane));
    const glm::vec2 low = glm::max(extent.low, 0.0F);
    const glm::vec2 high = glm::min(extent.high, size);
    if (low.x > high.x || low.y > high.y) continue;
    const glm::ivec2 first = glm::clamp(low - extent.error, glm::vec2(0), size - 1.0F);
    const glm::ivec2 last = glm::min(high + extent.error, size - 1.0F);
    footprints.left[lane] = first.x;
    footprints.right[lane] = last.x;
    footprints.bottom[lane] = first.y;
    footprints.top[lane] = last.y;
    footprints.depth[lane] = extent.depth;
    footprints.on_screen |= 1U << lane;
    if (high.x - low.x >= large.x && high.y - low.y >= large.y) footprints.large |= 1U << lane;
  }
}

float leastIn(const DepthImage& image, const PixelRect& rect) {
  float least = std::numeric_limits<float>::max();
  for (int y = rect.bottom; y <= rect.top && least > 0; ++y) {
    for (int x = rect.left; x <= rect.right; ++x) least = std::min(least, image.row(y)[x]);
  }
  return least;
}

unsigned hiddenEach(const DepthImage& image, const Footprints& footprints, unsigned lanes) {
  unsigned hidden = 0;
  for (; lanes != 0; lanes &= lanes - 1) {
    const int lane = std::countr_zero(lanes);
    if (leastIn(image, footprints[lane].rect) > footprints[lane].depth) hidden |= 1U << lane;
  }
  return hidden;
}

// The tiles are left at 0, as only the SIMD kernels read them.
void fillEach(DepthImage& image, const Outline& outline, const Footprint& footprint) {
  for (int y = footprint.rect.bottom; y <= footprint.rect.top; ++y) {
    for (int x = footprint.rect.left; x <= footprint.rect.right; ++x)
      image.row(y)[x] = std::max(image.row(y)[x], outline.depthAt(x, y));
  }
}

}  // namespace

OcclusionKernels scalarOcclusionKernels() { return {projectEach, hiddenEach, fillEach}; }

}  // namespace cull::detail
