#include "tools/audit/verdict.hpp"

#include <algorithm>

namespace tools::diagnosis {
namespace {

// The shares of the probability that make a stage sure, and a cause within it. Any list leaves room for
// mistakes that happen to change nothing in its scene, so soundness needs less.
constexpr double kSureOfFault = 0.98;
constexpr double kSureOfSoundness = 0.8;
constexpr double kSureOfCause = 0.8;
// A cause with this share of the leader's probability is a rival.
constexpr double kRival = 0.01;
constexpr std::size_t kMostRivals = 4;
constexpr double kNoSay = 12;  // In cost.

struct Vote {
  const Cause* cause;
  const Theory* theory;
  double weight;
};

// Whether each volume reaches as far as its object, towards each plane.
bool holdsEveryObject(const Frame& frame, const Engine& engine) {
  return std::ranges::all_of(frame.samples, [&](const Sample& sample) {
    const Volume volume = engine.volumeOf(sample.body);
    const Volume box = {sample.box};
    const Body& body = sample.body;
    const glm::dvec3 sphere_center = body.linear * body.sphere.center + body.pivot;
    return std::ranges::all_of(frame.planes, [&](const glm::dvec3& normal) {
      const double needed = std::min(glm::dot(normal, box.box.center - volume.box.center) + box.reach(normal),
                                     glm::dot(normal, sphere_center - volume.box.center) +
                                         body.sphere.radius * glm::length(normal * body.linear));
      return volume.reach(normal) - volume.doubt >= needed - 1e-5 * sample.size;
    });
  });
}

// Whether enough boxes are barely in view that a mistake of no known kind would have lost one.
bool isWellProbed(const Frame& frame, const Theory& theory) {
  const auto barely = std::ranges::count_if(frame.samples, [&](const Sample& sample) {
    return sample.visible && planeMargin(frame.planes, {{sample.box.center, {}}}) < 0;
  });
  return barely >= (theory.score.wrong.empty() ? 15 : 60);
}

// A wrong camera errs by where a box is. Then a wrong box's nearest neighbour is wrong too, more often than
// is a box elsewhere that is as far from the frustum's surface.
bool errsByPlace(const Frame& frame, const Theory& theory) {
  constexpr std::size_t kFewest = 10;
  constexpr std::size_t kMost = 200;
  const std::vector<std::uint32_t>& wrong = theory.score.wrong;
  if (wrong.size() < kFewest) return false;
  const Engine engine = theory.engine(frame);
  std::vector<double> margins;
  for (const Sample& sample : frame.samples) margins.push_back(engine.margin(engine.volumeOf(sample.body)));
  const auto nearest_is_wrong = [&](std::uint32_t index, const auto& distance) {
    std::uint32_t nearest = index;
    double least = cull::inspect::kInfinity;
    for (std::uint32_t other = 0; other < margins.size(); ++other) {
      if (other == index || (margins[other] < 0) != (margins[index] < 0) || distance(other) >= least)
        continue;
      least = distance(other);
      nearest = other;
    }
    return std::ranges::binary_search(wrong, nearest) ? 1 : 0;
  };
  const std::span tried = std::span(wrong).first(std::min(wrong.size(), kMost));
  double excess = 0;
  for (const std::uint32_t index : tried) {
    excess += nearest_is_wrong(index, [&](std::uint32_t other) {
      return glm::distance(frame.samples[other].box.center, frame.samples[index].box.center);
    });
    excess -= nearest_is_wrong(
        index, [&](std::uint32_t other) { return std::abs(margins[other] - margins[index]); });
  }
  return excess > 0.15 * tried.size() + std::sqrt(tried.size());
}

class Ballot {
 public:
  Ballot(const Frame& frame, const std::vector<Theory>& theories) : frame_(frame), theories_(theories) {
    for (const Theory& theory : theories) {
      if (theory.faults.empty()) to_explain_ = std::min(to_explain_, theory.score.wrong.size());
    }
    for (const Theory& theory : theories) {
      if (theory.cost < theories.front().cost + kNoSay) cast(theory);
    }
    giveRoundObjectsTheDoubt();
  }

  [[nodiscard]] Verdict result() const {
    const auto best_of = [&](const auto& eligible, const auto& weight) {
      return *std::ranges::max_element(votes_, {},
                                       [&](const Vote& vote) { return eligible(vote) ? weight(vote) : -1; });
    };
    // An engine that loses nothing is not accused on a slight edge.
    const double benefit = frame_.any_missed ? 1 : 4;
    const Stage stage =
        best_of([](const Vote&) { return true; },
                [&](const Vote& vote) {
                  return shareOf(vote.cause->stage) * (vote.cause->stage == Stage::None ? benefit : 1);
                })
            .cause->stage;
    const Cause* cause = best_of([&](const Vote& vote) { return vote.cause->stage == stage; },
                                 [&](const Vote& vote) { return shareOf(vote.cause, false); })
                             .cause;
    const Theory& theory = *best_of([&](const Vote& vote) { return vote.cause == cause; },
                                    [](const Vote& vote) { return vote.weight; })
                                .theory;
    const double share = shareOf(stage);
    Verdict verdict = {.cause = cause, .theory = theory};
    if (stage == Stage::None) {
      verdict.sure = share >= kSureOfSoundness && cause != &kRoundObjects && isWellProbed(frame_, theory);
    } else if (stage != Stage::Unknown && share >= kSureOfFault) {
      while (verdict.cause->kind && shareOf(verdict.cause, true) < kSureOfCause * share)
        verdict.cause = verdict.cause->kind;
      verdict.sure = shareOf(verdict.cause, true) >= kSureOfCause * share;
      if (!verdict.sure) verdict.cause = cause;
    }
    if (!verdict.sure || verdict.cause != cause) verdict.rivals = rivalsOf(verdict.cause);
    return verdict;
  }

 private:
  [[nodiscard]] double shareWhere(const auto& counts) const {
    double total = 0;
    double counted = 0;
    for (const Vote& vote : votes_) {
      total += vote.weight;
      if (counts(vote.cause)) counted += vote.weight;
    }
    return counted / total;
  }
  [[nodiscard]] double shareOf(Stage stage) const {
    return shareWhere([&](const Cause* cause) { return cause->stage == stage; });
  }
  [[nodiscard]] double shareOf(const Cause* wanted, bool with_narrower) const {
    return shareWhere([&](const Cause* cause) {
      while (with_narrower && cause != wanted && cause->kind) cause = cause->kind;
      return cause == wanted;
    });
  }

  [[nodiscard]] std::vector<const Cause*> rivalsOf(const Cause* leader) const {
    std::vector<const Cause*> rivals;
    const double least = kRival * shareOf(leader, true);
    for (const Vote& vote : votes_) {
      const bool both_sound = leader->stage == Stage::None && vote.cause->stage == Stage::None;
      if (vote.cause->name != leader->name && !both_sound &&
          std::ranges::count(rivals, vote.cause->name, &Cause::name) == 0 &&
          shareOf(vote.cause, false) >= least)
        rivals.push_back(vote.cause);
    }
    std::ranges::stable_sort(rivals, {}, [&](const Cause* cause) { return -shareOf(cause, false); });
    rivals.resize(std::min(rivals.size(), kMostRivals));
    return rivals;
  }

  void add(const Cause& cause, const Theory& theory, double share = 1) {
    votes_.push_back({&cause, &theory, share * std::exp(theories_.front().cost - theory.cost)});
  }

  // The first fault that makes the engine unsound in this scene.
  [[nodiscard]] const Mistake* culpritOf(const Theory& theory) const {
    for (const Fault& fault : theory.faults) {
      if (fault.mistake->cause->stage == Stage::None) continue;
      if (!fault.mistake->volume || !holdsEveryObject(frame_, theory.engine(frame_))) return fault.mistake;
    }
    return nullptr;
  }

  void cast(const Theory& theory) {
    const Score& score = theory.score;
    const Mistake* culprit = culpritOf(theory);
    // A model that leaves this much to chance gives a hint of the stage, and no name.
    const bool vague = 5 * score.wrong.size() > to_explain_;
    if (score.scatter == Scatter::Unrelated || (!culprit && score.wrong_missed > 0)) {
      castByScatter(theory);
    } else if (!culprit) {
      castSound(theory);
    } else if (!vague) {
      add(*culprit->cause, theory);
    } else {
      const Stage stage = culprit->cause->stage;
      add(kWrongCamera, theory, stage == Stage::Camera ? 1 : 0);
      add(kWrongBounds, theory, stage == Stage::Bounds ? 1 : 0.1);
      add(kWrongTest, theory, stage == Stage::Test ? 1 : 0.1);
    }
  }

  void castByScatter(const Theory& theory) {
    const Score& score = theory.score;
    const bool both_ways = 10 * score.wrong_kept > score.wrong.size();
    if (score.scatter == Scatter::BySize) {
      // No test keeps what lies wholly behind a plane.
      add(kWrongBounds, theory);
      add(kWrongTest, theory, both_ways && theory.shape == Shape::Box ? 0.05 : 0.4);
    } else if (errsByPlace(frame_, theory)) {
      // Had the camera only been narrower, it would have been fitted.
      add(kWrongCamera, theory, both_ways ? 1 : 0.2);
      add(kUnknownCause, theory, 0.5);
    } else if (score.scatter == Scatter::Unrelated) {
      add(kUnknownCause, theory);
      add(kStaleBounds, theory, 0.3);
    } else {
      // Whatever else an engine culls by can only take boxes away.
      add(kStaleBounds, theory);
      add(kUnknownCause, theory, both_ways && score.wrong.size() >= 8 ? 0.01 : 0.5);
    }
  }

  void castSound(const Theory& theory) {
    // Less than a pixel or so.
    constexpr double kUnseenAngle = 5e-4;
    const Score& score = theory.score;
    const std::size_t needless = std::ranges::count_if(frame_.samples, &Sample::needless);
    const Mistake* mistake = theory.faults.empty() ? nullptr : theory.faults[0].mistake;
    const bool spheres = (only(theory.shape) & kSphereShapes) != 0;
    if (score.wrong.empty() && (score.rounded_missed > 0 || 4 * score.rounded > needless)) {
      // Rounding is the news if it loses a visible box, or does a fair share of the damage.
      add(score.deepest_rounded_miss > kUnseenAngle ? kRounding : kHarmlessRounding, theory);
    } else if (mistake && mistake->cause == &kRoundObjects) {
      add(frame_.any_missed ? kRoundObjects : kSpheres, theory);
    } else if (frame_.any_missed) {
      add(kWrongBounds, theory);  // Such as a radius times the largest scale, under shear.
    } else if (score.scatter == Scatter::ByDistance) {
      add(kLooseBounds, theory);
      add(kStaleBounds, theory, 0.5);
      if (errsByPlace(frame_, theory)) add(kWrongCamera, theory, 0.5);
    } else if (mistake && mistake->cause->stage == Stage::None) {
      add(*mistake->cause, theory);
    } else if (5 * score.wrong.size() > needless || (mistake && !mistake->knobs.empty())) {
      add(kLooseBounds, theory);
    } else {
      add(spheres ? kSpheres : theory.shape == Shape::Aligned ? kAlignedBounds : kSixPlanes, theory);
    }
  }

  // A ball's sphere is its box's inner sphere, so a sound engine and a mistaken one give the same list. Only
  // the objects can tell them apart, and an engine is not blamed for what the frame leaves out.
  void giveRoundObjectsTheDoubt() {
    const auto round = std::ranges::find_if(theories_, [](const Theory& theory) {
      return theory.faults.size() == 1 && theory.faults[0].mistake->cause == &kRoundObjects &&
             theory.score.wrong.empty() && theory.score.rounded_missed == 0;
    });
    if (!frame_.any_missed || round == theories_.end()) return;
    const bool spheres_given = std::ranges::all_of(
        frame_.samples, [](const Sample& sample) { return !sample.missed() || sample.body.has_sphere; });
    if (spheres_given) return;
    // As modelled, a round thing has two sides of one length.
    const auto unround = std::ranges::count_if(frame_.samples, [&](const Sample& sample) {
      const glm::dvec3 half = cull::inspect::worldExtents(sample.body.local);
      const glm::dvec3 gaps = glm::abs(half - glm::dvec3(half.y, half.z, half.x));
      return sample.missed() && frame_.scene.placements[sample.id] &&
             std::min({gaps.x, gaps.y, gaps.z}) > 0.1 * cull::inspect::largest(half);
    });
    // The doubt is owed as long as spheres of some tightness fit about as well as anything.
    constexpr double kAboutAsWell = 7;
    const auto tight = std::ranges::find_if(theories_, [&](const Theory& theory) {
      const Cause* cause = theory.faults.empty() ? &kSmallBounds : theory.faults[0].mistake->cause;
      return (only(theory.shape) & kSphereShapes) != 0 &&
             (cause == &kRoundObjects || cause == &kInnerSphere || cause == &kSmallBounds);
    });
    const Theory& best = theories_.front();
    if (best.score.wrong.empty() && tight->cost > best.cost + kAboutAsWell) return;
    const bool unlikely = unround >= 3 && round->cost > best.cost + kNoSay;
    double total = 0;
    for (const Vote& vote : votes_) total += vote.weight;
    votes_.push_back({&kRoundObjects, &*round, total * (unlikely ? 0.2 : 2)});
  }

  const Frame& frame_;
  const std::vector<Theory>& theories_;
  std::size_t to_explain_ = SIZE_MAX;  // The fewest verdicts that a sound engine gets wrong.
  std::vector<Vote> votes_;
};

}  // namespace

Verdict verdictOf(const Frame& frame, const std::vector<Theory>& theories) {
  return Ballot(frame, theories).result();
}

}  // namespace tools::diagnosis
