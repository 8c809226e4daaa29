#pragma once

#include <string>

#include "formats/model/content/model.hpp"

struct aiScene;

namespace formats {

/// The mesh instances, depth first, and the cameras of what Assimp read from `path`. Throws InputError.
Model modelOfAssimp(const aiScene& scene, const std::string& path, bool triangles);

}  // namespace formats
