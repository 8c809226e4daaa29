// What an importer makes of a model, whatever its format.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scene/camera.hpp"
#include "scene/object.hpp"
#include "scene/space.hpp"

namespace formats {

inline constexpr const char* kModelRemedy =
    "Check that it is whole, with the files that it refers to, or export it again";

struct Model {
  struct Instance {
    std::string name;
    std::uint32_t mesh = 0;
    glm::dmat4 transform{1};
  };

  std::vector<cull::DAabb> bounds;  ///< Of each mesh, in its own space.
  std::vector<scene::Mesh> meshes;  ///< One for each of `bounds`, or none.
  std::vector<Instance> instances;
  std::vector<scene::Camera> cameras;  ///< Each has a lens.
  std::vector<std::string> warnings;
  scene::Space space;
};

/// As bytes for another process of this same program, and back. Damaged bytes give nothing.
std::string packModel(const Model& model);
std::optional<Model> unpackModel(std::string_view bytes);

}  // namespace formats
