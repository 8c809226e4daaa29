#include "cull/packed/workers.hpp"

#include <tbb/blocked_range.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

namespace cull::detail {

// Waking a thread costs about as much as building this many boxes saves.
constexpr std::size_t kFewestBoxesForThreads = 100'000;

Workers::Workers(unsigned threads, std::size_t boxes)
    : threads_(boxes < kFewestBoxesForThreads ? 1 : threads) {}

void Workers::forRanges(std::size_t count, std::size_t grain,
                        const std::function<void(std::size_t, std::size_t)>& work) const {
  if (threads_ == 1 || count <= grain) return work(0, count);
  const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
  tbb::task_arena(static_cast<int>(threads_ == 0 ? cores : std::min(threads_, cores))).execute([&] {
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, count, grain),
                      [&](const auto& range) { work(range.begin(), range.end()); });
  });
}

}  // namespace cull::detail
