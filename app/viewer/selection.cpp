#include "viewer/selection.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "viewer/cameras.hpp"
#include "viewer/culling.hpp"
#include "viewer/engine_audit.hpp"
#include "viewer/messages.hpp"
#include "wording/words.hpp"

namespace viewer {

Selection::Selection(const LiveWorld& live, const Culling& culling, const EngineAudit& audit,
                     Cameras& cameras, Messages& messages)
    : live_(live), culling_(culling), audit_(audit), cameras_(cameras), messages_(messages) {
  if (live.scene().lesson) id_ = live.scene().lesson->box;
}

void Selection::select(std::optional<std::uint32_t> id) {
  id_ = id;
  step.reset();
  plane.reset();
}

void Selection::stepBy(int steps) {
  if (!explanation_) return messages_.say("Click a box first.");
  const auto count = static_cast<int>(explanation_->steps.size());
  const int at = ((step ? static_cast<int>(*step) : count) + steps + count + 1) % (count + 1);
  step = at == count ? std::nullopt : std::optional(static_cast<std::size_t>(at));
  plane.reset();
}

void Selection::jumpTo(std::optional<std::uint32_t> id, const std::string& otherwise) {
  if (!id) return messages_.say(otherwise);
  select(id);
  goTo();
}

void Selection::nextFalsePositive() {
  const world::Culler& culler = culling_.culler();
  const bool audit = audit_.shown();
  jumpTo((audit ? audit_.list()->kept : culler.kept()).nextWithout(culler.visible(), id_),
         fmt::format("{} has no false positive in this view.",
                     audit ? "The engine" : name(culler.setup().algorithm)));
}

void Selection::nextMissed() {
  const world::Culler& culler = culling_.culler();
  const bool audit = audit_.shown();
  jumpTo(
      culler.visible().nextWithout(audit ? audit_.list()->kept : culler.kept(), id_),
      fmt::format("{} misses no box in this view.", audit ? "The engine" : name(culler.setup().algorithm)));
}

void Selection::find(const std::string& words, std::size_t match) {
  finder.lookFor(words);
  finder.advance(live_.scene(), true);
  const std::vector<std::uint32_t> matches = finder.matches();
  // The planet may have fewer tiles than when they were looked for.
  const bool found = match < matches.size() && matches[match] < live_.scene().boxes.size();
  jumpTo(found ? std::optional(matches[match]) : std::nullopt,
         fmt::format("No box has the number or name \"{}\".", wording::printable(words)));
}

void Selection::goTo() {
  if (!id_) return messages_.say("Click a box first.");
  cameras_.swapped = false;
  cameras_.glideTo(
      frameBox(tools::explain(culling_.culler(), *id_), cameras_.camera.nearestLens(), live_.surroundings()));
}

void Selection::followTile(const std::vector<scene::TileKey>& old_tiles) {
  if (!id_) return;
  const std::vector<scene::TileKey>& tiles = live_.scene().tiles;
  const auto same = std::ranges::find(tiles, old_tiles[*id_]);
  id_ = same == tiles.end() ? std::nullopt : std::optional(static_cast<std::uint32_t>(same - tiles.begin()));
}

void Selection::explain() {
  explanation_ = id_ ? std::optional(tools::explain(culling_.culler(), *id_)) : std::nullopt;
  if (step && (!explanation_ || *step >= explanation_->steps.size())) step.reset();
}

}  // namespace viewer
