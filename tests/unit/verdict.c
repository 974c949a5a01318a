/* The default test through the public calls, with no derivative; and the lemmas behind it. */
#include "fejer.h"
#include "harness.h"
#include "lemma/error_bound.h"
#include "lemma/no_solution.h"
#include <math.h>

/* The solution is x = unit · (1, 2). */
static void stretched(size_t n, double *w, const double *x, void *data)
{
    const double *unit = data;
    const double u[] = {x[0] / unit[0] - 1, x[1] / unit[1] - 2};
    (void)n;
    w[0] = unit[2] * (2 * u[0] + u[1] + tanh(u[0])) / unit[0];
    w[1] = unit[2] * (2 * u[1] - u[0] + tanh(u[1])) / unit[1];
}

TEST(a_callback_is_solved_in_any_units)
{
    fj_random random = {0};
    for (int k = 0; k < 100; k++) {
        double unit[3];
        for (size_t i = 0; i < 3; i++)
            unit[i] = pow(10, fj_uniform(&random, -6, 6));
        fj_problem *problem = fj_problem_new(2, stretched, unit);
        fj_solver *solver = fj_solver_new(problem, "auto");
        REQUIRE(fj_solver_run(solver) == FJ_SOLVED);
        ASSERT_NEAR(fj_solver_x(solver)[0] / unit[0], 1, 1e-6);
        ASSERT_NEAR(fj_solver_x(solver)[1] / unit[1], 2, 1e-6);
        ASSERT_AT_MOST(fj_solver_error_estimate(solver), 1e-6 * (unit[0] + unit[1]));
        fj_solver_free(solver);
        fj_problem_free(problem);
    }
}

TEST(a_given_tolerance_stops_early_and_the_estimate_shows_it)
{
    double unit[] = {1, 1, 1e-12};
    fj_problem *problem = fj_problem_new(2, stretched, unit);
    fj_solver *solver = fj_solver_new(problem, "auto");
    CU_ASSERT(isinf(fj_solver_error_estimate(solver)));
    fj_solver_set_tolerance(solver, 1e-8);
    CU_ASSERT_EQUAL(fj_solver_run(solver), FJ_SOLVED);
    CU_ASSERT_EQUAL(fj_solver_iterations(solver), 0);
    ASSERT_NEAR(fj_solver_error_estimate(solver), sqrt(5), 1e-3);
    CU_ASSERT_PTR_NULL(fj_solver_certificate(solver));
    fj_solver_free(solver);
    fj_problem_free(problem);
}

/* F(y) = (μ y₁ + y₂, μ y₂ − y₁) on the plane has the solution 0. */
TEST(the_error_bound_holds_for_a_strongly_monotone_map)
{
    fj_random random = {0};
    for (int k = 0; k < 500; k++) {
        double x[2];
        double y[2];
        random_vector(&random, 2, x, 1);
        random_vector(&random, 2, y, 1);
        const double mu = fj_uniform(&random, 0.01, 2);
        const double residual = hypot(mu * y[0] + y[1], mu * y[1] - y[0]);
        ASSERT_AT_MOST(fj_norm(2, x),
                       fj_error_bound(fj_distance(2, x, y), residual, mu, hypot(mu, 1)));
    }
}

TEST(a_certificate_is_checked)
{
    const double M[] = {2, -2};
    const size_t start[] = {0, 1, 2};
    const size_t column[] = {1, 0};
    const double w[] = {-1, -3};
    const double p[] = {0, 0};
    const double none[] = {INFINITY, INFINITY};
    double c[2];
    const fj_farkas_bound right =
        fj_check_ray(2, c, M, start, column, p, (double[]){-2, 0}, w, (double[]){0, 1});
    ASSERT_NEAR(right.gap, 3, 0);
    ASSERT_NEAR(right.defect, 0, 0);
    ASSERT_NEAR(fj_check_ray(2, c, M, start, column, p, p, w, (double[]){1, 0}).defect, 2, 0);
    CU_ASSERT(fj_is_ray_of_box(2, (double[]){0, 1}, p, none));
    CU_ASSERT(!fj_is_ray_of_box(2, (double[]){-1, 1}, p, none));
    CU_ASSERT(!fj_is_ray_of_box(2, (double[]){0, 1}, p, (double[]){1, 1}));
}
