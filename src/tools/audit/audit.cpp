#include "tools/audit/audit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <optional>
#include <tuple>

#include "cull/classify.hpp"
#include "tools/audit/audit_replays.hpp"

namespace tools {
namespace {

// An engine rounds a coordinate, a matrix element, their product and a sum or two: each by half an epsilon.
constexpr double kEngineRounding = 2.5 * std::numeric_limits<float>::epsilon();

// Where a replay and the engine's list differ. Rounding explains the soft differences, and not the hard ones.
struct Fit {
  const Replay* replay = nullptr;
  std::size_t hard = 0;
  std::size_t soft = 0;
  std::size_t soft_missed = 0;  // Those of the soft that are visible boxes which the engine culled.
  std::size_t undecided = 0;    // Boxes for which the replay cannot say.

  [[nodiscard]] std::size_t differences() const { return hard + soft; }
  [[nodiscard]] auto rank() const { return std::tuple(hard, soft, undecided); }
};

class CauseFinder {
 public:
  CauseFinder(const scene::Boxes& boxes, const scene::Camera& camera, const std::vector<bool>& kept,
              const Audit& audit)
      : boxes_(boxes), camera_(camera), frustum_(camera.frustum()), kept_(kept), audit_(audit) {
    if (!frustum_.has(cull::Plane::Far)) return;
    // A float matrix holds the far plane as the difference of two rows, which is near / far of their size.
    const auto distance_to = [this](cull::Plane plane) {
      return std::abs(glm::dot(frustum_.plane(plane), glm::dvec4(frustum_.origin(), 1)));
    };
    const double far = distance_to(cull::Plane::Far);
    const double near = distance_to(cull::Plane::Near);
    const bool perspective = camera.nearestLens().ortho_height == 0;
    if (perspective && near > 0)
      far_slack_ = kEngineRounding * (far + cull::inspect::norm1(frustum_.origin())) * far / near;
  }

  void explain(Audit& audit) const {
    const std::array<Replay, 2> sound = soundReplays(camera_);
    const std::vector<Fit> sound_fits = rankedFits(sound);
    const std::vector<Replay> mistaken = mistakenReplays(camera_);
    const bool solved = !sound_fits.empty() && sound_fits.front().differences() == 0;
    const std::vector<Fit> fits = solved ? std::vector<Fit>() : rankedFits(mistaken);

    // Among boxes that rounding decides, some mistake will agree with a few more by luck.
    constexpr std::size_t kClearlyBetter = 4;
    if (!fits.empty() && (sound_fits.empty() ||
                          kClearlyBetter * fits.front().differences() < sound_fits.front().differences())) {
      report(audit, fits.front().replay->cause, fits.front().hard);
      mentionTies(audit, fits);
    } else if (sound_fits.empty()) {
      report(audit, kUnknownCause, 0);
    } else {
      const Fit& fit = sound_fits.front();
      // Rounding is the news if it loses a visible box, or does a fair share of the damage.
      const bool rounding = fit.soft_missed > 0 || kClearlyBetter * fit.soft > audit_.needless.size();
      report(audit, rounding ? kRoundingCause : fit.replay->cause, fit.hard);
    }
  }

 private:
  static void report(Audit& audit, const Cause& cause, std::size_t unexplained) {
    audit.likely_cause = cause.name;
    audit.advice = cause.advice;
    if (unexplained > 0)
      audit.advice += fmt::format(" This accounts for all but {} of the verdicts.", unexplained);
  }

  static void mentionTies(Audit& audit, const std::vector<Fit>& fits) {
    std::vector<std::string_view> names = {audit.likely_cause};
    for (const Fit& fit : fits) {
      const std::string_view name = fit.replay->cause.name;
      if (fit.rank() == fits.front().rank() && std::ranges::count(names, name) == 0) names.push_back(name);
    }
    if (names.size() == 1) return;
    audit.advice += fmt::format(" In this scene, the same list also comes of: {}.",
                                fmt::join(names.begin() + 1, names.end(), ", "));
  }

  // Of the replays that reproduce the list, the best first.
  [[nodiscard]] std::vector<Fit> rankedFits(std::span<const Replay> replays) const {
    std::vector<Fit> fits;
    for (const Replay& replay : replays) {
      if (const std::optional<Fit> fit = fitOf(replay)) fits.push_back(*fit);
    }
    std::ranges::stable_sort(fits, {}, &Fit::rank);
    return fits;
  }

  // Whether moving the box by a float's rounding could bring the replay to the engine's verdict.
  [[nodiscard]] bool isBorderline(const Replay& replay, const cull::DBox& box, Guess engine) const {
    using cull::inspect::norm1;
    const double step = kEngineRounding * (norm1(box.center) + norm1(frustum_.origin()) +
                                           norm1(cull::inspect::worldExtents(box)));
    // Near the eye, the frustum may be narrower than a whole step. Shorter steps, and steps along the view,
    // find it.
    const std::array<glm::dvec3, 4> directions = {
        {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, frustum_.plane(cull::Plane::Near)}};
    for (const double share : {1.0, -1.0, 0.2, -0.2}) {
      for (const glm::dvec3& direction : directions) {
        if (replay.guess({box.center + direction * (share * step), box.half_axes}) == engine) return true;
      }
    }
    return false;
  }

  // How far the far plane must move to change the verdict; infinite if another plane culls the box.
  [[nodiscard]] double farMargin(const cull::DBox& box) const {
    for (int k = 0; k < static_cast<int>(cull::Plane::Far); ++k) {
      if (reachInto(frustum_.plane(static_cast<cull::Plane>(k)), box) < 0) return cull::inspect::kInfinity;
    }
    return std::abs(reachInto(frustum_.plane(cull::Plane::Far), box));
  }

  // A far plane that is off by `margin` upsets a good share of the boxes within that margin, and not a stray
  // few.
  [[nodiscard]] bool farPlaneMoved(double margin, std::size_t upset) const {
    constexpr std::size_t kOneIn = 8;
    std::size_t within = 0;
    for (std::size_t id = 0; id < boxes_.size(); ++id) within += farMargin(boxes_[id]) <= margin ? 1 : 0;
    return kOneIn * upset >= within;
  }

  [[nodiscard]] std::optional<Fit> fitOf(const Replay& replay) const {
    // Real engines have their quirks, so one in so many of the errors may go unexplained. But a short list
    // must not match a replay merely because both keep next to nothing.
    constexpr std::size_t kOneIn = 50;
    const std::size_t allowed = std::min(audit_.missed.size() + audit_.needless.size(), audit_.kept) / kOneIn;
    Fit fit = {.replay = &replay};
    Fit at_far;
    double widest_margin = 0;
    std::size_t hard_missed = 0;
    for (std::uint32_t id = 0; id < boxes_.size() && fit.hard <= allowed; ++id) {
      const cull::DBox box = boxes_[id];
      const Guess engine = kept_[id] ? Guess::Kept : Guess::Culled;
      const Guess guess = replay.guess(box);
      if (guess == Guess::Either) ++fit.undecided;
      if (guess == engine || guess == Guess::Either) continue;
      const std::size_t missed = std::ranges::binary_search(audit_.missed, id) ? 1 : 0;
      if (isBorderline(replay, box, engine)) {
        ++fit.soft;
        fit.soft_missed += missed;
      } else if (const double margin = farMargin(box); margin < far_slack_) {
        widest_margin = std::max(widest_margin, margin);
        ++at_far.soft;
        at_far.soft_missed += missed;
      } else {
        ++fit.hard;
        hard_missed += missed;
      }
    }
    if (at_far.soft > 0 && fit.hard <= allowed) {
      const bool moved = farPlaneMoved(widest_margin, at_far.soft);
      (moved ? fit.soft : fit.hard) += at_far.soft;
      (moved ? fit.soft_missed : hard_missed) += at_far.soft_missed;
    }
    // Many harmless extras must not hide a vanished box that the replay does not explain.
    if (fit.hard > allowed || hard_missed > audit_.missed.size() / kOneIn) return std::nullopt;
    return fit;
  }

  const scene::Boxes& boxes_;
  const scene::Camera& camera_;
  cull::Frustum frustum_;
  const std::vector<bool>& kept_;
  const Audit& audit_;
  double far_slack_ = 0;
};

}  // namespace

Audit audit(const scene::Scene& scene, const scene::Camera& camera, const std::vector<std::uint32_t>& kept) {
  std::vector<bool> is_kept(scene.boxes.size());
  for (const std::uint32_t id : kept) {
    assert(id < is_kept.size());
    is_kept[id] = true;
  }
  Audit result;
  const cull::Frustum frustum = camera.frustum();
  std::visit(
      [&](const auto& boxes) {
        for (std::uint32_t id = 0; id < boxes.size(); ++id) {
          const bool visible = cull::classify(frustum, boxes[id]) != cull::Verdict::Outside;
          if (visible != is_kept[id]) (visible ? result.missed : result.needless).push_back(id);
          if (is_kept[id]) ++result.kept;
        }
      },
      scene.boxes.values);

  if (result.missed.empty() && result.needless.empty()) {
    result.likely_cause = kNoCause.name;
    result.advice = kNoCause.advice;
  } else {
    CauseFinder(scene.boxes, camera, is_kept, result).explain(result);
    if (kept.empty()) result.advice += " The list is empty: check first that the engine did write it.";
  }
  return result;
}

}  // namespace tools
