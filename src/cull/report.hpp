#pragma once
#include "cull/geometry/rounding.hpp"
#include "cull/inspect/hierarchy.hpp"
namespace cull::detail {
struct Report {
  Verdict* verdicts = nullptr;  ///< By id.
  Work* work = nullptr;
  Record* record = nullptr;
};
}  // namespace cull::detail
