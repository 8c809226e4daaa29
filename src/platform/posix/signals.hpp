#pragma once

#include <atomic>
#include <string>

namespace platform {

/// While it lives, a signal that ends the program removes the file first.
class RemovedOnSignal {
 public:
  explicit RemovedOnSignal(std::string path);
  RemovedOnSignal(const RemovedOnSignal&) = delete;
  RemovedOnSignal& operator=(const RemovedOnSignal&) = delete;
  ~RemovedOnSignal();

  [[nodiscard]] const char* path() const { return path_.c_str(); }

 private:
  std::string path_;
  std::atomic<const char*>* slot_ = nullptr;
};

/// For a child after fork(): the parent's files are not its own to remove.
void forgetParentsFiles();

}  // namespace platform
