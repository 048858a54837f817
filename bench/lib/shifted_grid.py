"""Grids of equal cells at many shifts over a Shapely target."""
import itertools
import math
from collections.abc import Iterator
from typing import Any

import numpy
from scipy import ndimage
from shapely.geometry import box

from bench.lib.judge import Box

# Along each side of a cell. Areas take far longer to measure than touches.
SHIFTS = 200
SHIFTS_FOR_SHARES = 6


def columns_of(target: Any, left: float, width: float, first: int, end: int) -> Iterator[Any]:
    """The target's part in each column. Halving it keeps the parts that are cut small."""
    if target.is_empty:
        yield from itertools.repeat(target, end - first)
        return
    _, y0, _, y1 = target.bounds
    part = target.intersection(box(left + first * width, y0 - 1, left + end * width, y1 + 1))
    if end - first == 1:
        yield part
        return
    if part.geom_type == "GeometryCollection":
        part = part.buffer(0)  # Lines along the cut cannot be cut again.
    middle = (first + end) // 2
    yield from columns_of(part, left, width, first, middle)
    yield from columns_of(part, left, width, middle, end)


class Raster:
    """The cells that hold some of a polygon's area, where a rectangle is `side` cells each way.

    `anchor` is a corner of a cell. The arrays are indexed by column and row, and reach at least a
    rectangle beyond the target.
    """

    def __init__(self, target: Any, width: float, height: float, side: int,
                 anchor: tuple[float, float]) -> None:
        x0, y0, x1, y1 = target.bounds
        self.side = side
        self.width, self.height = width, height
        self.left = x0 - (x0 - anchor[0]) % width - width
        self.low = y0 - (y0 - anchor[1]) % height - height
        across = side * (math.ceil((x1 - self.left) / width) + 1)
        up = side * (math.ceil((y1 - self.low) / height) + 1)
        self.touched = numpy.zeros((across, up), bool)
        for column, part in enumerate(columns_of(target, self.left, width / side, 0, across)):
            for piece in getattr(part, "geoms", [part]):
                if piece.area > 0:
                    start, end = ((y - self.low) / height * side for y in piece.bounds[1::2])
                    self.touched[column, math.floor(start):math.ceil(end)] = True

    def meets(self, across: int, up: int) -> Any:
        """For each cell, whether the block of this size that starts there has a touched cell."""
        return ndimage.maximum_filter(self.touched, (across, up), mode="constant",
                                      origin=(-(across // 2), -(up // 2)))

    def rectangle_at(self, column: int, row: int) -> Box:
        x = self.left + column * self.width / self.side
        y = self.low + row * self.height / self.side
        return x, y, x + self.width, y + self.height


def best_grid(target: Any, width: float, height: float) -> list[Box]:
    """The cells that meet the target, of the shifted grid that has the fewest such."""
    raster = Raster(target, width, height, SHIFTS, target.bounds[:2])
    meets = raster.meets(SHIFTS, SHIFTS)
    counts = meets.reshape(-1, SHIFTS, meets.shape[1] // SHIFTS, SHIFTS).sum(axis=(0, 2))
    left, low = divmod(int(counts.argmin()), SHIFTS)
    return [raster.rectangle_at(left + column * SHIFTS, low + row * SHIFTS)
            for column, row in numpy.argwhere(meets[left::SHIFTS, low::SHIFTS]).tolist()]


def grid_shares(target: Any, width: float, height: float) -> list[list[float]]:
    """For each shifted grid, the shares of its cells from the largest."""
    x0, y0, x1, y1 = target.bounds
    across, up = math.ceil((x1 - x0) / width) + 1, math.ceil((y1 - y0) / height) + 1
    shifts = [step / SHIFTS_FOR_SHARES for step in range(SHIFTS_FOR_SHARES)]
    grids = []
    for left in shifts:
        columns = list(columns_of(target, x0 - left * width, width, 0, across))
        for low in shifts:
            rows = [box(x0, y0 + (row - low) * height, x1, y0 + (row + 1 - low) * height)
                    for row in range(up)]
            grids.append(sorted((column.intersection(row).area / target.area
                                 for column in columns for row in rows), reverse=True))
    return grids
