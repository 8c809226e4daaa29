#include "cull/store/packets.hpp"

#include <cassert>

#include "cull/base/misuse.hpp"

namespace cull::detail {

Packets::Packets(const Layout& layout)
    : floats_(std::size_t{kLanes} * (layout.in_tree ? layout.rows : 3)),
      list_rest_(std::size_t{kLanes} * (layout.in_tree ? 0 : layout.rows - 3)),
      links_(layout.in_tree ? 1 : 0),
      originals_(std::size_t{kLanes} * (layout.doubles ? layout.rows : 0)),
      layout_(layout) {}

std::size_t Packets::bytes() const {
  return floats_.bytes() + list_rest_.bytes() + infos_.bytes() + links_.bytes() + layers_.bytes() +
         originals_.bytes();
}

void Packets::addLayers() {
  layers_.grow(capacity_, kDefaultLayers);
  layered_ = true;
}

void Packets::reserve(std::size_t packets) {
  if (packets <= capacity_) return;
  if (packets >= kNone / kLanes) refuse<std::length_error>("cull: the set has too many boxes to take more");
  floats_.reserve(packets);
  list_rest_.reserve(packets);
  infos_.reserve(packets);
  links_.reserve(packets);
  originals_.reserve(packets);
  if (layered_) layers_.grow(packets, kDefaultLayers);
  capacity_ = packets;
}

void Packets::extend(std::size_t packets) {
  assert(packets >= count_ && packets <= capacity_);
  count_ = static_cast<std::uint32_t>(packets);
}

// Vacant lanes are read too, so they hold numbers.
void Packets::clear(std::uint32_t packet) {
  info(packet) = {};
  std::fill_n(floats_[packet], floats_.width(), 0.0F);
  if (layout_.in_tree) {
    links_[packet]->fill(kNone);
  } else {
    std::fill_n(list_rest_[packet], list_rest_.width(), 0.0F);
  }
  if (layout_.doubles) std::fill_n(originals_[packet], originals_.width(), 0.0);
}

void Packets::copyEntry(Entry from, Entry to) {
  const Rows source = lane(from);
  const BasicRows<float> target = writableLane(to);
  for (int row = 0; row < layout_.rows; row += 3) target.set(row, source.get(row));
  links_.at(to) = links_.at(from);
  if (layered_) layers_.at(to) = layers_.at(from);
  if (layout_.doubles) std::copy_n(original(from), layout_.rows, original(to));
}

void Packets::copyPacket(std::uint32_t from, std::uint32_t to) {
  std::copy_n(floats_[from], floats_.width(), floats_[to]);
  *links_[to] = *links_[from];
  if (layered_) *layers_[to] = *layers_[from];
  if (layout_.doubles) std::copy_n(originals_[from], originals_.width(), originals_[to]);
}

}  // namespace cull::detail
