"""Cases for choosing among footprints, and two baselines: a greedy choice, and GEOS with HiGHS."""
import heapq
import json
import math
import random
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy
from scipy import optimize, sparse
from shapely import affinity, geometry, ops, prepared

Geometry = Any
BORDERS = Path(__file__).resolve().parents[1] / "cases/atlas"
SLIVER = 1e-12


@dataclass(frozen=True)
class Case:
    name: str
    target: Geometry
    shapes: Sequence[Geometry]
    costs: Sequence[float]


def features_in(path: Path) -> list[Any]:
    return list(json.loads(path.read_text("utf-8"))["features"])


def target_in(path: Path) -> Geometry:
    return ops.unary_union([geometry.shape(feature["geometry"]) for feature in features_in(path)])


def case_in(target: Path, candidates: Path) -> Case:
    features = features_in(candidates)
    return Case(candidates.stem, target_in(target),
                [geometry.shape(feature["geometry"]) for feature in features],
                [feature["properties"].get("cost", 1) for feature in features])


def generated(border: str, kind: str, count: int, depth: float, seed: int = 1) -> Case:
    """Slanted `scenes` priced by their area, or `discs` at one price, about `depth` deep."""
    target = target_in(BORDERS / f"{border}.geojson")
    draw, inside = random.Random(seed), prepared.prep(target)
    x0, y0, x1, y1 = target.bounds
    side = math.sqrt(target.area * depth / count)
    shapes: list[Geometry] = []
    costs = []
    while len(shapes) < count:
        x, y = draw.uniform(x0 - side, x1 + side), draw.uniform(y0 - side, y1 + side)
        if kind == "discs":
            shape, cost = geometry.Point(x, y).buffer(side / math.sqrt(math.pi), 6), 1
        else:
            width = side * draw.uniform(0.35, 1.1)
            box = geometry.box(x - width / 2, y, x + width / 2, y + width * draw.uniform(1, 2.5))
            shape = affinity.rotate(box, draw.gauss(-12, 6))
            cost = round(1000 * shape.area / side ** 2 * draw.uniform(0.7, 1.4))
        if inside.intersects(shape):
            shapes.append(shape)
            costs.append(cost)
    return Case(f"{border}, {count:,} {kind}, depth {depth}", target, shapes, costs)


def greedy(case: Case) -> float:
    """Takes the most new area for its cost, and then drops the needless ones, the dearest first."""
    inside, sliver = prepared.prep(case.target), SLIVER * case.target.area
    parts = [shape if inside.contains(shape) else shape.intersection(case.target)
             for shape in case.shapes]
    boxes = numpy.array([shape.bounds for shape in case.shapes])
    taken_at = numpy.full(len(parts), -1)

    def without_those_since(part: Geometry, step: int) -> Geometry:
        x0, y0, x1, y1 = part.bounds or (0, 0, 0, 0)
        for other in numpy.flatnonzero((taken_at >= step) & (boxes[:, 0] < x1) & (boxes[:, 2] > x0)
                                       & (boxes[:, 1] < y1) & (boxes[:, 3] > y0)):
            if part.area > sliver:
                part = part.difference(case.shapes[other])
        return part

    rests, steps = list(parts), 0
    queue = [(-part.area / cost, index, 0)
             for index, (part, cost) in enumerate(zip(parts, case.costs))]
    heapq.heapify(queue)
    while queue:
        _, index, step = heapq.heappop(queue)
        if step == steps:
            taken_at[index], steps = steps, steps + 1
            continue
        rests[index] = without_those_since(rests[index], step)
        if rests[index].area > sliver:
            heapq.heappush(queue, (-rests[index].area / case.costs[index], index, steps))
    for index in sorted(numpy.flatnonzero(taken_at >= 0), key=lambda i: -case.costs[int(i)]):
        taken_at[index] = -1
        if without_those_since(parts[index], 0).area > sliver:
            taken_at[index] = 0
    return sum(cost for cost, step in zip(case.costs, taken_at) if step >= 0)


def optimum(case: Case, asked: Geometry) -> float:
    """Solves for a few points of `asked` with HiGHS, adds a point of each gap, and repeats."""
    shapes = [prepared.prep(shape) for shape in case.shapes]
    rows: list[list[bool]] = []
    chosen: list[int] = []
    while True:
        bare = asked.difference(ops.unary_union([case.shapes[index] for index in chosen]))
        points = [piece.representative_point() for piece in getattr(bare, "geoms", [bare])
                  if piece.area > SLIVER * asked.area]
        if not points:
            return sum(case.costs[index] for index in chosen)
        rows += [[shape.intersects(point) for shape in shapes] for point in points]
        matrix = sparse.csr_matrix(numpy.array(rows, float))
        found = optimize.milp(case.costs, constraints=optimize.LinearConstraint(matrix, lb=1),
                              integrality=1, bounds=(0, 1), options={"mip_rel_gap": 0})
        chosen = list(numpy.flatnonzero(found.x > 0.5))


def reachable(case: Case) -> Geometry:
    return case.target.intersection(ops.unary_union(case.shapes))
