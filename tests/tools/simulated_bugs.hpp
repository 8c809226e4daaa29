// Bugs to plant in a simulated engine.
#pragma once

#include <string_view>

#include "tools/audit/cause.hpp"
#include "tools/simulated_world.hpp"

namespace simulated {

using Random = scene::Random;
using tools::Stage;

struct Bug {
  std::string_view name;
  Stage stage;
  void (*plant)(Engine& engine, const World& world, Random& random);
};

inline void onBoxes(Engine& engine) {
  if (engine.kind == Engine::Kind::Sphere) engine.kind = Engine::Kind::WorldBox;
}

inline void moveBounds(Bounds& bounds, const vec3& by) {
  bounds.center += by;
  for (vec3& corner : bounds.corners) corner += by;
}

inline vec3 sideOf(const Rig& rig) { return glm::normalize(glm::cross(rig.forward, rig.up)); }

inline const std::vector<Bug> kSoundEngines = {
    {"six planes", Stage::None, [](Engine&, const World&, Random&) {}},
    {"padded bounds", Stage::None,
     [](Engine& e, const World& world, Random& random) {
       e.misread = [pad = world.unit * random.between(0.2F, 2)](Thing& t, Random&) {
         t.min -= pad;
         t.max += pad;
       };
     }},
    {"tight and loose spheres", Stage::None,
     [](Engine& e, const World&, Random&) {
       e.kind = Engine::Kind::Sphere;
       e.spoil = [](Bounds& b, const Thing& t) { b.radius *= 1 + glm::fract(t.position.x * 7); };
     }},
};

/// As people report them.
inline const std::vector<Bug> kReportedBugs = {
    {"a frame late, turning", Stage::Camera,
     [](Engine& e, const World&, Random& random) { e.rig.turn(eitherSign(random, 2, 15), e.rig.up); }},
    {"a frame late, turning and moving", Stage::Camera,
     [](Engine& e, const World& world, Random& random) {
       e.rig.turn(eitherSign(random, 2, 10), e.rig.up);
       e.rig.turn(random.between(-3, 3), sideOf(e.rig));
       e.rig.eye += world.unit * randomVector(random, -2, 2);
     }},
    {"degrees for radians", Stage::Camera,
     [](Engine& e, const World&, Random&) { e.rig.fov = glm::degrees(e.rig.fov); }},
    {"horizontal angle for vertical", Stage::Camera,
     [](Engine& e, const World&, Random& random) {
       e.rig.fov =
           2 * std::atan(std::tan(e.rig.fov / 2) * (random.chance(0.5F) ? e.rig.aspect : 1 / e.rig.aspect));
     }},
    {"stale aspect", Stage::Camera,
     [](Engine& e, const World&, Random& random) { e.rig.aspect *= random.between(0.55F, 0.9F); }},
    {"far missing", Stage::Camera, [](Engine& e, const World&, Random&) { e.plane_count = 5; }},
    {"far too near", Stage::Camera,
     [](Engine& e, const World& world, Random& random) {
       e.rig.z_far = std::min(e.rig.z_far, 100 * world.unit) * random.between(0.2F, 0.8F);
     }},
    {"no view matrix", Stage::Camera, [](Engine& e, const World&, Random&) { e.matrix = &Rig::projection; }},
    {"matrices in the wrong order", Stage::Camera,
     [](Engine& e, const World&, Random&) {
       e.matrix = [](const Rig& r) { return r.view() * r.projection(); };
     }},

    {"radius not scaled", Stage::Bounds,
     [](Engine& e, const World&, Random&) {
       e.kind = Engine::Kind::Sphere;
       e.spoil = [](Bounds& b, const Thing& t) { b.radius = glm::distance(t.min, t.max) / 2; };
     }},
    {"rotation ignored", Stage::Bounds,
     [](Engine& e, const World&, Random&) {
       onBoxes(e);
       e.misread = [](Thing& t, Random&) { t.rotation = {1, 0, 0, 0}; };
     }},
    {"offset not turned", Stage::Bounds,
     [](Engine& e, const World&, Random&) {
       e.spoil = [](Bounds& b, const Thing& t) {
         moveBounds(b, t.position + t.scale * (t.min + t.max) / 2.0F - b.center);
       };
     }},
    {"bounds left at the origin", Stage::Bounds,
     [](Engine& e, const World&, Random&) {
       e.misread = [](Thing& t, Random&) { t = {t.min, t.max, vec3(0)}; };
     }},
    {"flat bounds", Stage::Bounds,
     [](Engine& e, const World& world, Random&) {
       onBoxes(e);
       e.misread = [level = 1.0F - world.rig.up](Thing& t, Random&) {
         t.min *= level;
         t.max *= level;
       };
     }},
    {"stale bounds for some", Stage::Bounds,
     [](Engine& e, const World& world, Random& random) {
       const float share = random.between(0.1F, 0.5F);
       e.misread = [share, way = world.unit * random.between(5, 60) * (1.0F - world.rig.up)](Thing& t,
                                                                                             Random& own) {
         if (own.chance(share)) t.position += way * randomVector(own, -1, 1);
       };
     }},

    {"planes not normalised", Stage::Test,
     [](Engine& e, const World&, Random&) {
       e.kind = Engine::Kind::Sphere;
       e.normalises = false;
     }},
    {"centre only", Stage::Test,
     [](Engine& e, const World&, Random&) {
       e.keeps = [](const Engine& s, const Bounds& b) { return s.holds(b.center); };
     }},
    {"corners only", Stage::Test,
     [](Engine& e, const World&, Random&) {
       e.keeps = [](const Engine& s, const Bounds& b) {
         return std::ranges::any_of(b.corners, [&](const vec3& p) { return s.holds(p); });
       };
       onBoxes(e);
     }},
    {"dividing by w", Stage::Test,
     [](Engine& e, const World&, Random&) {
       e.keeps = [](const Engine& s, const Bounds& b) {
         unsigned shared = ~0U;
         for (const vec3& corner : b.corners) {
           const vec4 p = s.clip * vec4(corner, 1);
           const vec3 low(-1, -1, s.rig.depth == cull::Depth::OpenGL ? -1 : 0);
           unsigned code = 0;
           for (int k = 0; k < 3; ++k)
             code = code << 2 | (p[k] / p.w < low[k] ? 1 : 0) | (p[k] / p.w > 1 ? 2 : 0);
           shared &= code;
         }
         return shared == 0;
       };
       onBoxes(e);
     }},
};

/// The audit replays none of these. Keep it so: they measure how it does on what it has never met.
inline const std::vector<Bug> kUnnamedBugs = {
    {"the player's eye for the chase camera's", Stage::Camera,
     [](Engine& e, const World& world, Random& random) {
       e.rig.eye += world.unit * random.between(3, 10) * (e.rig.forward - 0.3F * e.rig.up);
     }},
    {"roll left out", Stage::Camera,
     [](Engine& e, const World&, Random& random) {
       e.rig.up += eitherSign(random, 0.2F, 1) * sideOf(e.rig);
     }},
    {"one half of a split screen", Stage::Camera,
     [](Engine& e, const World&, Random&) {
       e.matrix = [](const Rig& r) {
         return glm::scale(glm::translate(mat4(1), {1, 0, 0}), {2, 1, 1}) * r.projection() * r.view();
       };
     }},
    {"some other camera", Stage::Camera,
     [](Engine& e, const World& world, Random& random) {
       e.rig.turn(random.between(0, 360), e.rig.up);
       e.rig.eye += world.unit * randomVector(random, -15, 15);
       e.rig.fov *= random.between(0.7F, 1.3F);
     }},

    {"the inverse rotation", Stage::Bounds,
     [](Engine& e, const World&, Random&) {
       e.misread = [](Thing& t, Random&) { t.rotation = glm::conjugate(t.rotation); };
     }},
    {"y and z swapped on import", Stage::Bounds,
     [](Engine& e, const World&, Random&) {
       e.misread = [](Thing& t, Random&) {
         std::swap(t.min.y, t.min.z);
         std::swap(t.max.y, t.max.z);
       };
     }},
    {"the first submesh's bounds", Stage::Bounds,
     [](Engine& e, const World&, Random&) {
       e.misread = [](Thing& t, Random& own) {
         const vec3 size = (t.max - t.min) * randomVector(own, 0.1F, 0.8F);
         t.min += (t.max - t.min - size) * randomVector(own, 0, 1);
         t.max = t.min + size;
       };
     }},
    {"the smallest scale", Stage::Bounds,
     [](Engine& e, const World&, Random&) {
       e.kind = Engine::Kind::Sphere;
       e.spoil = [](Bounds& b, const Thing& t) {
         b.radius = glm::distance(t.min, t.max) / 2 * std::min({t.scale.x, t.scale.y, t.scale.z});
       };
     }},

    {"four corners of the eight", Stage::Test,
     [](Engine& e, const World&, Random&) {
       e.keeps = [](const Engine& s, const Bounds& b) {
         return s.holds(b.corners[0]) || s.holds(b.corners[3]) || s.holds(b.corners[5]) ||
                s.holds(b.corners[6]);
       };
       onBoxes(e);
     }},
    {"the p-vertex wrong in x", Stage::Test,
     [](Engine& e, const World&, Random&) {
       e.kind = Engine::Kind::WorldBox;
       e.keeps = [](const Engine& s, const Bounds& b) {
         return std::ranges::all_of(s.planes, [&](const vec4& p) {
           return glm::dot(
                      p, vec4(b.corners[(p.x < 0 ? 1 : 0) + (p.y > 0 ? 2 : 0) + (p.z > 0 ? 4 : 0)], 1)) >= 0;
         });
       };
     }},
    {"most corners must be in view", Stage::Test,
     [](Engine& e, const World&, Random&) {
       e.keeps = [](const Engine& s, const Bounds& b) {
         return std::ranges::count_if(b.corners, [&](const vec3& p) { return s.holds(p); }) > 4;
       };
       onBoxes(e);
     }},
    {"the radius's sign wrong on one side", Stage::Test,
     [](Engine& e, const World&, Random&) {
       e.kind = Engine::Kind::Sphere;
       e.keeps = [](const Engine& s, const Bounds& b) {
         return s.holds(b.center, b.radius) && glm::dot(s.planes[1], vec4(b.center, 1)) >= b.radius;
       };
     }},
};

}  // namespace simulated
