#include "world/world.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

namespace world {

World::World(scene::Scene scene, unsigned threads) : scene_(std::move(scene)), build_options_{threads} {
  build();
}

void World::build() {
  list_.reset();
  tree_.reset();
  nested_.reset();
  if (scene_.hierarchy.empty()) {
    finishSet(tree_.emplace(scene_.boxes.span(), build_options_));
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
  if (!list_) finishSet(list_.emplace(scene_.boxes.span(), build_options_));
  return *list_;
}

std::size_t World::cull(const cull::Frustum& frustum, const Setup& setup, std::span<std::uint32_t> ids,
                        const RunExtras& extras) const {
  cull::Options options = optionsOf(setup, extras.memory);
  options.counters = extras.counters;
  if (setup.tree && nested_) return nested_->cull(frustum, ids, options, setup.cached_level, extras.probe);
  if (ids.empty()) return cull::inspect::cullWithProbe(set(setup.tree), frustum, ids, options, extras.probe);
  return set(setup.tree).cull(frustum, ids, options);
}

std::uint32_t World::solidLayers() const { return scene_.all_solid ? cull::kDefaultLayers : kSolidLayer; }

void World::markSolids(cull::BoxSet& set, std::span<const std::uint32_t> ids) const {
  std::vector<std::uint32_t> solids;
  std::ranges::copy_if(ids, std::back_inserter(solids),
                       [&](std::uint32_t id) { return scene_.solid[id].value_or(false); });
  if (!solids.empty()) set.setLayers(solids, cull::kDefaultLayers | kSolidLayer);
}

void World::finishSet(cull::BoxSet& set) const {
  std::vector<std::uint32_t> ids(scene_.solid.empty() ? 0 : size());
  std::iota(ids.begin(), ids.end(), 0);
  markSolids(set, ids);
  ids.clear();
  for (std::uint32_t id = 0; id < removed_.size(); ++id) {
    if (removed_[id]) ids.push_back(id);
  }
  if (!ids.empty()) set.remove(ids);
}

void World::dropHierarchy() {
  if (scene_.hierarchy.empty()) return;
  scene_.hierarchy.clear();
  build();
}

template <class Edit>
void World::editSets(Edit edit) {
  if (tree_) edit(*tree_);
  if (list_) edit(*list_);
  ++revision_;
}

template <class AnyBox>
void World::update(std::span<const std::uint32_t> ids, std::span<const AnyBox> boxes) {
  auto& values = std::get<std::vector<AnyBox>>(scene_.boxes.values);
  for (std::size_t i = 0; i < ids.size(); ++i) values[ids[i]] = boxes[i];
  editSets([&](cull::BoxSet& set) { set.update(ids, boxes); });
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

void World::restorePlacement(std::uint32_t id, const std::optional<scene::Placement>& placement,
                             const std::optional<scene::Sphere>& sphere) {
  if (placement) scene_.placements.set(id, *placement);
  if (sphere) scene_.spheres.set(id, *sphere);
}

std::uint32_t World::add(const cull::DBox& box) {
  dropHierarchy();
  const auto id = static_cast<std::uint32_t>(size());
  if (!scene_.materials.empty()) scene_.materials.push_back(scene::Material::Plain);
  std::visit(
      [&](auto& boxes) {
        boxes.push_back(boxes.empty() ? typename std::decay_t<decltype(boxes)>::value_type{} : boxes.back());
        editSets([&](cull::BoxSet& set) { cull::inspect::addAs(set, {&id, 1}, std::span(boxes).last(1)); });
      },
      scene_.boxes.values);
  replace(id, box);
  return id;
}

void World::remove(std::span<const std::uint32_t> ids) {
  dropHierarchy();
  editSets([&](cull::BoxSet& set) { set.remove(ids); });
  removed_.resize(size());
  for (const std::uint32_t id : ids) removed_[id] = true;
  removed_count_ += ids.size();
}

void World::restore(std::span<const std::uint32_t> ids) {
  std::visit(
      [&]<class AnyBox>(const std::vector<AnyBox>& all) {
        std::vector<AnyBox> boxes;
        boxes.reserve(ids.size());
        for (const std::uint32_t id : ids) boxes.push_back(all[id]);
        editSets([&](cull::BoxSet& set) {
          cull::inspect::addAs(set, ids, boxes);
          markSolids(set, ids);
        });
      },
      scene_.boxes.values);
  for (const std::uint32_t id : ids) removed_[id] = false;
  removed_count_ -= ids.size();
}

}  // namespace world
