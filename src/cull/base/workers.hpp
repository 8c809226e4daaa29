#pragma once

#include <cstddef>
#include <functional>

#include "cull/box_set.hpp"

namespace cull::detail {

/// Spreads a build over the host's tasks or threads of its own, or runs it in place where that is faster.
class Workers {
 public:
  Workers(const BuildOptions& options, std::size_t boxes);

  /// Calls `work(begin, end)` over [0, count), in pieces of `grain`. What one of them throws, this throws.
  void forRanges(std::size_t count, std::size_t grain,
                 const std::function<void(std::size_t, std::size_t)>& work) const;

 private:
  BuildOptions options_;
};

}  // namespace cull::detail
