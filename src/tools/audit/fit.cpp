// A count of wrong verdicts has no slope. So each verdict is blurred into a logistic curve of its margin,
// Gauss-Newton steps go down that, and the blur is narrowed for as long as the fit gains by it.
#include "tools/audit/fit.hpp"

#include <algorithm>
#include <glm/trigonometric.hpp>
#include <numbers>
#include <numeric>

namespace tools::diagnosis {
namespace {

// The chance of a verdict that no numbers explain. It keeps a stray from dragging the fit.
constexpr double kStray = 0.002;
// In blurs: an agreement beyond this is as good as certain.
constexpr double kPlain = 7;
constexpr double kWidestDeviate = 3;

double dotOf(const Numbers& a, const Numbers& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

Numbers stepped(Numbers at, const Numbers& direction, double length) {
  for (int k = 0; k < kMostKnobs; ++k) at[k] += length * direction[k];
  return at;
}

double logistic(double x) { return 1 / (1 + std::exp(-x)); }

double normalShareBelow(double x) { return std::erfc(-x / std::numbers::sqrt2) / 2; }

// Jacobi's method. Leaves the eigenvalues on the diagonal of the symmetric `matrix`, and returns the
// eigenvectors as rows.
template <class Matrix>
Matrix diagonalise(Matrix& matrix, std::size_t size) {
  constexpr int kSweeps = 6;
  Matrix vectors{};
  for (std::size_t k = 0; k < size; ++k) vectors[k][k] = 1;
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (std::size_t p = 0; p < size; ++p) {
      for (std::size_t q = p + 1; q < size; ++q) {
        const double angle = std::atan2(2 * matrix[p][q], matrix[p][p] - matrix[q][q]) / 2;
        const auto turn = [c = std::cos(angle), s = std::sin(angle)](double& a, double& b) {
          const double turned = c * a + s * b;
          b = c * b - s * a;
          a = turned;
        };
        for (std::size_t k = 0; k < size; ++k) turn(matrix[p][k], matrix[q][k]);
        for (std::size_t k = 0; k < size; ++k) turn(matrix[k][p], matrix[k][q]);
        for (std::size_t k = 0; k < size; ++k) turn(vectors[p][k], vectors[q][k]);
      }
    }
  }
  return vectors;
}

}  // namespace

Fitter::Fitter(const Frame& frame, Shape shape, std::vector<Fault> faults)
    : frame_(frame),
      shape_(shape),
      faults_(std::move(faults)),
      knobs_(faults_.back().mistake->knobs.size()),
      at_(faults_.back().deviates) {
  const Mistake& mistake = *faults_.back().mistake;
  const Engine engine = engineAt(at_);
  const double view = frame.perspective() ? std::min(1.0, std::tan(glm::radians(frame.lens.fov_y) / 2)) : 0.5;
  for (const Sample& sample : frame.samples) {
    if (!mistake.volume) volumes_.push_back(engine.volumeOf(sample.body));
    // A wrong camera errs by an angle, and the rest by a share of the box's size.
    const double unit =
        mistake.cause->stage == Stage::Camera ? 0.1 * view * sample.distance : 0.3 * sample.size;
    weights_.push_back((sample.kept ? 1 : -1) / unit);
  }
  for (std::size_t k = 0; k < knobs_; ++k) axes_[k][k] = 1;
}

Engine Fitter::engineAt(const Numbers& at) const {
  std::vector<Fault> faults = faults_;
  faults.back().deviates = at;
  return {frame_, shape_, faults};
}

double Fitter::agreement(const Engine& engine, std::size_t index) const {
  const double margin = volumes_.empty() ? engine.margin(engine.volumeOf(frame_.samples[index].body))
                                         : engine.margin(volumes_[index]);
  return std::clamp(margin * weights_[index], -1e6, 1e6);
}

std::size_t Fitter::errorsAt(const Numbers& at, std::size_t count, std::size_t enough) const {
  const Engine engine = engineAt(at);
  std::size_t errors = 0;
  for (std::size_t i = 0; i < count && errors <= enough; ++i) errors += agreement(engine, i) < 0 ? 1 : 0;
  return errors;
}

double Fitter::lossAt(const Numbers& at, double blur, std::vector<double>& agreements) const {
  const Engine engine = engineAt(at);
  double loss = dotOf(at, at) / 2;
  agreements.resize(weights_.size());
  for (std::size_t i = 0; i < weights_.size(); ++i) {
    agreements[i] = agreement(engine, i) / blur;
    if (agreements[i] < kPlain) loss -= std::log(kStray + (1 - kStray) * logistic(agreements[i]));
  }
  return loss;
}

// Slopes say nothing of a number that is far out, so each is tried alone over its whole range. Returns the
// best value of each number that helps at all, the best first.
std::vector<Numbers> Fitter::scan() const {
  const std::size_t count = std::min<std::size_t>(weights_.size(), 600);
  const std::size_t before = errorsAt(at_, count, count);
  std::vector<std::pair<std::size_t, Numbers>> found;
  for (std::size_t k = 0; k < knobs_; ++k) {
    std::pair best(before, at_);
    for (const double size : {0.3, 0.6, 0.9, 1.2, 1.5, 1.8, 2.0, 2.2, 2.35, 2.48}) {
      for (const double deviate : {size, -size}) {
        Numbers trial = at_;
        trial[k] = deviate;
        if (const std::size_t errors = errorsAt(trial, count, best.first); errors < best.first)
          best = {errors, trial};
      }
    }
    if (best.first < before) found.push_back(best);
  }
  std::ranges::sort(found);
  std::vector<Numbers> starts(found.size());
  std::ranges::transform(found, starts.begin(), [](const auto& entry) { return entry.second; });
  return starts;
}

double Fitter::descend(double blur) {
  constexpr int kMostSteps = 8;
  constexpr double kNudge = 1e-5;
  constexpr double kLongestStep = 0.5;
  std::vector<double> agreements;
  double loss = lossAt(at_, blur, agreements);
  for (int iteration = 0; iteration < kMostSteps; ++iteration) {
    std::vector<Engine> nudged;
    Matrix curvature{};
    Numbers downhill{};
    for (std::size_t k = 0; k < knobs_; ++k) {
      Numbers at = at_;
      at[k] += kNudge;
      nudged.push_back(engineAt(at));
      curvature[k][k] = 1;
      downhill[k] = -at_[k];
    }
    for (std::size_t i = 0; i < agreements.size(); ++i) {
      const double z = agreements[i];
      if (z > kPlain || z < -2 * kPlain) continue;
      const double right = logistic(z);
      const double pull = right * (1 - right) / (kStray + right);
      const double stiffness = pull * (z > 0 ? right : 1 / (2 - z));
      Numbers slope{};
      for (std::size_t k = 0; k < knobs_; ++k) slope[k] = (agreement(nudged[k], i) / blur - z) / kNudge;
      downhill = stepped(downhill, slope, pull);
      for (std::size_t k = 0; k < knobs_; ++k)
        curvature[k] = stepped(curvature[k], slope, stiffness * slope[k]);
    }
    axes_ = diagonalise(curvature, knobs_);
    Numbers step{};
    for (std::size_t k = 0; k < knobs_; ++k)
      step = stepped(step, axes_[k], dotOf(axes_[k], downhill) / curvature[k][k]);
    constexpr double kWorthAStep = 0.2;
    if (!(dotOf(step, downhill) > kWorthAStep + loss / 200)) break;

    const double before = loss;
    const double share = std::min(1.0, kLongestStep / std::sqrt(dotOf(step, step)));
    for (const double length : {share, share / 3, share / 10}) {
      const Numbers trial = stepped(at_, step, length);
      if (const double after = lossAt(trial, blur, agreements); after < loss) {
        loss = after;
        at_ = trial;
        break;
      }
    }
    if (loss == before) break;
  }
  return loss;
}

std::size_t Fitter::anneal(int first_round) {
  constexpr int kRounds = 9;
  const std::size_t count = weights_.size();
  Numbers best = at_;
  std::size_t fewest = errorsAt(at_, count, count);
  double last_loss = cull::inspect::kInfinity;
  for (int round = first_round; round < kRounds; ++round) {
    const double loss = descend(std::pow(3.0, -round));
    if (const std::size_t errors = errorsAt(at_, count, fewest); errors <= fewest) {
      fewest = errors;
      best = at_;
    }
    // The widest blur may have led astray, which the next one mends.
    if (fewest == 0 || (round > 1 && loss > last_loss)) break;
    last_loss = loss;
  }
  at_ = best;
  return fewest;
}

void Fitter::search() {
  constexpr std::size_t kMostStarts = 4;
  const std::size_t count = weights_.size();
  const std::size_t untouched = errorsAt({}, count, count);
  std::vector<Numbers> starts = at_ == Numbers{} ? scan() : std::vector<Numbers>();
  starts.insert(starts.begin() + (knobs_ == 1 && !starts.empty() ? 1 : 0), at_);
  starts.resize(std::min(starts.size(), knobs_ == 1 ? 1 : kMostStarts));
  std::size_t fewest = SIZE_MAX;
  Matrix best_axes{};
  for (std::size_t k = 0; k < starts.size() && fewest > 0; ++k) {
    // Further starts are for a mistake that has shown promise.
    if (k >= 2 && 4 * fewest > 3 * untouched) break;
    at_ = starts[k];
    // A wide blur would undo what the scan has found.
    if (const std::size_t errors = anneal(k == 0 ? 0 : 1); errors < fewest) {
      fewest = errors;
      faults_.back().deviates = at_;
      best_axes = axes_;
    }
  }
  at_ = faults_.back().deviates;
  axes_ = best_axes;
}

double Fitter::settle() {
  const std::size_t count = weights_.size();
  const std::size_t errors = errorsAt(at_, count, count);
  // Among errors that are left to chance, a few more or fewer mean nothing.
  const auto allowed = errors + static_cast<std::size_t>(std::sqrt(errors) / 2);
  const auto fits = [&](const Numbers& at) { return errorsAt(at, count, allowed) <= allowed; };
  const auto extent = [&](const Numbers& axis, double sign) {
    double inside = 1e-4;
    double outside = 2 * kWidestDeviate;
    for (int halving = 0; halving < 6; ++halving) {
      const double middle = std::sqrt(inside * outside);
      (fits(stepped(at_, axis, sign * middle)) ? inside : outside) = middle;
    }
    return inside;
  };
  double cost = 0;
  for (std::size_t k = 0; k < knobs_; ++k) {
    const double here = dotOf(at_, axes_[k]);
    const double low = here - extent(axes_[k], -1);
    const double high = here + extent(axes_[k], 1);
    cost -= std::log(std::max(normalShareBelow(high) - normalShareBelow(low), 1e-12));
    // The mean of the normal distribution between the two.
    const double mean = (std::exp(-low * low / 2) - std::exp(-high * high / 2)) /
                        std::sqrt(2 * std::numbers::pi) / (normalShareBelow(high) - normalShareBelow(low));
    const Numbers middle = stepped(at_, axes_[k], mean - here);
    if (mean > low && mean < high && errorsAt(middle, count, errors) <= errors) at_ = middle;
  }
  faults_.back().deviates = at_;
  return cost;
}

void Fitter::simplify() {
  const std::size_t count = weights_.size();
  const std::size_t errors = errorsAt(at_, count, count);
  for (std::size_t k = knobs_; k-- > 0;) {
    Numbers trial = at_;
    trial[k] = 0;
    if (errorsAt(trial, count, errors) <= errors) at_ = trial;
  }
  faults_.back().deviates = at_;
}

}  // namespace tools::diagnosis
