#pragma once

#include "viewer/cameras.hpp"
#include "viewer/culling.hpp"
#include "viewer/engine_audit.hpp"
#include "viewer/selection.hpp"

namespace viewer {

/// What pictures and their overlays are drawn from, to read only. It is good until the viewer next advances.
struct Shown {
  const Display& display;
  const LiveWorld& live;
  const Culling& culling;
  const Cameras& cameras;
  const Selection& selection;
  const EngineAudit& audit;

  [[nodiscard]] const world::World& world() const { return live.world(); }
  [[nodiscard]] const scene::Scene& scene() const { return live.scene(); }
  [[nodiscard]] const Surroundings& surroundings() const { return live.surroundings(); }
  [[nodiscard]] const world::Culler& culler() const { return culling.culler(); }
  /// The boxes that are drawn solid: those that are kept and, in an audit, those that should have been.
  [[nodiscard]] const world::IdSet& drawn() const {
    return audit.shown() ? audit.shown()->drawn : culler().kept();
  }
  /// Those, and the occluded ones.
  [[nodiscard]] const world::IdSet& passed() const { return audit.shown() ? drawn() : culler().passed(); }
  [[nodiscard]] const FrustumVolume& volume() const { return culling.volume(); }
  /// None while an engine's verdicts are shown, as it is of the algorithm's.
  [[nodiscard]] const std::optional<tools::Explanation>& explanation() const {
    static const std::optional<tools::Explanation> none;
    return audit.shown() ? none : selection.explanation();
  }
};

}  // namespace viewer
