/** @file
 * The textbook methods' option, memory, messages and checks.
 */
#include "method/textbook/textbook.h"
#include "method/host.h"
#include <math.h>

const fj_option fj_textbook_options[] = {
    {"step", FJ_NUMBER, "found as it goes", "a fixed step τ, in place of the search"},
    {0},
};

double fj_textbook_step(fj_run *run)
{
    const fj_value *step = fj_option_value(run, "step");
    if (step->kind == FJ_UNSET)
        return 1;
    if (!(step->number > 0))
        fj_stop(run, FJ_BAD_INPUT,
                "step is %g, and must be positive; leave it out to have it found", step->number);
    return step->number;
}

fj_status fj_textbook_start(fj_run *run, double nu, double limit)
{
    const bool fixed = fj_option_value(run, "step")->kind != FJ_UNSET;
    fj_textbook state = {.rule = {fj_textbook_step(run), nu, fixed}, .limit = limit};
    double **vectors[] = {&state.w.u, &state.w.y, &state.w.v, &state.w.z, &state.spare};
    fj_arena_vectors(&run->arena, run->n, vectors, FJ_COUNT(vectors));
    run->state = fj_arena_copy(&run->arena, &state, 1, sizeof state);
    return run->arena.failed ? fj_fail_memory(&run->outcome) : run->outcome.status;
}

fj_status fj_search_start(fj_run *run)
{
    return fj_textbook_start(run, 0.875, 1);
}

const fj_invariant *const fj_search_invariants[] = {FJ_STEP_INVARIANT("‖x − y‖²", "\\|x - y\\|^2"),
                                                    NULL};

fj_textbook *fj_textbook_of(fj_run *run)
{
    return run->state;
}

/* The point that u is a value at. */
static const double *base_point(const fj_run *run)
{
    const fj_textbook *state = run->state;
    return state->at ? state->at : run->x;
}

/* Warns, once, if a given step is too long for the slope that a trial has measured. */
static void judge_step(fj_run *run, double change, double move)
{
    fj_textbook *state = run->state;
    const double tau = state->rule.tau;
    const double slope = change / move;
    if (state->warned || !(tau * slope > state->limit))
        return;
    /* Over a move that is all rounding, F's change says nothing of its slope. */
    if (move <=
        fj_rounding(run->n, fj_norm(run->n, base_point(run)) + tau * fj_norm(run->n, state->w.u)))
        return;
    state->warned = true;
    fj_warn(run,
            "step times the slope of F is %g, by an estimate at iteration %zu, and the theorem "
            "needs it below %g; try step = %.2g",
            tau * slope, run->k, state->limit, state->limit / slope / 2);
}

void fj_textbook_review(fj_run *run, double tau, double move, double change)
{
    const fj_textbook *state = run->state;
    const fj_search_work w = state->w;
    if (isnan(move) && fj_is_finite(run->n, w.z))
        fj_stop_unprojected(run);
    else if (isnan(change) && !isnan(move))
        fj_stop_undefined(run, w.y);
    else if (tau == FJ_NO_STEP)
        fj_stop_no_step(run, w.y, w.v);
    else if (state->rule.fixed)
        judge_step(run, change, move);
}

void fj_textbook_check_step(fj_run *run, const double *x, const double *u, const double *y,
                            const double *v, double limit)
{
    const double tau = fj_scalar(run, "tau");
    const double left = tau * tau * fj_dist2(run->n, u, v);
    const double slack = fj_step_size_slack(run->n, x, u, y, v, tau, limit);
    const double error = 2 * (tau * run->reference->value_error + run->reference->projection_error);
    fj_check(run, run->method->invariants[0], left, slack,
             slack < 0 ? error * (4 * sqrt(left) + error) : 0);
}

void fj_textbook_check_trial(fj_run *run)
{
    const fj_textbook *state = run->state;
    fj_textbook_check_step(run, base_point(run), state->w.u, state->w.y, state->w.v, state->limit);
}

void fj_textbook_check_energy(fj_run *run, double before, double after, double amount)
{
    fj_textbook_check_energy_within(run, before, after, amount,
                                    run->reference->error + run->reference->projection_error);
}

void fj_textbook_check_energy_within(fj_run *run, double before, double after, double amount,
                                     double error)
{
    const double slack = before - amount - after;
    const double lengths = slack < 0 ? sqrt(fabs(before)) + sqrt(fabs(after)) + error : 0;
    fj_check(run, run->method->invariants[1], after, slack, 8 * error * lengths);
}
