/** @file
 * Looks for a solution by damped steps, each in the units that suit its own point.
 *
 * A step with the damping c removes the part 1/(1 + c) of F, as a damped Newton step does. One that
 * `auto` cannot solve is tried again with more damping, and one that it solves makes the next
 * bolder. With no damping left, the step is that of an estimate, which can end the search.
 */
#include "linear/length.h"
#include "method/estimate/estimator.h"
#include "set/closed_form.h"
#include "set/rows.h"
#include "vector/vector.h"
#include <math.h>

enum {
    MOST_STEPS = 400,     /* Tuned: in one attempt. */
    COSTLY_WORK = 500000, /* Tuned: its values times the unknowns, if projections are costly. */
    MOST_POLISHES = 3,    /* Tuned: steps that only add digits. */
    FEWEST_VALUES = 150   /* Tuned: an attempt may evaluate F so often, however large it is, */
};

static const double MOST_VALUES = 2e4; /* Tuned: no more often than this, with a derivative, */
static const double MOST_WORK = 1e8;   /* Tuned: or than this over the size of its Jacobian. */

static const double NEAR = 0.1;           /* Tuned: a shorter relative step needs no damping. */
static const double FIRST_DAMPING = 0.1;  /* Tuned: after a failure with none. */
static const double LEAST_DAMPING = 1e-4; /* Tuned: less than this is none. */
static const double MOST_DAMPING = 1e3;   /* Tuned: with more, an attempt has failed. */
static const double LEAP_DAMPING = 10;    /* Tuned: with more, a step may leap. */
static const double WARIER = 4;           /* Tuned: its factor after a failure, */
static const double BOLDER = 0.2;         /* Tuned: and after a success. */
static const double SOLVED_STEP = 0.1;    /* Tuned: a step may leave this part of its residual. */
static const double HORIZON = 1e40;       /* Tuned: x may grow by this factor. */

/** The best point of a search. */
typedef struct found {
    double *x;            /**< The point. */
    fj_estimate estimate; /**< Its estimate. */
} found;

static bool is_found(const found *best)
{
    return fj_is_accurate(best->estimate, FJ_ENOUGH, false);
}

static bool succeeds(fj_estimator *e, fj_step step)
{
    return fj_take_step(e, step) <= SOLVED_STEP && fj_nudge(e, step);
}

/* A step that flings an unknown far past 0 has most likely changed to another branch of solutions. */
static bool leaps(const fj_estimator *e)
{
    for (size_t i = 0; i < e->judged; i++)
        if (e->x[i] * e->y[i] < 0 && fabs(e->y[i]) > fabs(e->x[i]) && !e->problem->F.affine)
            return true;
    return false;
}

/* Estimates the error at the estimator's point, and keeps that point if it is the best. */
static fj_estimate consider(fj_estimator *e, found *best)
{
    const fj_estimate estimate = e->current ? e->latest : fj_estimate_here(e);
    if (fj_is_accurate(estimate, FJ_ENOUGH, false) &&
        estimate.relative <= best->estimate.relative) {
        fj_copy(e->n, best->x, e->x);
        best->estimate = estimate;
    }
    return estimate;
}

static size_t budget(const fj_estimator *e)
{
    const fj_map *F = &e->problem->F;
    if (fj_set_is_costly(e->problem->set)) /* Each value comes with a projection or two. */
        return e->evaluations + FEWEST_VALUES + (F->affine ? 0 : COSTLY_WORK / e->n);
    const double size = 20 * (double)e->n + (F->jacobian ? (double)F->jacobian_entries : 0);
    const double most = MOST_VALUES * (F->jacobian || F->derive ? 1 : 1 + (double)e->n / 20);
    return e->evaluations + (size_t)fmax(FEWEST_VALUES, fmin(most, MOST_WORK / size));
}

/* Goes on from the estimator's point, whose units are chosen. */
static void attempt(fj_estimator *e, found *best, double damping)
{
    const size_t last = budget(e);
    const double horizon = HORIZON * (1 + fj_largest(e->n, e->x));
    size_t polishes = e->n <= FJ_FEW_UNKNOWNS ? 0 : MOST_POLISHES - 1;
    double before = INFINITY;
    for (int k = 0; k < MOST_STEPS && e->evaluations < last && damping < MOST_DAMPING; k++) {
        bool moves = false;
        if (damping > 0) {
            e->hard = true;
            moves = succeeds(e, (fj_step){1 / (1 + damping), FJ_LEAST_PULL}) &&
                    (damping > LEAP_DAMPING || !leaps(e));
        } else {
            const fj_estimate estimate = consider(e, best);
            const bool accurate = fj_is_accurate(best->estimate, FJ_AIM, false);
            if (estimate.faded || (accurate && (estimate.exact || ++polishes > MOST_POLISHES)))
                return;
            moves = e->left <= SOLVED_STEP;
            /* Steps that hardly shrink are held back by even the least pull. */
            if (moves && !accurate && estimate.distance > before / 2 && e->problem->F.affine)
                moves = succeeds(e, (fj_step){1, FJ_FAINT_PULL});
            before = estimate.distance;
            if (moves && fj_safe_distance(e->n, e->x, e->y) == 0)
                return;
        }
        e->current = false;
        damping = moves ? BOLDER * damping : fmax(FIRST_DAMPING, WARIER * damping);
        damping = damping > LEAST_DAMPING ? damping : 0;
        if (fj_cancelled(e->run) ||
            (moves && (fj_largest(e->n, e->y) > horizon || !fj_choose_units(e, e->y))))
            return;
    }
}

static void walk(fj_estimator *e, found *best, const double *from)
{
    if (fj_walk_by_signs(e, from) && fj_choose_units(e, e->x))
        attempt(e, best, 0);
}

/* Where F has led the run astray, a slower way from the start may do better. */
static void go_back(fj_estimator *e, found *best)
{
    walk(e, best, e->start);
    if (!is_found(best) && fj_choose_units(e, e->start))
        attempt(e, best, 1);
}

/* Returns whether the estimator has been left at a solution. */
static bool search(fj_estimator *e, found *best, bool from_start)
{
    if (e->current && !e->latest.faded) {
        /* Damped steps keep to the nearest solution. A bold one may land on any, and comes last. */
        const bool near =
            e->problem->F.affine || e->latest.lenient <= FJ_ENOUGH || fj_relative_step(e) <= NEAR;
        const bool landed = !near && e->left == 0;
        fj_copy(e->n, best->x, e->y);
        attempt(e, best, near ? 0 : 1);
        if (!is_found(best) && landed && fj_choose_units(e, best->x))
            attempt(e, best, 0);
    } else if (e->current) {
        walk(e, best, e->y);
    }
    if (!is_found(best) && from_start)
        go_back(e, best);
    if (!is_found(best))
        return false;
    if (!(e->current && fj_safe_distance(e->n, e->x, best->x) == 0) && !fj_choose_units(e, best->x))
        return false;
    return fj_is_accurate(consider(e, best), FJ_ENOUGH, false);
}

fj_found fj_search(fj_estimator *e, const double *x, const double *w, bool from_start)
{
    const fj_estimate first = fj_estimate_error(e, x, w);
    if (first.exact && fj_is_accurate(first, FJ_AIM, false))
        return (fj_found){e->x, e->w};
    const size_t evaluations = e->evaluations;
    const size_t projections = e->projections;
    fj_arena arena = {0};
    found best = {fj_arena_vector(&arena, e->n), {INFINITY, INFINITY, INFINITY}};
    e->run->arena.failed = e->run->arena.failed || arena.failed;
    const bool done = !e->run->arena.failed && search(e, &best, from_start);
    fj_arena_free(&arena);
    return (fj_found){done ? e->x : NULL, e->w, e->evaluations - evaluations,
                      e->projections - projections};
}
