// What occlusion made of one box.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cull/inspect/occlusion.hpp"
#include "world/culler.hpp"

namespace tools {

struct Cover {
  /// Whether anything hides the box, or a part of it.
  [[nodiscard]] bool inTheWay() const { return hidden || !hiders.empty(); }

  bool hidden = false;
  std::string sentence;
  /// On the buffer. A planet's tiles have none, nor has a box that is off the screen or reaches the eye.
  std::optional<cull::inspect::Footprint> footprint;
  /// The pixels of the footprint where nothing is sure to be in front of the box.
  std::size_t open_pixels = 0;

  struct Hider {
    std::uint32_t id;
    std::size_t pixels;
  };
  /// The occluders that are in front of it on the other pixels, those with the most first.
  std::vector<Hider> hiders;
};

/// Nothing unless the culler's latest frame had occlusion, and its frustum kept the box.
std::optional<Cover> coverOf(const world::Culler& culler, std::uint32_t id);

}  // namespace tools
