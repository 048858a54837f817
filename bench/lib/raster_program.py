"""A peer for covers: HiGHS chooses among the positions on a raster."""
import time
from dataclasses import dataclass
from typing import Any

import numpy
from scipy import optimize, sparse

from bench.lib.judge import Box
from bench.lib.shifted_grid import Raster

# Cells along each side of a rectangle. A finer raster wastes less, but takes longer to solve.
SIDES = (2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24, 32)


@dataclass
class RasterCover:
    boxes: list[Box]
    side: int
    seconds: float
    finished: bool


def solve_on(raster: Raster, seconds: float) -> RasterCover:
    """Covers every touched cell. Only the time within HiGHS counts."""
    side = raster.side
    # A position whose first column or row is empty loses nothing by moving on.
    positions = numpy.argwhere(raster.meets(1, side) & raster.meets(side, 1))
    numbers = raster.touched.cumsum().reshape(raster.touched.shape) - 1
    blocks = [numpy.s_[x:x + side, y:y + side] for x, y in positions]
    cells = [numbers[block][raster.touched[block]] for block in blocks]
    starts = numpy.cumsum([0, *map(len, cells)])
    holds = sparse.csc_matrix((numpy.ones(starts[-1]), numpy.concatenate(cells), starts),
                              shape=(raster.touched.sum(), len(positions)))
    start = time.monotonic()
    answer = optimize.milp(numpy.ones(len(positions)), integrality=1, bounds=optimize.Bounds(0, 1),
                           constraints=optimize.LinearConstraint(holds, lb=1),
                           options={"time_limit": seconds})
    taken = time.monotonic() - start
    chosen = [] if answer.x is None else positions[answer.x > 0.5].tolist()
    return RasterCover([raster.rectangle_at(*position) for position in chosen], side, taken,
                       answer.success)


def best_raster_cover(target: Any, cell: Box, seconds: float) -> RasterCover:
    """The best of ever finer rasters, each with the whole time, until one is too fine for it.

    Every raster holds the grid of which `cell` is a cell.
    """
    x0, y0, x1, y1 = cell
    covers = (solve_on(Raster(target, x1 - x0, y1 - y0, side, (x0, y0)), seconds) for side in SIDES)
    best = next(covers)
    for cover in covers:
        if cover.boxes and (not best.boxes or len(cover.boxes) < len(best.boxes)):
            best = cover
        elif not cover.boxes or (not cover.finished and len(cover.boxes) > len(best.boxes)):
            break
    return best
