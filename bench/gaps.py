#!/usr/bin/env python3
"""The gap between cover and bound where it is hardest to close, beside an earlier build.

From the project's root, after a build:  bench/gaps.py --baseline EARLIER/build/plugins
"""
import random
import re
import statistics
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from osgeo import ogr

import cases
from host import Host, builds_parser, hosts_of
from large_jobs import EAST, NORTH, points, write_layer
from tables import print_table

FEWEST, CHEAPEST = 1, 2
TIMEOUT_SECONDS = 120
Sizes = list[tuple[float, float, float]]  # width, height and cost


@dataclass
class Job:
    name: str
    layer: Path
    sizes: Sizes
    seconds: float
    turns: bool = False

    def run(self, host: Host, seed: int) -> tuple[float, float]:
        """The cover's count or cost, and its bound."""
        table, output = host.scratch / "sizes.csv", host.scratch / "cover.gpkg"
        table.write_text("width,height,cost,count\n" + "".join(
            f"{width},{height},{cost},unlimited\n" for width, height, cost in self.sizes))
        output.unlink(missing_ok=True)
        priced = len(self.sizes) > 1
        results = host.run("rectcover:cover", TIMEOUT_SECONDS, INPUT=self.layer, SIZES=table,
                           GOAL=CHEAPEST if priced else FEWEST, TIME_LIMIT=self.seconds, SEED=seed,
                           QUARTER_TURNS=str(self.turns).lower(), OUTPUT=output)
        return results["COST" if priced else "COUNT"], results["LOWER_BOUND"]


def borders() -> Iterator[Job]:
    for case in cases.select(["atlas/italy", "atlas/greece", "atlas/germany"]):
        name, layer = case["name"], Path(f"{case['stem']}.geojson")
        width, height = (float(cases.sizes_of(case)[0][side]) for side in ("width", "height"))
        small = [(round(0.3 * width), round(0.3 * height), 1.0)]
        yield Job(f"{name}, quarter turns", layer, [(width, height, 1)], 10, turns=True)
        yield Job(f"{name}, priced sizes", layer,
                  [(width, height, 1), (height, width / 2, 0.58), (2 * height, width, 1.8)], 10)
        yield Job(f"{name}, small sheets", layer, [*small], 10)
        yield Job(f"{name}, small sheets and turns", layer, [*small], 10, turns=True)


def villages(count: int) -> Iterator[str]:
    """Points in clusters of 200, on a square of 100 km."""
    draw = random.Random(1)
    for _ in range(count // 200):
        x, y = EAST + draw.uniform(0, 1e5), NORTH + draw.uniform(0, 1e5)
        spread = draw.uniform(100, 900)
        for _ in range(200):
            yield f"POINT({draw.gauss(x, spread)} {draw.gauss(y, spread)})"


def roads(side: int) -> Iterator[str]:
    """Two crooked roads from each junction of a shaken grid, with 1.4 km between junctions."""
    draw = random.Random(1)
    junctions = {(i, j): (EAST + 1400 * (i + draw.uniform(-0.4, 0.4)),
                          NORTH + 1400 * (j + draw.uniform(-0.4, 0.4)))
                 for i in range(side + 1) for j in range(side + 1)}
    for (i, j), (x0, y0) in junctions.items():
        for x1, y1 in (junctions[i + 1, j], junctions[i, j + 1]) if max(i, j) < side else ():
            bends = [f"{x0 + (x1 - x0) * step / 8 + draw.gauss(0, 30)} "
                     f"{y0 + (y1 - y0) * step / 8 + draw.gauss(0, 30)}" for step in range(1, 8)]
            yield f"LINESTRING({x0} {y0},{','.join(bends)},{x1} {y1})"


def lines_and_points(folder: Path) -> Iterator[Job]:
    for name, shapes, heights in (("points in villages", villages(100_000), (4000, 1000)),
                                  ("points spread evenly", points(100_000), (8000, 2000)),
                                  ("roads", roads(71), (4000, 2500, 1400, 500))):
        layer = write_layer(folder / f"{name.replace(' ', '_')}.gpkg", shapes)
        for height in heights:
            width = round(1.4 * height)
            yield Job(f"{name}, {width:,} x {height:,} m", layer, [(width, height, 1)], 2)


def print_gaps(title: str, jobs: list[Job], hosts: list[Host], seeds: int) -> None:
    def cells(runs: list[tuple[float, float]], divisor: int) -> list[str]:
        covers, bounds = (sum(figures) / divisor for figures in zip(*runs))
        gap = statistics.mean(cover / bound - 1 for cover, bound in runs)
        return [f"{round(covers, 2):,g}", f"{round(bounds, 2):,g}", f"{gap:.1%}"]

    runs = [[[job.run(host, seed) for seed in range(1, seeds + 1)] for host in hosts]
            for job in jobs]
    rows = [[job.name, *(cell for own in by_host for cell in cells(own, seeds))]
            for job, by_host in zip(jobs, runs)]
    rows.append(["total, and mean gap",
                 *(cell for by_job in zip(*runs) for cell in cells(sum(by_job, []), seeds))])
    earlier = ["earlier build", "bound", "gap"] if len(hosts) > 1 else []
    print_table(title, ["case", "cover", "bound", "gap", *earlier], rows)


def main() -> None:
    parser = builds_parser(__doc__)
    parser.add_argument("--jobs", metavar="PATTERN", default="", help="only cases with such a name")
    parser.add_argument("--seeds", type=int, default=1, help="show the mean of seeds 1 to N")
    args = parser.parse_args()
    ogr.UseExceptions()
    with tempfile.TemporaryDirectory() as scratch:
        hosts = hosts_of(args, Path(scratch))
        for title, jobs in ("borders", borders()), ("lines and points",
                                                    lines_and_points(Path(scratch))):
            if chosen := [job for job in jobs if re.search(args.jobs, job.name)]:
                print_gaps(title, chosen, hosts, args.seeds)


if __name__ == "__main__":
    main()
