#!/usr/bin/env python3
"""What the paper's model earns: each suite with it and without it.

From the project's root, after scripts/build.sh -DRECTCOVER_BENCH=ON:  bench/margins_gamma.py
One thread works under a work limit, so all figures but the seconds are the same on every run.
"""
import statistics

import cases
from margins_solver import Answer, parser_for, solve
from tables import print_table


def figures(runs: list[tuple[cases.Case, Answer]]) -> list[object]:
    answers = [answer for _, answer in runs]
    goal = runs[0][0]["goal"]
    margins = [answer.clearance for answer in answers if answer.clearance > 0]
    return [f"{sum(answer.status == case['expect'] for case, answer in runs)} of {len(runs)}",
            "" if goal == "any" else sum(answer.optimal for answer in answers),
            sum(len(answer.rectangles) for answer in answers) if goal == "fewest" else "",
            "" if goal == "any" or not margins else f"{statistics.median(margins):.4g}",
            f"{sum(answer.other_steps for answer in answers):,.0f}",
            f"{sum(answer.seconds for answer in answers):.1f}"]


def main() -> None:
    parser = parser_for(__doc__, [])
    parser.add_argument("--work", type=int, default=1500, help="the work limit of each run")
    parser.add_argument("--seeds", type=int, default=2)
    args = parser.parse_args()
    chosen = cases.select(args.select, args.cases)
    rows: list[list[object]] = []
    for suite in dict.fromkeys(case["suite"] for case in chosen):
        for gamma in (True, False):
            runs = [(case, solve(args.program, case, work=args.work, seed=seed, gamma=gamma))
                    for case in chosen if case["suite"] == suite
                    for seed in range(1, args.seeds + 1)]
            rows.append([suite, "on" if gamma else "off", *figures(runs)])
    print_table("gamma", ["suite", "model", "decided", "optimal", "rectangles", "median margin",
                          "steps of search", "CPU seconds"], rows)


if __name__ == "__main__":
    main()
