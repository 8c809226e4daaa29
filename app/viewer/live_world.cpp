#include "viewer/live_world.hpp"

#include <algorithm>

#include "cull/inspect/box_math.hpp"
#include "viewer/shapes.hpp"
#include "world/open_world.hpp"

namespace viewer {
namespace {

// The union of the top nodes, which spares a pass over ten million boxes.
cull::DAabb boundsOfWorld(const world::World& world) {
  const cull::inspect::Hierarchy& index = world.hierarchy();
  const cull::inspect::Node root = index.node(cull::inspect::kRoot);
  cull::DAabb bounds = cull::inspect::kNoBounds;
  for (std::uint32_t child = 0; child < root.child_count; ++child) {
    const cull::inspect::Node node = index.node(root.first_child + child);
    if (node.irregular) return world.scene().boxes.bounds();
    cull::inspect::grow(bounds, cull::inspect::boundsOf(node.bounds));
  }
  return root.own_count > 0 ? world.scene().boxes.bounds() : bounds;
}

}  // namespace

LiveWorld::LiveWorld(std::shared_ptr<world::World> world)
    : world_(std::move(world)), surroundings_(world_->scene(), boundsOfWorld(*world_)) {}

void LiveWorld::replace(std::uint32_t id, const cull::DBox& box) {
  const double size =
      cull::inspect::norm1(box.center) + cull::inspect::norm1(cull::inspect::worldExtents(box));
  if (!(size < cull::inspect::kMaxFloatMagnitude) || !stateOf(id).present) return;
  const BoxState after{id, box};
  history_.record(stateOf(id), after);
  enqueue(after);
}

std::uint32_t LiveWorld::add(const cull::DBox& box) {
  auto id = static_cast<std::uint32_t>(world_->size());
  for (const BoxState& waiting : pending_) id = std::max(id, waiting.id + 1);
  recordAlone({id, box, false}, {id, box});
  return id;
}

void LiveWorld::remove(std::uint32_t id) {
  const BoxState before = stateOf(id);
  BoxState after = before;
  after.present = false;
  if (before.present) recordAlone(before, after);
}

void LiveWorld::recordAlone(const BoxState& before, const BoxState& after) {
  history_.finishStep();
  history_.record(before, after);
  history_.finishStep();
  enqueue(after);
}

BoxState LiveWorld::stateOf(std::uint32_t id) const {
  const auto waiting = std::ranges::find(pending_, id, &BoxState::id);
  if (waiting != pending_.end()) return *waiting;
  return {id, scene().boxes[id], world_->has(id), scene().placements[id], scene().spheres[id]};
}

// A later change takes the place of an earlier one, so new boxes stay in the order of their ids.
std::optional<std::uint32_t> LiveWorld::enqueue(const std::optional<BoxState>& change) {
  if (!change) return std::nullopt;
  const auto waiting = std::ranges::find(pending_, change->id, &BoxState::id);
  (waiting != pending_.end() ? *waiting : pending_.emplace_back()) = *change;
  return change->id;
}

void LiveWorld::make(const BoxState& change) {
  const std::span id(&change.id, 1);
  if (change.id == world_->size()) world_->add(change.box);
  if (!world_->has(change.id)) world_->restore(id);
  if (!sameBox(scene().boxes[change.id], change.box)) world_->replace(change.id, change.box);
  world_->restorePlacement(change.id, change.placement, change.sphere);
  if (!change.present) world_->remove(id);
}

void LiveWorld::advance(double seconds, std::optional<std::uint32_t> watched) {
  if (const auto space = std::exchange(pending_space_, std::nullopt)) {
    world_->setSpace(*space);
    surroundings_ = Surroundings(scene(), surroundings_.bounds());
  }
  for (const BoxState& change : std::exchange(pending_, {})) make(change);
  if (traffic.moving > 0) traffic.time += seconds;
  traffic.apply(*world_, history_.touched(), watched);
}

std::optional<std::vector<scene::TileKey>> LiveWorld::refinePlanet(const cull::Frustum& frustum,
                                                                   scene::TileBounds bounds) {
  const std::pair wanted(frustum.origin(), bounds);
  if (!scene().planet || refined_for_ == wanted) return std::nullopt;
  refined_for_ = wanted;
  const std::shared_ptr<world::World> old = std::exchange(world_, world::worldFor(world_, frustum, bounds));
  ++refinements_;
  history_ = {};
  pending_.clear();
  if (scene().tiles == old->scene().tiles) return std::nullopt;
  numbering_ = newSerial();
  return old->scene().tiles;
}

}  // namespace viewer
