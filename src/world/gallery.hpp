#pragma once

#include <span>
#include <string_view>

#include "scene/scene.hpp"

namespace world {

/// The gallery's scenes in the order of the course, without "gallery/".
std::span<const std::string_view> galleryNames();

/// Throws InputError, listing the names, for an unknown one.
scene::Scene openGallery(std::string_view name);

}  // namespace world
