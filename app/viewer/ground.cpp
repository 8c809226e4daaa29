#include "viewer/ground.hpp"

#include <algorithm>
#include <utility>

#include "viewer/shapes.hpp"
#include "viewer/shown.hpp"

namespace viewer {
namespace {

constexpr std::size_t kMostShadows = 2000;
constexpr double kFloorMargin = 0.06;
// The sine of the lowest sun whose shadows are of a useful length.
constexpr double kLowestSun = 0.1;
constexpr Rgb kFloorColor = 0x20252f;
constexpr Rgb kSunlitColor = 0x9c8f68;
constexpr Rgb kFootprintColor = 0x39445a;
constexpr Rgb kShadowColor = 0x161a22;

}  // namespace

Ground groundOf(const Shown& shown) {
  Ground ground;
  if (shown.surroundings().isEndless() || shown.world().size() == 0) return ground;
  cull::DAabb bounds = shown.surroundings().bounds();
  const glm::dvec3 up = shown.surroundings().upAt(bounds.min);
  const glm::dvec3 base = glm::mix(bounds.min, bounds.max, glm::lessThan(up, glm::dvec3(0)));
  const glm::dvec4 level(up, -glm::dot(up, base));

  const cull::Camera lens = shown.cameras.camera.nearestLens();
  const glm::dvec3 forward = glm::normalize(lens.target - lens.eye);
  ground.lit_by_camera = lens.ortho_height > 0 && glm::dot(forward, up) < -kLowestSun;
  const glm::dvec3 light = ground.lit_by_camera ? forward : -up;
  ground.patch = ground.lit_by_camera ? sectionOf(shown.volume(), level)
                                      : outlineOn(shown.volume().corners, light, base, up);

  for (const glm::dvec3& corner : ground.patch) cull::inspect::grow(bounds, {corner, corner});
  const glm::dvec3 margin(kFloorMargin * glm::distance(bounds.min, bounds.max));
  ground.floor =
      outlineOn(cornersInside(cull::inspect::toDBox(cull::DAabb{bounds.min - margin, bounds.max + margin})),
                up, base, up);

  const std::vector<glm::dvec4> planes =
      ground.lit_by_camera ? planesOf(shown.culler().frustum()) : std::vector<glm::dvec4>();
  shown.drawn().forEach([&](std::uint32_t id) {
    const bool selected = id == shown.selection.id();
    if (ground.shadows.size() >= kMostShadows && !selected) return;
    ground.shadows.push_back(
        clipToAll(outlineOn(cornersInside(shown.scene().boxes[id], planes), light, base, up), planes));
    if (selected) ground.selected_shadow = ground.shadows.back();
  });
  return ground;
}

// These are opaque, and each is painted over those before it.
void addGround(render::View& view, const Ground& ground, const Projection& projection) {
  addPolygon(view, ground.floor, projection, kFloorColor, 1);
  if (ground.lit_by_camera) addPolygon(view, ground.patch, projection, kSunlitColor, 1);
  for (const Polygon& shadow : ground.shadows) addPolygon(view, shadow, projection, kShadowColor, 1);
  if (!ground.lit_by_camera) addPolygon(view, ground.patch, projection, kFootprintColor, 0.7F);
}

}  // namespace viewer
