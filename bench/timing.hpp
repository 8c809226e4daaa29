// For what Google Benchmark's own loop cannot time: single frames, and rivals within one case.
#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <vector>

#include "world/stopwatch.hpp"

namespace bench {

template <class Work>
double microsecondsOf(const Work& work) {
  const world::Stopwatch watch;
  work();
  return watch.microseconds();
}

/// The mean of some runs after the first, for half a millisecond or once.
template <class Work>
double warmMicrosecondsOf(const Work& work) {
  const int runs = 1 + static_cast<int>(500 / microsecondsOf(work));
  const auto repeat = [&] {
    for (int run = 0; run < runs; ++run) work();
  };
  return microsecondsOf(repeat) / runs;
}

inline void keepBest(benchmark::State& state, const char* counter, double time) {
  double& best = state.counters.try_emplace(counter, time).first->second.value;
  best = std::min(best, time);
}

/// `run()` times the same frames each time. The median of three leaves a frame's own work, and drops what
/// else the machine was doing.
template <class Run>
std::vector<double> medianOfRuns(Run run) {
  const std::array<std::vector<double>, 3> runs = {run(), run(), run()};
  std::vector<double> medians;
  for (std::size_t frame = 0; frame < runs[0].size(); ++frame) {
    const auto [low, high] = std::minmax(runs[0][frame], runs[1][frame]);
    medians.push_back(std::clamp(runs[2][frame], low, high));
  }
  return medians;
}

}  // namespace bench
