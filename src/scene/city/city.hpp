#pragma once

#include <cstddef>
#include <cstdint>

#include "scene/progress.hpp"
#include "scene/scene.hpp"

namespace scene {

inline constexpr std::size_t kMinCityBoxes = 1'000;
inline constexpr std::size_t kMaxCityBoxes = 10'000'000;

/// A city of exactly `boxes` cull::Box values on the ground plane y = 0, the same for the same arguments.
/// Its tour is a closed loop that starts at its first camera. Throws InputError for a size out of range.
Scene makeCity(std::size_t boxes, std::uint32_t seed, const Progress& progress = ignoreProgress);

}  // namespace scene
