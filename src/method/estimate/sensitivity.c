/** @file
 * How well a problem is conditioned: F is tilted by a known multiple of its rounding, and the
 * solution moves. Along a slope λ, a tilt t moves it by t/(λ + pull).
 */
#include "linear/length.h"
#include "method/estimate/estimator.h"
#include "vector/vector.h"
#include <math.h>

static const double CLEAR = 1e4;      /* Tuned: the roundings in a tilt that noise cannot spoil, */
static const double SLIGHT = 100;     /* Tuned: and in one that a faint pull can hold. */
static const double CONVERGED = 1e-2; /* Tuned: a step must leave only this part of a residual. */
static const double HELD = 0.03;      /* Tuned: the pull has held this part of a tilt, or more. */
static const double FALL = 0.01;      /* Tuned: a slope has taken this part of a move, or more. */

/* Writes the scaled move for a random tilt of so many roundings. Returns the part of the tilt that
 * the pull holds, or NaN if the step leaves more than the part @p most of its residual. */
static double respond(fj_estimator *e, double *h, double roundings, double pull, double most)
{
    fj_random random = {0};
    for (size_t i = 0; i < e->n; i++)
        h[i] = roundings * e->noise[i] * fj_uniform(&random, -1, 1);
    const double tilt = fj_length(e->n, h);
    return fj_respond(e, h, h, pull) <= most ? pull * fj_length(e->n, h) / tilt : NAN;
}

static double unscaled_length(fj_estimator *e, const double *h)
{
    for (size_t i = 0; i < e->judged; i++)
        e->room[0][i] = e->D[i] * h[i];
    return fj_length(e->judged, e->room[0]);
}

/* A tilt as large as the pull on h repeats h along a line of solutions, and else falls short. */
static bool has_faint_slope(fj_estimator *e, const double *h, double *again)
{
    for (size_t i = 0; i < e->n; i++)
        again[i] = -FJ_LEAST_PULL * e->slope[i] * h[i];
    return fj_respond(e, again, again, FJ_LEAST_PULL) <= CONVERGED &&
           fj_distance(e->n, h, again) > FALL * fj_length(e->n, h);
}

static double measure(fj_estimator *e, double *h)
{
    const double held = respond(e, h, CLEAR, FJ_LEAST_PULL, CONVERGED);
    const double moved = isnan(held) ? 0 : unscaled_length(e, h) / CLEAR;
    if (!(held > HELD) || !has_faint_slope(e, h, h + e->n) ||
        isnan(respond(e, h, SLIGHT, FJ_FAINT_PULL, 1)))
        return moved;
    e->ill = fj_largest(e->judged, h) / SLIGHT > FJ_ENOUGH;
    return fmax(moved, unscaled_length(e, h) / SLIGHT);
}

double fj_sensitivity(fj_estimator *e)
{
    fj_arena arena = {0};
    double *h = fj_arena_vector(&arena, 2 * e->n);
    const double moved = h ? measure(e, h) : 0;
    fj_estimator_release(e, &arena);
    return moved;
}

bool fj_is_ill_conditioned(const fj_estimator *e)
{
    return e->ill;
}
