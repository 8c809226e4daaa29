#include "viewer/culling.hpp"

#include <algorithm>
#include <utility>

#include "viewer/serial.hpp"

namespace viewer {
namespace {

// A view that has not changed is timed once more, and after that only while it is too cheap to notice.
constexpr double kLongestRetiming = 8000;
// Warm runs get this many microseconds a frame, so a slow cull is repeated only once in several frames.
constexpr double kWarmRunsBudget = 1500;
constexpr int kMostWarmRuns = 4;

FrustumVolume volumeIn(const LiveWorld& live, const cull::Frustum& frustum) {
  return volumeOf(frustum, live.surroundings().rangeFrom(frustum.origin()));
}

}  // namespace

Culling::Culling(const LiveWorld& live)
    : live_(live), volume_(volumeIn(live, live.scene().cameras.front().frustum())) {}

void Culling::touch() { revision_ = newSerial(); }

const std::vector<Patch>& Culling::bufferPicture() const {
  if (!buffer_picture_) buffer_picture_ = viewer::bufferPicture(culler_);
  return *buffer_picture_;
}

void Culling::timeWarmRuns() {
  const double first = culler_.microseconds();
  double best = first;
  int runs = 0;
  warm_budget_ =
      std::min(warm_budget_ + kWarmRunsBudget, std::clamp(first, kWarmRunsBudget, kLongestRetiming));
  for (; runs < kMostWarmRuns && best <= warm_budget_; ++runs) {
    culler_.retime();
    warm_budget_ = std::max(warm_budget_ - culler_.microseconds(), 0.0);
    best = std::min(best, culler_.microseconds());
  }
  timing_.addFirst(first);
  // A cull that is too slow to repeat reads far more than the caches hold.
  if (runs > 0 || first > kLongestRetiming || timing_.warm() == 0) timing_.addRepeated(best);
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
    occluders_ = {};
    if (state.setup.occlusion) occluders_.assign(live_.world().size(), culler_.occlusion().occluders());
    buffer_picture_.reset();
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
