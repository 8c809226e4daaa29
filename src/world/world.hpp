#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <span>

#include "cull/box_set.hpp"
#include "cull/inspect/hierarchy.hpp"
#include "scene/scene.hpp"
#include "world/setup.hpp"

namespace world {

/// What a run of World::cull() reads and writes beyond its ids. All of it is optional.
struct RunExtras {
  cull::Coherency* memory = nullptr;  ///< Used if the setup asks for coherency.
  cull::Counters* counters = nullptr;
  cull::inspect::Probe probe;  ///< For a run that asks for no ids.
};

/// A scene, ready to cull. Many threads may use its const functions at once.
class World {
 public:
  explicit World(scene::Scene scene, unsigned threads = 0);

  [[nodiscard]] const scene::Scene& scene() const { return scene_; }
  /// One past the highest id. A removed box stays in the scene, and keeps its id.
  [[nodiscard]] std::size_t size() const { return scene_.boxes.size(); }
  /// The boxes that have not been removed.
  [[nodiscard]] std::size_t count() const { return size() - removed_count_; }
  [[nodiscard]] bool has(std::uint32_t id) const {
    return id < size() && (id >= removed_.size() || !removed_[id]);
  }
  /// Rises whenever a box changes.
  [[nodiscard]] std::uint64_t revision() const { return revision_; }

  /// The scene's own hierarchy if it has one, or else a cull::Tree's. Without `tree`, a cull::List's.
  [[nodiscard]] const cull::inspect::Hierarchy& hierarchy(bool tree = true) const;

  /// The tree, or a list that is built on first use.
  [[nodiscard]] const cull::BoxSet& set(bool tree) const;
  /// Those of its solid boxes.
  [[nodiscard]] std::uint32_t solidLayers() const;

  /// As BoxSet::cull(), but `ids` may be empty.
  std::size_t cull(const cull::Frustum& frustum, const Setup& setup, std::span<std::uint32_t> ids,
                   const RunExtras& extras = {}) const;

  void setSpace(const scene::Space& space) {
    scene_.space = space;
    ++revision_;
  }
  /// For a scene of cull::Box.
  void move(std::span<const std::uint32_t> ids, std::span<const cull::Box> boxes);
  /// For any scene.
  void replace(std::uint32_t id, const cull::DBox& box);
  /// Gives a box back what its file said of it, which replace() forgets.
  void restorePlacement(std::uint32_t id, const std::optional<scene::Placement>& placement,
                        const std::optional<scene::Sphere>& sphere);
  /// Returns an id that no box has had. This and remove() cost a scene its own hierarchy, if it has one.
  std::uint32_t add(const cull::DBox& box);
  void remove(std::span<const std::uint32_t> ids);
  /// Brings removed boxes back, as they were.
  void restore(std::span<const std::uint32_t> ids);

 private:
  static constexpr std::uint32_t kSolidLayer = 2;

  template <class AnyBox>
  void update(std::span<const std::uint32_t> ids, std::span<const AnyBox> boxes);
  void build();
  /// Tells a new set which boxes are solid, and which removed.
  void finishSet(cull::BoxSet& set) const;
  void markSolids(cull::BoxSet& set, std::span<const std::uint32_t> ids) const;
  void dropHierarchy();
  /// Calls `edit` with each set that has been built.
  template <class Edit>
  void editSets(Edit edit);

  scene::Scene scene_;
  cull::BuildOptions build_options_;
  std::uint64_t revision_ = 0;
  std::vector<bool> removed_;
  std::size_t removed_count_ = 0;
  std::optional<cull::Tree> tree_;
  std::unique_ptr<cull::inspect::NestedTree> nested_;
  mutable std::mutex list_mutex_;
  mutable std::optional<cull::List> list_;
};

}  // namespace world
