// The frustum as corners and edges, for the algorithms that need more than its planes, and for drawing.
// Everything is measured from Frustum::origin().
#pragma once

#include <array>
#include <optional>

#include "cull/box.hpp"
#include "cull/frustum.hpp"

namespace cull::inspect {

struct LocalFrustum {
  glm::dvec3 origin;
  std::array<glm::dvec4, kPlaneCount> planes;  ///< Unit normals. An absent plane is (0, 0, 0, 1).
  glm::dmat4 clip;                             ///< To clip space, with Depth::Reversed.
};

LocalFrustum localFrustum(const Frustum& frustum);

inline constexpr int kFrustumEdges = 12;

/// The two planes that meet in each edge. The first six have Eberly's directions: L, U and the four sides.
inline constexpr std::array<std::array<Plane, 2>, kFrustumEdges> kEdgePlanes = {{
    {Plane::Near, Plane::Bottom},
    {Plane::Near, Plane::Left},
    {Plane::Left, Plane::Bottom},
    {Plane::Right, Plane::Bottom},
    {Plane::Left, Plane::Top},
    {Plane::Right, Plane::Top},
    {Plane::Near, Plane::Top},
    {Plane::Near, Plane::Right},
    {Plane::Far, Plane::Bottom},
    {Plane::Far, Plane::Top},
    {Plane::Far, Plane::Left},
    {Plane::Far, Plane::Right},
}};

/// Left and right, bottom and top, near and far: the planes of bits 0, 1 and 2 of a corner's number.
inline constexpr std::array<std::array<Plane, 2>, 3> kOpposedPlanes = {
    {{Plane::Left, Plane::Right}, {Plane::Bottom, Plane::Top}, {Plane::Near, Plane::Far}}};

/// A symmetric perspective frustum in the terms of Eberly's paper.
struct EberlyFrame {
  glm::dvec3 left;       ///< L
  glm::dvec3 up;         ///< U
  glm::dvec3 direction;  ///< D
  double n;
  double f;   ///< May be infinite.
  double l;   ///< Half the near face's width.
  double mu;  ///< Half its height.
  /// The true planes differ from this ideal by at most tilt x distance + offset.
  double tilt;
  double offset;
};

struct FrustumShape {
  struct Corner {
    bool finite = false;  ///< False where an infinite or oblique far plane leaves the frustum open.
    glm::dvec3 point{0};
    /// How much rounding in the three planes is magnified here: 1 / |determinant of their normals|.
    double condition = 1;
  };
  struct Edge {
    bool exists = false;
    int start = 0;            ///< The corner nearer to the camera.
    glm::dvec3 direction{0};  ///< Unit.
    double length = 0;        ///< May be infinite.
    bool repeats = false;     ///< An earlier edge is parallel to it.
  };

  std::array<Corner, 8> corners;
  std::array<Edge, kFrustumEdges> edges;
  bool empty = true;
  bool bounded = true;
  /// For each of kOpposedPlanes, whether both exist and are parallel.
  std::array<bool, 3> parallel{};
  /// Opposite sides mirror each other about the view axis, to about float precision.
  bool symmetric = false;
  std::optional<EberlyFrame> eberly;
  /// A direction that rises along every infinite edge.
  glm::dvec3 onward{0};
};

FrustumShape shapeOf(const Frustum& frustum);

}  // namespace cull::inspect
