/** @file
 * What checks cost on a cheap F, and what events cost when nobody listens.
 */
#include "bench.h"
#include "method/auto/safeguard.h"
#include "solver/state.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    RUNS = 100,
    PAIRS = 1001,
    ITERATIONS = 100
};

/* The start, which finds the reference solution, is left out. */
static double time_iterations(instance *it, const char *method, bool check)
{
    fj_problem *problem = pose(it, true);
    fj_solver *solver = fj_solver_new(problem, method);
    fj_solver_set_check(solver, check);
    fj_solver_set_tolerance(solver, TOLERANCE);
    const fj_status status = fj_solver_start(solver);
    insist(status == FJ_OK, fj_solver_message(solver));
    const double before = cpu_seconds();
    for (int k = 0; k < ITERATIONS; k++)
        fj_solver_iterate(solver);
    const double seconds = cpu_seconds() - before;
    fj_solver_free(solver);
    fj_problem_free(problem);
    return seconds;
}

static double cost_of_checks(instance *it, const char *method)
{
    double least[] = {INFINITY, INFINITY};
    for (int run = 0; run < 2 * RUNS; run++)
        least[run % 2] = fmin(least[run % 2], time_iterations(it, method, run % 2));
    return least[1] / least[0];
}

/** The type of fj_auto_search(). */
typedef double search(fj_run *run, size_t n, fj_auto_work a, const double *x, double beta);

/** The type of fj_auto_fejer_step(). */
typedef double fejer_step(fj_run *run, size_t n, double *next, fj_auto_work a, const double *x,
                          double beta, double gamma);

search silent_search;   /**< The first, with no events. */
fejer_step silent_step; /**< The second. */

static double time_steps(fj_run *run, double *work, search *probe, fejer_step *step)
{
    const size_t n = run->n;
    const fj_auto_work a = {work, work + n, work + 2 * n, work + 3 * n, work + 4 * n};
    const double before = cpu_seconds();
    for (size_t done = 0; done < 20000; done += n) {
        fj_evaluate(run, n, a.w, run->x);
        const double beta = probe(run, n, a, run->x, 0.1);
        step(run, n, run->next, a, run->x, beta, 1);
    }
    return cpu_seconds() - before;
}

static int by_size(const void *one, const void *other)
{
    const double a = *(const double *)one;
    const double b = *(const double *)other;
    return (a > b) - (a < b);
}

/* The difference is smaller than the drift of a clock speed, so this is a median over pairs. */
static double cost_of_events(instance *it)
{
    fj_solver *solver = fj_solver_new(it->judge, "auto");
    insist(fj_solver_start(solver) == FJ_OK, "auto did not start");
    double *work = room(&it->arena, 5 * it->n, sizeof *work);
    double ratios[PAIRS];
    for (size_t i = 0; i < PAIRS; i++) {
        ratios[i] = time_steps(&solver->run, work, fj_auto_search, fj_auto_fejer_step);
        ratios[i] /= time_steps(&solver->run, work, silent_search, silent_step);
    }
    fj_solver_free(solver);
    qsort(ratios, PAIRS, sizeof *ratios, by_size);
    return ratios[PAIRS / 2] - 1;
}

void bench_overheads(void)
{
    instance small;
    instance large;
    draw(&small, &(family){"Sun", 10, 1, draw_sun}, 1);
    draw(&large, &(family){"Sun", 1000, 1, draw_sun}, 1);
    printf("| Time with `--check` over time without | n = 10 | n = 1,000 |\n|---|--:|--:|\n");
    for (size_t i = 0; fj_method_name(i); i++) {
        const char *method = fj_method_name(i);
        printf("| `%s` | %.1f | %.1f |\n", method, cost_of_checks(&small, method),
               cost_of_checks(&large, method));
    }
    printf("\nWith no listener, events add %.1f%% to a Fejér step at n = 10, and %.1f%% at "
           "n = 1,000.\n",
           100 * cost_of_events(&small), 100 * cost_of_events(&large));
    forget(&small);
    forget(&large);
}
