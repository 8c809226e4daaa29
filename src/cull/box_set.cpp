#include "cull/box_set.hpp"

#include <stdexcept>

#include "cull/packed/packed_index.hpp"

namespace cull {

BoxSet::BoxSet(BoxSpan boxes, bool hierarchy, const BuildOptions& options) {
  if (boxes.size() > kMaxBoxes) throw std::length_error("cull: a set holds at most 2^31 boxes");
  index_ = detail::PackedIndex::make(boxes, hierarchy, options);
}

BoxSet::BoxSet(BoxSet&& other) noexcept = default;
BoxSet& BoxSet::operator=(BoxSet&& other) noexcept = default;
BoxSet::~BoxSet() = default;

std::size_t BoxSet::size() const { return index_->size(); }

std::size_t BoxSet::memoryBytes() const { return index_->memoryBytes(); }

std::size_t BoxSet::cull(const Frustum& frustum, std::span<std::uint32_t> ids, const Options& options) const {
  if (ids.size() < size()) throw std::length_error("cull: `ids` needs room for every box");
  return index_->run(detail::Query(frustum, options), ids);
}

void BoxSet::classify(const Frustum& frustum, std::span<Verdict> verdicts, const Options& options) const {
  if (verdicts.size() < size()) throw std::length_error("cull: `verdicts` needs room for every box");
  index_->run(detail::Query(frustum, options), {}, {.verdicts = verdicts.data()});
}

void BoxSet::update(std::span<const std::uint32_t> ids, BoxSpan boxes) { index_->update(ids, boxes); }

const detail::Index& internalData(const BoxSet& set) { return *set.index_; }

const inspect::Hierarchy& inspect::hierarchyOf(const BoxSet& set) { return internalData(set); }

std::size_t inspect::cullWithProbe(const BoxSet& set, const Frustum& frustum, std::span<std::uint32_t> ids,
                                   const Options& options, const Probe& probe) {
  return internalData(set).cull(frustum, ids, options, kNoCachedRadius, probe);
}

void inspect::prepare(Coherency& coherency, const Hierarchy& hierarchy) {
  internalData(coherency).resize(hierarchy.nodeCount() + hierarchy.slotCount(), kNoHint);
}

}  // namespace cull
