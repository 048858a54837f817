"""Runs jobs in drivers/solve_driver.cpp, which can switch components off, as users cannot."""
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.lib import cases
from bench.lib.generated import Pair

PROGRAM = Path("build/bench/solve_driver")
STATUSES = ("covered", "impossible", "undecided", "partial")
GOALS = ("any", "fewest", "cheapest", "margin", "factor")
UNLIMITED = 0
NO_TIME_LIMIT = 1e6
Ring = Sequence[Pair]


@dataclass(frozen=True)
class Job:
    goal: str
    sizes: Sequence[tuple[float, float, int, float]]  # width, height, count and cost
    polygons: Sequence[Sequence[Ring]] = ()
    lines: Sequence[Ring] = ()
    points: Ring = ()
    turns: bool = False
    keeps_whole: bool = False
    is_strip: bool = False
    start: Sequence[str] = ()
    budget: float = 0  # none
    coverage: float = 1


@dataclass(frozen=True)
class Answer:
    status: str
    value: float
    bound: float
    clearance: float
    seconds: float
    widening_steps: float
    other_steps: float
    optimal: bool
    rectangles: list[str]


def job_of(case: cases.Case) -> Job:
    target = cases.target_of(case)
    polygons = [target["coordinates"]] if target["type"] == "Polygon" else target["coordinates"]
    sizes = [(float(size["width"]), float(size["height"]),
              int(size.get("count", "1").replace("unlimited", str(UNLIMITED))), 1.0)
             for size in cases.sizes_of(case)]
    return Job(case["goal"], sizes, [[ring[:-1] for ring in rings] for rings in polygons])


def listed(items: Iterable[str]) -> str:
    words = list(items)
    return " ".join([str(len(words)), *words])


def points_text(points: Ring) -> str:
    return listed(f"{point[0]} {point[1]}" for point in points)


def polygons_text(polygons: Sequence[Sequence[Ring]]) -> str:
    return listed(f"{points_text(shell)} {listed(map(points_text, holes))}"
                  for shell, *holes in polygons)


def solve(job: Job, *, work: int = 0, seconds: float = NO_TIME_LIMIT, seed: int = 1,
          off: Sequence[str] = (), program: Path = PROGRAM) -> Answer:
    """One thread under a work limit; or, without one, all cores for so many seconds."""
    if not program.exists():
        sys.exit(f"no {program}: build with -DRECTCOVER_BENCH=ON")
    text = " ".join([
        f"{seconds} {seed} {1 if work else 0} {work} {job.is_strip:d}",
        f"{GOALS.index(job.goal)} {job.turns:d} {job.keeps_whole:d} {job.budget} {job.coverage}",
        listed(" ".join(map(str, size)) for size in job.sizes), listed(job.start),
        polygons_text(job.polygons), listed(map(points_text, job.lines)), points_text(job.points)])
    done = subprocess.run([str(program), *off], input=text, stdout=subprocess.PIPE, text=True,
                          check=True)
    figures, *rectangles = done.stdout.splitlines()
    status, value, bound, clearance, spent, widening, other, optimal = map(float, figures.split())
    return Answer(STATUSES[int(status)], value, bound, clearance, spent, widening / 1000,
                  other / 1000, bool(optimal), rectangles)
