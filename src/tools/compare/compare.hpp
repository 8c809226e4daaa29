#pragma once

#include <array>
#include <functional>
#include <ostream>
#include <vector>

#include "wording/format.hpp"
#include "world/id_set.hpp"
#include "world/occlusion.hpp"
#include "world/world.hpp"

namespace tools {

/// One algorithm's totals over the cameras so far.
struct Score {
  cull::Algorithm algorithm = cull::Algorithm::Exact;
  bool simd = false;  ///< Whether the setup runs it on a SIMD kernel.
  std::uint64_t kept = 0;
  std::uint64_t false_positives = 0;
  std::uint64_t missed = 0;
  double microseconds = 0;  ///< Of uninstrumented runs, with warm caches.
  cull::Counters counters;

  // On the scalar path, which every algorithm has: like against like.
  double scalar_microseconds = 0;
  std::uint64_t scalar_plane_tests = 0;
  cull::inspect::Work work;

  // If the setup has occlusion. The figures above stay those of the frustum alone.
  std::uint64_t occluded = 0;         ///< Of `kept`.
  double occlusion_microseconds = 0;  ///< Of the whole query.
};

/// The exact methods, which share no test of a box. The truth is what at least two of them say, so each is
/// wrong when the other two overrule it, and none is held against itself.
inline constexpr std::array<cull::Algorithm, 3> kJury = {cull::Algorithm::Exact, cull::Algorithm::Sat,
                                                         cull::Algorithm::Hoff};

/// All the algorithms side by side, under one setup. Coherency carries from each camera to the next.
class Comparison {
 public:
  explicit Comparison(const world::Setup& setup);

  /// `between` is called before each algorithm, and may throw to abandon the comparison.
  void add(
      const world::World& world, const cull::Frustum& frustum, const std::function<void()>& between = [] {});

  /// Starts the totals again, and keeps what coherency has learned.
  void clearScores();

  [[nodiscard]] const world::Setup& setup() const { return setup_; }
  [[nodiscard]] std::size_t boxes() const { return boxes_; }
  [[nodiscard]] std::size_t cameras() const { return cameras_; }
  /// In the order of cull::Algorithm.
  [[nodiscard]] const std::vector<Score>& scores() const { return scores_; }

 private:
  void findTruth(const world::World& world, const cull::Frustum& frustum);
  /// Returns the best time of a few runs, and leaves their result in `kept_`.
  double time(const world::World& world, const cull::Frustum& frustum, const world::Setup& setup,
              const cull::Coherency& memory, bool occlude = false);
  void score(const world::World& world, const cull::Frustum& frustum, Score& score, cull::Coherency& memory);

  world::Setup setup_;
  std::size_t boxes_ = 0;
  std::size_t cameras_ = 0;
  std::vector<Score> scores_;
  std::vector<cull::Coherency> memories_;
  std::vector<std::uint32_t> ids_;
  world::IdSet visible_;
  world::IdSet kept_;
  world::Occlusion occlusion_;
};

void printComparison(std::ostream& out, const Comparison& comparison, wording::Format format);

}  // namespace tools
