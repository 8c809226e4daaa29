#pragma once

#include <algorithm>
#include <cstddef>

#include "cull/base/buffer.hpp"

namespace cull::detail {

/// For each pixel, a depth by which all its rays have entered a solid box, or 0. For each tile, the least of
/// its pixels. Rows may be read a vector past their end.
class DepthImage {
 public:
  static constexpr int kTileWidth = 16;
  static constexpr int kTileHeight = 4;

  /// A whole number of tiles each way.
  DepthImage(int width, int height)
      : stride_(width + kPadding),
        tile_stride_(width / kTileWidth),
        pixels_(stride_ * height),
        tiles_(tile_stride_ * (height / kTileHeight) + kPadding) {
    clear();
  }

  void clear() {
    std::fill_n(pixels_.data(), pixels_.size(), 0.0F);
    std::fill_n(tiles_.data(), tiles_.size(), 0.0F);
  }

  [[nodiscard]] std::size_t stride() const { return stride_; }
  [[nodiscard]] float* row(int y) { return pixels_.data() + y * stride_; }
  [[nodiscard]] const float* row(int y) const { return pixels_.data() + y * stride_; }
  /// Band b is the tiles of the rows from b x kTileHeight on.
  [[nodiscard]] float* band(int b) { return tiles_.data() + b * tile_stride_; }
  [[nodiscard]] const float* band(int b) const { return tiles_.data() + b * tile_stride_; }

 private:
  static constexpr std::size_t kPadding = 16;

  std::size_t stride_;
  std::size_t tile_stride_;
  Buffer<float> pixels_;
  Buffer<float> tiles_;
};

}  // namespace cull::detail
