/** @file
 * The checks that hold for every method: on projections, on F, and on the distance to a solution.
 * A tolerance can cost more than its inequality, so most are worked out only if the slack is negative.
 */
#include "lemma/closer.h"
#include "lemma/fejer.h"
#include "lemma/monotone.h"
#include "lemma/nonexpansive.h"
#include "lemma/obtuse.h"
#include "lemma/scaling.h"
#include "solver/invariants.h"
#include "solver/monitor.h"
#include "solver/state.h"
#include "vector/vector.h"
#include <math.h>

/** A point and its image, kept to be compared with the next. */
typedef struct pair {
    double *point;      /**< z, or x. */
    double *image;      /**< P(z), or a value of F(x). */
    double error;       /**< How far the image may be off. */
    double point_error; /**< How far the point may be off, and so lie beside a jump. */
    size_t k;           /**< The iteration that it comes from. */
    bool exists;        /**< Whether there is one yet. */
} pair;

/** What the general checks remember. */
struct fj_general_checks {
    pair projection; /**< The first projection of the latest iteration that made one. */
    pair value;      /**< The latest evaluation. */
    bool own_fejer;  /**< Whether `fejer` is the monitor's to check. */
};

static struct fj_general_checks *general_of(const fj_run *run)
{
    return ((const fj_solver *)run->host_data)->monitor->general;
}

static double larger(double a, double b)
{
    return a > b ? a : b;
}

static void remember(const fj_run *run, pair *kept, const double *point, const double *image,
                     double error)
{
    fj_copy(run->n, kept->point, point);
    fj_copy(run->n, kept->image, image);
    *kept = (pair){kept->point, kept->image, error, run->reference->projection_error, run->k, true};
}

/* Every iteration's errors start from those of its iterate, and grow as it works. */
static void reset_errors(fj_run *run, double size)
{
    run->reference->projection_error = fj_rounding(run->n, size);
    run->reference->value_error = run->reference->lipschitz * run->reference->projection_error;
}

void fj_checks_start(fj_solver *solver)
{
    fj_run *run = &solver->run;
    fj_monitor *monitor = solver->monitor;
    const struct fj_general_checks general = {
        .projection = {fj_arena_vector(&run->arena, run->n), fj_arena_vector(&run->arena, run->n)},
        .value = {fj_arena_vector(&run->arena, run->n), fj_arena_vector(&run->arena, run->n)},
        .own_fejer = fj_leaves_fejer_to_monitor(run->method)};
    monitor->general = fj_arena_copy(&run->arena, &general, 1, sizeof general);
    if (!run->arena.failed)
        fj_find_reference(solver, &monitor->reference);
    if (run->arena.failed) {
        fj_fail_memory(&run->outcome);
        return;
    }
    run->reference = &monitor->reference;
    reset_errors(run, fj_norm(run->n, run->x));
}

/* ⟨z − p, y − p⟩ ≤ 0, where each of p and y may be off by `error`. */
static void check_obtuse(fj_run *run, const double *p, const double *z, const double *y,
                         double error)
{
    const double slack = fj_obtuse_slack(run->n, p, z, y);
    const double arms = slack < 0 ? fj_distance(run->n, z, p) + fj_distance(run->n, y, p) : 0;
    fj_check(run, &fj_invariant_obtuse, -slack, slack, error * (arms + error));
}

/* Whether anyone may see the two sides of an inequality that has this slack. */
static bool is_shown(const fj_run *run, double slack)
{
    return slack < 0 || ((const fj_solver *)run->host_data)->subscribers;
}

/* The two inequalities that follow from the obtuse angle, against an earlier projection. */
static void check_consequences(fj_run *run, const double *p, const double *z, const pair *old,
                               double error)
{
    const size_t n = run->n;
    const double closer = fj_closer_slack(n, p, z, old->image);
    const double firm = fj_nonexpansive_slack(n, p, z, old->image, old->point);
    const double after =
        is_shown(run, closer < firm ? closer : firm) ? fj_dist2(n, p, old->image) : 0;
    const double reach = closer < 0 || firm < 0
                             ? sqrt(after) + fj_distance(n, z, p) + fj_distance(n, z, old->point)
                             : 0;
    const double tolerance = 8 * error * (reach + error);
    fj_check(run, &fj_invariant_closer, after, closer, tolerance);
    fj_check(run, &fj_invariant_firm, after, firm, tolerance);
}

/* A bound on ‖a‖ + ‖b‖, from one pass and one root. */
static double sum_of_norms(size_t n, const double *a, const double *b)
{
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < n; i++)
        sum += a[i] * a[i] + b[i] * b[i];
    return sqrt(2 * sum);
}

void fj_check_projection(fj_run *run, const double *p, const double *z)
{
    fj_reference *reference = run->reference;
    pair *old = &general_of(run)->projection;
    const double error =
        fj_rounding(run->n, sum_of_norms(run->n, z, p)) + fj_set_defect(run->problem->set);
    if (!isfinite(error))
        return;
    reference->projection_error = larger(reference->projection_error, error);
    if (reference->x)
        check_obtuse(run, p, z, reference->x, error + reference->error);
    else if (old->exists)
        check_obtuse(run, p, z, old->image, error + old->error);
    if (old->exists && old->k == run->k)
        return;
    if (old->exists)
        check_consequences(run, p, z, old, error + old->error);
    remember(run, old, z, p, error);
}

/* It costs a projection, so it is asked only of a point where a hypothesis seems to fail. */
static bool is_in_set(fj_run *run, const double *x)
{
    double *p = ((fj_solver *)run->host_data)->monitor->spare[0];
    fj_set_project(run->problem->set, p, x);
    return fj_distance(run->n, p, x) <=
           run->reference->projection_error + fj_set_defect(run->problem->set);
}

static void check_minty(fj_run *run, const double *w, const double *y, double size,
                        double value_error)
{
    const fj_reference *s = run->reference;
    const double slack = fj_minty_slack(run->n, y, w, s->x);
    const double tolerance = size * (s->error + s->projection_error) +
                             (slack < 0 ? value_error * fj_distance(run->n, y, s->x) : 0);
    if (slack >= -tolerance)
        fj_check(run, &fj_invariant_minty, 0, slack, tolerance);
    else if (is_in_set(run, y)) /* That is known only to within the defect. */
        fj_check(run, &fj_invariant_minty, 0, slack,
                 tolerance + 2 * size * fj_set_defect(run->problem->set));
}

static void check_monotone(fj_run *run, const double *w, const double *x, const pair *old,
                           double tolerance)
{
    const double slack = fj_monotone_slack(run->n, x, w, old->point, old->image);
    if (slack >= -tolerance || (run->method->needs & FJ_NEEDS_EVERYWHERE) ||
        (is_in_set(run, x) && is_in_set(run, old->point)))
        fj_check(run, &fj_invariant_monotone, 0, slack, tolerance);
}

/* The distance from the old value to F(x), which is what a Lipschitz constant bounds. */
static double change_of_value(fj_run *run, const double *x, const pair *old)
{
    const fj_choice *choice = &run->problem->choice;
    double *nearest = ((fj_solver *)run->host_data)->monitor->spare[0];
    fj_choice_nearest(choice, nearest, x, old->image, 0);
    return fj_distance(run->n, nearest, old->image);
}

/** The lengths that the checks of a value need. */
typedef struct lengths {
    double value;  /**< ‖w‖. */
    double point;  /**< ‖x‖. */
    double gap;    /**< The distance from the old point to x. */
    double change; /**< That from the old value to w. */
} lengths;

/* In one pass. */
static lengths measure(size_t n, const double *w, const double *x, const pair *old)
{
    double ww = 0;
    double xx = 0;
    double gap = 0;
    double change = 0;
#pragma omp simd reduction(+ : ww, xx, gap, change)
    for (size_t i = 0; i < n; i++) {
        ww += w[i] * w[i];
        xx += x[i] * x[i];
        gap += (x[i] - old->point[i]) * (x[i] - old->point[i]);
        change += (w[i] - old->image[i]) * (w[i] - old->image[i]);
    }
    return (lengths){sqrt(ww), sqrt(xx), sqrt(gap), sqrt(change)};
}

static void compare_values(fj_run *run, const double *w, const double *x, const pair *old,
                           const lengths *length, double value_error)
{
    fj_reference *reference = run->reference;
    const double gap = length->gap;
    const double point_error = larger(reference->projection_error, old->point_error);
    double change = length->change;
    if (gap == 0)
        return;
    if (fj_asks_monotone(run->method))
        check_monotone(run, w, x, old, value_error * gap + 4 * change * point_error);
    if (run->problem->lifted)
        return; /* F jumps, and has no slope to speak of. */
    if (fj_multivalued(run))
        change = change_of_value(run, x, old);
    const double span = gap + reference->projection_error;
    if (change - value_error > reference->lipschitz * span)
        reference->lipschitz = (change - value_error) / span;
}

/* The norm of the reference's unknowns for the signs, if x has none of its own. */
static double size_of_signs(const fj_run *run)
{
    const fj_problem *lifted = run->problem->lifted;
    const double *s = run->reference->x;
    return lifted && s ? fj_norm(lifted->n - run->n, s + run->n) : 0;
}

void fj_check_evaluation(fj_run *run, const double *w, const double *x)
{
    fj_reference *reference = run->reference;
    pair *old = &general_of(run)->value;
    /* A value is a sum of terms as large as L‖x‖ or a jump, even where they cancel. */
    const lengths length = measure(run->n, w, x, old);
    const double size = length.value;
    const double terms = size + reference->lipschitz * (length.point + size_of_signs(run));
    const double value_error = fj_rounding(run->n, terms);
    if (!isfinite(value_error))
        return;
    reference->value_error = larger(reference->value_error, value_error);
    if (old->exists)
        compare_values(run, w, x, old, &length, value_error + old->error);
    if (reference->x && fj_asks_minty(run->method))
        check_minty(run, w, x, size, value_error);
    remember(run, old, x, w, value_error);
}

/* Along a curved boundary, a defect δ may move the projection from a distance d by √(δ d). */
static double scaling_error(const fj_run *run, const double *x, const double *w, double defect)
{
    const double size = fj_norm(run->n, w);
    const double defects = defect + fj_set_defect(run->problem->set);
    return fj_rounding(run->n, fj_norm(run->n, x) + size) + sqrt(defects * (defects + size));
}

/* Compares the residual at step 1 with that at a step μ, which takes turns below and above 1. */
static void check_scaling(fj_run *run, const double *x, const double *w)
{
    static const double steps[] = {0.5, 2, 0.125, 8};
    const double mu = steps[run->k % FJ_COUNT(steps)];
    fj_set *set = run->problem->set;
    double *const *spare = ((fj_solver *)run->host_data)->monitor->spare;
    const double defect = fj_set_defect(set);
    fj_subtract_scaled(run->n, spare[0], x, mu, w);
    fj_set_project(set, spare[1], spare[0]);
    const double r_mu = fj_distance(run->n, x, spare[1]);
    const double least = (mu < 1 ? mu : 1) * run->residual;
    const double lower = fj_scaling_lower_slack(run->residual, r_mu, mu);
    const double upper = fj_scaling_upper_slack(run->residual, r_mu, mu);
    const double tolerance =
        lower < 0 || upper < 0 ? 4 * larger(1, mu) * scaling_error(run, x, w, defect) : 0;
    fj_check(run, &fj_invariant_scaling, least, lower, tolerance);
    fj_check(run, &fj_invariant_scaling, r_mu, upper, tolerance);
}

void fj_check_candidate(fj_run *run, const double *x, const double *w)
{
    if (!run->reference || !isfinite(run->residual))
        return;
    /* A method whose inner solver evaluates F unseen still shows the monitor this value. */
    const pair *seen = &general_of(run)->value;
    if (!seen->exists || seen->k != run->k)
        fj_check_evaluation(run, w, x);
    check_scaling(run, x, w);
}

/* The reference solves a slightly different problem, and the step is slightly off too. Each error
 * moves a squared distance by about twice itself times the lengths involved. */
static double fejer_tolerance(const fj_run *run, double before, double after)
{
    const double error = run->reference->error + run->reference->projection_error;
    return 4 * error * (sqrt(before) + sqrt(after) + error) + fj_rounding(run->n, before + after);
}

double fj_fejer_tolerance(const fj_run *run)
{
    const double *s = run->reference->x;
    return s ? fejer_tolerance(run, fj_dist2(run->n, run->x, s), fj_dist2(run->n, run->next, s))
             : NAN;
}

static double promised_decrease(const fj_run *run)
{
    const fj_symbol *symbols = run->method->symbols;
    for (size_t i = 0; symbols && symbols[i].name; i++)
        if (symbols[i].role == FJ_DECREASE)
            return run->slots[i].scalar;
    return 0;
}

static void check_fejer(fj_run *run, const double *s)
{
    const double slack = fj_fejer_slack(run->n, run->x, run->next, s, promised_decrease(run));
    fj_check(run, &fj_invariant_fejer, is_shown(run, slack) ? fj_dist2(run->n, run->next, s) : 0,
             slack, slack < 0 ? fj_fejer_tolerance(run) : 0);
}

void fj_check_iteration(fj_run *run, bool updated)
{
    if (!updated)
        return;
    if (run->reference->x && general_of(run)->own_fejer)
        check_fejer(run, run->reference->x);
    reset_errors(run, fj_norm(run->n, run->next));
}
