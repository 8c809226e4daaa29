#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tools/explain/explain.hpp"
#include "viewer/finder.hpp"
#include "viewer/messages.hpp"
#include "viewer/parts.hpp"

namespace viewer {

/// The selected box, why it has its verdict, and which part of its test is shown.
class Selection {
 public:
  Selection(const LiveWorld& live, const Culling& culling, const EngineAudit& audit, Cameras& cameras,
            world::Setup& setup, Messages& messages);

  /// The step of the test that is shown; with none, the whole test is.
  std::optional<std::size_t> step;
  /// A plane to show the box against, whatever the step.
  std::optional<cull::Plane> plane;
  Finder finder;

  void select(std::optional<std::uint32_t> id);
  /// Past either end is the whole test again.
  void stepBy(int steps);
  /// Flies the observer to the box.
  void goTo();
  /// These select a box and go to it, or say that there is none.
  void find(const std::string& words, std::size_t match = 0);
  /// Where the algorithm makes no such mistake, these two offer one that does.
  void nextFalsePositive() { seek(Mistake::FalsePositive); }
  void nextMissed() { seek(Mistake::Missed); }

  /// The planet's tiles have been numbered anew, and were these.
  void followTile(const std::vector<scene::TileKey>& old_tiles);
  /// The scene has been read anew, and the selected box is now this one.
  void follow(std::optional<std::uint32_t> id) { id_ = id; }
  /// Once a frame, after culling.
  void explain();
  /// Whether a box has been selected since the last call.
  bool takeFresh() { return std::exchange(fresh_, false); }

  [[nodiscard]] std::optional<std::uint32_t> id() const { return id_; }
  /// As of the last explain().
  [[nodiscard]] const std::optional<tools::Explanation>& explanation() const { return explanation_; }

 private:
  enum class Mistake : std::uint8_t { FalsePositive, Missed };

  void jumpTo(std::uint32_t id);
  void seek(Mistake mistake);
  [[nodiscard]] std::optional<Choice> offerOf(Mistake mistake);

  const LiveWorld& live_;
  const Culling& culling_;
  const EngineAudit& audit_;
  Cameras& cameras_;
  world::Setup& setup_;
  Messages& messages_;
  bool fresh_ = false;
  std::optional<Mistake> sought_;  // Once an algorithm that was offered has run.
  std::optional<std::uint32_t> id_;
  std::optional<tools::Explanation> explanation_;
};

}  // namespace viewer
