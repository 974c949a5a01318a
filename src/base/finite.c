/** @file
 * The test runs on every projection and every value of F, so it is vectorized.
 */
#include "base/finite.h"
#include "base/wide.h"
#include <stdint.h>
#include <string.h>

static const uint64_t EXPONENT = 0x7FF0000000000000;
static const uint64_t ITS_LAST_BIT = 0x0010000000000000;

/* Only infinity and NaN have an exponent of all ones, which carries into the sign when 1 is added. */
FJ_WIDE bool fj_is_finite(size_t n, const double *x)
{
    uint64_t carries = 0;
#pragma omp simd reduction(| : carries)
    for (size_t i = 0; i < n; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &x[i], sizeof bits);
        carries |= (bits & EXPONENT) + ITS_LAST_BIT;
    }
    return carries <= INT64_MAX;
}
