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
  [[nodiscard]] const FrustumVolume& volume() const { return culling.volume(); }
  [[nodiscard]] const std::optional<tools::Explanation>& explanation() const {
    return selection.explanation();
  }
};

}  // namespace viewer
