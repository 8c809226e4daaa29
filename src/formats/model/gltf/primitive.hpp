#pragma once

#include <glm/mat4x4.hpp>
#include <span>

#include "formats/model/content/model_builder.hpp"
#include "formats/model/gltf/buffers.hpp"

namespace formats::gltf {

/// How a node bends its mesh.
struct Pose {
  std::span<const double> morph_weights;
  /// From the mesh to the world, for each joint. With any, the result is in the world's space.
  std::span<const glm::dmat4> joints;
  /// Places what no joint moves, if there are joints.
  glm::dmat4 world{1};
};

/// The vertices that a primitive draws, with its colour. Throws InputError.
PosedMesh readPrimitive(Buffers& buffers, const Value& primitive, const Pose& pose, bool triangles);

}  // namespace formats::gltf
