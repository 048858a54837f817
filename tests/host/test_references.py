"""A reader's test: wherever the target leaves a page, that side names a page where it goes on."""
import functools
import math
from collections.abc import Iterator
from pathlib import Path

from osgeo import ogr

from harness import ROOT, HostTest, layer_of, qgis_process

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


class References(HostTest):
    def test_on_an_archipelago_and_on_a_winding_route(self):
        bends = ", ".join(f"{100 * step} {4000 * math.sin(step / 20)}" for step in range(600))
        route = self.save(layer_of(f"LINESTRING({bends})"), "route.gpkg")
        islands = ROOT / "tests/host/borders/greece.geojson"
        for algorithm, layer in ("sheets", islands), ("sheets", route), ("strip", route):
            target = functools.reduce(
                ogr.Geometry.Union, [feature.geometry().Clone() for feature in features_of(layer)])
            output = self.folder / f"{algorithm}-{layer.stem}.gpkg"
            qgis_process(algorithm, INPUT=layer, PAGES=40, ORIENTATION=3, TIME_LIMIT=0.3,
                         MARGIN=target.Length() / 2000 if algorithm == "strip" else 0,
                         OUTPUT=output)
            total, faults = count_faults(target, features_of(output))
            self.assertGreater(total, 0, output)
            self.assertEqual(faults, [], output)
