#include "render/mesh_shading.hpp"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numeric>
#include <span>
#include <tuple>

namespace render {
namespace {

constexpr float kCreaseCosine = 0.8F;  // About 37 degrees.
// Where more faces than this meet, each keeps its own normal, as comparing them all would take too long.
constexpr std::size_t kMostFacesBlended = 128;

glm::vec3 unitOrZero(const glm::vec3& v) { return glm::dot(v, v) > 0 ? glm::normalize(v) : v; }

}  // namespace

ShadedMesh shade(const scene::Mesh& mesh) {
  // A flat mesh's normals all lie along its flat axis, whose scale then makes no difference.
  const float largest = std::max({mesh.half_size.x, mesh.half_size.y, mesh.half_size.z, 1e-30F});
  const glm::vec3 stretch = glm::max(mesh.half_size / largest, 1e-6F);
  const auto point = [&](std::uint32_t corner) {
    return mesh.points[mesh.triangles[corner / 3][corner % 3]];
  };
  std::vector<glm::vec3> faces(mesh.triangles.size());
  for (std::uint32_t k = 0; k < faces.size(); ++k) {
    faces[k] = unitOrZero(
        glm::cross(stretch * (point(3 * k + 1) - point(3 * k)), stretch * (point(3 * k + 2) - point(3 * k))));
  }

  // Many formats repeat a point for each face, so corners are gathered by where they are.
  std::vector<std::uint32_t> corners(3 * faces.size());
  std::iota(corners.begin(), corners.end(), 0);
  std::ranges::sort(corners, {}, [&](std::uint32_t corner) {
    const glm::vec3 p = point(corner);
    return std::tuple(p.x, p.y, p.z);
  });

  ShadedMesh shaded{.indices = std::vector<std::uint32_t>(corners.size())};
  for (auto first = corners.begin(); first != corners.end();) {
    const glm::vec3 place = point(*first);
    const std::span<const std::uint32_t> meeting(
        first,
        std::find_if(first + 1, corners.end(), [&](std::uint32_t corner) { return point(corner) != place; }));
    const bool blend = meeting.size() <= kMostFacesBlended;
    const std::size_t first_vertex = shaded.vertices.size();
    for (const std::uint32_t& corner : meeting) {
      glm::vec3 sum(0);
      for (const std::uint32_t other : blend ? meeting : std::span(&corner, 1)) {
        const float cosine = glm::dot(faces[corner / 3], faces[other / 3]);
        if (std::abs(cosine) > kCreaseCosine) sum += std::copysign(1.0F, cosine) * faces[other / 3];
      }
      const glm::vec3 normal = unitOrZero(sum * stretch);
      std::size_t vertex = blend ? first_vertex : shaded.vertices.size();
      while (vertex < shaded.vertices.size() && shaded.vertices[vertex].normal != normal) ++vertex;
      if (vertex == shaded.vertices.size()) shaded.vertices.push_back({place, normal});
      shaded.indices[corner] = static_cast<std::uint32_t>(vertex);
    }
    first += static_cast<std::ptrdiff_t>(meeting.size());
  }
  return shaded;
}

}  // namespace render
