"""Runs benchmark cases in margins_driver.cpp, which can switch steps off that users cannot."""
import argparse
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import cases
from score import GOALS

STATUSES = ("covered", "impossible", "undecided")
NO_TIME_LIMIT = 1e6


@dataclass
class Answer:
    status: str
    clearance: float
    seconds: float
    widening_steps: float
    other_steps: float
    optimal: bool
    rectangles: list[str]


def parser_for(description: str, suites: list[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("select", nargs="*", default=suites, help="suites or suite/name")
    parser.add_argument("--cases", type=Path, default=cases.FOLDER)
    parser.add_argument("--program", type=Path, default=Path("build/bench/margins_driver"))
    return parser


def listed(items: list[str]) -> str:
    return " ".join([str(len(items)), *items])


def target_text(case: cases.Case) -> str:
    target = cases.target_of(case)
    polygons = [target["coordinates"]] if target["type"] == "Polygon" else target["coordinates"]
    rings = [[listed([f"{point[0]} {point[1]}" for point in ring[:-1]]) for ring in polygon]
             for polygon in polygons]
    return listed([f"{shell} {listed(holes)}" for shell, *holes in rings])


def solve(program: Path, case: cases.Case, *, work: int, seed: int = 1, gamma: bool = True,
          widen: bool = True, start: list[str] | None = None) -> Answer:
    """One thread under a work limit; or, if that is 0, all cores for the case's time.

    With a start, the goal is the widest margin for as many rectangles of the case's one size.
    """
    if not program.exists():
        sys.exit(f"no {program}: build with -DRECTCOVER_BENCH=ON")
    sizes = [f"{size['width']} {size['height']} "
             f"{len(start) if start else size.get('count', '1').replace('unlimited', '0')}"
             for size in cases.sizes_of(case)]
    limits = f"{NO_TIME_LIMIT} {seed} 1 {work}" if work else f"{case['seconds']} {seed} 0 0"
    text = (f"{gamma:d} {widen:d} {limits} {GOALS['margin' if start else case['goal']]} "
            f"{listed(sizes)} {listed(start or [])} {target_text(case)}")
    done = subprocess.run([program], input=text, stdout=subprocess.PIPE, text=True, check=True)
    figures, *rectangles = done.stdout.splitlines()
    status, clearance, seconds, widening, other, optimal = figures.split()
    return Answer(STATUSES[int(status)], float(clearance), float(seconds), int(widening) / 1000,
                  int(other) / 1000, optimal == "1", rectangles)
