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
                     Cameras& cameras, world::Setup& setup, Messages& messages)
    : live_(live), culling_(culling), audit_(audit), cameras_(cameras), setup_(setup), messages_(messages) {
  if (live.scene().lesson) select(live.scene().lesson->box);
}

void Selection::select(std::optional<std::uint32_t> id) {
  id_ = id;
  fresh_ = id.has_value();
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

void Selection::jumpTo(std::uint32_t id) {
  if (!live_.world().has(id)) return messages_.say(fmt::format("Box {} is not in the scene just now.", id));
  select(id);
  goTo();
}

void Selection::seek(Mistake mistake) {
  const world::Culler& culler = culling_.culler();
  const EngineList* engine = audit_.shown();
  const world::IdSet& kept = engine ? engine->kept : culler.passed();
  const world::IdSet& visible = engine ? engine->visible : culler.visible();
  const bool missed = mistake == Mistake::Missed;
  if (const auto id = missed ? visible.nextWithout(kept, id_) : kept.nextWithout(visible, id_))
    return jumpTo(*id);
  std::string text =
      fmt::format("{} {} in this view.", audit_.shown() ? "The engine" : name(culler.setup().algorithm),
                  missed ? "misses no box" : "has no false positive");
  std::optional<Choice> offer = audit_.shown() ? std::nullopt : offerOf(mistake);
  offer ? messages_.offer(std::move(text), std::move(*offer)) : messages_.say(std::move(text));
}

// The first in the menu, and so the most nearly exact, that makes this mistake here.
std::optional<Choice> Selection::offerOf(Mistake mistake) {
  using cull::inspect::Accuracy;
  const world::Culler& culler = culling_.culler();
  const bool missed = mistake == Mistake::Missed;
  std::vector<std::uint32_t> ids(live_.world().size());
  world::Setup other = culler.setup();
  world::IdSet kept;
  for (const cull::Algorithm algorithm : cull::inspect::kAlgorithmMenu) {
    const Accuracy accuracy = cull::inspect::infoOf(algorithm).accuracy;
    if (accuracy == Accuracy::Exact || (accuracy == Accuracy::Unsafe) != missed ||
        algorithm == cull::Algorithm::None)
      continue;
    other.algorithm = algorithm;
    kept.assign(ids.size(), std::span(ids).first(live_.world().cull(culler.frustum(), other, ids)));
    const std::size_t count =
        missed ? culler.visible().countWithout(kept) : kept.countWithout(culler.visible());
    if (count == 0) continue;
    // The count is of this view, so the tour stops on it.
    cameras_.touring = false;
    return Choice{fmt::format("Try {}, which {} {}", name(algorithm), missed ? "misses" : "has",
                              wording::grouped(count)),
                  [this, algorithm, mistake] {
                    setup_.algorithm = algorithm;
                    sought_ = mistake;
                  }};
  }
  return std::nullopt;
}

void Selection::find(const std::string& words, std::size_t match) {
  finder.lookFor(words);
  finder.advance(live_.scene(), true);
  const std::vector<std::uint32_t> matches = finder.matches();
  // The planet may have fewer tiles than when they were looked for.
  if (match < matches.size() && matches[match] < live_.scene().boxes.size()) return jumpTo(matches[match]);
  messages_.say(fmt::format("No box has the number or name \"{}\".", wording::printable(words)));
}

void Selection::goTo() {
  if (!id_ || !live_.world().has(*id_)) return messages_.say("Click a box first.");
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
  if (sought_) seek(*std::exchange(sought_, std::nullopt));
  const bool present = id_ && live_.world().has(*id_);
  // A new box is selected before it is made.
  if (!present && !live_.editPending()) id_.reset();
  explanation_ = present ? std::optional(tools::explain(culling_.culler(), *id_)) : std::nullopt;
  if (step && (!explanation_ || *step >= explanation_->steps.size())) step.reset();
}

}  // namespace viewer
