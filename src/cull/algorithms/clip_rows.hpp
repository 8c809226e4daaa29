// Clip space for the two algorithms that work from the matrix. A Frustum restates every depth convention as
// 1 to 0, in which the far plane is a row of its own and survives any depth range.
#pragma once

#include <array>

#include "cull/geometry/local_box.hpp"

namespace cull::detail {

/// x, y, z and w.
template <class Real>
using Clip = std::array<Real, 4>;

template <class Real>
Clip<Real> directionToClip(const glm::dmat4& m, const Vec<Real>& v) {
  Clip<Real> clip;
  for (int row = 0; row < 4; ++row) clip[row] = dot(Vec<Real>(m[0][row], m[1][row], m[2][row]), v);
  return clip;
}

template <class Real>
Clip<Real> pointToClip(const glm::dmat4& m, const Vec<Real>& point) {
  Clip<Real> clip = directionToClip(m, point);
  for (int row = 0; row < 4; ++row) clip[row] = clip[row] + m[3][row];
  return clip;
}

/// Not negative on the plane's inner side.
template <class Real>
Real clipValue(const Clip<Real>& clip, int plane) {
  switch (static_cast<Plane>(plane)) {
    case Plane::Near: return clip[3] - clip[2];
    case Plane::Left: return clip[3] + clip[0];
    case Plane::Right: return clip[3] - clip[0];
    case Plane::Bottom: return clip[3] + clip[1];
    case Plane::Top: return clip[3] - clip[1];
    default: return clip[2];
  }
}

/// The box's margin in the units of clipValue(): it scales with the rows that make the plane.
inline double clipMargin(const glm::dmat4& m, const LocalBox& box, int plane) {
  const auto ofRow = [&](int row) {
    return box.margin * norm1(glm::dvec3(m[0][row], m[1][row], m[2][row])) + kMargin * std::abs(m[3][row]);
  };
  constexpr std::array<int, kPlaneCount> kRow = {2, 0, 0, 1, 1, 2};
  return ofRow(kRow[plane]) + (static_cast<Plane>(plane) == Plane::Far ? 0 : ofRow(3));
}

}  // namespace cull::detail
