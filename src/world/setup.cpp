#include "world/setup.hpp"

#include <utility>

namespace world {

cull::Options optionsOf(const Setup& setup, cull::Coherency* memory) {
  return {.algorithm = setup.algorithm,
          .simd = setup.simd,
          .masking = setup.masking,
          .octant = setup.octant,
          .plane_order = setup.plane_order,
          .coherency = setup.coherency ? memory : nullptr};
}

Setup withLesson(Setup setup, const scene::Lesson& lesson) {
  setup.algorithm = lesson.algorithm;
  setup.tree = lesson.tree;
  setup.masking = lesson.masking;
  setup.coherency = lesson.coherency;
  setup.octant = lesson.octant;
  setup.occlusion = lesson.occlusion;
  setup.min_occluder = Setup{}.min_occluder;
  setup.plane_order = cull::kDefaultPlaneOrder;
  // A lesson is about one box's steps, which the kernel takes all at once.
  setup.simd = false;
  return setup;
}

Setup withTrial(Setup setup, const scene::Lesson& lesson) {
  setup.algorithm = cull::algorithmNamed(lesson.trial).value_or(setup.algorithm);
  for (const auto& [name, option] :
       {std::pair("masking", &Setup::masking), std::pair("coherency", &Setup::coherency),
        std::pair("octant", &Setup::octant), std::pair("occlusion", &Setup::occlusion)}) {
    if (lesson.trial == name) setup.*option = false;
  }
  return setup;
}

std::string_view whyNot(Option option, const Setup& setup, const scene::Scene& scene,
                        const cull::Frustum& frustum) {
  if (setup.algorithm == cull::Algorithm::None) return "none tests nothing";
  const bool has_quadtree = !scene.hierarchy.empty();
  const bool no_plane_loop = setup.algorithm == cull::Algorithm::Sat && !setup.tree;
  switch (option) {
    case Option::Structure: return {};
    case Option::Simd:
      if (!cull::inspect::hasKernel(setup.algorithm)) return "only exact and center-extent";
      if (setup.coherency) return "coherency goes box by box";
      if (setup.octant && whyNot(Option::Octant, setup, scene, frustum).empty())
        return "octant goes box by box";
      return has_quadtree && setup.tree ? "the quadtree is scalar" : "";
    case Option::Masking: return setup.tree ? "" : "needs the tree";
    case Option::Octant:
      if (!cull::inspect::shapeOf(frustum).symmetric) return "needs a symmetric frustum";
      [[fallthrough]];
    case Option::Coherency:
    case Option::PlaneOrder: return no_plane_loop ? "sat has its own order" : "";
    case Option::CachedRadius:
      if (!has_quadtree) return "only on the planet";
      if (setup.algorithm != cull::Algorithm::CenterExtent) return "only center-extent";
      return setup.tree ? "" : "needs the tree";
  }
  return {};
}

bool runsSimd(const Setup& setup, const scene::Scene& scene, const cull::Frustum& frustum) {
  return setup.simd && whyNot(Option::Simd, setup, scene, frustum).empty();
}

}  // namespace world
