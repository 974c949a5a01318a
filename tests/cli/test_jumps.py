"""Problems with `sign`, in units from 1e-6 to 1e6. Exit code 0 means solved with no violation."""

from harness import CommandTest

METHODS = ["auto", "proximal", "resolvent"]
UNITS = [1e-6, 1, 1e6]
PROBLEM = """var x[3] {set}
    let y = x/{x}
    F x = {F}*({A}*y + sign(y) + {q})
    start x = {x}*[0.55, 1.47, 2.59]"""
MONOTONE = "[2, 1, -3; -1, 1, 0.5; 3, -0.5, 1]"


class Jumps(CommandTest):
    def assert_solved_in_all_units(self, expected, **parts):
        for x in UNITS:
            for F in UNITS:
                text = PROBLEM.format(x=x, F=F, A=MONOTONE, **parts)
                tolerance = max(1e-8 * min(x, F), 1e-14 * max(x, F))
                for method in METHODS:
                    with self.subTest(method, x=x, F=F):
                        result = self.solve(text, "--check", "--method", method, "--tol",
                                            tolerance, code=0)
                        self.assert_near([entry / x for entry in result["x"]["x"]], expected,
                                         max(1e-7, 10 * tolerance / min(x, F)))

    def test_a_solution_on_some_of_the_jumps(self):
        self.assert_solved_in_all_units([1, 0, 0], set="", q="[-3, 1.3, -3.6]")

    def test_a_solution_on_all_of_them_at_the_origin(self):
        self.assert_solved_in_all_units([0, 0, 0], set="", q="[0.98, -0.9, 0.3]")

    def test_a_solution_on_a_jump_and_the_edge_of_a_cone(self):
        self.assert_solved_in_all_units([1, 1, 0], set="in soc", q="[-3, -2, -2.2]")

    def test_a_start_near_the_origin_says_nothing_of_the_units(self):
        for start in [0, 1e-4]:
            with self.subTest(start=start):
                text = f"""var x[3] in soc
                    F x = {MONOTONE}*x/1e6 + sign(x) + [-3, -2, -2.2]
                    start x = {start}*[3, 1, 2]"""
                result = self.solve(text, "--check", "--method", "proximal", code=0)
                self.assert_near(result["x"]["x"], [1e6, 1e6, 0], 0.1)

    def test_a_hypothesis_that_fails_with_the_signs_as_unknowns_says_so(self):
        result = self.solve("var x[3]\nlet e = x - [2, 0.7, 0.6]\nF x = sign(e) .* sqrt(abs(e))/5",
                            "--check", code=3)
        self.assertIn("an unknown for each sign", str(result["violations"]))

    def test_a_real_violation_is_still_reported(self):
        for x in UNITS:
            for F in UNITS:
                text = PROBLEM.format(x=x, F=F, A=-2, set=f"in [{-9 * x}, {9 * x}]", q=0.1)
                with self.subTest(x=x, F=F):
                    done = self.fejer("solve", "--check", "--method", "proximal", "--max-iter", 20,
                                      self.write("problem.vi", text))
                    self.assertIn("violation: monotone", done.stderr)
