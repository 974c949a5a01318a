/** @file
 * The default method on a stiff string, which takes it through each kind of linear algebra.
 */
#include "backend/sparse.h"
#include "harness.h"
#include "linear/krylov.h"
#include "solver/state.h"
#include <stdint.h>

/* A string under an uneven load. The wind couples unknowns that are not neighbours. */
static fj_problem *string(size_t quarter, const char *set, const char *wind)
{
    char text[1000];
    fj_format(text, sizeof text,
              "param m = %zu\nparam n = 4*m\nvar u[n] in %s\n"
              "param f[i] = sin(9*i/n) - 0.3 for i in 1..n\nF u[1] = u[1]\nF u[n] = u[n]\n"
              "F u[i] = 1000*(2*u[i] - u[i-1] - u[i+1]) - f[i] + u[i]^3/100 for i in 2..2*m\n"
              "F u[i] = 1000*(2*u[i] - u[i-1] - u[i+1]) - f[i] + %s for i in 2*m+1..n-1\n",
              quarter, set, wind);
    return fj_problem_parse(text);
}

/* The linear solvers, as flags. The linker sends each one's calls through a wrapper below. */
enum {
    TRIDIAGONAL = 1,
    BANDED = 2,
    SPARSE = 4,
    DENSE = 8,
    GMRES = 16
};

static _Thread_local unsigned used;

// NOLINTBEGIN(bugprone-reserved-identifier, bugprone-macro-parentheses)
#define WRAP(flag, type, name, parameters, arguments)                                              \
    type __real_##name parameters;                                                                 \
    type __wrap_##name parameters                                                                  \
    {                                                                                              \
        used |= (flag);                                                                            \
        return __real_##name arguments;                                                            \
    }
WRAP(TRIDIAGONAL, bool, fj_dgtsv, (size_t n, double *a, double *b, double *c, double *x),
     (n, a, b, c, x))
WRAP(BANDED, bool, fj_dgbtrf, (size_t n, size_t w, double *A, int *swaps), (n, w, A, swaps))
WRAP(SPARSE, fj_factor_status, fj_factors_factor, (fj_factors * f, const fj_watch *watch),
     (f, watch))
WRAP(DENSE, bool, fj_dgetrf, (size_t n, double *A, int *swaps, const fj_watch *watch),
     (n, A, swaps, watch))
WRAP(GMRES, double, fj_krylov_solve,
     (fj_krylov * k, double *x, const double *b, fj_linear_operator *A, void *data, double accuracy,
      size_t most),
     (k, x, b, A, data, accuracy, most))
// NOLINTEND(bugprone-reserved-identifier, bugprone-macro-parentheses)

typedef struct trial {
    const char *set;  /* C. */
    const char *wind; /* A term of F. */
    size_t quarter;   /* A quarter of the number of unknowns. */
    unsigned solvers; /* Those that it should use at that size. */
    bool matrix;      /* Whether the Jacobian is offered as a matrix. */
    bool products;    /* Whether exact products with it are. */
    unsigned also;    /* One more, if the interior-point method may have to finish. */
} trial;

static const trial trials[] = {
    {"[0, inf]", "0", 130, TRIDIAGONAL, true, true},
    {"[0, inf]", "u[i-2]/100", 130, BANDED, true, true},
    {"[0, inf]", "u[i-2*m]/100", 130, GMRES | SPARSE, true, true},
    {"simplex(10)", "0", 15, DENSE, true, true}, /* Formed whole. */
    {"simplex(10)", "0", 130, GMRES, true, true, SPARSE},
    {"[0, inf]", "0", 15, DENSE, false, true},                /* A table of products. */
    {"[0, inf]", "0", 130, GMRES | TRIDIAGONAL, false, true}, /* That is for a stand-in. */
    {"[0, inf]", "0", 75, DENSE, false, false}, /* Acceleration, and a table of differences. */
    {"ball(1)", "0", 75, GMRES, false, false},  /* Products by differences. */
};

static fj_solver *solver_for(fj_problem *problem, const trial *kind)
{
    REQUIRE(fj_problem_status(problem) == FJ_OK);
    problem->F.jacobian = kind->matrix ? problem->F.jacobian : NULL;
    problem->F.derive = kind->products ? problem->F.derive : NULL;
    return fj_solver_new(problem, "auto");
}

TEST(a_stiff_problem_is_solved_however_its_derivative_comes)
{
    for (size_t i = 0; i < FJ_COUNT(trials); i++) {
        fj_problem *problem = string(trials[i].quarter, trials[i].set, trials[i].wind);
        fj_solver *solver = solver_for(problem, &trials[i]);
        used = 0;
        CU_ASSERT_EQUAL(fj_solver_run(solver), FJ_SOLVED);
        ASSERT_NEAR(used & ~trials[i].also, trials[i].solvers, 0);
        ASSERT_AT_MOST(fj_solver_evaluations(solver), trials[i].matrix ? 300 : 30000);
        fj_solver_free(solver);
        fj_problem_free(problem);
    }
}

TEST(each_allocation_of_each_proposer_may_fail)
{
    for (size_t i = 0; i < FJ_COUNT(trials); i++) {
        bool failed = true;
        for (size_t successes = 0; failed; successes++) {
            fj_problem *problem = string(15, trials[i].set, trials[i].wind);
            fj_solver *solver = solver_for(problem, &trials[i]);
            fail_allocation_after(successes);
            const fj_status status = fj_solver_run(solver);
            failed = allocation_failed();
            fail_allocation_after(SIZE_MAX);
            CU_ASSERT_EQUAL(status, failed ? FJ_OUT_OF_MEMORY : FJ_SOLVED);
            fj_solver_free(solver);
            fj_problem_free(problem);
        }
    }
}
