#pragma once

#include <cstdint>
#include <string>

#include "scene/planet/planet.hpp"
#include "scene/progress.hpp"
#include "scene/scene.hpp"

namespace scene {

struct SceneRequest {
  /// A file, "city", "planet" or "gallery/NAME".
  std::string source = "city";
  std::size_t boxes = 1'000'000;
  std::uint32_t seed = 1;
  TileBounds bounds = TileBounds::Sheared;
};

/// Generates or reads a scene. Throws InputError.
Scene openScene(const SceneRequest& request, const Progress& progress = ignoreProgress);

}  // namespace scene
