#pragma once

#include <cstdio>
#include <cstdlib>
#include <stdexcept>

#include "cull/base/compiler.hpp"

namespace cull::detail {

/// Throws an Error or, in a build without exceptions, prints the message and aborts.
template <class Error>
[[noreturn]] CULL_NOINLINE void refuse(const char* message) {
#if CULL_HAS_EXCEPTIONS
  throw Error(message);
#else
  std::fprintf(stderr, "%s\n", message);
  std::abort();
#endif
}

}  // namespace cull::detail
