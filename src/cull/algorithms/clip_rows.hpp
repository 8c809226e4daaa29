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

/// The row of x, y and z that each plane bounds.
inline constexpr std::array<int, kPlaneCount> kClipRows = {2, 0, 0, 1, 1, 2};

/// Calls `use` with a function of a Clip that is not negative on the plane's inner side.
template <class Real, class Use>
CULL_INLINE auto withClipValue(int plane, Use use) {
  const int row = kClipRows[plane];
  switch (static_cast<Plane>(plane)) {
    case Plane::Left:
    case Plane::Bottom: return use([row](const Clip<Real>& clip) { return clip[3] + clip[row]; });
    case Plane::Far: return use([](const Clip<Real>& clip) { return clip[2]; });
    default: return use([row](const Clip<Real>& clip) { return clip[3] - clip[row]; });
  }
}

/// A box's margin in the units of those functions: it scales with the rows that make the plane.
struct ClipMargins {
  explicit ClipMargins(const glm::dmat4& m) {
    for (int plane = 0; plane < kPlaneCount; ++plane) {
      for (const int row : {kClipRows[plane], 3}) {
        if (row == 3 && static_cast<Plane>(plane) == Plane::Far) continue;
        scales[plane] += std::abs(m[0][row]) + std::abs(m[1][row]) + std::abs(m[2][row]);
        floors[plane] += kMargin * std::abs(m[3][row]);
      }
    }
  }
  [[nodiscard]] double of(const LocalBox& box, int plane) const {
    return box.margin * scales[plane] + floors[plane];
  }

  std::array<double, kPlaneCount> scales{};
  std::array<double, kPlaneCount> floors{};
};

}  // namespace cull::detail
