/** @file
 * Takes the step from x to a solution, and weighs each unknown's move against its own scale.
 */
#include "lemma/error_bound.h"
#include "linear/length.h"
#include "method/estimate/estimator.h"
#include "set/closed_form.h"
#include "set/rows.h"
#include "vector/vector.h"
#include <float.h>
#include <math.h>
#include <string.h>

/* Tuned: an error of up to so many roundings is no error, and one of so few cannot be reduced. */
static const double ROUNDINGS = 64;
static const double FEW_ROUNDINGS = 4;

/* Derived: no scale is longer than this. An unknown near 10⁹ may be one near 1, shifted, and
 * nothing tells the two apart. So it must be right to FJ_ENOUGH times this, or to rounding. */
static const double LONGEST_SCALE = 4;

static const double UNDERFLOW = 1e-150; /* Derived: the square of a smaller error is lost. */
static const double CONVERGED = 1e-2;   /* Tuned: a step must leave only this part of a residual. */
static const double TOWARDS_ZERO = 0.1; /* Tuned: an unknown that shrinks by this may be 0. */
static const double FAR = 1e4;          /* Tuned: a probe this many errors away is clear of them. */

static const double RISE = 4; /* Tuned: and F is at least this much larger there. */

static const size_t MANY = 50; /* Tuned: the unknowns of a large program. */

static double larger(double a, double b)
{
    return a > b ? a : b;
}

static double lesser(double a, double b)
{
    return a < b ? a : b;
}

/* No step ever arrives at exactly 0, where an unknown has no size to measure its error by. So those
 * that head there are tried at 0, and stay there if that makes no entry of the residual worse. */
static void try_zeros(fj_estimator *e)
{
    const size_t n = e->n;
    double *y = e->room[1];
    bool any = false;
    for (size_t i = 0; i < n; i++) {
        const double small =
            larger(TOWARDS_ZERO * fabs(e->x[i]), FJ_LEAST_PULL * fabs(e->start[i]));
        const bool heads = fabs(e->y[i]) <= small;
        y[i] = heads && e->lo[i] <= 0 && 0 <= e->hi[i] ? 0 : e->y[i];
        any = any || y[i] != e->y[i];
    }
    fj_arena arena = {0};
    double *v = any ? fj_arena_vector(&arena, 2 * n) : NULL;
    if (v) {
        double *rho = v + n;
        fj_fill(n, v, 0);
        fj_scaled_residual(e, rho, y, v); /* With no value, that is the distance from C. */
        bool better = fj_length(n, rho) == 0 && fj_estimator_evaluate(e, v, y);
        if (better)
            fj_scaled_residual(e, rho, y, v);
        for (size_t i = 0; better && i < n; i++)
            better = fabs(rho[i]) <= larger(fabs(e->rho[i]), y[i] == 0 ? 0 : e->noise[i]);
        if (better) {
            fj_copy(n, e->y, y);
            fj_copy(n, e->v, v);
            fj_copy(n, e->rho, rho);
        }
    }
    fj_estimator_release(e, &arena);
}

/* The length of the scaled step from x to y. */
static double step_length(const fj_estimator *e)
{
    for (size_t i = 0; i < e->n; i++)
        e->room[0][i] = (e->y[i] - e->x[i]) / e->D[i];
    return fj_length(e->n, e->room[0]);
}

/* The slope of F along the step stands in for its modulus of strong monotonicity. */
static double modulus(const fj_estimator *e)
{
    const double slope = fj_distance(e->n, e->r, e->rho) / step_length(e);
    return slope > 0 ? fmin(1, fmax(FJ_LEAST_PULL, slope)) : 1;
}

/* The bound on one unknown's error, if this much of its scaled residual is left at y. The scaled
 * F has slopes of at most about 1. */
static double error_of(const fj_estimator *e, size_t i, double residual, double mu)
{
    return fj_error_bound(fabs(e->y[i] - e->x[i]), e->D[i] * residual, mu, 1);
}

static double own_scale(const fj_estimator *e, size_t i)
{
    return larger(fabs(e->x[i]), fabs(e->y[i]));
}

static double capped(const fj_estimator *e, size_t i, double scale)
{
    return lesser(scale, lesser(e->hi[i] - e->lo[i], LONGEST_SCALE));
}

double fj_relative_step(const fj_estimator *e)
{
    double most = 0;
    for (size_t i = 0; i < e->judged; i++) {
        const double move = fabs(e->y[i] - e->x[i]);
        if (move > larger(ROUNDINGS * e->noise[i] * e->D[i], UNDERFLOW))
            most = larger(most, move / own_scale(e, i));
    }
    return most;
}

/* Writes the length over which each entry of F bends, from its value halfway along the step. */
static void measure_bends(fj_estimator *e, double *bend)
{
    double *middle = e->room[0];
    fj_combine(e->n, middle, 0.5, e->x, 0.5, e->y);
    if (e->problem->F.affine || !fj_estimator_evaluate(e, bend, middle)) {
        fj_fill(e->n, bend, e->problem->F.affine ? INFINITY : 0);
        return;
    }
    for (size_t i = 0; i < e->n; i++) {
        const double move = fabs(e->y[i] - e->x[i]);
        const double sag = e->G[i] * fabs(bend[i] - (e->w[i] + e->v[i]) / 2) - e->noise[i];
        const double rise = e->G[i] * fabs(e->v[i] - e->w[i]) + e->slope[i] * move / e->D[i];
        const bool arrived = e->y[i] == 0 && e->rho[i] == 0;
        bend[i] = arrived || (sag <= 0 && move > 0) ? INFINITY
                  : move > 0                        ? move * rise / (8 * sag)
                                                    : 0;
    }
}

/* An unknown far smaller than the others may borrow their size as its scale, for as far as F is
 * straight. This is that size, in the given units and in the new ones. If all of them head for 0,
 * the start lends its own. */
static void size_of_all(const fj_estimator *e, double *plain, double *scaled)
{
    const bool vanishes = fj_largest(e->judged, e->y) <= FJ_AIM * fj_largest(e->judged, e->x);
    *plain = *scaled = 0;
    for (size_t i = 0; i < e->judged; i++) {
        const double size = larger(fabs(e->y[i]), vanishes ? fabs(e->start[i]) : 0);
        *plain = larger(*plain, size);
        *scaled = larger(*scaled, size / e->D[i]);
    }
}

static bool is_rounding(const fj_estimator *e, double roundings)
{
    for (size_t i = 0; i < e->n; i++)
        if (!(fabs(e->r[i]) <= roundings * e->noise[i]))
            return false;
    return true;
}

/* The longest move that rounding may excuse. Where F is skew, an unknown's unit may be vast for no
 * reason, so a move that shows in x is excused only if the whole residual is rounding. */
static double longest_rounding(const fj_estimator *e)
{
    return is_rounding(e, ROUNDINGS) ? INFINITY : FJ_AIM * fj_largest(e->n, e->x) / ROUNDINGS;
}

static void weigh(fj_estimator *e, fj_estimate *estimate)
{
    const double mu = modulus(e);
    double plain = 0;
    double scaled = 0;
    size_of_all(e, &plain, &scaled);
    const double longest = longest_rounding(e);
    double *bend = NULL;
    estimate->exact = true;
    for (size_t i = 0; i < e->judged; i++) {
        const double left = fabs(e->rho[i]) > ROUNDINGS * e->noise[i] ? fabs(e->rho[i]) : 0;
        const double error = error_of(e, i, left / e->slope[i], mu);
        const double rounding = lesser(e->noise[i] * e->D[i], longest);
        estimate->exact = estimate->exact && error <= larger(FEW_ROUNDINGS * rounding, UNDERFLOW);
        if (error <= larger(ROUNDINGS * rounding, UNDERFLOW))
            continue;
        double scale = own_scale(e, i);
        const double borrowed = lesser(plain, scaled * e->D[i]);
        if (error > FJ_AIM * scale && borrowed > scale) {
            if (!bend)
                measure_bends(e, bend = e->room[1]);
            scale = larger(scale, lesser(borrowed, bend[i]));
        }
        const double relative = error / capped(e, i, scale);
        if (!(relative <= estimate->relative)) {
            estimate->relative = isnan(relative) ? INFINITY : relative;
            estimate->worst = i;
        }
        if (!(error <= FEW_ROUNDINGS * DBL_EPSILON * lesser(plain, LONGEST_SCALE)))
            estimate->lenient = larger(estimate->lenient, isnan(relative) ? INFINITY : relative);
    }
}

/* The scaled size of an entry of F that no constraint balances, and else 0. */
static double unbalanced(const fj_estimator *e, const double *v, size_t i)
{
    const bool free = !e->tied[i] && e->y[i] != e->lo[i] && e->y[i] != e->hi[i];
    return free ? e->G[i] * fabs(v[i]) : 0;
}

/* What is left of F at y means a small error only if F grows away from y, as its slope promises. It
 * does not beside a pole, nor where it is all rounding, nor where one step between two numbers
 * spans many of its waves. Returns an unknown for which it does not, or else n. */
static size_t find_level(fj_estimator *e)
{
    const size_t n = e->n;
    double *v = e->room[0];
    double *y = e->room[1];
    size_t largest = 0;
    fj_random random = {0};
    for (size_t i = 0; i < n; i++) {
        const double left = unbalanced(e, e->v, i);
        const double move = FAR * fj_uniform(&random, 0.5, 1) * larger(left, e->noise[i]) * e->D[i];
        const double to = e->y[i] + (e->hi[i] - e->y[i] > e->y[i] - e->lo[i] ? move : -move);
        y[i] = e->tied[i] ? e->y[i] : larger(e->lo[i], lesser(to, e->hi[i]));
        largest = left > unbalanced(e, e->v, largest) ? i : largest;
    }
    if (unbalanced(e, e->v, largest) == 0 || e->problem->F.affine || e->problem->choice.nearest ||
        !fj_estimator_evaluate(e, v, y) || fj_largest(n, v) == 0)
        return n;
    bool grows = false;
    for (size_t i = 0; i < n; i++) {
        const double left = unbalanced(e, e->v, i);
        if (left > ROUNDINGS * e->noise[i] && v[i] != 0 && unbalanced(e, v, i) < RISE * left &&
            i < e->judged)
            return i;
        grows = grows || e->G[i] * fabs(v[i]) >= RISE * unbalanced(e, e->v, largest);
    }
    return grows || largest >= e->judged ? n : largest;
}

static double distance_with(const fj_estimator *e, double roundings, double mu)
{
    for (size_t i = 0; i < e->judged; i++) {
        const double left = fabs(e->rho[i]) > e->noise[i] ? fabs(e->rho[i]) / e->slope[i] : 0;
        const bool held = e->y[i] == e->lo[i] || e->y[i] == e->hi[i];
        e->room[0][i] = error_of(e, i, left + (held ? 0 : roundings * e->noise[i]), mu);
    }
    return fj_length(e->judged, e->room[0]);
}

/* Along a line of solutions, rounding alone drives a step as far as the pull allows. A step down a
 * flat valley is as long, but it lowers the residual. */
static bool only_drifts(fj_estimator *e)
{
    const double before = fj_length(e->n, e->r);
    if (!is_rounding(e, ROUNDINGS) || FJ_AIM * step_length(e) <= before)
        return false;
    fj_scaled_residual(e, e->rho, e->y, e->v);
    return is_rounding(e, FEW_ROUNDINGS) || fj_length(e->n, e->rho) > before / 2;
}

/* Writes y, v and the scaled residual there, and returns what fj_take_step() does. A large linear
 * or quadratic program is too degenerate for that, and its projections are too costly. */
static double step_to_solution(fj_estimator *e)
{
    const fj_step step = {.part = 1, .pull = FJ_LEAST_PULL};
    const bool program = e->problem->F.affine && e->n > MANY && !is_rounding(e, FEW_ROUNDINGS);
    e->on_face = (program || fj_set_is_costly(e->problem->set)) && fj_take_step_on_face(e);
    if (e->on_face)
        return 0;
    if (fj_set_is_costly(e->problem->set))
        fj_scaled_residual(e, e->r, e->x, e->w);
    const double left = fj_take_step(e, step);
    if (!isfinite(left) || fj_cancelled(e->run))
        return left;
    e->drift = only_drifts(e) ? fj_safe_distance(e->judged, e->x, e->y) : 0;
    if (e->drift > 0) {
        fj_copy(e->n, e->y, e->x);
        fj_copy(e->n, e->v, e->w);
    }
    fj_nudge(e, step);
    fj_scaled_residual(e, e->rho, e->y, e->v);
    try_zeros(e);
    return left;
}

fj_estimate fj_estimate_here(fj_estimator *e)
{
    fj_estimate estimate = {INFINITY, INFINITY, INFINITY};
    const double left = e->left = step_to_solution(e);
    if (isfinite(left) && !fj_cancelled(e->run)) {
        const size_t faded = fj_find_faded(e);
        estimate = (fj_estimate){.distance = distance_with(e, 0, modulus(e))};
        weigh(e, &estimate);
        estimate.confirmed = left <= CONVERGED && !fj_has_run_out(e);
        estimate.held_back =
            estimate.lenient > FJ_ENOUGH && fj_length(e->n, e->rho) > fj_length(e->n, e->r) / 2;
        const size_t level = estimate.lenient <= FJ_ENOUGH ? find_level(e) : e->n;
        if (level < e->n)
            estimate = (fj_estimate){INFINITY, INFINITY, INFINITY, level};
        if (faded < e->n)
            estimate = (fj_estimate){INFINITY, INFINITY, INFINITY, faded, .faded = true};
    }
    e->current = !fj_cancelled(e->run);
    return e->latest = estimate;
}

/* Of F's many values, the best is the one that C alone would balance. */
static void aim(fj_estimator *e, const double *x, const double *w)
{
    const size_t n = e->run->n;
    fj_problem *problem = e->run->problem;
    fj_subtract(n, e->room[0], x, w);
    fj_set_project(problem->set, e->target, e->room[0]);
    fj_subtract(n, e->target, e->target, e->room[0]);
}

fj_estimate fj_estimate_error(fj_estimator *e, const double *x, const double *w)
{
    const size_t n = e->run->n;
    const fj_estimate unknown = {INFINITY, INFINITY, INFINITY};
    if (!fj_estimator_ready(e))
        return unknown;
    if (e->current && memcmp(e->x, x, n * sizeof *x) == 0)
        return e->latest;
    if (e->problem->choice.nearest)
        aim(e, x, w);
    fj_copy(n, e->x, x);
    /* A method may have no values for the signs, and none has for the directions of norms. A first
     * step finds them. */
    if (n < e->n && fj_choose_units(e, e->x) &&
        isfinite(fj_take_step(e, (fj_step){.part = 1, .pull = FJ_LEAST_PULL})))
        fj_copy(e->n - n, e->x + n, e->y + n);
    return fj_choose_units(e, e->x) ? fj_estimate_here(e) : unknown;
}

bool fj_is_accurate(fj_estimate estimate, double goal, bool vouched)
{
    return (goal > FJ_AIM ? estimate.lenient : estimate.relative) <= goal &&
           (estimate.confirmed || vouched);
}

double fj_distance_with_rounding(fj_estimator *e)
{
    if (!e->current || !isfinite(e->latest.distance))
        return INFINITY;
    const double blur = e->latest.relative <= FJ_ENOUGH && !e->on_face ? fj_blur(e) : 0;
    const double plain = distance_with(e, 0.25, modulus(e)) + blur + e->drift;
    const bool worth = e->n <= FJ_FEW_UNKNOWNS && e->latest.relative <= FJ_AIM && !e->on_face;
    return fmax(plain, worth ? fj_sensitivity(e) : 0);
}
