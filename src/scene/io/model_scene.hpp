#pragma once

#include <string>

#include "scene/scene.hpp"

struct aiScene;

namespace scene {

/// A box for each mesh instance, in depth-first order, and the cameras. Throws InputError.
Scene sceneOfModel(const aiScene& model, const std::string& source);

}  // namespace scene
