#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "scene/object.hpp"

namespace viewer {

/// One box, as an edit finds or leaves it.
struct BoxState {
  std::uint32_t id = 0;
  cull::DBox box;
  bool present = true;
  std::optional<scene::Placement> placement;
  std::optional<scene::Sphere> sphere;
};

/// The user's edits of one scene, to undo and redo.
class History {
 public:
  /// Changes to one box make one step until finishStep(), so a whole drag is undone at once.
  void record(const BoxState& before, const BoxState& after);
  void finishStep() { step_open_ = false; }

  /// Each returns what a box must become, or nothing at the end of the steps.
  std::optional<BoxState> undo();
  std::optional<BoxState> redo();
  [[nodiscard]] bool canUndo() const { return done_ > 0; }
  [[nodiscard]] bool canRedo() const { return done_ < steps_.size(); }
  /// The boxes of the steps that stand, in rising order.
  [[nodiscard]] std::vector<std::uint32_t> touched() const;

  /// Whether the boxes differ from those that were last opened or exported.
  [[nodiscard]] bool unsaved() const { return stamp() != *saved_; }
  /// To call once the boxes as they are now are safe in a file. It may outlive the history.
  [[nodiscard]] std::function<void()> markerOfSaved() const;

 private:
  struct Step {
    BoxState before;
    BoxState after;
    std::uint64_t stamp;  // Never used twice.
  };

  [[nodiscard]] std::uint64_t stamp() const { return done_ == 0 ? 0 : steps_[done_ - 1].stamp; }

  std::vector<Step> steps_;
  std::size_t done_ = 0;
  bool step_open_ = false;
  std::shared_ptr<std::uint64_t> saved_ = std::make_shared<std::uint64_t>(0);
};

}  // namespace viewer
