"""Run the suites beside their baselines, and print the tables of docs/benchmarks.md.

From the project's root, after a build:  python3 -m bench.suites.report
The tight suite's baseline needs Debian's python3-z3.
"""
import statistics
import sys
import tempfile
import time
from pathlib import Path

from bench.lib import cases
from bench.lib.host import Host
from bench.lib.judge import bounds_of, edges_of, rings_of
from bench.lib.picture import side_by_side
from bench.lib.plain_grid import plain_grid
from bench.lib.scoring import Run, case_parser, run_case, summary
from bench.lib.tables import print_table

PICTURED = "greece"
Z3_SECONDS = 60


def report_atlas(host: Host, runs: list[list[Run]], picture: Path) -> None:
    """Where there are several seeds, the run with most sheets stands for the case."""
    rows: list[list[object]] = []
    grids, worst = [], []
    for seeds in runs:
        run = max(seeds, key=lambda run: (not run.boxes, len(run.boxes), -run.bound, run.seconds))
        target, size = cases.target_of(run.case), cases.sizes_of(run.case)[0]
        grid = plain_grid(host, Path(f"{run.case['stem']}.geojson"), cases.crs_of(run.case),
                          bounds_of(edges_of(target)), float(size["width"]), float(size["height"]))
        grids.append(len(grid))
        worst.append(run)
        rows.append([run.case["name"], len(grid), len(run.boxes) or run.verdict, f"{run.bound:g}",
                     "yes" if is_optimal(run) else "", f"{run.seconds:.1f}"])
        if run.case["name"] == PICTURED and run.boxes:
            picture.parent.mkdir(parents=True, exist_ok=True)
            picture.write_text(side_by_side(rings_of(target), {
                f"Plain grid: {len(grid)} sheets": grid,
                f"rectcover: {len(run.boxes)} sheets, at least {run.bound:g} needed": run.boxes}))
    rows.append(["total", sum(grids), sum(len(run.boxes) for run in worst),
                 f"{sum(run.bound for run in worst):g}", sum(map(is_optimal, worst)), ""])
    print_table("atlas", ["case", "QGIS grid", "rectcover", "lower bound", "optimal", "seconds"],
                rows)


def is_optimal(run: Run) -> bool:
    return bool(run.boxes) and run.bound == len(run.boxes)


def report_tight(runs: list[list[Run]]) -> None:
    from bench.lib import z3_baseline  # Only this suite needs Z3.
    times: dict[str, list[tuple[float, float]]] = {}
    undecided = 0
    for seeds in runs:
        case = seeds[0].case
        sizes = [(row["width"], row["height"]) for row in cases.sizes_of(case)]
        start = time.monotonic()
        status, _ = z3_baseline.decide(case["parts"], sizes, Z3_SECONDS)
        pair = time.monotonic() - start, statistics.geometric_mean(run.seconds for run in seeds)
        undecided += status == "undecided"
        times.setdefault(str(len(sizes)), []).append(pair)
    times["all"] = [pair for pairs in times.values() for pair in pairs]
    rows = []
    for count, pairs in times.items():
        theirs, ours = (statistics.geometric_mean(column) for column in zip(*pairs))
        rows.append([count, len(pairs), f"{1000 * theirs:.0f}", f"{1000 * ours:.1f}",
                     f"{theirs / ours:.0f}"])
    print_table("tight", ["rectangles", "cases", "Z3, ms", "rectcover, ms", "ratio"], rows)
    if undecided:
        print(f"\nZ3 left {undecided} undecided; they count as {Z3_SECONDS} s.")


def report_other(suite: str, runs: list[list[Run]]) -> None:
    rows = []
    for seeds in runs:
        worst = max(seeds, key=lambda run: (run.verdict != "ok", len(run.boxes)))
        passed = sum(run.verdict == "ok" for run in seeds)
        rows.append([worst.case["name"], worst.remark, f"{passed} of {len(seeds)}",
                     f"{statistics.median(run.seconds for run in seeds):.3f}"])
    print_table(suite, ["case", "worst answer", "seeds ok", "median seconds"], rows)


def main() -> int:
    parser = case_parser(__doc__)
    parser.add_argument("--picture", type=Path, default=Path("docs/images/grid-and-cover.svg"))
    args = parser.parse_args()
    suites: dict[str, list[list[Run]]] = {}
    with tempfile.TemporaryDirectory() as scratch:
        host = Host(args.plugins, Path(scratch))
        for case in cases.select(args.select, args.cases):
            seeds = [run_case(host, case, seed) for seed in range(1, args.seeds + 1)]
            print(*seeds, sep="\n", file=sys.stderr)
            suites.setdefault(case["suite"], []).append(seeds)
        for suite, runs in suites.items():
            if suite == "atlas":
                report_atlas(host, runs, args.picture)
            elif suite == "tight":
                report_tight(runs)
            else:
                report_other(suite, runs)
    every = [run for runs in suites.values() for seeds in runs for run in seeds]
    print(f"\n{summary(every)}")
    return int(any(run.verdict != "ok" for run in every))


if __name__ == "__main__":
    sys.exit(main())
