#include "formats/model/content/optics.hpp"

#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>

#include "formats/builder/framing.hpp"

namespace formats {

cull::Camera lensOf(const Optics& optics, const glm::dmat4& world, const glm::dvec3& forward,
                    const glm::dvec3& up) {
  cull::Camera lens;
  lens.eye = world[3];
  lens.target = lens.eye + glm::normalize(glm::dmat3(world) * forward);
  lens.up = glm::normalize(glm::dmat3(world) * up);
  lens.aspect = optics.half_width && optics.half_height ? *optics.half_width / *optics.half_height
                : optics.aspect.value_or(0) > 0         ? optics.aspect.value_or(0)
                                                        : kDefaultAspect;
  const double half_height = optics.half_height.value_or(optics.half_width.value_or(0) / lens.aspect);
  if (optics.orthographic && half_height != 0) {
    lens.ortho_height = 2 * half_height;
  } else {
    lens.fov_y = glm::degrees(2 * std::atan(half_height));
  }
  if (optics.offset != glm::dvec2(0))
    lens.shift = optics.offset / glm::dvec2(half_height * lens.aspect, half_height);
  // Files write 0 for a plane that they do not set.
  if (optics.z_near && (optics.orthographic || *optics.z_near != 0)) lens.z_near = *optics.z_near;
  if (optics.z_far && *optics.z_far > 0) lens.z_far = *optics.z_far;
  return lens;
}

}  // namespace formats
