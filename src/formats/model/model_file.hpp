#pragma once

#include <string>

#include "scene/progress.hpp"
#include "scene/scene.hpp"

namespace formats {

/// `ending` is in lower case, with its dot.
bool isModelEnding(const std::string& ending);
/// Throws InputError.
scene::Scene readModel(const std::string& path, const scene::Progress& progress);

}  // namespace formats
