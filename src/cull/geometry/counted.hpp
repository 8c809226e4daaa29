// A number that counts the arithmetic done with it, and the little vector algebra that the algorithms need.
// They are written once over `Real`, which is double or Counted.
#pragma once

#include <cmath>
#include <cstdint>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include "cull/geometry/rounding.hpp"
#include "cull/inspect/work.hpp"

namespace cull::detail {

struct Counted {
  /// All that this thread has done so far.
  static inline thread_local constinit Operations tally{};

  Counted() = default;
  Counted(double number) : value(number) {}

  friend Counted operator-(Counted a) { return -a.value; }
  friend Counted operator+(Counted a, Counted b) { return ++tally.adds, a.value + b.value; }
  friend Counted operator-(Counted a, Counted b) { return ++tally.adds, a.value - b.value; }
  friend Counted operator*(Counted a, Counted b) { return ++tally.multiplies, a.value * b.value; }
  friend Counted operator/(Counted a, Counted b) { return ++tally.multiplies, a.value / b.value; }
  friend bool operator<(Counted a, Counted b) { return ++tally.comparisons, a.value < b.value; }
  friend bool operator<=(Counted a, Counted b) { return ++tally.comparisons, a.value <= b.value; }
  friend bool operator==(Counted a, Counted b) { return ++tally.comparisons, a.value == b.value; }
  friend bool operator>(Counted a, Counted b) { return b < a; }
  friend bool operator>=(Counted a, Counted b) { return b <= a; }

  double value = 0;
};

inline double plain(double x) { return x; }
inline double plain(Counted x) { return x.value; }
inline double magnitude(double x) { return std::abs(x); }
inline Counted magnitude(Counted x) { return std::abs(x.value); }
inline double squareRoot(double x) { return std::sqrt(x); }
inline Counted squareRoot(Counted x) { return ++Counted::tally.multiplies, std::sqrt(x.value); }

template <class Real>
struct Vec {
  Vec() = default;
  Vec(Real vx, Real vy, Real vz) : x(vx), y(vy), z(vz) {}
  Vec(const glm::dvec3& v) : x(v.x), y(v.y), z(v.z) {}

  const Real& operator[](int k) const { return k == 0 ? x : k == 1 ? y : z; }

  friend Vec operator-(const Vec& a) { return {-a.x, -a.y, -a.z}; }
  friend Vec operator+(const Vec& a, const Vec& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend Vec operator-(const Vec& a, const Vec& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend Vec operator*(const Vec& a, Real s) { return {a.x * s, a.y * s, a.z * s}; }
  friend Real dot(const Vec& a, const Vec& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
  friend Vec cross(const Vec& a, const Vec& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  }
  friend Real sumOfMagnitudes(const Vec& a) { return magnitude(a.x) + magnitude(a.y) + magnitude(a.z); }
  friend glm::dvec3 plain(const Vec& a) { return {plain(a.x), plain(a.y), plain(a.z)}; }

  Real x;
  Real y;
  Real z;
};

template <class Real>
Vec<Real> normalOf(const glm::dvec4& plane) {
  return {plane.x, plane.y, plane.z};
}

/// The plane's equation at `point`: three multiplies and three adds.
template <class Real>
Real distanceTo(const glm::dvec4& plane, const Vec<Real>& point) {
  return dot(normalOf<Real>(plane), point) + plane.w;
}

}  // namespace cull::detail
