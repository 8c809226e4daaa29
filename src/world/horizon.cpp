#include "world/horizon.hpp"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "cull/inspect.hpp"
#include "scene/planet/patch.hpp"
#include "scene/planet/planet.hpp"

namespace world {
namespace {

using scene::kPlanetRadius;

/// Metres. Far more than doubles lose on a planet, and than a tile's vertices do as floats.
constexpr double kHorizonSlack = 1;

// No ground is below kPlanetRadius, but a tile is drawn as flat triangles, which sag between their corners.
// None of their points is more than a quad's width from the nearest corner.
double sagOf(const scene::TileKey& tile) {
  const double angle = scene::planet::Patch(tile).angle() / scene::kTileQuads;
  return kPlanetRadius * angle * angle / 2;
}

// Rays enter the sphere on this side of its horizon, so the coarse tiles beyond it do not count.
double radiusUnder(const scene::Scene& scene, const std::optional<glm::dvec3>& eye) {
  double sag = 0;
  for (const scene::TileKey& tile : scene.tiles) sag = std::max(sag, sagOf(tile));
  if (eye) {
    const double lowest = kPlanetRadius - sag - kHorizonSlack;
    const double to_horizon = std::acos(std::min(lowest / glm::length(*eye), 1.0));
    sag = 0;
    for (const scene::TileKey& tile : scene.tiles) {
      const scene::planet::Patch patch(tile);
      const double chord = glm::distance(patch.direction(0.5, 0.5), glm::normalize(*eye));
      if (chord < to_horizon + patch.angle()) sag = std::max(sag, sagOf(tile));
    }
  }
  return kPlanetRadius - sag - kHorizonSlack;
}

}  // namespace

std::optional<Horizon> Horizon::of(const scene::Scene& scene, const cull::Frustum& frustum) {
  if (!scene.planet || !frustum.valid()) return std::nullopt;
  const cull::inspect::LocalFrustum local = cull::inspect::localFrustum(frustum);
  const glm::dvec4 near_plane = local.planes[static_cast<std::size_t>(cull::Plane::Near)];
  const auto row = [&](int i) { return glm::dvec3(local.clip[0][i], local.clip[1][i], local.clip[2][i]); };
  Horizon horizon;
  horizon.eye_ = frustum.origin();

  if (row(3) == glm::dvec3(0)) {
    const glm::dvec3 along = glm::normalize(glm::cross(glm::normalize(row(0)), glm::normalize(row(1))));
    horizon.direction_ = glm::dot(along, glm::dvec3(near_plane)) > 0 ? along : -along;
    if (frustum.plane(cull::Plane::Near).w <= kPlanetRadius + scene::kHighestGround) return std::nullopt;
    horizon.radius_ = radiusUnder(scene, std::nullopt);
    return horizon;
  }

  // The near face must be well clear of the ground below the eye, which may slope.
  if (near_plane.w >= 0) return std::nullopt;
  const double height = scene.planet->heightAboveGround(horizon.eye_);
  for (const cull::Plane side : {cull::Plane::Left, cull::Plane::Right}) {
    for (const cull::Plane end : {cull::Plane::Bottom, cull::Plane::Top}) {
      const glm::dvec3 edge =
          glm::normalize(glm::cross(glm::dvec3(local.planes[static_cast<std::size_t>(side)]),
                                    glm::dvec3(local.planes[static_cast<std::size_t>(end)])));
      if (!(height * std::abs(glm::dot(edge, glm::dvec3(near_plane))) > -2 * near_plane.w))
        return std::nullopt;
    }
  }
  horizon.radius_ = radiusUnder(scene, horizon.eye_);
  return horizon;
}

bool Horizon::hides(const glm::dvec3& point) const {
  if (glm::length(point) < radius_) return true;
  // Otherwise the ray must have passed the sphere's centre by, at less than its radius.
  const glm::dvec3 ray = direction_ ? *direction_ : point - eye_;
  if (glm::dot(point, ray) <= 0 || (!direction_ && glm::dot(eye_, ray) >= 0)) return false;
  return glm::length(glm::cross(point, ray)) < radius_ * glm::length(ray);
}

bool Horizon::hides(const cull::DBox& box) const {
  for (int corner = 0; corner < 8; ++corner) {
    if (!hides(cull::inspect::cornerOf(box, corner))) return false;
  }
  return true;
}

}  // namespace world
