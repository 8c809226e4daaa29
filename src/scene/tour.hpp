#pragma once

#include <vector>

#include "scene/camera.hpp"

namespace scene {

/// A flight: cameras at rising times, in seconds from 0. Keys are dense, since they are joined linearly.
struct Tour {
  struct Key {
    double time = 0;
    Camera camera;
  };
  std::vector<Key> keys;

  [[nodiscard]] bool empty() const { return keys.empty(); }
  [[nodiscard]] double duration() const { return keys.empty() ? 0 : keys.back().time; }
  /// The camera at `time`, clamped to the tour, which must not be empty.
  [[nodiscard]] Camera at(double time) const;
  /// `count` cameras at even steps from the start to the end.
  [[nodiscard]] std::vector<Camera> sample(int count) const;
};

}  // namespace scene
