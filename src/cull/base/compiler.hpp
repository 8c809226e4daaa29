// Hints that compilers spell differently. Where one has none, only speed is lost.
#pragma once

// Under a sanitizer, forced inlining only makes the build several times as long.
#if defined(__GNUC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define CULL_INLINE [[gnu::always_inline]] inline
#define CULL_NOINLINE [[gnu::noinline]]
#define CULL_FLATTEN [[gnu::flatten]]
#define CULL_RESTRICT __restrict
#elif defined(_MSC_VER)
#define CULL_INLINE __forceinline
#define CULL_NOINLINE __declspec(noinline)
#define CULL_FLATTEN
#define CULL_RESTRICT __restrict
#else
#define CULL_INLINE inline
#define CULL_NOINLINE
#define CULL_FLATTEN
#define CULL_RESTRICT
#endif

#if !defined(__GNUC__) && defined(_M_X64)
#include <xmmintrin.h>
#endif

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define CULL_HAS_EXCEPTIONS 1
#else
#define CULL_HAS_EXCEPTIONS 0
#endif

namespace cull::detail {

/// A function that does nothing else must be inlined by force too, or GCC drops the calls to it.
CULL_INLINE void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__)
  __builtin_prefetch(address);
#elif defined(_M_X64)
  _mm_prefetch(static_cast<const char*>(address), _MM_HINT_T0);
#endif
}

}  // namespace cull::detail
