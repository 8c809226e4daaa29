#include "views.hpp"

#include <cmath>
#include <glm/ext/matrix_transform.hpp>
#include <glm/matrix.hpp>
#include <utility>

namespace proof {
namespace {

using cull::Depth;
using support::Random;

constexpr double kEarthRadius = 6.4e6;
constexpr std::array kDepths = {Depth::OpenGL, Depth::ZeroToOne, Depth::Reversed};

void aim(cull::Camera& camera, bool remote, Random& random) {
  camera.eye = remote ? random.direction() * kEarthRadius : random.inCube(random.logUniform(0.1, 2000));
  glm::dmat3 frame = random.rotation();
  if (random.chance(0.4)) {
    // Along an axis, or nearly: edges of the frustum and of aligned boxes are then parallel, or nearly.
    const double tilt = random.chance(0.5) ? 0 : random.logUniform(1e-15, 1e-4);
    const int axis = random.integer(0, 2);
    frame[1] = glm::dmat3(1)[(axis + 1) % 3] + frame[1] * tilt;
    frame[2] = glm::dmat3(1)[axis] * random.sign() + frame[2] * tilt;
  }
  camera.target = camera.eye + frame[2] * random.logUniform(1, 100);
  camera.up = frame[1];
}

cull::Camera lensOf(const std::string& kind, Random& random) {
  cull::Camera camera{.fov_y = random.uniform(20, 110),
                      .aspect = random.logUniform(0.4, 3),
                      .z_near = random.logUniform(0.05, 5)};
  camera.z_far = camera.z_near * random.logUniform(3, 1e4);
  if (kind == "infinite") camera.z_far = HUGE_VAL;
  if (kind == "telephoto") camera.fov_y = random.logUniform(0.02, 2);
  if (kind == "wide") camera.fov_y = 180 - random.logUniform(0.5, 30);
  if (kind == "thin") camera.z_far = camera.z_near * (1 + random.logUniform(1e-3, 0.1));
  if (kind == "deep") {
    camera.z_near = random.logUniform(1e-3, 1e-2);
    camera.z_far = random.logUniform(1e5, 1e8);
  }
  if (kind == "orthographic") {
    camera.ortho_height = random.logUniform(1, 3000);
    camera.z_near = random.uniform(-50, 50);
    camera.z_far = camera.z_near + random.logUniform(1, 5000);
  }
  if (kind == "off_axis" || (kind == "orthographic" && random.chance(0.5))) {
    camera.shift = {random.uniform(-2.5, 2.5), random.uniform(-2.5, 2.5)};
  }
  return camera;
}

// `tilt` leans the near plane, as a mirror's or a portal's projection does. That skews the far plane too.
glm::dmat4 projectionOf(const cull::Camera& lens, Depth depth, const glm::dvec2& tilt) {
  const bool parallel = lens.ortho_height > 0;
  const double high = parallel ? lens.ortho_height / 2 : std::tan(glm::radians(lens.fov_y) / 2);
  const double wide = high * lens.aspect;
  const glm::dvec4 w = parallel ? glm::dvec4(0, 0, 0, 1) : glm::dvec4(0, 0, -1, 0);
  const double scale = parallel ? 1 / (lens.z_far - lens.z_near) : 1 / (1 - lens.z_near / lens.z_far);
  const glm::dvec4 rising = glm::dvec4(tilt.x / wide, tilt.y / high, -1, -lens.z_near) * scale;
  const glm::dvec4 z = depth == Depth::ZeroToOne ? rising
                       : depth == Depth::OpenGL  ? 2.0 * rising - w
                                                 : w - rising;
  return glm::transpose(glm::dmat4(glm::dvec4(1 / wide, 0, 0, 0) - lens.shift.x * w,
                                   glm::dvec4(0, 1 / high, 0, 0) - lens.shift.y * w, z, w));
}

View matrixView(const std::string& kind, Depth depth, bool single, bool remote, Random& random) {
  cull::Camera lens = lensOf(kind, random);
  aim(lens, remote, random);
  // A float matrix places the eye only to the nearest metre out there, and a nearer near plane is noise.
  if (single && remote) {
    const double factor = lens.ortho_height > 0 ? 1 : 10 / lens.z_near;
    lens.z_near *= factor;
    lens.z_far = lens.z_far * factor + 10;
  }
  const glm::dvec2 tilt = kind == "oblique" ? glm::dvec2(random.inCube(0.7)) : glm::dvec2(0);
  glm::dmat4 view = glm::lookAtRH(lens.eye, lens.target, lens.up);
  if (kind == "left_handed") view = glm::scale(glm::dmat4(1), glm::dvec3(-1, 1, 1)) * view;
  if (kind == "skewed") {
    const glm::dmat3 skew =
        glm::dmat3(1) + glm::dmat3{random.inCube(0.3), random.inCube(0.3), random.inCube(0.3)};
    view = glm::dmat4(skew) * view;
  }
  glm::dmat4 matrix = projectionOf(lens, depth, tilt) * view;
  if (kind == "scaled") matrix *= single ? random.logUniform(1e-20, 1e20) : random.logUniform(1e-100, 1e100);
  const std::string name = kind + (single ? ", float" : ", double") + " matrix, depth " +
                           std::to_string(static_cast<int>(depth)) + (remote ? ", remote" : "");
  if (!single) return viewOf(name, matrix, depth);
  const glm::mat4 rounded(matrix);
  return {name, cull::Frustum::fromMatrix(rounded, depth), Oracle(glm::dmat4(rounded), depth)};
}

// A right-angled pyramid from 4 to 8 or to infinity, or a cube, under a map with whole coefficients.
View latticeView(Depth depth, bool remote, Random& random) {
  cull::Camera lens{.z_near = 4, .z_far = 8};
  if (random.chance(0.3)) {
    lens.ortho_height = 8;
  } else if (random.chance(0.3)) {
    lens.z_far = HUGE_VAL;
  }
  glm::dmat4 projection = projectionOf(lens, depth, {0, 0});
  if (lens.ortho_height == 0) projection[0][0] = projection[1][1] = 1;
  glm::dmat4 view(1);
  for (int shear = random.integer(0, 4); shear > 0; --shear) {
    const int axis = random.integer(0, 2);
    view[axis] += view[(axis + random.integer(1, 2)) % 3] * random.sign();
  }
  const glm::dvec3 eye = glm::round(random.direction() * (remote ? kEarthRadius : 5));
  View result =
      viewOf(remote ? "lattice, remote" : "lattice", projection * glm::translate(view, -eye), depth);
  result.lattice = true;
  return result;
}

}  // namespace

View viewOf(std::string name, const cull::Camera& camera) {
  return {std::move(name), cull::Frustum::fromCamera(camera), Oracle(camera)};
}

View viewOf(std::string name, const glm::dmat4& view_projection, Depth depth) {
  return {std::move(name), cull::Frustum::fromMatrix(view_projection, depth), Oracle(view_projection, depth)};
}

const std::vector<std::string>& lensKinds() {
  static const std::vector<std::string> kinds = {
      "ordinary", "infinite", "telephoto",   "wide",   "thin",   "deep",   "orthographic",
      "off_axis", "oblique",  "left_handed", "skewed", "scaled", "lattice"};
  return kinds;
}

std::vector<View> makeViews(const std::string& kind, Random& random) {
  std::vector<View> views;
  const bool only_matrix = kind == "oblique" || kind == "left_handed" || kind == "skewed" || kind == "scaled";
  if (!only_matrix && kind != "lattice") {
    for (const bool remote : {false, true}) {
      cull::Camera camera = lensOf(kind, random);
      aim(camera, remote, random);
      views.push_back(viewOf(kind + (remote ? ", lens, remote" : ", lens"), camera));
    }
  }
  bool remote = random.chance(0.5);
  for (const bool single : {false, true}) {
    for (const Depth depth : kDepths) {
      remote = !remote;
      views.push_back(kind == "lattice" ? latticeView(depth, remote, random)
                                        : matrixView(kind, depth, single, remote, random));
    }
  }
  return views;
}

}  // namespace proof
