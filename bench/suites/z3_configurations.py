"""Compares `adjust` with Z3 on random configurations of up to 5 rectangles, near the threshold.

Z3 gets the manual's definition of a configuration, and the bare statement that every point of the
target lies in a rectangle: no boxes, no functions and no tree. It is also asked to beat each
movement that is called the least. Needs Debian's python3 and python3-z3.
"""
import argparse
import collections
import itertools
import random
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

import z3  # type: ignore

from bench.lib import instances, z3_tally
from bench.lib.arrangements import Arrangement, Ring, adjust

Span = tuple[Any, Any]


def exact(value: float) -> Fraction:
    return Fraction(str(value))


def spans_of(given: Arrangement, corners: list[Any]) -> list[list[Span]]:
    """For each rectangle and axis, its low and its high side."""
    return [[(low, low + exact(side)) for low, side in zip(corner, size)]
            for corner, size in zip(corners, given.sizes)]


def configuration(given: Arrangement, new: list[list[Span]]) -> Iterator[Any]:
    old = spans_of(given, [tuple(map(exact, corner)) for corner in given.corners])
    for i, j in itertools.combinations(range(len(old)), 2):
        side = exact(min(max(given.sizes[i]), max(given.sizes[j])))
        limit = exact(given.gap_share) * side
        gap, axis, low, high = max((old[b][axis][0] - old[a][axis][1], axis, a, b)
                                   for axis in (0, 1) for a, b in ((i, j), (j, i)))
        if gap > limit:
            yield new[high][axis][0] - new[low][axis][1] >= min(side / 1000, gap / 2)
            continue
        for axis, one, other, (a, b) in itertools.product((0, 1), (0, 1), (0, 1), ((i, j), (j, i))):
            if old[b][axis][other] - old[a][axis][one] > limit:
                yield new[b][axis][other] >= new[a][axis][one]


def decide(given: Arrangement, parts: list[Ring], seconds: float, most: float | None = None) -> str:
    """With `most`, the moves along both axes may add up to that."""
    solver = z3.Tactic("qsat").solver()
    solver.set(timeout=int(1000 * seconds))
    moves = [z3.Reals(f"dx{i} dy{i}") for i in range(len(given.sizes))]
    new = spans_of(given, [(dx + exact(x), dy + exact(y))
                           for (dx, dy), (x, y) in zip(moves, given.corners)])
    solver.add(*configuration(given, new), *(move == 0 for i in given.locked for move in moves[i]))
    if most is not None:
        solver.add(z3.Sum([z3.If(move < 0, -move, move) for pair in moves for move in pair])
                   <= exact(most))
    x, y = point = z3.Reals("x y")
    inset = exact(given.overlap) / 2
    held = z3.Or([z3.And([z3.And(low + inset <= at, at <= high - inset)
                          for at, (low, high) in zip(point, spans)]) for spans in new])
    rings = [[(exact(a), exact(b)) for a, b in part] for part in parts]
    inside = z3.Or([z3.And([(y - ay) * (bx - ax) >= (x - ax) * (by - ay)
                            for (ax, ay), (bx, by) in zip(ring, ring[1:] + ring[:1])])
                    for ring in rings])
    solver.add(z3.ForAll(point, z3.Implies(inside, held)))
    return {"sat": "covered", "unsat": "impossible"}.get(str(solver.check()), "undecided")


def scaled(given: Arrangement, factor: float) -> Arrangement:
    """Each rectangle about its centre."""
    return replace(
        given, sizes=[(round(w * factor, 3), round(h * factor, 3)) for w, h in given.sizes],
        corners=[(round(x + w * (1 - factor) / 2, 3), round(y + h * (1 - factor) / 2, 3))
                 for (x, y), (w, h) in zip(given.corners, given.sizes)])


def near_threshold(draw: random.Random) -> tuple[Arrangement, list[Ring]]:
    """The sizes lie within 2% of those at which the answer changes."""
    while True:
        count = draw.choice((2, 3, 3, 4, 4, 5, 5))
        instance = instances.random_instance(draw, draw.choice(instances.KINDS), count)
        given = Arrangement(
            instance.polygons, instance.sizes,
            [(draw.uniform(5, 95) - w / 2, draw.uniform(5, 95) - h / 2) for w, h in instance.sizes],
            frozenset([0] if draw.random() < 0.2 else []), draw.choice((0, 0, 0, 2)),
            gap_share=draw.choice((0, 0.05, 0.05, 0.2)))
        low, high = 0.9, 2.0
        if adjust(scaled(given, high)).status != "covered":
            continue
        while high > 1.002 * low:
            middle = (low + high) / 2
            covered = adjust(scaled(given, middle)).status == "covered"
            low, high = (low, middle) if covered else (middle, high)
        return scaled(given, high * draw.uniform(0.98, 1.02)), instance.parts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--instances", type=int, default=300)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=60, help="Z3's limit for each question")
    parser.add_argument("--answers", type=Path, help="write Z3's verdicts here, for the tests")
    options = parser.parse_args()

    draw = random.Random(options.seed)
    tally: collections.Counter[str] = collections.Counter()
    answers = []
    for _ in range(options.instances):
        given, parts = near_threshold(draw)
        ours, theirs = adjust(given), decide(given, parts, options.seconds)
        if theirs == "undecided":
            tally["Z3 undecided"] += 1
            continue
        answers.append(f"{theirs} {given.text()}\n")
        verdict = f"both {theirs}" if ours.status == theirs else "disagree"
        movement = sum(abs(a - b) for old, new in zip(given.corners, ours.corners)
                       for a, b in zip(old, new))
        if ours.optimal and movement > 0:
            less = decide(given, parts, options.seconds, 0.999 * movement)
            tally[f"less movement {less}"] += 1
            verdict = "disagree" if less == "covered" else verdict
        tally[verdict] += 1
        if verdict == "disagree":
            print(f"Z3 says {theirs}, rectcover {ours}: {given.text()}", flush=True)
    z3_tally.conclude(tally, answers, options.answers)


if __name__ == "__main__":
    main()
