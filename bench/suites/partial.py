"""The share that a budget covers and its bound, beside the best cells of the best shifted grid.

From the project's root, after scripts/build.sh -DRECTCOVER_BENCH=ON:
python3 -m bench.suites.partial [--seconds S]
"""
import argparse
from dataclasses import replace

from shapely.geometry import box, shape
from shapely.ops import unary_union

from bench.lib import cases
from bench.lib.driver import job_of, solve
from bench.lib.shifted_grid import grid_shares
from bench.lib.tables import print_table

BUDGETS = {"croatia": (12, 24), "italy": (30, 50), "greece": (40, 65), "norway": (80,)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=3)
    seconds = parser.parse_args().seconds
    rows = []
    for name, budgets in BUDGETS.items():
        case, = cases.select([f"atlas/{name}"])
        job, target = job_of(case), shape(cases.target_of(case))
        grids = grid_shares(target, *job.sizes[0][:2])
        for budget in budgets:
            answer = solve(replace(job, budget=budget), seconds=seconds)
            sheets = unary_union([box(*map(float, line.split()[1:])) for line in answer.rectangles])
            share = sheets.intersection(target).area / target.area
            if abs(share - answer.value) > 1e-6 or len(answer.rectangles) > budget:
                raise SystemExit(f"{name} with {budget}: GEOS measures {share}, not {answer.value}")
            grid = max(sum(shares[:budget]) for shares in grids)
            rows.append([name, str(budget), *(f"{figure:.2%}" for figure in
                                              (grid, answer.value, answer.bound))])
    print_table("partial", ["border", "budget", "best grid", "rectcover", "bound"], rows)


if __name__ == "__main__":
    main()
