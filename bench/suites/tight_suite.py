"""Decides the tight suite by the quick tests and the exact search alone, and checks each proof."""
import argparse
import statistics
import sys
from pathlib import Path

from bench.lib import cases
from bench.lib.instances import PROGRAM, Instance, Solver


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=["tight", "paper/small-1.4"])
    parser.add_argument("--program", type=Path, default=PROGRAM)
    options = parser.parse_args()

    times, missed = [], 0
    for case in cases.select(options.cases):
        polygons = [[ring[:-1] for ring in rings] for rings in cases.target_of(case)["coordinates"]]
        sizes = [(float(row["width"]), float(row["height"])) for row in cases.sizes_of(case)]
        verdict, spent = Solver(options.program).decide(
            Instance(polygons, [], sizes), case["seconds"], prove=True)
        print(f"{cases.title(case):24} {1000 * spent:9.2f} ms  {verdict}", flush=True)
        times.append(spent)
        missed += verdict != case["expect"]
    print(f"{len(times) - missed} of {len(times)} as expected; "
          f"geometric mean {1000 * statistics.geometric_mean(times):.2f} ms of CPU time")
    sys.exit(1 if missed else 0)


if __name__ == "__main__":
    main()
