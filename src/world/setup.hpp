#pragma once

#include <string_view>

#include "cull/inspect.hpp"
#include "scene/scene.hpp"

namespace world {

/// How to cull, as the user has chosen it. A choice that does not apply is kept, and has no effect.
struct Setup {
  cull::Algorithm algorithm = cull::Algorithm::Exact;
  bool tree = true;
  bool simd = true;
  bool masking = true;
  bool coherency = false;
  bool octant = false;
  cull::PlaneOrder plane_order = cull::kDefaultPlaneOrder;
  int cached_level = cull::inspect::kNoCachedRadius;
  /// World::cull() takes no notice of these two: they are for Occlusion.
  bool occlusion = false;
  float min_occluder = cull::OcclusionOptions{}.min_occluder;

  friend bool operator==(const Setup&, const Setup&) = default;
};

/// `memory` is used if the setup asks for coherency.
cull::Options optionsOf(const Setup& setup, cull::Coherency* memory);

/// `setup` with the choices that a gallery scene makes.
Setup withLesson(Setup setup, const scene::Lesson& lesson);
/// `setup` with the one change that a lesson offers to try.
Setup withTrial(Setup setup, const scene::Lesson& lesson);

enum class Option : std::uint8_t { Structure, Simd, Masking, Coherency, Octant, PlaneOrder, CachedRadius };

/// Why an option has no effect with the rest of the setup; empty if it has one.
std::string_view whyNot(Option option, const Setup& setup, const scene::Scene& scene,
                        const cull::Frustum& frustum);

/// Whether the SIMD kernel is what runs.
bool runsSimd(const Setup& setup, const scene::Scene& scene, const cull::Frustum& frustum);

}  // namespace world
