/** @file
 * The default test, which asks how far x is from a solution; and the search that finishes a run of
 * `auto` where its residual can lead it no further.
 */
#include "method/estimate/estimate.h"
#include "set/rows.h"
#include "solver/state.h"
#include "vector/vector.h"
#include <float.h>
#include <math.h>
#include <string.h>

enum {
    LATER = 4, /* Tuned: a test that failed comes again once k has grown by one part in this. */
    PATIENCE = 200,     /* Tuned: an estimate must fall in so many iterations, or as k doubles. */
    SEARCH_SPACING = 3, /* Tuned: k must grow by this factor between such searches. */
    AFTER_PATH = 2,     /* Derived: a path that leads to a solution has ended the run by now. */
    IDLE_FOR = 30       /* Tuned: a search begins if the residual has not halved in so many. */
};

static const double PROGRESS = 0.9;      /* Tuned: the estimate's fall in that time. */
static const double NEARLY_EXACT = 1e-9; /* Tuned: this relative error needs no small residual. */
static const double LARGE_ERROR = 1e-3;  /* Tuned: a given tolerance warns of this one. */

/* An inner run stops with its outer one, so a run that has ended is opened for a last look. */
static fj_error reopen(fj_run *run)
{
    const fj_error outcome = run->outcome;
    run->outcome = (fj_error){0};
    return outcome;
}

/* Gives the run this outcome, unless memory has run out meanwhile. */
static void conclude(fj_run *run, fj_error outcome)
{
    if (run->arena.failed || run->outcome.status == FJ_OUT_OF_MEMORY) {
        outcome = (fj_error){0};
        fj_fail_memory(&outcome);
    }
    run->outcome = outcome;
}

/* An estimate costs a solve, so the next waits until it could pass, or the run is much older. */
static void put_off(fj_solver *solver, fj_estimate estimate)
{
    fj_run *run = &solver->run;
    fj_misgiving *doubt = &solver->doubt;
    const double fall = isfinite(estimate.relative) ? FJ_AIM / estimate.relative : 0;
    doubt->residual = run->residual * fmin(0.5, fmax(fall, FJ_AIM));
    doubt->k = run->k + 1 + run->k / LATER;
    if (!doubt->exists || estimate.distance < PROGRESS * doubt->distance) {
        doubt->distance = estimate.distance;
        doubt->since = run->k;
    }
    doubt->exists = true;
    if (run->k >= doubt->since + PATIENCE && run->k >= 2 * doubt->since)
        fj_stop_rounded(run, solver->best.residual);
}

bool fj_judge_error(fj_solver *solver, const double *x, const double *w, bool vouched)
{
    const fj_run *run = &solver->run;
    const fj_misgiving *doubt = &solver->doubt;
    if (doubt->exists && run->k < doubt->k && !(run->residual < doubt->residual))
        return false;
    const fj_estimate estimate = fj_estimate_error(solver->estimator, x, w);
    if (fj_is_accurate(estimate, FJ_AIM, vouched))
        return !run->arena.failed;
    put_off(solver, estimate);
    return false;
}

static bool is_vouched_for(const fj_solver *solver)
{
    return solver->best.residual + solver->best.rounding <= solver->run.tolerance;
}

/* A search comes at the end of a run, at its first doubt, and ever more seldom while it is idle. */
static bool calls_for_search(fj_solver *solver)
{
    const fj_run *run = &solver->run;
    const fj_status status = run->outcome.status;
    fj_searches *done = &solver->searches;
    if (status != FJ_OK)
        return status == FJ_STALLED || status == FJ_DIVERGED || status == FJ_UNDEFINED ||
               (status == FJ_SOLVED && !solver->tolerance_given);
    if (solver->doubt.exists && !done->in_doubt)
        return done->in_doubt = true;
    if (run->k == AFTER_PATH && fj_has_uneven_units(solver->estimator, run->x))
        return true;
    if (run->k == 0 || run->residual < done->mark / 2) {
        done->mark = run->residual;
        done->since = run->k;
    }
    const bool due = run->k >= SEARCH_SPACING * done->last || run->k + 1 == solver->iteration_limit;
    if (!due || run->k < done->since + IDLE_FOR || solver->best.k < done->last)
        return false;
    done->last = run->k;
    return true;
}

/* Searches from the best point, and makes what it finds the answer if that passes the test. More
 * digits in x are no reason to give up a small residual. */
static bool search(fj_solver *solver, bool solved)
{
    fj_run *run = &solver->run;
    const fj_answer *best = &solver->best;
    const bool keeps = solver->tolerance_given || (solved && is_vouched_for(solver));
    const bool from_start = !solved && !solver->searches.from_start;
    solver->searches.from_start = true;
    const fj_found found = fj_search(solver->estimator, best->x, best->w, from_start);
    run->evaluations += found.evaluations;
    run->projections += found.projections;
    return found.x && !run->arena.failed &&
           fj_accept_found(solver, found.x, found.w, keeps ? run->tolerance : DBL_MAX);
}

/* To go on is of no use if there is nothing to find. */
static void stop_if_hopeless(fj_solver *solver)
{
    fj_run *run = &solver->run;
    char cause[FJ_MESSAGE_SIZE];
    solver->hopeless = fj_find_cause(solver, cause) && (solver->ray || solver->doubt.exists);
    if (solver->hopeless)
        fj_stop(run, solver->ray ? FJ_DIVERGED : FJ_STALLED, "%s", cause);
}

/* Where iterations are costly, the interior-point method goes first. If it has failed, the likeliest
 * cause is that there is no solution. */
static void stop_if_unbounded(fj_solver *solver)
{
    fj_run *run = &solver->run;
    char cause[FJ_MESSAGE_SIZE];
    if (run->outcome.status == FJ_OK && run->k == AFTER_PATH &&
        fj_set_is_costly(run->problem->set) && fj_has_no_solution(solver, cause)) {
        solver->hopeless = true;
        fj_stop(run, FJ_DIVERGED, "%s", cause);
    }
}

bool fj_finish_by_search(fj_solver *solver)
{
    fj_run *run = &solver->run;
    if (!run->method->searches || !solver->best.exists || run->k >= solver->iteration_limit)
        return false;
    stop_if_unbounded(solver);
    if (solver->hopeless || !calls_for_search(solver))
        return false;
    const fj_error outcome = reopen(run);
    const bool solved = outcome.status == FJ_SOLVED;
    if (search(solver, solved)) {
        conclude(run, (fj_error){.status = FJ_SOLVED});
        return memcmp(solver->best.x, run->x, run->n * sizeof *run->x) != 0;
    }
    if (outcome.status == FJ_OK && run->outcome.status == FJ_OK)
        stop_if_hopeless(solver);
    /* A limit that cuts the search short is the run's outcome, unless it was solved already. */
    conclude(run, solved || run->outcome.status == FJ_OK ? outcome : run->outcome);
    return false;
}

/* A run that can go no further is solved if its best point is right to four digits. One that has
 * only run out of iterations needs a small residual too, or many more digits. */
static bool is_good_enough(const fj_solver *solver, fj_status status, fj_estimate estimate)
{
    const bool vouched = is_vouched_for(solver);
    return !solver->tolerance_given && fj_is_accurate(estimate, FJ_ENOUGH, vouched) &&
           (status != FJ_ITERATION_LIMIT || vouched || estimate.relative <= NEARLY_EXACT);
}

static void judge_failure(fj_solver *solver)
{
    fj_run *run = &solver->run;
    const fj_answer *best = &solver->best;
    const fj_status status = run->outcome.status;
    if ((status != FJ_STALLED && status != FJ_DIVERGED && status != FJ_ITERATION_LIMIT) ||
        !best->exists)
        return;
    fj_error outcome = reopen(run);
    const fj_estimate estimate = fj_estimate_error(solver->estimator, best->x, best->w);
    if (is_good_enough(solver, status, estimate))
        outcome = (fj_error){.status = FJ_SOLVED};
    else
        fj_explain_failure(solver, &outcome, estimate);
    conclude(run, outcome);
}

/* A method may reach a solution with a value of F that does not show it to be one. */
static void choose_value(fj_solver *solver)
{
    fj_run *run = &solver->run;
    const fj_answer *best = &solver->best;
    const fj_problem *problem = solver->problem;
    if (run->outcome.status != FJ_SOLVED || is_vouched_for(solver) ||
        !(problem->choice.nearest || problem->relaxed))
        return;
    const fj_error outcome = reopen(run);
    if (isfinite(fj_estimate_error(solver->estimator, best->x, best->w).distance))
        fj_accept_found(solver, best->x, fj_estimator_value(solver->estimator), best->residual);
    conclude(run, outcome);
}

/* Whether no solution stands behind a point that slides back. If so, writes the cause. A failed
 * search is weaker evidence than a small residual, and that is weaker than a certificate. */
static bool is_only_far(fj_solver *solver, char *cause)
{
    const bool again = is_vouched_for(solver) || fj_finds_it_again(solver->estimator);
    if (fj_has_no_solution(solver, cause))
        return true;
    if (again || solver->run.outcome.status != FJ_OK)
        return false;
    fj_format(cause, FJ_MESSAGE_SIZE,
              "the iterates ran out to ‖x‖ = %g, where rounding hides the residual, and no "
              "solution was found nearer to the start: there may be none",
              fj_norm(solver->run.n, solver->best.x));
    return true;
}

/* Out along a ray, rounding may hide that there is no solution. */
static void judge_success(fj_solver *solver)
{
    fj_run *run = &solver->run;
    if (run->outcome.status != FJ_SOLVED || solver->tolerance_given)
        return;
    fj_error outcome = reopen(run);
    fj_estimate_error(solver->estimator, solver->best.x, solver->best.w);
    solver->hopeless = fj_slides_back(solver->estimator) && is_only_far(solver, outcome.message);
    outcome.status = solver->hopeless ? FJ_DIVERGED : FJ_SOLVED;
    conclude(run, outcome);
}

void fj_judge_end(fj_solver *solver)
{
    judge_failure(solver);
    judge_success(solver);
    choose_value(solver);
}

static fj_status estimate_best(fj_solver *solver)
{
    fj_answer *best = &solver->best;
    const fj_estimate estimate = fj_estimate_error(solver->estimator, best->x, best->w);
    best->relative = estimate.lenient;
    /* A long step that has reached no solution measures nothing. */
    if ((estimate.confirmed && !estimate.held_back) || estimate.lenient <= LARGE_ERROR)
        best->error = fj_distance_with_rounding(solver->estimator);
    return FJ_OK;
}

/* The estimate is made when it is first asked for, in what is left of the run's time. */
double fj_solver_error_estimate(const fj_solver *solver)
{
    if (!fj_solver_x(solver) || solver->hopeless || solver->run.outcome.status == FJ_OUT_OF_MEMORY)
        return INFINITY;
    if (!isnan(solver->best.error))
        return solver->best.error;
    fj_solver *self = solver->run.host_data;
    const double began = self->began;
    const double ended = self->ended;
    const fj_error outcome = reopen(&self->run);
    self->began = fj_clock() - fj_solver_seconds(solver);
    self->ended = 0;
    self->best.error = self->best.relative = INFINITY;
    fj_under_watch(self, estimate_best);
    self->began = began;
    self->ended = ended;
    self->run.outcome = outcome;
    return self->best.error;
}

static void describe_tolerance(const fj_solver *solver, char *message, double error)
{
    char size[FJ_MESSAGE_SIZE / 2] = "no solution was found near x";
    if (isfinite(error))
        fj_format(size, sizeof size,
                  "x is an estimated %g from a solution, which is far for its scale", error);
    fj_format(message, FJ_MESSAGE_SIZE,
              "the residual is within the tolerance %g, but %s. With no tolerance given, the run "
              "goes on until x itself is accurate",
              solver->run.tolerance, size);
}

void fj_warn_of_error(fj_solver *solver)
{
    if (solver->run.outcome.status != FJ_SOLVED || !solver->subscribers)
        return;
    const double error = fj_solver_error_estimate(solver);
    char message[FJ_MESSAGE_SIZE];
    if (solver->tolerance_given && solver->best.relative > LARGE_ERROR)
        describe_tolerance(solver, message, error);
    else if (fj_is_ill_conditioned(solver->estimator))
        fj_format(message, sizeof message,
                  "the problem is ill conditioned: rounding alone may move its solution by an "
                  "estimated %g",
                  error);
    else
        return;
    if (!solver->run.arena.failed)
        fj_publish(solver, (fj_event){.kind = FJ_EVENT_WARNING, .message = message});
}
