#include "cull/pass.hpp"

namespace cull::detail {

Pass::Pass(const Index& index, const Query& of, std::span<std::uint32_t> out, const Report& report)
    : query(of),
      ids(out),
      counters(of.options.counters),
      report_(report),
      method_(methodOf(of.options.algorithm)),
      slot_ids_(index.slotIds()),
      node_count_(index.nodeCount()),
      instrumented_(counters != nullptr || report.verdicts != nullptr || report.work != nullptr ||
                    report.record != nullptr) {
  if (query.options.coherency != nullptr) {
    std::vector<std::uint8_t>& hints = internalData(*query.options.coherency);
    hints.resize(node_count_ + index.size(), kNoHint);
    hints_ = hints.data();
  }
  if (report.record != nullptr) {
    report.record->nodes.resize(node_count_);
    report.record->slots.resize(index.size());
  }
}

Pass::Spare& Pass::spare() {
  static thread_local constinit Spare unwanted{};
  return unwanted;
}

void Pass::noteBox(std::uint32_t slot, const Outcome& outcome) {
  if (report_.verdicts != nullptr) report_.verdicts[idAt(slot)] = outcome.verdict;
  if (report_.record != nullptr) report_.record->slots[slot] = outcome;
  if (counters == nullptr) return;
  ++counters->boxes_tested;
  ++(outcome.verdict == Verdict::Outside ? counters->culled : counters->kept);
  switch (outcome.cause) {
    case Cause::Kept: break;
    case Cause::Invalid: ++counters->invalid; break;
    case Cause::Empty: ++counters->empty; break;
    case Cause::Refinement: ++counters->culled_by_refinement; break;
    default: ++counters->box_planes[static_cast<int>(outcome.cause)].rejections;
  }
}

void Pass::settleNode(std::uint32_t node, std::uint32_t first_slot, std::uint32_t slot_count,
                      const Outcome& outcome) {
  if (report_.record != nullptr) report_.record->nodes[node] = outcome;
  if (counters != nullptr) ++counters->nodes_tested;
  if (outcome.verdict == Verdict::Intersecting) return;

  if (report_.verdicts != nullptr) {
    for (std::uint32_t i = 0; i < slot_count; ++i) report_.verdicts[idAt(first_slot + i)] = outcome.verdict;
  }
  if (outcome.verdict == Verdict::Inside) {
    if (!ids.empty()) {
      for (std::uint32_t i = 0; i < slot_count; ++i) ids[kept + i] = idAt(first_slot + i);
    }
    kept += slot_count;
  }
  if (counters == nullptr) return;
  if (outcome.verdict == Verdict::Inside) {
    counters->kept += slot_count;
    counters->kept_with_node += slot_count;
  } else {
    const int plane = static_cast<int>(outcome.cause);
    counters->culled += slot_count;
    counters->culled_with_node.at(plane) += slot_count;
    ++counters->node_planes.at(plane).rejections;
  }
}

}  // namespace cull::detail
