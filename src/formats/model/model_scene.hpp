#pragma once

#include <string>

#include "scene/scene.hpp"

struct aiScene;

namespace formats {

/// A box for each mesh instance, in depth-first order, and the cameras. Throws InputError.
scene::Scene sceneOfModel(const aiScene& model, const std::string& source);

}  // namespace formats
