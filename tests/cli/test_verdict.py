"""What `solved` means with no tolerance, and what a failure blames."""

import math
import random

from harness import CommandTest


def flat(value):
    """The numbers in nested lists, or in a result's unknowns."""
    if isinstance(value, dict):
        value = list(value.values())
    return [x for part in value for x in flat(part)] if isinstance(value, list) else [value]


class VerdictTest(CommandTest):
    def assert_solves(self, problem, expected, *arguments, within=1e-9):
        """Each unknown must be right to this part of itself, or of 1e-6 if it is 0."""
        with self.subTest(problem):
            result = self.solve(problem, *arguments, code=0)
            for found, right in zip(flat(result["x"]), flat(expected), strict=True):
                self.assertAlmostEqual(found, right, delta=within * (abs(right) or 1e-6))

    def assert_fails(self, problem, words, *arguments):
        result = self.solve(problem, *arguments, code=1)
        self.assertIn(words, result["message"])
        return result


class AnyUnits(VerdictTest):
    """These are strongly monotone, so --check must find nothing either."""

    def test_small_and_large_values(self):
        for problem, x in [("var x\nF x = 1e-9*(x - 5)", 5), ("var x\nF x = x - 5e7", 5e7),
                           ("var x\nF x = 1e-200*(x - 3)", 3),
                           ("var x\nF x = 1e30*(x - 1e-20)", 1e-20),
                           ("var x in [1, 2]\nF x = 1e9*(x^2 - 2)", math.sqrt(2)),
                           ("var x[3] in soc\nF x = 1e-12*(x - [0, 3, 4])", [2.5, 1.5, 2])]:
            self.assert_solves(problem, x, "--check", within=1e-14)

    def test_a_unit_for_each_unknown(self):
        for problem, x in [
                ("var x in [0, inf]\nvar y\nF x = x + 1\nF y = 1e-14*y - 1e-7", [0, 1e7]),
                ("var x\nvar y\nsubject to 1e4*x + 1e-4*y = 1\nF x = 1e8*x\nF y = 1e-8*y",
                 [5e-5, 5000]),
                ("var x in [0, inf]\nvar y in [0, inf]\nsubject to 1e5*x + 0.01*y = 1\n"
                 "F x = 1e10*x + 4e5\nF y = 1e-4*y - 0.02", [0, 100])]:
            self.assert_solves(problem, x, "--check")

    def test_a_long_chain_of_constraints_with_a_unit_for_each_unknown(self):
        self.assert_solves("param n = 60\nparam d[i] = 10^(4*sin(i^2)) for i in 1..n\nvar x[n]\n"
                           "let u = x./d\nsubject to u[i] + u[i+1] <= 2 for i in 1..n-1\n"
                           "F x[i] = (u[i] + u[i]^3 - if i == 1 or i == n then 3 else 4)/d[i] "
                           "for i in 1..n", [10**(4 * math.sin(i * i)) for i in range(1, 61)],
                           within=1e-6)

    def test_a_shifted_origin(self):
        self.assert_solves("var x in [0, 2e8]\nF x = (x - 1e8)^3 + (x - 1e8)", 1e8, "--check",
                           within=1e-15)
        self.assert_solves("var x[2]\nlet u = x - 1e8\nsubject to sum(u) <= 1\nF x = u + u^3",
                           [1e8, 1e8], "--check", within=1e-15)

    def test_a_solution_far_along_a_level_map(self):
        self.assert_solves("var x\nF x = tanh(x - 1e11/3)", 1e11 / 3, within=1e-15)

    def test_a_market_of_tens_of_millions(self):
        self.assert_solves("var q[2] in [0, inf]\nlet price = 150 - 1e-6*sum(q)\n"
                           "maximize (price - 30)*q[1] over q[1]\n"
                           "maximize (price - 45)*q[2] over q[2]", [4.5e7, 3e7], "--check")

    def test_the_acidity_of_a_strong_base(self):
        self.assert_solves("var H in [0, inf]\nF H = H + 0.01 - 1e-14/H", 9.999999999e-13)

    def test_a_tiny_objective(self):
        self.assert_solves("var w[2] in simplex\nlet risk = w.*([1e-5, 0; 0, 4e-5]*w)\n"
                           "minimize (risk[1] - risk[2])^2 over w", [2 / 3, 1 / 3])

    def test_no_method_takes_a_small_value_for_a_solution(self):
        for method in ["extragradient", "fang-chen-yang", "proximal", "resolvent", "newton"]:
            with self.subTest(method):
                result = self.solve("var x\nF x = 1e-9*(x - 5)", "--method", method,
                                    "--max-iter", 100)
                self.assertEqual(result["status"] == "solved", abs(result["x"]["x"] - 5) < 1e-4)


class Fading(VerdictTest):
    def test_a_real_solution_is_found_behind_the_fading(self):
        logit = "var p in [0, inf]\nmaximize (p - 8)*exp(12 - p)/(1 + exp(12 - p)) over p"
        self.assert_solves(logit, 11.207940, within=1e-7)
        self.assert_solves("var x in [0, inf]\nmaximize x*exp(-x) over x\nstart x = 1000", 1)
        self.assert_solves("var x\nF x = (x - 1)*exp(-x^2)\nstart x = 30", 1)
        self.assert_solves("var x\nminimize -exp(-(x - 5)^2) over x", 5)
        self.assert_solves("var x\nminimize -exp(-(x - 40)^2) over x", 40)
        self.assert_solves("var x\nF x = 1e-30 - exp(-x)", 30 * math.log(10))
        self.assert_solves("var x in [0, 1000]\nF x = -exp(-x)", 1000)

    def test_otherwise_the_run_says_that_it_faded(self):
        for problem in ["var x\nF x = -exp(-x)", "var x\nF x = tanh(x) - 1",
                        "var x in [1, inf]\nF x = -1/x^2"]:
            for method in ["auto", "newton"]:
                with self.subTest(problem=problem, method=method):
                    result = self.assert_fails(problem, "faded", "--method", method,
                                               "--max-iter", 500)
                    self.assertIsNone(result["error_estimate"])

    def test_so_it_does_for_an_unknown_in_a_constraint(self):
        for constraint in ["sum(x^4) <= 2", "sum(x) <= t", "norm(x) <= t", "sum(x^2) <= t",
                           "s = t + 1"]:
            with self.subTest(constraint):
                self.assert_fails("var x[2]\nvar s\nvar t in [0, inf]\nF x = x - [2, 1]\nF s = 0\n"
                                  f"F t = -exp(-t)\nsubject to {constraint}", "faded")

    def test_true_zeros_are_still_solutions(self):
        self.assert_solves("var x\nF x = (x - 1)^2", 1)
        self.assert_solves("var x\nF x = (x - 3)^5", 3, within=1e-5)
        self.assert_solves("var x\nchoose t in [1, 2]\nF x = 1e-10*t*(x - 3)", 3)
        self.assert_solves("var x\nminimize 1e-12*abs(x - 3) over x", 3)
        self.assertLessEqual(self.solve("var x\nF x = max(x, 0)\nstart x = 5", code=0)["x"]["x"], 0)


class Estimate(VerdictTest):
    def test_it_is_near_the_true_error(self):
        problem = "var x[2]\nF x = 1e-3*([2, 1; -1, 2]*(x - 1) + (x - 1)^3)"
        for limit in [("--tol", 1e-5), ("--tol", 1e-9), ("--max-iter", 3), ()]:
            with self.subTest(limit):
                result = self.solve(problem, "--method", "extragradient", *limit)
                error = math.dist(result["x"]["x"], [1, 1])
                self.assertAlmostEqual(result["error_estimate"] / error, 1, delta=0.1)

    def test_it_allows_for_cancellation_at_a_multiple_root(self):
        result = self.solve("var x\nF x = x^3 - 3*x^2 + 3*x - 1", code=0)
        self.assertLess(result["error_estimate"], 1e-4)
        self.assertGreater(10 * result["error_estimate"], abs(result["x"]["x"] - 1))

    def test_it_allows_for_ill_conditioning(self):
        for n in 8, 9, 10:
            result = self.solve(f"param H[i, j] = 1/(i + j - 1) for i in 1..{n}, j in 1..{n}\n"
                                f"var x[{n}]\nF x = H*x - H*ones({n})", code=0)
            self.assertGreater(30 * result["error_estimate"], math.dist(result["x"]["x"], [1] * n))
        self.assertIn("ill conditioned", result["warnings"][0])

    def test_a_line_of_solutions_is_not_ill_conditioned(self):
        result = self.solve("var x[3]\nF x = [1, 2, 3]*(dot([1, 2, 3], x) - 0.7)", code=0)
        self.assertLess(result["error_estimate"], 1e-6)
        self.assertEqual(result["warnings"], [])

    def test_there_is_none_where_no_solution_is_in_sight(self):
        result = self.assert_fails("var x\nvar t\nsubject to x^4 <= 2\nF x = x - 2\nF t = -1e-3",
                                   "no solution", "--max-iter", 300)
        self.assertIsNone(result["error_estimate"])

    def test_the_value_of_a_solution_shows_that_it_is_one(self):
        for F in ["F x = sign(x) - 0.5", "choose t in [-1, 1]\nF x = t + x - 0.5"]:
            with self.subTest(F):
                result = self.solve(f"var x in [-2, 2]\n{F}\nstart x = 0", "--method",
                                    "fang-chen-yang", "--option", "select=lower", code=0)
                self.assertLess(abs(result["w"]["x"]), 1e-8)

    def test_the_text_calls_it_an_estimate(self):
        self.assertIn("error estimate", self.fejer("solve", "-", stdin="var x\nF x = x - 1").stdout)

    def test_a_given_tolerance_decides_alone_and_warns(self):
        result = self.solve("var x\nF x = 1e-9*(x - 5)", "--tol", 1e-8, code=0)
        self.assertEqual((result["iterations"], result["x"]["x"]), (0, 0))
        self.assert_near(result["error_estimate"], 5)
        self.assertIn("an estimated 5 from a solution", result["warnings"][0])
        self.assertTrue(self.solve("var x\nF x = -exp(-x)", "--tol", 1e-8, code=0)["warnings"])
        self.assertEqual(self.solve("var x\nF x = x^3 - 5", "--tol", 1e-8, code=0)["warnings"], [])


class Causes(VerdictTest):
    def test_a_certificate_of_no_solution(self):
        for M, q in [([[0, 2], [-2, 0]], [-1, -3]), ([[1e-9, -1e-9], [-1e-9, 1e-9]], [1, -2])]:
            for method in ["auto", "extragradient"]:
                with self.subTest(M=M, method=method):
                    rows = "; ".join(f"{a}, {b}" for a, b in M)
                    result = self.assert_fails(f"var x[2] in [0, inf]\nF x = [{rows}]*x + {q}",
                                               "there is no solution", "--method", method,
                                               "--max-iter", 200)
                    d = result["certificate"]["x"]
                    self.assertGreaterEqual(min(d), 0)
                    self.assertLess(q[0] * d[0] + q[1] * d[1], 0)
                    for j in range(2):
                        self.assertLessEqual(M[0][j] * d[0] + M[1][j] * d[1], 1e-20)

    def test_a_point_so_far_out_that_rounding_hides_its_residual_is_no_solution(self):
        result = self.assert_fails(
            "var x[5]\nsubject to [-2, -3, -3, -2, -7; 2, 3, 2, -2, 4; 3, -2, 0, -2, -4\n"
            "  3, 0, 0, 2, 4; 1, 0, 2, 0, -1]*x <= [3, 3, 1, 2, 1]\n"
            "F x = [0, -16, 4, -6, -42; 16, 0, -36, -15, 37; -4, 36, 0, 14, 82\n"
            "  6, 15, -14, 0, 50; 42, -37, -82, -50, 0]*x + [2, 0, -3, -1, 3]",
            "there is no solution")
        ray = result["certificate"]["x"]
        self.assertLess(sum(q * d for q, d in zip([2, 0, -3, -1, 3], ray)), 0)

    def test_nor_is_it_if_the_origin_was_shifted(self):
        self.solve("var x[2]\nlet u = x - [2153997, -4241847]\n"
                   "subject to [-3, 5; -1, 2; -2, 3]*u <= [0, 0, 1]\n"
                   "F x = [1, -2; -2, 4]*u + [0, -1]", "--max-iter", 300, code=1)

    def test_nor_if_each_unknown_has_its_own_unit_too(self):
        problem = ("var x[4]\nlet u = (x + [244521, 48885, 739190, 120728]) .* "
                   "[2^11, 2^13, 2^15, 1/2]\nsubject to u >= 0\n"
                   "F x = ([27, 9, -3, -63; 9, 13, -4, -31; -3, -4, 18, 10; -63, -31, 10, 157]*u"
                   " + [-2, -1, -3, 4]) .* [2^11, 2^13, 2^15, 1/2]")
        self.assert_fails(problem, "there is no solution")
        self.assertIsNone(self.solve(problem + "\nvar z\nF z = z + tanh(z) - 1", "--max-iter", 300,
                                     code=1)["certificate"])

    def test_a_certificate_for_thousands_of_unknowns(self):
        result = self.assert_fails(
            "var x[3000] in [0, inf]\nsubject to x[2..3000] <= x[1..2999] + 1\n"
            "F x[1] = 2998\nF x[i] = -1 for i in 2..3000", "there is no solution")
        d = result["certificate"]["x"]
        self.assertGreater(sum(d[1:]), 2998 * d[0])

    def test_no_certificate_for_a_faint_slope_or_a_bounded_set(self):
        for problem in ["var x[2]\nsubject to x[1] <= 2*x[2]\nF x = 1e-15*x - 1",
                        "var x[3]\nsubject to norm(x .* [1e-5, 1, 1e5]) <= 1\n"
                        "F x = [1e-5, 2, 3e5]"]:
            result = self.solve(problem, "--method", "extragradient", "--max-iter", 3, code=1)
            self.assertIsNone(result["certificate"])

    def test_nor_for_a_gap_that_may_be_the_rounding_of_the_data(self):
        for gap in 2e-14, 2e-11:
            result = self.solve(f"var x[2] in [0, inf]\nF x = [1, -1; -1, 1]*x + [1, -1 - {gap}]",
                                "--method", "extragradient", "--max-iter", 3, code=1)
            self.assertEqual(result["certificate"] is None, gap < 1e-12)

    def test_a_far_solution_gets_no_certificate(self):
        result = self.solve("var x[2] in [0, inf]\nF x = [1e-9, 2; -2, 1e-9]*x - [1, 3]",
                            "--method", "extragradient", "--max-iter", 50, code=1)
        self.assertIsNone(result["certificate"])

    def test_an_empty_set_in_uneven_units_gets_its_certificate(self):
        result = self.solve("var x[3]\nlet u = x .* [1e-4, 1, 1e4]\nsubject to norm(u) <= 1\n"
                            "subject to norm(u - [1, 2, 2]) <= 1\nF x = x", code=2)
        self.assertEqual(result["status"], "empty-set")

    def test_an_empty_set_far_from_the_origin_has_no_solution(self):
        result = self.solve("var x[3]\nlet u = x - [9e7, 2e7, -5e7]\nF x = u\n"
                            "subject to norm(u[2..3]) <= u[1]\nsubject to u[1] + u[2]/2 <= -0.2")
        self.assertIn(result["status"], ["empty-set", "stalled"])

    def test_rounding_is_not_blamed_for_a_large_residual(self):
        for problem in ["var x\nF x = x^2 + 1", "var x in [-1, 1]\nF x = 1/x\nstart x = 0.5"]:
            for limit in [(), ("--tol", 1e-8)]:
                self.assertNotIn("rounding", self.solve(problem, *limit, code=1)["message"])

    def test_a_run_on_a_bounded_set_has_not_diverged(self):
        for problem in ["var x in [0, 2e8]\nF x = (x - 1e8)^3 + (x - 1e8) + 1e-9",
                        "var x in [0, 2e8]\nF x = if x > 1e8 then 1 else -1",
                        "var x[2] in ball(1e9)\nF x = 1e9*x/norm(x)^3 - x\nstart x = [1, 0]"]:
            for limit in [(), ("--tol", 1e-12)]:
                with self.subTest(problem=problem, limit=limit):
                    self.assertNotEqual(self.solve(problem, *limit)["status"], "diverged")


class HardModels(VerdictTest):
    def test_entropy(self):
        weights = [math.exp(-cost / 0.2) for cost in (9, 11, 3, 2)]
        self.assert_solves("var x[4] in simplex\n"
                           "minimize dot([9, 11, 3, 2], x) + 0.2*sum(x.*log(x)) over x",
                           [weight / sum(weights) for weight in weights])

    def test_transport_with_entropy(self):
        plan = self.solve(
            "param n = 9\nvar P[n, n] in [0, inf]\n"
            "subject to sum(P[i, j] for j in 1..n) = 1 for i in 1..n\n"
            "subject to sum(P[i, j] for i in 1..n) = 1 for j in 1..n\n"
            "minimize sum(P[i, j]*(30*sin(i*j + i^2) + log(P[i, j])) for i in 1..n, j in 1..n) "
            "over P", code=0)["x"]["P"]
        # At the optimum, each slope is the sum of a price for its row and one for its column.
        g = [[30 * math.sin(i * j + i * i) + math.log(p) for j, p in enumerate(row, 1)]
             for i, row in enumerate(plan, 1)]
        for row in g:
            self.assert_near([a - row[0] for a in row], [a - g[0][0] for a in g[0]], 1e-6)

    def test_a_stock_used_up_over_sixty_periods(self):
        self.assert_solves("var c[60] in simplex\n"
                           "maximize sum(0.8^t*2*sqrt(c[t]) for t in 1..60) over c",
                           [0.36 * 0.64**t for t in range(60)])

    def test_a_solution_on_the_kink_of_a_norm(self):
        sites = "param P = [1, 1; 5, 2; 2, 6]\nparam w = [3, 1, 1]\nvar x[2]\nminimize "
        for objective in [
                "3*norm(x - [1, 1]) + norm(x - [5, 2]) + norm(x - [2, 6])",
                "sum(w[i]*sqrt((x[1] - P[i, 1])^2 + (x[2] - P[i, 2])^2) for i in 1..3)",
                "sum(w[i]*sqrt(sum((x[j] - P[i, j])^2 for j in 1..2)) for i in 1..3)"]:
            self.assert_solves(f"{sites}{objective} over x", [1, 1])
        self.assert_solves("var x[4]\nminimize norm(x - [0.1, 0.2, 3, 4])^2/2 + norm(x[1..2]) + "
                           "norm(x[3..4]) over x", [0, 0, 2.4, 3.2])

    def test_nearly_parallel_constraints(self):
        result = self.solve("var x[3]\nsubject to 0.3*x[1] + 0.7*x[2] - 0.2*x[3] = 0.1\n"
                            "subject to 0.1*x[1] + 0.23333333*x[2] - 0.06666667*x[3] <= "
                            "0.03333333\nF x = x - [1, -4, -3]", code=0)
        self.assert_near(result["x"]["x"], [1, 0, 1], 1e-7)

    def test_cones_written_with_norm(self):
        self.assert_solves("var r[3]\nsubject to norm(r[2..3]) <= r[1]\nF r = r + [2, 0.5, -0.3]",
                           [0, 0, 0])
        self.assert_solves(
            "param W = [12, -13, -1, 3, -1, 2; -13, 22, -3, -1, -3, 6; -1, -3, 8, 3, 1, -6\n"
            "  3, -1, 3, 15, -1, 0; -1, -3, 1, -1, 12, -12; 2, 6, -6, 0, -12, 21]\nvar r[6]\n"
            "subject to norm(r[2..3]) <= 0.4*r[1]\nsubject to norm(r[5..6]) <= 0.4*r[4]\n"
            "F r = W*r + [-5, -2, 0, -1, -1, -5]", [1.183560, 0.461533, 0.105442, 0, 0, 0],
            within=1e-5)

    def test_a_constraint_that_is_steep_a_step_from_the_start(self):
        self.assert_solves("var x[2]\nsubject to exp(200*x[1]) + exp(x[2]) <= 2*exp(1)\n"
                           "F x = [-200, -1]", [0.005, 1], within=1e-6)

    def test_a_linear_objective_on_many_cones_and_rows(self):
        """The solution and a normal are planted on opposite edges of each cone."""
        draw = random.Random(1)
        angles = [draw.uniform(0, 7) for _ in range(50)]
        x = [a for t in angles for a in (1, math.cos(t), math.sin(t))]
        q = [a for t in angles for a in (1, -math.cos(t), -math.sin(t))]
        lines = ["var x[150]", *(f"subject to norm(x[{i + 2}..{i + 3}]) <= x[{i + 1}]"
                                 for i in range(0, 150, 3))]
        for _ in range(70):
            row = {j: draw.uniform(-1, 1) for j in draw.sample(range(150), 8)}
            lines.append("subject to " + " + ".join(f"{a}*x[{j + 1}]" for j, a in row.items())
                         + f" = {sum(a * x[j] for j, a in row.items())}")
        found = self.solve("\n".join([*lines, f"F x = {q}"]), code=0)["x"]["x"]
        self.assertLess(math.dist(found, x), 1e-8)

    def test_a_solenoid_in_webers_and_pascals(self):
        self.assert_solves(
            "var a\nvar d\nlet hoop = 5.4e7*pi*(d/6 + a/2)/(d - 0.15)\n"
            "let axial = 8.1e6*pi*(d^2/6 + 2*a^3/(3*d) + a^2)/((2*a + d)*(d - 0.15))\n"
            "F a = 42 - 12*pi*(a^2 + a*d/2 + d^2/6)\nF d = 7e8 - hoop - axial\n"
            "start a = 0.4\nstart d = 0.2", [0.9688019, 0.3257977], within=1e-6)

    def test_a_tournament_of_two_rounds(self):
        self.assert_solves(
            "param v = [5, 94]\nvar e[2] in [0, inf]\nvar f[2] in [0, inf]\n"
            "let prize[i] = v[i]*f[i]/sum(f) - f[i] for i in 1..2\nmaximize prize[i] over f[i]\n"
            "maximize prize[i]*e[i]/sum(e) - e[i] over e[i]",
            [1.918825e-6, 0.01274996, 0.2397715, 4.5077033], within=1e-6)

    def test_the_cuts_of_li_he_keep_the_solution(self):
        root = math.sqrt(7)
        self.assert_solves("var x[2] in ball(1)\nF x = [1, 1; -1, 1]*x - 2",
                           [(root - 1) / 4, (root + 1) / 4], "--method", "li-he", within=1e-6)
        self.assert_solves("var x[2] in [0, 1]\nF x = [2, 3; -3, 2]*x + [-6, 1]", [1, 1],
                           "--method", "li-he", within=1e-6)
