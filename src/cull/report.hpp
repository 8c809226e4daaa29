// What an instrumented query can leave behind, beyond its kept ids.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "cull/counted.hpp"
#include "cull/outcome.hpp"
#include "cull/trace.hpp"

namespace cull::detail {

/// The scalar algorithms' work on boxes, in more detail than Counters has.
struct Work {
  Operations operations;        ///< All of them, set-up for each box included.
  Operations plane_operations;  ///< Those within plane tests.
  std::uint64_t plane_tests = 0;
  std::uint64_t mixes = 0;
  std::array<std::uint64_t, kStageCount> stage_decisions{};
  std::array<std::uint64_t, kAxisCount> axis_tests{};
  std::array<std::uint64_t, kAxisCount> axis_separations{};
};

/// The outcome of each node and slot that the query tested. The rest are stale, so read from the root down
/// and stop at the first node that is not Intersecting.
struct Record {
  std::vector<Outcome> nodes;
  std::vector<Outcome> slots;
};

/// Each part is optional.
struct Report {
  Verdict* verdicts = nullptr;  ///< By id.
  Work* work = nullptr;
  Record* record = nullptr;
};

}  // namespace cull::detail
