#include "viewer/history.hpp"

#include <algorithm>

#include "viewer/serial.hpp"

namespace viewer {

void History::record(const BoxState& before, const BoxState& after) {
  steps_.resize(done_);
  if (!step_open_ || steps_.back().after.id != after.id) steps_.push_back({.before = before});
  steps_.back().after = after;
  steps_.back().stamp = newSerial();
  done_ = steps_.size();
  step_open_ = true;
}

std::optional<BoxState> History::undo() {
  finishStep();
  return canUndo() ? std::optional(steps_[--done_].before) : std::nullopt;
}

std::optional<BoxState> History::redo() {
  finishStep();
  return canRedo() ? std::optional(steps_[done_++].after) : std::nullopt;
}

std::vector<std::uint32_t> History::touched() const {
  std::vector<std::uint32_t> ids(done_);
  for (std::size_t step = 0; step < done_; ++step) ids[step] = steps_[step].after.id;
  std::ranges::sort(ids);
  return ids;
}

std::function<void()> History::markerOfSaved() const {
  return [saved = saved_, now = stamp()] { *saved = now; };
}

}  // namespace viewer
