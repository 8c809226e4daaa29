// The nodes of a Tree, a List or a caller's own hierarchy, and queries that leave a record of them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "cull/box_set.hpp"
#include "cull/inspect/outcome.hpp"
#include "cull/inspect/work.hpp"

namespace cull::inspect {

inline constexpr std::uint32_t kRoot = 0;
/// In place of an id or a slot.
inline constexpr std::uint32_t kNone = ~std::uint32_t{0};

/// Boxes lie in "slots", which hang on nodes. The root is never tested, and its bounds mean nothing.
struct Node {
  /// Holds every box under the node, and not merely what those boxes bound.
  DBox bounds{};
  /// Child nodes are consecutive.
  std::uint32_t first_child = 0;
  std::uint32_t child_count = 0;
  /// The slot of the first box under the node.
  std::uint32_t first_slot = 0;
  /// The boxes under the node, at any depth.
  std::uint32_t slot_count = 0;
  /// The slots from `first_slot` on that hang directly on it. Some may be vacant.
  std::uint32_t own_count = 0;
  /// It holds a box for which its bounds say nothing, such as one with a NaN: it is opened untested.
  bool irregular = false;
};

/// A List is the root alone. Nodes and slots keep their numbers only until the boxes change.
class Hierarchy {
 public:
  Hierarchy() = default;
  Hierarchy(const Hierarchy&) = delete;
  Hierarchy& operator=(const Hierarchy&) = delete;
  virtual ~Hierarchy() = default;

  /// One past the highest id, slot and node. Not all below them are in use.
  [[nodiscard]] virtual std::size_t size() const = 0;
  [[nodiscard]] virtual std::size_t slotCount() const = 0;
  [[nodiscard]] virtual std::size_t nodeCount() const = 0;

  [[nodiscard]] virtual Node node(std::uint32_t number) const = 0;
  /// kNone for a vacant slot.
  [[nodiscard]] virtual std::uint32_t idAt(std::uint32_t slot) const = 0;
  /// kNone for a box that is in no slot: a removed or an empty one.
  [[nodiscard]] virtual std::uint32_t slotOf(std::uint32_t id) const = 0;
  /// Replaces `path` by the nodes above a slot, from the top down and without the root.
  virtual void pathTo(std::uint32_t slot, std::vector<std::uint32_t>& path) const = 0;
};

const Hierarchy& hierarchyOf(const BoxSet& set);

/// As BoxSet::add(), with ids of the caller's choice, as undoing a removal needs. Each must be one that was
/// removed, or the next from size() on.
void addAs(BoxSet& set, std::span<const std::uint32_t> ids, BoxSpan boxes,
           std::uint32_t layers = kDefaultLayers);

/// The outcome of each node and slot that a query tested. The rest are stale, so read from the root down
/// and stop at the first node that is not Intersecting.
struct Record {
  std::vector<Outcome> nodes;
  std::vector<Outcome> slots;
};

/// What a query is to leave behind, beyond its ids and Counters. Each part is optional.
struct Probe {
  Work* work = nullptr;
  Record* record = nullptr;
  Verdict* verdicts = nullptr;  ///< By id.
};

/// As BoxSet::cull(), but `ids` may be empty.
std::size_t cullWithProbe(const BoxSet& set, const Frustum& frustum, std::span<std::uint32_t> ids,
                          const Options& options, const Probe& probe);

/// Allocates now what the first query would, so that it can be timed.
void prepare(Coherency& coherency, const Hierarchy& hierarchy);

inline constexpr int kNoCachedRadius = -1;

/// A hierarchy made by the caller, whose nodes may be sheared boxes: a planet's quadtree.
class NestedTree : public Hierarchy {
 public:
  /// Refers to the nodes and boxes, which must be finite. Node 0 is the root, whose children are at level 0.
  /// A box's slot is its id, and the slots under any node are consecutive.
  static std::unique_ptr<NestedTree> over(std::span<const Node> nodes, std::span<const DBox> boxes);

  /// As cullWithProbe(). With CenterExtent, all that is below `cached_level` reuses its ancestor's projected
  /// axes: Outerra's cached radius.
  [[nodiscard]] virtual std::size_t cull(const Frustum& frustum, std::span<std::uint32_t> ids,
                                         const Options& options, int cached_level,
                                         const Probe& probe) const = 0;
};

}  // namespace cull::inspect
