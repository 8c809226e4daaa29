// The volumes that engines test in an object's stead.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <glm/mat3x3.hpp>
#include <string_view>

#include "cull/inspect/box_math.hpp"
#include "scene/object.hpp"

namespace tools::diagnosis {

/// What an engine makes an object's volume from.
struct Body {
  cull::DBox local;
  scene::Sphere sphere;  ///< The object's own, or else the one round `local`.
  bool has_sphere = false;
  glm::dmat3 linear{1};
  glm::dvec3 pivot{0};
  glm::dvec3 scale{1};  ///< The lengths of `linear`'s columns.
  double stretch = 1;   ///< What a radius is multiplied by: the largest scale.
};

/// A box, a sphere, or what the two share.
struct Volume {
  cull::DBox box;  ///< Its centre is the sphere's too.
  bool has_box = true;
  double radius = cull::inspect::kInfinity;
  /// -1 for a half axis that the engine takes away from the box's reach.
  glm::dvec3 signs{1};
  /// The engine's volume may reach less far by this much: a frame does not record all that it depends on.
  double doubt = 0;

  /// How far it reaches from its centre along a unit vector.
  [[nodiscard]] double reach(const glm::dvec3& direction) const {
    if (!has_box) return radius;
    const auto along = [&](int k) { return signs[k] * std::abs(glm::dot(direction, box.half_axes[k])); };
    return std::min(along(0) + along(1) + along(2), radius);
  }
  /// With each half size multiplied and then padded, and none below 0.
  [[nodiscard]] Volume resized(double factor, double padding) const;
};

/// The sound ways to enclose an object.
enum class Shape : std::uint8_t {
  Box,
  Aligned,        ///< The world-aligned bounds of the box.
  BoxSphere,      ///< The sphere round the box.
  AlignedSphere,  ///< The sphere round those bounds.
  ScaledSphere,   ///< The sphere round the local box, times the largest scale.
  OwnSphere,      ///< The object's own, likewise.
  PivotSphere,    ///< The sphere about the pivot that holds the local box, likewise.
  SphereThenBox,
};
inline constexpr int kShapeCount = 8;

/// A bit for each Shape.
using Shapes = unsigned;
constexpr Shapes only(Shape shape) { return 1U << static_cast<int>(shape); }
inline constexpr Shapes kAnyShape = (1U << kShapeCount) - 1;
inline constexpr Shapes kBoxShapes = only(Shape::Box) | only(Shape::Aligned);
inline constexpr Shapes kSphereShapes = kAnyShape & ~kBoxShapes & ~only(Shape::SphereThenBox);
/// Those that Body::stretch matters to.
inline constexpr Shapes kStretchedShapes = only(Shape::ScaledSphere) | only(Shape::OwnSphere) |
                                           only(Shape::PivotSphere) | only(Shape::SphereThenBox);

Volume enclose(const Body& body, Shape shape);

/// Of the farthest corner from the box's centre.
double cornerDistance(const cull::DBox& box);

}  // namespace tools::diagnosis
