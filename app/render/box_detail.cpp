#include "render/box_detail.hpp"

#include <algorithm>
#include <glm/geometric.hpp>

namespace render {
namespace {

// A box is distant once a pixel spans this much, so that its windows have blurred, and it is this small.
constexpr float kDistantMetresInAPixel = 1.8F;
constexpr float kDistantReachInPixels = 14;
constexpr float kLongestSpeckInPixels = 5;

glm::vec4 centerOf(const BoxInstance& box) { return {box.rows[0].w, box.rows[1].w, box.rows[2].w, 1}; }

glm::vec3 halfLengthsOf(const BoxInstance& box) {
  return {glm::length(glm::vec3(box.rows[0])), glm::length(glm::vec3(box.rows[1])),
          glm::length(glm::vec3(box.rows[2]))};
}

}  // namespace

BoxDetail::BoxDetail(const View& view, int height)
    : clip_(view.clip),
      focal_pixels_(glm::length(glm::vec3(clip_[0].y, clip_[1].y, clip_[2].y)) * static_cast<float>(height) /
                    2) {}

glm::vec2 BoxDetail::distantDepths() const {
  return focal_pixels_ * glm::vec2(kDistantMetresInAPixel, 1 / kDistantReachInPixels);
}

bool BoxDetail::isDistant(const BoxInstance& box) const {
  const glm::vec3 half = halfLengthsOf(box);
  const glm::vec2 depths = distantDepths();
  return (clip_ * centerOf(box)).w > std::max(depths.x, depths.y * (half.x + half.y + half.z));
}

bool BoxDetail::isSpeck(const BoxInstance& box) const {
  const glm::vec4 center = clip_ * centerOf(box);
  const glm::vec3 half = halfLengthsOf(box);
  // The centre must be in view. Otherwise a point could show for a box that is rightly culled.
  return 2 * std::max({half.x, half.y, half.z}) * focal_pixels_ < kLongestSpeckInPixels * center.w &&
         std::max(std::abs(center.x), std::abs(center.y)) < center.w && center.z > 0;
}

BoxDetail::Starts BoxDetail::sort(std::span<BoxInstance> boxes) const {
  if (focal_pixels_ == 0) return {boxes.size(), boxes.size()};
  const auto distant = std::stable_partition(boxes.begin(), boxes.end(),
                                             [&](const BoxInstance& box) { return !isDistant(box); });
  const auto specks =
      std::stable_partition(distant, boxes.end(), [&](const BoxInstance& box) { return !isSpeck(box); });
  return {static_cast<std::size_t>(distant - boxes.begin()),
          static_cast<std::size_t>(specks - boxes.begin())};
}

}  // namespace render
