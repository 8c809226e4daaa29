#include "cull/frustum.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>
#include <optional>

#include "cull/geometry/rounding.hpp"
#include "cull/inspect/frustum_shape.hpp"

namespace cull {
namespace {

using detail::FrustumData;
using detail::kRoundoff;
using detail::norm1;

FrustumData degenerate(const char* problem) {
  FrustumData data;
  data.planes.fill({0, 0, 0, 1});
  data.problem = problem;
  return data;
}

template <int N>
bool isFinite(const glm::vec<N, double>& v) {
  for (int k = 0; k < N; ++k) {
    if (!std::isfinite(v[k])) return false;
  }
  return true;
}

// Scales the planes to unit normals. A zero normal, or an offset too large for a double, is an absent plane.
// Nothing divides by zero or overflows, which would trap in a program that has enabled that.
// Returns what each was scaled by.
std::array<double, kPlaneCount> setPlanes(FrustumData& data, const std::array<glm::dvec4, kPlaneCount>& planes) {
  std::array<double, kPlaneCount> scales{};
  for (int index = 0; index < kPlaneCount; ++index) {
    const glm::dvec4& plane = planes[index];
    const double length = glm::length(glm::dvec3(plane));
    const bool present = length > 0 && length < inspect::kInfinity && std::abs(plane.w) * 0x1p-1020 < length;
    if (present) scales[index] = 1 / length;
    data.planes[index] = present ? plane * scales[index] : glm::dvec4(0, 0, 0, 1);
    data.present |= present ? 1U << index : 0;
  }
  return scales;
}

// A double as the sum of two, the first of which has only 26 significant bits.
struct Halves {
  explicit Halves(double value)
      : high(std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) & ~std::uint64_t{0} << 27)), low(value - high) {}
  double high;
  double low;
};

// The last column of a matrix that has moved to `origin`, as `high` + `low`. That cancels terms as large as the
// world. So the products of high halves, which are exact, are summed with their rounding errors set aside
// (Knuth's two-sum). What is left is 2^-24 of the terms at most, and twelve roundings act on it.
struct MovedOffsets {
  static constexpr double kError = 16 * 0x1p-24 * kRoundoff;

  MovedOffsets(const glm::dmat4& matrix, const glm::dvec3& origin) : high(matrix[3]) {
    for (int k = 0; k < 3; ++k) {
      const Halves by(origin[k]);
      for (int row = 0; row < 4; ++row) {
        const Halves factor(matrix[k][row]);
        const double product = factor.high * by.high;
        const double sum = high[row] + product;
        const double taken = sum - high[row];
        low[row] += (high[row] - (sum - taken)) + (product - taken) + (factor.high * by.low + factor.low * origin[k]);
        high[row] = sum;
        terms[row] += std::abs(product);
      }
    }
  }

  glm::dvec4 high;
  glm::dvec4 low{0};
  glm::dvec4 terms{0};  // The sum of the products' sizes.
};

void setClipRow(FrustumData& data, int row, const glm::dvec4& values) {
  for (int column = 0; column < 4; ++column) data.clip[column][row] = values[column];
}

// The point on three planes, if their normals are independent beyond rounding.
std::optional<glm::dvec3> meetOf(const glm::dvec4& a, const glm::dvec4& b, const glm::dvec4& c) {
  const glm::dvec3 na(a);
  const glm::dvec3 nb(b);
  const glm::dvec3 nc(c);
  const glm::dvec3 bc = glm::cross(nb, nc);
  const double det = glm::dot(na, bc);
  if (!(std::abs(det) > 8 * kRoundoff * norm1(na) * norm1(nb) * norm1(nc))) return std::nullopt;
  return (a.w * bc + b.w * glm::cross(nc, na) + c.w * glm::cross(na, nb)) * (-1 / det);
}

// The eye is where x = y = w = 0. A parallel projection has none, and the middle of the near face stands in.
// The matrix is singular if no three rows meet, or if the fourth passes through their point too.
std::optional<glm::dvec3> originOf(const glm::dvec4& x, const glm::dvec4& y, const glm::dvec4& near,
                                   const glm::dvec4& w) {
  const std::array<std::array<const glm::dvec4*, 4>, 4> choices = {
      {{&x, &y, &w, &near}, {&x, &y, &near, &w}, {&x, &near, &w, &y}, {&y, &near, &w, &x}}};
  for (const auto& [a, b, c, rest] : choices) {
    const std::optional<glm::dvec3> point = meetOf(*a, *b, *c);
    if (!point) continue;
    const glm::dvec3 terms = glm::dvec3(*rest) * *point;
    const double value = terms.x + terms.y + terms.z + rest->w;
    return std::abs(value) > 8 * kRoundoff * (norm1(terms) + std::abs(rest->w)) ? point : std::nullopt;
  }
  return std::nullopt;
}

FrustumData dataFromMatrix(glm::dmat4 matrix, Depth depth) {
  double size = 0;
  for (int column = 0; column < 4; ++column) size += (norm1(glm::dvec3(matrix[column])) + std::abs(matrix[column].w)) / 16;
  if (!(size <= 0x1p64 && size >= 0x1p-64)) {
    double largest = 0;
    for (int column = 0; column < 4; ++column) {
      if (!isFinite(matrix[column])) return degenerate("the matrix holds NaN or infinity; give 16 finite numbers");
      for (int row = 0; row < 4; ++row) largest = std::max(largest, std::abs(matrix[column][row]));
    }
    // A matrix's scale means nothing. A power of two changes it exactly, and keeps products in range.
    if (largest >= 0x1p-1000) matrix *= std::ldexp(1.0, -std::ilogb(largest));
  }
  // Each plane is the sum of so much of row w and so much of one other row.
  struct Mix {
    double of_w;
    int row;
    double of_row;
  };
  const std::array<Mix, kPlaneCount> mixes = {{{depth == Depth::ZeroToOne ? 0.0 : 1.0, 2, depth == Depth::Reversed ? -1.0 : 1.0},
                                               {1, 0, 1},
                                               {1, 0, -1},
                                               {1, 1, 1},
                                               {1, 1, -1},
                                               {depth == Depth::Reversed ? 0.0 : 1.0, 2, depth == Depth::Reversed ? 1.0 : -1.0}}};
  const glm::dmat4 rows = glm::transpose(matrix);
  std::array<glm::dvec4, kPlaneCount> planes;
  for (int i = 0; i < kPlaneCount; ++i) planes[i] = rows[3] * mixes[i].of_w + rows[mixes[i].row] * mixes[i].of_row;
  const glm::dvec4& far_plane = planes.back();

  const std::optional<glm::dvec3> origin = originOf(rows[0], rows[1], planes.front(), rows[3]);
  if (!origin || !isFinite(*origin) || (glm::dvec3(far_plane) == glm::dvec3(0) && far_plane.w < 0)) {
    return degenerate("the matrix is singular or sees nothing; give projection x view, with near below far");
  }

  FrustumData data;
  data.origin = *origin;
  const MovedOffsets moved(matrix, *origin);
  const auto mixed = [&](const glm::dvec4& column, int i) { return column.w * mixes[i].of_w + column[mixes[i].row] * mixes[i].of_row; };
  for (int i = 0; i < kPlaneCount; ++i) planes[i].w = mixed(moved.high, i) + mixed(moved.low, i);
  const std::array<double, kPlaneCount> scales = setPlanes(data, planes);
  data.clip = matrix;
  data.clip[3] = moved.high + moved.low;
  setClipRow(data, 2, depth == Depth::OpenGL ? far_plane * 0.5 : far_plane);
  // The error that is in proportion to a plane's new offset is covered in rounding.hpp.
  for (int i = 0; i < kPlaneCount; ++i) {
    const double error = MovedOffsets::kError * (moved.terms.w + moved.terms[mixes[i].row]) * scales[i];
    data.floor = std::max(data.floor, error - kRoundoff * std::abs(data.planes[i].w));
  }
  return data;
}

const char* problemOf(const Camera& camera) {
  const glm::dvec3 forward = camera.target - camera.eye;
  if (!isFinite(forward) || !isFinite(camera.up) || !isFinite(camera.shift) ||
      !std::isfinite(camera.z_near) || !std::isfinite(camera.ortho_height) ||
      !std::isfinite(glm::length(forward))) {
    return "the camera holds NaN or infinity; only far may be infinite";
  }
  if (glm::length(forward) == 0) return "the eye is at the target; move one of them";
  if (glm::length(camera.up) == 0 ||
      !(glm::length(glm::cross(glm::normalize(forward), glm::normalize(camera.up))) > detail::kHalfDigits)) {
    return "up is zero or along the view direction; choose another up";
  }
  if (!(camera.aspect > 0 && std::isfinite(camera.aspect)))
    return "the aspect is not above 0; give width / height";
  if (!(camera.z_near < camera.z_far)) return "near is not below far; lower near or raise far";
  if (camera.ortho_height < 0) return "the orthographic height is negative; give the view's height";
  if (camera.ortho_height > 0) {
    return std::isfinite(camera.z_far) ? nullptr : "an orthographic camera has no infinite far; give a far";
  }
  if (!(camera.fov_y > 0 && camera.fov_y < 180))
    return "the field of view is out of range; give 0 to 180 degrees";
  return camera.z_near > 0 ? nullptr : "near is not above 0; give a distance such as 0.1";
}

FrustumData dataFromCamera(const Camera& camera) {
  if (const char* problem = problemOf(camera)) return degenerate(problem);
  const glm::dvec3 forward = glm::normalize(camera.target - camera.eye);
  const glm::dvec3 up = glm::normalize(glm::cross(glm::cross(forward, glm::normalize(camera.up)), forward));
  const glm::dvec3 right = glm::cross(forward, up);
  const bool ortho = camera.ortho_height > 0;
  const double half_height = ortho ? camera.ortho_height / 2 : std::tan(glm::radians(camera.fov_y) / 2);
  const double half_width = half_height * camera.aspect;

  // Rows measured from the eye.
  glm::dvec4 w = ortho ? glm::dvec4(0, 0, 0, 1) : glm::dvec4(forward, 0);
  glm::dvec4 x = glm::dvec4(right / half_width, 0) - camera.shift.x * w;
  glm::dvec4 y = glm::dvec4(up / half_height, 0) - camera.shift.y * w;
  glm::dvec4 near(forward, -camera.z_near);
  glm::dvec4 far(-forward, camera.z_far);

  FrustumData data;
  data.origin = camera.eye;
  if (ortho) {
    data.origin +=
        forward * camera.z_near + right * (camera.shift.x * half_width) + up * (camera.shift.y * half_height);
    const glm::dvec3 step = data.origin - camera.eye;
    for (glm::dvec4* row : {&x, &y, &near, &far}) row->w += glm::dot(glm::dvec3(*row), step);
    data.floor = detail::kMargin * norm1(step);
  }
  setPlanes(data, {near, w + x, w - x, w + y, w - y, far});
  setClipRow(data, 0, x);
  setClipRow(data, 1, y);
  setClipRow(data, 2,
             std::isfinite(camera.z_far)
                 ? far * ((ortho ? 1 : camera.z_near) / (camera.z_far - camera.z_near))
                 : glm::dvec4(0, 0, 0, camera.z_near));
  setClipRow(data, 3, w);
  if ((data.present & 0x1F) != 0x1F)
    return degenerate("the view is too narrow or too wide for doubles; use an ordinary lens");
  return data;
}

}  // namespace

Frustum Frustum::fromColumns(const double* view_projection, Depth depth) {
  Frustum frustum;
  frustum.data_ = dataFromMatrix(glm::make_mat4(view_projection), depth);
  return frustum;
}

Frustum Frustum::fromColumns(const float* view_projection, Depth depth) {
  return fromMatrix(glm::dmat4(glm::make_mat4(view_projection)), depth);
}

Frustum Frustum::fromCamera(const Camera& camera) {
  Frustum frustum;
  frustum.data_ = dataFromCamera(camera);
  return frustum;
}

inspect::LocalFrustum inspect::localFrustum(const Frustum& frustum) {
  const FrustumData& data = internalData(frustum);
  return {data.origin, data.planes, data.clip};
}

glm::dvec4 Frustum::plane(Plane plane) const {
  const glm::dvec4& local = data_.planes[static_cast<int>(plane)];
  return {glm::dvec3(local), local.w - glm::dot(glm::dvec3(local), data_.origin)};
}

std::string_view name(Plane plane) {
  constexpr std::array<std::string_view, kPlaneCount> kNames = {"near",   "left", "right",
                                                                "bottom", "top",  "far"};
  return kNames.at(static_cast<std::size_t>(plane));
}

}  // namespace cull
