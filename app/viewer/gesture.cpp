#include "viewer/gesture.hpp"

#include <cmath>

#include "viewer/mesh_view.hpp"
#include "viewer/shown.hpp"
#include "world/pick.hpp"

namespace viewer {
namespace {

// In screen units at scale 1.
constexpr float kClickReach = 4;
constexpr double kLookRadians = 0.0035;
constexpr double kOrbitRadians = 0.006;
constexpr double kSpeedInANotch = 1.25;
constexpr double kZoomInANotch = 0.85;
// A plane that the pointer's ray meets at a smaller sine than this would throw a box to the horizon.
constexpr double kShallowestRay = 0.02;

// Only what is drawn can be pointed at.
std::optional<std::uint32_t> boxUnder(const Shown& shown, const Viewport& viewport, const world::Ray& ray) {
  const bool all = viewport.outside() && shown.display.ghosts;
  return world::pick(shown.world(), ray, all ? nullptr : &shown.drawn(),
                     meshUseOf(shown, viewport.outside()) == MeshUse::Drawn);
}

// Over no box, it is as deep in the view as the selection, or else as the middle of the frustum.
glm::dvec3 pointUnder(const Shown& shown, const Viewport& viewport, const world::Ray& ray) {
  if (const std::optional<std::uint32_t> id = boxUnder(shown, viewport, ray)) {
    if (const std::optional<double> distance = world::distanceTo(ray, shown.scene().boxes[*id]))
      return ray.origin + ray.direction * *distance;
  }
  const Projection& projection = viewport.projection;
  double depth = shown.explanation() ? projection.depthOf(shown.explanation()->box.center) : 0;
  if (depth <= 0) depth = glm::distance(projection.origin(), shown.volume().middle);
  glm::dvec3 point = ray.origin + ray.direction * (depth / glm::dot(ray.direction, projection.forward()));
  // The city's ground is no box, and is as solid as one.
  if (shown.scene().kind == scene::Scene::Kind::City && point.y < 0 && ray.origin.y > 0)
    point = ray.origin - ray.direction * (ray.origin.y / ray.direction.y);
  return point;
}

std::optional<glm::dvec3> selectionInSight(const Shown& shown, const Projection& projection) {
  if (!shown.explanation()) return std::nullopt;
  const glm::dvec3& center = shown.explanation()->box.center;
  const std::optional<glm::vec2> at = projection.toScreen(center);
  return at && projection.rect().contains(*at) ? std::optional(center) : std::nullopt;
}

}  // namespace

std::optional<glm::dvec3> gripAt(const Shown& shown, const Viewport& viewport, glm::vec2 pointer,
                                 float scale) {
  if (!shown.explanation()) return std::nullopt;
  const world::Ray ray = viewport.projection.rayAt(pointer, kClickReach * scale);
  const std::optional<double> distance = world::distanceTo(ray, shown.explanation()->box);
  return distance ? std::optional(ray.origin + ray.direction * *distance) : std::nullopt;
}

void turnWheel(const Shown& shown, Cameras& cameras, const Viewport& viewport, glm::vec2 pointer,
               double notches, bool speed) {
  if (speed || !viewport.outside() || viewport.inset)
    return cameras.scaleSpeed(std::pow(kSpeedInANotch, notches));
  cameras.zoom(pointUnder(shown, viewport, viewport.projection.rayAt(pointer, 0)),
               std::pow(kZoomInANotch, notches));
}

Gesture::Gesture(const Shown& shown, const Viewport& viewport, Button button, glm::vec2 pointer, float scale)
    : projection_(viewport.projection),
      button_(button),
      scale_(scale),
      start_(pointer),
      last_(pointer),
      numbering_(shown.live.numbering()) {
  const world::Ray ray = projection_.rayAt(pointer, kClickReach * scale);
  if (button == Button::Right) {
    kind_ = Kind::Look;
    return;
  }
  under_ = boxUnder(shown, viewport, ray);
  if (const std::optional<glm::dvec3> grip = gripAt(shown, viewport, pointer, scale);
      grip && button == Button::Left) {
    kind_ = Kind::Carry;
    point_ = *grip;
    carried_ = shown.explanation()->id;
    box_ = shown.explanation()->box;
  } else if (!viewport.inset) {
    kind_ = button == Button::Left ? Kind::Orbit : Kind::Pan;
    const std::optional<glm::dvec3> selected =
        kind_ == Kind::Orbit ? selectionInSight(shown, projection_) : std::nullopt;
    point_ = selected ? *selected : pointUnder(shown, viewport, ray);
  }
}

// From `point_` to where the pointer meets a plane through it.
std::optional<glm::dvec3> Gesture::offsetTo(glm::vec2 pointer, const glm::dvec3& normal) const {
  const world::Ray ray = projection_.rayAt(pointer, 0);
  const double slope = glm::dot(ray.direction, normal);
  if (std::abs(slope) < kShallowestRay) return std::nullopt;
  const double distance = glm::dot(point_ - ray.origin, normal) / slope;
  if (distance <= 0 && !projection_.orthographic()) return std::nullopt;
  return ray.origin + ray.direction * distance - point_;
}

void Gesture::moveTo(glm::vec2 pointer, bool level, Cameras& cameras, LiveWorld& live) {
  dragging_ = dragging_ || button_ != Button::Left || glm::distance(pointer, start_) > kClickReach * scale_;
  if (!dragging_ || pointer == last_) return;
  const glm::dvec2 moved = glm::dvec2(pointer.x - last_.x, last_.y - pointer.y) / static_cast<double>(scale_);
  const glm::dvec3 facing = projection_.forward();
  switch (kind_) {
    case Kind::Orbit: cameras.orbit(point_, moved * kOrbitRadians); break;
    case Kind::Look: cameras.look(moved * kLookRadians); break;
    case Kind::Pan: {
      const std::optional<glm::dvec3> from = offsetTo(last_, facing);
      if (const std::optional<glm::dvec3> to = offsetTo(pointer, facing); from && to)
        cameras.slide(*from - *to);
      break;
    }
    case Kind::Carry:
      if (const auto offset = offsetTo(pointer, level ? live.surroundings().upAt(point_) : facing)) {
        cameras.touring = false;
        live.replace(carried_, {box_.center + *offset, box_.half_axes});
      }
      break;
    case Kind::ClickOnly: break;
  }
  last_ = pointer;
}

bool Gesture::release(Selection& selection) const {
  if (button_ != Button::Left || dragging_) return false;
  selection.select(under_);
  return under_.has_value();
}

bool Gesture::isOf(const LiveWorld& live) const {
  return live.numbering() == numbering_ || (dragging_ && kind_ != Kind::Carry);
}

std::optional<glm::dvec3> Gesture::pivot() const {
  return kind_ == Kind::Orbit && dragging_ ? std::optional(point_) : std::nullopt;
}

}  // namespace viewer
