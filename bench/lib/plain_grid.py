"""The baseline for covers: QGIS's own Create grid, then Extract by location."""
from pathlib import Path

from bench.lib.host import Host
from bench.lib.judge import Box
from bench.lib.scoring import read_boxes

RECTANGLES = 2
INTERSECTS = 0
TIMEOUT_SECONDS = 600


def plain_grid(host: Host, layer: Path, crs: str, bounds: Box, width: float,
               height: float) -> list[Box]:
    """The cells of a grid from the extent's corner that meet the layer."""
    cells, kept = host.scratch / "cells.gpkg", host.scratch / "kept.geojson"
    for stale in (cells, kept):
        stale.unlink(missing_ok=True)
    x0, y0, x1, y1 = bounds
    host.run("native:creategrid", TIMEOUT_SECONDS, TYPE=RECTANGLES, CRS=crs, HSPACING=width,
             VSPACING=height, EXTENT=f"{x0},{x1},{y0},{y1} [{crs}]", OUTPUT=cells)
    host.run("native:extractbylocation", TIMEOUT_SECONDS, INPUT=cells, PREDICATE=INTERSECTS,
             INTERSECT=layer, OUTPUT=kept)
    return read_boxes(kept)
