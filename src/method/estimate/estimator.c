/** @file
 * An estimator's memory, and its way to F and C.
 */
#include "method/estimate/estimator.h"
#include "base/finite.h"
#include "set/stretched.h"
#include "vector/vector.h"
#include <math.h>

static void release(void *arena)
{
    fj_arena_free(arena);
}

fj_estimator *fj_estimator_new(fj_run *run, fj_problem *problem)
{
    fj_problem *continuous = problem->relaxed  ? problem->relaxed
                             : problem->lifted ? problem->lifted
                                               : problem;
    const fj_estimator blank = {.run = run,
                                .problem = continuous,
                                .n = continuous->n,
                                .judged = problem->n,
                                .start = fj_arena_vector(&run->arena, continuous->n)};
    fj_estimator *e = fj_arena_copy(&run->arena, &blank, 1, sizeof blank);
    return e && e->start ? e : NULL;
}

void fj_estimator_start(fj_estimator *e, const double *x)
{
    fj_copy(e->run->n, e->start, x);
}

const double *fj_estimator_value(const fj_estimator *e)
{
    return e->w;
}

bool fj_estimator_ready(fj_estimator *e)
{
    fj_arena *arena = &e->run->arena;
    if (e->x || arena->failed)
        return !arena->failed;
    double **vectors[] = {&e->x,         &e->w,    &e->slope,   &e->D,      &e->G,      &e->noise,
                          &e->r,         &e->y,    &e->v,       &e->rho,    &e->target, &e->behind,
                          &e->suggested, &e->bend, &e->room[0], &e->room[1]};
    fj_arena_vectors(arena, e->n, vectors, FJ_COUNT(vectors));
    e->tied = fj_arena_new(arena, e->n, sizeof *e->tied);
    e->silent = fj_arena_new(arena, e->n, sizeof *e->silent);
    if (!fj_arena_adopt(arena, &e->units, release) || arena->failed)
        return false;
    fj_region_bounds(e->problem->region, &e->lo, &e->hi);
    fj_region_mark_tied(e->problem->region, e->tied);
    return true;
}

void fj_estimator_release(fj_estimator *e, fj_arena *scratch)
{
    e->run->arena.failed = e->run->arena.failed || scratch->failed;
    fj_arena_free(scratch);
}

bool fj_estimator_evaluate(fj_estimator *e, double *v, const double *y)
{
    const fj_problem *problem = e->problem;
    e->evaluations++;
    if (problem->choice.nearest)
        fj_choice_nearest(&problem->choice, v, y, e->target, 0);
    else
        fj_map_value(&problem->F, e->n, v, y);
    return fj_is_finite(e->n, v);
}

void fj_scaled_residual(fj_estimator *e, double *rho, const double *y, const double *v)
{
    double *z = e->room[0];
    for (size_t i = 0; i < e->n; i++)
        z[i] = y[i] / e->D[i] - e->G[i] * v[i];
    e->projections++;
    fj_set_project(e->set, rho, z);
    for (size_t i = 0; i < e->n; i++)
        rho[i] = y[i] / e->D[i] - rho[i];
}

/* An unknown that has not moved, or that is on a bound, must not feel the rounding of D u. */
void fj_unscale(const fj_estimator *e, double *y, const double *u, double part)
{
    for (size_t i = 0; i < e->n; i++) {
        const double D = e->D[i];
        const double end = u[i] <= e->lo[i] / D   ? e->lo[i]
                           : u[i] >= e->hi[i] / D ? e->hi[i]
                           : u[i] == e->x[i] / D  ? e->x[i]
                                                  : D * u[i];
        const double to = part == 1 ? end : end + (1 - part) * (e->x[i] - end);
        y[i] = to < e->lo[i] ? e->lo[i] : to > e->hi[i] ? e->hi[i] : to;
    }
}
