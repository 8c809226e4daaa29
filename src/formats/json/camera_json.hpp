// The camera objects of scene and tour files.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "formats/builder/framing.hpp"
#include "formats/json/json_record.hpp"
#include "scene/camera.hpp"

namespace formats {

inline constexpr std::array<std::string_view, 14> kCameraKeys = {
    "name", "eye",          "target", "up",    "fov_y",           "aspect", "near",
    "far",  "ortho_height", "shift",  "depth", "view_projection", "view",   "projection"};

/// The result passes checkCamera(). Throws InputError.
scene::Camera readCamera(const JsonRecord& record);

/// The members of the camera's object, without the braces.
std::string cameraMembers(const scene::Camera& camera);

/// Appends "[a, b, ...]".
void appendNumbers(std::string& text, std::span<const double> numbers);

}  // namespace formats
