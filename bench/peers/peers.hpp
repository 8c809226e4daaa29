// Other people's culling, and two limits, behind one interface.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <glm/mat4x4.hpp>
#include <span>

#include "cull/box.hpp"

namespace bench {

/// Does one frame's work, set-up included: from an OpenGL view-projection matrix to a list of kept ids.
/// Returns how many they are. `ids` has a place for each box.
using Culler = std::function<std::size_t(const glm::mat4& view_projection, std::span<std::uint32_t> ids)>;

/// glm_aabb_frustum on each box.
Culler makeCglm(std::span<const cull::Aabb> boxes);
/// btDbvt::collideKDOP, on the clone of a tree that was filled in shuffled order and given
/// optimizeTopDown(2).
Culler makeBullet(std::span<const cull::Aabb> boxes);
/// osg::Polytope::contains on each box.
Culler makeOsg(std::span<const cull::Aabb> boxes);
/// A centre and extent loop with no branches, over a structure of arrays, that the compiler vectorises.
Culler makeBaseline(std::span<const cull::Aabb> boxes);
/// The textbook binary BVH: median splits, plane masking, and one copy for a node that is inside.
Culler makeBvh(std::span<const cull::Aabb> boxes);
/// The p-vertex test in floats, a box at a time, leaving at the first plane that rejects. It refers to
/// `boxes`.
Culler makePlain(std::span<const cull::Aabb> boxes);
/// The same loop with given planes, and its test of one box.
std::size_t plainLoop(std::array<glm::vec4, 6> planes, std::span<const cull::Aabb> boxes,
                      std::span<std::uint32_t> ids);
bool plainTest(const std::array<glm::vec4, 6>& planes, const cull::Aabb& box);

/// Reads every byte of the boxes once, and returns a checksum.
std::uint32_t readAll(std::span<const cull::Aabb> boxes);

}  // namespace bench
