// Assimp drops or misreads much of a camera's lens, each version in its own way. These read it from the file.
#pragma once

#include <map>
#include <string>

#include "formats/model/content/optics.hpp"

namespace formats {

/// By the name of the camera's node, which is empty if it has none. Repeats are in the file's order.
using StatedOptics = std::multimap<std::string, Optics>;

/// Both leave out what they cannot make sense of.
StatedOptics opticsOfCollada(const std::string& path);
StatedOptics opticsOfFbx(const std::string& path);

}  // namespace formats
