#pragma once

#include <span>
#include <string_view>

#include "scene/scene.hpp"

namespace scene {

/// The gallery's scenes in the order of the course, without "gallery/".
std::span<const std::string_view> galleryNames();

/// Throws InputError, listing the names, for an unknown one.
Scene openGallery(std::string_view name);

}  // namespace scene
