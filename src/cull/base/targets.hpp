// The instruction sets that Highway compiles the kernels for. Include this before any of its headers.
#pragma once

#ifndef CULL_ALSO_DISABLED
#define CULL_ALSO_DISABLED 0
#endif

// Vectors whose width is unknown when compiling cannot be members of a struct, so SVE gives way to NEON.
// The other two add nothing that the kernels use.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS \
  (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV | HWY_SSSE3 | HWY_AVX3_DL | CULL_ALSO_DISABLED)
#endif

// That leaves nothing to choose from on aarch64, and this turns the choosing off. With it on, Highway's NEON
// needs the AES instructions, which a Raspberry Pi 4 lacks, and GCC cannot put its vectors in a std::array.
#if defined(__aarch64__) && !defined(TOOLCHAIN_MISS_SYS_AUXV_H)
#define TOOLCHAIN_MISS_SYS_AUXV_H
#endif
