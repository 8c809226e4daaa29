#include "crowd.hpp"

#include <algorithm>
#include <cmath>

namespace proof {
namespace {

using cull::Plane;
using glm::dvec3;
using support::Random;

// A point of the frustum, measured from its origin, and the outward unit normals of the planes through it.
struct Spot {
  dvec3 point{0};
  std::vector<dvec3> normals;
};

// `across` and `up` run from 0 to 1 over the picture. `depth` does from near to far, by ratios.
Spot spotAt(const Oracle& oracle, long double across, long double up, long double depth) {
  const WidePlane a = oracle.plane(Plane::Left) * (1 - across) - oracle.plane(Plane::Right) * across;
  const WidePlane b = oracle.plane(Plane::Bottom) * (1 - up) - oracle.plane(Plane::Top) * up;
  const WidePlane& near = oracle.plane(Plane::Near);
  WideVector ray = glm::cross(WideVector(a), WideVector(b));
  const long double det = glm::dot(ray, WideVector(near));
  const WideVector start = (a.w * glm::cross(WideVector(b), WideVector(near)) +
                            b.w * glm::cross(WideVector(near), WideVector(a)) + near.w * ray) /
                           -det;
  ray = glm::normalize(ray / det);
  const WidePlane& far = oracle.plane(Plane::Far);
  const long double to_far = glm::dot(far, WidePlane(start, 1)) / -glm::dot(WideVector(far), ray);
  const bool bounded = to_far > 0 && to_far < 1e10;
  const long double length = bounded ? to_far : 1e6;
  const long double unit = glm::length(start) + length * 1e-6;

  Spot spot{.point = start + ray * (unit * (std::pow(1 + length / unit, depth) - 1))};
  const auto add = [&](bool on, Plane plane) {
    if (on) spot.normals.emplace_back(-glm::normalize(WideVector(oracle.plane(plane))));
  };
  add(across == 0, Plane::Left);
  add(across == 1, Plane::Right);
  add(up == 0, Plane::Bottom);
  add(up == 1, Plane::Top);
  add(depth == 0, Plane::Near);
  add(depth == 1 && bounded, Plane::Far);
  return spot;
}

Spot randomSpot(const Oracle& oracle, Random& random) {
  const auto coordinate = [&] { return random.chance(0.65) ? random.integer(0, 1) : random.uniform(0, 1); };
  const dvec3 at{coordinate(), coordinate(), coordinate()};
  return spotAt(oracle, at.x, at.y, at.z);
}

// The normal of a plane that touches the frustum at the spot. Where it can, it makes that plane parallel to
// one or two world axes, so that an aligned box can rest on it with an edge or a face.
dvec3 supportingNormal(const Spot& spot, Random& random) {
  const std::vector<dvec3>& normals = spot.normals;
  if (normals.empty()) return random.direction();
  const int first_axis = random.integer(0, 2);
  for (int step = 0; step < 3 && random.chance(0.9); ++step) {
    const int k = (first_axis + step) % 3;
    if (normals.size() == 3) {
      dvec3 axis = glm::dmat3(1)[k];
      const dvec3 weights = glm::inverse(glm::dmat3(normals[0], normals[1], normals[2])) * axis;
      if (weights.x * weights.y > 0 && weights.x * weights.z > 0) return weights.x > 0 ? axis : -axis;
    } else if (normals.size() == 2 && normals[0][k] * normals[1][k] < 0) {
      return glm::normalize(normals[0] * std::abs(normals[1][k]) + normals[1] * std::abs(normals[0][k]));
    }
  }
  dvec3 sum(0);
  for (const dvec3& normal : normals) sum += normal * random.uniform(0.05, 1);
  return glm::normalize(sum);
}

// The first `resting` half axes are at right angles to `normal`, unless the box is aligned.
glm::dmat3 halfAxes(bool aligned, double size, const dvec3& normal, int resting, Random& random) {
  glm::dmat3 axes(1);
  if (!aligned) {
    axes = random.rotation();
    if (resting > 0) {
      axes[0] = glm::normalize(glm::cross(normal, axes[0]));
      axes[1] = glm::normalize(glm::cross(axes[0], resting == 2 ? normal : axes[1]));
      axes[2] = glm::cross(axes[0], axes[1]);
    }
    if (random.chance(0.4)) {
      axes[1] = glm::normalize(axes[1] + axes[0] * random.logUniform(0.1, 1e3));
      axes[2] = glm::normalize(axes[2] + axes[1] * random.uniform(-3, 3));
    }
    // Three half axes in one plane: a flat hexagon.
    if (random.chance(0.04)) axes[2] = axes[0] - axes[1];
  }
  const double thinnest = random.chance(0.3) ? 1e-4 : 0.3;
  const double collapse = random.chance(0.25) ? 0.55 : 0;
  for (int k = 0; k < 3; ++k) {
    axes[k] *= random.chance(collapse) ? 0 : size * random.logUniform(thinnest, 1);
    axes[k] *= random.sign();
  }
  return axes;
}

double gapOf(double size, double tolerance, Random& random) {
  switch (random.below(8)) {
    case 0: return 0;
    case 1: return -tolerance * random.logUniform(1e-12, 1e-3);
    case 2: return -tolerance * random.logUniform(1e-3, 1);
    case 3: return tolerance * random.logUniform(1e-12, 1);
    case 4:
    case 5: return tolerance * random.uniform(1, 2);
    case 6: return size * random.logUniform(1e-3, 2);
    default: return -size * random.logUniform(1e-3, 2);
  }
}

cull::DBox latticeBox(const View& view, bool aligned, Random& random) {
  cull::DBox box{.center = glm::round(view.oracle.origin() + randomSpot(view.oracle, random).point)};
  for (int k = 0; k < 3; ++k) {
    box.half_axes[k] =
        aligned ? glm::dmat3(1)[k] * static_cast<double>(random.below(4)) : glm::round(random.inCube(2));
    box.center += box.half_axes[k] * static_cast<double>(random.integer(-1, 1));
  }
  return box;
}

}  // namespace

cull::DBox crowdingBox(const View& view, bool aligned, Random& random) {
  aligned = aligned || random.chance(0.15);
  if (view.lattice && random.chance(0.8)) return latticeBox(view, aligned, random);
  const Spot spot = randomSpot(view.oracle, random);
  const dvec3 normal = supportingNormal(spot, random);
  const double distance = glm::length(spot.point) + 1e-3;
  const double size =
      distance * (random.chance(0.75) ? random.logUniform(1e-3, 3) : random.logUniform(1e-9, 1e6));
  const glm::dmat3 axes = halfAxes(aligned, size, normal, random.integer(0, 2), random);

  // Put the box's nearest corner on the spot, or any point of its nearest edge or face.
  dvec3 center = spot.point;
  double radius = 0;
  for (int k = 0; k < 3; ++k) {
    const double slope = glm::dot(axes[k], normal);
    const bool rests = std::abs(slope) <= 1e-12 * glm::length(axes[k]);
    center += axes[k] * (rests ? random.uniform(-1, 1) : std::copysign(1.0, slope));
    radius = std::hypot(radius, glm::length(axes[k]));
  }
  center += normal * gapOf(size, kTolerance * (glm::length(center) + radius), random);
  return {view.oracle.origin() + center, {axes[0], axes[1], axes[2]}};
}

cull::DBox scatteredBox(const dvec3& center, double range, Random& random) {
  const double size =
      range * (random.chance(0.1) ? random.logUniform(0.1, 1.5) : random.logUniform(0.002, 0.1));
  const glm::dmat3 axes = halfAxes(random.chance(0.3), size, {0, 0, 1}, 0, random);
  return {center + random.inCube(range), {axes[0], axes[1], axes[2]}};
}

cull::Camera roamingCamera(double range, Random& random) {
  return {.eye = random.inCube(range),
          .target = random.inCube(range / 3),
          .up = random.direction(),
          .fov_y = random.uniform(30, 100),
          .aspect = random.uniform(0.7, 2),
          .z_near = range * random.logUniform(0.001, 0.1),
          .z_far = range * random.uniform(0.8, 2.5)};
}

}  // namespace proof
