// A box is where six half-spaces meet, and in screen terms each of them is f(x, y) + g d >= 0.
//
// A ray enters through the faces with g < 0 and leaves through the rest. It hits the box if it makes each
// entry before each exit, and eliminating d from such a pair leaves a line on the screen: an edge of the
// silhouette. No corner is projected, so nothing needs clipping.
//
// Rounding: f and g are lowered by their error bounds, and all that follows is true of the smaller
// half-spaces. So it does not matter which way a face that is seen edge-on is taken to look. Opposite faces
// are never paired, as a ray cannot pass them in the wrong order. That is why a flat box still hides, though
// shrinking it leaves nothing.
#include "cull/occlusion/outline.hpp"

#include <cmath>
#include <glm/geometric.hpp>
#include <limits>
#include <optional>

namespace cull::detail {
namespace {

constexpr double kFloatRoundoff = std::numeric_limits<float>::epsilon() / 2;

/// A slab is the points within `half_width` of the box's centre, along `normal`, whose 1-norm is at most 1.
struct Slab {
  glm::dvec3 normal;
  double half_width;
};
using Slabs = std::array<Slab, 3>;

struct HalfSpace {
  ScreenFunction f;
  double g;
  int slab;
};

// The box spans `extents[k]` times axis k each way. Nothing if the axes may be dependent.
std::optional<Slabs> slabsAlong(const std::array<glm::dvec3, 3>& axes, const glm::dvec3& extents) {
  constexpr double kLeastArea = 1e-150;
  const glm::dvec3 lengths(norm1(axes[0]), norm1(axes[1]), norm1(axes[2]));
  Slabs slabs;
  for (int k = 0; k < 3; ++k) {
    const int i = (k + 1) % 3;
    const int j = (k + 2) % 3;
    if (!(lengths[i] * lengths[j] > kLeastArea)) return std::nullopt;
    const glm::dvec3 normal = glm::cross(axes[i], axes[j]) * (1 / (lengths[i] * lengths[j]));
    const double height = std::abs(glm::dot(normal, axes[k]));
    if (!(height > kMargin * lengths[k])) return std::nullopt;
    slabs[k] = {normal, height * extents[k]};
  }
  return slabs;
}

// A box with no volume stands in for the largest parallelogram through its centre.
std::optional<Slabs> slabsOf(const LocalBox& box) {
  if (const std::optional<Slabs> slabs = slabsAlong(box.half_axes, {1, 1, 1})) return slabs;
  std::array<glm::dvec3, 3> widest{};
  for (int k = 0; k < 3; ++k) {
    const glm::dvec3& u = box.half_axes[k];
    const glm::dvec3& v = box.half_axes[(k + 1) % 3];
    if (norm1(glm::cross(u, v)) > norm1(widest[2])) widest = {u, v, glm::cross(u, v)};
  }
  return slabsAlong(widest, {1, 1, 0});
}

// The least value over a pixel, less what floats may add to it: rounding the three coefficients, two products
// and two sums come to under 5 u of the terms. lineOf() spends one more.
ScreenFunction leastOverPixel(const Screen& screen, ScreenFunction f) {
  f.z += std::min(f.x, 0.0) + std::min(f.y, 0.0) - 8 * kFloatRoundoff * screen.reachOf(f);
  return f;
}

PixelFunction toFloats(const ScreenFunction& f) {
  return {static_cast<float>(f.x), static_cast<float>(f.y), static_cast<float>(f.z)};
}

// Only the sign matters, so it is scaled to make a = 1 or -1. A level line is first given the slightest tilt.
PixelFunction lineOf(const Screen& screen, const ScreenFunction& f) {
  const double reach = screen.reachOf(f);
  if (!(reach > kUnderflow / kRoundoff)) return {-1, 0, 0};
  const ScreenFunction least = leastOverPixel(screen, f);
  const double scale = 1 / std::max(std::abs(f.x), kFloatRoundoff * reach / screen.size.x);
  return toFloats({std::copysign(1.0, f.x), least.y * scale, least.z * scale});
}

bool holdsEverywhere(const Screen& screen, const PixelFunction& line) {
  return line.at(line.a > 0 ? 0 : static_cast<float>(screen.size.x - 1),
                 line.b > 0 ? 0 : static_cast<float>(screen.size.y - 1)) > 0;
}

bool beyondNearPlane(const Screen& screen, const LocalBox& box) {
  const glm::dvec4 plane = screen.frustum.planes[static_cast<std::size_t>(Plane::Near)];
  double least = glm::dot(glm::dvec3(plane), box.center) + plane.w;
  for (const glm::dvec3& axis : box.half_axes) least -= std::abs(glm::dot(glm::dvec3(plane), axis));
  return least > box.margin;
}

// A face is beyond the near plane where the ray's point on that plane is outside it. Here it is a larger
// half-space that errs the safe way, so `growth` gives back what was taken off, and as much again.
bool findGates(const Screen& screen, std::span<const HalfSpace> entries, const glm::dvec2& growth,
               PixelFunctions<kFaces>& gates) {
  for (const HalfSpace& entry : entries) {
    const double g = entry.g + growth.y;
    if (g >= 0) continue;
    ScreenFunction outside = -(entry.f + g * screen.near_depth);
    outside.z -= growth.x;
    const PixelFunction gate = lineOf(screen, outside);
    if (holdsEverywhere(screen, gate)) {
      gates.count = 0;
      return true;
    }
    gates.add(gate);
  }
  return gates.count > 0;
}

}  // namespace

bool findOutline(const Screen& screen, const LocalBox& box, Outline& outline) {
  if (!box.regular() || box.reach > kMaxOcclusionReach) return false;
  const std::optional<Slabs> slabs = slabsOf(box);
  if (!slabs) return false;

  // A face's normal is within 6 u, and its offset within 20 u x reach, of a true one's. Products with the
  // rays, and later the pairing, round by less than the rays' own error bounds, which are therefore doubled.
  const double f_error = 2 * screen.ray_error + box.margin * screen.rays[2].w;
  const double g_error = 2 * screen.eye_error + box.margin * screen.eye.w;
  std::array<HalfSpace, kFaces> faces;  // Entries from the front, exits from the back.
  std::size_t entry_count = 0;
  std::size_t first_exit = kFaces;
  for (int k = 0; k < 3; ++k) {
    const Slab& slab = (*slabs)[k];
    const glm::dvec4 middle(slab.normal, -glm::dot(slab.normal, box.center));
    const ScreenFunction f(glm::dot(middle, screen.rays[0]), glm::dot(middle, screen.rays[1]),
                           glm::dot(middle, screen.rays[2]));
    const double g = glm::dot(middle, screen.eye);
    const ScreenFunction f_width(0, 0, slab.half_width * screen.rays[2].w - f_error);
    const double g_width = slab.half_width * screen.eye.w - g_error;
    for (const HalfSpace& face : {HalfSpace{f_width + f, g_width + g, k}, {f_width - f, g_width - g, k}})
      faces[face.g < 0 ? entry_count++ : --first_exit] = face;
  }
  const std::span<const HalfSpace> entries = std::span(faces).first(entry_count);
  const std::span<const HalfSpace> exits = std::span(faces).subspan(first_exit);

  outline.edges.count = outline.fronts.count = outline.gates.count = 0;
  for (const HalfSpace& entry : entries) {
    if (!(screen.reachOf(entry.f) < -entry.g * kMaxFloatMagnitude)) return false;
    outline.fronts.add(toFloats(leastOverPixel(screen, entry.f * (-1 / entry.g))));
    for (const HalfSpace& exit : exits) {
      if (exit.slab != entry.slab) outline.edges.add(lineOf(screen, entry.f * exit.g - exit.f * entry.g));
    }
  }
  if (entries.empty()) return false;
  return beyondNearPlane(screen, box) ||
         findGates(screen, entries, {2 * f_error, 2 * g_error}, outline.gates);
}

}  // namespace cull::detail
