#include "cull/frustum.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/gtc/type_ptr.hpp>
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

// The planes by coefficient, so that the compiler can work on several at once.
using ByPlane = std::array<double, kPlaneCount>;
using Planes = std::array<ByPlane, 4>;

glm::dvec4 planeAt(const Planes& planes, Plane which) {
  const int i = static_cast<int>(which);
  return {planes[0][i], planes[1][i], planes[2][i], planes[3][i]};
}

// Scales the planes to unit normals. A zero normal, or an offset too large for a double, is an absent plane.
// Nothing divides by zero or overflows, which would trap in a program that has enabled that.
void setPlanes(FrustumData& data, const Planes& planes) {
  ByPlane lengths;
  for (int i = 0; i < kPlaneCount; ++i)
    lengths[i] =
        std::sqrt(planes[0][i] * planes[0][i] + planes[1][i] * planes[1][i] + planes[2][i] * planes[2][i]);
  for (int i = 0; i < kPlaneCount; ++i) {
    const bool present =
        lengths[i] > 0 && lengths[i] < inspect::kInfinity && std::abs(planes[3][i]) * 0x1p-1020 < lengths[i];
    data.planes[i] =
        present ? planeAt(planes, static_cast<Plane>(i)) * (1 / lengths[i]) : glm::dvec4(0, 0, 0, 1);
    data.present |= present ? 1U << i : 0;
  }
}

// The first 26 significant bits. The product of two such numbers is exact.
double highHalf(double value) {
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) & ~std::uint64_t{0} << 27);
}

// What rounding took from `sum`, which is a + b: Knuth's two-sum.
double lostIn(double sum, double a, double b) {
  const double taken = sum - a;
  return (a - (sum - taken)) + (b - taken);
}

// Each plane's value at `origin`, where the true plane is `planes` + `lost`. That cancels terms as large as
// the world, so the leading part of each is summed without error. What is left is at most 2^-24 of the terms,
// and fewer than 16 roundings act on it.
constexpr double kMoveError = 16 * 0x1p-24 * kRoundoff;
ByPlane offsetsAt(const glm::dvec3& origin, const Planes& planes, const Planes& lost) {
  ByPlane high = planes[3];
  ByPlane low = lost[3];
  for (int k = 0; k < 3; ++k) {
    const double by = highHalf(origin[k]);
    for (int i = 0; i < kPlaneCount; ++i) {
      const double factor = highHalf(planes[k][i]);
      const double sum = high[i] + factor * by;
      low[i] += lostIn(sum, high[i], factor * by) +
                (factor * (origin[k] - by) + ((planes[k][i] - factor) + lost[k][i]) * origin[k]);
      high[i] = sum;
    }
  }
  for (int i = 0; i < kPlaneCount; ++i) high[i] += low[i];
  return high;
}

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
  for (int column = 0; column < 4; ++column)
    size += (norm1(glm::dvec3(matrix[column])) + std::abs(matrix[column].w)) / 16;
  if (!(size <= 0x1p64 && size >= 0x1p-64)) {
    double largest = 0;
    for (int column = 0; column < 4; ++column) {
      if (!isFinite(matrix[column]))
        return degenerate("the matrix holds NaN or infinity; give 16 finite numbers");
      for (int row = 0; row < 4; ++row) largest = std::max(largest, std::abs(matrix[column][row]));
    }
    // A matrix's scale means nothing. A power of two changes it exactly, and keeps products in range.
    if (largest >= 0x1p-1000) matrix *= std::ldexp(1.0, -std::ilogb(largest));
  }
  Planes planes;
  Planes lost;
  for (int k = 0; k < 4; ++k) {
    const glm::dvec4& c = matrix[k];
    const ByPlane first = {depth == Depth::ZeroToOne ? 0 : c.w, c.w, c.w, c.w, c.w,
                           depth == Depth::Reversed ? 0 : c.w};
    const double z = depth == Depth::Reversed ? -c.z : c.z;
    const ByPlane second = {z, c.x, -c.x, c.y, -c.y, -z};
    for (int i = 0; i < kPlaneCount; ++i) {
      planes[k][i] = first[i] + second[i];
      lost[k][i] = lostIn(planes[k][i], first[i], second[i]);
    }
  }
  const auto row = [&](int i) { return glm::dvec4(matrix[0][i], matrix[1][i], matrix[2][i], matrix[3][i]); };
  const std::optional<glm::dvec3> origin = originOf(row(0), row(1), planeAt(planes, Plane::Near), row(3));
  const glm::dvec4 far = planeAt(planes, Plane::Far);
  if (!origin || !isFinite(*origin) || (glm::dvec3(far) == glm::dvec3(0) && far.w < 0)) {
    return degenerate("the matrix is singular or sees nothing; give projection x view, with near below far");
  }

  FrustumData data;
  data.origin = *origin;
  planes[3] = offsetsAt(*origin, planes, lost);
  setPlanes(data, planes);
  const auto offset = [&](Plane plane) { return planes[3][static_cast<int>(plane)]; };
  data.clip = matrix;
  data.clip[3] =
      glm::dvec4(offset(Plane::Left) - offset(Plane::Right), offset(Plane::Bottom) - offset(Plane::Top), 0,
                 offset(Plane::Left) + offset(Plane::Right)) *
      0.5;
  setClipRow(data, 2, planeAt(planes, Plane::Far) * (depth == Depth::OpenGL ? 0.5 : 1));
  // The error that is in proportion to a plane's new offset is covered in rounding.hpp.
  data.floor = kMoveError * norm1(*origin);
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
  Planes planes;
  for (int k = 0; k < 4; ++k)
    planes[k] = {near[k], w[k] + x[k], w[k] - x[k], w[k] + y[k], w[k] - y[k], far[k]};
  setPlanes(data, planes);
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
