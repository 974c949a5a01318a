"""Problems with a planted solution, posed with numbers near 1, and then rescaled or shifted.

In its first unknowns u, a problem has the strongly monotone map M u + c tanh(u) + q. The file has
x = shift + unit * u, and that map times gain / unit. On a set that pins the solution by itself,
the map may be flat in some unknowns, or in all. SWEEP_CASES and SWEEP_SEED choose other draws.
"""

import itertools
import math
import os
import random

from harness import CommandTest

CASES = int(os.environ.get("SWEEP_CASES", 160))
SEED = os.environ.get("SWEEP_SEED", "1")
CHANGES = ["none", "gain", "unit", "units", "shift"]
SETS = ["space", "box", "orthant", "simplex", "half-spaces", "ball", "cone", "quartic"]
PINNING = ["corner", "ball", "ellipsoid"]


def dot(a, b):
    return math.fsum(x * y for x, y in zip(a, b))


def draw(rng, n, low, high):
    return [rng.uniform(low, high) for _ in range(n)]


def monotone_matrix(rng, n):
    """I/2 + B'B + K − K'."""
    B, K = ([[x / math.sqrt(n) for x in draw(rng, n, -1, 1)] for _ in range(n)] for _ in range(2))
    return [[(i == j) / 2 + dot(B[i], B[j]) + K[i][j] - K[j][i] for j in range(n)]
            for i in range(n)]


def plant(rng, kind, n):
    """Returns the solution, its value, the bounds, and the other constraints."""
    u, push = draw(rng, n, -2, 2), draw(rng, n, 0.2, 2)
    side = [0] + rng.choices([-1, 0, 1], k=n - 1)
    lo, hi, w, rows = [-math.inf] * n, [math.inf] * n, [0.0] * n, []
    if kind == "box":
        lo = [x - (s >= 0) * room for x, s, room in zip(u, side, push)]
        hi = [x + (s <= 0) * room for x, s, room in zip(u, side, push)]
        w = [-s * force for s, force in zip(side, push)]
    elif kind in ("orthant", "simplex"):
        level = rng.uniform(-1, 1) if kind == "simplex" else 0
        lo = [0.0] * n
        u = [0.0 if s else size for s, size in zip(side, push)]
        w = [level + abs(s) * force for s, force in zip(side, push)]
        rows = [f"sum(u) = {sum(u)}"] if kind == "simplex" else []
    elif kind == "half-spaces":
        normals = [[rng.choice([-1, 1]) * x for x in draw(rng, n, 0.2, 1)] for _ in range(3)]
        rows = [f"dot({a}, u) <= {dot(a, u) + room}" for a, room in zip(normals, [0, 0.5, 1])]
        w = [-push[0] * x for x in normals[0]]
    elif kind == "ball":
        rows, w = [f"norm(u) <= {math.hypot(*u)}"], [-push[0] * x for x in u]
    elif kind == "cone":
        u[0] = math.hypot(*u[1:])
        rows, w = [f"norm(u[2..{n}]) <= u[1]"], [u[0]] + [-x for x in u[1:]]
    elif kind == "quartic":
        rows, w = [f"sum(u^4) <= {sum(x**4 for x in u)}"], [-x**3 / 4 for x in u]
    elif kind == "ellipsoid":
        rows = [f"sum({push} .* u^2) <= {dot(push, [x * x for x in u])}"]
        w = [-a * x for a, x in zip(push, u)]
    elif kind == "corner":
        normals = [[(n + 1) * (i == j) + rng.randint(-1, 1) for j in range(n)] for i in range(n)]
        rows = [f"dot({a}, u) <= {dot(a, u)}" for a in normals]
        w = [-dot(push, column) for column in zip(*normals)]
    return u, w, lo, hi, rows


def change_units(rng, change, n):
    """Returns the shifts, the units and the gain."""
    shift, unit, gain = [0] * n, [1] * n, 1
    if change == "gain":
        gain = 10 ** rng.uniform(-9, 9)
    elif change == "unit":
        unit = [10 ** rng.uniform(-6, 6)] * n
        gain = unit[0] ** rng.randrange(3)
    elif change == "units":
        unit = [10 ** x for x in draw(rng, n, -5, 5)]
    elif change == "shift":
        shift = [round(10 ** rng.uniform(3, 8) * x) for x in draw(rng, n, -1, 1)]
    return shift, unit, gain


def pose(rng, change, kind, flat=False):
    """Returns the text of a problem, its solution, and its units."""
    n = rng.choice([2, 3, 5, 10])
    u, w, lo, hi, rows = plant(rng, kind, n)
    shift, unit, gain = change_units(rng, change, n)
    x, lo, hi = ([s + d * y for s, d, y in zip(shift, unit, v)] for v in (u, lo, hi))
    M, c = monotone_matrix(rng, n), rng.choice([0, 1])
    if flat:
        M, c = [[(i == j) * c * rng.randint(0, 1) for j in range(n)] for i in range(n)], 0
    q = [w[i] - dot(M[i], u) - c * math.tanh(u[i]) for i in range(n)]
    matrix = "; ".join(", ".join(map(repr, row)) for row in M)
    lines = [f"var x[{n}] in [{lo}, {hi}]", f"let u = (x - {shift}) ./ {unit}",
             *(f"subject to {row}" for row in rows),
             f"F x = {gain}*([{matrix}]*u + {q}{' + tanh(u)' * c}) ./ {unit}"]
    return "\n".join(lines), x, unit


def unbounded(rng, change, n):
    """Returns a program with no least value, its units, and a test of its rays."""
    d = [rng.randint(0, 2) for _ in range(n - 1)] + [1]

    def row(slope):
        a = [rng.randint(-3, 3) * (rng.random() < 4 / n) for _ in range(n - 1)]
        return a + [slope - dot(a, d)]

    A, b, q = [row(-rng.randint(0, 1)) for _ in range(n)], row(0), row(-1)
    shift, unit, gain = change_units(rng, change, n)
    if change == "units":
        unit = [math.sqrt(x) for x in unit]
    lines = [f"var x[{n}] in [{shift}, inf]", f"let u = (x - {shift}) ./ {unit}",
             *(f"subject to dot({a}, u) <= 1" for a in A),
             f"F x = {gain}*({b}*dot({b}, u) + {q}) ./ {unit}"]

    def is_ray(v):
        slopes = [dot(a, v) for a in A] + [abs(dot(b, v)), -min(v)]
        return max(slopes) <= 1e-9 * max(v) < -dot(q, v)
    return "\n".join(lines), unit, is_ray


class Sweep(CommandTest):
    def sweep(self, cases, changes, sets, flat):
        kinds = itertools.cycle(itertools.product(changes, sets))
        for case, (change, kind) in zip(range(cases), kinds):
            problem, solution, unit = pose(random.Random(f"{SEED} {case}"), change, kind, flat)
            with self.subTest(case=case, problem=problem):
                found = self.solve(problem, *["--check"] * (case % 2), code=0)["x"]["x"]
                self.assertLess(max(abs(x - s) / d for x, s, d in zip(found, solution, unit)), 1e-4)

    def test_each_is_solved_in_its_first_units_with_no_alarm(self):
        self.sweep(CASES, CHANGES, SETS, flat=False)

    def test_so_it_is_where_only_the_constraints_show_the_units(self):
        self.sweep(CASES // 3, ["units", "shift"], PINNING, flat=True)

    def test_each_unbounded_program_gets_a_certificate(self):
        for case in range(CASES // 4):
            rng = random.Random(f"{SEED} {case}")
            n = 90 if case < len(CHANGES) else 6
            problem, unit, rays = unbounded(rng, CHANGES[case % len(CHANGES)], n)
            with self.subTest(case=case, problem=problem):
                found = self.solve(problem, code=1)["certificate"]["x"]
                self.assertTrue(rays([x / d for x, d in zip(found, unit)]))

    def test_none_is_solved_that_has_no_solution(self):
        pushes = itertools.cycle(["exp(-{}*t)", "1/({} + t)^2", "{}"])
        for case, push in zip(range(CASES // 10), pushes):
            rng = random.Random(f"{SEED} {case}")
            problem = pose(rng, "gain", SETS[case % len(SETS)])[0]
            push = push.format(rng.uniform(0.5, 2))
            problem += f"\nvar t in [0, inf]\nF t = -{10 ** rng.uniform(-9, 6)}*{push}"
            with self.subTest(case=case, problem=problem):
                self.solve(problem, code=1)
