#pragma once

#include <string>

#include "formats/builder/read_options.hpp"
#include "scene/progress.hpp"
#include "scene/scene.hpp"

namespace formats {

/// `ending` is in lower case, with its dot.
bool isModelEnding(const std::string& ending);
/// Throws InputError.
scene::Scene readModel(const std::string& path, const scene::Progress& progress, const ReadOptions& options);

}  // namespace formats
