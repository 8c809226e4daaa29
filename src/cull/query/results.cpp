#include "cull/query/results.hpp"

#include <algorithm>

namespace cull::detail {

Results::Results(const Hierarchy& hierarchy, std::span<std::uint32_t> ids, Counters* counters,
                 const Probe& probe)
    : ids_(ids),
      counters_(counters),
      probe_(probe),
      detailed_(counters != nullptr || probe.verdicts != nullptr || probe.work != nullptr ||
                probe.record != nullptr) {
  if (probe.verdicts != nullptr) std::fill_n(probe.verdicts, hierarchy.size(), Verdict::Outside);
  if (probe.record != nullptr) {
    probe.record->nodes.resize(hierarchy.nodeCount());
    probe.record->slots.resize(hierarchy.slotCount());
  }
}

void Results::box(std::uint32_t slot, std::uint32_t id, const Outcome& outcome) {
  if (outcome.verdict != Verdict::Outside) keep(id);
  if (probe_.verdicts != nullptr) probe_.verdicts[id] = outcome.verdict;
  if (probe_.record != nullptr && slot != kNone) probe_.record->slots[slot] = outcome;
  if (counters_ == nullptr) return;
  ++counters_->boxes_tested;
  ++(outcome.verdict == Verdict::Outside ? counters_->culled : counters_->kept);
  switch (outcome.cause) {
    case Cause::Kept: break;
    case Cause::Invalid: ++counters_->invalid; break;
    case Cause::Empty: ++counters_->empty; break;
    case Cause::Refinement: ++counters_->culled_by_refinement; break;
    default: ++counters_->box_planes[static_cast<int>(outcome.cause)].rejections;
  }
}

void Results::node(std::uint32_t number, const Outcome& outcome, std::size_t boxes) {
  if (probe_.record != nullptr) probe_.record->nodes[number] = outcome;
  if (counters_ == nullptr) return;
  ++counters_->nodes_tested;
  if (outcome.verdict != Verdict::Outside) return;
  const int plane = static_cast<int>(outcome.cause);
  counters_->culled += boxes;
  counters_->culled_with_node[plane] += boxes;
  ++counters_->node_planes[plane].rejections;
}

void Results::inside(std::span<const std::uint32_t> ids) {
  if (!ids_.empty()) std::ranges::copy(ids, ids_.data() + kept_);
  if (probe_.verdicts != nullptr) {
    for (const std::uint32_t id : ids) probe_.verdicts[id] = Verdict::Inside;
  }
  inside(ids.size());
}

void Results::inside(std::size_t boxes) {
  kept_ += boxes;
  if (counters_ == nullptr) return;
  counters_->kept += boxes;
  counters_->kept_with_node += boxes;
}

void Results::emptyBoxes(std::size_t boxes) {
  if (counters_ == nullptr) return;
  counters_->boxes_tested += boxes;
  counters_->culled += boxes;
  counters_->empty += boxes;
}

void Results::inOtherLayers(std::size_t boxes) {
  if (counters_ == nullptr) return;
  counters_->culled += boxes;
  counters_->culled_by_layer += boxes;
}

void Results::occluded(std::size_t boxes) {
  if (counters_ == nullptr) return;
  counters_->culled += boxes;
  counters_->occluded += boxes;
}

}  // namespace cull::detail
