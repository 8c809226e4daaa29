#include "tools/audit/engine.hpp"

#include <algorithm>

namespace tools::diagnosis {

Numbers Fault::values() const {
  Numbers result{};
  for (std::size_t k = 0; k < mistake->knobs.size(); ++k) result[k] = mistake->knobs[k].valueAt(deviates[k]);
  return result;
}

double planeMargin(const Planes& planes, const Volume& volume) {
  const bool may_shrink = volume.radius < 0 || volume.signs != glm::dvec3(1);
  double least = cull::inspect::kInfinity;
  for (const glm::dvec4& plane : planes) {
    const double inside = distanceTo(plane, volume.box.center);
    if (inside < least || may_shrink) least = std::min(least, inside + volume.reach(plane));
  }
  return least;
}

Planes rawPlanesOf(const scene::ClipMatrix& clip) {
  const glm::dmat4 rows = glm::transpose(clip.view_projection);
  const glm::dvec4& w = rows[3];
  glm::dvec4 front = clip.depth == cull::Depth::OpenGL ? w + rows[2] : rows[2];
  glm::dvec4 back = w - rows[2];
  if (clip.depth == cull::Depth::Reversed) std::swap(front, back);
  return {front, w + rows[0], w - rows[0], w + rows[1], w - rows[1], back};
}

Engine::Engine(const Frame& frame, Shape shape, const std::vector<Fault>& faults)
    : shape_(shape), camera_{.lens = frame.lens, .matrix = frame.camera.matrix}, planes_(frame.planes) {
  for (const Fault& fault : faults) {
    if (fault.mistake->volume) {
      bounds_ = fault.mistake->volume;
      bounds_values_ = fault.values();
    } else if (fault.mistake->test) {
      test_ = fault.mistake->test;
      resizes_ = fault.mistake->resizes;
      test_values_ = fault.values();
    } else {
      fault.mistake->camera(camera_, fault.values());
      planes_ = camera_.matrix ? rawPlanesOf(*camera_.matrix) : planesOf(camera_.frustum());
      for (glm::dvec4& plane : planes_) {
        if (const double length = glm::length(glm::dvec3(plane)); length > 0) {
          plane /= length;
        } else {
          plane.w = plane.w < 0 ? -frame.farthest : 1;
        }
      }
    }
  }
}

Volume Engine::inEffect(Volume volume) const {
  if (!resizes_) return volume;
  const double as_point = planeMargin(planes_, {{volume.box.center, {}}});
  const double sound = planeMargin(planes_, volume);
  if (sound <= as_point) return volume;
  return volume.resized(std::max(0.0, (margin(volume) - as_point) / (sound - as_point)), 0);
}

}  // namespace tools::diagnosis
