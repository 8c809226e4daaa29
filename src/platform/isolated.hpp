#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace platform {

/// Work that may crash, and so is done in a child process. Define each at namespace scope: where there is no
/// fork(), the child is the program started afresh, whose startProgram() finds the job by its name.
class IsolatedJob {
 public:
  /// May keep `fraction` at the share that is done. It can rely on no state but `input`.
  using Work = std::string (*)(const std::string& input, std::atomic<float>& fraction);

  /// `name` is a literal with no spaces.
  IsolatedJob(std::string_view name, Work work) noexcept : name_(name), work_(work), earlier_(latest_job) {
    latest_job = this;
  }
  IsolatedJob(const IsolatedJob&) = delete;
  IsolatedJob& operator=(const IsolatedJob&) = delete;

  /// The work's result, or nothing if it crashed or threw. What it prints is dropped. `progress` is called
  /// many times a second; if that throws, the child is ended.
  /// Throws std::system_error if no process can be started.
  [[nodiscard]] std::optional<std::string> run(const std::string& input,
                                               const std::function<void(float)>& progress) const;

  /// Null if no job has that name.
  static Work workNamed(std::string_view name) {
    const IsolatedJob* job = latest_job;
    while (job != nullptr && job->name_ != name) job = job->earlier_;
    return job != nullptr ? job->work_ : nullptr;
  }

 private:
  static inline const IsolatedJob* latest_job = nullptr;
  std::string_view name_;
  Work work_;
  const IsolatedJob* earlier_;
};

}  // namespace platform
