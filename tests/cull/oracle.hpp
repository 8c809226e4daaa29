// The truth about a box and a frustum, in rational arithmetic. It shares no code and no method with the
// library: it looks for a common point with the simplex method.
#pragma once

#include <array>
#include <memory>
#include <variant>

#include "cull/cull.hpp"

namespace proof {

using AnyBox = std::variant<cull::Aabb, cull::DAabb, cull::Box, cull::DBox>;
using WideVector = glm::vec<3, long double>;
using WidePlane = glm::vec<4, long double>;

/// Of the promise: a share of a box's distance from the camera plus its size.
inline constexpr double kTolerance = 1e-5;

struct Truth {
  bool touches = false;
  /// It is within the tolerance of the frustum. This is stricter than the promise by up to sqrt(3).
  bool close = false;
  double tolerance = 0;  ///< In metres.
  /// Over the planes, the least distance of the p-vertex and of the n-vertex.
  double least_p = 0;
  double least_n = 0;
};

class Oracle {
 public:
  /// Takes the matrix as exact.
  Oracle(const glm::dmat4& view_projection, cull::Depth depth);
  /// A lens has irrational planes. These have 64-bit significands, 2,048 times as fine as the library's.
  explicit Oracle(const cull::Camera& camera);

  /// The box must be finite and not empty.
  [[nodiscard]] Truth judge(const AnyBox& box) const;
  /// Whether the box meets the frustum with each plane moved inward by `depth` metres.
  [[nodiscard]] bool penetrates(const AnyBox& box, double depth) const;

  /// The eye, or the middle of the near face, rounded.
  [[nodiscard]] glm::dvec3 origin() const { return origin_; }
  /// Rounded and measured from origin(), for placing boxes. Opposite sides have the same scale.
  [[nodiscard]] const WidePlane& plane(cull::Plane plane) const { return rounded_[static_cast<int>(plane)]; }

 private:
  struct Planes;
  void adopt(const Planes& planes);

  std::shared_ptr<const Planes> exact_;
  glm::dvec3 origin_{0};
  std::array<WidePlane, cull::kPlaneCount> rounded_{};
};

/// Whether a verdict keeps the promise. Returns what is wrong with it, or null.
const char* faultOf(cull::Algorithm algorithm, cull::Verdict verdict, const Truth& truth);

}  // namespace proof
