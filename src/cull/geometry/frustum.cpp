#include "cull/frustum.hpp"

#include <algorithm>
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

// A row of a matrix. Moving a row to the camera cancels terms as large as the world, so that step uses the
// widest type there is. FrustumData::floor accounts for however wide that is.
using Wide = long double;
using WideRow = glm::vec<4, Wide>;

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

// Scales a plane to a unit normal. A zero normal, or an offset too large for a double, is an absent plane.
void setPlane(FrustumData& data, Plane which, const glm::dvec4& plane) {
  const int index = static_cast<int>(which);
  const glm::dvec4 unit = plane * (1 / glm::length(glm::dvec3(plane)));
  const bool present = isFinite(unit);
  data.planes[index] = present ? unit : glm::dvec4(0, 0, 0, 1);
  if (present) data.present |= 1U << index;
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

FrustumData dataFromMatrix(const glm::dmat4& matrix, Depth depth) {
  double largest = 0;
  for (int column = 0; column < 4; ++column) {
    if (!isFinite(matrix[column]))
      return degenerate("the matrix holds NaN or infinity; give 16 finite numbers");
    for (int row = 0; row < 4; ++row) largest = std::max(largest, std::abs(matrix[column][row]));
  }
  // A matrix's scale means nothing. A power of two changes it exactly, and keeps products in range.
  const bool extreme = largest > 0x1p64 || (largest < 0x1p-64 && largest >= 0x1p-1000);
  const double scale = extreme ? std::ldexp(1.0, -std::ilogb(largest)) : 1.0;
  const auto row = [&](int i) {
    return glm::dvec4(matrix[0][i], matrix[1][i], matrix[2][i], matrix[3][i]) * scale;
  };
  const WideRow x = row(0);
  const WideRow y = row(1);
  const WideRow z = row(2);
  const WideRow w = row(3);
  const WideRow near = depth == Depth::OpenGL ? w + z : depth == Depth::ZeroToOne ? z : w - z;
  const WideRow far = depth == Depth::Reversed ? z : w - z;

  const std::optional<glm::dvec3> origin = originOf(x, y, near, w);
  if (!origin || !isFinite(*origin) || (glm::dvec3(far) == glm::dvec3(0) && far.w < 0)) {
    return degenerate("the matrix is singular or sees nothing; give projection x view, with near below far");
  }

  FrustumData data;
  data.origin = *origin;
  const auto moved = [o = glm::vec<3, Wide>(*origin)](const WideRow& r) {
    return glm::dvec4(r.x, r.y, r.z, r.w + r.x * o.x + r.y * o.y + r.z * o.z);
  };
  const glm::dvec4 moved_far = moved(far);
  setPlane(data, Plane::Near, moved(near));
  setPlane(data, Plane::Left, moved(w + x));
  setPlane(data, Plane::Right, moved(w - x));
  setPlane(data, Plane::Bottom, moved(w + y));
  setPlane(data, Plane::Top, moved(w - y));
  setPlane(data, Plane::Far, moved_far);
  setClipRow(data, 0, moved(x));
  setClipRow(data, 1, moved(y));
  setClipRow(data, 2, depth == Depth::OpenGL ? moved_far * 0.5 : moved_far);
  setClipRow(data, 3, moved(w));
  // A unit plane's new offset comes from five wide roundings, of terms that sum to at most twice
  // |origin| + |new offset|. The share of the new offset is relative, and rounding.hpp covers it.
  data.floor = static_cast<double>(5 * std::numeric_limits<Wide>::epsilon()) * norm1(*origin);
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
  if (!(glm::length(glm::cross(glm::normalize(forward), glm::normalize(camera.up))) > detail::kHalfDigits)) {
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
  setPlane(data, Plane::Near, near);
  setPlane(data, Plane::Left, w + x);
  setPlane(data, Plane::Right, w - x);
  setPlane(data, Plane::Bottom, w + y);
  setPlane(data, Plane::Top, w - y);
  setPlane(data, Plane::Far, far);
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
