/** @file
 * Far enough out, the rounding of x swallows any F, and a problem with no solution seems solved. Such
 * a point has come a long way beside the residuals that it met, and nothing holds it where it is.
 */
#include "linear/length.h"
#include "method/estimate/estimator.h"
#include "set/rows.h"
#include "vector/vector.h"
#include <math.h>

static const double FAR = 1e4;   /* Tuned: a way of so many residuals is long. */
static const double LOOSE = 0.3; /* Tuned: the part of a free move that counts as giving way. */
static const double BACK = 0.25; /* Tuned: a point with this part of the way left has come back. */

/* Derived: this pull outweighs a force that rounding hides, and no force that a shift makes faint. */
static const double BACK_PULL = 1e-12;

/* The largest entry of the scaled residual at this part of the way back to the start. Where that
 * takes a costly projection, F stands in for it. */
static double residual_behind(fj_estimator *e, double *room, double part)
{
    double *y = e->room[1];
    double *rho = room + e->n;
    fj_combine(e->n, y, part, e->start, 1 - part, e->x);
    if (!fj_estimator_evaluate(e, room, y))
        return INFINITY;
    if (fj_set_is_costly(e->problem->set))
        for (size_t i = 0; i < e->n; i++)
            rho[i] = e->G[i] * room[i] / e->slope[i];
    else
        fj_scaled_residual(e, rho, y, room);
    return fj_largest(e->n, rho);
}

/* Whether a slight push further out moves the solution about as far as the pull alone allows. */
static bool gives_way(fj_estimator *e, double *h, double way)
{
    const double push = FAR * fj_largest(e->n, e->noise);
    for (size_t i = 0; i < e->n; i++)
        h[i] = push * (e->start[i] - e->x[i]) / e->D[i] / way;
    return fj_respond(e, h, h, FJ_LEAST_PULL) > LOOSE ||
           FJ_LEAST_PULL * fj_largest(e->n, h) > LOOSE * push;
}

/* The largest entry of a − b, in the units D. */
static double distance(const fj_estimator *e, const double *a, const double *b, const double *D)
{
    double most = 0;
    for (size_t i = 0; i < e->n; i++)
        most = fmax(most, fabs(a[i] - b[i]) / D[i]);
    return most;
}

/* The way to x, or 0 if the start is as far out, and so has as much rounding. */
static double way_out(const fj_estimator *e)
{
    double first_size = 0;
    for (size_t i = 0; i < e->n; i++)
        first_size = fmax(first_size, fabs(e->start[i]) / e->D[i]);
    const double way = distance(e, e->start, e->x, e->D);
    return way > first_size ? way : 0;
}

bool fj_has_run_out(fj_estimator *e)
{
    const double way = way_out(e);
    fj_arena arena = {0};
    double *room = way > 0 ? fj_arena_vector(&arena, 2 * e->n) : NULL;
    /* The first two tests are cheap, and spare most points the solve of the third. */
    const bool out = room && way > FAR * residual_behind(e, room, 1) &&
                     way > FAR * FAR * residual_behind(e, room, 1 / FAR) && gives_way(e, room, way);
    fj_estimator_release(e, &arena);
    return out;
}

/* A step whose pull is towards the start ends at the nearest solution, if there are any. An entry of
 * F that is flat and 0 has no rounding to hide anything. */
static bool pull_back(fj_estimator *e, double *h, double way)
{
    for (size_t i = 0; i < e->n; i++)
        h[i] = e->silent[i] ? 0 : BACK_PULL * e->slope[i] * (e->x[i] - e->start[i]) / e->D[i];
    if (!isfinite(fj_respond(e, h, h, BACK_PULL)))
        return false;
    for (size_t i = 0; i < e->n; i++)
        e->behind[i] = fmin(fmax(e->y[i] + e->D[i] * h[i], e->lo[i]), e->hi[i]);
    return distance(e, e->start, e->behind, e->D) < BACK * way;
}

bool fj_slides_back(fj_estimator *e)
{
    const double way = e->current && !e->problem->choice.nearest ? way_out(e) : 0;
    fj_arena arena = {0};
    double *room = way > 0 ? fj_arena_vector(&arena, 2 * e->n) : NULL;
    /* A large problem is spared the solve, unless the way is long. */
    const bool small = e->n <= FJ_FEW_UNKNOWNS && !e->on_face;
    const bool slides =
        room && (small || way > FAR * residual_behind(e, room, 1)) && pull_back(e, room, way);
    fj_estimator_release(e, &arena);
    return slides;
}

bool fj_finds_it_again(fj_estimator *e)
{
    fj_arena arena = {0};
    const double way = way_out(e);
    const double *x = fj_arena_copy(&arena, e->x, e->n, sizeof *x);
    const double *D = fj_arena_copy(&arena, e->D, e->n, sizeof *D);
    const double *found = x && D ? fj_search(e, e->behind, e->w, false).x : NULL;
    const bool again = found && (distance(e, e->start, found, D) < 2 * BACK * way ||
                                 distance(e, x, found, D) < way / FAR);
    fj_estimator_release(e, &arena);
    return again;
}
