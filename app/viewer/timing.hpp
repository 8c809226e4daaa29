#pragma once

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

namespace viewer {

/// The median of the last few values, which holds still enough to be read.
class RunningMedian {
 public:
  void add(double value) {
    values_.push_back(value);
    if (values_.size() > kValues) values_.pop_front();
  }
  /// 0 before the first. Of two middle values the lower, as a time errs upward.
  [[nodiscard]] double value() const {
    std::vector<double> sorted(values_.begin(), values_.end());
    std::ranges::sort(sorted);
    return sorted.empty() ? 0 : sorted[(sorted.size() - 1) / 2];
  }

 private:
  static constexpr std::size_t kValues = 21;
  std::deque<double> values_;
};

/// The microseconds that one setup takes to cull.
class Timing {
 public:
  /// A frame has been drawn, which fills the processor's caches with other things.
  void cool() { cooled_ = true; }
  /// A frame's first run.
  void addFirst(double first) {
    latest_ = first;
    if (std::exchange(cooled_, false)) cold_.add(first);
  }
  /// The best of the runs that follow it at once.
  void addRepeated(double best) { warm_.add(best); }

  [[nodiscard]] double cold() const { return cold_.value(); }
  [[nodiscard]] double warm() const { return warm_.value(); }
  /// The last frame's first run.
  [[nodiscard]] double latest() const { return latest_; }

 private:
  RunningMedian cold_;
  RunningMedian warm_;
  double latest_ = 0;
  bool cooled_ = true;
};

}  // namespace viewer
