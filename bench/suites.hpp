// The groups of benchmarks. report.py reads their names and counters.
#pragma once

#include <benchmark/benchmark.h>

#include <string>
#include <utility>

namespace bench {

/// Rivals take turns this many times, so that a slow spell of the machine falls on all of them.
inline constexpr int kRounds = 5;
/// The same, where a round takes less than a second.
inline constexpr int kCheapRounds = 25;
inline constexpr double kSecondsPerTurn = 0.02;

/// cull/SCENE/COUNT/ORDER/KIND/PERCENT/CONTENDER, cold/ likewise, and build/SCENE/COUNT/ORDER/KIND/CONTENDER
void registerContest();
/// duel/CASE
void registerChanging();
/// move/MOVERS
void registerMoving();
/// classic/SETTING
void registerClassics();

/// Marks the benchmark, and the whole run, as failed.
void fail(benchmark::State& state, const std::string& message);

template <class Body>
benchmark::internal::Benchmark* add(const std::string& name, Body body) {
  return benchmark::RegisterBenchmark(name.c_str(), std::move(body))->Unit(benchmark::kMicrosecond);
}

}  // namespace bench
