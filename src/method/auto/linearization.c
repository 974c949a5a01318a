/** @file
 * Chooses how to solve each of Newton's systems.
 *
 * On a box, V keeps some unknowns and drops the rest, so the system is a part of J, and is as
 * sparse. On another set it is formed whole if it is small. GMRES takes what is left, and has the
 * first try wherever a factorization would be slow.
 */
#include "method/auto/linearization.h"
#include "backend/watch.h"
#include "linear/dense.h"
#include "linear/direct.h"
#include "linear/krylov.h"
#include "method/host.h"
#include "vector/vector.h"
#include <float.h>
#include <math.h>
#include <string.h>

enum {
    LARGEST_MATRIX = 40000000, /* Tuned: entries of a Jacobian that products could stand in for. */
    LARGEST_WHOLE = 2000,      /* Tuned: unknowns of a system that is formed whole. */
    LARGEST_TABLE = 500,       /* Tuned: unknowns of a Jacobian that is filled column by column. */
    WORTH_A_TRY = 50,    /* Tuned: products that a factorization must cost for GMRES to go first. */
    FACTOR_SHARE = 2,    /* Derived: GMRES then gets half that cost, so a failure adds only half. */
    MOST_PRODUCTS = 400, /* Tuned: in one run of GMRES. */
    SLOWEST = 1000000,   /* Tuned: products that a factorization may cost. */
    LU_SPEED = 10, /* Tuned: a dense factorization takes n³ over this, in a product's units. */
    PRODUCT_OVERHEAD = 20 /* Tuned: a product's other work for each unknown, in those units. */
};

static const double LEAST_REACH = 1e-4; /* Tuned: the least scale of a difference, over ‖x‖. */
static const double USEFUL_ERROR = 0.9; /* Tuned: a solve must leave less than this part of b. */

/* Derived: with this relative step, a difference loses as much to rounding as to curvature. */
#define DIFFERENCE_STEP sqrt(DBL_EPSILON)

struct fj_linearization {
    fj_run *run;        /**< The run. */
    size_t n;           /**< Its number of unknowns. */
    const double *x;    /**< The point. */
    const double *w;    /**< F there. */
    const fj_matrix *J; /**< The Jacobian there, or NULL if there are only products. */

    const double *lo;   /**< The lower bounds if C is a box, and else NULL. */
    const double *hi;   /**< The upper bounds. */
    double beta;        /**< The weight of J in the system at hand. */
    double nu;          /**< Its regularization. */
    bool krylov_failed; /**< Whether GMRES has lost a race with a factorization. */
    double *u;          /**< Room for V h. */
    double *h;          /**< Room for a solution. */
    double *near;       /**< Room for two points of a difference. */
    fj_matrix table;    /**< Room for a Jacobian that F does not offer. */
    bool *kept;         /**< On a box, where V is 1. */
    fj_direct *direct;  /**< This and the next two are made when first needed. */
    fj_lu *whole;       /**< For a system that is formed whole. */
    fj_krylov *krylov;  /**< For GMRES. */
};

static bool has_own_matrix(const fj_map *F)
{
    return F->jacobian && (!F->derive || F->jacobian_entries <= LARGEST_MATRIX);
}

bool fj_has_matrix(const fj_problem *problem)
{
    const double *lo = NULL;
    const double *hi = NULL;
    return has_own_matrix(&problem->F) ||
           (problem->n <= LARGEST_TABLE &&
            (problem->F.derive || fj_set_is_box(problem->set, &lo, &hi)));
}

void fj_linearization_create(fj_proposal_state *shared)
{
    if (shared->linear)
        return;
    fj_arena *arena = &shared->run->arena;
    fj_linearization linear = {.run = shared->run,
                               .n = shared->n,
                               .u = fj_arena_vector(arena, shared->n),
                               .h = fj_arena_vector(arena, shared->n),
                               .kept = fj_arena_new(arena, shared->n, sizeof(bool))};
    fj_set_is_box(shared->run->problem->set, &linear.lo, &linear.hi);
    shared->linear = fj_arena_copy(arena, &linear, 1, sizeof linear);
}

static bool make_room_for_differences(fj_linearization *linear)
{
    if (!linear->near)
        linear->near = fj_arena_vector(&linear->run->arena, 2 * linear->n);
    return linear->near != NULL;
}

/* Column j comes from moving unknown j alone, toward the further of its bounds. */
static void tabulate_by_differences(fj_linearization *linear)
{
    const size_t n = linear->n;
    const double *x = linear->x;
    const double size = fj_norm(n, x);
    double *y = linear->u;
    fj_copy(n, y, x);
    for (size_t j = 0; j < n; j++) {
        const double below = x[j] - linear->lo[j];
        const double above = linear->hi[j] - x[j];
        const bool up = above >= below;
        /* Near a bound, F may be as steep as a root. */
        const double reach =
            fmax(fabs(x[j]), fmin(size, fmax(LEAST_REACH * size, up ? below : above)));
        const double step = DIFFERENCE_STEP * (reach > 0 ? reach : 1);
        y[j] = up ? fmin(x[j] + step, linear->hi[j]) : fmax(x[j] - step, linear->lo[j]);
        fj_evaluate(linear->run, n, linear->h, y);
        for (size_t i = 0; i < n; i++) {
            const double slope = (linear->h[i] - linear->w[i]) / (y[j] - x[j]);
            linear->table.entries[i * n + j] = isfinite(slope) ? slope : 0;
        }
        y[j] = x[j];
    }
}

static const fj_matrix *tabulate(fj_linearization *linear)
{
    const size_t n = linear->n;
    const fj_map *F = &linear->run->problem->F;
    fj_matrix *table = &linear->table;
    if (!table->entries)
        *table = (fj_matrix){n, n, fj_arena_vector(&linear->run->arena, n * (n + 3))};
    if (!table->entries)
        return NULL;
    if (F->derive)
        fj_evaluate_dense_jacobian(linear->run, table->entries, linear->x, table->entries + n * n);
    else
        tabulate_by_differences(linear);
    return table;
}

bool fj_linearization_move(fj_linearization *linear, const double *x, const double *w)
{
    fj_run *run = linear->run;
    const fj_map *F = &run->problem->F;
    linear->x = x;
    linear->w = w;
    if (!fj_has_matrix(run->problem))
        return F->derive || make_room_for_differences(linear);
    if (linear->J && F->affine)
        return true;
    linear->J = has_own_matrix(F) ? fj_evaluate_jacobian(run, x) : tabulate(linear);
    if (!linear->J)
        run->arena.failed = true;
    else if (linear->lo && !linear->direct)
        linear->direct = fj_direct_new(&run->arena, linear->J);
    return !run->arena.failed;
}

bool fj_linearization_move_lightly(fj_linearization *linear, const double *x, const double *w)
{
    const fj_map *F = &linear->run->problem->F;
    if (!F->derive || (linear->J && F->affine))
        return fj_linearization_move(linear, x, w);
    linear->x = x;
    linear->w = w;
    linear->J = NULL;
    return true;
}

const fj_matrix *fj_linearization_matrix(const fj_linearization *linear)
{
    return linear->J;
}

static void apply_by_differences(fj_linearization *linear, double *out, const double *h)
{
    const size_t n = linear->n;
    const double length = fj_norm(n, h);
    const double size = fj_norm(n, linear->x);
    const double reach = size > 0 ? size : linear->beta * fj_norm(n, linear->w);
    const double step = DIFFERENCE_STEP * reach / length;
    if (!(step > 0 && isfinite(step))) {
        fj_fill(n, out, 0);
        return;
    }
    fj_add_scaled(n, linear->near, linear->x, step, h);
    fj_project(linear->run, n, linear->near + n, linear->near);
    fj_evaluate(linear->run, n, out, linear->near + n);
    fj_combine(n, out, 1 / step, out, -1 / step, linear->w);
}

void fj_linearization_apply(fj_linearization *linear, double *out, const double *h)
{
    const fj_map *F = &linear->run->problem->F;
    if (linear->J)
        fj_matrix_apply(linear->J, out, h);
    else if (F->derive)
        fj_evaluate_derivative(linear->run, out, linear->x, h, NULL);
    else
        apply_by_differences(linear, out, h);
}

void fj_linearization_calibrate(fj_linearization *linear, fj_proposal_state *shared)
{
    const size_t n = linear->n;
    double slope = 0;
    linear->beta = shared->beta;
    if (linear->J) {
        const size_t stored = fj_matrix_stored(linear->J);
        slope = fj_norm(stored, linear->J->entries) / sqrt((double)n);
    } else {
        fj_random random = {0};
        for (size_t i = 0; i < n; i++)
            linear->h[i] = fj_uniform(&random, -1, 1);
        fj_linearization_apply(linear, linear->u, linear->h);
        slope = fj_norm(n, linear->u) / fj_norm(n, linear->h);
    }
    if (slope > 0 && isfinite(slope))
        shared->beta = fj_limit_beta(shared, 1 / slope, linear->x, linear->w);
}

static bool apply_system(double *out, const double *h, void *data)
{
    fj_linearization *linear = data;
    const size_t n = linear->n;
    fj_set_derive(linear->run->problem->set, linear->u, h);
    fj_linearization_apply(linear, out, linear->u);
    fj_combine(n, out, linear->beta, out, linear->nu - 1, linear->u);
    fj_add(n, out, out, h);
    return !fj_cancelled(linear->run);
}

/* Leaves its answer in `h`, and returns the relative error. */
static double solve_by_products(fj_linearization *linear, const double *b, const double *z,
                                double accuracy, double products)
{
    fj_run *run = linear->run;
    if (!linear->krylov)
        linear->krylov = fj_krylov_new(&run->arena, linear->n);
    if (!linear->krylov || !fj_set_linearize(run->problem->set, z)) {
        run->arena.failed = true;
        return 1;
    }
    return fj_krylov_solve(linear->krylov, linear->h, b, apply_system, linear, accuracy,
                           (size_t)fmin(products, MOST_PRODUCTS));
}

/* V is symmetric, so it turns each row of the bracket into a row of I + (βJ + (ν − 1) I) V. */
static bool solve_whole(fj_linearization *linear, double *b, const double *z)
{
    const size_t n = linear->n;
    fj_run *run = linear->run;
    if (!linear->whole)
        linear->whole = fj_lu_new(&run->arena, n);
    if (!linear->whole || !fj_set_linearize(run->problem->set, z)) {
        run->arena.failed = true;
        return false;
    }
    double *row = memset(fj_lu_matrix(linear->whole), 0, n * n * sizeof *row);
    fj_matrix_add_to(linear->J, row, linear->beta);
    for (size_t i = 0; i < n; i++, row += n) {
        fj_copy(n, linear->u, row);
        linear->u[i] += linear->nu - 1;
        fj_set_derive(run->problem->set, row, linear->u);
        row[i] += 1;
    }
    if (!fj_lu_factor(linear->whole, n))
        return false;
    fj_lu_solve(linear->whole, b, b);
    return true;
}

/* The kept unknowns solve (J + ν/β) h = b/β, and the others follow from them. */
static bool solve_on_box(fj_linearization *linear, double *b)
{
    const size_t n = linear->n;
    const bool *kept = linear->kept;
    double *h = linear->h;
    double *u = linear->u;
    const bool all = !memchr(kept, false, n);
    fj_fill(n, u, linear->nu / linear->beta);
    fj_scale(n, all ? b : h, 1 / linear->beta, b);
    if (!fj_direct_solve(linear->direct, &(fj_reduced){linear->J, u, kept}, all ? b : h))
        return false;
    if (all)
        return true;
    for (size_t i = 0; i < n; i++)
        h[i] = kept[i] ? h[i] : 0;
    fj_matrix_apply(linear->J, u, h);
    for (size_t i = 0; i < n; i++)
        b[i] = kept[i] ? h[i] : b[i] - linear->beta * u[i];
    return true;
}

/* In products with J. */
static double cost_of_factors(fj_linearization *linear)
{
    const double n = (double)linear->n;
    if (!linear->J || (!linear->lo && n > LARGEST_WHOLE))
        return INFINITY;
    if (!linear->lo)
        return n * n * n /
               (LU_SPEED * ((double)fj_matrix_stored(linear->J) + PRODUCT_OVERHEAD * n));
    const fj_reduced M = {.A = linear->J, .kept = linear->kept};
    return fj_direct_cost(linear->direct, &M, linear->krylov_failed);
}

/* Whether there is no hope of factors, or no time for them. */
static bool is_too_slow(fj_linearization *linear, double cost)
{
    if (cost > SLOWEST)
        return true;
    return cost > WORTH_A_TRY &&
           cost * fj_product_seconds(linear->J) > fj_time_left(linear->run->arena.watch);
}

static bool solve(fj_linearization *linear, double *b, const double *z, double accuracy)
{
    const double cost = cost_of_factors(linear);
    if (linear->krylov_failed ? is_too_slow(linear, cost) : cost > WORTH_A_TRY) {
        const double error = solve_by_products(linear, b, z, accuracy, cost / FACTOR_SHARE);
        linear->krylov_failed = linear->krylov_failed || error > accuracy;
        if (error <= accuracy || is_too_slow(linear, cost_of_factors(linear))) {
            fj_copy(linear->n, b, linear->h);
            return error < USEFUL_ERROR;
        }
    }
    return linear->lo ? solve_on_box(linear, b) : solve_whole(linear, b, z);
}

bool fj_linearization_solve(fj_linearization *linear, double *b, const double *z, double beta,
                            double nu, double accuracy)
{
    const size_t n = linear->n;
    const double *lo = linear->lo;
    const double *hi = linear->hi;
    bool *kept = linear->kept;
    linear->beta = beta;
    linear->nu = nu;
    for (size_t i = 0; lo && i < n; i++)
        kept[i] = (lo[i] < z[i]) & (z[i] < hi[i]);
    return solve(linear, b, z, accuracy) && fj_is_finite(n, b);
}
