#include "world/world.hpp"

#include <utility>

namespace world {

World::World(scene::Scene scene, unsigned threads) : scene_(std::move(scene)), build_options_{threads} {
  build();
}

void World::build() {
  list_.reset();
  tree_.reset();
  if (scene_.hierarchy.empty()) {
    tree_.emplace(scene_.boxes.span(), build_options_);
  } else {
    nested_ = cull::inspect::NestedTree::over(scene_.hierarchy,
                                              std::get<std::vector<cull::DBox>>(scene_.boxes.values));
  }
}

const cull::inspect::Hierarchy& World::hierarchy(bool tree) const {
  return tree && nested_ ? *nested_ : cull::inspect::hierarchyOf(set(tree));
}

const cull::BoxSet& World::set(bool tree) const {
  if (tree && tree_) return *tree_;
  const std::scoped_lock lock(list_mutex_);
  if (!list_) list_.emplace(scene_.boxes.span(), build_options_);
  return *list_;
}

std::size_t World::cull(const cull::Frustum& frustum, const Setup& setup, std::span<std::uint32_t> ids,
                        const RunExtras& extras) const {
  const cull::Options options{.algorithm = setup.algorithm,
                              .simd = setup.simd,
                              .masking = setup.masking,
                              .octant = setup.octant,
                              .plane_order = setup.plane_order,
                              .coherency = setup.coherency ? extras.memory : nullptr,
                              .counters = extras.counters};
  if (setup.tree && nested_) return nested_->cull(frustum, ids, options, setup.cached_level, extras.probe);
  if (ids.empty()) return cull::inspect::cullWithProbe(set(setup.tree), frustum, ids, options, extras.probe);
  return set(setup.tree).cull(frustum, ids, options);
}

template <class AnyBox>
void World::update(std::span<const std::uint32_t> ids, std::span<const AnyBox> boxes) {
  auto& values = std::get<std::vector<AnyBox>>(scene_.boxes.values);
  for (std::size_t i = 0; i < ids.size(); ++i) values[ids[i]] = boxes[i];
  if (tree_) tree_->update(ids, boxes);
  if (list_) list_->update(ids, boxes);
  ++revision_;
}

void World::move(std::span<const std::uint32_t> ids, std::span<const cull::Box> boxes) { update(ids, boxes); }

void World::replace(std::uint32_t id, const cull::DBox& box) {
  scene_.forgetPlacement(id);
  if (std::holds_alternative<std::vector<cull::Box>>(scene_.boxes.values)) {
    const cull::Box narrow{box.center, {box.half_axes[0], box.half_axes[1], box.half_axes[2]}};
    return move({&id, 1}, {&narrow, 1});
  }
  if (std::holds_alternative<std::vector<cull::DAabb>>(scene_.boxes.values)) {
    std::vector<cull::DBox> general(size());
    for (std::size_t i = 0; i < size(); ++i) general[i] = scene_.boxes[i];
    scene_.boxes.values = std::move(general);
    build();
  }
  update<cull::DBox>({&id, 1}, {&box, 1});
  if (scene_.hierarchy.empty()) return;
  // The nodes above the box may no longer hold it.
  for (cull::inspect::Node& node : scene_.hierarchy) {
    node.irregular = node.irregular || (id >= node.first_slot && id < node.first_slot + node.slot_count);
  }
  build();
}

}  // namespace world
