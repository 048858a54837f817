"""What each search, bound and start earns: the jobs that it is for, with it and without it.

From the project's root, after scripts/build.sh -DRECTCOVER_BENCH=ON:
python3 -m bench.suites.switches [PATTERN]
Each run has one thread and a work limit, so all figures but the seconds repeat.
"""
import argparse
import math
import os
import random
import re
import statistics
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

from bench.lib import cases
from bench.lib.driver import PROGRAM, UNLIMITED, Answer, Job, job_of, solve
from bench.lib.generated import Pair, hard_stocks, roads, villages
from bench.lib.instances import KINDS, random_instance
from bench.lib.tables import print_table


@dataclass(frozen=True)
class Group:
    """Jobs of one kind, the work for each, and the components that are meant for them."""
    name: str
    jobs: Callable[[Path], list[Job]]
    work: int
    components: str
    seeds: int = 1


def suite(*names: str) -> list[Job]:
    return [job_of(case) for case in cases.select(list(names))]


def hard(*stocks: str) -> list[Job]:
    return [replace(job_of(case), goal="cheapest", turns=turns,
                    sizes=[(width, height, UNLIMITED, cost) for width, height, cost in sizes])
            for case in cases.select(["atlas/italy", "atlas/greece", "atlas/germany"])
            for name, (sizes, turns) in hard_stocks(case).items() if name in stocks]


def limited(goal: str, more: int) -> list[Job]:
    """Borders with so many sheets more than the best known cover has."""
    return [replace(job, goal=goal, sizes=[(*job.sizes[0][:2], case["best_known"] + more, 1)])
            for case in cases.select(["atlas/switzerland", "atlas/croatia", "atlas/italy",
                                      "atlas/south-africa"]) for job in [job_of(case)]]


def just_enough() -> list[Job]:
    """Hundreds of equal sheets, about as many as a search of 10 s takes."""
    jobs = [*hard("small sheets"), *suite("atlas/greece", "atlas/germany", "atlas/japan")]
    counts = 488, 621, 2000, 88, 198, 179
    return [replace(job, goal="any", sizes=[(*job.sizes[0][:2], count, 1)])
            for job, count in zip(jobs, counts)]


def on_budget(jobs: list[Job], count: int) -> list[Job]:
    return [replace(job, goal="fewest", budget=count) for job in jobs]


def most_sheets(*names: str) -> list[Job]:
    """Budgets of four fifths of what covers each border."""
    return [replace(job_of(case), budget=round(0.8 * case["best_known"]))
            for case in cases.select(list(names))]


def mixed_stock() -> list[Job]:
    """A few large sheets, and small ones for the rest."""
    return [replace(job, sizes=[(width, height, 20, 1), (width / 8, height / 8, UNLIMITED, 1)])
            for job in suite("atlas/italy", "atlas/south-africa", "atlas/germany")
            for width, height, _, _ in job.sizes]


def rolls() -> list[Job]:
    """One width in 30 lengths, priced by length and a little for each cut."""
    return [replace(job, goal="cheapest",
                    sizes=[(width / 2, length * height / 4, UNLIMITED, length + 0.5)
                           for length in range(1, 31)])
            for job in suite("atlas/switzerland", "atlas/croatia", "atlas/south-africa")
            for width, height, _, _ in job.sizes]


def near_threshold(program: Path, rectangles: int, count: int) -> list[Job]:
    """Their sizes are 1.5% below the smallest at which a cover is found."""
    draw, jobs = random.Random(rectangles), []
    for index in range(count):
        instance = random_instance(draw, KINDS[index % len(KINDS)], rectangles)
        job = Job("factor", [(width, height, 1, 1) for width, height in instance.sizes],
                  instance.polygons)
        factor = 0.985 * solve(job, work=500, program=program).value
        jobs.append(replace(job, goal="any", sizes=[(factor * width, factor * height, 1, 1)
                                                    for width, height in instance.sizes]))
    return jobs


def square(centre: Pair, half: float) -> list[list[Pair]]:
    x, y = centre
    return [[(x + half * dx, y + half * dy) for dx, dy in ((-1, -1), (1, -1), (1, 1), (-1, 1))]]


def sheets(height: float) -> list[tuple[float, float, int, float]]:
    return [(1.4 * height, height, UNLIMITED, 1)]


def archipelagos() -> list[Job]:
    """Each border six times, far apart."""
    return [replace(job, polygons=[[[(x + 3e6 * copy, y) for x, y in ring] for ring in rings]
                                   for copy in range(6) for rings in job.polygons])
            for job in suite("atlas/switzerland", "atlas/croatia", "atlas/italy")]


def route(seed: int, steps: int, turn: float) -> list[Pair]:
    draw, heading, points = random.Random(seed), 0.0, [(0.0, 0.0)]
    for _ in range(steps):
        heading += draw.gauss(0, turn)
        points.append((points[-1][0] + math.cos(heading), points[-1][1] + math.sin(heading)))
    return points


def strips(*routes: list[Pair]) -> list[Job]:
    return [Job("fewest", sheets(19), lines=[points], is_strip=True) for points in routes]


def out_and_back(points: list[Pair]) -> list[Pair]:
    return points + [(x + 2, y + 2) for x, y in reversed(points)]


def buildings(centres: Iterable[Pair], *heights: float) -> list[Job]:
    squares = [square(centre, 10) for centre in centres]
    return [Job("fewest", sheets(height), squares, keeps_whole=True) for height in heights]


def scattered(count: int, side: float) -> list[Pair]:
    draw = random.Random(1)
    return [(draw.uniform(0, side), draw.uniform(0, side)) for _ in range(count)]


GROUPS = [
    Group("atlas", lambda _: suite("atlas"), 2000, "finer rows, large neighbourhoods, shift, "
          "relocate, insert, annealing, weighted points, centring, widening, margin ascent, "
          "the paper's LP"),
    Group("first cover", lambda _: [replace(job, goal="any") for job in suite("atlas")], 2000,
          "finer rows"),
    Group("small sheets, briefly", lambda _: hard("small sheets", "small sheets and turns"), 1000,
          "relocate"),
    Group("small sheets", lambda _: hard("small sheets", "small sheets and turns"), 10_000,
          "finer rows, annealing, raster bound"),
    Group("priced sizes", lambda _: hard("priced sizes"), 4000,
          "resize, insert, swap, trades, annealing, raster bound"),
    Group("mixed stock", lambda _: mixed_stock(), 1000, "rows in layers"),
    Group("rolls", lambda _: rolls(), 1000, "rows cut to length, slides in a repair", seeds=3),
    Group("planted", lambda _: suite("planted"), 2000,
          "swap, consecutive start, grid start, Voronoi start", seeds=20),
    Group("just enough sheets", lambda _: just_enough(), 4000, "surplus start", seeds=2),
    Group("too few sheets", lambda _: [*limited("any", -3), *limited("any", -10)], 2000,
          "quick tests, weighted points"),
    Group("6 rectangles", lambda program: near_threshold(program, 6, 10), 1000, "exact search"),
    Group("12 rectangles", lambda program: near_threshold(program, 12, 10), 10_000,
          "weighing tree"),
    Group("smallest factor", lambda _: limited("factor", 0), 2000,
          "descent, bisection of the bound, the paper's LP"),
    Group("far islands", lambda _: archipelagos(), 2000, "islands"),
    Group("points", lambda _: [Job("fewest", sheets(height), points=list(villages(100_000)))
                               for height in (1000, 4000)], 2000, "points as a set cover"),
    Group("scattered points, briefly",
          lambda _: [Job("fewest", sheets(300), points=scattered(100_000, 1e5))], 100, "packing"),
    Group("roads", lambda _: [Job("fewest", sheets(height), lines=list(roads(25)))
                              for height in (2500, 4000)], 2000, "large neighbourhoods"),
    Group("whole buildings in villages", lambda _: buildings(villages(6000), 400, 700, 1200), 2000,
          "shift search, row generation, branching"),
    Group("whole buildings, spread evenly", lambda _: buildings(scattered(30_000, 3e4), 600, 2000),
          2000, "shift search, shift search in windows, row generation"),
    Group("budgets", lambda _: most_sheets("atlas/italy", "atlas/greece", "atlas/norway",
                                           "atlas/japan", "atlas/germany"),
          1500, "raster start, part search, share bound"),
    Group("budgets, briefly", lambda _: most_sheets("atlas/italy", "atlas/greece", "atlas/japan"),
          200, "polish"),
    Group("budgets for priced sizes",
          lambda _: [replace(job, budget=30 * job.sizes[0][3]) for job in hard("priced sizes")]
          + [replace(job, budget=200) for job in rolls()], 1000, "part search"),
    Group("budgets of small sheets", lambda _: on_budget(hard("small sheets")[2:], 1500), 1000,
          "rows for a part"),
    Group("budgets for points",
          lambda _: on_budget([Job("fewest", sheets(height), points=list(villages(3000)))
                               for height in (400, 1200)], 40), 1000, "listed positions"),
    Group("rambling routes", lambda _: strips(*(route(seed, 1500, 0.3) for seed in range(8))), 2000,
          "sweeps, ruin and recreate"),
    Group("routes out and back",
          lambda _: strips(*(out_and_back(route(seed, 30_000, 0.03)) for seed in range(2))), 10_000,
          "sweeps, ruin and recreate"),
]


def figures(jobs: list[Job], answers: list[Answer]) -> list[str]:
    seconds = f"{sum(answer.seconds for answer in answers):.1f}"
    if jobs[0].goal == "any" and jobs[0].sizes[0][2] != UNLIMITED:
        decided = sum(answer.status != "undecided" for answer in answers)
        steps = statistics.geometric_mean(1 + answer.other_steps for answer in answers)
        return [f"{decided} of {len(answers)} decided", f"{steps:.3g} steps", "", seconds]
    margin = statistics.median(answer.clearance for answer in answers)
    return [f"{sum(answer.value for answer in answers):,.6g}",
            f"{sum(answer.bound for answer in answers):,.6g}",
            f"{margin:,.0f}" if margin >= 1 else "", seconds]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="only groups with such a name")
    parser.add_argument("--program", type=Path, default=PROGRAM)
    parser.add_argument("--seed", type=int, default=1, help="the first one")
    args = parser.parse_args()
    rows = []
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for group in filter(lambda group: re.search(args.pattern, group.name), GROUPS):
            jobs = group.jobs(args.program)
            for component in ["", *group.components.split(", ")]:
                runs = [pool.submit(solve, job, work=group.work, seed=args.seed + seed,
                                    off=[component] if component else [], program=args.program)
                        for job in jobs for seed in range(group.seeds)]
                rows.append(["" if component else f"{group.name}, {group.work:,} steps",
                             component or "nothing",
                             *figures(jobs, [run.result() for run in runs])])
    print_table("switches", ["jobs", "switched off", "total", "bound", "median margin",
                             "CPU seconds"], rows)


if __name__ == "__main__":
    main()
