// Where a glTF's nodes are. All throw InputError.
#pragma once

#include <cstddef>
#include <glm/mat4x4.hpp>
#include <string_view>
#include <vector>

#include "formats/model/gltf/buffers.hpp"

namespace formats::gltf {

inline constexpr std::string_view kInstancingExtension = "EXT_mesh_gpu_instancing";
inline constexpr std::string_view kVisibilityExtension = "KHR_node_visibility";

struct PlacedNode {
  std::size_t index = 0;
  glm::dmat4 world{1};
  bool visible = true;
};

/// The nodes of a scene, depth first.
std::vector<PlacedNode> nodesOfScene(const Value& root, const Value& scene);

/// The transform to the world of every node, in a scene or not.
std::vector<glm::dmat4> worldsOfAllNodes(const Value& root);

/// Of each copy of a node's mesh, to the node. One identity if it has no instances.
std::vector<glm::dmat4> instanceTransforms(Buffers& buffers, const Value& node);

/// From a skinned mesh to the world, for each joint.
std::vector<glm::dmat4> jointTransforms(Buffers& buffers, const Value& skin,
                                        const std::vector<glm::dmat4>& worlds);

}  // namespace formats::gltf
