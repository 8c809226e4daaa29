#pragma once

#include <string_view>

#include "formats/model/assimp/assimp_nodes.hpp"
#include "formats/model/content/model_builder.hpp"

namespace formats {

/// In the order of their nodes. `format` is the importer's name, in lower case.
void addAssimpCameras(ModelBuilder& builder, const aiScene& scene, const AssimpNodes& nodes,
                      std::string_view format, const scene::Space& space);

}  // namespace formats
