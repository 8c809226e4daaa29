#include "viewer/comparer.hpp"

#include "viewer/messages.hpp"

namespace viewer {
namespace {

constexpr double kSecondsBetweenComparisons = 0.5;

}  // namespace

void Comparer::poll() {
  messages_.attempt([&] {
    if (std::optional<tools::Comparison> done = job_.take()) comparison_ = std::move(done);
  });
}

void Comparer::hurry() {
  job_.wait();
  since_comparing_ = kSecondsBetweenComparisons;
}

void Comparer::advance(double seconds, bool wanted) {
  if (job_.busy()) return;
  since_comparing_ += seconds;
  Culling::Inputs inputs = *culling_.inputs();
  inputs.setup.algorithm = cull::Algorithm::Exact;
  if (!wanted || compared_ == inputs || (comparison_ && since_comparing_ < kSecondsBetweenComparisons))
    return;
  compared_ = inputs;
  since_comparing_ = 0;
  const world::Culler& culler = culling_.culler();
  job_.start([world = live_.share(), frustum = culler.frustum(),
              setup = culler.setup()](const scene::Progress& progress) {
    tools::Comparison comparison(setup);
    const auto between = [&] { progress("Comparing", 0); };
    // The first pass fills the memory that a flight's earlier frames would have.
    if (setup.coherency) {
      comparison.add(*world, frustum, between);
      comparison.clearScores();
    }
    comparison.add(*world, frustum, between);
    return comparison;
  });
}

}  // namespace viewer
