"""Choosing among footprints: the time to a proved optimum beside HiGHS, and large cases.

From the project's root, after scripts/build.sh -DRECTCOVER_BENCH=ON:
python3 -m bench.suites.select
"""
import argparse
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from bench.lib import footprints
from bench.lib.driver import NO_TIME_LIMIT, listed, points_text
from bench.lib.footprints import Case, Geometry, generated
from bench.lib.tables import print_table

PROGRAM = Path("build/bench/select_driver")
TABLES = ("small", "large", "first", "part", "switches")
SWITCHES = ("window search", "branching", "relaxation")
SWITCHES_IN_PART = ("shares of cells", "refining")


class Answer(NamedTuple):
    """See select_driver.cpp."""
    status: float
    cost: float
    taken: float
    bound: float
    optimal: float
    share: float
    most_share: float
    seconds: float
    cpu: float
    megabytes: float


def polygons_text(shape: Geometry) -> str:
    return listed(f"{points_text(polygon.exterior.coords[:-1])} "
                  + listed(points_text(hole.coords[:-1]) for hole in polygon.interiors)
                  for polygon in getattr(shape, "geoms", [shape]))


def text_of(case: Case) -> str:
    return polygons_text(case.target) + " " + listed(
        f"{polygons_text(shape)} {cost}" for shape, cost in zip(case.shapes, case.costs))


def solve(case: Case, *, seconds: float = 10, threads: int = 2, work: int = 0, budget: float = 0,
          coverage: float = 1, off: Sequence[str] = ()) -> Answer:
    text = f"{seconds} 1 {threads} {work} {budget} {coverage} {text_of(case)}"
    done = subprocess.run([str(PROGRAM), *off], input=text, stdout=subprocess.PIPE, text=True,
                          check=True)
    return Answer(*map(float, done.stdout.split()))


def small_cases() -> list[Case]:
    return [generated(border, kind, 300, 30) for border in ("greece", "norway")
            for kind in ("scenes", "discs")]


def large_cases() -> list[Case]:
    return [generated("germany", kind, 10_000, depth)
            for kind in ("scenes", "discs") for depth in (12, 50)]


def beside_highs(cases: Sequence[Case]) -> None:
    rows, ours, theirs = [], 0.0, 0.0
    for case in cases:
        answer, asked = solve(case), footprints.reachable(case)
        began = time.process_time()
        optimum = footprints.optimum(case, asked)
        seconds = time.process_time() - began
        ours, theirs = ours + answer.cpu, theirs + seconds
        rows.append([case.name, f"{answer.cost:.0f} / {answer.bound:.0f}", f"{answer.cpu:.3f}",
                     f"{optimum:.0f}", f"{seconds:.2f}", f"{footprints.greedy(case):.0f}"])
    print_table("Beside GEOS and HiGHS",
                ["case", "cost / bound", "CPU seconds", "HiGHS", "CPU seconds", "greedy"],
                [*rows, ["total", "", f"{ours:.3f}", "", f"{theirs:.2f}", ""]])


def beside_greedy() -> None:
    rows = []
    for case in large_cases():
        answer, greedy = solve(case), footprints.greedy(case)
        rows.append([case.name, f"{answer.taken:.0f}", f"{answer.cost:.0f}", f"{answer.bound:.0f}",
                     f"{greedy:.0f}", f"{1 - answer.cost / greedy:.1%}", f"{answer.seconds:.1f}",
                     f"{answer.megabytes:.0f}"])
    print_table("In 10 seconds, on two threads",
                ["case", "chosen", "cost", "bound", "greedy", "saved", "seconds", "MB"], rows)


def first_answers() -> None:
    rows = []
    for kind in "scenes", "discs":
        for label, depths in ("smaller", (15, 15, 15)), ("deeper", (15, 150, 1500)):
            times = [solve(generated("germany", kind, count, depth), seconds=0).cpu
                     for count, depth in zip((1000, 10_000, 100_000), depths)]
            rows.append([f"{kind}, ever {label}", *(f"{seconds:.3f}" for seconds in times),
                         f"{max(times[1] / times[0], times[2] / times[1]):.1f}"])
    print_table("CPU seconds to a first checked answer",
                ["case", "1,000", "10,000", "100,000", "steepest step"], rows)


def in_part() -> None:
    rows = []
    for case in small_cases()[0], *large_cases()[::2]:
        budget = round(solve(case, seconds=0).cost / 2)
        most, least = solve(case, budget=budget), solve(case, coverage=0.95)
        rows.append([case.name, budget, f"{most.share:.2%} / {most.most_share:.2%}",
                     f"{least.cost:.0f} / {least.bound:.0f}",
                     f"{max(most.seconds, least.seconds):.1f}",
                     f"{max(most.megabytes, least.megabytes):.0f}"])
    print_table("Covering in part, in 10 seconds",
                ["case", "budget", "share / bound", "cost of 95% / bound", "seconds", "MB"], rows)


def switches() -> None:
    cases = [generated("germany", "scenes", 400, 18), *large_cases()[::2]]
    rows = []
    for name in "", *SWITCHES:
        off = [name] if name else []
        answers = [solve(case, seconds=NO_TIME_LIMIT, threads=1, work=3000, off=off)
                   for case in cases]
        rows.append([name or "nothing",
                     *(f"{answer.cost:.0f} / {answer.bound:.0f}" for answer in answers)])
    print_table("Cost / bound after 3,000 steps", ["off", *(case.name for case in cases)], rows)
    cases, rows = [generated("germany", "scenes", 600, 150), large_cases()[0]], []
    for name in "", *SWITCHES_IN_PART:
        answers = [solve(case, seconds=NO_TIME_LIMIT, threads=1, work=3000, coverage=0.95,
                         off=[name] if name else []) for case in cases]
        rows.append([name or "nothing",
                     *(f"{answer.cost:.0f} / {answer.bound:.0f}" for answer in answers)])
    print_table("The same for 95%, after 3,000 steps", ["off", *(case.name for case in cases)],
                rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=TABLES, default=TABLES[:3])
    parser.add_argument("--case", nargs=2, action="append", default=[], type=Path,
                        metavar=("TARGET", "CANDIDATES"),
                        help="GeoJSON files to compare with HiGHS on, with the field `cost`")
    options = parser.parse_args()
    given = [footprints.case_in(*paths) for paths in options.case]
    printers = (lambda: beside_highs(given or small_cases()), beside_greedy, first_answers,
                in_part, switches)
    for name, printer in zip(TABLES, printers):
        if name in options.tables:
            printer()


if __name__ == "__main__":
    main()
