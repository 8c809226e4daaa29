#pragma once

#include <variant>

#include "cull/store/box_list.hpp"
#include "cull/store/box_tree.hpp"
#include "cull/store/id_pool.hpp"

namespace cull::detail {

/// What is behind a BoxSet: its ids and their layers, and the list or the tree that has the boxes.
/// It checks each edit whole before any of it is made.
class BoxStore final : public Hierarchy {
 public:
  BoxStore(BoxSpan boxes, bool hierarchy, const BuildOptions& options);

  // As in BoxSet.
  void add(BoxSpan boxes, std::span<std::uint32_t> ids, std::uint32_t layers);
  void remove(std::span<const std::uint32_t> ids);
  void update(std::span<const std::uint32_t> ids, BoxSpan boxes);
  void setLayers(std::span<const std::uint32_t> ids, std::uint32_t layers);
  [[nodiscard]] std::size_t bytes() const;
  /// As inspect::addAs().
  void addAs(std::span<const std::uint32_t> ids, BoxSpan boxes, std::uint32_t layers);

  [[nodiscard]] const IdPool& ids() const { return ids_; }
  [[nodiscard]] std::uint32_t layersOf(std::uint32_t id) const {
    return layered_ ? layers_.at(id) : kDefaultLayers;
  }
  /// False if every box is in one of these layers.
  [[nodiscard]] bool mayLeaveOut(std::uint32_t mask) const {
    return some_in_no_layer_ || (layers_seen_ & ~mask) != 0;
  }

  /// One of these is null.
  [[nodiscard]] const BoxTree* tree() const { return std::get_if<BoxTree>(&boxes_); }
  [[nodiscard]] const BoxList* list() const { return std::get_if<BoxList>(&boxes_); }
  [[nodiscard]] const Leaves& leaves() const {
    return tree() != nullptr ? tree()->leaves() : list()->leaves();
  }
  /// The boxes that are in slots: all but the empty ones.
  [[nodiscard]] std::size_t slotted() const { return tree() != nullptr ? tree()->total() : list()->total(); }

  /// The number by which Hierarchy knows the first node in a branch. The others follow, with no gaps.
  static std::uint32_t firstNodeIn(std::uint32_t branch) { return 1 + entryAt(branch, 0); }

  // hierarchy.cpp
  [[nodiscard]] std::size_t size() const override { return ids_.size(); }
  [[nodiscard]] std::size_t slotCount() const override { return std::size_t{leaves().count()} * kLanes; }
  [[nodiscard]] std::size_t nodeCount() const override;
  [[nodiscard]] Node node(std::uint32_t number) const override;
  [[nodiscard]] std::uint32_t idAt(std::uint32_t slot) const override;
  [[nodiscard]] std::uint32_t slotOf(std::uint32_t id) const override;
  void pathTo(std::uint32_t slot, std::vector<std::uint32_t>& path) const override;

 private:
  void checkType(BoxSpan boxes) const;
  void checkInUse(std::span<const std::uint32_t> ids) const;
  void prepareLayers(std::uint32_t layers, std::size_t id_count);
  void putNew(std::span<const std::uint32_t> ids, BoxSpan boxes, std::size_t id_count, std::uint32_t layers);
  void put(std::span<const std::uint32_t> ids, BoxSpan boxes, std::size_t id_count);

  IdPool ids_;
  std::variant<BoxList, BoxTree> boxes_;

  // A set that uses no layers holds none.
  bool layered_ = false;
  EntryNumbers layers_;  // By id.
  std::uint32_t layers_seen_ = kDefaultLayers;
  bool some_in_no_layer_ = false;
};

}  // namespace cull::detail
