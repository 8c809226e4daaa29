#pragma once

#include <span>

#include "cull/geometry/rounding.hpp"
#include "cull/inspect/hierarchy.hpp"

namespace cull::detail {

/// What is done with each outcome of a walk: it goes to the kept ids, the Counters and the Probe.
class Results {
 public:
  /// `ids` may be empty, and `counters` null.
  Results(const Hierarchy& hierarchy, std::span<std::uint32_t> ids, Counters* counters, const Probe& probe);

  [[nodiscard]] std::size_t kept() const { return kept_; }
  /// Whether anything is wanted beyond the kept ids.
  [[nodiscard]] bool detailed() const { return detailed_; }
  /// Whether boxes that are kept untested must be named, or only counted.
  [[nodiscard]] bool wantsIds() const { return !ids_.empty() || probe_.verdicts != nullptr; }

  /// Enough for a box that is kept, unless detailed().
  void keep(std::uint32_t id) {
    if (!ids_.empty()) ids_[kept_] = id;
    ++kept_;
  }
  /// A box that was tested. Its slot may be kNone.
  void box(std::uint32_t slot, std::uint32_t id, const Outcome& outcome);
  /// A node that was tested. If it is Outside, so are the `boxes` under it.
  void node(std::uint32_t number, const Outcome& outcome, std::size_t boxes);
  /// Boxes under a node that is Inside. The form with a count is enough unless wantsIds().
  void inside(std::span<const std::uint32_t> ids);
  void inside(std::size_t boxes);
  void emptyBoxes(std::size_t boxes);
  void inOtherLayers(std::size_t boxes);
  void occluded(std::size_t boxes);

 private:
  std::span<std::uint32_t> ids_;
  std::size_t kept_ = 0;
  Counters* counters_;
  Probe probe_;
  bool detailed_;
};

}  // namespace cull::detail
