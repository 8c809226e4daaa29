#include "formats/model/gltf/nodes.hpp"

#include <fmt/format.h>

#include <array>
#include <glm/gtc/type_ptr.hpp>
#include <optional>

#include "formats/builder/box_parts.hpp"
#include "formats/model/gltf/accessor.hpp"
#include "scene/scene.hpp"

namespace formats::gltf {
namespace {

// A node may have only one parent. Files that break the rule are read, while the repeats stay below this.
constexpr std::size_t kMaxRepeatedNodes = 1'000'000;

// Exporters write a quaternion of zeros for no turn.
glm::dvec4 turnOf(const glm::dvec4& quaternion) {
  return quaternion == glm::dvec4(0) ? glm::dvec4(0, 0, 0, 1) : quaternion;
}

glm::dmat4 transformOf(const Value& node) {
  if (const Value matrix = node["matrix"])
    return glm::make_mat4(matrix.numbersOr(std::vector<double>(16)).data());
  return composedTransform(glm::make_vec3(node["translation"].numbersOr({0, 0, 0}).data()),
                           turnOf(glm::make_vec4(node["rotation"].numbersOr({0, 0, 0, 1}).data())),
                           glm::make_vec3(node["scale"].numbersOr({1, 1, 1}).data()));
}

std::vector<std::size_t> nodeIndices(const Value& list) {
  std::vector<std::size_t> indices(list.size());
  for (std::size_t k = 0; k < indices.size(); ++k) indices[k] = list.at(k).indexIn("nodes");
  return indices;
}

std::vector<PlacedNode> walkNodes(const Value& nodes, const std::vector<std::size_t>& tops) {
  struct Step {
    std::size_t index;
    std::size_t depth;
    std::optional<std::size_t> parent;  // In `placed`.
  };
  std::vector<PlacedNode> placed;
  std::vector<Step> pending;
  for (std::size_t k = tops.size(); k-- > 0;) pending.push_back({tops[k], 0, std::nullopt});
  while (!pending.empty()) {
    const Step step = pending.back();
    pending.pop_back();
    const Value node = nodes.at(step.index);
    if (step.depth == nodes.size()) node.fail("the node is among its own children");
    if (placed.size() + pending.size() > nodes.size() + kMaxRepeatedNodes)
      node.fail(fmt::format("nodes with several parents repeat more often than the limit of {}",
                            kMaxRepeatedNodes));
    const PlacedNode parent = step.parent ? placed[*step.parent] : PlacedNode();
    const std::vector<std::size_t> children = nodeIndices(node["children"]);
    for (std::size_t k = children.size(); k-- > 0;)
      pending.push_back({children[k], step.depth + 1, placed.size()});
    placed.push_back({step.index, parent.world * transformOf(node),
                      parent.visible && node.extension(kVisibilityExtension)["visible"].truthOr(true)});
  }
  return placed;
}

}  // namespace

std::vector<PlacedNode> nodesOfScene(const Value& root, const Value& scene) {
  return walkNodes(root["nodes"], nodeIndices(scene["nodes"]));
}

std::vector<glm::dmat4> worldsOfAllNodes(const Value& root) {
  const Value nodes = root["nodes"];
  std::vector<bool> has_parent(nodes.size());
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    for (const std::size_t child : nodeIndices(nodes.at(k)["children"])) has_parent[child] = true;
  }
  std::vector<std::size_t> tops;
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    if (!has_parent[k]) tops.push_back(k);
  }
  std::vector<glm::dmat4> worlds(nodes.size(), glm::dmat4(1));
  for (const PlacedNode& node : walkNodes(nodes, tops)) worlds[node.index] = node.world;
  return worlds;
}

std::vector<glm::dmat4> instanceTransforms(Buffers& buffers, const Value& node) {
  const Value attributes = node.extension(kInstancingExtension)["attributes"];
  std::optional<std::size_t> count;
  const auto read = [&](std::string_view name, std::size_t width) -> std::optional<Accessor> {
    if (!attributes[name]) return std::nullopt;
    const Accessor accessor = readAccessor(buffers, attributes[name], width);
    if (count && accessor.count != *count) attributes.fail("the lists differ in length");
    if (accessor.count > scene::kMaxSceneBoxes)
      attributes.fail(fmt::format("there are more instances than the limit of {}", scene::kMaxSceneBoxes),
                      "Split the scene");
    count = accessor.count;
    return accessor;
  };
  const std::optional<Accessor> moves = read("TRANSLATION", 3);
  const std::optional<Accessor> turns = read("ROTATION", 4);
  const std::optional<Accessor> scales = read("SCALE", 3);
  std::vector<glm::dmat4> transforms(count.value_or(1));
  for (std::size_t k = 0; k < transforms.size(); ++k) {
    transforms[k] =
        composedTransform(moves ? moves->vec3(k) : glm::dvec3(0),
                          turnOf(turns ? glm::dvec4(turns->vec3(k), turns->at(k, 3)) : glm::dvec4(0)),
                          scales ? scales->vec3(k) : glm::dvec3(1));
  }
  return transforms;
}

std::vector<glm::dmat4> jointTransforms(Buffers& buffers, const Value& skin,
                                        const std::vector<glm::dmat4>& worlds) {
  std::vector<glm::dmat4> joints;
  for (const std::size_t node : nodeIndices(skin["joints"])) joints.push_back(worlds[node]);
  const Value reference = skin["inverseBindMatrices"];
  if (!reference) return joints;
  const Accessor binds = readAccessor(buffers, reference, 16);
  if (binds.count < joints.size())
    reference.fail(fmt::format("it has {} matrices for {} joints", binds.count, joints.size()));
  for (std::size_t joint = 0; joint < joints.size(); ++joint) {
    std::array<double, 16> numbers{};
    for (std::size_t k = 0; k < numbers.size(); ++k) numbers[k] = binds.at(joint, k);
    joints[joint] *= glm::make_mat4(numbers.data());
  }
  return joints;
}

}  // namespace formats::gltf
