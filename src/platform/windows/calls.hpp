#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

namespace platform {

/// Throws the last error, as the std::errc that stands for it, unless the call succeeded.
inline void require(bool succeeded) {
  if (succeeded) return;
  const DWORD error = GetLastError();
  const auto as = [](std::errc code) { return std::system_error(std::make_error_code(code)); };
  switch (error) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE: throw as(std::errc::no_such_file_or_directory);
    case ERROR_ACCESS_DENIED: throw as(std::errc::permission_denied);
    case ERROR_WRITE_PROTECT: throw as(std::errc::read_only_file_system);
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION: throw as(std::errc::device_or_resource_busy);
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL: throw as(std::errc::no_space_on_device);
    default: throw std::system_error(static_cast<int>(error), std::system_category());
  }
}

class Handle {
 public:
  /// Takes either of Windows' two ways of saying "none".
  explicit Handle(HANDLE handle = nullptr) { reset(handle); }
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  ~Handle() { reset(); }

  void reset(HANDLE handle = nullptr) {
    if (HANDLE old = std::exchange(handle_, handle == INVALID_HANDLE_VALUE ? nullptr : handle))
      CloseHandle(old);
  }
  operator HANDLE() const { return handle_; }

 private:
  HANDLE handle_ = nullptr;
};

inline void writeAll(HANDLE file, std::string_view bytes) {
  constexpr std::size_t kLargestWrite = std::size_t{1} << 20;
  while (!bytes.empty()) {
    DWORD count = 0;
    require(WriteFile(file, bytes.data(), static_cast<DWORD>(std::min(bytes.size(), kLargestWrite)), &count,
                      nullptr) != 0);
    bytes.remove_prefix(count);
  }
}

/// If these are the words that IsolatedJob::run starts a child with, does the job and exits.
void serveIsolatedJob(const std::vector<std::string>& words);

}  // namespace platform
