#!/usr/bin/env python3
"""Covers every polygon feature of a layer by itself, and checks each cover with GEOS.

The check is made in the working CRS and shares no code with the plugin. Build the plugin first,
and run this with QGIS's own Python.
"""
import argparse
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr, osr

# Of the target's extent. It allows for the chords that this check itself draws.
SLACK = 1e-8


def cover(layer: Path, side: float, folder: Path, options: list[str]) -> None:
    sizes = folder / "sizes.csv"
    sizes.write_text(f"width,height,count\n{side},{side},unlimited\n")
    subprocess.run(
        [Path(__file__).with_name("qgis_process.sh"), "run", "rectcover:cover", "--",
         f"INPUT={layer.resolve()}", f"SIZES={sizes}", "EACH_FEATURE=true", "REPAIR=true",
         f"OUTPUT={folder / 'cover.gpkg'}", f"SUMMARY={folder / 'summary.gpkg'}", *options],
        check=True, stdout=subprocess.DEVNULL)


def crs_named(identifier: str) -> Any:
    crs = osr.SpatialReference()
    crs.SetFromUserInput(identifier.removeprefix("PROJ:").removeprefix("WKT:"))
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def extent_of(shape: Any) -> float:
    x0, x1, y0, y1 = shape.GetEnvelope()
    return float(max(x1 - x0, y1 - y0))


def in_working_crs(shape: Any, identifier: str) -> Any:
    shape = shape.Clone()
    source = shape.GetSpatialReference()
    if source and identifier:
        step = extent_of(shape) / 10_000
        shape.Segmentize(min(step, 0.005) if source.IsGeographic() else step)
        shape.TransformTo(crs_named(identifier))
    return shape.MakeValid()


def rectangle_of(row: Any) -> Any:
    """In the working CRS. A batch in degrees gives it by its centre."""
    if row.GetFieldIndex("center_x") < 0:
        return row.GetGeometryRef().Clone()
    x, y, half = row["center_x"], row["center_y"], row["width"] / 2
    corners = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]
    ring = ", ".join(f"{x + right * half} {y + up * half}" for right, up in corners)
    return ogr.CreateGeometryFromWkt(f"POLYGON(({ring}))")


def covers(rectangles: list[Any], target: Any) -> bool:
    grown = ogr.Geometry(ogr.wkbMultiPolygon)
    for rectangle in rectangles:
        grown.AddGeometry(rectangle.Buffer(SLACK * extent_of(target), 1))
    return bool(rectangles) and bool(target.Difference(grown.UnionCascaded()).IsEmpty())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("layer", type=Path)
    parser.add_argument("side", type=float, help="of the square tiles; metres if in degrees")
    parser.add_argument("options", nargs="*", help="more parameters, such as GOAL=1")
    arguments = parser.parse_args()
    gdal.UseExceptions()
    ogr.UseExceptions()

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        cover(arguments.layer, arguments.side, folder, arguments.options)
        source, output, summary = (ogr.Open(str(path)) for path in (
            arguments.layer, folder / "cover.gpkg", folder / "summary.gpkg"))
        rectangles = defaultdict(list)
        for row in output.GetLayer():
            rectangles[row["target"]].append(rectangle_of(row))
        rows = {row["target"]: row for row in summary.GetLayer()}

    failures = 0
    for feature in source.GetLayer():
        row = rows[feature.GetFID()]
        if row["status"] != "covered":
            print(f"feature {row['target']}: {row['status']}: {row['reason']}")
        elif not covers(rectangles[row["target"]],
                        in_working_crs(feature.GetGeometryRef(), row["crs"])):
            print(f"feature {row['target']}: called covered, but GEOS finds a gap")
        else:
            continue
        failures += 1
    print(f"{len(rows) - failures} of {len(rows)} features are covered and checked, with "
          f"{sum(map(len, rectangles.values()))} rectangles.")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
