/** @file
 * Around the run loop: starts a method, tells the listeners, and sees when a run has failed.
 */
#include "solver/loop.h"
#include "solver/monitor.h"
#include "solver/state.h"
#include "vector/vector.h"
#include <float.h>
#include <math.h>

/* A method may rest while it adapts its step, but not for this many iterations. */
enum {
    LONGEST_REST = 100
};

/* An iterate this many times larger than the start has diverged. */
static const double HORIZON = 1e30;

/* Ends a run whose iterate has gone too far, or nowhere. */
static void judge_progress(fj_solver *solver)
{
    fj_run *run = &solver->run;
    if (solver->size > solver->horizon)
        fj_stop(run, FJ_DIVERGED, "the iterates grow without bound: ‖x‖ is %g at iteration %zu",
                solver->size, run->k);
    else if (solver->standing_still >= LONGEST_REST && run->k - solver->best.k >= LONGEST_REST)
        fj_stop(run, FJ_STALLED,
                "the steps are too small to move x, yet the residual is still %g at iteration %zu",
                run->residual, run->k);
}

static void test_candidate(fj_run *run, const double *x, const double *w, double residual)
{
    fj_solver *solver = run->host_data;
    solver->tested = true;
    fj_consider(solver, x, w, residual);
    if (solver->monitor)
        fj_check_candidate(run, x, w);
    judge_progress(solver);
    if (!fj_cancelled(run) && run->k >= solver->iteration_limit)
        fj_stop(run, FJ_ITERATION_LIMIT,
                "the limit of %zu iterations ran out; the best residual came at iteration %zu",
                run->k, solver->best.k);
}

static void say(fj_run *run, fj_event_kind kind, const char *message)
{
    fj_solver *solver = run->host_data;
    if (solver->monitor && kind == FJ_EVENT_WARNING)
        fj_monitor_suspect(solver->monitor, message);
    fj_publish(solver, (fj_event){.kind = kind, .message = message});
}

/* A check that passes tells nobody anything, unless someone listens. */
static bool has_news(const fj_solver *solver)
{
    return solver->subscribers || (solver->monitor && solver->monitor->verdict_count > 0);
}

static void pass_line(fj_run *run, const fj_line *line)
{
    fj_solver *solver = run->host_data;
    if (run->reference && line->check)
        line->check(run);
    if (has_news(solver))
        fj_monitor_publish(solver, (fj_event){.kind = FJ_EVENT_LINE, .line = line});
}

const struct fj_host fj_solver_host = {
    test_candidate,      fj_poll_limits,   say, pass_line, fj_check_projection,
    fj_check_evaluation, fj_monitor_judge,
};

static void place_start(fj_solver *solver)
{
    fj_run *run = &solver->run;
    const double *given = solver->own_start ? NULL : solver->problem->start;
    if (given)
        fj_copy(solver->problem->n, run->x, given);
    if (!given || !run->method->starts_anywhere) {
        fj_set_project(run->problem->set, run->next, run->x);
        run->projections++;
        const double moved = fj_distance(run->n, run->next, run->x);
        if (!fj_is_finite(run->n, run->next))
            fj_stop_unprojected(run);
        else if (given && moved > fj_rounding(run->n, fj_norm(run->n, run->x)))
            fj_remark(run, "the start is %g away from C, so %s projects it first", moved,
                      run->method->name);
        fj_copy(run->n, run->x, run->next);
    }
    solver->horizon = HORIZON * (1 + fj_norm(run->n, run->x));
}

static void start_method(fj_solver *solver)
{
    fj_run *run = &solver->run;
    const fj_method *method = run->method;
    if (run->problem->lifted && (method->needs & FJ_NEEDS_CONTINUOUS))
        fj_warn(run,
                "%s needs a continuous F, and this one jumps; auto, proximal and resolvent "
                "allow jumps",
                method->name);
    if (method->start)
        method->start(run);
    if (run->arena.failed)
        fj_fail_memory(&run->outcome);
    for (size_t i = 0; method->symbols && method->symbols[i].name; i++)
        run->slots[i].constant = !isnan(run->slots[i].scalar);
}

/* The point that a search has found is the last iterate of the run. */
static void show_last_iterate(fj_solver *solver)
{
    fj_run *run = &solver->run;
    fj_copy(run->n, run->next, solver->best.x);
    fj_monitor_publish(solver, (fj_event){.kind = FJ_EVENT_ITERATION, .updated = true});
    fj_run_advance(run);
    run->residual = solver->best.residual;
    solver->searches.ended = false;
    fj_monitor_publish(solver, (fj_event){.kind = FJ_EVENT_ITERATION});
}

static void finish(fj_solver *solver)
{
    const fj_status status = solver->run.outcome.status;
    fj_judge_end(solver);
    solver->ended = fj_clock();
    if (status != FJ_SOLVED && status != FJ_BAD_INPUT && status != FJ_EMPTY_SET)
        fj_settle_answer(solver);
    if (solver->searches.ended)
        show_last_iterate(solver);
    fj_warn_of_error(solver);
    solver->ended = fj_clock();
    if (solver->announced)
        fj_publish(solver, (fj_event){.kind = FJ_EVENT_FINISH});
    solver->announced = false;
}

static fj_status start(fj_solver *solver)
{
    if (fj_solver_status(solver) != FJ_OK || solver->started)
        return fj_solver_status(solver);
    fj_run *run = &solver->run;
    run->has_listener = run->has_listener || solver->check;
    solver->started = true;
    solver->began = fj_clock();
    fj_apply_file_options(solver);
    const fj_remarks *remarks = &solver->problem->remarks;
    for (size_t i = 0; i < remarks->count; i++)
        say(run, remarks->entry[i].kind, remarks->entry[i].text);
    if (run->outcome.status == FJ_OK && fj_find_a_point(solver) == FJ_OK)
        place_start(solver);
    if (run->outcome.status == FJ_OK && solver->check)
        fj_monitor_new(solver);
    if (run->outcome.status == FJ_OK)
        start_method(solver);
    /* Bad options are reported before the reference solution is paid for. */
    if (run->outcome.status == FJ_OK && solver->check)
        fj_checks_start(solver);
    solver->announced = run->outcome.status == FJ_OK;
    if (solver->announced)
        fj_publish(solver, (fj_event){.kind = FJ_EVENT_START});
    else
        finish(solver);
    return run->outcome.status;
}

/* Ends the run unless the iteration has left a next iterate to move to. */
static void judge_iteration(fj_solver *solver, fj_status status)
{
    fj_run *run = &solver->run;
    if (run->arena.failed)
        fj_fail_memory(&run->outcome);
    if (status != FJ_OK)
        fj_stop(run, status == FJ_SOLVED ? FJ_STALLED : status, "%s gave up at iteration %zu",
                run->method->name, run->k);
    if (!solver->tested) {
        run->residual = NAN;
        fj_stop(run, FJ_BAD_INPUT, "%s offered no answer in its iteration", run->method->name);
    }
    if (run->outcome.status == FJ_OK && !fj_is_finite(run->n, run->next))
        fj_stop(run, FJ_DIVERGED, "the update is not finite at iteration %zu", run->k);
    solver->tested = false;
}

static void measure_update(fj_solver *solver)
{
    const fj_run *run = &solver->run;
    solver->size = fj_norm(run->n, run->next);
    const bool moved = fj_distance(run->n, run->next, run->x) > DBL_EPSILON * solver->size;
    solver->standing_still = moved ? 0 : solver->standing_still + 1;
}

bool fj_close_iteration(fj_run *run, fj_status status)
{
    fj_solver *solver = run->host_data;
    judge_iteration(solver, status);
    solver->searches.ended = fj_finish_by_search(solver);
    const bool updated = run->outcome.status == FJ_OK;
    if (solver->monitor)
        fj_check_iteration(run, updated);
    if (has_news(solver) && !solver->searches.ended)
        fj_monitor_publish(solver, (fj_event){.kind = FJ_EVENT_ITERATION, .updated = updated});
    if (updated)
        measure_update(solver);
    return updated;
}

bool fj_run_is_over(const fj_run *run)
{
    return fj_solver_status(run->host_data) != FJ_OK;
}

static fj_status iterate(fj_solver *solver)
{
    if (start(solver) != FJ_OK)
        return fj_solver_status(solver);
    if (!fj_run_turn(&solver->run, solver->run.method->iterate))
        finish(solver);
    return fj_solver_status(solver);
}

static fj_status run_to_the_end(fj_solver *solver)
{
    if (start(solver) != FJ_OK)
        return fj_solver_status(solver);
    fj_run_loop(&solver->run, solver->run.method->iterate);
    finish(solver);
    return fj_solver_status(solver);
}

fj_status fj_solver_start(fj_solver *solver)
{
    return fj_under_watch(solver, start);
}

fj_status fj_solver_iterate(fj_solver *solver)
{
    return fj_under_watch(solver, iterate);
}

fj_status fj_solver_run(fj_solver *solver)
{
    return fj_under_watch(solver, run_to_the_end);
}
