#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "cull/node.hpp"
#include "cull/query.hpp"
#include "cull/report.hpp"

namespace cull::detail {

class Pass;

inline constexpr std::uint32_t kRoot = 0;

/// Boxes under a hierarchy, which for a flat list is the root alone.
class Index {
 public:
  Index() = default;
  Index(const Index&) = delete;
  Index& operator=(const Index&) = delete;
  virtual ~Index() = default;

  [[nodiscard]] virtual std::size_t size() const = 0;
  [[nodiscard]] virtual std::size_t nodeCount() const = 0;
  [[nodiscard]] virtual Node node(std::uint32_t index) const = 0;
  /// The id in each slot; null where each slot is its own id.
  [[nodiscard]] virtual const std::uint32_t* slotIds() const { return nullptr; }

  [[nodiscard]] std::uint32_t idAt(std::uint32_t slot) const {
    return slotIds() != nullptr ? slotIds()[slot] : slot;
  }
  /// Searches all the slots.
  [[nodiscard]] std::uint32_t slotOf(std::uint32_t id) const;

  /// Returns the number of kept boxes, and writes their ids unless `ids` is empty.
  std::size_t run(const Query& query, std::span<std::uint32_t> ids, const Report& report = {}) const;

  /// Tests and settles consecutive slots on the scalar path.
  virtual void testSlots(Pass& pass, std::uint32_t first, std::uint32_t count, PlaneMask planes) const = 0;

 protected:
  /// Settles every box. By default, through the scalar walk.
  virtual void traverse(Pass& pass) const;
};

}  // namespace cull::detail
