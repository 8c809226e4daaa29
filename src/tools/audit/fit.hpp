// Fits a mistake's numbers to a list.
#pragma once

#include "tools/audit/engine.hpp"

namespace tools::diagnosis {

/// Works on the last of the faults, and holds the others as they are.
class Fitter {
 public:
  Fitter(const Frame& frame, Shape shape, std::vector<Fault> faults);

  /// Looks for the numbers that reproduce the most verdicts, from where they are.
  void search();
  /// Moves to the middle of the numbers that do as well. Returns what they cost: minus the logarithm of their
  /// share of all that was expected. A fit that needs narrow numbers pays for each.
  double settle();
  /// Puts back to its usual value each number that the list does not need changed.
  void simplify();

  [[nodiscard]] const std::vector<Fault>& faults() const { return faults_; }

 private:
  using Matrix = std::array<Numbers, kMostKnobs>;

  [[nodiscard]] Engine engineAt(const Numbers& at) const;
  /// The margin in units that suit the stage: above 0 if the verdict is reproduced.
  [[nodiscard]] double agreement(const Engine& engine, std::size_t index) const;
  /// Among the first `count` samples. Stops counting past `enough`.
  [[nodiscard]] std::size_t errorsAt(const Numbers& at, std::size_t count, std::size_t enough) const;
  double lossAt(const Numbers& at, double blur, std::vector<double>& agreements) const;
  [[nodiscard]] std::vector<Numbers> scan() const;
  /// These two move the numbers. They return the loss, and the errors that are left.
  double descend(double blur);
  std::size_t anneal(int first_round);

  const Frame& frame_;
  Shape shape_;
  std::vector<Fault> faults_;
  std::size_t knobs_;
  std::vector<Volume> volumes_;  ///< Empty if they depend on the numbers.
  std::vector<double> weights_;  ///< From a margin to an agreement.
  Numbers at_;
  Matrix axes_{};  ///< Orthonormal directions along which the numbers vary about independently.
};

}  // namespace tools::diagnosis
