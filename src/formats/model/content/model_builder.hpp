#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "formats/model/content/model.hpp"

namespace formats {

/// Of all a model's meshes, each counted once. Past it, only their boxes are kept.
inline constexpr std::size_t kMaxModelTriangles = 20'000'000;

/// A mesh as it is drawn: skinned and morphed.
struct PosedMesh {
  std::string name;
  std::vector<glm::dvec3> vertices;
  std::vector<std::array<std::uint32_t, 3>> triangles;  ///< Needed only if the builder wants them.
  std::optional<glm::dvec3> color;                      ///< In sRGB, from 0 to 1.
};

/// What the importers share: bounds, names, limits and warnings. Its functions throw InputError.
class ModelBuilder {
 public:
  ModelBuilder(std::string source, bool triangles) : source_(std::move(source)), triangles_(triangles) {}

  [[nodiscard]] const std::string& source() const { return source_; }
  [[nodiscard]] bool wantsTriangles() const { return triangles_; }

  /// Its number, or nothing if it has no vertices.
  std::optional<std::uint32_t> addMesh(PosedMesh mesh);
  /// `node` is empty for a node with no name. `several` tells that the node has other meshes too.
  void addInstance(const std::string& node, bool several, std::uint32_t mesh, const glm::dmat4& transform);
  /// One that makes no frustum is left out, with a warning.
  void addCamera(const std::string& name, const cull::Camera& lens);
  void leaveOutCamera(const std::string& name, std::string_view reason);
  void noteAnimations(std::size_t count);
  void warn(std::string warning);
  /// Refuses at once what would be more boxes than the limit.
  void expectInstances(std::size_t more) const;

  Model finish(const scene::Space& space);

 private:
  std::string source_;
  bool triangles_;
  std::size_t triangle_count_ = 0;
  Model model_;
  std::vector<std::string> mesh_names_;
  std::unordered_map<std::string, std::size_t> name_uses_;
};

}  // namespace formats
