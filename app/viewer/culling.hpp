#pragma once

#include <optional>

#include "viewer/buffer_picture.hpp"
#include "viewer/frustum_volume.hpp"
#include "viewer/live_world.hpp"
#include "viewer/state.hpp"
#include "viewer/timing.hpp"
#include "world/culler.hpp"

namespace viewer {

/// Culls a scene whenever its camera, setup or boxes change, and holds the results.
class Culling {
 public:
  /// All that a run depends on.
  struct Inputs {
    scene::Camera camera;
    world::Setup setup;
    LiveWorld::Version boxes;
    friend bool operator==(const Inputs&, const Inputs&) = default;
  };

  explicit Culling(const LiveWorld& live);

  /// Once a frame.
  void run(const scene::Camera& camera, const State& state);
  void resetCoherency() { culler_.resetCoherency(); }
  void frameDrawn() { timing_.cool(); }
  /// For a change that alters the pictures and not the verdicts.
  void touch();

  [[nodiscard]] const world::Culler& culler() const { return culler_; }
  [[nodiscard]] const FrustumVolume& volume() const { return volume_; }
  [[nodiscard]] const Timing& timing() const { return timing_; }
  /// What Display::against keeps, while the colours show the difference.
  [[nodiscard]] const world::IdSet& keptByOther() const { return kept_by_other_; }
  /// With occlusion: the boxes that were drawn into its buffer, and a picture of that, made on demand.
  [[nodiscard]] const world::IdSet& occluders() const { return occluders_; }
  [[nodiscard]] const std::vector<Patch>& bufferPicture() const;
  /// Those of the last run.
  [[nodiscard]] const std::optional<Inputs>& inputs() const { return inputs_; }
  /// New whenever the results may have changed, from one scene to the next too. 0 before the first run.
  [[nodiscard]] std::uint64_t revision() const { return revision_; }
  /// Whether another run on the same view would take the same steps.
  [[nodiscard]] bool settled() const { return coherency_settled_; }

 private:
  void timeWarmRuns();

  const LiveWorld& live_;
  world::Culler culler_;
  std::optional<Inputs> inputs_;
  bool coherency_settled_ = false;
  bool retimed_ = false;
  std::uint64_t revision_ = 0;
  Timing timing_;
  double warm_budget_ = 0;
  FrustumVolume volume_;
  world::IdSet occluders_;
  mutable std::optional<std::vector<Patch>> buffer_picture_;
  world::IdSet kept_by_other_;
  std::optional<std::pair<std::uint64_t, cull::Algorithm>> other_is_of_;
};

}  // namespace viewer
