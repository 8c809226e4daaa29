#include "viewer/traffic_flow.hpp"

#include <algorithm>
#include <utility>

#include "cull/inspect/box_math.hpp"
#include "scene/city/traffic.hpp"
#include "viewer/shapes.hpp"

namespace viewer {

void TrafficFlow::apply(world::World& world, std::span<const std::uint32_t> edited,
                        std::optional<std::uint32_t> watched) {
  const std::shared_ptr<const scene::Traffic>& traffic = world.scene().traffic;
  if (!traffic) return;
  const auto isEdited = [&](std::uint32_t id) { return std::ranges::binary_search(edited, id); };

  std::vector<std::uint32_t> returning =
      std::exchange(away_, traffic->awayAt(time, comes_and_goes ? moving : 0));
  std::erase_if(away_, [&](std::uint32_t id) { return isEdited(id) || id == watched; });
  std::erase_if(returning, [&](std::uint32_t id) {
    return world.has(id) || isEdited(id) || std::ranges::binary_search(away_, id);
  });
  std::vector<std::uint32_t> leaving = away_;
  std::erase_if(leaving, [&](std::uint32_t id) { return !world.has(id); });
  if (!leaving.empty()) world.remove(leaving);
  if (!returning.empty()) world.restore(returning);

  traffic->place(time, moving, ids_, boxes_);
  std::size_t count = 0;
  bool moved = false;
  for (std::size_t i = 0; i < ids_.size(); ++i) {
    if (!world.has(ids_[i]) || isEdited(ids_[i])) continue;
    moved = moved || !sameBox(world.scene().boxes[ids_[i]], cull::inspect::toDBox(boxes_[i]));
    ids_[count] = ids_[i];
    boxes_[count++] = boxes_[i];
  }
  // Placing them where they already are would only make every result look new.
  if (moved) world.move(std::span(ids_).first(count), std::span(boxes_).first(count));
}

}  // namespace viewer
