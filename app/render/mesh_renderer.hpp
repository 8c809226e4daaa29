#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "render/gl.hpp"
#include "render/view.hpp"

namespace render {

/// Draws a model's meshes. Each goes to the GPU once, when it is first seen, and all its instances share it.
class MeshRenderer {
 public:
  [[nodiscard]] const Program& program() const { return program_; }

  /// Frees the meshes of any other model.
  void prepare(const View& view);
  /// program() must be in use, with the view's uniforms. An opacity of 0 draws them solid.
  void draw(const std::vector<MeshInstance>& instances, const View& view, float ghost_opacity);

 private:
  struct Resident {
    explicit Resident(const scene::Mesh& mesh);

    Handle vertices{glGenBuffers, glDeleteBuffers};
    Handle indices{glGenBuffers, glDeleteBuffers};
    GLsizei index_count = 0;
  };

  void drawRuns(const std::vector<MeshInstance>& instances, const std::vector<scene::Mesh>& meshes);

  Program program_{shaderNamed("mesh.vert"), shaderNamed("mesh.frag")};
  Handle array_{glGenVertexArrays, glDeleteVertexArrays};
  Handle instances_{glGenBuffers, glDeleteBuffers};
  std::weak_ptr<const std::vector<scene::Mesh>> model_;
  std::map<std::uint32_t, Resident> resident_;
};

}  // namespace render
