#include "sightline.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <optional>

namespace proof {

struct Triple {
  Triple operator+(const Triple& b) const { return {x + b.x, y + b.y, z + b.z}; }
  Triple operator-(const Triple& b) const { return {x - b.x, y - b.y, z - b.z}; }
  Triple operator*(const mpq_class& s) const { return {x * s, y * s, z * s}; }
  [[nodiscard]] mpq_class dot(const Triple& b) const { return x * b.x + y * b.y + z * b.z; }
  [[nodiscard]] Triple cross(const Triple& b) const {
    return {y * b.z - z * b.y, z * b.x - x * b.z, x * b.y - y * b.x};
  }
  [[nodiscard]] glm::dvec3 rounded() const { return {x.get_d(), y.get_d(), z.get_d()}; }

  mpq_class x, y, z;
};

namespace {

using cull::Plane;
using support::Random;

Triple tripleOf(const glm::dvec3& v) { return {v.x, v.y, v.z}; }

struct RationalPlane {
  Triple normal;
  mpq_class offset;
};

RationalPlane rationalPlane(const Oracle& oracle, Plane which) {
  const auto part = [&](int k) -> mpq_class {
    const auto value = oracle.plane(which)[k];
    const auto high = static_cast<double>(value);
    return mpq_class(high) + mpq_class(static_cast<double>(value - high));
  };
  return {{part(0), part(1), part(2)}, part(3)};
}

RationalPlane between(const RationalPlane& low, const RationalPlane& high, const mpq_class& share) {
  return {low.normal * (1 - share) - high.normal * share, low.offset * (1 - share) - high.offset * share};
}

struct RationalBox {
  Triple center;
  std::array<Triple, 3> axes;
};

template <class T>
RationalBox rationalBox(const cull::BasicAabb<T>& box) {
  const Triple half = (tripleOf(box.max) - tripleOf(box.min)) * mpq_class(1, 2);
  return {tripleOf(box.min) + half, {{{half.x, 0, 0}, {0, half.y, 0}, {0, 0, half.z}}}};
}

template <class T>
RationalBox rationalBox(const cull::BasicBox<T>& box) {
  return {tripleOf(box.center),
          {tripleOf(box.half_axes[0]), tripleOf(box.half_axes[1]), tripleOf(box.half_axes[2])}};
}

/// Where a line is in a box, by its own parameter.
struct Passage {
  mpq_class in;
  mpq_class out;
};

// A box is the meet of the slabs across these normals. The first three do for one with a volume, the next
// three bound a flat one within its plane, and the rest a segment or a point.
std::vector<Triple> slabNormals(const RationalBox& box) {
  const auto& h = box.axes;
  std::vector<Triple> normals = {h[1].cross(h[2]), h[2].cross(h[0]), h[0].cross(h[1])};
  if (sgn(normals[0].dot(h[0])) != 0) return normals;
  for (const Triple& axis : h) {
    for (int k = 0; k < 3; ++k) normals.push_back(axis.cross(normals[k]));
  }
  for (const Triple& world : {Triple{1, 0, 0}, Triple{0, 1, 0}, Triple{0, 0, 1}}) {
    normals.push_back(world);
    for (const Triple& axis : h) normals.push_back(axis.cross(world));
  }
  return normals;
}

std::optional<Passage> passageOf(const Triple& start, const Triple& step, const AnyBox& any) {
  const RationalBox box = std::visit([](const auto& b) { return rationalBox(b); }, any);
  const Triple from = start - box.center;
  std::optional<Passage> passage;
  for (const Triple& normal : slabNormals(box)) {
    const mpq_class half =
        abs(normal.dot(box.axes[0])) + abs(normal.dot(box.axes[1])) + abs(normal.dot(box.axes[2]));
    const mpq_class offset = normal.dot(from);
    const mpq_class speed = normal.dot(step);
    if (sgn(speed) == 0) {
      if (abs(offset) > half) return std::nullopt;
      continue;
    }
    const Passage slab{-offset / speed - half / abs(speed), -offset / speed + half / abs(speed)};
    passage = passage ? Passage{std::max(passage->in, slab.in), std::min(passage->out, slab.out)} : slab;
    if (passage->in > passage->out) return std::nullopt;
  }
  return passage;
}

// Often on a border between pixels or of the picture, or a hair from it.
double placeAmong(int pixels, Random& random) {
  if (random.chance(0.5)) return random.uniform(0, 1);
  const double hair = random.chance(0.3) ? 0 : random.sign() * random.logUniform(1e-12, 1e-3);
  return std::clamp((random.integer(0, pixels) + hair) / pixels, 0.0, 1.0);
}

// The width of a pixel, some way along a sightline.
class PixelGauge {
 public:
  PixelGauge(const Oracle& oracle, glm::dvec2 place, glm::ivec2 pixels)
      : line(oracle, place), next_(oracle, place + 1.0 / glm::dvec2(pixels)) {}

  [[nodiscard]] double at(double distance) const {
    return glm::distance(line.at(distance), next_.at(distance));
  }

  Sightline line;

 private:
  Sightline next_;
};

glm::dmat3 randomAxes(bool aligned, double size, Random& random) {
  glm::dmat3 axes = aligned || random.chance(0.2) ? glm::dmat3(1) : random.rotation();
  for (int k = 0; k < 3; ++k) axes[k] *= size * random.logUniform(0.1, 1) * random.sign();
  if (!aligned && random.chance(0.3)) axes[1] += axes[0] * random.sign() * random.logUniform(0.1, 100);
  if (random.chance(0.25))
    axes[random.integer(0, 2)] *= random.chance(0.7) ? 0 : random.logUniform(1e-18, 1e-6);
  return axes;
}

cull::DBox boxOf(const glm::dvec3& center, const glm::dmat3& axes) {
  return {center, {axes[0], axes[1], axes[2]}};
}

// A box beside the sightline, with an edge of its silhouette `gap` away from `point`.
cull::DBox grazingBox(const Sightline& line, const glm::dvec3& point, const glm::dmat3& axes, double gap,
                      Random& random) {
  const int edge = random.integer(0, 2);
  glm::dvec3 away = glm::cross(line.direction(), axes[edge]);
  if (glm::length(away) == 0) away = glm::cross(line.direction(), random.direction());
  away = glm::normalize(away) * random.sign();
  glm::dvec3 center = point + away * gap;
  for (int k = 0; k < 3; ++k)
    center += axes[k] * (k == edge ? random.uniform(-1, 1) : std::copysign(1.0, glm::dot(away, axes[k])));
  return boxOf(center, axes);
}

// A wall with `point` in the face that the sightline enters by.
cull::DBox wallAt(const Sightline& line, const glm::dvec3& point, const glm::dmat3& axes, int face) {
  const glm::dvec3 normal = glm::cross(axes[(face + 1) % 3], axes[(face + 2) % 3]);
  const double side = glm::dot(normal, line.direction()) * glm::dot(normal, axes[face]);
  return boxOf(point + axes[face] * std::copysign(1.0, side), axes);
}

}  // namespace

struct Sightline::Exact {
  Triple start;
  Triple step;
  std::optional<mpq_class> end;
};

Sightline::Sightline(const Oracle& oracle, glm::dvec2 place) {
  const RationalPlane a =
      between(rationalPlane(oracle, Plane::Left), rationalPlane(oracle, Plane::Right), place.x);
  const RationalPlane b =
      between(rationalPlane(oracle, Plane::Bottom), rationalPlane(oracle, Plane::Top), place.y);
  const RationalPlane front = rationalPlane(oracle, Plane::Near);
  const RationalPlane back = rationalPlane(oracle, Plane::Far);
  const Triple along = a.normal.cross(b.normal);
  const mpq_class det = along.dot(front.normal);
  const Triple start = (b.normal.cross(front.normal) * a.offset + front.normal.cross(a.normal) * b.offset +
                        along * front.offset) *
                       (-1 / det);
  direction_ = (along * (1 / mpq_class(abs(along.x) + abs(along.y) + abs(along.z))) * sgn(det)).rounded();
  const mpq_class scale =
      sgn(det) / mpq_class(abs(along.x) + abs(along.y) + abs(along.z)) / glm::length(direction_);
  Exact exact{start + tripleOf(oracle.origin()), along * scale};
  direction_ = glm::normalize(direction_);
  start_ = exact.start.rounded();
  const mpq_class closing = -back.normal.dot(exact.step);
  if (sgn(closing) > 0) exact.end = (back.normal.dot(start) + back.offset) / closing;
  length_ = exact.end && abs(*exact.end) < 1e9 ? std::abs(exact.end->get_d()) : 1e5;
  exact_ = std::make_shared<Exact>(std::move(exact));
}

bool Sightline::meets(const AnyBox& box) const {
  const std::optional<Passage> passage = passageOf(exact_->start, exact_->step, box);
  return passage && sgn(passage->out) >= 0 &&
         (!exact_->end || (sgn(*exact_->end) >= 0 && passage->in <= *exact_->end));
}

bool Sightline::enters(const AnyBox& solid) const {
  const std::optional<Passage> passage = passageOf(exact_->start, exact_->step, solid);
  return passage && sgn(passage->in) > 0;
}

bool Sightline::entersBefore(const AnyBox& solid, const AnyBox& box) const {
  const std::optional<Passage> wall = passageOf(exact_->start, exact_->step, solid);
  if (!wall || sgn(wall->in) <= 0) return false;
  const std::optional<Passage> target = passageOf(exact_->start, exact_->step, box);
  return !target || wall->in < target->in;
}

Ambush makeAmbush(const View& view, glm::ivec2 pixels, bool aligned, Random& random) {
  Ambush ambush{.place = {placeAmong(pixels.x, random), placeAmong(pixels.y, random)}};
  const PixelGauge pixel(view.oracle, ambush.place, pixels);
  const Sightline& line = pixel.line;
  const double distance = line.length() * random.logUniform(1e-4, 1);
  const glm::dvec3 spot = line.at(distance);
  const auto wide_at = [&](double d) { return pixel.at(d) * random.logUniform(3, 3000); };
  const auto hair_at = [&](double d) {
    return random.chance(0.2) ? 0 : pixel.at(d) * random.logUniform(1e-14, 1);
  };

  // A decal, or any box that the sightline passes through or touches.
  const glm::dmat3 wall = randomAxes(aligned, wide_at(distance), random);
  const int face = random.integer(0, 2);
  glm::dmat3 axes = random.chance(0.5)
                        ? wall * random.logUniform(1e-6, 0.1)
                        : randomAxes(aligned, pixel.at(distance) * random.logUniform(1e-5, 8), random);
  if (random.chance(0.5)) axes[face] *= 0;
  ambush.target =
      random.chance(0.7) ? boxOf(spot, axes) : grazingBox(line, spot, axes, -hair_at(distance), random);
  ambush.solids.push_back(wallAt(line, line.at(distance + hair_at(distance)), wall, face));

  for (int i = 0; i < 3; ++i) {
    const double d = distance * random.logUniform(1e-3, 1);
    const double gap = hair_at(d);
    glm::dmat3 sides = randomAxes(aligned, wide_at(d), random);
    if (!aligned && random.chance(0.2)) sides[2] = line.direction() * d * random.logUniform(0.1, 10);
    const cull::DBox side = grazingBox(line, line.at(d), sides, gap, random);
    ambush.solids.push_back(side);
    // Its mirror image makes a slit.
    if (i == 0) ambush.solids.push_back({2.0 * line.at(d) - side.center, side.half_axes});
  }

  const double to_eye = glm::distance(line.at(0), view.oracle.origin());
  const double cut = random.chance(0.6) ? hair_at(0) : to_eye * random.uniform(0, 2);
  ambush.solids.push_back(
      wallAt(line, line.at(-cut), randomAxes(aligned, wide_at(0), random), random.integer(0, 2)));
  return ambush;
}

Ambush makeEclipse(const View& view, glm::ivec2 pixels, bool flat, Random& random) {
  Ambush eclipse{.place = {random.uniform(0.4, 0.6), random.uniform(0.4, 0.6)}};
  const Sightline line(view.oracle, eclipse.place);
  const double distance = std::min(line.length(), 1e3) * 0.3;
  // The wall spans some pixels to each side, level with the near plane.
  const glm::dvec3 facing = view.frustum.plane(Plane::Near);
  const auto toward = [&](glm::dvec2 step) {
    const Sightline other(view.oracle, eclipse.place + step * 6.0 / glm::dvec2(pixels));
    const double same_height =
        distance * glm::dot(facing, line.direction()) / glm::dot(facing, other.direction());
    return other.at(same_height) - line.at(distance);
  };
  const glm::dmat3 axes(toward({1, 0.3}), toward({-0.2, 1}), line.direction() * (flat ? 0 : distance * 0.1));
  eclipse.solids = {boxOf(line.at(distance), axes)};
  eclipse.target = boxOf(line.at(distance * 3), axes * 0.1);
  return eclipse;
}

}  // namespace proof
