#include "tools/audit/score.hpp"

#include <algorithm>

#include "cull/classify.hpp"

namespace tools::diagnosis {
namespace {

// What a model leaves unexplained is priced as chance: a verdict is wrong with a probability that is `rate`
// at the model's boundary and falls away beyond some width. Each side of the boundary has its own rate.
constexpr int kOctaves = 18;
constexpr int kOctaveOfOne = 7;
constexpr std::array<double, 10> kRates = {0, 0.002, 0.008, 0.03, 0.1, 0.25, 0.5, 0.75, 0.95, 0.995};
constexpr double kOddsOfNoErrors = 0.3;
constexpr double kCostOfScatter = 2.5;
// Sound engines are loose in more ways than can be listed, so that is no surprise.
constexpr double kCostOfHarmlessScatter = 0.5;

struct Chance {
  double log_wrong = 0;
  double log_right = 0;
};

// `octaves` is the logarithm of margin / width, to base 2.
const Chance& chanceOf(std::size_t rate, int octaves) {
  static const auto table = [] {
    std::array<std::array<Chance, 2 * kOctaves + 1>, kRates.size()> chances{};
    for (std::size_t r = 0; r < kRates.size(); ++r) {
      for (int k = -kOctaves; k <= kOctaves; ++k) {
        const double wrong = 1e-6 + kRates[r] / (1 + std::exp2(3.0 * k));
        chances[r][k + kOctaves] = {std::log(wrong), std::log1p(-wrong)};
      }
    }
    return chances;
  }();
  return table[rate][std::clamp(octaves, -kOctaves, kOctaves) + kOctaves];
}

class ErrorHistogram {
 public:
  void add(double margin, bool wrong) {
    const int octave = std::ilogb(std::clamp(std::abs(margin), 0x1p-7, 0x1p10)) + kOctaveOfOne;
    ++counts_[margin < 0 ? 1 : 0][octave][wrong ? 1 : 0];
  }

  // Of the verdicts, under the best width from 2^narrowest to 2^widest.
  [[nodiscard]] double cost(int narrowest, int widest) const {
    double least = cull::inspect::kInfinity;
    for (int width = narrowest; width <= widest; ++width)
      least = std::min(least, costOfSide(0, width) + costOfSide(1, width));
    return least + std::log(widest - narrowest + 1) / 2;
  }

  // Of both sides together: 1 for a model that does no better than chance.
  [[nodiscard]] double errorRates() const {
    double rates = 0;
    for (const auto& side : counts_) {
      std::array<double, 2> total{};
      for (const auto& [right, wrong] : side) total = {total[0] + right, total[1] + wrong};
      rates += total[1] / std::max(1.0, total[0] + total[1]);
    }
    return rates;
  }

 private:
  [[nodiscard]] double costOfSide(int side, int width) const {
    double least = cull::inspect::kInfinity;
    for (std::size_t rate = 0; rate < kRates.size(); ++rate) {
      // Neighbouring rates fit nearly as well, so each stands for about two.
      double total = -std::log(rate == 0 ? kOddsOfNoErrors : 2 * (1 - kOddsOfNoErrors) / (kRates.size() - 1));
      for (int octave = 0; octave < kOctaves; ++octave) {
        const auto [right, wrong] = counts_[side][octave];
        const Chance& chance = chanceOf(rate, octave - kOctaveOfOne - width);
        total -= right * chance.log_right + wrong * chance.log_wrong;
      }
      least = std::min(least, total);
    }
    return least;
  }

  std::array<std::array<std::array<int, 2>, kOctaves>, 2> counts_{};
};

// How far the far plane must move to change the verdict; infinite if another plane culls the volume.
double farMargin(const Planes& planes, const Volume& volume) {
  Planes others = planes;
  others.back() = {0, 0, 0, 1};
  if (planeMargin(others, volume) < 0) return cull::inspect::kInfinity;
  return std::abs(distanceTo(planes.back(), volume.box.center) + volume.reach(planes.back()));
}

// How far a float matrix seems to have moved the far plane. Such a plane upsets a good share of the boxes
// within that margin, and not a stray few; and it leaves the other boxes alone.
double farPlaneDrift(const Frame& frame, const Engine& engine, std::span<const Sample> samples) {
  constexpr std::size_t kOneIn = 8;
  std::vector<double> margins;
  std::size_t upset = 0;
  std::size_t elsewhere = 0;
  double widest = 0;
  for (const Sample& sample : samples) {
    const Volume volume = engine.volumeOf(sample.body);
    const double least = engine.margin(volume);
    const bool wrong = sample.kept ? least < -sample.rounding : least > sample.rounding && sample.visible;
    const double margin = farMargin(engine.planes(), volume);
    if (margin >= frame.far_rounding) {
      elsewhere += wrong ? 1 : 0;
      continue;
    }
    margins.push_back(margin);
    upset += wrong ? 1 : 0;
    if (wrong) widest = std::max(widest, margin);
  }
  const std::size_t within = std::ranges::count_if(margins, [&](double margin) { return margin <= widest; });
  return kOneIn * upset >= within && kOneIn * elsewhere <= upset ? widest : 0;
}

// For exceptions of one kind: the first is a surprise, and more of them hardly are.
double costOfExceptions(std::size_t count) { return count == 0 ? 0 : 0.5 + 2 * std::log(1 + count); }

}  // namespace

Score scoreOf(const Frame& frame, const Engine& engine, std::span<const Sample> samples) {
  const bool right_far = engine.testsPlanes() && engine.planes() == frame.planes;
  const double drift = right_far ? farPlaneDrift(frame, engine, samples) : 0;
  const cull::Frustum frustum = engine.camera().frustum();
  Score score;
  ErrorHistogram by_size;
  ErrorHistogram by_distance;
  std::size_t refined = 0;
  for (std::uint32_t index = 0; index < samples.size(); ++index) {
    const Sample& sample = samples[index];
    const Volume volume = engine.volumeOf(sample.body);
    const double margin = engine.margin(volume);
    if (margin >= 0 && margin < volume.doubt) {
      score.cost += std::log(2);
      continue;
    }
    const bool wrong = (margin >= 0) != sample.kept;
    if (wrong && !sample.kept && engine.testsPlanes() && volume.has_box &&
        cull::classify(frustum, volume.box) == cull::Verdict::Outside) {
      ++refined;  // Any engine may go on to an exact test.
    } else if (wrong && (std::abs(margin > 0 ? margin - volume.doubt : margin) <= sample.rounding ||
                         (drift > 0 && farMargin(engine.planes(), volume) <= drift))) {
      ++score.rounded;
      if (sample.missed()) {
        ++score.rounded_missed;
        score.deepest_rounded_miss = std::max(score.deepest_rounded_miss, std::abs(margin) / sample.distance);
      }
    } else if (std::abs(margin) > sample.rounding) {
      by_size.add(margin / sample.size, wrong);
      by_distance.add(margin / frame.usual_size, wrong);
      if (!wrong) continue;
      score.wrong.push_back(index);
      score.wrong_kept += sample.kept ? 1 : 0;
      score.wrong_missed += sample.missed() ? 1 : 0;
    }
  }
  score.cost += costOfExceptions(refined) / 2 + costOfExceptions(score.rounded);
  if (score.wrong.empty()) return score;

  constexpr double kNoBetterThanChance = 0.8;
  const double close = by_size.cost(-6, 1);
  const double distant = by_distance.cost(1, 13);
  score.cost += (frame.any_missed ? kCostOfScatter : kCostOfHarmlessScatter) + std::min(close, distant);
  score.scatter = close <= distant                                 ? Scatter::BySize
                  : by_distance.errorRates() > kNoBetterThanChance ? Scatter::Unrelated
                                                                   : Scatter::ByDistance;
  return score;
}

}  // namespace tools::diagnosis
