#!/usr/bin/python3
"""A reader's test: wherever the target leaves a page, that side names a page where it goes on.

From the project's root, after a build:  bench/references.py [LAYER]...
The layers must be projected; by default they are the atlas suite's. Each is put on 40 pages by
`sheets`, and lines by `strip` too. Needs Debian's python3-gdal.
"""
import argparse
import functools
import math
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from osgeo import ogr

from host import Host
from tables import print_table

TIMEOUT_SECONDS = 300
# How far beyond a side the map is looked at, as a share of the page's shorter side.
STEP = 1e-4
# A side's first and last corner, as multiples of half the page's width and height.
SIDES = {"up": (-1, 1, 1, 1), "right": (1, 1, 1, -1), "down": (-1, -1, 1, -1),
         "left": (-1, 1, -1, -1)}


def features_of(path: Path) -> list[ogr.Feature]:
    source = ogr.Open(str(path))
    return list(source.GetLayer())


def side_of(page: ogr.Feature, side: str, beyond: float) -> ogr.Geometry:
    centre, angle = page.geometry().Centroid(), math.radians(page["angle"])
    x0, y0, x1, y1 = SIDES[side]
    line = ogr.Geometry(ogr.wkbLineString)
    for x, y in (x0, y0), (x1, y1):
        x *= page["width"] / 2 + (beyond if x0 == x1 else -abs(beyond))
        y *= page["height"] / 2 + (beyond if y0 == y1 else -abs(beyond))
        line.AddPoint_2D(centre.GetX() + x * math.cos(angle) - y * math.sin(angle),
                         centre.GetY() + x * math.sin(angle) + y * math.cos(angle))
    return line


def crossings(target: ogr.Geometry, page: ogr.Feature, side: str) -> Iterator[ogr.Geometry]:
    """Each stretch or point, just beyond the side, of target that comes from the page."""
    step = STEP * min(page["width"], page["height"])
    found = target.Intersection(side_of(page, side, step))
    parts = [part.Clone() for part in found] if found.GetGeometryName().startswith(
        ("MULTI", "GEOMETRY")) else [found]
    near = target.Intersection(side_of(page, side, 0))
    yield from (part for part in parts
                if not part.IsEmpty() and not near.IsEmpty() and part.Distance(near) < 100 * step)


def count_faults(target: ogr.Geometry, pages: list[ogr.Feature]) -> tuple[int, list[str]]:
    """The crossings, and those that go on on none of the pages that their side names."""
    by_number = {page["page"]: page.geometry() for page in pages}
    total, faults = 0, []
    for page in pages:
        for side in SIDES:
            named = [by_number[int(number)] for number in (page[f"all_{side}"] or "").split(",")
                     if number]
            for crossing in crossings(target, page, side):
                total += 1
                if not any(other.Intersects(crossing) for other in named):
                    faults.append(f"page {page['page']} {side}: {crossing.ExportToWkt()}")
    return total, faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("layers", nargs="*", type=Path,
                        default=sorted(Path(__file__).parent.glob("cases/atlas/*.geojson")))
    parser.add_argument("--plugins", type=Path, default=Path("build/plugins"))
    parser.add_argument("--pages", type=int, default=40)
    parser.add_argument("--seconds", type=float, default=1, help="the time limit")
    args = parser.parse_args()
    ogr.UseExceptions()
    rows: list[list[str]] = []
    failed = False
    with tempfile.TemporaryDirectory() as scratch:
        host = Host(args.plugins, Path(scratch))
        for layer in args.layers:
            target = functools.reduce(
                ogr.Geometry.Union, [feature.geometry().Clone() for feature in features_of(layer)])
            for algorithm in ["sheets"] + ["strip"] * (target.GetDimension() == 1):
                output = Path(scratch) / f"{len(rows)}.gpkg"
                host.run(f"rectcover:{algorithm}", TIMEOUT_SECONDS, INPUT=layer.resolve(),
                         PAGES=args.pages, ORIENTATION=3, TIME_LIMIT=args.seconds, OUTPUT=output,
                         MARGIN=target.Length() / args.pages / 50 if algorithm == "strip" else 0)
                pages = features_of(output)
                total, faults = count_faults(target, pages)
                for fault in faults:
                    print(f"{layer.stem}, {algorithm}: {fault}", file=sys.stderr)
                failed = failed or bool(faults) or not total
                rows.append([layer.stem, algorithm, str(len(pages)), str(total), str(len(faults))])
    print_table("references", ["layer", "algorithm", "pages", "crossings", "without a reference"],
                rows)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
