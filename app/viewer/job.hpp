// Work that runs beside the frames, so that flying never waits for it.
#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <future>
#include <mutex>
#include <optional>
#include <string>

#include "scene/progress.hpp"

namespace viewer {

/// One piece of work at a time, on a thread of its own.
template <class Result>
class Job {
 public:
  Job() = default;
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job() { cancel(); }

  /// `work(progress)` should report often: that is also where a cancelled job stops. It must not be busy.
  template <class Work>
  void start(Work work) {
    cancelled_ = false;
    report("Starting", 0);
    future_ = std::async(std::launch::async, [this, work = std::move(work)]() mutable {
      return work([this](std::string_view stage, double fraction) { report(stage, fraction); });
    });
  }

  /// True from start() until take() has seen it end.
  [[nodiscard]] bool busy() const { return future_.valid(); }
  void cancel() { cancelled_ = true; }
  void wait() const {
    if (busy()) future_.wait();
  }

  /// The result, once there is one. Throws what the work threw, unless it was cancelled.
  std::optional<Result> take() {
    if (!busy() || future_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
      return std::nullopt;
    std::future<Result> done = std::move(future_);
    if (cancelled_) return std::nullopt;
    return done.get();
  }

  [[nodiscard]] std::pair<std::string, double> progress() const {
    const std::scoped_lock lock(mutex_);
    return progress_;
  }

 private:
  // Not a std::exception, so that no reader takes it for a fault in its file.
  struct Cancelled {};

  void report(std::string_view stage, double fraction) {
    if (cancelled_) throw Cancelled{};
    const std::scoped_lock lock(mutex_);
    progress_ = {std::string(stage), fraction};
  }

  std::atomic<bool> cancelled_ = false;
  mutable std::mutex mutex_;
  std::pair<std::string, double> progress_;
  std::future<Result> future_;  // Last: it waits for the thread, which uses the others.
};

}  // namespace viewer
