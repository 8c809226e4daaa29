#include "tools/teach/fits.hpp"

#include <span>

#include "cull/inspect/algorithms.hpp"

namespace tools {
namespace {

cull::DBox alignedRound(const cull::DBox& box) {
  return cull::inspect::alignedBox(box.center, cull::inspect::worldExtents(box));
}

cull::DBox orientedRound(const cull::DBox& box) {
  cull::DBox best = alignedRound(box);
  for (const glm::dvec3& edge : box.half_axes) {
    for (const glm::dvec3& other : box.half_axes) {
      const glm::dvec3 face = glm::cross(edge, other);
      if (!(glm::length(face) > cull::inspect::kHalfDigits * glm::length(edge) * glm::length(other)))
        continue;
      cull::DBox fit{box.center,
                     {glm::normalize(edge), glm::normalize(glm::cross(face, edge)), glm::normalize(face)}};
      for (glm::dvec3& axis : fit.half_axes) {
        double reach = 0;
        for (const glm::dvec3& half : box.half_axes) reach += std::abs(glm::dot(axis, half));
        axis *= reach;
      }
      if (scene::volumeOf(fit) < scene::volumeOf(best)) best = fit;
    }
  }
  return best;
}

}  // namespace

std::array<Fit, 3> fitsOf(const world::Culler& culler, std::uint32_t id) {
  const scene::Scene& scene = culler.world().scene();
  const cull::DBox own = scene.boxes[id];
  std::array<Fit, 3> fits = {{{own}, {orientedRound(own)}, {alignedRound(own)}}};
  for (std::size_t kind = 0; kind < fits.size(); ++kind) {
    Fit& fit = fits[kind];
    if (scene.planet) fit.box = scene.planet->box(scene.tiles[id], static_cast<scene::TileBounds>(kind));
    const double least = scene::volumeOf(fits.front().box);
    fit.volume = least > 0 ? scene::volumeOf(fit.box) / least : 0;
    fit.verdict = cull::inspect::traceBox(culler.frustum(), std::span<const cull::DBox>(&fit.box, 1), 0,
                                          {.algorithm = culler.setup().algorithm})
                      .outcome.verdict;
  }
  return fits;
}

}  // namespace tools
