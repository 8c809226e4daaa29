#include "scene/planet/fit.hpp"

#include <glm/matrix.hpp>
#include <limits>

namespace scene::planet {
namespace {

/// Covers rounding: no coordinate is reached by as many as 256 operations on values the size of the planet.
/// It comes to less than a micrometre.
constexpr double kRoundingMargin = 256 * std::numeric_limits<double>::epsilon() * 2 * kPlanetRadius;

/// The smallest box along the unit vectors `axes` round a shape. `measure(w)` is the range of dot(w, point).
template <class Measure>
cull::DBox fitAlong(const glm::dmat3& axes, Measure measure) {
  const glm::dmat3 duals = glm::transpose(glm::inverse(axes));
  cull::DBox box{};
  for (int k = 0; k < 3; ++k) {
    const Range range = measure(duals[k]);
    box.center += axes[k] * ((range.low + range.high) / 2);
    box.half_axes[k] = axes[k] * ((range.high - range.low) / 2 + kRoundingMargin);
  }
  return box;
}

template <class Measure>
cull::DBox fitKind(const Patch& patch, TileBounds bounds, Measure measure) {
  if (bounds == TileBounds::Aligned) return fitAlong(glm::dmat3(1), measure);
  const glm::dmat3 axes = patch.axes();
  if (bounds == TileBounds::Sheared) return fitAlong(axes, measure);

  // The smallest rectangle round a parallelogram lies along one of its sides.
  const glm::dvec3& up = axes[2];
  const cull::DBox along_u = fitAlong({axes[0], glm::cross(up, axes[0]), up}, measure);
  const cull::DBox along_v = fitAlong({glm::cross(axes[1], up), axes[1], up}, measure);
  // A near tie goes to u, so that neighbours and descendants agree.
  return volumeOf(along_v) < 0.999 * volumeOf(along_u) ? along_v : along_u;
}

}  // namespace

std::array<cull::DBox, 3> fitSurface(const Terrain& terrain, const TileKey& tile) {
  const Patch patch(tile);
  const SampledPatch sampled(patch);
  const Field radius = terrain.height(sampled) + kPlanetRadius;
  const auto measure = [&](const glm::dvec3& w) {
    const auto along = [&](const glm::dvec3& direction) { return glm::dot(w, direction); };
    return (sampled.sample(along, sampled.errorOf(glm::length(w), 0)) * radius).range();
  };
  return {fitKind(patch, TileBounds::Sheared, measure), fitKind(patch, TileBounds::Oriented, measure),
          fitKind(patch, TileBounds::Aligned, measure)};
}

cull::DBox fitChildren(const TileKey& tile, TileBounds bounds, std::span<const cull::DBox> children) {
  return fitKind(Patch(tile), bounds, [&](const glm::dvec3& w) {
    Range range{cull::inspect::kInfinity, -cull::inspect::kInfinity};
    for (const cull::DBox& child : children) {
      double reach = 0;
      for (const glm::dvec3& half_axis : child.half_axes) reach += std::abs(glm::dot(w, half_axis));
      const double middle = glm::dot(w, child.center);
      range = {std::min(range.low, middle - reach), std::max(range.high, middle + reach)};
    }
    return range;
  });
}

}  // namespace scene::planet
