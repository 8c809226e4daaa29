#pragma once

#include <unistd.h>

#include <cerrno>
#include <string_view>
#include <system_error>

namespace platform {

/// Throws errno's error unless the call succeeded.
inline void require(bool succeeded) {
  if (!succeeded) throw std::system_error(errno, std::generic_category());
}

inline void writeAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    require(count >= 0 || errno == EINTR);
    if (count > 0) bytes.remove_prefix(count);
  }
}

}  // namespace platform
