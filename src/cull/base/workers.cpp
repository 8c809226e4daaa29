#include "cull/base/workers.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>
#include <vector>

#include "cull/base/compiler.hpp"

namespace cull::detail {
namespace {

// Starting a thread costs about as much as building this many boxes saves.
constexpr std::size_t kFewestBoxesForThreads = 100'000;

// Returns what `work` throws.
template <class Work>
std::exception_ptr failureOf(const Work& work) {
#if CULL_HAS_EXCEPTIONS
  try {
    work();
  } catch (...) {
    return std::current_exception();
  }
#else
  work();
#endif
  return nullptr;
}

void runOnThreads(unsigned threads, std::size_t count, const std::function<void(std::size_t)>& task) {
  std::atomic<std::size_t> next = 0;
  const auto takeTasks = [&] {
    for (std::size_t number = next++; number < count; number = next++) task(number);
  };
  const unsigned cores = std::max(1U, std::thread::hardware_concurrency());
  const std::size_t wanted = std::min<std::size_t>(threads == 0 ? cores : std::min(threads, cores), count);
  std::vector<std::thread> helpers;
  // A thread that cannot start leaves its share to the others.
  failureOf([&] {
    while (helpers.size() + 1 < wanted) helpers.emplace_back(takeTasks);
  });
  takeTasks();
  for (std::thread& helper : helpers) helper.join();
}

}  // namespace

Workers::Workers(const BuildOptions& options, std::size_t boxes)
    : options_(boxes < kFewestBoxesForThreads ? BuildOptions{} : options) {}

void Workers::forRanges(std::size_t count, std::size_t grain,
                        const std::function<void(std::size_t, std::size_t)>& work) const {
  if (count <= grain || (options_.threads == 1 && options_.runner == nullptr)) return work(0, count);
  std::vector<std::exception_ptr> failures((count + grain - 1) / grain);
  const std::function<void(std::size_t)> task = [&](std::size_t number) {
    failures[number] = failureOf([&] { work(number * grain, std::min(count, (number + 1) * grain)); });
  };
  if (options_.runner != nullptr) {
    options_.runner->run(failures.size(), task);
  } else {
    runOnThreads(options_.threads, failures.size(), task);
  }
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace cull::detail
