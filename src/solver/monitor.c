/** @file
 * Tallies the checks, and puts a violation into words.
 */
#include "solver/monitor.h"
#include "solver/invariants.h"
#include "solver/state.h"
#include <math.h>
#include <string.h>

void fj_monitor_new(fj_solver *solver)
{
    fj_run *run = &solver->run;
    size_t count = 0;
    while (fj_invariant_at(run->method, count))
        count++;
    fj_monitor *monitor = fj_arena_new(&run->arena, 1, sizeof *monitor);
    fj_check_record *records = fj_arena_new(&run->arena, count, sizeof *records);
    fj_verdict *verdicts = fj_arena_new(&run->arena, count, sizeof *verdicts);
    if (!monitor || !records || !verdicts) {
        fj_fail_memory(&run->outcome);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const fj_invariant *invariant = fj_invariant_at(run->method, i);
        records[i].invariant = invariant;
        records[i].tally = (fj_tally){
            .name = invariant->name, .least_slack = INFINITY, .message = records[i].message};
    }
    monitor->records = records;
    monitor->verdicts = verdicts;
    monitor->count = count;
    for (size_t i = 0; i < FJ_COUNT(monitor->spare); i++)
        monitor->spare[i] = fj_arena_vector(&run->arena, run->n);
    solver->monitor = monitor;
}

void fj_monitor_suspect(fj_monitor *monitor, const char *message)
{
    if (!monitor->suspect[0])
        fj_format(monitor->suspect, sizeof monitor->suspect, "%s", message);
}

/* Six digits, or as many more as it takes to tell the two sides apart. */
static int digits_to_show(const fj_verdict *verdict)
{
    const double needed = 2 + log10(fabs(verdict->left / verdict->slack));
    return needed > 6 ? (int)fmin(needed, 17) : 6;
}

static void describe_violation(fj_monitor *monitor, fj_check_record *record,
                               const fj_verdict *verdict, size_t k, bool lifted)
{
    const fj_invariant *invariant = record->invariant;
    const int digits = digits_to_show(verdict);
    const char *row = invariant->statement;
    const bool cited = row && strcmp(row, invariant->name) != 0;
    char failure[FJ_MESSAGE_SIZE / 2];
    fj_format(failure, sizeof failure,
              "%s%s%s%s fails at iteration %zu: %s, but the left side is %.*g and the right side "
              "is %.*g",
              invariant->name, cited ? " (" : "", cited ? row : "", cited ? ")" : "", k,
              invariant->text, digits, verdict->left, digits, verdict->right);
    const char *cause = "The hypothesis that failed first: ";
    if (!monitor->suspect[0])
        cause = invariant->hypothesis ? "It is the first hypothesis to fail."
                                      : "No hypothesis was seen to fail before it.";
    fj_format(
        record->message, sizeof record->message, "%s. %s%s%s", failure, cause, monitor->suspect,
        lifted && invariant->hypothesis
            ? " This is of the problem with an unknown for each sign, and F itself may meet it."
            : "");
    if (invariant->hypothesis)
        fj_monitor_suspect(monitor, failure);
    record->tally.first_violation = k;
    record->unreported = true;
}

/* An event carries one verdict for each invariant: a violation if any, or else the least slack. */
static void keep_worst(fj_monitor *monitor, const fj_verdict *verdict)
{
    for (size_t i = 0; i < monitor->verdict_count; i++) {
        fj_verdict *kept = &monitor->verdicts[i];
        if (kept->index != verdict->index)
            continue;
        if (verdict->violated != kept->violated ? verdict->violated : verdict->slack < kept->slack)
            *kept = *verdict;
        return;
    }
    monitor->verdicts[monitor->verdict_count++] = *verdict;
}

void fj_monitor_judge(fj_run *run, const fj_invariant *invariant, double left, double slack,
                      double tolerance)
{
    fj_monitor *monitor = ((fj_solver *)run->host_data)->monitor;
    size_t index = 0;
    while (index < monitor->count && monitor->records[index].invariant != invariant)
        index++;
    if (index == monitor->count) {
        fj_stop(run, FJ_BAD_INPUT, "%s does not list the invariant `%s`", run->method->name,
                invariant->name);
        return;
    }
    /* An inequality that cannot be evaluated is neither passed nor failed. */
    if (!isfinite(slack) || !isfinite(tolerance))
        return;
    fj_check_record *record = &monitor->records[index];
    record->tally.checked++;
    if (slack < record->tally.least_slack)
        record->tally.least_slack = slack;
    /* A check that passes is only tallied, unless someone listens. */
    if (!(slack < -tolerance) && !((fj_solver *)run->host_data)->subscribers)
        return;
    const fj_verdict verdict = {invariant,         index, left, left + slack, slack, tolerance,
                                slack < -tolerance};
    if (verdict.violated && record->tally.violated++ == 0)
        describe_violation(monitor, record, &verdict, run->k,
                           run->problem != ((fj_solver *)run->host_data)->problem);
    keep_worst(monitor, &verdict);
}

void fj_monitor_publish(fj_solver *solver, fj_event event)
{
    fj_monitor *monitor = solver->monitor;
    if (monitor) {
        event.verdicts = monitor->verdicts;
        event.verdict_count = monitor->verdict_count;
        monitor->verdict_count = 0;
    }
    fj_publish(solver, event);
    for (size_t i = 0; monitor && i < event.verdict_count; i++) {
        fj_check_record *record = &monitor->records[event.verdicts[i].index];
        if (record->unreported)
            fj_publish(solver, (fj_event){.kind = FJ_EVENT_VIOLATION, .message = record->message});
        record->unreported = false;
    }
}

static const fj_check_record *record_at(const fj_solver *solver, size_t index)
{
    const fj_monitor *monitor = solver ? solver->monitor : NULL;
    return monitor && index < monitor->count ? &monitor->records[index] : NULL;
}

const fj_tally *fj_solver_invariant(const fj_solver *solver, size_t index)
{
    const fj_check_record *record = record_at(solver, index);
    return record ? &record->tally : NULL;
}

const fj_invariant *fj_solver_inequality(const fj_solver *solver, size_t index)
{
    const fj_check_record *record = record_at(solver, index);
    return record ? record->invariant : NULL;
}

size_t fj_solver_violations(const fj_solver *solver)
{
    size_t violations = 0;
    for (size_t i = 0; record_at(solver, i); i++)
        violations += record_at(solver, i)->tally.violated;
    return violations;
}
