#include "oracle.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>
#include <numeric>
#include <vector>

#include "cull/inspect/algorithms.hpp"

namespace proof {
namespace {

using Point = std::array<mpq_class, 3>;
using HalfSpace = std::array<mpq_class, 4>;
/// row[0] + row[1] t1 + row[2] t2 + ... >= 0.
using Inequality = std::vector<mpq_class>;

struct ExactBox {
  Point center;
  std::array<Point, 3> half_axes;
};

template <class T>
ExactBox exactBox(const cull::BasicAabb<T>& box) {
  ExactBox result;
  for (int k = 0; k < 3; ++k) {
    result.half_axes[k][k] = (mpq_class(box.max[k]) - mpq_class(box.min[k])) / 2;
    result.center[k] = mpq_class(box.min[k]) + result.half_axes[k][k];
  }
  return result;
}

template <class T>
ExactBox exactBox(const cull::BasicBox<T>& box) {
  ExactBox result;
  for (int k = 0; k < 3; ++k) {
    result.center[k] = box.center[k];
    for (int axis = 0; axis < 3; ++axis) result.half_axes[axis][k] = box.half_axes[axis][k];
  }
  return result;
}

mpq_class rationalOf(long double value) {
  const auto high = static_cast<double>(value);
  return mpq_class(high) + mpq_class(static_cast<double>(value - high));
}

long double wideOf(const mpq_class& value) {
  const double high = value.get_d();
  return static_cast<long double>(high) + mpq_class(value - high).get_d();
}

mpq_class along(const HalfSpace& plane, const Point& v) {
  mpq_class sum;
  for (int k = 0; k < 3; ++k) {
    if (sgn(v[k]) != 0) sum += plane[k] * v[k];
  }
  return sum;
}

HalfSpace combine(const HalfSpace& a, int sign, const HalfSpace& b) {
  return {a[0] + sign * b[0], a[1] + sign * b[1], a[2] + sign * b[2], a[3] + sign * b[3]};
}

// Cramer's rule. False if the planes have no single common point.
bool solve(const HalfSpace& a, const HalfSpace& b, const HalfSpace& c, glm::dvec3& point) {
  const auto det = [&](int i, int j, int k) -> mpq_class {
    return a[i] * (b[j] * c[k] - b[k] * c[j]) - a[j] * (b[i] * c[k] - b[k] * c[i]) +
           a[k] * (b[i] * c[j] - b[j] * c[i]);
  };
  const mpq_class whole = -det(0, 1, 2);
  if (sgn(whole) == 0) return false;
  const auto ratio = [&](const mpq_class& part) { return static_cast<double>(wideOf(part / whole)); };
  point = {ratio(det(3, 1, 2)), ratio(det(0, 3, 2)), ratio(det(0, 1, 3))};
  return true;
}

Inequality inBoxSpace(const HalfSpace& plane, const ExactBox& box) {
  return {along(plane, box.center) + plane[3], along(plane, box.half_axes[0]), along(plane, box.half_axes[1]),
          along(plane, box.half_axes[2])};
}

// A simplex dictionary in integers: denominator x (variable of row i) = rows[i][0] + the sum of
// rows[i][j] x (variable of column j). Every variable must be at least 0.
class Dictionary {
 public:
  // With y = t + 1, the cube's faces are y >= 0 and 2 - y >= 0.
  explicit Dictionary(const std::vector<Inequality>& inequalities) : columns_(inequalities.front().size()) {
    for (Inequality row : inequalities) {
      for (std::size_t j = 1; j < row.size(); ++j) row[0] -= row[j];
      mpz_class scale = 1;
      for (const mpq_class& value : row) scale = lcm(scale, value.get_den());
      std::vector<mpz_class>& integers = rows_.emplace_back();
      for (const mpq_class& value : row) integers.emplace_back(value.get_num() * (scale / value.get_den()));
    }
    for (std::size_t j = 1; j < columns_.size(); ++j) {
      std::vector<mpz_class>& face = rows_.emplace_back(columns_.size());
      face[0] = 2;
      face[j] = -1;
    }
    basis_.resize(rows_.size());
    std::iota(columns_.begin(), columns_.end(), 0);
    std::iota(basis_.begin(), basis_.end(), columns_.size());
  }

  // Repairs one broken constraint at a time. Bland's rule, the least variable first, cannot cycle.
  bool feasible() {
    for (;;) {
      const int row = least(basis_, [&](int i) { return sgn(rows_[i][0]) < 0; });
      if (row < 0) return true;
      const int column = least(columns_, [&](int j) { return j > 0 && sgn(rows_[row][j]) > 0; });
      if (column < 0) return false;
      pivot(row, column);
    }
  }

 private:
  template <class Test>
  static int least(const std::vector<int>& variables, Test test) {
    int best = -1;
    for (int i = 0; i < static_cast<int>(variables.size()); ++i) {
      if (test(i) && (best < 0 || variables[i] < variables[best])) best = i;
    }
    return best;
  }

  // Edmonds' integer pivoting: each division is exact.
  void pivot(std::size_t row, std::size_t column) {
    std::vector<mpz_class>& chosen = rows_[row];
    const mpz_class factor = chosen[column];
    for (std::vector<mpz_class>& other : rows_) {
      if (&other == &chosen) continue;
      for (std::size_t j = 0; j < other.size(); ++j) {
        if (j == column) continue;
        other[j] *= factor;
        mpz_submul(other[j].get_mpz_t(), other[column].get_mpz_t(), chosen[j].get_mpz_t());
        mpz_divexact(other[j].get_mpz_t(), other[j].get_mpz_t(), denominator_.get_mpz_t());
      }
    }
    for (mpz_class& value : chosen) value = -value;
    chosen[column] = denominator_;
    denominator_ = factor;
    std::swap(basis_[row], columns_[column]);
  }

  std::vector<std::vector<mpz_class>> rows_;
  std::vector<int> basis_;
  std::vector<int> columns_;
  mpz_class denominator_ = 1;
};

// Whether some t in [-1, 1]^n satisfies every inequality.
bool cubeMeets(const std::vector<Inequality>& inequalities) {
  return inequalities.empty() || Dictionary(inequalities).feasible();
}

double toleranceOf(const ExactBox& box, const glm::dvec3& origin) {
  glm::dvec3 center;
  glm::dmat3 axes;
  for (int k = 0; k < 3; ++k) {
    center[k] = mpq_class(box.center[k] - origin[k]).get_d();
    for (int axis = 0; axis < 3; ++axis) axes[axis][k] = box.half_axes[axis][k].get_d();
  }
  double radius = 0;
  for (const double y : {-1, 1}) {
    for (const double z : {-1, 1}) radius = std::max(radius, glm::length(axes * glm::dvec3(1, y, z)));
  }
  // At most the distance to the box's nearest point plus its diameter.
  return kTolerance * (glm::length(center) + radius);
}

}  // namespace

struct Oracle::Planes {
  std::array<HalfSpace, cull::kPlaneCount> all;
};

Oracle::Oracle(const glm::dmat4& view_projection, cull::Depth depth) {
  const auto row = [&m = view_projection](int i) { return HalfSpace{m[0][i], m[1][i], m[2][i], m[3][i]}; };
  const HalfSpace x = row(0);
  const HalfSpace y = row(1);
  const HalfSpace w = row(3);
  HalfSpace near = depth == cull::Depth::OpenGL ? combine(w, 1, row(2)) : row(2);
  HalfSpace far = combine(w, -1, row(2));
  if (depth == cull::Depth::Reversed) std::swap(near, far);
  if (!solve(x, y, w, origin_)) solve(x, y, near, origin_);
  adopt({{near, combine(w, 1, x), combine(w, -1, x), combine(w, 1, y), combine(w, -1, y), far}});
}

Oracle::Oracle(const cull::Camera& camera) {
  const WideVector forward = glm::normalize(WideVector(camera.target) - WideVector(camera.eye));
  const WideVector right = glm::normalize(glm::cross(forward, WideVector(camera.up)));
  const WideVector up = glm::cross(right, forward);
  const bool parallel = camera.ortho_height > 0;
  const long double high =
      parallel ? camera.ortho_height / 2 : std::tan(camera.fov_y * std::numbers::pi_v<long double> / 360);
  const long double wide = high * camera.aspect;

  const auto through_eye = [&](const WideVector& normal, long double offset) {
    HalfSpace plane = {rationalOf(normal.x), rationalOf(normal.y), rationalOf(normal.z), rationalOf(offset)};
    plane[3] -= along(plane, {camera.eye.x, camera.eye.y, camera.eye.z});
    return plane;
  };
  // The side at which the coordinate along `inward` has fallen to -reach, at a depth of 1.
  const auto side = [&](const WideVector& inward, long double reach) {
    return parallel ? through_eye(inward, reach) : through_eye(inward + forward * reach, 0);
  };
  origin_ = camera.eye;
  if (parallel) {
    origin_ += glm::dvec3(forward * static_cast<long double>(camera.z_near) +
                          right * (wide * camera.shift.x) + up * (high * camera.shift.y));
  }
  adopt({{through_eye(forward, -camera.z_near), side(right, wide * (1.0L - camera.shift.x)),
          side(-right, wide * (1.0L + camera.shift.x)), side(up, high * (1.0L - camera.shift.y)),
          side(-up, high * (1.0L + camera.shift.y)),
          std::isfinite(camera.z_far) ? through_eye(-forward, camera.z_far) : HalfSpace{0, 0, 0, 1}}});
}

void Oracle::adopt(const Planes& planes) {
  exact_ = std::make_shared<Planes>(planes);
  for (int i = 0; i < cull::kPlaneCount; ++i) {
    const HalfSpace& plane = planes.all[i];
    rounded_[i] = {wideOf(plane[0]), wideOf(plane[1]), wideOf(plane[2]),
                   wideOf(plane[3] + along(plane, {origin_.x, origin_.y, origin_.z}))};
  }
}

Truth Oracle::judge(const AnyBox& box) const {
  const ExactBox exact = std::visit([](const auto& b) { return exactBox(b); }, box);
  Truth truth{.tolerance = toleranceOf(exact, origin_), .least_p = HUGE_VAL, .least_n = HUGE_VAL};
  // The largest cube in a ball of the tolerance. Swept along it, the box gains three dimensions.
  const mpq_class sweep = static_cast<float>(truth.tolerance / std::numbers::sqrt3);
  std::vector<Inequality> cutting;
  std::vector<Inequality> swept;
  for (int i = 0; i < cull::kPlaneCount; ++i) {
    const auto length = static_cast<double>(glm::length(WideVector(rounded_[i])));
    if (length == 0) continue;
    const HalfSpace& plane = exact_->all[i];
    Inequality row = inBoxSpace(plane, exact);
    const mpq_class radius = abs(row[1]) + abs(row[2]) + abs(row[3]);
    const mpq_class lowest = row[0] - radius;
    truth.least_p = std::min(truth.least_p, mpq_class(row[0] + radius).get_d() / length);
    truth.least_n = std::min(truth.least_n, lowest.get_d() / length);
    if (sgn(lowest) < 0) cutting.push_back(row);
    if (lowest.get_d() / length > truth.tolerance) continue;
    for (int k = 0; k < 3; ++k) row.emplace_back(plane[k] * sweep);
    swept.push_back(std::move(row));
  }
  if (truth.least_p < -truth.tolerance) return truth;
  truth.touches = cubeMeets(cutting);
  truth.close = truth.touches || cubeMeets(swept);
  return truth;
}

bool Oracle::penetrates(const AnyBox& box, double depth) const {
  const ExactBox exact = std::visit([](const auto& b) { return exactBox(b); }, box);
  std::vector<Inequality> rows;
  for (int i = 0; i < cull::kPlaneCount; ++i) {
    rows.push_back(inBoxSpace(exact_->all[i], exact));
    rows.back()[0] -= depth * static_cast<double>(glm::length(WideVector(rounded_[i])));
  }
  return cubeMeets(rows);
}

const char* faultOf(cull::Algorithm algorithm, cull::Verdict verdict, const Truth& truth) {
  using enum cull::Algorithm;
  if (algorithm == None) return verdict == cull::Verdict::Intersecting ? nullptr : "none gave a verdict";
  const cull::inspect::Accuracy accuracy = cull::inspect::infoOf(algorithm).accuracy;
  const bool deep_inside = truth.least_n > truth.tolerance;
  if (verdict == cull::Verdict::Outside) {
    return deep_inside || (truth.touches && accuracy != cull::inspect::Accuracy::Unsafe)
               ? "culled a box that touches"
               : nullptr;
  }
  if (verdict == cull::Verdict::Inside && truth.least_n < -truth.tolerance)
    return "inside, but it sticks out";
  if (accuracy == cull::inspect::Accuracy::Loose) return nullptr;
  if (verdict == cull::Verdict::Intersecting && deep_inside) return "intersecting, but it is inside";
  if (truth.least_p < -truth.tolerance) return "kept a box that one plane rejects";
  const bool exact = accuracy == cull::inspect::Accuracy::Exact;
  return exact && !truth.close ? "kept a box beyond the tolerance" : nullptr;
}

}  // namespace proof
