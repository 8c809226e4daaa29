#include "viewer/live_world.hpp"

#include <algorithm>

#include "cull/inspect/box_math.hpp"
#include "scene/city/traffic.hpp"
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
  if (!(size < cull::inspect::kMaxFloatMagnitude)) return;
  const BoxState after{id, box};
  history_.record(stateOf(id), after);
  enqueue(after);
}

BoxState LiveWorld::stateOf(std::uint32_t id) const {
  const auto waiting = std::ranges::find(pending_, id, &BoxState::id);
  return waiting != pending_.end() ? *waiting : BoxState{id, scene().boxes[id]};
}

std::optional<std::uint32_t> LiveWorld::enqueue(const std::optional<BoxState>& change) {
  if (!change) return std::nullopt;
  std::erase_if(pending_, [&](const BoxState& waiting) { return waiting.id == change->id; });
  pending_.push_back(*change);
  return change->id;
}

void LiveWorld::advance(double seconds) {
  for (const BoxState& change : std::exchange(pending_, {})) world_->replace(change.id, change.box);

  const std::shared_ptr<const scene::Traffic>& traffic = world_->scene().traffic;
  if (!traffic || moving == 0) return;
  traffic_time += seconds;
  traffic->place(traffic_time, std::min(moving, traffic->size()), moved_ids_, moved_boxes_);
  // Placing them where they already are would only make every result look new.
  const cull::DBox was = world_->scene().boxes[moved_ids_.back()];
  const cull::DBox is = cull::inspect::toDBox(moved_boxes_.back());
  if (seconds > 0 || was.center != is.center || was.half_axes != is.half_axes)
    world_->move(moved_ids_, moved_boxes_);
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
