#pragma once

#include <cstdint>
#include <string>

#include "formats/builder/read_options.hpp"
#include "scene/planet/planet.hpp"
#include "scene/progress.hpp"
#include "scene/scene.hpp"

namespace world {

struct SceneRequest {
  /// A file, "city", "planet" or "gallery/NAME".
  std::string source = "city";
  std::size_t boxes = 1'000'000;
  std::uint32_t seed = 1;
  scene::TileBounds bounds = scene::TileBounds::Sheared;
  bool solid = false;  ///< Makes every box of a file solid.
  formats::ReadOptions reading;
};

/// Generates or reads a scene. Throws InputError.
scene::Scene openScene(const SceneRequest& request, const scene::Progress& progress = scene::ignoreProgress);

}  // namespace world
