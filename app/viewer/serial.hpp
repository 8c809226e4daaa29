#pragma once

#include <atomic>
#include <cstdint>

namespace viewer {

/// A number above 0 that no earlier call has given.
inline std::uint64_t newSerial() {
  static std::atomic<std::uint64_t> last = 0;
  return ++last;
}

}  // namespace viewer
