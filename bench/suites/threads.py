"""How much sooner two threads reach a given number of sheets than one.

From the project's root, after scripts/build.sh -DRECTCOVER_BENCH=ON:
python3 -m bench.suites.threads
"""
import argparse
import statistics
import subprocess
import sys
from pathlib import Path

from bench.lib import cases
from bench.lib.tables import print_table

# Smaller sheets than the atlas suite's, whose cases are mostly over too soon to be timed.
DEFAULT_CASES = ["atlas/germany", "atlas/greece", "atlas/japan", "atlas/norway"]
DEFAULT_FACTOR = 0.4
CALIBRATION_SEEDS = (1001, 1002, 1003)
PATIENCE = 4


def problem_text(case: cases.Case, factor: float) -> str:
    """See time_to_count.cpp."""
    size, target = cases.sizes_of(case)[0], cases.target_of(case)
    polygons = target["coordinates"]
    if target["type"] == "Polygon":
        polygons = [polygons]
    numbers = [float(size["width"]) * factor, float(size["height"]) * factor, len(polygons)]
    for polygon in polygons:
        numbers.append(len(polygon))
        for ring in polygon:
            numbers += [len(ring) - 1, *(value for point in ring[:-1] for value in point[:2])]
    return " ".join(map(str, numbers))


def race(program: Path, problem: str, threads: int, seed: int, limit: float,
         wanted: int) -> tuple[float, int]:
    """The seconds until the count was reached or the run ended, and the count then."""
    done = subprocess.run([program], input=f"{threads} {seed} {limit} {wanted} {problem}",
                          stdout=subprocess.PIPE, text=True, check=True)
    seconds, count = done.stdout.split()
    return float(seconds), int(count)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("select", nargs="*", default=DEFAULT_CASES, help="atlas or atlas/name")
    parser.add_argument("--program", type=Path, default=Path("build/bench/time_to_count"))
    parser.add_argument("--factor", type=float, default=DEFAULT_FACTOR, help="scales the sheets")
    parser.add_argument("--seconds", type=float, default=4,
                        help="the count to reach is what one thread gets in this time")
    parser.add_argument("--seeds", type=int, default=5)
    args = parser.parse_args()
    if not args.program.exists():
        sys.exit(f"no {args.program}: build with -DRECTCOVER_BENCH=ON")
    rows: list[list[object]] = []
    ratios = []
    for case in cases.select(args.select):
        problem = problem_text(case, args.factor)
        wanted = max(race(args.program, problem, 1, seed, args.seconds, 0)[1]
                     for seed in CALIBRATION_SEEDS)
        one, two = ([race(args.program, problem, threads, seed, PATIENCE * args.seconds, wanted)
                     for seed in range(1, args.seeds + 1)] for threads in (1, 2))
        means = [statistics.geometric_mean(seconds for seconds, _ in runs) for runs in (one, two)]
        missed = [sum(count > wanted for _, count in runs) for runs in (one, two)]
        ratios.append(means[0] / means[1])
        rows.append([case["name"], wanted, *(f"{mean:.2f}" for mean in means), f"{ratios[-1]:.2f}",
                     f"{missed[0]}, {missed[1]}"])
    rows.append(["geometric mean", "", "", "", f"{statistics.geometric_mean(ratios):.2f}", ""])
    print_table("threads", ["case", "sheets", "one thread, s", "two threads, s", "ratio",
                            "runs that missed"], rows)


if __name__ == "__main__":
    main()
