// Each algorithm is written once, as a template over one of these. The first compiles away; the others
// count or trace, so that statistics and explanations come from the code that really runs.
#pragma once

#include "cull/counters.hpp"
#include "cull/geometry/counted.hpp"
#include "cull/inspect/trace.hpp"
#include "cull/inspect/work.hpp"

namespace cull::detail {

struct NoObserver {
  using Real = double;
  void skippedByMask(PlaneMask /*planes*/) {}
  void skippedByOctant(PlaneMask /*planes*/) {}
  void beginPlane() {}
  template <class AnyStep>
  void step(const AnyStep& /*step*/) {}
};

/// Counts all but rejections, which the caller takes from the Outcome.
class CountingObserver {
 public:
  using Real = Counted;

  CountingObserver(std::array<PlaneCounters, kPlaneCount>& planes, Work& work)
      : planes_(planes), work_(work) {}
  CountingObserver(const CountingObserver&) = delete;
  CountingObserver& operator=(const CountingObserver&) = delete;
  ~CountingObserver() { work_.operations += Counted::tally - at_start_; }

  void skippedByMask(PlaneMask planes) {
    for (int plane = 0; plane < kPlaneCount; ++plane) planes_[plane].skipped_by_mask += (planes >> plane) & 1;
  }
  void skippedByOctant(PlaneMask planes) {
    for (int plane = 0; plane < kPlaneCount; ++plane)
      planes_[plane].skipped_by_octant += (planes >> plane) & 1;
  }
  void beginPlane() { at_plane_ = Counted::tally; }
  void step(const PlaneStep& step) {
    PlaneCounters& plane = planes_[static_cast<int>(step.plane)];
    ++plane.tests;
    plane.straddles += step.side == Verdict::Intersecting ? 1 : 0;
    plane.coherency_hits += step.hinted && step.side == Verdict::Outside ? 1 : 0;
    ++work_.plane_tests;
    work_.plane_operations += Counted::tally - at_plane_;
    at_plane_ = Counted::tally;
  }
  void step(const MixStep& /*step*/) { ++work_.mixes; }
  void step(const AxisStep& step) {
    ++work_.axis_tests[step.axis];
    work_.axis_separations[step.axis] += step.separates ? 1 : 0;
  }
  void step(const StageStep& step) {
    work_.stage_decisions[static_cast<int>(step.stage)] += step.decides ? 1 : 0;
  }

 private:
  std::array<PlaneCounters, kPlaneCount>& planes_;
  Work& work_;
  Operations at_start_ = Counted::tally;
  Operations at_plane_ = Counted::tally;
};

struct TracingObserver {
  using Real = double;
  void skippedByMask(PlaneMask planes) { trace.skipped_by_mask = planes; }
  void skippedByOctant(PlaneMask planes) { trace.skipped_by_octant = planes; }
  void beginPlane() {}
  void step(const Step& step) { trace.steps.push_back(step); }

  Trace trace;
};

}  // namespace cull::detail
