/** @file
 * Has the compiler make a function twice, for two numbers to an instruction and for four. The loader
 * picks the widest that the processor has. Where the compiler or the system cannot, it does nothing.
 */
#ifndef FJ_BASE_WIDE_H
#define FJ_BASE_WIDE_H

#ifdef FJ_WIDE_KERNELS
#define FJ_WIDE __attribute__((target_clones("avx2", "default")))
#else
/** Goes before a function whose loop is vectorized. */
#define FJ_WIDE
#endif

#endif
