// The steps that an algorithm takes for one box. Points and directions are measured from the camera.
#pragma once

#include <array>
#include <cstdint>
#include <glm/vec3.hpp>
#include <variant>
#include <vector>

#include "cull/inspect/frustum_shape.hpp"
#include "cull/inspect/outcome.hpp"

namespace cull::inspect {

struct PlaneStep {
  Plane plane = Plane::Near;
  Verdict side = Verdict::Inside;
  bool hinted = false;       ///< Tried first, by coherency.
  int p_corner = -1;         ///< The corner that the algorithm picked, if it picks one.
  int outside_corners = -1;  ///< A bit for each corner outside the plane, if it tests corners.
  double radius = -1;        ///< Of the bounding sphere, if it tests that.
};

/// A non-negative mix of two or three planes.
struct MixStep {
  int count = 0;
  std::array<Plane, 3> planes{};
  std::array<double, 3> weights{};
  bool separates = false;
};

/// Axes are numbered: the frustum's faces by Plane, the box's three faces, then frustum edge x box edge.
inline constexpr int kFirstBoxAxis = kPlaneCount;
inline constexpr int kFirstCrossAxis = kFirstBoxAxis + 3;
inline constexpr int kAxisCount = kFirstCrossAxis + 3 * kFrustumEdges;
constexpr int crossAxis(int frustum_edge, int box_edge) {
  return kFirstCrossAxis + 3 * frustum_edge + box_edge;
}

struct AxisStep {
  int axis = 0;
  glm::dvec3 direction{0};  ///< Not unit; the intervals are dot products with it.
  std::array<double, 2> box{};
  std::array<double, 2> frustum{};
  bool separates = false;
};

/// The stages of Hoff's test, in order.
enum class Stage : std::uint8_t {
  TrivialReject,
  TrivialAccept,
  FrustumEdges,
  BoxEdges,
  Containment,
  NoOverlap
};
inline constexpr int kStageCount = 6;

struct StageStep {
  Stage stage = Stage::TrivialReject;
  bool decides = false;
  int frustum_edge = -1;  ///< FrustumEdges: the edge that met...
  int box_face = -1;      ///< ...this face: 2 k for the low end of half axis k, 2 k + 1 for the high.
  std::array<int, 2> corners{-1, -1};  ///< TrivialAccept: the corner inside. BoxEdges: the edge's ends.
  glm::dvec3 point{0};                 ///< A point in both, where the stage accepts.
};

using Step = std::variant<PlaneStep, MixStep, AxisStep, StageStep>;

struct Trace {
  std::vector<Step> steps;
  PlaneMask skipped_by_mask = 0;
  PlaneMask skipped_by_octant = 0;
};

}  // namespace cull::inspect
