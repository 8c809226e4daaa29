// From theories to a cause, and how sure it is.
#pragma once

#include "tools/audit/search.hpp"

namespace tools::diagnosis {

struct Verdict {
  const Cause* cause = &kUnknownCause;
  Theory theory;  ///< The best of those that stand for the cause.
  bool sure = false;
  /// Other causes that the list allows, the likeliest first.
  std::vector<const Cause*> rivals;
};

/// `theories` are as theoriesOf() gives them.
Verdict verdictOf(const Frame& frame, const std::vector<Theory>& theories);

}  // namespace tools::diagnosis
