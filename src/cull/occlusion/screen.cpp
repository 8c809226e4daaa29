#include "cull/occlusion/screen.hpp"

#include <cmath>
#include <glm/geometric.hpp>
#include <glm/gtc/matrix_access.hpp>
#include <limits>

#include "cull/geometry/rounding.hpp"

namespace cull::detail {
namespace {

/// With kMaxOcclusionReach, it keeps products within a float's range.
constexpr double kMaxPixelsPerUnit = 1e12;

/// How far floats may misplace a box, for each unit of its magnitude: the 1-norms of its numbers and its
/// shift.
///
/// In units of the float u: storing the box and bounding it by a node, 4; the shift and adding it, 2; an
/// aligned box's centre and extent, 2; rounding a row, 1; its products and sums, 4; three sums for a corner,
/// 3; dividing by w, 2; adding the error to the result, 1. That is 19, rounded up.
constexpr double kFootprintMargin = 20 * (std::numeric_limits<float>::epsilon() / 2);

glm::dvec4 unitPlane(const FrustumData& frustum, Plane plane) {
  return frustum.planes[static_cast<std::size_t>(plane)];
}

}  // namespace

Screen::Screen(const FrustumData& view, glm::ivec2 pixels) : frustum(view), size(pixels) {
  const glm::dvec4 clip_w = glm::row(glm::dmat4(view.clip), 3);
  parallel = glm::dvec3(clip_w) == glm::dvec3(0);
  const double unit = parallel ? clip_w.w : norm1(glm::dvec3(clip_w));
  if (view.present == 0 || !(unit > kUnderflow)) return;

  const glm::dvec4 w = clip_w / unit;
  const glm::dvec4 x = (glm::row(glm::dmat4(view.clip), 0) / unit + w) * (size.x / 2.0);
  const glm::dvec4 y = (glm::row(glm::dmat4(view.clip), 1) / unit + w) * (size.y / 2.0);
  const glm::dvec4 z = parallel ? unitPlane(view, Plane::Far) : w;
  for (const glm::dvec4& row : {x, y, z}) {
    if (!(norm1(glm::dvec3(row)) < kMaxPixelsPerUnit && std::abs(row.w) < kMaxOcclusionReach)) return;
  }
  rows = {x, y, w, z};
  for (std::size_t r = 0; r < rows.size(); ++r) {
    const glm::dvec4 row = glm::abs(rows[r]);
    const double steepest = largest(glm::dvec3(row));
    row_errors[r] = {
        kFootprintMargin * steepest,
        kFootprintMargin * row.w + 8 * (steepest + 1) * (view.floor + std::numeric_limits<float>::min())};
  }

  // Invert the rows by cofactors. Their own errors, under 20 u each, and the inversion's ten roundings reach
  // a column magnified by `skew`, which is 1 for rows at right angles. kMargin covers the sum.
  const std::array<glm::dvec3, 3> normals = {x, y, z};
  const double det = glm::dot(normals[0], glm::cross(normals[1], normals[2]));
  const double volume = norm1(normals[0]) * norm1(normals[1]) * norm1(normals[2]);
  if (!(std::abs(det) > kHalfDigits * volume + kUnderflow)) return;
  const double skew = volume / std::abs(det);
  std::array<glm::dvec3, 3> columns;
  for (int k = 0; k < 3; ++k) columns[k] = glm::cross(normals[(k + 1) % 3], normals[(k + 2) % 3]) / det;
  const glm::dvec3 lengths(norm1(columns[0]), norm1(columns[1]), norm1(columns[2]));

  // Where the three rows are zero: the eye, or the bottom left corner of the far face. An error of `floor` in
  // a plane's offset moves it by up to 3 skew x floor, and each row is made of up to two planes.
  const glm::dvec4 base(-(columns[0] * x.w + columns[1] * y.w + columns[2] * z.w), 1);
  const double base_error =
      skew * (kMargin * glm::dot(lengths, glm::abs(glm::dvec3(x.w, y.w, z.w))) + 18 * view.floor);
  const glm::dvec4 axis(columns[2], 0);
  const double axis_error = skew * kMargin * lengths.z;
  rays = {glm::dvec4(columns[0], 0), glm::dvec4(columns[1], 0), parallel ? base : axis};
  eye = parallel ? axis : base;
  ray_error =
      skew * kMargin * (lengths.x * size.x + lengths.y * size.y) + (parallel ? base_error : axis_error);
  eye_error = parallel ? axis_error : base_error;

  // A point is beyond the near plane where along + d toward > 0. So the eye must be on its outer side.
  const glm::dvec4 plane = unitPlane(view, Plane::Near);
  const double offset_error = kMargin * std::abs(plane.w) + view.floor;
  const double toward = glm::dot(plane, eye) - 2 * eye_error - offset_error * eye.w;
  if (!(glm::dot(plane, eye) < -2 * eye_error - offset_error * eye.w - kUnderflow)) return;
  ScreenFunction along(glm::dot(plane, rays[0]), glm::dot(plane, rays[1]), glm::dot(plane, rays[2]));
  along.z -= 2 * ray_error + offset_error * rays[2].w;
  near_depth = along / -toward;
  usable = true;
}

}  // namespace cull::detail
