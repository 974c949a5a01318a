/** @file
 * Names the real cause of a failure. A method knows only its own symptom, such as steps that no
 * longer move x. The cause may be that there is no solution, or that F fades.
 */
#include "linear/length.h"
#include "method/estimate/estimate.h"
#include "solver/state.h"
#include "vector/vector.h"
#include <math.h>
#include <string.h>

enum {
    NAME_SIZE = 40,
    SHOWN = 6 /* The most entries of a ray that a message names. */
};

static void describe_ray(const fj_problem *problem, char *text, size_t size, const double *d)
{
    size_t named = 0;
    text[0] = '\0';
    for (size_t i = 0; i < problem->n && named <= SHOWN; i++) {
        if (d[i] == 0)
            continue;
        char name[NAME_SIZE];
        const size_t used = strlen(text);
        fj_problem_name(problem, name, sizeof name, i);
        if (named++ == SHOWN)
            fj_format(text + used, size - used, ", …");
        else
            fj_format(text + used, size - used, "%s%s by %g", named > 1 ? ", " : "", name, d[i]);
    }
}

bool fj_has_no_solution(fj_solver *solver, char *cause)
{
    fj_arena *arena = &solver->run.arena;
    bool exact = false;
    if (solver->ray_sought)
        return false;
    solver->ray_sought = true;
    double *d = fj_arena_vector(arena, solver->problem->n);
    if (!d || !fj_find_ray(solver->estimator, d, &exact))
        return false;
    solver->ray = d;
    char ray[FJ_MESSAGE_SIZE / 2];
    describe_ray(solver->problem, ray, sizeof ray, d);
    fj_format(cause, FJ_MESSAGE_SIZE,
              "there is no solution. The certificate is the direction d that moves %s: C goes on "
              "for ever that way, and ⟨F(x), d⟩ < 0 for every x in C%s",
              ray, exact ? "" : ", to within rounding");
    return true;
}

static bool fades(fj_solver *solver, char *cause)
{
    size_t i = 0;
    if (!fj_only_fades(solver->estimator, &i))
        return false;
    char name[NAME_SIZE];
    fj_problem_name(solver->problem, name, sizeof name, i);
    fj_format(cause, FJ_MESSAGE_SIZE,
              "F has only faded: at %s = %g its value is %g, but it falls towards 0 without "
              "reaching it, so this is no solution. There may be none, or one that another `start` "
              "finds",
              name, solver->best.x[i], solver->best.w[i]);
    return true;
}

bool fj_find_cause(fj_solver *solver, char *cause)
{
    if (fj_has_no_solution(solver, cause))
        return true;
    fj_estimate_error(solver->estimator, solver->best.x, solver->best.w);
    return fades(solver, cause);
}

/* Rounding is to blame only if the point is as right as it can be. */
static void describe_distance(const fj_solver *solver, char *text, fj_estimate estimate)
{
    const double residual = solver->best.residual;
    char name[NAME_SIZE];
    fj_problem_name(solver->problem, name, sizeof name, estimate.worst);
    if (estimate.confirmed && !estimate.held_back && isfinite(estimate.distance))
        fj_format(text, FJ_MESSAGE_SIZE / 2,
                  "the residual is %g, but a solution is an estimated %g away, most of all in %s",
                  residual, estimate.distance, name);
    else
        fj_format(text, FJ_MESSAGE_SIZE / 2,
                  "the residual is %g, and no solution was found near the best point; there may "
                  "be none, or one that another `start` finds",
                  residual);
}

/* Whether C ends not far beyond the iterate, on the ray from 0 through it. */
static bool is_hemmed_in(fj_solver *solver)
{
    static const double BEYOND = 1e12; /* Tuned. */
    const fj_run *run = &solver->run;
    fj_scale(run->n, solver->z, BEYOND, run->x);
    fj_set_project(run->problem->set, solver->p, solver->z);
    return fj_largest(run->n, solver->p) < fj_largest(run->n, solver->z) / 100;
}

void fj_explain_failure(fj_solver *solver, fj_error *outcome, fj_estimate estimate)
{
    const fj_run *run = &solver->run;
    char cause[FJ_MESSAGE_SIZE];
    const fj_error symptom = *outcome;
    if (solver->hopeless)
        return;
    solver->hopeless = fj_find_cause(solver, cause);
    if (solver->hopeless) {
        fj_format(outcome->message, sizeof outcome->message, "%s; and %s", symptom.message, cause);
        if (run->rounded || run->method->searches)
            fj_format(outcome->message, sizeof outcome->message, "%s", cause);
        if (run->method->searches && solver->ray)
            outcome->status = FJ_DIVERGED;
        return;
    }
    /* A long way inside a wide set is no divergence. */
    const bool hemmed =
        symptom.status == FJ_DIVERGED && run->method->searches && is_hemmed_in(solver);
    if (hemmed)
        outcome->status = FJ_STALLED;
    else if (fj_is_accurate(estimate, FJ_ENOUGH, true))
        return;
    describe_distance(solver, cause, estimate);
    if (run->rounded || hemmed)
        fj_format(outcome->message, sizeof outcome->message,
                  "%s makes no more progress at iteration %zu: %s", run->method->name, run->k,
                  cause);
    else if (solver->doubt.exists)
        fj_format(outcome->message, sizeof outcome->message, "%s; %s", symptom.message, cause);
}
