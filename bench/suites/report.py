"""Run the suites beside their baselines, and print the tables of docs/benchmarks.md.

From the project's root, after a build:  python3 -m bench.suites.report
The atlas alone:  python3 -m bench.suites.report atlas --seeds 3 --peers --baseline PLUGINS
The tight suite's baseline needs Debian's python3-z3, and --peers python3-scipy and python3-shapely.
"""
import argparse
import math
import statistics
import sys
import tempfile
import time
from pathlib import Path

from bench.lib import cases
from bench.lib.host import Host, hosts_of
from bench.lib.judge import Box, bounds_of, edges_of, judge, rings_of
from bench.lib.picture import side_by_side
from bench.lib.plain_grid import plain_grid
from bench.lib.scoring import Run, case_parser, run_case, summary
from bench.lib.tables import print_table

PICTURED = "greece"
Z3_SECONDS = 60


def report_atlas(host: Host, runs: list[list[Run]], earlier: list[list[Run]],
                 args: argparse.Namespace) -> None:
    table: list[dict[str, float]] = []
    for index, seeds in enumerate(runs):
        run = max(seeds, key=lambda run: len(run.boxes))
        target, size = cases.target_of(run.case), cases.sizes_of(run.case)[0]
        width, height = float(size["width"]), float(size["height"])
        grid = plain_grid(host, Path(f"{run.case['stem']}.geojson"), cases.crs_of(run.case),
                          bounds_of(edges_of(target)), width, height)
        table.append({"QGIS grid": len(grid),
                      **(figures_of_peers(run.case, width, height) if args.peers else {}),
                      **figures_of(seeds, "rectcover", ""),
                      **(figures_of(earlier[index], "baseline", "its ") if earlier else {})})
        if run.case["name"] == PICTURED and run.boxes:
            args.picture.parent.mkdir(parents=True, exist_ok=True)
            args.picture.write_text(side_by_side(rings_of(target), {
                f"Plain grid: {len(grid)} sheets": grid,
                f"rectcover: {len(run.boxes)} sheets, at least {run.bound:g} needed": run.boxes}))
    table.append({column: sum(row[column] for row in table) for column in table[0]})
    names = [*(seeds[0].case["name"] for seeds in runs), "total"]
    print_table("atlas", ["case", *table[0]],
                [[name, *(text_of(column, figure) for column, figure in row.items())]
                 for name, row in zip(names, table)])


def text_of(column: str, figure: float) -> str:
    if math.isnan(figure):
        return "failed"
    return f"{figure:.1f}" if column.endswith("seconds") else f"{figure:g}"


def figures_of(seeds: list[Run], build: str, prefix: str) -> dict[str, float]:
    """The worst count and the worst bound of the seeds, how many are optimal, the mean time."""
    failed = any(run.verdict == "WRONG" or not run.boxes for run in seeds)
    return {build: math.nan if failed else max(len(run.boxes) for run in seeds),
            f"{prefix}bound": min(run.bound for run in seeds),
            f"{prefix}optimal": sum(0 < run.bound == len(run.boxes) for run in seeds),
            f"{prefix}seconds": statistics.fmean(run.seconds for run in seeds)}


def figures_of_peers(case: cases.Case, width: float, height: float) -> dict[str, float]:
    # Only the peers need SciPy and Shapely.
    from shapely.geometry import shape

    from bench.lib.raster_program import best_raster_cover
    from bench.lib.shifted_grid import best_grid

    def count_of(boxes: list[Box]) -> float:
        if not boxes:
            return math.nan
        verdict, remark = judge(case, {"STATUS": "covered"}, boxes)
        if verdict == "WRONG":
            sys.exit(f"a peer's cover of {cases.title(case)} is wrong: {remark}")
        return len(boxes)

    target = shape(cases.target_of(case))
    grid = best_grid(target, width, height)
    highs = best_raster_cover(target, grid[0], case["seconds"])
    print(f"HiGHS {cases.title(case):24} {highs.seconds:7.3f} s  {len(highs.boxes)} rectangles "
          f"of {highs.side} x {highs.side} cells", file=sys.stderr)
    return {"best grid": count_of(grid), "HiGHS": count_of(highs.boxes),
            "HiGHS seconds": highs.seconds}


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


def run_seeds(host: Host, case: cases.Case, count: int, label: str = "") -> list[Run]:
    seeds = [run_case(host, case, seed) for seed in range(1, count + 1)]
    print(*(f"{label}{run}" for run in seeds), sep="\n", file=sys.stderr)
    return seeds


def main() -> int:
    parser = case_parser(__doc__)
    parser.add_argument("--picture", type=Path, default=Path("docs/images/grid-and-cover.svg"))
    parser.add_argument("--baseline", type=Path,
                        help="the plugins folder of an earlier build, to run on the atlas too")
    parser.add_argument("--peers", action="store_true",
                        help="add the best shifted grid and HiGHS on a raster to the atlas")
    args = parser.parse_args()
    earlier: list[list[Run]] = []
    suites: dict[str, list[list[Run]]] = {}
    with tempfile.TemporaryDirectory() as scratch:
        host, *baseline = hosts_of(args, Path(scratch))
        for case in cases.select(args.select, args.cases):
            suites.setdefault(case["suite"], []).append(run_seeds(host, case, args.seeds))
            if baseline and case["suite"] == "atlas":
                earlier.append(run_seeds(baseline[0], case, args.seeds, "baseline: "))
        for suite, runs in suites.items():
            if suite == "atlas":
                report_atlas(host, runs, earlier, args)
            elif suite == "tight":
                report_tight(runs)
            else:
                report_other(suite, runs)
    every = [run for runs in suites.values() for seeds in runs for run in seeds]
    print(f"\n{summary(every)}")
    return int(any(run.verdict != "ok" for run in every))


if __name__ == "__main__":
    sys.exit(main())
