#include "tools/audit/search.hpp"

#include <algorithm>

#include "tools/audit/fit.hpp"

namespace tools::diagnosis {
namespace {

// How common each Shape is.
constexpr std::array<double, kShapeCount> kShapeOdds = {0.3, 0.22, 0.1, 0.05, 0.1, 0.15, 0.04, 0.04};
// A theory that costs this much more than the best has no say.
constexpr double kHopeless = 10;
// Errors are never quite spread as a score supposes, so a false mistake can gain a share of their cost. A
// mistake must gain more than that.
constexpr double kMarkUp = 1.25;

struct ShapeChoice {
  Shape shape;
  double cost;
};

class TheorySearch {
 public:
  TheorySearch(const Frame& frame, const std::vector<Mistake>& mistakes, const scene::Progress& progress)
      : frame_(frame), mistakes_(mistakes), progress_(progress) {
    for (int shape = 0; shape < kShapeCount; ++shape) {
      while (!sameVolumes(static_cast<Shape>(twins_[shape]), static_cast<Shape>(shape))) ++twins_[shape];
    }
  }

  std::vector<Theory> run() {
    for (const ShapeChoice& choice : choicesAmong(kAnyShape, true))
      keep(scored(choice.shape, {}, choice.cost));
    // Numbers fitted to rounding would only describe the rounding.
    const bool rounding = std::ranges::any_of(theories_, [](const Theory& theory) {
      return theory.score.wrong.empty() && theory.score.rounded > 0;
    });
    const Shape likeliest = std::ranges::min(theories_, {}, &Theory::cost).shape;
    replayAll();
    if (!rounding) fitAll(likeliest);
    std::ranges::stable_sort(theories_, {}, &Theory::cost);
    if (theories_.front().faults.size() == 1 && theories_.front().score.wrong.size() > 1) addSecondFaults();
    std::ranges::stable_sort(theories_, {}, &Theory::cost);
    return std::move(theories_);
  }

 private:
  [[nodiscard]] bool sameVolumes(Shape a, Shape b) const {
    return std::ranges::all_of(frame_.samples, [&](const Sample& sample) {
      const Volume one = enclose(sample.body, a);
      const Volume other = enclose(sample.body, b);
      return std::ranges::all_of(frame_.planes, [&](const glm::dvec3& normal) {
        const double apart = glm::dot(normal, one.box.center - other.box.center);
        return std::abs(apart) + std::abs(one.reach(normal) - other.reach(normal)) <= 1e-5 * sample.size;
      });
    });
  }

  // With `merged`, shapes that are alike in this scene count as one.
  [[nodiscard]] std::vector<ShapeChoice> choicesAmong(Shapes shapes, bool merged) const {
    std::array<double, kShapeCount> odds{};
    double total = 0;
    for (int shape = 0; shape < kShapeCount; ++shape) {
      if (((shapes >> shape) & 1) == 0) continue;
      int first = merged ? 0 : shape;
      while (twins_[first] != twins_[shape] || ((shapes >> first) & 1) == 0) ++first;
      odds[first] += kShapeOdds[shape];
      total += kShapeOdds[shape];
    }
    std::vector<ShapeChoice> choices;
    for (int shape = 0; shape < kShapeCount; ++shape) {
      if (odds[shape] > 0) choices.push_back({static_cast<Shape>(shape), std::log(total / odds[shape])});
    }
    return choices;
  }

  [[nodiscard]] std::vector<ShapeChoice> choicesFor(const Mistake& mistake) const {
    std::vector<ShapeChoice> choices =
        choicesAmong(mistake.shapes, !mistake.volume || !mistake.knobs.empty());
    for (ShapeChoice& choice : choices) choice.cost -= std::log(mistake.odds);
    return choices;
  }

  [[nodiscard]] Theory scored(Shape shape, std::vector<Fault> faults, double cost) const {
    Theory theory = {.shape = shape, .faults = std::move(faults)};
    theory.score = scoreOf(frame_, theory.engine(frame_), frame_.samples);
    theory.cost = cost + priceOf(theory);
    return theory;
  }

  static double priceOf(const Theory& theory) {
    return theory.score.cost * (theory.score.wrong.empty() ? 1 : std::pow(kMarkUp, theory.faults.size()));
  }

  [[nodiscard]] Theory fitted(Shape shape, std::vector<Fault> faults, double cost) const {
    Fitter fitter(frame_, shape, std::move(faults));
    fitter.search();
    Theory theory = scored(shape, fitter.faults(), cost);
    if (theory.cost > least_ + kHopeless) return theory;
    cost += fitter.settle();
    return scored(shape, fitter.faults(), cost);
  }

  const Theory& keep(Theory theory) {
    least_ = std::min(least_, theory.cost);
    return theories_.emplace_back(std::move(theory));
  }

  void report(double from, double to, const Mistake& mistake) const {
    progress_("Fitting",
              from + (to - from) * static_cast<double>(&mistake - mistakes_.data()) / mistakes_.size());
  }

  void replayAll() {
    for (const Mistake& mistake : mistakes_) {
      report(0, 0.2, mistake);
      if (!mistake.knobs.empty()) continue;
      for (const ShapeChoice& choice : choicesFor(mistake))
        keep(scored(choice.shape, {{&mistake}}, choice.cost));
    }
  }

  // Each mistake is fitted afresh with its first shape, and with the one that does best unmistaken. Those
  // that do best go on to their other shapes, from there.
  void fitAll(Shape likeliest) {
    std::vector<Theory> firsts;
    for (const Mistake& mistake : mistakes_) {
      report(0.2, 0.7, mistake);
      if (mistake.knobs.empty()) continue;
      const std::vector<ShapeChoice> choices = choicesFor(mistake);
      Theory first = keep(fitted(choices[0].shape, {{&mistake}}, choices[0].cost));
      for (const ShapeChoice& choice : std::span(choices).subspan(1)) {
        const Theory other = choice.shape == likeliest ? keep(fitted(choice.shape, {{&mistake}}, choice.cost))
                                                       : scored(choice.shape, first.faults, choice.cost);
        if (other.cost < first.cost) first = other;
      }
      firsts.push_back(std::move(first));
    }
    std::ranges::stable_sort(firsts, {}, &Theory::cost);
    constexpr std::size_t kEffort = 6000;  // In samples.
    const std::size_t each_stage = std::max<std::size_t>(3, kEffort / (frame_.samples.size() + 1));
    std::array<std::size_t, kStageNames.size()> tried{};
    for (const Theory& first : firsts) {
      const Mistake& mistake = *first.faults[0].mistake;
      progress_("Fitting", 0.7 + 0.3 * static_cast<double>(&first - firsts.data()) / firsts.size());
      if (++tried[static_cast<std::size_t>(mistake.cause->stage)] > each_stage) continue;
      const std::vector<ShapeChoice> choices = choicesFor(mistake);
      for (const ShapeChoice& choice : std::span(choices).subspan(1)) {
        if (choice.shape != likeliest) keep(fitted(choice.shape, first.faults, choice.cost));
      }
    }
  }

  // Adds to the best theory each mistake of another part of the engine.
  void addSecondFaults() {
    const Theory base = theories_.front();
    const Mistake& known = *base.faults[0].mistake;
    const double base_cost = base.cost - priceOf(base);
    for (const Mistake& mistake : mistakes_) {
      progress_("Fitting", 1);
      if ((mistake.camera && known.camera) || (mistake.volume && known.volume) ||
          (mistake.test && known.test) || (!mistake.knobs.empty() && !known.knobs.empty()))
        continue;
      Theory best = {.cost = cull::inspect::kInfinity};
      for (const ShapeChoice& choice : choicesFor(mistake)) {
        // Only a wrong camera shows whatever the shape is.
        if (choice.shape != base.shape && (!known.camera || !mistake.knobs.empty())) continue;
        const std::vector<Fault> faults = {base.faults[0], {&mistake}};
        Theory theory = mistake.knobs.empty() ? scored(choice.shape, faults, base_cost + choice.cost)
                                              : fitted(choice.shape, faults, base_cost + choice.cost);
        if (theory.cost < best.cost) best = std::move(theory);
      }
      if (best.faults.empty()) continue;
      if (!known.knobs.empty() && 2 * best.score.wrong.size() < base.score.wrong.size()) {
        // The numbers were bent to make up for the second mistake.
        Fitter fitter(frame_, best.shape, {best.faults[1], best.faults[0]});
        fitter.search();
        best = scored(best.shape, {fitter.faults()[1], fitter.faults()[0]}, best.cost - priceOf(best));
      }
      keep(std::move(best));
    }
  }

  const Frame& frame_;
  const std::vector<Mistake>& mistakes_;
  const scene::Progress& progress_;
  std::array<int, kShapeCount> twins_{};  // For each shape, the first that gives the same volumes.
  std::vector<Theory> theories_;
  double least_ = cull::inspect::kInfinity;
};

std::vector<std::uint32_t> wrongInScene(const Frame& frame, const Theory& theory,
                                        const scene::Progress& progress) {
  constexpr std::size_t kBatch = 4096;
  const Engine engine = theory.engine(frame);
  const std::size_t count = frame.scene.boxes.size();
  std::vector<std::uint32_t> wrong;
  std::vector<Sample> batch;
  for (std::size_t first = 0; first < count; first += kBatch) {
    progress("Checking the fit", static_cast<double>(first) / count);
    batch.clear();
    for (std::size_t id = first; id < std::min(count, first + kBatch); ++id)
      batch.push_back(frame.sampleOf(id));
    for (const std::uint32_t index : scoreOf(frame, engine, batch).wrong) wrong.push_back(batch[index].id);
  }
  return wrong;
}

}  // namespace

std::vector<Theory> theoriesOf(const Frame& frame, const std::vector<Mistake>& mistakes,
                               const scene::Progress& progress) {
  return TheorySearch(frame, mistakes, progress).run();
}

std::size_t verify(Frame& frame, Theory& theory, const scene::Progress& progress) {
  constexpr int kRounds = 3;
  constexpr std::size_t kAdded = 300;
  if (frame.samples.size() == frame.scene.boxes.size()) return theory.score.wrong.size();
  std::vector<std::uint32_t> wrong = wrongInScene(frame, theory, progress);
  const bool has_knobs = theory.faults.size() == 1 && !theory.faults[0].mistake->knobs.empty();
  for (int round = 0; round < kRounds && has_knobs && !wrong.empty(); ++round) {
    for (std::size_t i = 0; i < wrong.size(); i += 1 + wrong.size() / kAdded)
      frame.samples.push_back(frame.sampleOf(wrong[i]));
    Fitter fitter(frame, theory.shape, theory.faults);
    fitter.search();
    fitter.settle();
    const Theory refitted = {.shape = theory.shape, .faults = fitter.faults()};
    std::vector<std::uint32_t> still_wrong = wrongInScene(frame, refitted, progress);
    if (still_wrong.size() >= wrong.size()) break;
    theory.faults = refitted.faults;
    wrong = std::move(still_wrong);
  }
  return wrong.size();
}

}  // namespace tools::diagnosis
