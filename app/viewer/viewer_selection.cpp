// The viewer's selected box, and its choice of algorithm.
#include <fmt/format.h>

#include <algorithm>

#include "cull/inspect/box_math.hpp"
#include "viewer/viewer.hpp"

namespace viewer {

void Viewer::select(std::optional<std::uint32_t> id) {
  state.selected = id;
  state.step.reset();
  state.plane.reset();
}

// Past either end is the whole test again.
void Viewer::stepBy(int steps) {
  if (!explanation_) return say("Click a box first.");
  const auto count = static_cast<int>(explanation_->steps.size());
  const int at = ((state.step ? static_cast<int>(*state.step) : count) + steps + count + 1) % (count + 1);
  state.step = at == count ? std::nullopt : std::optional(static_cast<std::size_t>(at));
  state.plane.reset();
}

void Viewer::jumpTo(std::optional<std::uint32_t> id, const std::string& otherwise) {
  if (!id) return say(otherwise);
  select(id);
  goToSelected();
}

void Viewer::selectNextFalsePositive() {
  const bool audit = state.display.color == ColorMode::Audit && engine_list_;
  jumpTo((audit ? engine_list_->kept : culler_.kept()).nextWithout(culler_.visible(), state.selected),
         fmt::format("{} has no false positive in this view.",
                     audit ? "The engine" : name(culler_.setup().algorithm)));
}

void Viewer::selectNextMissed() {
  const bool audit = state.display.color == ColorMode::Audit && engine_list_;
  jumpTo(
      culler_.visible().nextWithout(audit ? engine_list_->kept : culler_.kept(), state.selected),
      fmt::format("{} misses no box in this view.", audit ? "The engine" : name(culler_.setup().algorithm)));
}

void Viewer::replaceSelected(const cull::DBox& box) {
  const double size =
      cull::inspect::norm1(box.center) + cull::inspect::norm1(cull::inspect::worldExtents(box));
  if (!state.selected || !(size < cull::inspect::kMaxFloatMagnitude)) return;
  pending_edit_ = {*state.selected, box};
  comparing_.cancel();
}

void Viewer::cycleAlgorithm(int by) {
  const auto count = std::ssize(cull::inspect::kAlgorithmMenu);
  const auto at = std::ranges::find(cull::inspect::kAlgorithmMenu, state.setup.algorithm) -
                  cull::inspect::kAlgorithmMenu.begin();
  state.setup.algorithm = cull::inspect::kAlgorithmMenu[static_cast<std::size_t>((at + by + count) % count)];
}

}  // namespace viewer
