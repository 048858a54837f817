"""The margin that the fewest sheets keep, beside the widest that a whole run finds for as many.

From the project's root, after scripts/build.sh -DRECTCOVER_BENCH=ON:
python3 -m bench.suites.margins
It fails if a count that was proved keeps less than half of that margin.
"""
import argparse
import functools
import sys
from dataclasses import replace
from pathlib import Path

from bench.lib import cases
from bench.lib.driver import NO_TIME_LIMIT, PROGRAM, job_of, solve
from bench.lib.tables import print_table

LEAST_SHARE = 0.5


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("select", nargs="*", default=["atlas"], help="suites or suite/name")
    parser.add_argument("--cases", type=Path, default=cases.FOLDER)
    parser.add_argument("--program", type=Path, default=PROGRAM)
    parser.add_argument("--work", type=int, default=0,
                        help="one thread and this work limit, instead of the cases' time limits")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    rows: list[list[object]] = []
    short = False
    for case in cases.select(args.select, args.cases):
        run = functools.partial(solve, work=args.work, seed=args.seed, program=args.program,
                                seconds=NO_TIME_LIMIT if args.work else case["seconds"])
        job = job_of(case)
        plain, wide = run(job, off=["widening"]), run(job)
        width, height, _, cost = job.sizes[0]
        widest = run(replace(job, goal="margin", start=wide.rectangles,
                             sizes=[(width, height, len(wide.rectangles), cost)]))
        share = wide.clearance / widest.clearance if widest.clearance > 0 else 1
        short |= wide.optimal and share < LEAST_SHARE
        rows.append([case["name"], len(plain.rectangles), len(wide.rectangles),
                     "yes" if wide.optimal else "no",
                     *(f"{one.clearance:,.0f}" for one in (plain, wide, widest)),
                     f"{share:.2f}", f"{wide.widening_steps:.0f}"])
    print_table("margins", ["case", "sheets, not widened", "sheets", "proved",
                            "margin, not widened", "margin", "widest margin", "share",
                            "steps of widening"], rows)
    return int(short)


if __name__ == "__main__":
    sys.exit(main())
