"""Generated targets, and harder stocks for the atlas suite's borders."""
import random
from collections.abc import Iterator

from bench.lib import cases

Pair = tuple[float, float]
Prices = list[tuple[float, float, float]]  # width, height and cost
EAST, NORTH = 400_000, 5_000_000


def villages(count: int) -> Iterator[Pair]:
    """Points in clusters of 200, on a square of 100 km."""
    draw = random.Random(1)
    for _ in range(count // 200):
        x, y = EAST + draw.uniform(0, 1e5), NORTH + draw.uniform(0, 1e5)
        spread = draw.uniform(100, 900)
        for _ in range(200):
            yield draw.gauss(x, spread), draw.gauss(y, spread)


def roads(side: int) -> Iterator[list[Pair]]:
    """Two crooked roads from each junction of a shaken grid, with 1.4 km between junctions."""
    draw = random.Random(1)
    junctions = {(i, j): (EAST + 1400 * (i + draw.uniform(-0.4, 0.4)),
                          NORTH + 1400 * (j + draw.uniform(-0.4, 0.4)))
                 for i in range(side + 1) for j in range(side + 1)}
    for (i, j), (x0, y0) in junctions.items():
        for x1, y1 in (junctions[i + 1, j], junctions[i, j + 1]) if max(i, j) < side else ():
            bends = [(x0 + (x1 - x0) * step / 8 + draw.gauss(0, 30),
                      y0 + (y1 - y0) * step / 8 + draw.gauss(0, 30)) for step in range(1, 8)]
            yield [(x0, y0), *bends, (x1, y1)]


def hard_stocks(case: cases.Case) -> dict[str, tuple[Prices, bool]]:
    """By name, the sizes and whether they may be turned."""
    width, height = (float(cases.sizes_of(case)[0][side]) for side in ("width", "height"))
    small: Prices = [(round(0.3 * width), round(0.3 * height), 1)]
    priced = [(width, height, 1), (height, width / 2, 0.58), (2 * height, width, 1.8)]
    return {"quarter turns": ([(width, height, 1)], True), "priced sizes": (priced, False),
            "small sheets": (small, False), "small sheets and turns": (small, True)}
