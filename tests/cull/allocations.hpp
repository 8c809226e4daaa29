// The test program's operator new, which counts and can be made to fail.
#pragma once

#include <cstddef>

namespace proof {

/// Made on this thread so far.
std::size_t allocations();

/// While it lives, this thread's allocations after the next `allowed` throw std::bad_alloc.
class MemoryLimit {
 public:
  explicit MemoryLimit(std::size_t allowed);
  MemoryLimit(const MemoryLimit&) = delete;
  MemoryLimit& operator=(const MemoryLimit&) = delete;
  ~MemoryLimit();
};

}  // namespace proof
