#include "cull/frustum.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "cull/base/compiler.hpp"
#include "cull/geometry/rounding.hpp"
#include "cull/inspect/frustum_shape.hpp"

namespace cull {
namespace {

using detail::FrustumData;
using detail::kRoundoff;
using detail::norm1;

// `problem` is null if `data` is already that of a valid frustum.
void settle(FrustumData& data, const char* problem) {
  data.problem = problem != nullptr ? problem : "";
  if (problem == nullptr) return;
  data = {.origin = glm::dvec3(0),
          .planes = {},
          .clip = glm::dmat4(0),
          .floor = 0,
          .present = 0,
          .problem = problem};
  data.planes.fill({0, 0, 0, 1});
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
// Plain arrays, which stay in registers where GLM's unions do not.
using Point = std::array<double, 3>;
using Row = std::array<double, 4>;

// Adding the first to a normal's square changes none that is long enough to be scaled by less than the
// second.
constexpr double kLeastSquare = 0x1p-1020;
constexpr double kMostScale = 0x1p480;

// Scales the planes to unit normals. A zero normal, or an offset too large for a double, is an absent plane.
// Nothing divides by zero or overflows, which would trap in a program that has enabled that.
CULL_INLINE void setPlanes(FrustumData& data, const Planes& planes) {
  ByPlane scales;
  for (int i = 0; i < kPlaneCount; ++i) {
    const double squared =
        planes[0][i] * planes[0][i] + planes[1][i] * planes[1][i] + planes[2][i] * planes[2][i];
    scales[i] = 1 / std::sqrt(squared + kLeastSquare);
  }
  data.present = 0;
  for (int i = 0; i < kPlaneCount; ++i) {
    const bool present =
        scales[i] > 0 && scales[i] < kMostScale && std::abs(planes[3][i]) * 0x1p-1000 * scales[i] < 1;
    for (int k = 0; k < 4; ++k) data.planes[i][k] = present ? planes[k][i] * scales[i] : (k == 3 ? 1 : 0);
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
CULL_INLINE ByPlane offsetsAt(const Point& origin, const Planes& planes, const Planes& lost) {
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

enum class Meeting : std::uint8_t { None, OfThree, OfFour };

// Finds the point on planes a, b and c, if their normals are independent beyond rounding.
CULL_INLINE Meeting meet(const Row& a, const Row& b, const Row& c, const Row& fourth, Point& point) {
  const auto cross = [](const Row& p, const Row& q, int k) {
    return p[(k + 1) % 3] * q[(k + 2) % 3] - p[(k + 2) % 3] * q[(k + 1) % 3];
  };
  const auto size = [](const Row& p) { return std::abs(p[0]) + std::abs(p[1]) + std::abs(p[2]); };
  const double det = a[0] * cross(b, c, 0) + a[1] * cross(b, c, 1) + a[2] * cross(b, c, 2);
  if (!(std::abs(det) > 8 * kRoundoff * size(a) * size(b) * size(c))) return Meeting::None;
  double value = 0;
  double terms = 0;
  for (int k = 0; k < 3; ++k) {
    point[k] = (a[3] * cross(b, c, k) + b[3] * cross(c, a, k) + c[3] * cross(a, b, k)) * (-1 / det);
    value += fourth[k] * point[k];
    terms += std::abs(fourth[k] * point[k]);
  }
  // An infinite point fails this too.
  return std::abs(value + fourth[3]) > 8 * kRoundoff * (terms + std::abs(fourth[3])) ? Meeting::OfThree
                                                                                     : Meeting::OfFour;
}

// The eye is where x = y = w = 0. A parallel projection has none, and the middle of the near face stands in.
// The matrix is singular if no three rows meet, or if the fourth passes through their point too.
CULL_INLINE bool findOrigin(const Row& x, const Row& y, const Row& near, const Row& w, Point& origin) {
  Meeting meeting = meet(x, y, w, near, origin);
  if (meeting == Meeting::None) meeting = meet(x, y, near, w, origin);
  if (meeting == Meeting::None) meeting = meet(x, near, w, y, origin);
  if (meeting == Meeting::None) meeting = meet(y, near, w, x, origin);
  return meeting == Meeting::OfThree;
}

// Returns false for a matrix that is not finite.
CULL_NOINLINE bool rescale(std::array<Row, 4>& columns) {
  double largest = 0;
  for (const Row& column : columns) {
    if (!std::ranges::all_of(column, [](double value) { return std::isfinite(value); })) return false;
    for (const double value : column) largest = std::max(largest, std::abs(value));
  }
  if (largest < 0x1p-1000) return true;
  for (Row& column : columns) {
    for (double& value : column) value *= std::ldexp(1.0, -std::ilogb(largest));
  }
  return true;
}

// These return the problem, or null.
template <class T>
const char* setFromMatrix(FrustumData& data, const T* numbers, Depth depth) {
  std::array<Row, 4> columns;
  Row sizes{};
  for (int k = 0; k < 4; ++k) {
    for (int row = 0; row < 4; ++row) sizes[row] += std::abs(columns[k][row] = numbers[4 * k + row]) / 16;
  }
  // A matrix's scale means nothing. A power of two changes it exactly, and keeps products in range.
  const double size = sizes[0] + sizes[1] + sizes[2] + sizes[3];
  if (!(size <= 0x1p64 && size >= 0x1p-64) && !rescale(columns))
    return "the matrix holds NaN or infinity; give 16 finite numbers";

  Planes planes;
  Planes lost;
  const double near_w = depth == Depth::ZeroToOne ? 0 : 1;
  const double far_w = depth == Depth::Reversed ? 0 : 1;
  const double near_z = depth == Depth::Reversed ? -1 : 1;
  for (int k = 0; k < 4; ++k) {
    const auto [x, y, z, w] = columns[k];
    const ByPlane first = {w * near_w, w, w, w, w, w * far_w};
    const ByPlane second = {z * near_z, x, -x, y, -y, -z * near_z};
    for (int i = 0; i < kPlaneCount; ++i) {
      planes[k][i] = first[i] + second[i];
      lost[k][i] = lostIn(planes[k][i], first[i], second[i]);
    }
  }
  const auto row = [&](int i) { return Row{columns[0][i], columns[1][i], columns[2][i], columns[3][i]}; };
  const auto at = [&](int k, Plane plane) { return planes[k][static_cast<int>(plane)]; };
  using enum Plane;
  Point origin;
  if (!findOrigin(row(0), row(1), {at(0, Near), at(1, Near), at(2, Near), at(3, Near)}, row(3), origin) ||
      (at(3, Far) < 0 && at(0, Far) == 0 && at(1, Far) == 0 && at(2, Far) == 0)) {
    return "the matrix is singular or sees nothing; give projection x view, with near below far";
  }

  planes[3] = offsetsAt(origin, planes, lost);
  setPlanes(data, planes);
  columns[3] = {(at(3, Left) - at(3, Right)) / 2, (at(3, Bottom) - at(3, Top)) / 2, 0,
                (at(3, Left) + at(3, Right)) / 2};
  for (int k = 0; k < 4; ++k) {
    for (int i = 0; i < 4; ++i)
      data.clip[k][i] = i != 2 ? columns[k][i] : at(k, Far) * (depth == Depth::OpenGL ? 0.5 : 1);
  }
  for (int k = 0; k < 3; ++k) data.origin[k] = origin[k];
  // The error that is in proportion to a plane's new offset is covered in rounding.hpp.
  data.floor = kMoveError * (std::abs(origin[0]) + std::abs(origin[1]) + std::abs(origin[2]));
  return nullptr;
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

const char* setFromCamera(FrustumData& data, const Camera& camera) {
  if (const char* problem = problemOf(camera)) return problem;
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

  data.origin = camera.eye;
  data.floor = 0;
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
  return (data.present & 0x1F) == 0x1F
             ? nullptr
             : "the view is too narrow or too wide for doubles; use an ordinary lens";
}

}  // namespace

Frustum Frustum::fromColumns(const double* view_projection, Depth depth) {
  Frustum frustum;
  settle(frustum.data_, setFromMatrix(frustum.data_, view_projection, depth));
  return frustum;
}

Frustum Frustum::fromColumns(const float* view_projection, Depth depth) {
  Frustum frustum;
  settle(frustum.data_, setFromMatrix(frustum.data_, view_projection, depth));
  return frustum;
}

Frustum Frustum::fromCamera(const Camera& camera) {
  Frustum frustum;
  settle(frustum.data_, setFromCamera(frustum.data_, camera));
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
