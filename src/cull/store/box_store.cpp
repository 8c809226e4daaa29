#include "cull/store/box_store.hpp"

#include <algorithm>
#include <cassert>

#include "cull/base/misuse.hpp"

namespace cull::detail {
namespace {

void checkCount(std::size_t boxes) {
  if (boxes > kMaxBoxes) refuse<std::length_error>("cull: a set holds at most 2^31 boxes");
}

std::variant<BoxList, BoxTree> build(BoxSpan boxes, bool hierarchy, const BuildOptions& options) {
  checkCount(boxes.size());
  if (hierarchy) return BoxTree(boxes, options, {}, boxes.size(), nullptr);
  return BoxList(boxes, options);
}

}  // namespace

BoxStore::BoxStore(BoxSpan boxes, bool hierarchy, const BuildOptions& options)
    : ids_(boxes.size()), boxes_(build(boxes, hierarchy, options)) {}

std::size_t BoxStore::bytes() const {
  return sizeof *this + ids_.bytes() + layers_.bytes() +
         std::visit([](const auto& held) { return held.bytes(); }, boxes_);
}

void BoxStore::checkType(BoxSpan boxes) const {
  if (!leaves().takes(boxes))
    refuse<std::invalid_argument>("cull: a set takes only the type of box that it was made from");
}

void BoxStore::checkInUse(std::span<const std::uint32_t> ids) const {
  if (!std::ranges::all_of(ids, [&](std::uint32_t id) { return ids_.inUse(id); }))
    refuse<std::invalid_argument>("cull: an id is not below size(), or its box has been removed");
}

void BoxStore::prepareLayers(std::uint32_t layers, std::size_t id_count) {
  if (!layered_ && layers == kDefaultLayers) return;
  layers_.grow(packetsFor(id_count), kDefaultLayers);
  if (!layered_) std::visit([](auto& held) { held.addLayers(); }, boxes_);
  layered_ = true;
  layers_seen_ |= layers;
  some_in_no_layer_ = some_in_no_layer_ || layers == 0;
}

void BoxStore::put(std::span<const std::uint32_t> ids, BoxSpan boxes, std::size_t id_count) {
  if (ids.empty()) return;
  std::visit([&](auto& held) { held.put(ids, boxes, id_count, layered_ ? &layers_ : nullptr); }, boxes_);
}

void BoxStore::putNew(std::span<const std::uint32_t> ids, BoxSpan boxes, std::size_t id_count,
                      std::uint32_t layers) {
  prepareLayers(layers, id_count);
  if (layered_) {
    for (const std::uint32_t id : ids) layers_.at(id) = layers;
  }
  put(ids, boxes, id_count);
}

void BoxStore::add(BoxSpan boxes, std::span<std::uint32_t> ids, std::uint32_t layers) {
  checkType(boxes);
  if (ids.size() < boxes.size()) refuse<std::invalid_argument>("cull: add() needs room for each box's id");
  checkCount(ids_.live() + boxes.size());
  ids = ids.first(boxes.size());
  putNew(ids, boxes, ids_.peek(ids), layers);
  ids_.take(ids.size());
}

void BoxStore::addAs(std::span<const std::uint32_t> ids, BoxSpan boxes, std::uint32_t layers) {
  checkType(boxes);
  assert(ids.size() == boxes.size() &&
         std::ranges::none_of(ids, [&](std::uint32_t id) { return ids_.inUse(id); }));
  putNew(ids, boxes, size() + std::ranges::count_if(ids, [&](std::uint32_t id) { return id >= size(); }),
         layers);
  ids_.take(ids);
}

void BoxStore::remove(std::span<const std::uint32_t> ids) {
  if (!ids_.free(ids))
    refuse<std::invalid_argument>(
        "cull: remove() was given an id that is not below size(), or is removed twice");
  std::visit([&](auto& held) { held.drop(ids); }, boxes_);
}

void BoxStore::update(std::span<const std::uint32_t> ids, BoxSpan boxes) {
  checkType(boxes);
  if (boxes.size() != ids.size()) refuse<std::invalid_argument>("cull: update() needs one box for each id");
  checkInUse(ids);
  put(ids, boxes, size());
}

void BoxStore::setLayers(std::span<const std::uint32_t> ids, std::uint32_t layers) {
  checkInUse(ids);
  prepareLayers(layers, size());
  if (!layered_) return;
  for (const std::uint32_t id : ids) {
    layers_.at(id) = layers;
    if (const Entry slot = slotOf(id); slot != kNone)
      std::visit([&](auto& held) { held.setLayers(slot, layers); }, boxes_);
  }
}

}  // namespace cull::detail
