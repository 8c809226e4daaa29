// Why one box has its verdict: what the inspector shows and `cullscope explain` prints.
// Points are in world space and lengths in metres, unless a comment says otherwise.
#pragma once

#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "tools/explain/cover.hpp"
#include "wording/format.hpp"
#include "world/culler.hpp"

namespace tools {

/// The box against one plane. The geometry is there whether or not the algorithm got that far.
struct PlaneRow {
  cull::Plane plane = cull::Plane::Near;
  glm::dvec3 normal{0};
  bool tested = false;
  std::string_view skipped;                    ///< Why not, if it was not.
  cull::Verdict side = cull::Verdict::Inside;  ///< As the algorithm found it, if tested.
  bool hinted = false;                         ///< Tried first, by coherency.
  double d = 0;                                ///< The centre's distance.
  double r = 0;                                ///< The projected radius, or the sphere's.
  glm::dvec3 p_vertex{0};
  glm::dvec3 n_vertex{0};
  double p_distance = 0;
  double n_distance = 0;
  int outside_corners = -1;  ///< As in PlaneStep.
};

/// A plane with the frustum on its inner side, as a unit normal and a point on it.
struct WorldPlane {
  glm::dvec3 normal{0};
  glm::dvec3 point{0};
};

struct ExplainedStep {
  /// An axis is scaled to unit length, and a mix's weights to a sum of 1. Points and intervals in here are
  /// measured from Explanation::origin.
  cull::inspect::Step step;
  std::string text;
  bool decides = false;
  /// For a mix, the mixed plane. For an axis that separates, the plane that touches the frustum.
  std::optional<WorldPlane> plane;
  /// How far the box's p-vertex is inside that plane.
  double p_distance = 0;
};

/// One algorithm on this box alone.
struct Rival {
  cull::Algorithm algorithm;
  cull::Verdict verdict;
  cull::inspect::Operations operations;
};

struct Explanation {
  std::uint32_t id = 0;
  std::string name;
  cull::DBox box{};
  glm::dvec3 origin{0};
  std::string_view unit = "m";  ///< Of all its lengths.
  cull::Algorithm algorithm = cull::Algorithm::Exact;
  cull::Verdict result = cull::Verdict::Intersecting;
  cull::Verdict truth = cull::Verdict::Intersecting;
  /// False if a node decided it. The planes and steps are then those of its test on its own.
  bool reached = true;
  std::string sentence;
  std::vector<std::string> notes;
  std::vector<PlaneRow> planes;  ///< Those that the frustum has, in plane order.
  std::vector<ExplainedStep> steps;
  std::vector<world::TestedNode> path;
  std::vector<Rival> rivals;
  /// With occlusion, for a box that the frustum keeps. If it is hidden, `result` is still the frustum's.
  std::optional<Cover> cover;

  [[nodiscard]] bool occluded() const { return cover && cover->hidden; }
  /// A verdict's name, or "occluded".
  [[nodiscard]] std::string_view resultName() const { return occluded() ? "occluded" : cull::name(result); }
  /// A false positive, or a missed box.
  [[nodiscard]] bool wrong() const {
    return (result == cull::Verdict::Outside) != (truth == cull::Verdict::Outside);
  }
  /// In words, with its unit.
  [[nodiscard]] std::string length(double length) const;
  [[nodiscard]] const PlaneRow* rowOf(cull::Plane plane) const;
  /// The step that says most: the one that decided, or else the plane that came closest to culling.
  [[nodiscard]] std::optional<std::size_t> keyStep() const;
};

/// The geometry of a box against one of the frustum's planes.
PlaneRow measurePlane(const cull::Frustum& frustum, cull::Plane plane, const cull::DBox& box);

/// For a box of the culler's latest frame.
Explanation explain(const world::Culler& culler, std::uint32_t id);

/// "across left, top", "outside the near plane" or "wholly inside".
std::string describeNode(const cull::inspect::Outcome& outcome);

void printExplanation(std::ostream& out, const Explanation& explanation, wording::Format format);

}  // namespace tools
