#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "cull/inspect/hierarchy.hpp"
#include "cull/query.hpp"
#include "cull/report.hpp"

namespace cull::detail {

class Pass;

/// Boxes under a hierarchy, which for a flat list is the root alone.
class Index : public NestedTree {
 public:
  /// The id in each slot; null where each slot is its own id.
  [[nodiscard]] virtual const std::uint32_t* slotIds() const { return nullptr; }

  [[nodiscard]] std::uint32_t idAt(std::uint32_t slot) const final {
    return slotIds() != nullptr ? slotIds()[slot] : slot;
  }
  /// Searches all the slots.
  [[nodiscard]] std::uint32_t slotOf(std::uint32_t id) const final;
  [[nodiscard]] std::size_t slotCount() const final { return size(); }
  void pathTo(std::uint32_t slot, std::vector<std::uint32_t>& path) const final;
  [[nodiscard]] std::size_t cull(const Frustum& frustum, std::span<std::uint32_t> ids, const Options& options,
                                 int cached_level, const Probe& probe) const final {
    return run(Query(frustum, options, cached_level), ids,
               {.verdicts = probe.verdicts, .work = probe.work, .record = probe.record});
  }

  /// Returns the number of kept boxes, and writes their ids unless `ids` is empty.
  std::size_t run(const Query& query, std::span<std::uint32_t> ids, const Report& report = {}) const;

  /// Tests and settles consecutive slots on the scalar path.
  virtual void testSlots(Pass& pass, std::uint32_t first, std::uint32_t count, PlaneMask planes) const = 0;

 protected:
  /// Settles every box. By default, through the scalar walk.
  virtual void traverse(Pass& pass) const;
};

}  // namespace cull::detail
