#pragma once

#include <optional>

#include "world/id_set.hpp"
#include "world/world.hpp"

namespace world {

/// A ray under the pointer. A click reaches `radius + spread x distance` to either side of it.
struct Ray {
  glm::dvec3 origin{0};
  glm::dvec3 direction{0, 0, -1};  ///< Unit.
  double radius = 0;
  double spread = 0;
};

/// The nearest box that the ray enters or, failing that, that it passes within reach of, so that specks and
/// lines can be clicked. A box around the ray's origin comes last. `among`, if given, limits the choice.
/// With `meshes`, a box that has a mesh is hit where its triangles are.
std::optional<std::uint32_t> pick(const World& world, const Ray& ray, const IdSet* among = nullptr,
                                  bool meshes = false);

/// How far along the ray it enters the box, or comes within reach of it. Nothing if it starts there, or
/// misses.
std::optional<double> distanceTo(const Ray& ray, const cull::DBox& box);

}  // namespace world
