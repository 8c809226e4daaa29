#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "tools/teach/depths.hpp"
#include "tools/teach/edge_on.hpp"
#include "tools/teach/fits.hpp"
#include "tools/teach/octant.hpp"
#include "ui/cover_overlay.hpp"
#include "ui/selection_overlay.hpp"
#include "ui/teach.hpp"
#include "viewer/convex.hpp"
#include "viewer/ground.hpp"
#include "viewer/shapes.hpp"
#include "viewer/shown.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

using cull::Verdict;
using viewer::Polygon;

constexpr Rgb kCalloutColor = 0xf3e7c0;
// A share of the size of the thing measured.
constexpr double kOnAPlane = 1e-6;

std::string_view fateName(Verdict verdict) { return verdict == Verdict::Outside ? "culled" : "kept"; }

// Each plane goes on from its face of the frustum to where it cuts the box.
void sketchStraddled(Sketch& sketch, const viewer::Shown& shown) {
  const cull::DBox& box = shown.explanation()->box;
  const std::vector<tools::PlaneRow> rows = tools::straddledPlanes(*shown.explanation());
  for (const tools::PlaneRow& row : rows) {
    const Rgb color = viewer::colorOf(row.plane);
    const std::array plane = {shown.culler().frustum().plane(row.plane)};
    sketch.solid(box, color, 0.3F, plane);
    std::vector<glm::dvec3> cut = shown.volume().faces[static_cast<std::size_t>(row.plane)];
    for (const glm::dvec3& corner : viewer::cornersInside(box, plane)) {
      if (glm::dot(plane[0], glm::dvec4(corner, 1)) < kOnAPlane * row.r) cut.push_back(corner);
    }
    const Polygon sheet = viewer::outlineOn(cut, row.normal, box.center - row.normal * row.d, row.normal);
    sketch.polygon(sheet, color, 0.16F, 0);
    for (std::size_t i = 0; i < sheet.size(); ++i)
      sketch.dashed(sheet[i], sheet[(i + 1) % sheet.size()], color, 1.4F, 0.95F);
  }
  sketchOutline(sketch, shown);
  for (const tools::PlaneRow& row : rows) {
    sketch.badge(row.p_vertex, viewer::colorOf(row.plane), "p");
    sketch.label(
        row.p_vertex,
        fmt::format("{} inside\nthe {} plane", shown.explanation()->length(row.p_distance), name(row.plane)),
        viewer::colorOf(row.plane), box.center);
  }
}

// The corner of a fit that is farthest on the screen from where the others are named.
glm::dvec3 loneCorner(const Sketch& sketch, const std::array<tools::Fit, 3>& fits, std::size_t which) {
  const auto apart = [&](const glm::dvec3& corner) {
    const std::optional<glm::vec2> at = sketch.projection().toScreen(corner);
    if (!at || !sketch.projection().rect().contains(*at)) return -1.0F;
    float least = FLT_MAX;
    for (std::size_t other = 0; other < fits.size(); ++other) {
      for (int i = 0; i < 8 && other != which; ++i) {
        if (const auto there = sketch.projection().toScreen(cull::inspect::cornerOf(fits[other].box, i)))
          least = std::min(least, glm::distance(*at, *there));
      }
    }
    return least;
  };
  return std::ranges::max(viewer::cornersInside(fits[which].box), {}, apart);
}

// Three boxes in one place can be told apart only if their hidden edges are faint.
void sketchAsOpaque(Sketch& sketch, const cull::DBox& box, Rgb color) {
  const viewer::Projection& projection = sketch.projection();
  sketch.box(box, color, 1, 0.22F);
  for (int face = 0; face < 6; ++face) {
    const std::array<glm::dvec3, 4> corners = viewer::faceOf(box, face);
    const glm::dvec3 normal = glm::cross(corners[1] - corners[0], corners[3] - corners[0]);
    const glm::dvec3 sight =
        projection.orthographic() ? projection.forward() : corners[0] - projection.origin();
    if (glm::dot(normal, sight) * glm::dot(normal, corners[0] - box.center) > 0) continue;
    for (std::size_t i = 0; i < corners.size(); ++i)
      sketch.line(corners[i], corners[(i + 1) % 4], color, 1.6F);
  }
  sketch.keepClear(viewer::cornersInside(box));
}

// From the loosest to the tightest. What reaches into the frustum is filled.
void sketchFits(Sketch& sketch, const viewer::Shown& shown) {
  const std::array<tools::Fit, 3> fits = tools::fitsOf(shown.culler(), shown.explanation()->id);
  const std::vector<glm::dvec4> planes = viewer::planesOf(shown.culler().frustum());
  for (std::size_t kind = fits.size(); kind-- > 0;) {
    const tools::Fit& fit = fits[kind];
    sketch.solid(fit.box, kFitColors[kind], kind == 0 ? 0.14F : 0.03F);
    if (fit.verdict == Verdict::Intersecting) sketch.solid(fit.box, kFitColors[kind], 0.2F, planes);
    sketchAsOpaque(sketch, fit.box, kFitColors[kind]);
    const std::string size =
        kind > 0 && fit.volume > 0 ? fmt::format("\n{:.1f}× the volume", fit.volume) : "";
    sketch.label(loneCorner(sketch, fits, kind),
                 fmt::format("{}: {}{}", scene::kTileBoundsNames[kind], fateName(fit.verdict), size),
                 kFitColors[kind], fit.box.center);
  }
}

std::string nodeWords(const world::TestedNode& tested, bool masking) {
  return fmt::format("node {}:\nits {}{}", tools::describeNode(tested.outcome),
                     wording::counted(tested.node.slot_count, "box", "boxes"),
                     tested.outcome.verdict != Verdict::Intersecting ? "\nneed no test"
                     : masking                                       ? " skip\nthe other planes"
                                                                     : "\ntest every plane");
}

// The box's own node is named, and so is the farthest sibling with each other verdict.
void sketchMasks(Sketch& sketch, const viewer::Shown& shown) {
  const std::vector<world::TestedNode>& path = shown.explanation()->path;
  if (path.empty()) return;
  const world::Setup& setup = shown.culler().setup();
  const world::TestedNode& own = path.back();
  const cull::inspect::Node parent = path.size() > 1
                                         ? path[path.size() - 2].node
                                         : shown.world().hierarchy(setup.tree).node(cull::inspect::kRoot);
  std::vector<world::TestedNode> nodes = {own};
  std::ranges::copy_if(
      shown.culler().testedNodes(), std::back_inserter(nodes), [&](const world::TestedNode& tested) {
        return tested.number - parent.first_child < parent.child_count && tested.number != own.number;
      });
  std::ranges::sort(nodes.begin() + 1, nodes.end(), std::greater{}, [&](const world::TestedNode& tested) {
    return glm::distance(tested.node.bounds.center, own.node.bounds.center);
  });
  std::vector<Verdict> named;
  for (const world::TestedNode& tested : nodes) {
    if (tested.node.irregular) continue;
    const cull::DBox& bounds = tested.node.bounds;
    const Verdict verdict = tested.outcome.verdict;
    const bool is_own = tested.number == own.number;
    const Rgb color = viewer::colorOfNode(tested.outcome);
    sketch.solid(bounds, color, is_own ? 0.14F : 0.05F);
    sketch.box(bounds, color, is_own ? 2.2F : 1, is_own ? 1 : 0.55F);
    sketch.keepClear(viewer::cornersInside(bounds), 2 * Sketch::kCostOfBackground);
    if (std::ranges::count(named, verdict) > 0) continue;
    named.push_back(verdict);
    sketch.label(bounds.center, nodeWords(tested, setup.masking),
                 verdict == Verdict::Outside ? kDimColor : color, shown.volume().middle);
  }
}

void sketchOctant(Sketch& sketch, const viewer::Shown& shown) {
  const cull::DBox& box = shown.explanation()->box;
  const std::optional<tools::Octant> octant = tools::octantOf(shown.culler().frustum(), box);
  if (!octant)
    return sketch.label(box.center, "no octants: the frustum is not symmetric", kDimColor, box.center);
  for (const glm::dvec4& cut : octant->cuts) {
    const Polygon whole = viewer::sectionOf(shown.volume(), cut);
    for (std::size_t i = 0; i < whole.size(); ++i)
      sketch.dashed(whole[i], whole[(i + 1) % whole.size()], kTextColor, 1, 0.35F);
    std::vector<glm::dvec4> others = octant->cuts;
    std::erase(others, cut);
    sketch.polygon(viewer::clipToAll(whole, others), kTextColor, 0.03F, 0.7F);
  }
  std::vector<std::pair<cull::Plane, Polygon>> faces;
  std::vector<glm::dvec3> corners;
  for (const cull::Plane plane : octant->outer) {
    const Polygon face =
        viewer::clipToAll(shown.volume().faces[static_cast<std::size_t>(plane)], octant->cuts);
    sketch.polygon(face, viewer::colorOf(plane), 0.3F, 1);
    corners.insert(corners.end(), face.begin(), face.end());
    if (!face.empty()) faces.emplace_back(plane, face);
  }
  sketch.keepClear(corners);
  sketch.sphere(box.center, octant->radius, kTextColor);
  const glm::dvec3 below = glm::normalize(sketch.projection().rays()[1]) * -octant->radius;
  sketch.label(box.center + below,
               octant->sphere_inside ? "the bounding sphere: inside all three"
                                     : "the bounding sphere: not inside all three",
               kTextColor, box.center);
  // A face is named halfway to the corner that it alone has.
  for (const auto& [plane, face] : faces) {
    const glm::dvec3 corner = std::ranges::max(face, {}, [&, own = plane](const glm::dvec3& point) {
      double sum = 0;
      for (const cull::Plane other : octant->outer)
        sum += other == own ? 0 : glm::dot(shown.culler().frustum().plane(other), glm::dvec4(point, 1));
      return sum;
    });
    sketch.label(glm::mix(viewer::middleOf(face), corner, 0.55), std::string(name(plane)),
                 viewer::colorOf(plane), box.center);
  }
}

void sketchDepths(Sketch& sketch, const viewer::Shown& shown) {
  const tools::DepthScale scale = tools::depthScaleOf(shown.cameras.camera);
  const auto distanceOf = [&](const glm::dvec3& point) {
    return glm::dot(point - scale.origin, scale.forward);
  };
  double end = 0;
  for (const glm::dvec3& corner : shown.volume().corners) end = std::max(end, distanceOf(corner));
  const glm::dvec3 screen_up = sketch.projection().rays()[1];
  bool above = false;
  for (const double distance :
       scale.marks(shown.explanation() ? distanceOf(shown.explanation()->box.center) : end)) {
    const bool endless = std::isinf(distance);
    const std::string words =
        endless && scale.orthographic
            ? "no far plane"
            : fmt::format("{}\ndepth {:.3g}",
                          endless ? "infinity" : wording::length(distance, shown.scene().space.unitName()),
                          std::round(scale.depthAt(distance) * 1e9) / 1e9 + 0.0);
    if (endless) {
      const glm::dvec3 from = scale.origin + scale.forward * (1.02 * end);
      sketch.arrow(from, scale.origin + scale.forward * (1.2 * end), kAccentColor, 2);
      sketch.label(scale.origin + scale.forward * (1.2 * end), words, kAccentColor, from);
      continue;
    }
    // The ends are cut just within the volume.
    const double within = std::min(distance + kOnAPlane * end, (1 - kOnAPlane) * end);
    const Polygon slice =
        viewer::sectionOf(shown.volume(), {scale.forward, -glm::dot(scale.forward, scale.origin) - within});
    if (slice.empty()) continue;
    sketch.polygon(slice, kAccentColor, 0.12F, 0.9F);
    // Labels alternate, as the first slices lie close together.
    const glm::dvec3 corner = std::ranges::max(slice, {}, [&](const glm::dvec3& point) {
      return glm::dot(glm::normalize(point - sketch.projection().origin()), screen_up) * (above ? 1 : -1);
    });
    above = !above;
    sketch.label(corner, words, kAccentColor, viewer::middleOf(slice));
  }
}

void sketchShadow(Sketch& sketch, const viewer::Shown& shown) {
  const viewer::Ground ground = viewer::groundOf(shown);
  if (!ground.lit_by_camera || ground.selected_shadow.empty()) return;
  const cull::DBox& box = shown.explanation()->box;
  const std::vector<glm::dvec4> planes = viewer::planesOf(shown.culler().frustum());
  const std::vector<glm::dvec3> part = viewer::cornersInside(box, planes);
  sketch.solid(box, kCalloutColor, 0.3F, planes);
  const cull::Camera lens = shown.cameras.camera.nearestLens();
  const glm::dvec3 light = glm::normalize(lens.target - lens.eye);
  // A ray joins each corner of the shadow to the corner that casts it.
  for (const glm::dvec3& end : ground.selected_shadow) {
    const auto miss = [&](const glm::dvec3& corner) { return glm::length(glm::cross(end - corner, light)); };
    const auto start = std::ranges::min_element(part, {}, miss);
    if (start != part.end() && miss(*start) < kOnAPlane * glm::distance(*start, end))
      sketch.dashed(*start, end, kCalloutColor, 1, 0.45F);
  }
  sketch.keepClear(ground.selected_shadow);
  sketch.label(viewer::middleOf(ground.selected_shadow), "its shadow", kCalloutColor, box.center);
}

// A lesson's own words hold for its scene as it opened.
void sketchCallouts(Sketch& sketch, const viewer::Shown& shown) {
  const scene::Scene& scene = shown.scene();
  if (!scene.lesson || shown.world().revision() != 0 || shown.cameras.camera != scene.cameras.front()) return;
  for (const scene::Lesson::Callout& callout : scene.lesson->callouts)
    sketch.label(callout.at, callout.text, kCalloutColor, shown.volume().middle);
}

}  // namespace

void sketchAids(Sketch& sketch, const viewer::Shown& shown) {
  using scene::Aid;
  const scene::Aids& aids = shown.display.aids;
  const bool outside = shown.cameras.frozen || shown.cameras.swapped;
  if (aids[Aid::Depths] && outside) sketchDepths(sketch, shown);
  if (const std::optional<tools::Explanation>& explanation = shown.explanation()) {
    // A step or a plane that the user has picked has the picture to itself.
    const bool picked = shown.selection.step || shown.selection.plane;
    const bool refined = aids[Aid::Straddled] && explanation->result == Verdict::Outside;
    if (!picked) {
      if (aids[Aid::Masks]) sketchMasks(sketch, shown);
      if (aids[Aid::Octant] && outside) sketchOctant(sketch, shown);
      if (aids[Aid::Ground] && outside) sketchShadow(sketch, shown);
      // Where the parts are not the reason for the verdict, the test has to give it.
      if (aids[Aid::Straddled] && !refined) sketchStraddled(sketch, shown);
      if (aids[Aid::Fits]) sketchFits(sketch, shown);
    }
    if (!picked && explanation->cover && explanation->cover->inTheWay()) {
      sketchCover(sketch, shown, explanation->box, *explanation->cover);
    } else if (picked || refined || aids[Aid::Test]) {
      sketchSelection(sketch, shown);
    } else if (!aids[Aid::Fits] && !aids[Aid::Straddled]) {
      sketchOutline(sketch, shown);
    }
    if (picked) return;
  }
  if (outside) sketchCallouts(sketch, shown);
}

}  // namespace ui
