/** @file
 * Makes the proved kernels wide. Their source stays as it is: the build puts this header before the
 * two files that define them.
 */
#ifndef FJ_VECTOR_WIDTHS_H
#define FJ_VECTOR_WIDTHS_H

#include "base/wide.h"
#include "vector/inner.h"
#include "vector/vector.h"

/** @cond */
#define WIDE(kernel) FJ_WIDE __typeof__(kernel)(kernel)

WIDE(fj_dot);
WIDE(fj_dot_diff);
WIDE(fj_dot_diffs);
WIDE(fj_dist2);
WIDE(fj_copy);
WIDE(fj_fill);
WIDE(fj_scale);
WIDE(fj_add);
WIDE(fj_subtract);
WIDE(fj_add_scaled);
WIDE(fj_subtract_scaled);
WIDE(fj_combine);
/** @endcond */

#endif
