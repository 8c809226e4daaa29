#include "viewer/culling.hpp"

#include <algorithm>
#include <utility>

#include "viewer/serial.hpp"

namespace viewer {
namespace {

// A view that has not changed is timed once more, and after that only while it is too cheap to notice.
constexpr double kLongestRetiming = 8000;
// Warm runs stop at this many, or before they would take this many microseconds of a frame.
constexpr int kMostWarmRuns = 4;
constexpr double kWarmRunsBudget = 1500;

FrustumVolume volumeIn(const LiveWorld& live, const cull::Frustum& frustum) {
  return volumeOf(frustum, live.surroundings().rangeFrom(frustum.origin()));
}

}  // namespace

Culling::Culling(const LiveWorld& live)
    : live_(live), volume_(volumeIn(live, live.scene().cameras.front().frustum())) {}

void Culling::touch() { revision_ = newSerial(); }

void Culling::timeWarmRuns() {
  const double first = culler_.microseconds();
  double best = first;
  double spent = 0;
  for (int run = 0; run < kMostWarmRuns && spent + best < kWarmRunsBudget; ++run) {
    culler_.retime();
    spent += culler_.microseconds();
    best = std::min(best, culler_.microseconds());
  }
  timing_.add(first, best);
}

void Culling::run(const scene::Camera& camera, const State& state) {
  const Inputs inputs{camera, state.setup, live_.version()};
  const bool changed = inputs_ != inputs;
  // With coherency, a second run on the same view is the first with its memory full.
  if (changed || !coherency_settled_) {
    const cull::Frustum frustum = camera.frustum();
    culler_.run(live_.world(), frustum, state.setup);
    if (inputs_ && inputs_->setup != state.setup) timing_ = {};
    timeWarmRuns();
    volume_ = volumeIn(live_, frustum);
    inputs_ = inputs;
    coherency_settled_ = !changed || !state.setup.coherency;
    touch();
    retimed_ = false;
  } else if (!std::exchange(retimed_, true) || culler_.microseconds() < kLongestRetiming) {
    culler_.retime();
    timeWarmRuns();
  }

  const std::pair other(revision_, state.display.against);
  if (state.display.color == ColorMode::Difference && other_is_of_ != other) {
    culler_.keptBy(state.display.against, kept_by_other_);
    other_is_of_ = other;
  }
}

}  // namespace viewer
