// Arithmetic on functions over a tile that keeps a bound on what happens between the samples.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace scene::planet {

struct Range {
  double low = 0;
  double high = 0;
};

/// A function over a tile. Everywhere, it is within `error` of the bilinear interpolation of its samples.
/// Each operation keeps that true; below, I(f) is the interpolation and e(f) the error.
struct Field {
  static constexpr int kCells = 8;
  static constexpr int kSide = kCells + 1;

  std::array<double, std::size_t{kSide} * kSide> samples{};
  double error = 0;

  /// All that is known is that the function stays in `range`.
  static Field anywhereIn(Range range) {
    Field field{.error = (range.high - range.low) / 2};
    field.samples.fill(range.low + field.error);
    return field;
  }

  [[nodiscard]] Range sampled() const {
    Range range{samples[0], samples[0]};
    for (const double sample : samples) range = {std::min(range.low, sample), std::max(range.high, sample)};
    return range;
  }
  /// Holds every value of the function.
  [[nodiscard]] Range range() const {
    const Range seen = sampled();
    return {seen.low - error, seen.high + error};
  }
  [[nodiscard]] double largestSample() const {
    const Range seen = sampled();
    return std::max(-seen.low, seen.high);
  }

  /// The most by which the corners of one cell differ, among the cells whose range `counts`.
  template <class Counts>
  [[nodiscard]] double step(Counts counts) const {
    double widest = 0;
    for (int row = 0; row < kCells; ++row) {
      for (int i = row * kSide; i < row * kSide + kCells; ++i) {
        const double* near = &samples[i];
        const double* far = &samples[i + kSide];
        const Range cell{std::min(std::min(near[0], near[1]), std::min(far[0], far[1])),
                         std::max(std::max(near[0], near[1]), std::max(far[0], far[1]))};
        if (counts(cell)) widest = std::max(widest, cell.high - cell.low);
      }
    }
    return widest;
  }
  [[nodiscard]] double step() const {
    return step([](Range) { return true; });
  }
  [[nodiscard]] double stepAcross(double value) const {
    return step([value](Range cell) { return cell.low < value && value < cell.high; });
  }
};

inline Field operator+(Field f, double constant) {
  for (double& sample : f.samples) sample += constant;
  return f;
}

inline Field operator*(Field f, double constant) {
  for (double& sample : f.samples) sample *= constant;
  f.error *= std::abs(constant);
  return f;
}

inline Field operator+(Field f, const Field& g) {
  for (std::size_t i = 0; i < f.samples.size(); ++i) f.samples[i] += g.samples[i];
  f.error += g.error;
  return f;
}

/// fg is within |I(f)| e(g) + |I(g)| e(f) + e(f) e(g) of I(f) I(g). That differs from I(fg) by the covariance
/// of f and g over a cell's corners, which is at most a quarter of the product of their steps.
inline Field operator*(Field f, const Field& g) {
  f.error =
      f.largestSample() * g.error + g.largestSample() * f.error + f.error * g.error + f.step() * g.step() / 4;
  for (std::size_t i = 0; i < f.samples.size(); ++i) f.samples[i] *= g.samples[i];
  return f;
}

/// Folding moves no two values apart, so e(f) carries over. In a cell whose corners run from -a to b, I(|f|)
/// exceeds |I(f)| by at most 2ab / (a + b), which is at most half the step.
inline Field folded(Field f) {
  f.error += f.stepAcross(0) / 2;
  for (double& sample : f.samples) sample = std::abs(sample);
  return f;
}

/// Each limit is half a fold, and the two bend opposite ways.
inline Field limited(Field f, double low, double high) {
  const Range range = f.range();
  const Range result{std::clamp(range.low, low, high), std::clamp(range.high, low, high)};
  f.error += std::max(f.stepAcross(low), f.stepAcross(high)) / 4;
  if (2 * f.error >= result.high - result.low) return Field::anywhereIn(result);
  for (double& sample : f.samples) sample = std::clamp(sample, low, high);
  return f;
}

// The same at one point, so that a formula can be written once for both.
inline double folded(double value) { return std::abs(value); }
inline double limited(double value, double low, double high) { return std::clamp(value, low, high); }

}  // namespace scene::planet
