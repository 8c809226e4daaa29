#pragma once

#include <cstdint>
#include <vector>

#include "scene/object.hpp"

namespace render {

/// A mesh as shaders/mesh.vert reads it.
struct ShadedMesh {
  struct Vertex {
    glm::vec3 point;
    glm::vec3 normal;  ///< In the same space as the point, which is stretched to fill the box.
  };

  std::vector<Vertex> vertices;
  std::vector<std::uint32_t> indices;
};

/// Gives it normals that are smooth across shallow edges, and sharp at the others.
ShadedMesh shade(const scene::Mesh& mesh);

}  // namespace render
