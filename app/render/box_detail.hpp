// Software OpenGL pays for each triangle, and shades 16 pixels for the smallest. So there, far boxes are
// drawn with less detail.
#pragma once

#include "render/view.hpp"

namespace render {

class BoxDetail {
 public:
  /// Where the later kinds begin among sorted boxes. The first kind is drawn in full.
  struct Starts {
    std::size_t distant;  ///< Plain faces.
    std::size_t specks;   ///< One point each.
  };

  /// Full detail for every box.
  BoxDetail() = default;
  /// For a perspective view that is `height` pixels high.
  BoxDetail(const View& view, int height);

  /// Sorts boxes by their kind, keeping the order within each.
  Starts sort(std::span<BoxInstance> boxes) const;

  /// A box is distant past both of these depths: x, and y times the sum of its half axes' lengths.
  /// They are 0 if none is.
  [[nodiscard]] glm::vec2 distantDepths() const;
  /// The pixels that a metre spans at a depth of one metre.
  [[nodiscard]] float focalPixels() const { return focal_pixels_; }

 private:
  [[nodiscard]] bool isDistant(const BoxInstance& box) const;
  [[nodiscard]] bool isSpeck(const BoxInstance& box) const;

  glm::mat4 clip_{1};
  float focal_pixels_ = 0;
};

}  // namespace render
