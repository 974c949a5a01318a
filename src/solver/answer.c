/** @file
 * Keeps the best pair, and alone decides that a problem is solved.
 */
#include "base/wide.h"
#include "set/rows.h"
#include "solver/state.h"
#include "vector/vector.h"
#include <float.h>
#include <math.h>
#include <string.h>

/* A residual this many times its rounding error may be all noise. The run gives up once it has
 * not improved for this many iterations, or for a tenth of the run if that is more. */
enum {
    NOISE_BAND = 1000,
    PATIENCE = 100
};

static const double RIPE = 1e-8; /* Tuned: on a costly set, a fall that is worth an estimate. */

/* How far the computed ‖x − P(x − w)‖ may be from the true one. Far enough out, x − w rounds to
 * x, and the residual to 0. An entry that a box clamps with room to spare adds no error. */
static FJ_WIDE double rounding_error(const fj_problem *problem, const double *x, const double *w)
{
    const double *lo = NULL;
    const double *hi = NULL;
    const bool box = fj_set_is_box(problem->set, &lo, &hi);
    double sum = 0;
    if (!box) {
#pragma omp simd reduction(+ : sum)
        for (size_t i = 0; i < problem->n; i++) {
            const double error = DBL_EPSILON * (fabs(x[i]) + fabs(w[i]));
            sum += error * error;
        }
    } else {
#pragma omp simd reduction(+ : sum)
        for (size_t i = 0; i < problem->n; i++) {
            const double error = DBL_EPSILON * (fabs(x[i]) + fabs(w[i]));
            const double z = x[i] - w[i];
            const double kept = ((z + error < lo[i]) | (z - error > hi[i])) ? 0 : error;
            sum += kept * kept;
        }
    }
    return sqrt(sum) + fj_set_defect(problem->set);
}

static double measure(fj_solver *solver, const fj_problem *problem, const double *x,
                      const double *w)
{
    solver->run.projections++;
    return fj_natural_residual(problem->set, problem->n, solver->p, solver->z, x, w);
}

static void keep(fj_solver *solver, const double *x, const double *w, double residual,
                 double rounding)
{
    fj_answer *best = &solver->best;
    if (!best->exists) {
        fj_estimator_start(solver->estimator, x);
        solver->first_residual = residual;
    }
    if (x != best->x)
        fj_copy(solver->run.n, best->x, x);
    fj_copy(solver->run.n, best->w, w);
    *best = (fj_answer){best->x, best->w, residual, rounding, solver->run.k, true, NAN};
}

/* Evaluates the user's own F afresh, and returns the residual of x with that value. Of several
 * values it takes the one nearest to the method's, so no method is trusted to have found one. */
static double measure_afresh(fj_solver *solver, const double *x, const double *w)
{
    const fj_problem *problem = solver->problem;
    const fj_choice *choice = &problem->choice;
    solver->run.evaluations++;
    fj_copy(solver->run.n, solver->fresh, w);
    if (choice->nearest)
        fj_choice_nearest(choice, solver->fresh, x, w, solver->run.tolerance);
    else
        fj_map_value(&problem->F, problem->n, solver->fresh, x);
    return fj_is_finite(problem->n, solver->fresh) ? measure(solver, problem, x, solver->fresh)
                                                   : INFINITY;
}

/* Ends the run as solved, if this residual of x and w is within the tolerance, rounding and all. */
static bool accept(fj_solver *solver, const double *x, const double *w, double residual,
                   double tolerance)
{
    const double rounding = rounding_error(solver->problem, x, w);
    if (!(residual + rounding <= tolerance))
        return false;
    keep(solver, x, w, residual, rounding);
    solver->run.outcome.status = FJ_SOLVED;
    return true;
}

static bool certify(fj_solver *solver, const double *x, const double *w, double tolerance)
{
    return accept(solver, x, solver->fresh, measure_afresh(solver, x, w), tolerance);
}

/* On the kink of a norm, F itself gives only the middle value. The search has the right one. */
bool fj_accept_found(fj_solver *solver, const double *x, const double *w, double tolerance)
{
    const fj_problem *problem = solver->problem;
    if (problem->relaxed)
        return accept(solver, x, w, measure(solver, problem, x, w), tolerance);
    const bool same =
        !problem->choice.nearest && memcmp(x, solver->best.x, solver->run.n * sizeof *x) == 0;
    return (same && !solver->tolerance_given) || certify(solver, x, w, tolerance);
}

static bool is_lost_in_rounding(const fj_answer *best, size_t k, double tolerance)
{
    const bool hopeless = best->rounding > tolerance && best->residual <= best->rounding;
    const bool stuck = best->residual <= NOISE_BAND * best->rounding && k - best->k >= PATIENCE &&
                       k - best->k >= k / 10;
    return hopeless || stuck;
}

static double record_of(const fj_answer *best)
{
    return best->exists ? best->residual + best->rounding : INFINITY;
}

static void test_residual(fj_solver *solver, const double *x, const double *w)
{
    fj_run *run = &solver->run;
    const fj_answer *best = &solver->best;
    if (run->residual < record_of(best) || run->residual <= run->tolerance) {
        const double rounding = rounding_error(run->problem, x, w);
        if (run->residual <= run->tolerance && certify(solver, x, w, run->tolerance))
            return;
        if (run->residual + rounding < record_of(best))
            keep(solver, x, w, run->residual, rounding);
    }
    if (best->exists && is_lost_in_rounding(best, run->k, run->tolerance)) {
        run->rounded = true;
        fj_stop(run, FJ_STALLED,
                "rounding puts the tolerance %g out of reach: the residual reached is %g, and its "
                "own rounding error is about %g",
                run->tolerance, best->residual, best->rounding);
    }
}

/* The residual only says when to ask for an estimate: once it is small, or is all rounding. In that
 * case it cannot rank two points either, and the later is taken to be the better. */
static void test_error(fj_solver *solver, const double *x, const double *w)
{
    const fj_run *run = &solver->run;
    const fj_answer *best = &solver->best;
    double rounding = INFINITY;
    if (!best->exists || run->residual < record_of(best) || run->residual <= run->tolerance) {
        rounding = rounding_error(run->problem, x, w);
        const bool blind = run->residual <= rounding && best->residual <= best->rounding &&
                           memcmp(x, best->x, run->n * sizeof *x) != 0;
        if (!best->exists || run->residual + rounding < record_of(best) || blind)
            keep(solver, x, w, run->residual, rounding);
    }
    const bool small = run->residual + rounding <= run->tolerance;
    /* Where an iteration costs more than an estimate, there is no reason to wait. */
    const bool ripe = fj_set_is_costly(run->problem->set) && isfinite(rounding) &&
                      run->residual <= fmax(NOISE_BAND * rounding, RIPE * solver->first_residual);
    if ((small || ripe || (best->exists && is_lost_in_rounding(best, run->k, run->tolerance))) &&
        fj_judge_error(solver, x, w, small))
        certify(solver, x, w, small ? run->tolerance : DBL_MAX);
}

void fj_consider(fj_solver *solver, const double *x, const double *w, double residual)
{
    fj_run *run = &solver->run;
    if (fj_solver_status(solver) != FJ_OK) { /* A listener has changed the problem. */
        if (run->outcome.status == FJ_OK)
            run->outcome = solver->problem->error;
        return;
    }
    if (isnan(residual) && !fj_is_finite(run->n, w) && fj_is_finite(run->n, x)) {
        fj_stop_undefined(run, x);
        return;
    }
    run->residual = isnan(residual) ? measure(solver, run->problem, x, w) : residual;
    if (isnan(run->residual)) {
        fj_stop_unprojected(run);
        return;
    }
    if (solver->tolerance_given)
        test_residual(solver, x, w);
    else
        test_error(solver, x, w);
}

void fj_settle_answer(fj_solver *solver)
{
    fj_run *run = &solver->run;
    fj_answer *best = &solver->best;
    if (!best->exists) {
        fj_set_project(run->problem->set, best->x, run->x);
        if (!fj_is_finite(run->n, best->x))
            return;
    }
    /* The best pair is a real one, and only needs measuring again if it is missing or lifted. */
    if (!best->exists || run->problem != solver->problem) {
        const double residual = measure_afresh(solver, best->x, best->w);
        /* A projection that ran out of time has measured nothing. */
        keep(solver, best->x, solver->fresh, isnan(residual) ? INFINITY : residual, best->rounding);
    }
}
