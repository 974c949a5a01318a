/** @file
 * Mehrotra's predictor and corrector. The predictor aims at μ = 0. How far it gets tells how low
 * the corrector may aim, and its own second-order term is taken off. Both use the same factors.
 */
#include "backend/watch.h"
#include "base/error.h"
#include "linear/length.h"
#include "set/path_inside.h"
#include "vector/vector.h"
#include <math.h>

enum {
    PATIENCE = 30,      /* Tuned: the steps in which the error must halve, */
    BENT_PATIENCE = 15, /* Tuned: or if F bends, so that there may be no path, */
    LAST_PATIENCE = 2   /* Tuned: or once it is below ALMOST_THERE. */
};

static const double ALMOST_THERE = 1e-10;
static const double CONVERGING = 1e-4;    /* Tuned: an error that has been this low */
static const double RELAPSE = 1e3;        /* Tuned: must not rise by this factor. */
static const double ROUNDING = 1e-15;     /* Derived: a few roundings. */
static const double LEAST_GAP = 1e-20;    /* Tuned: as a part of the size squared. */
static const double MOST_SHIFT = 1e-4;    /* Tuned. */
static const double PIVOTED_SHARE = 1e-5; /* Tuned: of the shift, on a box, whose factors pivot. */
static const double TO_BOUNDARY = 0.9995; /* Tuned: the part of the way to it that a step may go. */
static const double ACCURACY = 1e-3;      /* Tuned: of a linear solve, beside the path's error. */
static const double LAG = 1e-3;           /* Tuned: see centering(). */
static const double MOST_LAG = 0.5;       /* Tuned. */
static const double SHORT_STEP = 0.1;     /* Tuned: a shorter corrector is found again, */
static const double SAFE_SIGMA = 0.3;     /* Tuned: with this much centering. */
static const double JAMMED = 0.2;         /* Tuned: a step this short is a jam, */
static const double NEARLY_GONE = 0.99;   /* Tuned: until this part of the residual is gone, */
static const double LAGGING = 0.1;        /* Tuned: or if that is this large beside the gap. */
static const double TOO_LATE = 1e-3;      /* Tuned: but only a bold path jams after this error. */
static const double LONGEST_STEP = 1e4;   /* Tuned: beside the size. */
static const double CLEAR_TREND = 1;      /* Tuned: of Tapia's indicator. */

bool fj_central_path_init(fj_central_path *path, fj_arena *arena, const fj_rows *C,
                          fj_saddle *system)
{
    size_t count = 0;
    for (size_t i = 0; i < system->size; i++)
        count += (size_t)(C->lo[i] > -INFINITY) + (size_t)(C->hi[i] < INFINITY);
    *path = (fj_central_path){C, system, fj_arena_new(arena, count, sizeof(fj_slack))};
    double **const vectors[] = {&path->x,    &path->w, &path->y,   &path->r,
                                &path->step, &path->D, &path->pull};
    if (!path->sides || !fj_arena_vectors(arena, system->size, vectors, FJ_COUNT(vectors)))
        return false;
    for (size_t i = 0; i < system->size; i++) {
        if (C->lo[i] < C->hi[i] && C->lo[i] > -INFINITY)
            path->sides[path->count++] = (fj_slack){i, 1, C->lo[i]};
        if (C->lo[i] < C->hi[i] && C->hi[i] < INFINITY)
            path->sides[path->count++] = (fj_slack){i, -1, C->hi[i]};
    }
    return true;
}

double fj_central_path_measure(fj_central_path *path)
{
    const fj_rows *C = path->C;
    const size_t n = path->system->n;
    const double *unit = path->system->unit;
    double sum = 0;
    fj_matrix_apply(&C->A, path->x + n, path->x);
    for (size_t i = 0; i < path->system->size; i++)
        path->y[i] = is_equation(path, i) ? path->y[i] : 0;
    path->gap = 0;
    for (const fj_slack *side = path->sides; side < path->sides + path->count; side++) {
        const double miss = (room_of(path, side) - side->s) / unit_of(path, side->i);
        path->y[side->i] -= side->sign * side->lambda;
        path->gap += side->s * side->lambda;
        sum += fabs(miss) * unit_of(path, side->i) > ROUNDING * side->s ? miss * miss : 0;
    }
    fj_matrix_apply_transpose(&C->A, path->r, path->y + n);
    for (size_t i = 0; i < path->system->size; i++) {
        if (i < n)
            path->r[i] = is_equation(path, i) ? 0 : path->r[i] + path->w[i] + path->y[i];
        else
            path->r[i] = is_equation(path, i) ? path->x[i] - C->lo[i] : 0;
        sum += (unit[i] * path->r[i]) * (unit[i] * path->r[i]);
    }
    path->residual = sqrt(sum);
    return path->error =
               (path->residual + path->gap / (path->size * path->system->share)) / path->size;
}

bool fj_central_path_ends(const fj_central_path *path)
{
    const size_t patience = path->error < ALMOST_THERE ? LAST_PATIENCE
                            : path->inside             ? BENT_PATIENCE
                                                       : PATIENCE;
    const double least_gap = LEAST_GAP * path->size * path->size * path->system->share;
    return (path->stall.idle > patience && path->relative.idle > patience) ||
           (path->lowest < CONVERGING && path->error > RELAPSE * path->lowest) ||
           (path->count > 0 && path->gap < least_gap);
}

static bool factor(fj_central_path *path)
{
    const size_t n = path->system->n;
    fj_fill(path->system->size, path->D, 0);
    for (const fj_slack *side = path->sides; side < path->sides + path->count; side++)
        path->D[side->i] += side->lambda / side->s;
    for (size_t i = 0; i < path->system->size; i++)
        if (is_equation(path, i))
            path->D[i] = i < n ? INFINITY : 0;
        else if (i >= n)
            path->D[i] = 1 / path->D[i];
    const double share = path->C->A.rows == 0 ? PIVOTED_SHARE : 1;
    return fj_saddle_factor(path->system, path->D, share * path->shift);
}

/* Newton's step toward the products sλ = σμ − weight · ds dλ, with the ds and dλ of the step
 * before. It removes the part η of the residual, so that this falls as the gap does. Returns the
 * residual of its system. */
static double solve(fj_central_path *path, double sigma, double weight, double tolerance)
{
    const double target = sigma > 0 ? sigma * path->gap / (double)path->count : 0;
    const double eta = path->inside ? 1 : 1 - sigma;
    const size_t n = path->system->n;
    const size_t size = path->system->size;
    fj_slack *const end = path->sides + path->count;
    double *step = path->step;
    double *pull = path->pull;
    fj_fill(size, pull, 0);
    for (fj_slack *side = path->sides; side < end; side++) {
        const double second = weight > 0 ? weight * side->ds * side->dlambda : 0;
        side->aim =
            target - second - side->lambda * (side->s + eta * (room_of(path, side) - side->s));
        pull[side->i] += side->sign * side->aim / side->s;
    }
    for (size_t i = 0; i < size; i++)
        step[i] = (i < n ? pull[i] : path->D[i] * pull[i]) - eta * path->r[i];
    const double residual = fj_saddle_solve(path->system, step, tolerance);
    for (fj_slack *side = path->sides; side < end; side++) {
        const size_t i = side->i;
        const double rise = side->sign * (i < n ? step[i] : path->D[i] * (step[i] + pull[i]));
        side->ds = rise + eta * (room_of(path, side) - side->s);
        side->dlambda = (side->aim - side->lambda * rise) / side->s;
    }
    return residual;
}

/* The part of the step at which some s or λ reaches 0. */
static double longest_part(const fj_central_path *path)
{
    double shrinkage = 0;
    for (const fj_slack *side = path->sides; side < path->sides + path->count; side++)
        shrinkage = larger(shrinkage, larger(-side->ds / side->s, -side->dlambda / side->lambda));
    return 1 / shrinkage;
}

static double gap_after(const fj_central_path *path, double t)
{
    double gap = 0;
    for (const fj_slack *side = path->sides; side < path->sides + path->count; side++)
        gap += (side->s + t * side->ds) * (side->lambda + t * side->dlambda);
    return gap;
}

/* The most that a solve may leave of its right side, if rounding has not spoiled the factors. */
static double bearable(const fj_central_path *path)
{
    return path->residual + sqrt(path->gap) + 1e-9 * path->size;
}

/* Factors the system and finds the predictor, with more shift if rounding has spoiled that. */
bool fj_central_path_predict(fj_central_path *path, double tolerance)
{
    for (; path->shift <= MOST_SHIFT && !fj_must_stop(path->system->arena->watch);
         path->shift *= 100)
        if (factor(path) && solve(path, 0, 0, tolerance) <= bearable(path))
            return true;
    return false;
}

/* Mehrotra's σ, from how far the predictor gets. An F that bends leaves a residual after each step,
 * and the gap must not run far ahead of that. */
static double centering(const fj_central_path *path)
{
    if (path->count == 0)
        return 0;
    const double fall = fmin(1, gap_after(path, fmin(1, longest_part(path))) / path->gap);
    const double lag = fmin(MOST_LAG, LAG * path->residual * path->size / path->gap);
    return larger(fall * fall * fall, path->inside ? lag : 0);
}

/* Finds the corrector, and returns the residual of its system. */
static double correct(fj_central_path *path, double tolerance)
{
    const double sigma = centering(path);
    const double left = solve(path, sigma, 1, tolerance);
    /* After a very short predictor, its second-order term is no guide. */
    return longest_part(path) < SHORT_STEP ? solve(path, larger(SAFE_SIGMA, sigma), 0, tolerance)
                                           : left;
}

/* Spoiled factors leave a large residual, or fling the multipliers of dependent rows far out. */
static bool is_spoiled(const fj_central_path *path, double left)
{
    double longest = 0;
    for (size_t i = 0; i < path->system->size; i++)
        longest = larger(longest, fabs(path->step[i]) / path->system->unit[i]);
    return !(left <= bearable(path) && longest <= LONGEST_STEP * (path->size + sqrt(path->gap)));
}

/* Finds the step, with more shift for as long as it is spoiled. False if there is none. */
static bool find_step(fj_central_path *path, double tolerance)
{
    for (; fj_central_path_predict(path, 100 * tolerance); path->shift *= 100) {
        const double left = correct(path, tolerance);
        if (path->shift > MOST_SHIFT / 1000 || !is_spoiled(path, left))
            return isfinite(left);
    }
    return false;
}

double fj_central_path_direct(fj_central_path *path)
{
    fj_central_path_unjam(path);
    fj_central_path_balance(path, path->y, INFINITY);
    path->lowest = fmin(path->lowest, path->error);
    fj_idle_steps(&path->stall, path->residual * path->size + path->gap);
    fj_idle_steps(&path->relative, path->error);
    const double mu = path->count > 0 ? path->gap / (double)path->count : 0;
    const double tolerance =
        larger(ACCURACY * fmin(sqrt(mu), path->residual + mu / path->size), ROUNDING * path->size);
    path->shift = larger(FIRST_SHIFT, path->shift / 10);
    if (!find_step(path, tolerance))
        return 0;
    const double t = fmin(1, TO_BOUNDARY * longest_part(path));
    path->jams += t < JAMMED && (path->bold || path->lowest > TOO_LATE) &&
                  (path->gone < NEARLY_GONE || path->residual * path->size > LAGGING * path->gap);
    path->gone += t * (1 - path->gone);
    return t;
}

void fj_central_path_move(fj_central_path *path, double t)
{
    const size_t n = path->system->n;
    fj_add_scaled(n, path->x, path->x, t, path->step);
    fj_add_scaled(path->C->A.rows, path->y + n, path->y + n, t, path->step + n);
    for (fj_slack *side = path->sides; side < path->sides + path->count; side++) {
        side->s += t * side->ds;
        side->lambda += t * side->dlambda;
    }
}

/* Tapia's indicator needs no units: a side is active if its slack fell faster than its multiplier. */
void fj_central_path_face(const fj_central_path *path, double *face)
{
    for (size_t i = 0; i < path->system->size; i++)
        face[i] = is_equation(path, i);
    for (const fj_slack *side = path->sides; side < path->sides + path->count; side++) {
        const double u = unit_of(path, side->i);
        const double trend = side->ds / side->s - side->dlambda / side->lambda;
        const bool active = fabs(trend) > CLEAR_TREND ? trend < 0 : side->s / u < side->lambda * u;
        if (active && side->sign * path->y[side->i] < 0)
            face[side->i] = -side->sign;
    }
}
