/** @file
 * What the proposers of `auto` have in common. None of them is trusted.
 *
 * A proposer names a point z. The safeguard computes p = P(z) and v = F(p), judges them, and shows
 * them to the proposer, which names another. Most look for a zero of Robinson's normal map
 * N(z) = βF(P(z)) + z − P(z), whose projection solves the problem, and so need F only on C.
 */
#ifndef FJ_METHOD_AUTO_PROPOSER_H
#define FJ_METHOD_AUTO_PROPOSER_H

#include "base/stall.h"
#include "method/run.h"

/** What the proposers of one run share. */
typedef struct fj_proposal_state {
    fj_run *run;     /**< The run. */
    size_t n;        /**< Its number of unknowns. */
    double *z;       /**< The latest proposal, and where the next goes. */
    const double *p; /**< Its projection. When a proposer begins, the iterate. */
    const double *v; /**< F(p), which is NaN if it is not finite. */
    double beta;     /**< About 1 over the slope of F. Any proposer may improve it. */
    struct fj_linearization *linear; /**< F's derivative, once a proposer has needed it. */
} fj_proposal_state;

/** One way to propose. Both steps write `shared->z`, or return false to give up. */
typedef struct fj_proposer {
    void *(*create)(fj_proposal_state *shared); /**< Its state. The run's arena tells of failure. */
    bool (*begin)(void *self,
                  fj_proposal_state *shared); /**< The first proposal from an iterate. */
    bool (*follow)(void *self,
                   fj_proposal_state *shared); /**< The next, given how the last came out. */
} fj_proposer;

extern const fj_proposer fj_by_anderson;           /**< Anderson acceleration. */
extern const fj_proposer fj_by_short_anderson;     /**< The same, for only as long as it is fast. */
extern const fj_proposer fj_by_full_step_newton;   /**< Newton's method with full steps. */
extern const fj_proposer fj_by_interior_points;    /**< Path following, for a polyhedron. */
extern const fj_proposer fj_by_regularized_newton; /**< Newton's method on regularized problems. */
extern const fj_proposer fj_by_starting_afresh;    /**< A second run, from the default start. */

/** Returns @p beta, or less if its step from x, where F is w, would be far longer than x. To project
 * from so far costs digits, and on most sets a long search. */
double fj_limit_beta(const fj_proposal_state *shared, double beta, const double *x,
                     const double *w);

/** Writes N = βv + z − p for the latest proposal, and returns its norm. */
double fj_normal_map(const fj_proposal_state *shared, double *N);

#endif
