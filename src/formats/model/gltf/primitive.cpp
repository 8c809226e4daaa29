#include "formats/model/gltf/primitive.hpp"

#include <fmt/format.h>

#include <glm/gtc/color_space.hpp>
#include <numeric>
#include <utility>

#include "formats/model/gltf/accessor.hpp"
#include "formats/model/gltf/codecs.hpp"

namespace formats::gltf {
namespace {

constexpr std::size_t kTriangleList = 4;
constexpr std::size_t kTriangleStrip = 5;
constexpr std::size_t kTriangleFan = 6;

class PrimitiveReader {
 public:
  PrimitiveReader(Buffers& buffers, const Value& primitive)
      : buffers_(buffers), primitive_(primitive), packed_(primitive.extension(kDracoExtension)) {
    if (packed_) draco_ = decodeDraco(packed_, buffers.view(packed_["bufferView"]));
    positions_ = attribute("POSITION", 3);
    findUsedVertices();
  }

  [[nodiscard]] std::vector<glm::dvec3> vertices(const Pose& pose) const {
    std::vector<glm::dvec3> result(used_.size());
    for (std::size_t k = 0; k < used_.size(); ++k) result[k] = positions_.vec3(used_[k]);
    for (std::size_t target = 0; target < pose.morph_weights.size(); ++target) {
      const Value moves = primitive_["targets"].at(target)["POSITION"];
      if (!moves || pose.morph_weights[target] == 0) continue;
      const Accessor offsets = forEveryVertex(readAccessor(buffers_, moves, 3), moves);
      for (std::size_t k = 0; k < used_.size(); ++k)
        result[k] += pose.morph_weights[target] * offsets.vec3(used_[k]);
    }
    if (!pose.joints.empty()) skin(pose, result);
    return result;
  }

  [[nodiscard]] std::vector<std::array<std::uint32_t, 3>> triangles() const {
    const std::size_t mode = primitive_["mode"].wholeOr(kTriangleList);
    std::vector<std::array<std::uint32_t, 3>> result;
    if (mode < kTriangleList || mode > kTriangleFan) return result;
    for (std::size_t k = 0; k + 2 < corners_.size(); k += mode == kTriangleList ? 3 : 1) {
      result.push_back({corners_[mode == kTriangleFan ? 0 : k], corners_[k + 1], corners_[k + 2]});
      if (mode == kTriangleStrip && k % 2 == 1) std::swap(result.back()[1], result.back()[2]);
    }
    return result;
  }

 private:
  [[nodiscard]] Accessor attribute(const std::string& name, std::size_t width) const {
    const Value reference = primitive_["attributes"][name];
    const Value id = packed_["attributes"][name];
    if (!id) return readAccessor(buffers_, reference, width);
    const auto found = draco_.attributes.find(id.whole());
    if (found == draco_.attributes.end() || found->second.width != width)
      id.fail("the data has no such attribute");
    Accessor accessor = found->second;
    accessor.normalized = reference.in("accessors")["normalized"].truthOr(false);
    return accessor;
  }

  [[nodiscard]] Accessor forEveryVertex(Accessor accessor, const Value& place) const {
    if (accessor.count < positions_.count)
      place.fail(fmt::format("it has {} elements for {} vertices", accessor.count, positions_.count));
    return accessor;
  }

  // Primitives may share one list of vertices, and each draw a part of it.
  void findUsedVertices() {
    const Value reference = primitive_["indices"];
    std::optional<Accessor> indices = draco_.indices;
    if (!indices && reference) indices = readAccessor(buffers_, reference, 1);
    if (!indices) {
      used_.resize(positions_.count);
      std::iota(used_.begin(), used_.end(), 0);
      corners_ = used_;
      return;
    }
    corners_.resize(indices->count);
    std::uint32_t lowest = UINT32_MAX;
    std::uint32_t highest = 0;
    for (std::size_t k = 0; k < corners_.size(); ++k) {
      const double index = indices->at(k);
      if (!(index >= 0 && index < static_cast<double>(positions_.count)))
        reference.fail(fmt::format("it refers to vertex {}, and there are {}", index, positions_.count));
      corners_[k] = static_cast<std::uint32_t>(index);
      lowest = std::min(lowest, corners_[k]);
      highest = std::max(highest, corners_[k]);
    }
    std::vector<std::uint32_t> places(corners_.empty() ? 0 : highest - lowest + 1, UINT32_MAX);
    for (std::uint32_t& corner : corners_) {
      std::uint32_t& place = places[corner - lowest];
      if (place == UINT32_MAX) {
        place = static_cast<std::uint32_t>(used_.size());
        used_.push_back(corner);
      }
      corner = place;
    }
  }

  void skin(const Pose& pose, std::vector<glm::dvec3>& points) const {
    // The joints' matrices are affine, so w gathers the sum of the weights.
    std::vector<glm::dvec4> sums(points.size(), glm::dvec4(0));
    for (int set = 0;; ++set) {
      const std::string name = fmt::format("JOINTS_{}", set);
      const Value place = primitive_["attributes"][name];
      if (!place) break;
      const Accessor joints = forEveryVertex(attribute(name, 4), place);
      const Accessor weights = forEveryVertex(attribute(fmt::format("WEIGHTS_{}", set), 4), place);
      for (std::size_t k = 0; k < 4 * points.size(); ++k) {
        const double weight = weights.at(used_[k / 4], k % 4);
        const double joint = joints.at(used_[k / 4], k % 4);
        if (weight == 0) continue;
        if (!(joint >= 0 && joint < static_cast<double>(pose.joints.size())))
          place.fail(fmt::format("it refers to joint {}, and the skin has {}", joint, pose.joints.size()));
        const glm::dvec3 moved = pose.joints[static_cast<std::size_t>(joint)] * glm::dvec4(points[k / 4], 1);
        sums[k / 4] += weight * glm::dvec4(moved, 1);
      }
    }
    for (std::size_t k = 0; k < points.size(); ++k)
      points[k] = sums[k].w != 0 ? sums[k] / sums[k].w : pose.world * glm::dvec4(points[k], 1);
  }

  Buffers& buffers_;
  Value primitive_;
  Value packed_;
  DracoMesh draco_;
  Accessor positions_;
  std::vector<std::uint32_t> used_;     // The vertices that are drawn.
  std::vector<std::uint32_t> corners_;  // Places in `used_`.
};

std::optional<glm::dvec3> colorOf(const Value& primitive) {
  if (!primitive["material"]) return std::nullopt;
  const Value material = primitive["material"].in("materials");
  const Value glossy = material.extension("KHR_materials_pbrSpecularGlossiness")["diffuseFactor"];
  const std::vector<double> linear =
      (glossy ? glossy : material["pbrMetallicRoughness"]["baseColorFactor"]).numbers();
  if (linear.size() < 3) return std::nullopt;
  return glm::convertLinearToSRGB(glm::dvec3(linear[0], linear[1], linear[2]));
}

}  // namespace

PosedMesh readPrimitive(Buffers& buffers, const Value& primitive, const Pose& pose, bool triangles) {
  if (!primitive["attributes"]["POSITION"]) return {};
  const PrimitiveReader reader(buffers, primitive);
  PosedMesh mesh{.vertices = reader.vertices(pose), .color = colorOf(primitive)};
  if (triangles) mesh.triangles = reader.triangles();
  return mesh;
}

}  // namespace formats::gltf
