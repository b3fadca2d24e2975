// Highway's settings. Include this before any of its headers.
#pragma once

// The kernels gain nothing from the later AVX-512 and NEON extensions, and need vectors of a size
// known when compiling. Each target left out also saves seconds of compiling.
#define HWY_DISABLED_TARGETS                                                                       \
    (HWY_SSSE3 | HWY_AVX3_DL | HWY_AVX3_ZEN4 | HWY_AVX3_SPR | HWY_NEON | HWY_NEON_BF16 | HWY_SVE | \
     HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

// With this, Highway's x86 targets need no more than the x86-64 levels 2, 3 and 4 promise.
#define HWY_DISABLE_PCLMUL_AES

// Other processors get emulated vectors: Highway's one-lane fallback has no shuffles.
#define HWY_BROKEN_EMU128 0

// Highway's assertions would call into libhwy, which is not linked.
#define HWY_IS_DEBUG_BUILD 0
