#pragma once

#include <array>

#include "render/box_detail.hpp"
#include "render/gl.hpp"
#include "render/image.hpp"
#include "render/mesh_renderer.hpp"
#include "render/view.hpp"

namespace render {

enum class Smoothing : std::uint8_t { Multisample, Filter };

/// Draws views into pictures of its own, which last until they are drawn again, and shows them.
class Renderer {
 public:
  static constexpr std::size_t kPictures = 2;

  explicit Renderer(Smoothing smoothing);

  void draw(std::size_t picture, const View& view, glm::ivec2 size);

  /// Starts a frame in `framebuffer`, cleared to `color`. It stays bound, for the panels.
  void beginFrame(GLuint framebuffer, glm::ivec2 size, const glm::vec3& color);
  void fill(const PixelRect& where, const glm::vec3& color) const;
  void show(std::size_t picture, const PixelRect& where);
  /// Waits for the frame, and reads it.
  [[nodiscard]] Image readFrame() const;

 private:
  void setUniforms(const Program& program, const View& view) const;
  void drawBoxes(const BoxStream& boxes, const View& view, float ghost_opacity, const BoxDetail& detail);
  void drawMeshes(const std::vector<MeshInstance>& instances, const View& view, float ghost_opacity);
  void drawTerrain(const View& view);
  void drawFlat(GLenum mode, const std::vector<FlatVertex>& vertices, const View& view);
  static void resolve(const Target& from, Target& to);
  /// OpenGL counts rows from the bottom.
  [[nodiscard]] int bottomOf(const PixelRect& rect) const {
    return frame_size_.y - rect.corner.y - rect.size.y;
  }

  Smoothing smoothing_;
  std::size_t boxes_in_a_call_ = 0;
  Program box_program_;
  Program distant_box_program_;
  Program speck_program_;
  Program backdrop_program_;
  Program flat_program_;
  Program terrain_program_;
  Program smooth_program_;
  MeshRenderer meshes_;

  Handle box_array_{glGenVertexArrays, glDeleteVertexArrays};
  Handle box_buffer_{glGenBuffers, glDeleteBuffers};
  Handle box_texture_{glGenTextures, glDeleteTextures};
  Handle box_indices_{glGenBuffers, glDeleteBuffers};
  std::size_t indexed_boxes_ = 0;
  std::vector<BoxInstance> staging_;

  Handle flat_array_{glGenVertexArrays, glDeleteVertexArrays};
  Handle terrain_array_{glGenVertexArrays, glDeleteVertexArrays};
  Handle vertex_buffer_{glGenBuffers, glDeleteBuffers};
  Handle terrain_indices_{glGenBuffers, glDeleteBuffers};
  std::size_t indexed_tiles_ = 0;

  std::array<Target, kPictures> drawn_;
  std::array<Target, kPictures> resolved_;  // If multisampled.
  GLuint frame_ = 0;
  glm::ivec2 frame_size_{0};
};

}  // namespace render
