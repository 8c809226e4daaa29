#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/explain/explain.hpp"
#include "viewer/finder.hpp"
#include "viewer/parts.hpp"

namespace viewer {

/// The selected box, why it has its verdict, and which part of its test is shown.
class Selection {
 public:
  Selection(const LiveWorld& live, const Culling& culling, const EngineAudit& audit, Cameras& cameras,
            Messages& messages);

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
  void nextFalsePositive();
  void nextMissed();

  /// The planet's tiles have been numbered anew, and were these.
  void followTile(const std::vector<scene::TileKey>& old_tiles);
  /// Once a frame, after culling.
  void explain();

  [[nodiscard]] std::optional<std::uint32_t> id() const { return id_; }
  /// As of the last explain().
  [[nodiscard]] const std::optional<tools::Explanation>& explanation() const { return explanation_; }

 private:
  void jumpTo(std::optional<std::uint32_t> id, const std::string& otherwise);

  const LiveWorld& live_;
  const Culling& culling_;
  const EngineAudit& audit_;
  Cameras& cameras_;
  Messages& messages_;
  std::optional<std::uint32_t> id_;
  std::optional<tools::Explanation> explanation_;
};

}  // namespace viewer
