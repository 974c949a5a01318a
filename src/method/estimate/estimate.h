/** @file
 * Estimates the distance from a point x to a solution, in a way that no change of units affects.
 *
 * A residual says little: it shrinks with the units of F, and where F fades. So the problem is
 * posed again in units in which F has slopes near 1, and `auto` solves that from x, down to
 * rounding. It arrives at y. The estimate is the step from x to y, and the error bound at y.
 *
 * None of this is proved but that bound, and its constants are measured. As in `auto`, a tuning
 * number is *derived* from the stated reason, or *tuned* by trial on test problems.
 */
#ifndef FJ_METHOD_ESTIMATE_ESTIMATE_H
#define FJ_METHOD_ESTIMATE_ESTIMATE_H

#include "method/run.h"

/** Tuned: a run goes on until each unknown's error is below this part of its scale. */
#define FJ_AIM 1e-6

/** Derived: one that can go no further is solved below this part, which keeps four digits. */
#define FJ_ENOUGH 2e-5

/** What is known of the distance from a point to a solution. */
typedef struct fj_estimate {
    double distance; /**< In the Euclidean norm; infinity if there is no telling. */
    double relative; /**< The largest of the unknowns' errors, each over its own scale. */
    double lenient;  /**< The same, without the errors that rounding elsewhere may explain. */
    size_t worst;    /**< The unknown with that largest error. */
    bool exact;      /**< Whether the point is right to rounding. */
    bool confirmed;  /**< Whether a solution was reached. If not, the residual must vouch. */
    bool held_back;  /**< Whether the step ended far short of one, so `distance` is too small. */
    bool faded;      /**< Whether F is 0 for the worst unknown only because it has faded away. */
} fj_estimate;

/** Makes estimates for one problem. */
typedef struct fj_estimator fj_estimator;

/** An estimator for @p problem, which takes its memory from @p run when it needs it, and is
 * cancelled with it. If memory runs out, now or later, the run's arena says so. */
fj_estimator *fj_estimator_new(fj_run *run, fj_problem *problem);

/** Tells it the first point of C that the run has met. */
void fj_estimator_start(fj_estimator *estimator, const double *x);

/** Estimates the error of x in C, with the value w. Both have the run's number of entries. */
fj_estimate fj_estimate_error(fj_estimator *estimator, const double *x, const double *w);

/** The value of F that the latest estimate used. Of several, it is one that C balances best. */
const double *fj_estimator_value(const fj_estimator *estimator);

/** Whether an estimate shows a point to be a solution, to the part @p goal of its scales.
 * @p vouched says whether its residual is small. */
bool fj_is_accurate(fj_estimate estimate, double goal, bool vouched);

/** The distance of the latest estimate, with what rounding in F adds to it. That takes a solve or
 * three, to see how well the problem is conditioned. */
double fj_distance_with_rounding(fj_estimator *estimator);

/** Whether that call found that rounding alone may leave fewer than four digits. */
bool fj_is_ill_conditioned(const fj_estimator *estimator);

/** Whether the latest point slides most of the way back to the start, under the least pull. Rounding
 * is finer there, and may show that it is no solution. */
bool fj_slides_back(fj_estimator *estimator);

/** After it has, whether a search from there finds a solution: a near one, or the same again. */
bool fj_finds_it_again(fj_estimator *estimator);

/** Whether F only fades at the latest point: it falls towards 0, and no solution comes nearer. If
 * so, names the @p unknown. */
bool fj_only_fades(fj_estimator *estimator, size_t *unknown);

/** Whether the constraints, near @p x, suggest units that are far apart. */
bool fj_has_uneven_units(fj_estimator *estimator, const double *x);

/** What a search has found. The vectors last until the estimator's next call. */
typedef struct fj_found {
    const double *x;    /**< A point whose estimate is accurate, or NULL. */
    const double *w;    /**< A value of F there. */
    size_t evaluations; /**< Of F, in the search. */
    size_t projections; /**< On C, in the search. */
} fj_found;

/** Looks for a solution from x, and takes it down to rounding. If that fails, and @p from_start,
 * it tries again from the start of the run. */
fj_found fj_search(fj_estimator *estimator, const double *x, const double *w, bool from_start);

/** Looks for a certificate that an affine problem has no solution, and writes its ray @p d, with 1
 * as the largest entry. It is @p exact if its defect is 0, and else holds to rounding. */
bool fj_find_ray(fj_estimator *estimator, double *d, bool *exact);

#endif
