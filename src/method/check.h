/** @file
 * What a line's check can read, and how it reports to the monitor.
 *
 * The monitor checks these by itself, for every method: each projection's inequalities, the
 * residual's scaling, monotonicity or the Minty condition at each evaluation in C, and `fejer`
 * for a method that decreases the distance. A method's lines check the rest.
 */
#ifndef FJ_METHOD_CHECK_H
#define FJ_METHOD_CHECK_H

#include "method/run.h"
#include <float.h>
#include <math.h>

/** What checks know and methods must not. */
typedef struct fj_reference {
    const double *x;  /**< A solution, or NULL if none could be had. */
    const double *w;  /**< Its value of F. */
    double error;     /**< An estimate of its distance from a true solution. */
    double lipschitz; /**< The largest slope of F seen so far: an estimate of L from below. */
    double projection_error; /**< How far this iteration's projections may be off, as a distance. */
    double value_error;      /**< How far this iteration's values of F may be off, in norm. */
} fj_reference;

/** The latest value of a scalar, or NaN. */
double fj_scalar(const fj_run *run, const char *name);

/** The latest value of a vector, or NULL. */
const double *fj_vector(const fj_run *run, const char *name);

/** A generous bound on the rounding error of a sum of n terms whose sizes add up to @p size. */
static inline double fj_rounding(size_t n, double size)
{
    /* The n errors of a sum add like a random walk. The factor covers the operations around it,
     * and the last term covers underflow. */
    return 16 * (1 + sqrt((double)n)) * DBL_EPSILON * size + DBL_MIN;
}

/** Reports one test of left ≤ right. The @p slack is right − left, as the lemma's own function
 * returned it, and it is a violation if it is below −@p tolerance. */
void fj_check(fj_run *run, const fj_invariant *invariant, double left, double slack,
              double tolerance);

/** The tolerance that the monitor gives the Fejér inequality between `run->x` and `run->next`,
 * for rounding and the reference's error. */
double fj_fejer_tolerance(const fj_run *run);

#endif
