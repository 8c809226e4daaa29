#include "render/renderer.hpp"

#include <algorithm>
#include <bit>
#include <glm/gtc/type_ptr.hpp>

#include "scene/planet/planet.hpp"

namespace render {
namespace {

constexpr int kSamples = 4;
constexpr std::size_t kMostBoxesInACall = std::size_t{1} << 18;
constexpr std::size_t kTexelsInABox = sizeof(BoxInstance) / sizeof(glm::vec4);

// Three faces round corner 0. Each triangle ends on the corner that only its face has.
constexpr std::array<GLuint, 18> kBoxTriangles = {0, 2, 6, 4, 0, 6, 0, 4, 5, 1, 0, 5, 0, 1, 3, 2, 0, 3};

constexpr GLuint kTileSide = scene::kTileQuads + 3;
constexpr GLuint kTileVertices = kTileSide * kTileSide;

std::vector<GLuint> tileTriangles() {
  std::vector<GLuint> indices;
  for (GLuint row = 0; row + 1 < kTileSide; ++row) {
    for (GLuint at = row * kTileSide; at + 1 < (row + 1) * kTileSide; ++at) {
      indices.insert(indices.end(), {at, at + 1, at + kTileSide, at + kTileSide, at + 1, at + kTileSide + 1});
    }
  }
  return indices;
}

// Grows the bound vertex array's indices to `wanted` copies of a pattern, each `stride` vertices on.
void repeatIndices(GLuint buffer, std::size_t& copies, std::size_t wanted, std::span<const GLuint> pattern,
                   GLuint stride) {
  if (wanted <= copies) return;
  copies = std::bit_ceil(wanted);
  std::vector<GLuint> indices;
  indices.reserve(copies * pattern.size());
  for (GLuint copy = 0; copy < copies; ++copy) {
    for (const GLuint index : pattern) indices.push_back(copy * stride + index);
  }
  upload(GL_ELEMENT_ARRAY_BUFFER, buffer, indices, GL_STATIC_DRAW);
}

// Depth from 1 to 0 in floats keeps its precision from a pebble to the horizon, if it reaches the buffer as
// it is. Without that extension it must pass through OpenGL's -1 to 1, and distant faces may flicker.
bool hasZeroToOneDepth() { return GLAD_GL_ARB_clip_control != 0; }

}  // namespace

Renderer::Renderer(Smoothing smoothing)
    : smoothing_(smoothing),
      box_program_(shaderNamed("box.vert"), shaderNamed("box.frag")),
      distant_box_program_(shaderNamed("box.vert"), shaderNamed("distant_box.frag")),
      speck_program_(shaderNamed("speck.vert"), shaderNamed("distant_box.frag")),
      backdrop_program_(shaderNamed("screen.vert"), shaderNamed("backdrop.frag")),
      flat_program_(shaderNamed("flat.vert"), shaderNamed("flat.frag")),
      terrain_program_(shaderNamed("terrain.vert"), shaderNamed("terrain.frag")),
      smooth_program_(shaderNamed("screen.vert"), shaderNamed("smooth.frag")) {
  GLint texels = 0;
  glGetIntegerv(GL_MAX_TEXTURE_BUFFER_SIZE, &texels);
  boxes_in_a_call_ = std::min(kMostBoxesInACall, static_cast<std::size_t>(texels) / kTexelsInABox);
  if (hasZeroToOneDepth()) glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);

  glBindBuffer(GL_ARRAY_BUFFER, vertex_buffer_);
  glBindVertexArray(flat_array_);
  attribute(0, 4, GL_FLOAT, sizeof(FlatVertex), offsetof(FlatVertex, position));
  attribute(1, 4, GL_UNSIGNED_BYTE, sizeof(FlatVertex), offsetof(FlatVertex, color));
  glBindVertexArray(terrain_array_);
  attribute(0, 3, GL_FLOAT, sizeof(TerrainVertex), offsetof(TerrainVertex, position));
  attribute(1, 3, GL_FLOAT, sizeof(TerrainVertex), offsetof(TerrainVertex, normal));
  attribute(2, 3, GL_FLOAT, sizeof(TerrainVertex), offsetof(TerrainVertex, color));
  checkOpenGl("starting");
}

void Renderer::setUniforms(const Program& program, const View& view) const {
  glm::mat4 clip = view.clip;
  if (!hasZeroToOneDepth()) {
    for (int column = 0; column < 4; ++column) clip[column].z = 2 * clip[column].z - clip[column].w;
  }
  program.use();
  glUniformMatrix4fv(program["u_clip"], 1, GL_FALSE, glm::value_ptr(clip));
  glUniformMatrix3fv(program["u_rays"], 1, GL_FALSE, glm::value_ptr(view.rays));
  glUniform1i(program["u_backdrop"], static_cast<int>(view.backdrop));
  glUniform3fv(program["u_up"], 1, glm::value_ptr(view.up));
  glUniform3fv(program["u_sun"], 1, glm::value_ptr(view.sun));
  glUniform4fv(program["u_haze"], 1, glm::value_ptr(view.haze));
  glUniform1f(program["u_height"], view.height);
  glUniform1f(program["u_pixel"], view.pixel);
  glUniform1f(program["u_far_depth"], hasZeroToOneDepth() ? 0.0F : -1.0F);
  glUniform1f(program["u_planet_radius"], static_cast<float>(scene::kPlanetRadius));
}

void Renderer::drawBoxes(const BoxStream& boxes, const View& view, float ghost_opacity,
                         const BoxDetail& detail) {
  const auto drawRange = [&](const Program& program, std::size_t begin, std::size_t end) {
    if (begin == end) return;
    setUniforms(program, view);
    glUniform1f(program["u_ghost"], ghost_opacity);
    glUniform2fv(program["u_distant"], 1, glm::value_ptr(detail.distantDepths()));
    glDrawElements(GL_TRIANGLES, static_cast<GLsizei>((end - begin) * kBoxTriangles.size()), GL_UNSIGNED_INT,
                   asPointer(begin * sizeof(kBoxTriangles)));
  };
  glBindVertexArray(box_array_);
  glEnable(GL_CULL_FACE);
  glFrontFace(view.mirrored ? GL_CW : GL_CCW);
  for (std::size_t first = 0; first < boxes.count; first += boxes_in_a_call_) {
    staging_.resize(std::min(boxes_in_a_call_, boxes.count - first));
    boxes.fill(first, staging_);
    const BoxDetail::Starts starts = detail.sort(staging_);
    upload(GL_TEXTURE_BUFFER, box_buffer_, staging_, GL_STREAM_DRAW);
    glBindTexture(GL_TEXTURE_BUFFER, box_texture_);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32F, box_buffer_);
    repeatIndices(box_indices_, indexed_boxes_, staging_.size(), kBoxTriangles, 8);
    drawRange(box_program_, 0, starts.distant);
    drawRange(distant_box_program_, starts.distant, starts.specks);
    if (starts.specks == staging_.size()) continue;
    setUniforms(speck_program_, view);
    glUniform1f(speck_program_["u_focal_pixels"], detail.focalPixels());
    glDrawArrays(GL_POINTS, static_cast<GLint>(starts.specks),
                 static_cast<GLsizei>(staging_.size() - starts.specks));
  }
  glDisable(GL_CULL_FACE);
}

void Renderer::drawMeshes(const std::vector<MeshInstance>& instances, const View& view, float ghost_opacity) {
  if (instances.empty()) return;
  setUniforms(meshes_.program(), view);
  meshes_.draw(instances, view, ghost_opacity);
}

void Renderer::drawTerrain(const View& view) {
  if (view.terrain.empty()) return;
  static const std::vector<GLuint> pattern = tileTriangles();
  const std::size_t tiles = view.terrain.size() / kTileVertices;
  setUniforms(terrain_program_, view);
  glBindVertexArray(terrain_array_);
  upload(GL_ARRAY_BUFFER, vertex_buffer_, view.terrain, GL_STREAM_DRAW);
  repeatIndices(terrain_indices_, indexed_tiles_, tiles, pattern, kTileVertices);
  glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(tiles * pattern.size()), GL_UNSIGNED_INT, nullptr);
}

void Renderer::drawFlat(GLenum mode, const std::vector<FlatVertex>& vertices, const View& view) {
  if (vertices.empty()) return;
  setUniforms(flat_program_, view);
  glBindVertexArray(flat_array_);
  upload(GL_ARRAY_BUFFER, vertex_buffer_, vertices, GL_STREAM_DRAW);
  glDrawArrays(mode, 0, static_cast<GLsizei>(vertices.size()));
}

void Renderer::draw(std::size_t picture, const View& view, glm::ivec2 size) {
  Target& target = drawn_.at(picture);
  target.resize(size, smoothing_ == Smoothing::Multisample ? kSamples : 0, true);
  glBindFramebuffer(GL_FRAMEBUFFER, target.framebuffer());
  glViewport(0, 0, size.x, size.y);
  glEnable(GL_PROGRAM_POINT_SIZE);
  glEnable(GL_DEPTH_TEST);
  glDepthFunc(GL_GEQUAL);
  glClearDepth(0);
  glClearColor(kDark.r, kDark.g, kDark.b, 1);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);

  const bool plain_distance = smoothing_ == Smoothing::Filter && view.backdrop == Backdrop::Day;
  drawBoxes(view.solids, view, 0, plain_distance ? BoxDetail(view, size.y) : BoxDetail());
  meshes_.prepare(view);
  drawMeshes(view.solid_meshes, view, 0);
  drawTerrain(view);
  // The backdrop comes after what hides it, so that few of its pixels are shaded.
  if (view.backdrop != Backdrop::Night) {
    setUniforms(backdrop_program_, view);
    glBindVertexArray(box_array_);
    glDrawArrays(GL_TRIANGLES, 0, 3);
  }
  drawFlat(GL_POINTS, view.points, view);

  glEnable(GL_BLEND);
  glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
  glDepthMask(GL_FALSE);
  drawFlat(GL_TRIANGLES, view.triangles, view);
  glDepthMask(GL_TRUE);
  drawMeshes(view.ghost_meshes, view, view.ghost_opacity);
  drawBoxes(view.ghosts, view, view.ghost_opacity, {});
  drawFlat(GL_LINES, view.lines, view);
  glDisable(GL_BLEND);
  glDisable(GL_DEPTH_TEST);

  if (smoothing_ == Smoothing::Multisample) resolve(target, resolved_[picture]);
  // The GPU gets on with this while the next picture is being made.
  glFlush();
  checkOpenGl("drawing the scene");
}

void Renderer::resolve(const Target& from, Target& to) {
  const glm::ivec2 size = from.size();
  to.resize(size, 0, false);
  glBindFramebuffer(GL_FRAMEBUFFER, to.framebuffer());
  glBindFramebuffer(GL_READ_FRAMEBUFFER, from.framebuffer());
  glBlitFramebuffer(0, 0, size.x, size.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

void Renderer::beginFrame(GLuint framebuffer, glm::ivec2 size, const glm::vec3& color) {
  frame_ = framebuffer;
  frame_size_ = size;
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glClearColor(color.r, color.g, color.b, 1);
  glClear(GL_COLOR_BUFFER_BIT);
}

void Renderer::fill(const PixelRect& where, const glm::vec3& color) const {
  glEnable(GL_SCISSOR_TEST);
  glScissor(where.corner.x, bottomOf(where), where.size.x, where.size.y);
  glClearColor(color.r, color.g, color.b, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  glDisable(GL_SCISSOR_TEST);
}

void Renderer::show(std::size_t picture, const PixelRect& where) {
  const int bottom = bottomOf(where);
  if (smoothing_ == Smoothing::Filter) {
    // Filtering on the way costs little more than copying.
    glViewport(where.corner.x, bottom, where.size.x, where.size.y);
    smooth_program_.use();
    glUniform2i(smooth_program_["u_corner"], where.corner.x, bottom);
    glBindTexture(GL_TEXTURE_2D, drawn_.at(picture).texture());
    glBindVertexArray(box_array_);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    return;
  }
  const Target& source = resolved_.at(picture);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, source.framebuffer());
  glBlitFramebuffer(0, 0, source.size().x, source.size().y, where.corner.x, bottom,
                    where.corner.x + where.size.x, bottom + where.size.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, frame_);
}

Image Renderer::readFrame() const {
  const auto row_bytes = static_cast<std::ptrdiff_t>(frame_size_.x) * Image::kChannels;
  Image image{frame_size_, std::vector<std::uint8_t>(static_cast<std::size_t>(row_bytes * frame_size_.y))};
  glBindFramebuffer(GL_READ_FRAMEBUFFER, frame_);
  glPixelStorei(GL_PACK_ALIGNMENT, 1);
  glReadPixels(0, 0, frame_size_.x, frame_size_.y, GL_RGB, GL_UNSIGNED_BYTE, image.pixels.data());
  checkOpenGl("reading the picture");
  for (int row = 0; row < frame_size_.y / 2; ++row) {
    const auto top = image.pixels.begin() + row * row_bytes;
    std::swap_ranges(top, top + row_bytes, image.pixels.end() - (row + 1) * row_bytes);
  }
  return image;
}

}  // namespace render
