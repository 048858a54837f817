"""The share of random instances, 1.5% below their threshold, that the exact search decides.

The threshold is taken as the smallest factor at which a cover is known. If the exact search finds a
cover 1.5% below it, that is the new threshold. So each instance that counts as decided is proved
impossible, and lies at most 1.5% below its true threshold.
"""
import argparse
import math
import random
import statistics
from pathlib import Path

from bench.lib.instances import KINDS, PROGRAM, Instance, Solver, random_instance

BELOW = 0.985


def seconds_to_refute(solver: Solver, instance: Instance, factor: float, limit: float) -> float:
    """Infinite when the limit comes first."""
    verdict, spent = solver.decide(instance.scaled(BELOW * factor), limit)
    if verdict == "covered":
        return seconds_to_refute(solver, instance, BELOW * factor, limit)
    return spent if verdict == "impossible" else math.inf


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("counts", type=int, nargs="*", default=[6, 8, 10, 12],
                        help="the numbers of rectangles")
    parser.add_argument("--instances", type=int, default=20, help="for each number")
    parser.add_argument("--seconds", type=float, default=60, help="of CPU time, to decide each")
    parser.add_argument("--search", type=float, default=3, help="seconds to find each threshold")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--program", type=Path, default=PROGRAM)
    options = parser.parse_args()

    solver = Solver(options.program)
    print("| rectangles | decided | median | longest decided |\n|---|---|---|---|")
    for count in options.counts:
        draw = random.Random(1000 * options.seed + count)
        times = []
        for index in range(options.instances):
            instance = random_instance(draw, KINDS[index % len(KINDS)], count)
            factor = solver.smallest_factor(instance, options.search)
            times.append(seconds_to_refute(solver, instance, factor, options.seconds))
        decided = [time for time in times if time < math.inf]
        print(f"| {count} | {len(decided)} of {len(times)} | {statistics.median(times):.2g} s "
              f"| {max(decided, default=math.nan):.2g} s |", flush=True)


if __name__ == "__main__":
    main()
