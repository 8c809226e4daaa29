// The peer: occlusion culling as Godot does it. Embree casts one ray through each pixel of a small depth
// buffer, and each box's rectangle is tested against a pyramid of the farthest depths.
#pragma once

#include <cstdint>
#include <glm/vec2.hpp>
#include <memory>
#include <span>
#include <vector>

#include "cull/cull.hpp"

namespace bench {

/// For symmetric perspective cameras. It uses one thread.
class RayCaster {
 public:
  /// Refers to `boxes`. Rays can hit those of `occluders`.
  RayCaster(std::span<const cull::Box> boxes, std::vector<std::uint32_t> occluders);
  ~RayCaster();

  /// Casts a buffer of `size`, a multiple of 4 each way. Then moves those of `ids` that pass it to the front,
  /// and returns how many they are.
  std::size_t cull(const cull::Camera& camera, glm::ivec2 size, std::span<std::uint32_t> ids);

  /// The boxes that the rays of a picture of `size` hit first, in rising order.
  [[nodiscard]] std::vector<std::uint32_t> seen(const cull::Camera& camera, glm::ivec2 size) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace bench
