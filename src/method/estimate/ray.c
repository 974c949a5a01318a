/** @file
 * Looks for the certificate that an affine problem has no solution.
 *
 * The rays of C form a cone K, and at a solution −F has no part in K. So look for the p in C where
 * that part is least. With d in K, that is the saddle point of −⟨F(p), d⟩ − δ‖d‖²/2: a monotone
 * problem, whatever M is, with the map (−Mᵀd, F(p) + δ d). If d is not 0 at its solution, then Mᵀd
 * is normal to C at p and ⟨F(p), d⟩ = −δ‖d‖²: a certificate.
 *
 * δ only sets the length of d. It is chosen to make d as long as p, so that the rounding of p does
 * not swallow Mᵀd. All of this is in the estimator's units, and only proposes. fj_check_ray()
 * decides.
 */
#include "lemma/no_solution.h"
#include "linear/length.h"
#include "method/estimate/estimator.h"
#include "method/inside.h"
#include "set/rows.h"
#include "set/stretched.h"
#include <float.h>
#include <math.h>

enum {
    LARGEST = 4000000, /* Tuned: the most entries of M. */
    SOLVES = 6,        /* Tuned: each from the end of the last. */
    MANY = 200         /* Tuned: unknowns, beyond which factorizations are dear. */
};

static const fj_effort THOROUGH = {100, 1000}; /* Tuned: for a solve. */
static const fj_effort SHORT = {6, 100};       /* Tuned: with many unknowns, one turn each. */
static const fj_effort COSTLY = {2, 2}; /* Derived: only the interior-point method has a turn. */

static const double NOISE = 1e-15;   /* Tuned: an entry of d below this part of its length is 0. */
static const double ROUNDINGS = 256; /* Tuned: a smaller gap may be the rounding of the data. */
static const double LARGEST_DEFECT = 1e-13; /* Tuned: over ‖d‖. The scaled M has a norm near 1. */
static const double FAR = 100; /* Tuned: a certificate must clear a ball of so many times ‖p‖. */
static const double FARTHEST = 1e100; /* Derived: the square of a shorter way still fits. */

/** The saddle problem. A point of it holds p and then d. */
typedef struct saddle {
    fj_estimator *e; /**< Its units. */
    fj_set *set;     /**< C × K. */
    fj_matrix M;     /**< F's scaled matrix, in compressed rows. */
    fj_matrix J;     /**< The saddle map's. */
    double delta;    /**< δ. */
    double *u;       /**< The latest point. */
    double *from;    /**< The p that a solve pulls back to, since there are many along the ray. */
    double *w;       /**< The scaled F at the latest p. */
} saddle;

static void evaluate(saddle *s, const double *p)
{
    fj_estimator *e = s->e;
    fj_unscale(e, e->y, p, 1);
    fj_estimator_evaluate(e, s->w, e->y);
    for (size_t i = 0; i < e->n; i++)
        s->w[i] = e->G[i] * s->w[i];
}

static void value(size_t size, double *out, const double *u, void *data)
{
    saddle *s = data;
    const size_t n = size / 2;
    evaluate(s, u);
    fj_matrix_apply_transpose(&s->M, out, u + n);
    for (size_t i = 0; i < n; i++) {
        out[i] = FJ_LEAST_PULL * (u[i] - s->from[i]) - out[i];
        out[n + i] = s->w[i] + s->delta * u[n + i];
    }
}

static const fj_matrix *jacobian(const double *u, void *data)
{
    saddle *s = data;
    (void)u;
    for (size_t i = s->e->n; i < s->J.rows; i++)
        s->J.entries[s->J.row_start[i + 1] - 1] = s->delta;
    return &s->J;
}

static fj_matrix new_sparse(fj_arena *arena, size_t n, size_t stored)
{
    return (fj_matrix){n, n, fj_arena_vector(arena, stored),
                       fj_arena_new(arena, n + 1, sizeof(size_t)),
                       fj_arena_new(arena, stored, sizeof(size_t))};
}

/* Puts an entry at the place @p next, and moves that on. */
static void put(fj_matrix *A, size_t *next, size_t column, double entry)
{
    A->column[*next] = column;
    A->entries[(*next)++] = entry;
}

static void scale_matrix(saddle *s, const fj_matrix *A)
{
    const fj_estimator *e = s->e;
    for (size_t i = 0, at = 0, next = 0; i < e->n; s->M.row_start[++i] = next)
        for (; at < (A->row_start ? A->row_start[i + 1] : (i + 1) * e->n); at++) {
            const size_t j = A->row_start ? A->column[at] : at - i * e->n;
            if (A->entries[at] != 0)
                put(&s->M, &next, j, e->G[i] * A->entries[at] * e->D[j]);
        }
}

/* J = [pull, −Mᵀ; M, δ]. While a row fills, the start of the row after it is its next place. */
static void fill_jacobian(saddle *s)
{
    const fj_matrix *M = &s->M;
    const size_t n = M->rows;
    size_t *next = s->J.row_start + 1;
    for (size_t at = 0; at < M->row_start[n]; at++)
        next[M->column[at] + 1]++;
    for (size_t j = 0; j < n; j++) {
        next[j + 1] += next[j] + 1;
        put(&s->J, &next[j], j, FJ_LEAST_PULL);
    }
    for (size_t i = 0, lower = next[n]; i < n; next[n + i++] = lower) {
        for (size_t at = M->row_start[i]; at < M->row_start[i + 1]; at++) {
            put(&s->J, &next[M->column[at]], n + i, -M->entries[at]);
            put(&s->J, &lower, M->column[at], M->entries[at]);
        }
        put(&s->J, &lower, n + i, s->delta);
    }
}

static bool pose(saddle *s, fj_arena *arena)
{
    fj_estimator *e = s->e;
    const size_t n = e->n;
    const fj_matrix *A = fj_slopes_at(e);
    if (!A || fj_matrix_stored(A) > LARGEST)
        return false;
    s->M = new_sparse(arena, n, fj_matrix_stored(A));
    s->J = new_sparse(arena, 2 * n, 2 * (fj_matrix_stored(A) + n));
    s->u = fj_arena_vector(arena, 2 * n);
    s->from = fj_arena_vector(arena, n);
    s->w = fj_arena_vector(arena, n);
    if (arena->failed)
        return false;
    scale_matrix(s, A);
    fill_jacobian(s);
    for (size_t i = 0; i < n; i++)
        s->u[i] = e->x[i] / e->D[i];
    s->set = fj_join_rays(arena, e->problem->region, e->problem->set, e->set, e->D);
    return s->set != NULL;
}

/* Goes from u to the saddle point. */
static bool solve(saddle *s)
{
    fj_estimator *e = s->e;
    const size_t size = 2 * e->n;
    fj_problem problem = {.n = size,
                          .set = s->set,
                          .F = {value, jacobian, NULL, s, fj_matrix_stored(&s->J), .affine = true}};
    fj_run *inner = fj_run_inside(e->run, fj_method_at(0), &problem);
    if (!inner)
        return false;
    fj_copy(e->n, s->from, s->u);
    fj_copy(size, inner->x, s->u);
    const fj_effort effort = fj_set_is_costly(s->set) ? COSTLY : e->n > MANY ? SHORT : THOROUGH;
    const double residual = fj_run_solve(inner, s->u, NULL, DBL_EPSILON * DBL_EPSILON, effort);
    fj_arena_free(&inner->arena);
    return isfinite(residual);
}

/* One rounding of ⟨F(p), d⟩, whose terms may cancel. */
static double rounding_of_gap(const saddle *s, const double *p, const double *d)
{
    const fj_matrix *M = &s->M;
    double sum = 0;
    for (size_t i = 0; i < M->rows; i++) {
        sum += fabs(d[i] * s->w[i]);
        for (size_t at = M->row_start[i]; at < M->row_start[i + 1]; at++)
            sum += fabs(d[i] * M->entries[at] * p[M->column[at]]);
    }
    return DBL_EPSILON * sum;
}

/* Whether C holds points far along d. The projection on K may have failed, so C itself is asked. */
static bool goes_on(const saddle *s, const double *p, const double *d)
{
    fj_estimator *e = s->e;
    double *y = e->room[0];
    double *projected = e->room[1];
    for (double t = FAR; t < FARTHEST && !fj_set_is_polyhedron(s->set); t *= t) {
        fj_add_scaled(e->n, y, p, t, d);
        fj_set_project(e->set, projected, y);
        if (!(fj_distance(e->n, y, projected) <= FJ_LEAST_PULL * fj_length(e->n, y)))
            return false;
    }
    return true;
}

/* Returns how far off a solution must be, in scaled units, or 0 if the certificate fails. */
static double check(saddle *s)
{
    fj_estimator *e = s->e;
    const size_t n = e->n;
    double *d = s->u + n;
    double *z = e->room[1];
    double *p = e->rho;
    const double length = fj_length(n, d);
    for (size_t i = 0; i < n; i++)
        d[i] = fabs(d[i]) > NOISE * length ? d[i] : 0;
    fj_matrix_apply_transpose(&s->M, z, d);
    fj_add(n, z, z, s->u);
    fj_set_project(e->set, p, z);
    evaluate(s, p);
    const fj_farkas_bound shown =
        fj_check_ray(n, e->room[0], s->M.entries, s->M.row_start, s->M.column, p, z, s->w, d);
    const bool holds = fj_is_ray_of_box(n, d, e->lo, e->hi) &&
                       shown.gap > ROUNDINGS * rounding_of_gap(s, p, d) &&
                       shown.gap > FAR * shown.defect * fj_length(n, p) &&
                       fj_length(n, p) <= FAR * length && shown.defect <= LARGEST_DEFECT * length;
    return holds && goes_on(s, p, d) ? shown.gap / shown.defect : 0;
}

static double find_radius(saddle *s)
{
    const size_t n = s->e->n;
    double *d = s->u + n;
    for (int k = 0; k < SOLVES && solve(s); k++) {
        const double radius = check(s);
        const double length = fj_length(n, d);
        if (radius > 0 || !(s->delta * length * length > rounding_of_gap(s, s->u, d)))
            return radius;
        const double factor = fmax(1, fj_length(n, s->u)) / length;
        fj_scale(n, d, factor, d);
        s->delta /= factor;
    }
    return 0;
}

bool fj_find_ray(fj_estimator *e, double *d, bool *exact)
{
    const fj_problem *problem = e->problem;
    if (!problem->F.affine || problem->choice.nearest || !fj_estimator_ready(e))
        return false;
    e->by_slopes = true; /* Or a faint M would pass for 0. */
    const bool chosen = fj_choose_units(e, e->start);
    e->by_slopes = false;
    if (!chosen)
        return false;
    fj_arena arena = {.watch = e->run->arena.watch};
    saddle s = {e, .delta = 1};
    const double radius = pose(&s, &arena) ? find_radius(&s) : 0;
    if (s.u && radius > 0) {
        for (size_t i = 0; i < e->judged; i++)
            d[i] = e->D[i] * s.u[e->n + i];
        const double largest = fj_largest(e->judged, d);
        for (size_t i = 0; i < e->judged; i++)
            d[i] /= largest;
    }
    *exact = isinf(radius);
    fj_estimator_release(e, &arena);
    return radius > 0;
}
