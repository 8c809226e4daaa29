#include "world/culler.hpp"

#include <algorithm>

#include "world/stopwatch.hpp"

namespace world {

void Culler::run(const World& world, const cull::Frustum& frustum, const Setup& setup) {
  world_ = &world;
  index_ = &world.index(setup.tree);
  frustum_ = frustum;
  setup_ = setup;
  ids_.resize(world.size());

  retime();
  kept_.assign(world.size(), std::span(ids_).first(kept_count_));
  visible_.assign(world.size(), std::span(ids_).first(world.cull(frustum, {}, ids_)));
  false_positives_ = kept_.countWithout(visible_);
  missed_ = visible_.countWithout(kept_);

  counters_ = {};
  work_ = {};
  world.cull(frustum, setup, {}, {&counted_memory_, &counters_, {.work = &work_, .record = &record_}});
  tested_.clear();
  decided_.clear();
  if (counters_.nodes_tested > 0) listTested(index_->node(cull::detail::kRoot), 1);
}

void Culler::retime() {
  const Stopwatch watch;
  kept_count_ = world_->cull(frustum_, setup_, ids_, {.memory = &plain_memory_});
  microseconds_ = watch.microseconds();
}

void Culler::resetCoherency() {
  plain_memory_ = {};
  counted_memory_ = {};
}

void Culler::keptBy(cull::Algorithm algorithm, IdSet& result) {
  Setup other = setup_;
  other.algorithm = algorithm;
  result.assign(world_->size(), std::span(ids_).first(world_->cull(frustum_, other, ids_)));
}

void Culler::listTested(const cull::detail::Node& parent, int depth) {
  for (std::uint32_t number = parent.first_child; number < parent.first_child + parent.child_count;
       ++number) {
    const cull::detail::Node node = index_->node(number);
    const cull::detail::Outcome& outcome = record_.nodes[number];
    tested_.push_back({number, depth, node, outcome});
    if (outcome.verdict == cull::Verdict::Intersecting) {
      listTested(node, depth + 1);
    } else {
      decided_.push_back({node.first_slot, node.first_slot + node.slot_count, outcome});
    }
  }
}

// A tree may reorder its slots when boxes move, so an entry is checked before it is believed.
std::uint32_t Culler::slotOf(std::uint32_t id) const {
  if (index_->slotIds() == nullptr) return id;
  if (slots_.size() != index_->size() || index_->idAt(slots_[id]) != id) {
    slots_.resize(index_->size());
    const std::uint32_t* ids = index_->slotIds();
    for (std::uint32_t slot = 0; slot < slots_.size(); ++slot) slots_[ids[slot]] = slot;
  }
  return slots_[id];
}

std::pair<Fate, std::vector<TestedNode>> Culler::historyOf(std::uint32_t id) const {
  // One search of ten million slots takes a hundredth of the time that their table does.
  if (last_found_slot_ >= index_->size() || index_->idAt(last_found_slot_) != id)
    last_found_slot_ = index_->slotOf(id);
  const std::uint32_t slot = last_found_slot_;
  std::vector<TestedNode> path;
  std::ranges::copy_if(tested_, std::back_inserter(path), [&](const TestedNode& tested) {
    return slot >= tested.node.first_slot && slot < tested.node.first_slot + tested.node.slot_count;
  });
  return {fateAt(slot), std::move(path)};
}

Fate Culler::fateOf(std::uint32_t id) const { return fateAt(slotOf(id)); }

Fate Culler::fateAt(std::uint32_t slot) const {
  const auto range = std::ranges::upper_bound(decided_, slot, {}, &Decided::end_slot);
  if (range != decided_.end() && range->first_slot <= slot) return {range->outcome, true};
  return {record_.slots[slot], false};
}

}  // namespace world
