#pragma once

#include <string>

#include "scene/tour.hpp"

namespace formats {

/// A tour reads back bit for bit. Both throw InputError.
scene::Tour readTourFile(const std::string& path);
void writeTourFile(const scene::Tour& tour, const std::string& path);

}  // namespace formats
