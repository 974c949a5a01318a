/** @file
 * The inside of an estimator, for the files of this folder and for the search of `auto`.
 *
 * The new unknowns are u = x/D, and the new map is G F, for diagonal matrices D of units and G of
 * gains. A length or a value in these terms is *scaled*. The solutions stay the same if G is a
 * multiple of D, and F stays monotone too. An unknown that has only bounds may take any gain.
 */
#ifndef FJ_METHOD_ESTIMATE_ESTIMATOR_H
#define FJ_METHOD_ESTIMATE_ESTIMATOR_H

#include "method/estimate/estimate.h"

enum {
    FJ_FEW_UNKNOWNS = 500 /**< Tuned: up to here, thoroughness costs little. */
};

/** Derived: the least pull of a step back to x. Rounding over this pull stays below FJ_AIM, and a
 * slope below it that hid a larger error would leave a residual that is all rounding. */
#define FJ_LEAST_PULL 1e-9

/** See estimate.h. */
struct fj_estimator {
    fj_run *run;         /**< The run that it serves. */
    fj_problem *problem; /**< The user's problem, lifted if F jumps. */
    size_t n;            /**< Its number of unknowns. */
    size_t judged;       /**< How many of those are neither signs nor directions. */
    const double *lo;    /**< Their lower bounds. */
    const double *hi;    /**< Their upper bounds. */
    bool *tied;          /**< Whether a constraint ties each to others. */
    bool *silent;        /**< Whether F, being flat and 0, says nothing of each one's unit. */
    double *suggested;   /**< The unit that C's constraints suggest for each. */
    double *bend;        /**< The length over which they bend along each. */
    double *start;       /**< Where the run began. */
    size_t evaluations;  /**< Of F, so far. */
    size_t projections;  /**< On C in any units, so far. */

    double *x;      /**< The point that the units are for. */
    double *w;      /**< F there. */
    double *target; /**< If F is multivalued, the value that would make x a solution. */
    double *slope;  /**< Each unknown's scaled slope: 1, unless it shares a unit with others. */
    double *D;      /**< The units. */
    double *G;      /**< The gains. */
    double *noise;  /**< One rounding of each entry of the scaled residual. */
    double *r;      /**< The scaled residual at x. */
    fj_set *set;    /**< C in the new units. */
    fj_arena units; /**< Owns it. */

    double *y;       /**< Where the latest step ended. */
    double *v;       /**< F there. */
    double *rho;     /**< The scaled residual there. */
    double *behind;  /**< Where x has slid back to. */
    double *room[2]; /**< For any use. */
    fj_matrix table; /**< A Jacobian by differences. */

    bool hard;          /**< Whether a search has needed damping, and so more care is due. */
    double left;        /**< What fj_take_step() returned in the latest estimate. */
    bool by_slopes;     /**< Whether units are to follow F's slopes alone, wherever it has any. */
    bool on_face;       /**< Whether the latest estimate took its step on a face. */
    double drift;       /**< The length of its step, if that was put down to rounding. */
    bool ill;           /**< Whether a faint slope lets rounding move the solution far. */
    fj_estimate latest; /**< The latest estimate. */
    bool current;       /**< Whether that is the one for x. */
};

/** Derived: a pull that is a little above rounding, for slopes that the least would hide. */
#define FJ_FAINT_PULL 1e-14

/** One step from x: it solves F(y) − (1 − part) F(x) + pull · (y − x) = 0, in the sense of a
 * variational inequality, on C shrunk towards x. */
typedef struct fj_step {
    double part;        /**< 1, or less for a damped step, which stays off the boundary of C. */
    double pull;        /**< As a multiple of each unknown's slope. */
    const double *tilt; /**< A scaled constant that is added to F, or NULL. */
} fj_step;

/** Whether a value of F is 0, or so small that a product with it may underflow. */
static inline bool fj_has_vanished(double value)
{
    return -1e-290 < value && value < 1e-290;
}

/** Gives an estimator its vectors, unless it has them. False if memory runs out. */
bool fj_estimator_ready(fj_estimator *e);

/** Frees a @p scratch arena, and tells the run if its memory ran out. */
void fj_estimator_release(fj_estimator *e, fj_arena *scratch);

/** v = F(y). False if that is not finite. */
bool fj_estimator_evaluate(fj_estimator *e, double *v, const double *y);

/** Writes the Jacobian at x if it is to be had as a matrix, and else returns NULL. */
const fj_matrix *fj_slopes_at(fj_estimator *e);

/** Writes about Σⱼ |Jᵢⱼ| Lⱼ for each row i of the Jacobian, which is @p J unless that is NULL. */
void fj_row_sizes(fj_estimator *e, const fj_matrix *J, double *sizes, const double *L);

/** Writes Σᵢ Rᵢ |Jᵢⱼ| for each column j, or 0 for an unknown that must keep its unit. */
void fj_column_sizes(const fj_estimator *e, const fj_matrix *J, double *sizes, const double *R);

/** Makes @p x the estimator's point, and chooses the units for it. False if F is not finite there,
 * or if the run is over. */
bool fj_choose_units(fj_estimator *e, const double *x);

/** Writes the scaled residual of a point y of C with the value v. Uses the first room. */
void fj_scaled_residual(fj_estimator *e, double *rho, const double *y, const double *v);

/** Turns a scaled point u of C into y = x + part · (D u − x). */
void fj_unscale(const fj_estimator *e, double *y, const double *u, double part);

/** Takes a step, and writes y and v. Returns the part of the step's own residual that is left: 0
 * if only rounding is, and infinity if F is not finite at y. */
double fj_take_step(fj_estimator *e, fj_step step);

/** Writes to @p h how far a step with this tilt and pull ends from y, in scaled units, and leaves y
 * as it was. Returns what fj_take_step() does. @p h may be the tilt itself. */
double fj_respond(fj_estimator *e, double *h, const double *tilt, double pull);

/** On a polyhedron, takes Newton's step on the face of x, and writes y, v, the drift, and 0 for the
 * residual. False if that face holds no solution, or there is no such step. */
bool fj_take_step_on_face(fj_estimator *e);

/** Moves y by one scaled projection step, which also reaches the unknowns that are too small for a
 * norm to notice. False, with no move, if F is not finite there. */
bool fj_nudge(fj_estimator *e, fj_step step);

/** The estimate for the estimator's own point, whose units have been chosen. */
fj_estimate fj_estimate_here(fj_estimator *e);

/** The largest move of an unknown from x to y, over its scale. */
double fj_relative_step(const fj_estimator *e);

/** Looks for an unknown whose entry of F is 0 at y only by underflow or rounding, and moves it
 * to where F would send it. Returns one that has no such place, or else n. If F is alive further
 * on, and leads further still, that one is left there. */
size_t fj_find_faded(fj_estimator *e);

/** Whether x only seems to be a solution because it is so far out that its rounding swallows F. */
bool fj_has_run_out(fj_estimator *e);

/** How far from y it takes for F to rise above the noise in its values. */
double fj_blur(fj_estimator *e);

/** How far one rounding of F moves the solution. */
double fj_sensitivity(fj_estimator *e);

/** Walks @p from a point by the signs of F, and leaves the end in x, with no units chosen. False if
 * it runs away. */
bool fj_walk_by_signs(fj_estimator *e, const double *from);

#endif
