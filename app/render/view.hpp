// What the renderer draws, as plain data. Positions are measured from the view's origin.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <glm/ext/vector_uint4_sized.hpp>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec4.hpp>
#include <memory>
#include <span>
#include <vector>

#include "scene/object.hpp"

namespace render {

/// As shaders/box.vert reads it.
struct BoxInstance {
  /// A half axis each, with the centre in the three w. They are right-handed, and corner (1, 1, 1) is the
  /// one nearest the eye.
  std::array<glm::vec4, 3> rows;
  glm::vec4 paint;  ///< Colour, and a scene::Finish.
};

/// Boxes in the order of drawing. They are made as they are sent, so that ten million need no memory.
struct BoxStream {
  std::size_t count = 0;
  std::function<void(std::size_t first, std::span<BoxInstance> boxes)> fill;
};

/// As shaders/mesh.vert reads it.
struct MeshInstance {
  glm::vec3 center;
  glm::mat3 half_axes;
  glm::vec3 color;
  std::uint32_t mesh;  ///< Among the view's.
};

struct FlatVertex {
  glm::vec3 position;
  float size;  ///< Of a point, in pixels; 0 for lines and triangles.
  glm::u8vec4 color;
};

struct TerrainVertex {
  glm::vec3 position;
  glm::vec3 normal;
  glm::vec3 color;
};

/// As in shaders/common.glsl.
enum class Backdrop : std::uint8_t { Day, Night, Space };
inline constexpr glm::vec3 kDark = {0.063F, 0.075F, 0.098F};

struct View {
  glm::mat4 clip{1};          ///< Depth runs from 1 to 0.
  glm::mat3 rays{1};          ///< From (x, y, 1) of the viewport to a direction.
  glm::vec4 eye{0, 0, 0, 1};  ///< With a w of 0, the direction to an orthographic one.
  bool mirrored = false;
  float pixel = 1;  ///< Device pixels in a unit of line width.

  Backdrop backdrop = Backdrop::Night;
  glm::vec3 up{0, 1, 0};
  glm::vec3 sun{0, 1, 0};
  float height = 0;
  glm::vec4 haze{0};  ///< A plane's equation that is 1 where the haze is whole.
  float ghost_opacity = 0.3F;

  BoxStream solids;
  BoxStream ghosts;                    ///< Near to far: only the nearest at each pixel shows.
  std::vector<TerrainVertex> terrain;  ///< Whole scene::TileMesh grids.
  std::shared_ptr<const std::vector<scene::Mesh>> meshes;
  std::vector<MeshInstance> solid_meshes;  ///< In runs of one mesh, as are the ghosts.
  std::vector<MeshInstance> ghost_meshes;
  std::vector<FlatVertex> points;
  std::vector<FlatVertex> lines;
  std::vector<FlatVertex> triangles;  ///< Translucent.
};

/// In device pixels, from the top left.
struct PixelRect {
  glm::ivec2 corner{0};
  glm::ivec2 size{0};

  friend bool operator==(const PixelRect&, const PixelRect&) = default;
};

}  // namespace render
