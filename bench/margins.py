#!/usr/bin/env python3
"""The margin that the fewest sheets keep, beside the widest that a whole run finds for as many.

From the project's root, after scripts/build.sh -DRECTCOVER_BENCH=ON:  bench/margins.py
It fails if a count that was proved keeps less than half of that margin.
"""
import sys

import cases
from margins_solver import parser_for, solve
from tables import print_table

LEAST_SHARE = 0.5


def main() -> int:
    parser = parser_for(__doc__, ["atlas"])
    parser.add_argument("--work", type=int, default=0,
                        help="one thread and this work limit, instead of the cases' time limits")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    rows: list[list[object]] = []
    short = False
    for case in cases.select(args.select, args.cases):
        plain, wide = (solve(args.program, case, work=args.work, seed=args.seed, widen=widen)
                       for widen in (False, True))
        widest = solve(args.program, case, work=args.work, seed=args.seed, start=wide.rectangles)
        share = wide.clearance / widest.clearance if widest.clearance > 0 else 1
        short |= wide.optimal and share < LEAST_SHARE
        rows.append([case["name"], len(plain.rectangles), len(wide.rectangles),
                     "yes" if wide.optimal else "no",
                     *(f"{run.clearance:,.0f}" for run in (plain, wide, widest)),
                     f"{share:.2f}", f"{wide.widening_steps:.0f}"])
    print_table("margins", ["case", "sheets, not widened", "sheets", "proved",
                            "margin, not widened", "margin", "widest margin", "share",
                            "steps of widening"], rows)
    return int(short)


if __name__ == "__main__":
    sys.exit(main())
