"""Checks an answer's sizes, stock, coverage, margin and bound without the plugin's code."""
import math
from collections.abc import Iterator
from typing import Any

from bench.lib.cases import Case, sizes_of, target_of

Point = tuple[float, float]
Edge = tuple[Point, Point]
Box = tuple[float, float, float, float]


def rings_of(geometry: dict[str, Any]) -> list[list[Point]]:
    coordinates = geometry["coordinates"]
    polygons = coordinates if geometry["type"] == "MultiPolygon" else [coordinates]
    return [[(p[0], p[1]) for p in ring] for polygon in polygons for ring in polygon]


def edges_of(geometry: dict[str, Any]) -> list[Edge]:
    return [edge for ring in rings_of(geometry) for edge in zip(ring, ring[1:])]


def bounds_of(edges: list[Edge]) -> Box:
    xs, ys = [p[0] for p, _ in edges], [p[1] for p, _ in edges]
    return min(xs), min(ys), max(xs), max(ys)


def open_boxes(boxes: list[Box], frame: Box) -> Iterator[tuple[float, float, list[Point]]]:
    """The part of the frame outside every box, as vertical slabs with their open intervals."""
    inner = (x for b in boxes for x in (b[0], b[2]) if frame[0] < x < frame[2])
    xs = sorted({frame[0], frame[2], *inner})
    for x0, x1 in zip(xs, xs[1:]):
        y, gaps = frame[1], []
        for low, high in sorted((b[1], b[3]) for b in boxes if b[0] <= x0 and x1 <= b[2]):
            if low > y:
                gaps.append((y, low))
            y = max(y, high)
        yield x0, x1, gaps + ([(y, frame[3])] if y < frame[3] else [])


def height_at(p: Point, q: Point, x: float) -> float:
    return p[1] + (q[1] - p[1]) * (x - p[0]) / (q[0] - p[0])


def find_gap(edges: list[Edge], boxes: list[Box]) -> Box | None:
    """A box that meets the target and no rectangle, or None."""
    for x0, x1, gaps in open_boxes(boxes, bounds_of(edges)):
        near = [sorted((p, q)) for p, q in edges if min(p[0], q[0]) < x1 and max(p[0], q[0]) > x0]
        spans = [sorted((p[1], q[1]) if p[0] == q[0] else
                        (height_at(p, q, max(x0, p[0])), height_at(p, q, min(x1, q[0]))))
                 for p, q in near]
        middle = (x0 + x1) / 2
        crossings = [height_at(p, q, middle) for p, q in near if p[0] <= middle < q[0]]
        for y0, y1 in gaps:
            inside = sum(c <= y0 for c in crossings) % 2
            if inside or any(low < y1 and high > y0 for low, high in spans):
                return x0, y0, x1, y1
    return None


def margin_of(edges: list[Edge], boxes: list[Box]) -> float:
    """The distance from a covered target to the nearest point outside every rectangle."""
    def to_segment(v: Point, p: Point, q: Point) -> float:
        dx, dy = q[0] - p[0], q[1] - p[1]
        t = min(1, max(0, ((v[0] - p[0]) * dx + (v[1] - p[1]) * dy) / (dx * dx + dy * dy)))
        return math.hypot(v[0] - p[0] - t * dx, v[1] - p[1] - t * dy)

    frame = (min(b[0] for b in boxes) - 1, min(b[1] for b in boxes) - 1,
             max(b[2] for b in boxes) + 1, max(b[3] for b in boxes) + 1)
    return min(min(math.hypot(max(x0 - p[0], 0, p[0] - x1), max(y0 - p[1], 0, p[1] - y1)),
                   *(to_segment((x, y), p, q) for x in (x0, x1) for y in (y0, y1)))
               for x0, x1, gaps in open_boxes(boxes, frame)
               for y0, y1 in gaps for p, q in edges if p != q)


def not_in_stock(case: Case, boxes: list[Box], slack: float) -> Box | None:
    stock = [[float(row["width"]), float(row["height"]),
              math.inf if row.get("count") == "unlimited" else int(row.get("count") or 1)]
             for row in sizes_of(case)]
    for x0, y0, x1, y1 in boxes:
        row = next((r for r in stock if r[2] and abs(x1 - x0 - r[0]) <= slack
                    and abs(y1 - y0 - r[1]) <= slack), None)
        if row is None:
            return x0, y0, x1, y1
        row[2] -= 1
    return None


def judge(case: Case, results: dict[str, Any], boxes: list[Box]) -> tuple[str, str]:
    """Returns (verdict, remark): ok, short (true but not good enough) or WRONG (untrue)."""
    status = results["STATUS"]
    if status == "undecided":
        return "short", "undecided"
    if status != case["expect"]:
        return "WRONG", f"{status}, but the case is {case['expect']}"
    if status == "impossible":
        return "ok", status
    edges = edges_of(target_of(case))
    x0, y0, x1, y1 = bounds_of(edges)
    slack = 2e-9 * max(x1 - x0, y1 - y0)
    if box := not_in_stock(case, boxes, slack):
        return "WRONG", f"a rectangle of {box[2] - box[0]:g} x {box[3] - box[1]:g} is not in stock"
    grown = [(a - slack, b - slack, c + slack, d + slack) for a, b, c, d in boxes]
    if gap := find_gap(edges, grown):
        return "WRONG", f"uncovered within {gap}"
    if case["goal"] == "margin":
        margin = margin_of(edges, grown)
        remark = f"margin {margin:.4f}, known {case['margin']}"
        return "ok" if margin >= case["margin"] else "short", remark
    if case["goal"] == "fewest":
        bound, known = results.get("LOWER_BOUND") or 0, case["best_known"]
        remark = f"{len(boxes)} rectangles, bound {bound:g}, best known {known}"
        if bound > min(known, len(boxes)):
            return "WRONG", remark
        return "ok" if len(boxes) <= known else "short", remark
    return "ok", status
