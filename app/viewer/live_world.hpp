#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "scene/planet/planet.hpp"
#include "viewer/history.hpp"
#include "viewer/serial.hpp"
#include "viewer/surroundings.hpp"
#include "viewer/traffic_flow.hpp"
#include "world/world.hpp"

namespace viewer {

/// A scene's boxes, and all that changes them: the user's edits, the city's traffic, the planet's tiles.
class LiveWorld {
 public:
  /// Differs whenever the boxes may.
  using Version = std::pair<std::uint64_t, std::uint64_t>;

  explicit LiveWorld(std::shared_ptr<world::World> world);

  [[nodiscard]] const world::World& world() const { return *world_; }
  [[nodiscard]] const scene::Scene& scene() const { return world_->scene(); }
  [[nodiscard]] const Surroundings& surroundings() const { return surroundings_; }
  /// For a job on another thread. Do not call advance() until that has ended.
  [[nodiscard]] std::shared_ptr<const world::World> share() const { return world_; }
  [[nodiscard]] Version version() const { return {refinements_, world_->revision()}; }
  /// Differs between two scenes, and whenever a planet's tiles are numbered anew.
  [[nodiscard]] std::uint64_t numbering() const { return numbering_; }

  /// Edits take effect at the next advance(). A box beyond the range of floats is ignored.
  void replace(std::uint32_t id, const cull::DBox& box);
  /// These two are not for the planet. add() returns the id that the box will have.
  std::uint32_t add(const cull::DBox& box);
  void remove(std::uint32_t id);
  void setSpace(const scene::Space& space) { pending_space_ = space; }
  /// The next replace() is a new step to undo.
  void finishEdit() { history_.finishStep(); }
  /// Each returns the box that it changes, if any.
  std::optional<std::uint32_t> undo() { return enqueue(history_.undo()); }
  std::optional<std::uint32_t> redo() { return enqueue(history_.redo()); }
  [[nodiscard]] const History& history() const { return history_; }
  [[nodiscard]] bool editPending() const { return !pending_.empty() || pending_space_; }

  /// Makes the pending edits, and moves the traffic, of which the `watched` box does not leave.
  void advance(double seconds, std::optional<std::uint32_t> watched);
  /// Gives a planet the tiles for this eye, and forgets their edits. If that numbers them anew, returns the
  /// tiles as they were.
  std::optional<std::vector<scene::TileKey>> refinePlanet(const cull::Frustum& frustum,
                                                          scene::TileBounds bounds);

  TrafficFlow traffic;

 private:
  /// As it will be once the pending edits are made.
  [[nodiscard]] BoxState stateOf(std::uint32_t id) const;
  std::optional<std::uint32_t> enqueue(const std::optional<BoxState>& change);
  void recordAlone(const BoxState& before, const BoxState& after);
  void make(const BoxState& change);

  std::shared_ptr<world::World> world_;
  Surroundings surroundings_;
  History history_;
  std::vector<BoxState> pending_;
  std::optional<scene::Space> pending_space_;
  std::optional<std::pair<glm::dvec3, scene::TileBounds>> refined_for_;
  std::uint64_t refinements_ = 0;
  std::uint64_t numbering_ = newSerial();
};

}  // namespace viewer
