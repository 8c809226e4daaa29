#pragma once

#include <string>

#include "scene/tour.hpp"

namespace scene {

/// A tour reads back bit for bit. Both throw InputError.
Tour readTourFile(const std::string& path);
void writeTourFile(const Tour& tour, const std::string& path);

}  // namespace scene
