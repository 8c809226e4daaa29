#pragma once

#include <optional>
#include <vector>

#include "world/id_set.hpp"
#include "world/occlusion.hpp"
#include "world/world.hpp"

namespace world {

/// How one box came by its verdict.
struct Fate {
  cull::inspect::Outcome outcome;  ///< Its own, or that of the node that decided it.
  bool by_node = false;
};

/// A node that a run tested.
struct TestedNode {
  std::uint32_t number = 0;
  int depth = 0;  ///< The root's children are at 1.
  cull::inspect::Node node;
  cull::inspect::Outcome outcome;
};

/// Culls frame after frame, and knows all about the latest.
///
/// Each frame has a plain run, which gives the survivors and the time, and an instrumented one, which gives
/// the counts and each box's fate. Both keep their own coherency, so they take the same steps.
class Culler {
 public:
  /// `world` must outlive the use of this frame's results.
  void run(const World& world, const cull::Frustum& frustum, const Setup& setup);
  /// Repeats the plain run alone, for a fresh time. Nothing may have changed.
  void retime();
  /// Forgets which planes rejected what.
  void resetCoherency();

  [[nodiscard]] const World& world() const { return *world_; }
  [[nodiscard]] const cull::Frustum& frustum() const { return frustum_; }
  [[nodiscard]] const Setup& setup() const { return setup_; }

  /// What is left to draw.
  [[nodiscard]] const IdSet& kept() const { return kept_; }
  /// What the frustum's algorithm keeps: that, and the occluded boxes. Errors, counters and fates are of
  /// this.
  [[nodiscard]] const IdSet& passed() const { return setup_.occlusion ? passed_ : kept_; }
  [[nodiscard]] bool occluded(std::uint32_t id) const { return passed().contains(id) && !kept_.contains(id); }
  [[nodiscard]] std::size_t occludedCount() const { return occluded_count_; }
  /// Stale unless the setup has occlusion.
  [[nodiscard]] const Occlusion& occlusion() const { return occlusion_; }
  /// What `exact` keeps.
  [[nodiscard]] const IdSet& visible() const { return visible_; }
  [[nodiscard]] std::size_t keptCount() const { return kept_count_; }
  [[nodiscard]] std::size_t falsePositives() const { return false_positives_; }
  [[nodiscard]] std::size_t missed() const { return missed_; }
  [[nodiscard]] double microseconds() const { return microseconds_; }
  [[nodiscard]] const cull::Counters& counters() const { return counters_; }
  [[nodiscard]] const cull::inspect::Work& work() const { return work_; }

  /// Parents before their children.
  [[nodiscard]] const std::vector<TestedNode>& testedNodes() const { return tested_; }
  [[nodiscard]] Fate fateOf(std::uint32_t id) const;
  /// Its fate, and the tested nodes above it from the top down.
  [[nodiscard]] std::pair<Fate, std::vector<TestedNode>> historyOf(std::uint32_t id) const;

  /// What another algorithm passes of this frame.
  void keptBy(cull::Algorithm algorithm, IdSet& result);

 private:
  void listTested(const cull::inspect::Node& parent, int depth);

  const World* world_ = nullptr;
  const cull::inspect::Hierarchy* index_ = nullptr;
  cull::Frustum frustum_ = cull::Frustum::fromCamera({});
  Setup setup_;
  cull::Coherency plain_memory_;
  cull::Coherency counted_memory_;

  std::vector<std::uint32_t> ids_;
  IdSet kept_;
  IdSet passed_;
  IdSet visible_;
  Occlusion occlusion_;
  std::size_t occluded_count_ = 0;
  std::size_t kept_count_ = 0;
  std::size_t false_positives_ = 0;
  std::size_t missed_ = 0;
  double microseconds_ = 0;
  cull::Counters counters_;
  cull::inspect::Work work_;
  cull::inspect::Record record_;
  std::vector<TestedNode> tested_;

  mutable std::vector<std::uint32_t> path_;  // The nodes above the box that fateOf() was last asked of.
};

}  // namespace world
