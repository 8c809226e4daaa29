#pragma once

#include <optional>

#include "tools/compare/compare.hpp"
#include "viewer/culling.hpp"
#include "viewer/job.hpp"
#include "viewer/parts.hpp"

namespace viewer {

/// Runs every algorithm on the present view, beside the frames. The boxes must hold still while it is busy.
class Comparer {
 public:
  Comparer(const LiveWorld& live, const Culling& culling, Messages& messages)
      : live_(live), culling_(culling), messages_(messages) {}

  /// Once a frame, before the boxes move: takes a result that is ready.
  void poll();
  /// Once a frame, after culling: starts again if the result is `wanted`, stale and not very recent.
  void advance(double seconds, bool wanted);
  void cancel() { job_.cancel(); }
  /// Waits for the job, and lets the next one start at once.
  void hurry();

  [[nodiscard]] bool busy() const { return job_.busy(); }
  [[nodiscard]] const std::optional<tools::Comparison>& comparison() const { return comparison_; }

 private:
  const LiveWorld& live_;
  const Culling& culling_;
  Messages& messages_;
  std::optional<tools::Comparison> comparison_;
  std::optional<Culling::Inputs> compared_;
  double since_comparing_ = 0;
  Job<tools::Comparison> job_;
};

}  // namespace viewer
