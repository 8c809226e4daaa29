#include "viewer/palette.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "viewer/mesh_view.hpp"
#include "viewer/shown.hpp"
#include "wording/words.hpp"

namespace viewer {
namespace {

using cull::Verdict;

struct TestBand {
  int most;
  Rgb color;
  std::string_view label;
};
constexpr std::array<TestBand, 6> kTestBands = {{{0, 0x56558f, "0"},
                                                 {1, 0x3b7fb0, "1"},
                                                 {3, 0x24a89a, "2–3"},
                                                 {6, 0x7ad151, "4–6"},
                                                 {26, 0xfde725, "7–26"},
                                                 {255, 0xffffff, "more"}}};

// One list of kept boxes against another that is taken for the truth.
Paint paintDifference(bool in_list, bool in_truth, Rgb only_truth) {
  if (in_list == in_truth) return {in_list ? kNeutralColor : kGhostColor};
  return {.color = in_list ? kFalsePositiveColor : only_truth, .stands_out = true};
}

Legend materialLegend(const scene::Scene& scene) {
  using scene::Material;
  if (scene.planet)
    return {"Terrain", {{0x4f88ac, "sea"}, {0x86a862, "land"}, {0x8f8c8c, "rock"}, {0xf4f6f8, "snow"}}};
  if (scene.materials.empty()) return {"Boxes", {{scene::lookOf(Material::Plain).rgb, "kept"}}};
  Legend legend{"Material", {}};
  for (const Material material : {Material::Plaster, Material::Brick, Material::Glass, Material::Road,
                                  Material::Grass, Material::Water}) {
    legend.entries.push_back({scene::lookOf(material).rgb, std::string(scene::lookOf(material).name)});
  }
  return legend;
}

Legend modeLegend(const Shown& shown) {
  Legend legend;
  switch (shown.display.color) {
    case ColorMode::Material: return materialLegend(shown.scene());
    case ColorMode::Verdict:
      return {"Verdict", {{kInsideColor, "inside"}, {kStraddlingColor, "intersecting"}}};
    case ColorMode::Plane:
      legend.title = "Culled by";
      for (const cull::Plane plane : cull::kDefaultPlaneOrder)
        legend.entries.push_back({colorOf(plane), std::string(name(plane))});
      legend.entries.insert(legend.entries.end(),
                            {{kRefinementColor, "refinement"}, {kNeutralColor, "kept"}});
      return legend;
    case ColorMode::Tests:
      legend.title = "Tests on the box itself";
      for (const TestBand& band : kTestBands) legend.entries.push_back({band.color, std::string(band.label)});
      return legend;
    case ColorMode::Error:
      return {"Against exact",
              {{kNeutralColor, "rightly kept"},
               {kFalsePositiveColor, "false positive"},
               {kMissedColor, "missed"}}};
    case ColorMode::Difference:
      return {"Kept by",
              {{kNeutralColor, "both"},
               {kFalsePositiveColor, fmt::format("{} only", name(shown.culler().setup().algorithm))},
               {kOtherColor, fmt::format("{} only", name(shown.display.against))}}};
    case ColorMode::Audit:
      return {"Your engine",
              {{kNeutralColor, "rightly kept"}, {kFalsePositiveColor, "needless"}, {kMissedColor, "missed"}}};
  }
  return legend;
}

Paint paintByMode(const Shown& shown, std::uint32_t id, bool kept) {
  const world::Culler& culler = shown.culler();
  switch (shown.display.color) {
    case ColorMode::Material: {
      const scene::MaterialLook& look = scene::lookOf(shown.scene().materialOf(id));
      return kept ? Paint{look.rgb, look.finish} : Paint{kGhostColor};
    }
    case ColorMode::Verdict: return {kept ? colorOf(culler.fateOf(id).outcome.verdict) : kGhostColor};
    case ColorMode::Plane: {
      if (kept) return {kNeutralColor};
      const cull::inspect::Cause cause = culler.fateOf(id).outcome.cause;
      return isPlane(cause) ? Paint{kPlaneColors[static_cast<std::size_t>(cause)]}
                            : Paint{.color = kRefinementColor, .stands_out = true};
    }
    case ColorMode::Tests: {
      const world::Fate fate = culler.fateOf(id);
      return {std::ranges::lower_bound(kTestBands, fate.by_node ? 0 : fate.outcome.tests, {}, &TestBand::most)
                  ->color};
    }
    case ColorMode::Error: return paintDifference(kept, culler.visible().contains(id), kMissedColor);
    case ColorMode::Difference:
      return paintDifference(kept, shown.culling.keptByOther().contains(id), kOtherColor);
    case ColorMode::Audit:
      return paintDifference(shown.audit.list()->kept.contains(id), shown.audit.list()->visible.contains(id),
                             kMissedColor);
  }
  return {};
}

}  // namespace

Rgb colorOf(Verdict verdict) {
  return verdict == Verdict::Inside    ? kInsideColor
         : verdict == Verdict::Outside ? kGhostColor
                                       : kStraddlingColor;
}

Rgb colorOfNode(const cull::inspect::Outcome& outcome) {
  if (outcome.verdict != Verdict::Intersecting) return colorOf(outcome.verdict);
  return std::has_single_bit(outcome.straddled) ? kPlaneColors[std::countr_zero(outcome.straddled)]
                                                : kRefinementColor;
}

glm::vec3 toVector(Rgb color) {
  return glm::vec3(color >> 16 & 0xFF, color >> 8 & 0xFF, color & 0xFF) / 255.0F;
}

Rgb colorOfError(const tools::Explanation& explanation, Rgb otherwise) {
  if (!explanation.wrong()) return otherwise;
  return explanation.result == cull::Verdict::Outside ? kMissedColor : kFalsePositiveColor;
}

Rgb colorOfOccluder(std::uint32_t id) {
  constexpr std::array<Rgb, 11> kColors = {0x4fb3bf, 0x6f95e0, 0x6cc08f, 0x8fc7ee, 0x3f9a94, 0xa3b3d6,
                                           0x4d86bd, 0xa2d4b4, 0x5a9e6f, 0x79d0d0, 0x7f8fb8};
  return kColors[id % kColors.size()];
}

Paint paintOf(const Shown& shown, std::uint32_t id, bool kept) {
  const Paint paint = paintByMode(shown, id, kept);
  if (!shown.culler().setup().occlusion || paint.stands_out) return paint;
  if (shown.culler().occluded(id)) return {kOccludedColor};
  return shown.display.occluders && shown.culling.occluders().contains(id) ? Paint{colorOfOccluder(id)}
                                                                           : paint;
}

std::vector<Legend> legendsOf(const Shown& shown, bool from_outside) {
  const Display& display = shown.display;
  std::vector<Legend> legends = {modeLegend(shown)};
  const MeshUse meshes = meshUseOf(shown, from_outside);
  if (meshes == MeshUse::Drawn && display.color == ColorMode::Material) legends.front().title = "Meshes";
  if (meshes == MeshUse::OverBudget)
    legends.push_back({fmt::format("Boxes only: over {} triangles", wording::grouped(kTriangleBudget)), {}});
  if (from_outside && display.ghosts && shown.culler().setup().occlusion)
    legends.front().entries.push_back({kOccludedColor, "occluded"});
  if (from_outside && display.ghosts && display.color != ColorMode::Plane &&
      display.color != ColorMode::Tests) {
    legends.front().entries.push_back({kGhostLook, "culled"});
  }
  if (from_outside && display.frustum && display.color != ColorMode::Plane && !display.nodes) {
    Legend& planes = legends.emplace_back(Legend{"Frustum", {}});
    for (const cull::Plane plane : cull::kDefaultPlaneOrder) {
      if (shown.culler().frustum().has(plane))
        planes.entries.push_back({colorOf(plane), std::string(name(plane))});
    }
  }
  if (display.nodes && !shown.culler().testedNodes().empty()) {
    Legend nodes{fmt::format("Nodes at depth {}, by mask", display.node_depth),
                 {{kInsideColor, "inside"}, {kGhostColor, "outside"}}};
    for (const cull::Plane plane : cull::kDefaultPlaneOrder)
      nodes.entries.push_back({colorOf(plane), std::string(name(plane))});
    nodes.entries.push_back({kRefinementColor, "several"});
    legends.push_back(nodes);
  }
  if (display.vertices) {
    legends.push_back({fmt::format("Across the {} plane", name(display.vertex_plane)),
                       {{kPVertexColor, "p-vertex"}, {kNVertexColor, "n-vertex"}}});
  }
  return legends;
}

}  // namespace viewer
