// Random worlds, and an engine to cull them. It works in floats, from local bounds and model matrices, as
// engines do, and shares no code with the audit's models.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <glm/gtc/matrix_access.hpp>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
#include <vector>

#include "scene/random.hpp"
#include "scene/scene.hpp"

namespace simulated {

using glm::mat4;
using glm::vec3;
using glm::vec4;

inline vec3 randomVector(scene::Random& random, float low, float high) {
  return {random.between(low, high), random.between(low, high), random.between(low, high)};
}

inline float eitherSign(scene::Random& random, float low, float high) {
  const float size = random.between(low, high);
  return random.chance(0.5F) ? size : -size;
}

struct Thing {
  vec3 min;
  vec3 max;
  vec3 position;
  glm::quat rotation{1, 0, 0, 0};
  vec3 scale{1};

  [[nodiscard]] mat4 model() const {
    return glm::scale(glm::translate(mat4(1), position) * glm::mat4_cast(rotation), scale);
  }
};

struct Rig {
  vec3 eye;
  vec3 forward;
  vec3 up;
  float fov = 1;  ///< Vertical, in radians.
  float aspect = 1;
  float z_near = 0.1F;
  float z_far = 100;
  bool left_handed = false;
  cull::Depth depth = cull::Depth::OpenGL;

  [[nodiscard]] mat4 view() const {
    return left_handed ? glm::lookAtLH(eye, eye + forward, up) : glm::lookAtRH(eye, eye + forward, up);
  }
  [[nodiscard]] mat4 projection() const {
    const bool reversed = depth == cull::Depth::Reversed;
    const mat4 matrix =
        depth == cull::Depth::OpenGL
            ? glm::perspectiveRH_NO(fov, aspect, z_near, z_far)
            : glm::perspectiveRH_ZO(fov, aspect, reversed ? z_far : z_near, reversed ? z_near : z_far);
    return left_handed ? glm::scale(matrix, {1, 1, -1}) : matrix;
  }
  void turn(float degrees, const vec3& axis) {
    forward = glm::angleAxis(glm::radians(degrees), axis) * forward;
  }
};

/// Things on the ground or in space, in metres or centimetres, with Y or Z up, under any convention.
struct World {
  World(scene::Random& random, int count) {
    const bool grounded = random.chance(0.5F);
    const int vertical = random.chance(0.6F) ? 1 : 2;
    unit = random.chance(0.75F) ? 1 : 100;
    // A scene made to reproduce a bug is small in both senses.
    const float reach =
        unit * std::min(120.0F, 5 * std::sqrt(static_cast<float>(count))) * random.between(0.8F, 1.4F);
    rig.up = vec3(0);
    rig.up[vertical] = 1;
    rig.eye = randomVector(random, -0.2F, 0.2F) * reach;
    if (grounded) rig.eye[vertical] = unit * random.between(1.5F, 8);
    rig.forward = glm::normalize(vec3(1, 0, 0) + rig.up * random.between(-0.3F, 0.05F));
    rig.turn(random.between(0, 360), rig.up);
    rig.fov = glm::radians(static_cast<float>(35 + 5 * random.below(10)));
    rig.aspect = random.pick(std::array{4.0F / 3, 1.6F, 16.0F / 9, 21.0F / 9});
    rig.z_near = unit * random.pick(std::array{0.1F, 0.3F, 1.0F});
    rig.z_far = reach * random.pick(std::array{0.7F, 0.9F, 5.0F});
    rig.left_handed = random.chance(0.3F);
    rig.depth = static_cast<cull::Depth>(random.below(3));

    const bool stretched = random.chance(0.5F);
    for (int i = 0; i < count; ++i) {
      Thing& thing = things.emplace_back();
      const vec3 half = unit * glm::exp(randomVector(random, -1, 1));
      // The pivot is in the middle, at the foot, or anywhere near.
      const vec3 middle =
          random.pick(std::array{vec3(0), half * rig.up, half * randomVector(random, -1.5F, 1.5F)});
      thing.min = middle - half;
      thing.max = middle + half;
      thing.position = randomVector(random, -reach, reach);
      thing.position[vertical] = grounded ? unit * random.between(0, 3) : thing.position[vertical] / 2;
      const vec3 axis = grounded ? rig.up : glm::normalize(randomVector(random, -1, 1));
      thing.rotation = glm::angleAxis(random.between(0, 6.283F), axis);
      thing.scale = stretched ? randomVector(random, 0.6F, 3) : vec3(random.between(0.6F, 3));
    }
  }

  [[nodiscard]] scene::Scene toScene() const {
    scene::Scene result;
    std::vector<cull::DBox> boxes;
    for (const Thing& thing : things) {
      const scene::Placement placement = {cull::inspect::toDBox(cull::Aabb{thing.min, thing.max}),
                                          thing.model()};
      result.placements.set(boxes.size(), placement);
      boxes.push_back(placement.inWorld());
    }
    result.boxes.values = std::move(boxes);
    result.cameras = {{.matrix = scene::ClipMatrix{rig.projection() * rig.view(), rig.depth}}};
    return result;
  }

  Rig rig;
  float unit = 1;
  std::vector<Thing> things;
};

/// What an engine holds for a thing, in world space.
struct Bounds {
  std::array<vec3, 8> corners;
  vec3 center;
  float radius = 0;
};

/// Sound until a member is changed.
struct Engine {
  enum class Kind : std::uint8_t { Corners, WorldBox, Sphere };

  Rig rig;
  Kind kind = Kind::Corners;
  std::function<mat4(const Rig&)> matrix = [](const Rig& r) { return r.projection() * r.view(); };
  bool normalises = true;
  int plane_count = 6;
  /// Changes a copy of the thing, before its bounds are made.
  std::function<void(Thing&, scene::Random&)> misread = [](Thing&, scene::Random&) {};
  std::function<void(Bounds&, const Thing&)> spoil = [](Bounds&, const Thing&) {};
  std::function<bool(const Engine&, const Bounds&)> keeps = &Engine::passes;

  mat4 clip{1};
  std::vector<vec4> planes;

  [[nodiscard]] bool holds(const vec3& point, float radius = 0) const {
    return std::ranges::all_of(planes,
                               [&](const vec4& plane) { return glm::dot(plane, vec4(point, 1)) >= -radius; });
  }

  [[nodiscard]] bool passes(const Bounds& bounds) const {
    if (kind == Kind::Sphere) return holds(bounds.center, bounds.radius);
    return std::ranges::all_of(planes, [&](const vec4& plane) {
      return std::ranges::any_of(bounds.corners,
                                 [&](const vec3& p) { return glm::dot(plane, vec4(p, 1)) >= 0; });
    });
  }

  [[nodiscard]] Bounds boundsOf(const Thing& thing) const {
    const mat4 model = thing.model();
    const auto corner = [](const vec3& min, const vec3& max, int k) {
      return vec3((k & 1) != 0 ? max.x : min.x, (k & 2) != 0 ? max.y : min.y, (k & 4) != 0 ? max.z : min.z);
    };
    Bounds bounds = {.center = model * vec4((thing.min + thing.max) / 2.0F, 1),
                     .radius = glm::distance(thing.min, thing.max) / 2 *
                               std::max({thing.scale.x, thing.scale.y, thing.scale.z})};
    vec3 min = bounds.center;
    vec3 max = bounds.center;
    for (int k = 0; k < 8; ++k) {
      bounds.corners[k] = model * vec4(corner(thing.min, thing.max, k), 1);
      min = glm::min(min, bounds.corners[k]);
      max = glm::max(max, bounds.corners[k]);
    }
    for (int k = 0; k < 8 && kind == Kind::WorldBox; ++k) bounds.corners[k] = corner(min, max, k);
    return bounds;
  }

  std::vector<std::uint32_t> cull(const World& world, scene::Random random) {
    clip = matrix(rig);
    const auto row = [&](int i) { return glm::row(clip, i); };
    planes = {row(3) + row(0),
              row(3) - row(0),
              row(3) + row(1),
              row(3) - row(1),
              rig.depth == cull::Depth::OpenGL ? row(3) + row(2) : row(2),
              row(3) - row(2)};
    if (rig.depth == cull::Depth::Reversed) std::swap(planes[4], planes[5]);
    planes.resize(plane_count);
    for (vec4& plane : planes) plane /= normalises ? glm::length(vec3(plane)) : 1;
    std::vector<std::uint32_t> kept;
    for (std::uint32_t id = 0; id < world.things.size(); ++id) {
      Thing thing = world.things[id];
      misread(thing, random);
      Bounds bounds = boundsOf(thing);
      spoil(bounds, thing);
      if (keeps(*this, bounds)) kept.push_back(id);
    }
    return kept;
  }
};

}  // namespace simulated
