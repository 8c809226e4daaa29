#include "viewer/view_builder.hpp"

#include <algorithm>
#include <glm/trigonometric.hpp>

#include "viewer/gather.hpp"
#include "viewer/ground.hpp"
#include "viewer/mesh_view.hpp"
#include "viewer/shapes.hpp"
#include "viewer/shown.hpp"

namespace viewer {
namespace {

using Kind = scene::Scene::Kind;

// The boxes that an outside view looks at.
constexpr std::size_t kMainBudget = 60'000;
constexpr std::size_t kInsetBudget = 50'000;
// In screen units: a box narrower than the first is drawn as a point, and in a crowd, below the second, not
// at all.
constexpr double kSmallestBox = 3.5;
constexpr double kSmallestPoint = 0.9;
constexpr std::size_t kCrowd = 5'000;
// Gathered boxes lie all over memory, so each is asked for this many turns early.
constexpr std::size_t kFetchAhead = 12;
constexpr std::size_t kMostCachedMeshes = 20'000;

constexpr float kFaceOpacity = 0.15F;
constexpr float kCrowdFaceOpacity = 0.08F;
constexpr float kFrontFaceShare = 0.45F;
constexpr float kCrowdGhostOpacity = 0.38F;
constexpr float kLoneGhostOpacity = 0.3F;

render::BoxStream streamOf(std::vector<std::uint32_t> ids, const Shown& shown, const Projection& projection) {
  sortNearToFar(ids, shown.scene().boxes, projection.origin());
  const std::size_t count = ids.size();
  return {count,
          [ids = std::move(ids), shown, projection](std::size_t first, std::span<render::BoxInstance> boxes) {
            for (std::size_t i = 0; i < boxes.size(); ++i) {
              const std::uint32_t id = ids[first + i];
              boxes[i] = instanceOf(shown.scene().boxes[id], paintOf(shown, id, shown.passed().contains(id)),
                                    projection);
            }
          }};
}

// In an audit, what stands between the observer and the selected box is left out.
bool hidesAuditedBox(const Shown& shown, std::uint32_t id, const glm::dvec3& eye) {
  if (!shown.audit.shown() || shown.selection.id().value_or(id) == id) return false;
  const auto radius = [](const cull::DBox& box) { return glm::length(cull::inspect::worldExtents(box)); };
  const cull::DBox selected = shown.scene().boxes[*shown.selection.id()];
  const cull::DBox box = shown.scene().boxes[id];
  const glm::dvec3 sight = selected.center - eye;
  const double along = glm::dot(box.center - eye, sight) / glm::dot(sight, sight);
  return along > 0 && along < 1 && radius(box) < glm::length(sight) &&
         glm::distance(box.center, eye + along * sight) < radius(box) + along * radius(selected);
}

void setLight(render::View& view, const Shown& shown, const Viewport& viewport) {
  const Projection& projection = viewport.projection;
  const scene::Scene& scene = shown.scene();
  const glm::dvec3 up = shown.surroundings().upAt(projection.origin());
  view.up = up;
  view.sun = glm::normalize(glm::vec3(scene.space.fromYUp() * glm::dvec3(-0.35, 0.64, 0.68)));
  view.height = static_cast<float>(projection.origin().y);
  if (scene.planet) {
    view.sun = scene::planetSun();
    view.height = static_cast<float>(glm::length(projection.origin()) - scene::kPlanetRadius);
    if (!viewport.outside()) view.backdrop = render::Backdrop::Space;
  } else if (scene.kind == Kind::City) {
    const double range = shown.surroundings().rangeFrom(projection.origin());
    double depth = 0;
    if (!viewport.outside() && !projection.orthographic()) {
      // The haze is whole just short of the far plane, so that nothing is seen to appear.
      view.backdrop = render::Backdrop::Day;
      depth = std::min(shown.cameras.camera.nearestLens().z_far, 4 * range + 4000);
    } else if (viewport.kind == Viewport::Kind::Observer) {
      depth = 1.3 * (glm::distance(projection.origin(), shown.volume().middle) + shown.volume().radius);
    }
    if (depth > 0) view.haze = glm::vec4(projection.forward() / depth, 0);
  }
}

void addFrustum(render::View& view, const Shown& shown, const Viewport& viewport) {
  using scene::Aid;
  const scene::Aids& aids = shown.display.aids;
  // These aids have colours of their own to show within it.
  const bool faint = viewport.kind == Viewport::Kind::Overview || shown.world().size() > kCrowd ||
                     aids[Aid::Masks] || aids[Aid::Octant] || aids[Aid::Ground] || shown.audit.shown();
  for (const cull::Plane plane : cull::kDefaultPlaneOrder) {
    std::vector<glm::dvec3> face = shown.volume().faces[static_cast<std::size_t>(plane)];
    // The city's ground is painted, not solid, so it must hide the faces by hand.
    if (shown.scene().kind == Kind::City) face = clipPolygon(face, {0, 1, 0, 0});
    // A face in front would mix its colour with all that is behind it.
    const bool in_front =
        viewport.kind == Viewport::Kind::Observer &&
        glm::dot(shown.culler().frustum().plane(plane), glm::dvec4(viewport.projection.origin(), 1)) < 0;
    addPolygon(view, face, viewport.projection, colorOf(plane),
               (faint ? kCrowdFaceOpacity : kFaceOpacity) * (in_front ? kFrontFaceShare : 1));
  }
}

void addNodes(render::View& view, const Shown& shown, const Projection& projection) {
  for (const world::TestedNode& tested : shown.culler().testedNodes()) {
    if (tested.depth != shown.display.node_depth || tested.node.irregular) continue;
    const bool culled = tested.outcome.verdict == cull::Verdict::Outside;
    addOutline(view, tested.node.bounds, projection, colorOfNode(tested.outcome), culled ? 0.25F : 0.85F);
  }
}

// Widens and shifts the lens, so that its picture of `aspect` just fits in the middle of `stage`.
void fitToStage(cull::Camera& camera, double aspect, const Rect& stage, const Rect& area) {
  const double height = std::min<double>(stage.size.y, stage.size.x / aspect);
  camera.fov_y = glm::degrees(2 * std::atan(std::tan(glm::radians(camera.fov_y) / 2) * area.size.y / height));
  camera.shift =
      glm::dvec2((stage.corner + stage.end() - area.corner - area.end()) / area.size) * glm::dvec2(-1, 1);
}

}  // namespace

Viewport viewportOf(const Shown& shown, const Rect& area, bool inset, const std::optional<Rect>& stage) {
  const Cameras& cameras = shown.cameras;
  if (inset != cameras.swapped) {
    const cull::Camera camera =
        overviewOf(cameras.camera.nearestLens(), shown.volume(), shown.surroundings(), area.aspect());
    if (const cull::Frustum frustum = cull::Frustum::fromCamera(camera); frustum.valid()) {
      return {Viewport::Kind::Overview, {frustum, area}, inset};
    }
  } else if (cameras.frozen) {
    cull::Camera camera = cameras.observer;
    if (stage && shown.scene().lesson)
      fitToStage(camera, shown.scene().lesson->observer.aspect, *stage, area);
    camera.aspect = area.aspect();
    return {Viewport::Kind::Observer, {cull::Frustum::fromCamera(camera), area}, inset};
  }
  const auto aspect = static_cast<float>(std::clamp(cameras.camera.nearestLens().aspect, 0.05, 20.0));
  const glm::vec2 size =
      glm::max(glm::round(glm::min(area.size, {area.size.y * aspect, area.size.x / aspect})), 1.0F);
  return {Viewport::Kind::Camera,
          {shown.culler().frustum(),
           {area.corner + glm::floor((area.size - size) * (inset ? 1.0F : 0.5F)), size}},
          inset};
}

render::View ViewBuilder::build(const Shown& shown, const Viewport& viewport, float pixels, float scale) {
  const Projection& projection = viewport.projection;
  const scene::Scene& scene = shown.scene();
  if (planet_.lock() != scene.planet || meshes_.size() > kMostCachedMeshes) meshes_.clear();
  planet_ = scene.planet;

  // A matrix's scale means nothing, but may be beyond floats.
  const glm::dmat4 clip = cull::inspect::localFrustum(projection.frustum()).clip;
  const double w_size = glm::length(glm::dvec4(clip[0].w, clip[1].w, clip[2].w, clip[3].w));
  render::View view{.clip = clip / w_size,
                    .rays = projection.rays(),
                    .mirrored = projection.mirrored(),
                    .pixel = pixels * scale};
  view.meshes = scene.meshes;
  setLight(view, shown, viewport);

  if (viewport.outside()) {
    if (shown.display.aids[scene::Aid::Ground]) addGround(view, groundOf(shown), projection);
    addOutside(view, shown, viewport, pixels, scale);
    if (shown.display.frustum) addFrustum(view, shown, viewport);
  } else if (scene.planet) {
    shown.passed().forEach([&](std::uint32_t id) { addTile(view, shown, viewport, id); });
  } else {
    std::vector<std::uint32_t> ids;
    ids.reserve(shown.culler().keptCount());
    shown.drawn().forEach([&](std::uint32_t id) {
      if (shown.world().has(id)) ids.push_back(id);
    });
    if (meshUseOf(shown, false) == MeshUse::Drawn)
      addMeshes(view, ids, false, shown, projection, !viewport.inset);
    view.solids = streamOf(std::move(ids), shown, projection);
  }
  if (shown.display.nodes && !viewport.inset) addNodes(view, shown, projection);
  return view;
}

void ViewBuilder::addOutside(render::View& view, const Shown& shown, const Viewport& viewport, float pixels,
                             float scale) {
  const Projection& projection = viewport.projection;
  const scene::Scene& scene = shown.scene();
  const Gathered gathered = gather(shown, projection, viewport.inset ? kInsetBudget : kMainBudget);
  const bool crowded = gathered.ids.size() > kCrowd;
  view.ghost_opacity = crowded ? kCrowdGhostOpacity : kLoneGhostOpacity;

  // A box's width on the screen, and the side of the square that covers about as much.
  const auto measure = [&](const cull::DBox& box) {
    const glm::dvec3 half = cull::inspect::worldExtents(box);
    const double unit = projection.unitSize(std::max(glm::distance(box.center, projection.origin()), 1e-9));
    const double width = 2 * cull::inspect::largest(half) / unit;
    return std::pair(
        width,
        std::min(width, 2 * std::sqrt(std::max({half.x * half.z, half.x * half.y, half.y * half.z})) / unit));
  };
  const auto addPoint = [&](const cull::DBox& box, double side, Rgb color, bool solid) {
    const glm::vec3 shade = glm::mix(render::kDark, toVector(color),
                                     solid     ? 0.95F
                                     : crowded ? 1.25F * kCrowdGhostOpacity
                                               : 0.8F);
    const glm::dvec3 top =
        box.center + glm::dvec3(view.up) * std::abs(glm::dot(box.half_axes[1], glm::dvec3(view.up)));
    view.points.push_back(flatVertex(
        top, projection, shade, 1, pixels * static_cast<float>(std::max(side, crowded ? 1.0 : 2.5 * scale))));
  };

  const bool meshes = meshUseOf(shown, true) == MeshUse::Drawn;
  std::vector<std::uint32_t> solids;
  std::vector<std::uint32_t> ghosts;
  for (std::size_t i = 0; i < gathered.ids.size(); ++i) {
    if (i + kFetchAhead < gathered.ids.size()) scene.boxes.prefetch(gathered.ids[i + kFetchAhead]);
    const std::uint32_t id = gathered.ids[i];
    const bool kept = shown.passed().contains(id);
    const cull::DBox box = scene.boxes[id];
    const auto [width, side] = measure(box);
    const Paint paint = paintOf(shown, id, kept);
    const bool solid = kept || paint.stands_out;
    if (!shown.display.ghosts && (!solid || shown.culler().occluded(id))) continue;
    if (scene.planet) {
      if (width > kSmallestPoint) addTile(view, shown, viewport, id);
    } else if (width < kSmallestBox * scale) {
      if (!crowded || paint.stands_out || side > kSmallestPoint * scale)
        addPoint(box, paint.stands_out ? kSmallestBox * scale : side, paint.color, solid);
    } else if (id == shown.selection.id() && scene.kind != Kind::City &&
               !(meshes && scene.mesh_indices[id])) {
      // It may hold the frustum, or the very thing that is being explained.
      const bool large = std::ranges::all_of(box.half_axes, [&](const glm::dvec3& half) {
        return glm::length(half) > 0.3 * shown.volume().radius;
      });
      for (int face = 0; face < 6; ++face)
        addPolygon(view, faceOf(box, face), projection, paint.color, large ? 0.04F : solid ? 0.16F : 0.22F);
    } else if (viewport.inset || !hidesAuditedBox(shown, id, projection.origin())) {
      (solid ? solids : ghosts).push_back(id);
    }
  }
  for (const cull::inspect::Node& node : gathered.nodes) {
    const std::uint32_t first = firstBoxOf(shown.world().hierarchy(), node);
    if (node.irregular || first == cull::inspect::kNone) continue;
    const bool kept = shown.passed().contains(first);
    if (!kept && !shown.display.ghosts) continue;
    addPoint(node.bounds, std::min(measure(node.bounds).second, kSmallestBox * scale),
             paintOf(shown, first, kept).color, kept);
  }
  if (meshes) {
    addMeshes(view, solids, false, shown, projection, !viewport.inset);
    addMeshes(view, ghosts, true, shown, projection, !viewport.inset);
  }
  view.solids = streamOf(std::move(solids), shown, projection);
  view.ghosts = streamOf(std::move(ghosts), shown, projection);
}

void ViewBuilder::addTile(render::View& view, const Shown& shown, const Viewport& viewport,
                          std::uint32_t id) {
  const Projection& projection = viewport.projection;
  const scene::Scene& scene = shown.scene();
  const bool kept = shown.passed().contains(id);
  const Paint paint = paintOf(shown, id, kept);
  const bool occluded = shown.culler().occluded(id);
  const bool natural = shown.display.color == ColorMode::Material && !(occluded && viewport.outside());
  const bool solid = kept || paint.stands_out;
  if (shown.display.tile_boxes && !viewport.inset) {
    addOutline(view, scene.boxes[id], projection, natural && kept ? kRefinementColor : paint.color,
               solid ? 0.2F : 0.12F);
  }
  // The camera still has a hidden tile's outline, as a line is wider than its box and may peep over the
  // horizon.
  if (occluded && !viewport.outside()) return;

  auto mesh = meshes_.find(scene.tiles[id]);
  if (mesh == meshes_.end())
    mesh = meshes_.emplace(scene.tiles[id], scene.planet->mesh(scene.tiles[id])).first;
  const glm::dvec3 offset = mesh->second.origin - projection.origin();
  for (const scene::TileMesh::Vertex& vertex : mesh->second.vertices) {
    const float brightness = 0.55F + 0.6F * vertex.color.g;
    const glm::vec3 color =
        natural && kept ? vertex.color : toVector(paint.color) * brightness * (solid ? 0.9F : 0.36F);
    view.terrain.push_back({offset + glm::dvec3(vertex.position), vertex.normal, color});
  }
}

}  // namespace viewer
