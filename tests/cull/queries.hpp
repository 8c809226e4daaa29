// Ways to ask the library, shared by its tests.
#pragma once

// clang-format off
#include "cull/base/targets.hpp"
// clang-format on

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>
#include <iomanip>
#include <sstream>
#include <string>
#include <vector>

#include "crowd.hpp"
#include "cull/inspect/algorithms.hpp"

namespace proof {

using Ids = std::vector<std::uint32_t>;
using Verdicts = std::vector<cull::Verdict>;
using BoxTypes = testing::Types<cull::Aabb, cull::DAabb, cull::Box, cull::DBox>;

inline const std::span<const cull::Algorithm>& kAlgorithms = cull::inspect::kAlgorithmMenu;

/// Whether its verdicts in a tree may be nearer the truth than those on single boxes.
inline bool nodesMayTighten(cull::Algorithm algorithm) {
  return cull::inspect::infoOf(algorithm).accuracy == cull::inspect::Accuracy::Loose &&
         algorithm != cull::Algorithm::None;
}

/// Sorted. The output has exactly size() places, so that ASan sees a store past its end.
inline Ids keptIds(const cull::BoxSet& set, const cull::Frustum& frustum, const cull::Options& options = {}) {
  Ids ids(set.size());
  ids.resize(set.cull(frustum, ids, options));
  std::ranges::sort(ids);
  return ids;
}

inline Ids keptIds(const Verdicts& verdicts) {
  Ids ids;
  for (std::uint32_t id = 0; id < verdicts.size(); ++id) {
    if (verdicts[id] != cull::Verdict::Outside) ids.push_back(id);
  }
  return ids;
}

inline Verdicts verdictsOf(const cull::BoxSet& set, const cull::Frustum& frustum,
                           const cull::Options& options = {}) {
  constexpr auto kUnwritten = static_cast<cull::Verdict>(0xFF);
  Verdicts verdicts(set.size(), kUnwritten);
  set.classify(frustum, verdicts, options);
  EXPECT_EQ(std::ranges::count(verdicts, kUnwritten), 0);
  return verdicts;
}

/// One box at a time, with no set.
template <class B>
Verdicts verdictsOf(const std::vector<B>& boxes, const cull::Frustum& frustum,
                    cull::Algorithm algorithm = cull::Algorithm::Exact) {
  Verdicts verdicts;
  verdicts.reserve(boxes.size());
  for (const B& box : boxes) verdicts.push_back(cull::classify(frustum, box, algorithm));
  return verdicts;
}

/// Calls `body` once for each instruction set that both the CPU and the library have.
template <class Body>
void forEachTarget(Body body) {
  static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  for (const std::int64_t target : targets) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    body();
  }
  hwy::SetSupportedTargetsForTest(0);
}

inline std::string describe(const AnyBox& any) {
  const cull::DBox box = std::visit([](const auto& b) { return cull::inspect::toDBox(b); }, any);
  std::ostringstream text;
  text << "box type " << any.index() << std::setprecision(17);
  for (const glm::dvec3& v : {box.center, box.half_axes[0], box.half_axes[1], box.half_axes[2]}) {
    text << " {" << v.x << ", " << v.y << ", " << v.z << "}";
  }
  return text.str();
}

}  // namespace proof
