#include "world/culler.hpp"

#include <algorithm>

#include "world/stopwatch.hpp"

namespace world {

void Culler::run(const World& world, const cull::Frustum& frustum, const Setup& setup) {
  world_ = &world;
  index_ = &world.hierarchy(setup.tree);
  frustum_ = frustum;
  setup_ = setup;
  ids_.resize(world.size());

  retime();
  kept_.assign(world.size(), std::span(ids_).first(kept_count_));
  occluded_count_ = 0;
  if (setup.occlusion) {
    occlusion_.cullAndRecord(world, frustum, setup, ids_);
    passed_.assign(world.size(), std::span(ids_).first(world.cull(frustum, setup, ids_)));
    occluded_count_ = passed_.countWithout(kept_);
  }
  visible_.assign(world.size(), std::span(ids_).first(world.cull(frustum, {}, ids_)));
  false_positives_ = passed().countWithout(visible_);
  missed_ = visible_.countWithout(passed());

  counters_ = {};
  work_ = {};
  world.cull(frustum, setup, {}, {&counted_memory_, &counters_, {.work = &work_, .record = &record_}});
  tested_.clear();
  if (counters_.nodes_tested > 0) listTested(index_->node(cull::inspect::kRoot), 1);
}

void Culler::retime() {
  const Stopwatch watch;
  kept_count_ = setup_.occlusion ? occlusion_.cull(*world_, frustum_, setup_, ids_, &plain_memory_)
                                 : world_->cull(frustum_, setup_, ids_, {.memory = &plain_memory_});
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

void Culler::listTested(const cull::inspect::Node& parent, int depth) {
  for (std::uint32_t number = parent.first_child; number < parent.first_child + parent.child_count;
       ++number) {
    const cull::inspect::Node node = index_->node(number);
    const cull::inspect::Outcome& outcome = record_.nodes[number];
    tested_.push_back({number, depth, node, outcome});
    if (outcome.verdict == cull::Verdict::Intersecting) listTested(node, depth + 1);
  }
}

std::pair<Fate, std::vector<TestedNode>> Culler::historyOf(std::uint32_t id) const {
  const Fate fate = fateOf(id);
  std::vector<TestedNode> path;
  for (const std::uint32_t number : path_) {
    path.push_back({number, static_cast<int>(path.size()) + 1, index_->node(number), record_.nodes[number]});
    if (path.back().outcome.verdict != cull::Verdict::Intersecting) break;
  }
  return {fate, std::move(path)};
}

Fate Culler::fateOf(std::uint32_t id) const {
  path_.clear();
  const std::uint32_t slot = index_->slotOf(id);
  // An empty or a removed box. Only `none` keeps the former.
  if (slot == cull::inspect::kNone)
    return {kept_.contains(id) ? cull::inspect::Outcome{}
                               : cull::inspect::Outcome{}.reject(cull::inspect::Cause::Empty)};
  if (!tested_.empty()) index_->pathTo(slot, path_);
  for (const std::uint32_t number : path_) {
    if (record_.nodes[number].verdict != cull::Verdict::Intersecting) return {record_.nodes[number], true};
  }
  return {record_.slots[slot], false};
}

}  // namespace world
