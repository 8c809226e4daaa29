#include "render/mesh_renderer.hpp"

#include <algorithm>
#include <cstddef>
#include <glm/gtc/type_ptr.hpp>

#include "render/mesh_shading.hpp"

namespace render {
namespace {

// Attributes from `first` on, each three floats, side by side at `offset` in the bound buffer.
void pointAtVectors(GLuint first, GLuint count, std::size_t stride, std::size_t offset, GLuint divisor) {
  for (GLuint k = 0; k < count; ++k) {
    attribute(first + k, 3, GL_FLOAT, static_cast<GLsizei>(stride), offset + k * sizeof(glm::vec3));
    glVertexAttribDivisor(first + k, divisor);
  }
}

}  // namespace

MeshRenderer::Resident::Resident(const scene::Mesh& mesh) {
  const ShadedMesh shaded = shade(mesh);
  upload(GL_ARRAY_BUFFER, vertices, shaded.vertices, GL_STATIC_DRAW);
  upload(GL_ELEMENT_ARRAY_BUFFER, indices, shaded.indices, GL_STATIC_DRAW);
  index_count = static_cast<GLsizei>(shaded.indices.size());
}

void MeshRenderer::prepare(const View& view) {
  if (model_.expired() || model_.lock() != view.meshes) resident_.clear();
  model_ = view.meshes;
}

void MeshRenderer::drawRuns(const std::vector<MeshInstance>& instances,
                            const std::vector<scene::Mesh>& meshes) {
  for (auto first = instances.begin(); first != instances.end();) {
    const auto end = std::find_if(first, instances.end(),
                                  [&](const MeshInstance& next) { return next.mesh != first->mesh; });
    const Resident& mesh = resident_.try_emplace(first->mesh, meshes[first->mesh]).first->second;
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, mesh.indices);
    glBindBuffer(GL_ARRAY_BUFFER, mesh.vertices);
    pointAtVectors(0, 2, sizeof(ShadedMesh::Vertex), 0, 0);
    glBindBuffer(GL_ARRAY_BUFFER, instances_);
    pointAtVectors(2, 5, sizeof(MeshInstance), (first - instances.begin()) * sizeof(MeshInstance), 1);
    glDrawElementsInstanced(GL_TRIANGLES, mesh.index_count, GL_UNSIGNED_INT, nullptr,
                            static_cast<GLsizei>(end - first));
    first = end;
  }
}

void MeshRenderer::draw(const std::vector<MeshInstance>& instances, const View& view, float ghost_opacity) {
  glUniform1f(program_["u_ghost"], ghost_opacity);
  glUniform4fv(program_["u_eye"], 1, glm::value_ptr(view.eye));
  glBindVertexArray(array_);
  upload(GL_ARRAY_BUFFER, instances_, instances, GL_STREAM_DRAW);
  if (ghost_opacity > 0) {
    // Depth goes first, so that only the nearest surface at each pixel is blended.
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    drawRuns(instances, *view.meshes);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  }
  drawRuns(instances, *view.meshes);
}

}  // namespace render
