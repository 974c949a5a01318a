/** @file
 * One step from x, as a scaled problem that `auto` solves in a silent run.
 *
 * The pull back to x makes it a proximal step: it has one solution even where the problem has many
 * or none, and a place where F has faded to 0 is no solution of it.
 */
#include "base/finite.h"
#include "linear/length.h"
#include "linear/sum.h"
#include "method/auto/interior.h"
#include "method/estimate/estimator.h"
#include "method/inside.h"
#include "set/rows.h"
#include "vector/vector.h"
#include <math.h>

enum {
    PATIENCE = 12,        /* Tuned: iterations with no better residual. */
    MOST_ITERATIONS = 150 /* Tuned: in all. */
};

static const double FLOOR = 2;              /* Tuned: the roundings in a computed residual, */
static const double CEILING = 64;           /* Tuned: and the most that there may be. */
static const double DEFECTS = 24;           /* Tuned: the spread of a curved set's defects. */
static const double SMALL_ACCURACY = 1e-10; /* Tuned: the residual's fall, with few unknowns, */
static const double LARGE_ACCURACY = 1e-3;  /* Tuned: and with many, or in a step of many. */

static const double TO_BOUNDARY = 0.99; /* Tuned: how far to go towards where F is not finite. */

/** The problem of a step. */
typedef struct scaled {
    fj_estimator *e; /**< Its units. */
    fj_step step;    /**< Its terms. */
    fj_arena arena;  /**< Owns the two matrices. */
    fj_matrix pull;  /**< The Jacobian of the pull, before it is scaled. */
    fj_matrix J;     /**< That of the whole. */
} scaled;

/* The step's scaled map at u, where F has the value v. */
static void assemble(const fj_estimator *e, fj_step step, double *out, const double *u,
                     const double *v)
{
    for (size_t i = 0; i < e->n; i++)
        out[i] = e->G[i] * (v[i] - (1 - step.part) * e->w[i]) / step.part +
                 step.pull * e->slope[i] * (u[i] - e->x[i] / e->D[i]) +
                 (step.tilt ? step.tilt[i] : 0);
}

static void value(size_t n, double *out, const double *u, void *data)
{
    const scaled *s = data;
    (void)n;
    fj_unscale(s->e, s->e->y, u, s->step.part);
    fj_estimator_evaluate(s->e, out, s->e->y);
    assemble(s->e, s->step, out, u, out);
}

static void derive(double *out, const double *u, const double *h, void *data)
{
    const scaled *s = data;
    fj_estimator *e = s->e;
    fj_unscale(e, e->y, u, s->step.part);
    for (size_t i = 0; i < e->n; i++)
        e->v[i] = e->D[i] * h[i];
    fj_map_derive(&e->problem->F, out, e->y, e->v);
    for (size_t i = 0; i < e->n; i++)
        out[i] = e->G[i] * out[i] + s->step.pull * e->slope[i] * h[i];
}

static bool make_pull(scaled *s)
{
    const fj_estimator *e = s->e;
    size_t *index = fj_arena_new(&s->arena, e->n + 1, sizeof *index);
    s->pull = (fj_matrix){e->n, e->n, fj_arena_vector(&s->arena, e->n), index, index};
    if (s->arena.failed)
        return false;
    for (size_t i = 0; i < e->n; i++) {
        index[i + 1] = i + 1;
        s->pull.entries[i] = s->step.pull * e->slope[i] / e->G[i] / e->D[i];
    }
    return true;
}

static const fj_matrix *jacobian(const double *u, void *data)
{
    scaled *s = data;
    fj_estimator *e = s->e;
    fj_matrix *J = &s->J;
    fj_unscale(e, e->y, u, s->step.part);
    const fj_matrix *plain = fj_map_jacobian(&e->problem->F, e->y);
    if (!plain || !(s->pull.rows || make_pull(s)) || s->arena.failed ||
        !fj_matrix_sum(&s->arena, J, 1, plain, &s->pull))
        return NULL;
    for (size_t i = 0; i < e->n; i++) {
        const size_t first = J->row_start ? J->row_start[i] : i * e->n;
        const size_t end = J->row_start ? J->row_start[i + 1] : first + e->n;
        for (size_t at = first; at < end; at++)
            J->entries[at] =
                e->G[i] * J->entries[at] * e->D[J->row_start ? J->column[at] : at - first];
    }
    return J;
}

/* Solves the step from u, and leaves the best point there. Returns its residual. */
static double solve(fj_estimator *e, fj_step step, double *u, double tolerance)
{
    const fj_map *F = &e->problem->F;
    scaled s = {e, step};
    fj_problem problem = {.n = e->n,
                          .set = e->set,
                          .F = {value, F->jacobian ? jacobian : NULL, F->derive ? derive : NULL, &s,
                                F->jacobian_entries, F->affine}};
    fj_run *inner = fj_run_inside(e->run, fj_method_at(0), &problem);
    if (!inner)
        return INFINITY;
    fj_copy(e->n, inner->x, u);
    /* Where projections are costly, only the interior-point method has a turn. */
    const fj_effort effort = fj_set_is_costly(e->problem->set) && (F->jacobian || F->derive)
                                 ? (fj_effort){2, 2}
                                 : (fj_effort){PATIENCE, MOST_ITERATIONS};
    const double residual = fj_run_solve(inner, u, NULL, tolerance, effort);
    e->projections += inner->projections;
    fj_arena_free(&inner->arena);
    fj_arena_free(&s.arena);
    return residual;
}

/* Writes p = P(u − the step's map), for the u that belongs to y, which it also writes. */
static void project_step(fj_estimator *e, fj_step step, double *p, double *u)
{
    double *z = e->rho;
    for (size_t i = 0; i < e->n; i++)
        u[i] = (e->y[i] - (1 - step.part) * e->x[i]) / step.part / e->D[i];
    assemble(e, step, z, u, e->v);
    fj_subtract_scaled(e->n, z, u, 1 / (1 + step.pull), z);
    e->projections++;
    fj_set_project(e->set, p, z);
}

double fj_take_step(fj_estimator *e, fj_step step)
{
    const size_t n = e->n;
    double *u = e->room[1];
    fj_copy(n, e->y, e->x);
    fj_copy(n, e->v, e->w);
    project_step(e, step, e->room[0], u);
    const double before = (1 + step.pull) * fj_distance(n, e->room[0], u);
    const double rounding = fj_length(n, e->noise) / step.part + fj_set_defect(e->set) / FLOOR;
    if (before <= FLOOR * rounding)
        return 0;
    const bool thorough = n <= FJ_FEW_UNKNOWNS && step.part == 1;
    const double goal = (thorough ? SMALL_ACCURACY : LARGE_ACCURACY) * before;
    const double defects =
        fj_set_is_polyhedron(e->problem->set) ? 0 : DEFECTS * fj_set_defect(e->set);
    const double after = solve(e, step, u, fmax(fmax(FLOOR * rounding, defects), goal));
    fj_unscale(e, e->y, u, step.part);
    if (!fj_estimator_evaluate(e, e->v, e->y))
        return INFINITY;
    return after <= CEILING * rounding ? 0 : after / before;
}

double fj_respond(fj_estimator *e, double *h, const double *tilt, double pull)
{
    const size_t n = e->n;
    double *const kept[] = {e->y, e->v, e->rho};
    fj_arena arena = {0};
    double *room = fj_arena_vector(&arena, FJ_COUNT(kept) * n);
    e->run->arena.failed = e->run->arena.failed || !room;
    if (!room)
        return INFINITY;
    for (size_t k = 0; k < FJ_COUNT(kept); k++)
        fj_copy(n, room + k * n, kept[k]);
    const double left = fj_take_step(e, (fj_step){1, pull, tilt});
    for (size_t i = 0; i < n; i++)
        h[i] = (e->y[i] - room[i]) / e->D[i];
    for (size_t k = 0; k < FJ_COUNT(kept); k++)
        fj_copy(n, kept[k], room + k * n);
    fj_arena_free(&arena);
    return left;
}

bool fj_take_step_on_face(fj_estimator *e)
{
    const fj_problem *problem = e->problem;
    if (!fj_set_is_polyhedron(problem->set) || problem->choice.nearest ||
        !(problem->F.jacobian || problem->F.derive))
        return false;
    fj_run *inner = fj_run_inside(e->run, fj_method_at(0), e->problem);
    if (!inner)
        return false;
    const fj_face_outcome outcome = fj_step_on_face(inner, e->y, e->x, e->w);
    e->run->arena.failed = e->run->arena.failed || inner->arena.failed;
    fj_arena_free(&inner->arena);
    if (outcome == FJ_NO_FACE)
        return false;
    e->drift = outcome == FJ_ON_FACE ? fj_distance(e->judged, e->x, e->y) : 0;
    if (outcome == FJ_ON_FACE)
        fj_copy(e->n, e->y, e->x);
    else {
        fj_copy(e->n, e->rho, e->y);
        fj_set_project(problem->set, e->y, e->rho);
    }
    fj_fill(e->n, e->rho, 0);
    return fj_is_finite(e->n, e->y) && fj_estimator_evaluate(e, e->v, e->y);
}

bool fj_nudge(fj_estimator *e, fj_step step)
{
    double *p = e->room[0];
    double *u = e->room[1];
    project_step(e, step, p, u);
    /* A move within rounding would only spoil an answer that may be exact. */
    bool moves = false;
    for (size_t i = 0; i < e->n; i++)
        moves = moves || !(fabs(p[i] - u[i]) <= FLOOR * e->noise[i]);
    if (!moves)
        return true;
    fj_unscale(e, u, p, step.part);
    if (!fj_estimator_evaluate(e, p, u)) {
        fj_combine(e->n, u, TO_BOUNDARY, u, 1 - TO_BOUNDARY, e->y);
        if (!fj_estimator_evaluate(e, p, u))
            return false;
    }
    fj_copy(e->n, e->y, u);
    fj_copy(e->n, e->v, p);
    return true;
}
