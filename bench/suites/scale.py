"""Time to a first cover and peak memory on a generated border, as vertices and sheets grow;
then other large jobs, beside an earlier build if one is given. With --limits, it shows
instead how the solver alone keeps to a time limit of 2 s, and how long Cancel takes.

From the project's root, after a build:  python3 -m bench.suites.scale
Needs Debian's python3-gdal.
"""
import argparse
import re
import struct
import tempfile
import time
from array import array
from pathlib import Path

from osgeo import ogr, osr

from bench.lib.generated import Pair
from bench.lib.host import Host, RunFailed, builds_parser, hosts_of
from bench.lib.judge import Box
from bench.lib.large_jobs import EPSG, TIMEOUT_SECONDS, border, jobs, measure, sheet_for
from bench.lib.limits import print_limits
from bench.lib.plain_grid import plain_grid
from bench.lib.tables import print_table

ANY_COVER, FEWEST = 0, 1


def wkb_of(ring: list[Pair]) -> bytes:
    coordinates = array("d", (number for point in [*ring, ring[0]] for number in point))
    byte_order = struct.pack("=H", 1)[0]
    header = struct.pack("=BIII", byte_order, ogr.wkbPolygon, 1, len(ring) + 1)
    return header + coordinates.tobytes()


def write_border(path: Path, vertices: int) -> tuple[Box, float]:
    """Returns its bounds and its area."""
    polygon = ogr.CreateGeometryFromWkb(wkb_of(border(vertices)))
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(EPSG)
    path.unlink(missing_ok=True)
    source = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = source.CreateLayer("border", crs, ogr.wkbPolygon)
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(polygon)
    layer.CreateFeature(feature)
    x0, x1, y0, y1 = polygon.GetEnvelope()
    return (x0, y0, x1, y1), polygon.GetArea()


class Job:
    def __init__(self, host: Host, vertices: int, sheets: int) -> None:
        self.host = host
        self.layer, self.sizes = host.scratch / "border.gpkg", host.scratch / "sizes.csv"
        self.bounds, area = write_border(self.layer, vertices)
        self.width, self.height = sheet_for(area, sheets)
        self.sizes.write_text(f"width,height,count\n{self.width},{self.height},unlimited\n")

    def cover(self, goal: int, seconds: float) -> dict[str, float]:
        """The results, and the peak memory as MEGABYTES."""
        output = self.host.scratch / "cover.gpkg"
        output.unlink(missing_ok=True)
        results = self.host.run("rectcover:cover", TIMEOUT_SECONDS, INPUT=self.layer, GOAL=goal,
                                SIZES=self.sizes, TIME_LIMIT=seconds, OUTPUT=output)
        if results["STATUS"] != "covered":
            raise RunFailed(results["REASON"])
        return {**results, "MEGABYTES": self.host.last_peak_megabytes}

    def grid(self) -> tuple[int, float]:
        """Its sheets, and the seconds that the two calls take with their start-up."""
        start = time.monotonic()
        cells = plain_grid(self.host, self.layer, f"EPSG:{EPSG}", self.bounds, self.width,
                           self.height)
        return len(cells), time.monotonic() - start


def print_borders(host: Host, args: argparse.Namespace, idle: float) -> None:
    rows = []
    for vertices, sheets in ((args.vertices, args.sheets), (10 * args.vertices, args.sheets),
                             (args.vertices, 10 * args.sheets)):
        job = Job(host, vertices, sheets)
        first, fewest = job.cover(ANY_COVER, args.seconds), job.cover(FEWEST, args.seconds)
        cells, seconds = job.grid()
        rows.append([f"{vertices:,}", f"{cells:,}", f"{seconds:.1f}", f"{first['COUNT']:,}",
                     f"{first['SECONDS']:.2f}", f"{first['MEGABYTES'] - idle:.0f}",
                     f"{fewest['COUNT']:,}", f"{fewest['LOWER_BOUND']:,.0f}",
                     f"{fewest['MEGABYTES'] - idle:.0f}"])
    print_table("scale", ["vertices", "QGIS grid", "seconds", "first cover", "seconds", "MB",
                          f"fewest in {args.seconds:g} s", "lower bound", "MB"], rows)


def print_jobs(hosts: list[Host], words: str, idle: float) -> None:
    rows = [[name, *(cell for host in hosts for cell in measure(job, host, idle))]
            for name, job in jobs(hosts[0].scratch).items() if re.search(words, name)]
    earlier = ["earlier build", "seconds", "MB"] if len(hosts) > 1 else []
    print_table("large jobs", ["job", "rectangles", "seconds", "MB", *earlier], rows)


def main() -> None:
    parser = builds_parser(__doc__)
    parser.add_argument("--jobs", metavar="PATTERN", help="only the large jobs with such a name")
    parser.add_argument("--vertices", type=int, default=100_000)
    parser.add_argument("--sheets", type=int, default=2000, help="the target's area in sheets")
    parser.add_argument("--seconds", type=float, default=10, help="the time limit")
    parser.add_argument("--limits", action="store_true", help="the solver alone, with 2 s")
    parser.add_argument("--seeds", type=int, default=1, help="for --limits")
    args = parser.parse_args()
    if args.limits:
        print_limits(args.plugins, args.baseline, args.jobs or "", args.seeds)
        return
    ogr.UseExceptions()
    with tempfile.TemporaryDirectory() as scratch:
        hosts = hosts_of(args, Path(scratch))
        idle = Job(hosts[0], 16, 1).cover(ANY_COVER, args.seconds)["MEGABYTES"]
        if args.jobs is None:
            print_borders(hosts[0], args, idle)
        print_jobs(hosts, args.jobs or "", idle)
    print(f"\nMemory is the peak above {idle:.0f} MB, that of the same call on a tiny target.")


if __name__ == "__main__":
    main()
