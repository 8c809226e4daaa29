#include "cull/box_set.hpp"

#include "cull/base/misuse.hpp"
#include "cull/query/kernels.hpp"
#include "cull/query/walk.hpp"

namespace cull {

BoxSet::BoxSet(BoxSpan boxes, bool hierarchy, const BuildOptions& options)
    : store_(std::make_unique<detail::BoxStore>(boxes, hierarchy, options)) {}

BoxSet::BoxSet(BoxSet&& other) noexcept = default;
BoxSet& BoxSet::operator=(BoxSet&& other) noexcept = default;
BoxSet::~BoxSet() = default;

std::size_t BoxSet::size() const { return store_->size(); }

std::size_t BoxSet::memoryBytes() const { return store_->bytes(); }

std::size_t BoxSet::cull(const Frustum& frustum, std::span<std::uint32_t> ids, const Options& options) const {
  if (ids.size() < size()) detail::refuse<std::length_error>("cull: `ids` needs room for every box");
  const detail::Query query(frustum, options);
  if (query.options.simd && options.counters == nullptr) return detail::cullIds(*store_, query, ids);
  return detail::walk(*store_, query, ids, {});
}

void BoxSet::classify(const Frustum& frustum, std::span<Verdict> verdicts, const Options& options) const {
  if (verdicts.size() < size())
    detail::refuse<std::length_error>("cull: `verdicts` needs room for every box");
  detail::walk(*store_, detail::Query(frustum, options), {}, {.verdicts = verdicts.data()});
}

void BoxSet::add(BoxSpan boxes, std::span<std::uint32_t> ids, std::uint32_t layers) {
  store_->add(boxes, ids, layers);
}

void BoxSet::remove(std::span<const std::uint32_t> ids) { store_->remove(ids); }

void BoxSet::update(std::span<const std::uint32_t> ids, BoxSpan boxes) { store_->update(ids, boxes); }

void BoxSet::setLayers(std::span<const std::uint32_t> ids, std::uint32_t layers) {
  store_->setLayers(ids, layers);
}

detail::BoxStore& internalData(const BoxSet& set) { return *set.store_; }

const inspect::Hierarchy& inspect::hierarchyOf(const BoxSet& set) { return internalData(set); }

void inspect::addAs(BoxSet& set, std::span<const std::uint32_t> ids, BoxSpan boxes, std::uint32_t layers) {
  internalData(set).addAs(ids, boxes, layers);
}

std::size_t inspect::cullWithProbe(const BoxSet& set, const Frustum& frustum, std::span<std::uint32_t> ids,
                                   const Options& options, const Probe& probe) {
  return detail::walk(internalData(set), detail::Query(frustum, options), ids, probe);
}

void inspect::prepare(Coherency& coherency, const Hierarchy& hierarchy) {
  internalData(coherency).resize(hierarchy.nodeCount() + hierarchy.slotCount(), kNoHint);
}

}  // namespace cull
