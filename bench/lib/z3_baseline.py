"""An independent exact baseline: Z3 over the rationals, with one clause per uncovered box.

Run it with Debian's python3 (package python3-z3) to time it on the tight suite.
"""
import sys
import time
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import z3  # type: ignore

from bench.lib import cases

Point = tuple[Fraction, Fraction]
Polygon = list[Point]
Box = tuple[Fraction, Fraction, Fraction, Fraction]
Pairs = Sequence[Sequence[object]]


def clip(polygon: Polygon, a: int, b: int, c: Fraction) -> Polygon:
    """The part of a convex polygon where a*x + b*y >= c."""
    out = []
    for p, q in zip(polygon, polygon[1:] + polygon[:1]):
        s, t = a * p[0] + b * p[1] - c, a * q[0] + b * q[1] - c
        if s >= 0:
            out.append(p)
        if s * t < 0:
            k = s / (s - t)
            out.append((p[0] + k * (q[0] - p[0]), p[1] + k * (q[1] - p[1])))
    return out


def area(polygon: Polygon) -> Fraction:
    edges = zip(polygon, polygon[1:] + polygon[:1])
    return sum((p[0] * q[1] - p[1] * q[0] for p, q in edges), Fraction(0)) / 2


def gaps(part: Polygon, boxes: list[Box]) -> list[Polygon]:
    pieces = [part]
    for x0, y0, x1, y1 in boxes:
        rest = []
        for piece in pieces:
            for a, b, c in ((-1, 0, -x0), (1, 0, x1), (0, -1, -y0), (0, 1, y1)):
                out = clip(piece, a, b, c)
                if out and area(out) > 0:
                    rest.append(out)
                piece = clip(piece, -a, -b, -c)
                if not piece:
                    break
        pieces = rest
    return pieces


def exact(value: Fraction) -> Any:
    return z3.Q(value.numerator, value.denominator)


def fractions(pairs: Pairs) -> list[Point]:
    return [(Fraction(str(x)), Fraction(str(y))) for x, y in pairs]


def gap_clause(part: Polygon, gap: Polygon, boxes: list[Box], edges: list[list[Any]]) -> Any:
    """The box that the rectangles leave around the gap is empty or beyond an edge of the part."""
    px, py = (sum(v[k] for v in gap) / len(gap) for k in (0, 1))
    xs, ys = [v[0] for v in part], [v[1] for v in part]
    side: list[list[Any]] = [[], [], [], []]  # walls on the left, on the right, below and above
    for i, (x0, y0, x1, y1) in enumerate(boxes):
        k = max(range(4), key=[px - x1, x0 - px, py - y1, y0 - py].__getitem__)
        side[k].append(edges[k][i])
    for k, limit in enumerate((min(xs), max(xs), min(ys), max(ys))):
        side[k].append(exact(limit))
    ways = [low >= high for k in (0, 2) for low in side[k] for high in side[k + 1]]
    for p, q in zip(part, part[1:] + part[:1]):
        a, b = q[1] - p[1], p[0] - q[0]
        if a and b:
            ways += [exact(a) * x + exact(b) * y >= exact(a * p[0] + b * p[1])
                     for x in side[0 if a > 0 else 1] for y in side[2 if b > 0 else 3]]
    return z3.Or(ways)


def decide(parts: Sequence[Pairs], sizes: Pairs, seconds: float) -> tuple[str, list[Box] | None]:
    """Takes convex anticlockwise parts and (width, height) pairs; returns the status and cover."""
    polygons, sides = [fractions(part) for part in parts], fractions(sizes)
    n = len(sides)
    left, bottom = z3.RealVector("x", n), z3.RealVector("y", n)
    right = [left[i] + exact(sides[i][0]) for i in range(n)]
    top = [bottom[i] + exact(sides[i][1]) for i in range(n)]
    solver = z3.Solver()
    for i in range(n):
        solver.add([left[i] <= left[j] for j in range(i + 1, n) if sides[i] == sides[j]])
    end = time.time() + seconds
    while time.time() < end:
        solver.set("timeout", int(1000 * (end - time.time())) + 1)
        verdict = solver.check()
        if verdict != z3.sat:
            return ("impossible" if verdict == z3.unsat else "undecided"), None
        model = solver.model()
        x0, y0, x1, y1 = ([model.eval(v, True).as_fraction() for v in edge]
                          for edge in (left, bottom, right, top))
        boxes: list[Box] = list(zip(x0, y0, x1, y1))
        covered = True
        for part in polygons:
            for gap in sorted(gaps(part, boxes), key=area)[-2:]:
                covered = False
                solver.add([z3.Or([z3.And(left[i] <= exact(x), exact(x) <= right[i],
                                          bottom[i] <= exact(y), exact(y) <= top[i])
                                   for i in range(n)]) for x, y in part])
                solver.add(gap_clause(part, gap, boxes, [right, left, top, bottom]))
        if covered:
            return "covered", boxes
    return "undecided", None


def main() -> None:
    for case in cases.select(sys.argv[1:] or ["tight"]):
        sizes = [(row["width"], row["height"]) for row in cases.sizes_of(case)]
        start = time.time()
        status, _ = decide(case["parts"], sizes, 60)
        print(f"{cases.title(case):22} {time.time() - start:7.3f} s  {status}", flush=True)


if __name__ == "__main__":
    main()
