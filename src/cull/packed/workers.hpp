#pragma once

#include <cstddef>
#include <functional>

namespace cull::detail {

/// Spreads a build over threads, or runs it in place where that is faster.
class Workers {
 public:
  /// `threads` as in BuildOptions, for a build of `boxes`.
  Workers(unsigned threads, std::size_t boxes);

  /// Calls `work(begin, end)` over [0, count), in pieces of about `grain` or more.
  void forRanges(std::size_t count, std::size_t grain,
                 const std::function<void(std::size_t, std::size_t)>& work) const;

 private:
  unsigned threads_;
};

}  // namespace cull::detail
