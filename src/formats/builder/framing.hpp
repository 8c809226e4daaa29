#pragma once

#include <cstdint>

#include "scene/boxes.hpp"
#include "scene/camera.hpp"
#include "scene/space.hpp"

namespace formats {

/// Of a camera that states none.
inline constexpr double kDefaultAspect = 16.0 / 9.0;

inline constexpr const char* kFramingCameraName = "overview";

/// Wide sees the sphere round all the boxes. Close comes as near as their corners allow.
enum class Framing : std::uint8_t { Wide, Close };

/// A valid camera that sees all the boxes, which may be none or a point.
scene::Camera framingCamera(const scene::Boxes& boxes, const scene::Space& space, Framing framing);

}  // namespace formats
