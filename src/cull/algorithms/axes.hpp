// Separating axes, for `two-way` and `sat`.
//
// Both intervals are computed for the very direction that rounding produced, and padded in proportion to its
// length. Any direction is a fair axis, so the cross product of near-parallel edges cannot give a wrong
// verdict, and a zero one gives none.
#pragma once

#include <algorithm>
#include <array>

#include "cull/geometry/hull.hpp"
#include "cull/geometry/local_box.hpp"
#include "cull/inspect/trace.hpp"

namespace cull::detail {

template <class Real>
using Interval = std::array<Real, 2>;

/// The box's face normals, which are its half axes only if it is neither sheared nor flat. A flat box gets
/// its plane's normal and the two normals of its edges within that plane.
template <class Real>
std::array<Vec<Real>, 3> faceNormals(std::array<Vec<Real>, 3> h) {
  for (int k = 0; k < 3; ++k) {
    if (plain(h[k]) == glm::dvec3(0)) h[k] = cross(h[(k + 1) % 3], h[(k + 2) % 3]);
  }
  return {cross(h[1], h[2]), cross(h[2], h[0]), cross(h[0], h[1])};
}

template <class Real>
Interval<Real> projectBox(const LocalBox& box, const Vec<Real>& axis) {
  const Real d = dot(axis, Vec<Real>(box.center));
  const Real r = sumOfMagnitudes(projectAxes(box, axis));
  return {d - r, d + r};
}

template <class Real>
Interval<Real> projectHull(const Hull& hull, const Vec<Real>& axis) {
  Interval<Real> interval = {kInfinity, -kInfinity};
  for (int i = 0; i < hull.count; ++i) {
    const Real value = dot(axis, Vec<Real>(hull.points[i]));
    interval = {std::min(interval[0], value), std::max(interval[1], value)};
  }
  return interval;
}

/// Whether the intervals are more than `slack` apart. `direction` is for the observer, in world axes.
template <class Observer, class Real>
bool separated(Observer& observer, Outcome& outcome, int axis, const glm::dvec3& direction,
               const Interval<Real>& box, const Interval<Real>& frustum, Real slack) {
  const bool apart = box[1] + slack < frustum[0] || box[0] - slack > frustum[1];
  ++outcome.tests;
  observer.step(AxisStep{
      axis, direction, {plain(box[0]), plain(box[1])}, {plain(frustum[0]), plain(frustum[1])}, apart});
  return apart;
}

/// Tries one axis against the frustum's corners.
template <class Observer, class Real>
bool axisSeparates(Observer& observer, Outcome& outcome, const LocalBox& box, const Hull& hull, int axis,
                   const Vec<Real>& direction) {
  const Real slack = sumOfMagnitudes(direction) * (box.margin + hull.error) + kUnderflow;
  return separated(observer, outcome, axis, plain(direction), projectBox(box, direction),
                   projectHull(hull, direction), slack);
}

template <class Observer>
bool boxFaceSeparates(Observer& observer, Outcome& outcome, const LocalBox& box, const Hull& hull) {
  const auto normals = faceNormals(halfAxesOf<typename Observer::Real>(box));
  for (int k = 0; k < 3; ++k) {
    if (axisSeparates(observer, outcome, box, hull, kFirstBoxAxis + k, normals[k])) return true;
  }
  return false;
}

}  // namespace cull::detail
