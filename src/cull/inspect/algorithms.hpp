// Facts about the algorithms, from which menus, help, wording and tests follow.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "cull/box_set.hpp"
#include "cull/inspect/trace.hpp"
#include "cull/inspect/work.hpp"

namespace cull::inspect {

/// Which way an algorithm can err.
enum class Accuracy : std::uint8_t {
  Exact,
  KeepsExtra,  ///< But none that one plane rejects.
  Loose,       ///< Keeps even those, so a tree's nodes can cull what it would keep.
  Unsafe,
};

struct AlgorithmInfo {
  Algorithm algorithm;
  std::string_view name;
  Accuracy accuracy;
  std::string_view summary;
  /// Why it keeps a box that is not wholly inside. {planes} stands for the straddled planes, and {steps} for
  /// the number of steps taken.
  std::string_view why_kept;
};

/// In the order of Algorithm.
extern const std::span<const AlgorithmInfo> kAlgorithms;
/// From the most exact to the least.
extern const std::span<const Algorithm> kAlgorithmMenu;

inline const AlgorithmInfo& infoOf(Algorithm algorithm) {
  return kAlgorithms[static_cast<std::size_t>(algorithm)];
}

/// Whether the SIMD kernels can run it, while coherency and the octant test are off.
constexpr bool hasKernel(Algorithm algorithm) {
  return algorithm == Algorithm::Exact || algorithm == Algorithm::CenterExtent;
}

/// The instruction set in use, such as "AVX2".
std::string_view simdTarget();

/// One box's test, by the code that a query runs.
struct BoxTest {
  Outcome outcome;
  Trace trace;
  Operations operations;
};

/// Tests boxes[index] on its own. With the Ask that a query recorded, it takes that query's steps again.
BoxTest traceBox(const Frustum& frustum, BoxSpan boxes, std::size_t index, const Options& options,
                 Ask ask = {});

}  // namespace cull::inspect
