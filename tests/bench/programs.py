"""Times sparse programs, or a folder of problem files, beside Clarabel where that is installed."""

import argparse
import math
import statistics
import subprocess
import tempfile
from pathlib import Path

from generate import FAMILIES, generate

try:
    import peer
except ImportError:
    peer = None

SIZES = (300, 2000)
GROWING = ("staircase-lp", "network-qp", "control-qp")


def run(benchmark: str, path: Path) -> dict[str, list[str]]:
    """Solves a file in a process of its own, and returns the lines that it printed, by name."""
    text = subprocess.run([benchmark, "program", path], stdout=subprocess.PIPE, encoding="utf-8",
                          check=True).stdout
    return {name: values for name, *values in map(str.split, text.splitlines())}


def race(benchmark: str, paths: list[Path]) -> None:
    print("| Problem | Status | Milliseconds | Clarabel | Ratio | Objective, less Clarabel's "
          "| Violation |\n|---|---|--:|--:|--:|--:|--:|")
    ratios, ours, theirs, offered = [], 0, 0, 0
    for path in paths:
        fields = run(benchmark, path)
        status, seconds = fields["status"][0], float(fields["seconds"][0])
        other = peer.solve(fields) if peer and "P" in fields else None
        cells = ["–", "–", "–", f"{other.violation:.0e}"] if other else [""] * 4
        if other and other.solved:
            cells[0] = f"{1e3 * other.seconds:.1f}"
            if status == "solved":
                ratios.append(seconds / other.seconds)
                cells[1:3] = f"{ratios[-1]:.1f}", f"{other.excess:.0e}"
        ours += status == "solved"
        theirs += bool(other and other.solved)
        offered += bool(other)
        print(f"| {path.stem} | {status} | {1e3 * seconds:.1f} | {' | '.join(cells)} |", flush=True)
    print(f"\nOf {len(paths)} problems, auto solved {ours}.")
    print(f"{peer.NAME} solved {theirs} of {offered}." if peer else "Clarabel is not installed.")
    if ratios:
        print(f"Where both did, auto took {statistics.geometric_mean(ratios):.1f} times as long, "
              "as a geometric mean.")


def growth(benchmark: str, folder: Path, seed: int) -> None:
    print("\n| Family | Seconds, n = 2,000 | n = 20,000 | Ratio | Megabytes, n = 2,000 "
          "| n = 20,000 | Ratio |\n|---|--:|--:|--:|--:|--:|--:|")
    for family in GROWING:
        paths = [generate(folder, family, n, seed) for n in (2000, 20000)]
        runs = [min((run(benchmark, path) for _ in range(3)),
                    key=lambda fields: float(fields["seconds"][0])) for path in paths]
        print(f"| {family} |", end="")
        for name in "seconds", "megabytes":
            small, large = (float(fields[name][0]) if fields["status"] == ["solved"] else math.nan
                            for fields in runs)
            print(f" {small:.3g} | {large:.3g} | {large / max(small, 1e-6):.1f} |", end="")
        print(flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("benchmark", help="the program that `make benchmark` builds")
    parser.add_argument("--seed", type=int, default=1, help="draws the generated programs")
    parser.add_argument("--folder", type=Path, help="take its .vi files in their place")
    asked = parser.parse_args()
    if asked.folder and not any(asked.folder.glob("*.vi")):
        parser.error(f"there is no .vi file in {asked.folder.resolve()}")
    print("\n## programs\n")
    if asked.folder:
        race(asked.benchmark, sorted(asked.folder.glob("*.vi")))
        return
    with tempfile.TemporaryDirectory() as name:
        race(asked.benchmark, [generate(Path(name), family, n, asked.seed)
                               for family in FAMILIES for n in SIZES])
        growth(asked.benchmark, Path(name), asked.seed)


if __name__ == "__main__":
    main()
