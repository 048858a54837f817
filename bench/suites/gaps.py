"""The gap between cover and bound where it is hardest to close, beside an earlier build.

From the project's root, after a build:
python3 -m bench.suites.gaps --baseline EARLIER/build/plugins
"""
import re
import statistics
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from osgeo import ogr

from bench.lib import cases
from bench.lib.generated import Prices, hard_stocks, roads, villages
from bench.lib.host import Host, builds_parser, hosts_of
from bench.lib.large_jobs import points, write_layer
from bench.lib.tables import print_table

FEWEST, CHEAPEST = 1, 2
TIMEOUT_SECONDS = 120
DENSE_SECONDS = 2


@dataclass
class Job:
    name: str
    layer: Path
    sizes: Prices
    turns: bool = False

    def run(self, host: Host, seconds: float, seed: int) -> tuple[float, float]:
        """The cover's count or cost, and its bound."""
        table, output = host.scratch / "sizes.csv", host.scratch / "cover.gpkg"
        table.write_text("width,height,cost,count\n" + "".join(
            f"{width},{height},{cost},unlimited\n" for width, height, cost in self.sizes))
        output.unlink(missing_ok=True)
        priced = len(self.sizes) > 1
        results = host.run("rectcover:cover", TIMEOUT_SECONDS, INPUT=self.layer, SIZES=table,
                           GOAL=CHEAPEST if priced else FEWEST, TIME_LIMIT=seconds, SEED=seed,
                           QUARTER_TURNS=str(self.turns).lower(), OUTPUT=output)
        return results["COST" if priced else "COUNT"], results["LOWER_BOUND"]


def borders() -> Iterator[Job]:
    for case in cases.select(["atlas/italy", "atlas/greece", "atlas/germany"]):
        for name, (sizes, turns) in hard_stocks(case).items():
            yield Job(f"{case['name']}, {name}", Path(f"{case['stem']}.geojson"), sizes, turns)


def lines_and_points(folder: Path) -> Iterator[Job]:
    houses = (f"POINT({x} {y})" for x, y in villages(100_000))
    lines = (f"LINESTRING({','.join(f'{x} {y}' for x, y in road)})" for road in roads(71))
    for name, shapes, heights in (("points in villages", houses, (4000, 1000)),
                                  ("points spread evenly", points(100_000), (8000, 2000)),
                                  ("roads", lines, (4000, 2500, 1400, 500))):
        layer = write_layer(folder / f"{name.replace(' ', '_')}.gpkg", shapes)
        for height in heights:
            width = round(1.4 * height)
            yield Job(f"{name}, {width:,} x {height:,} m", layer, [(width, height, 1)])


def print_gaps(title: str, jobs: list[Job], hosts: list[Host], limits: list[float],
               seeds: int) -> None:
    """This build runs under each of the limits, and an earlier one under the longest."""
    def cells(runs: list[tuple[float, float]], divisor: int) -> list[str]:
        covers, bounds = (sum(figures) / divisor for figures in zip(*runs))
        gap = statistics.mean(cover / bound - 1 for cover, bound in runs)
        return [f"{round(covers, 2):,g}", f"{round(bounds, 2):,g}", f"{gap:.1%}"]

    columns = [(f"cover in {seconds:g} s", hosts[0], seconds) for seconds in limits]
    columns += [(f"earlier build in {max(limits):g} s", host, max(limits)) for host in hosts[1:]]
    runs = [[[job.run(host, seconds, seed) for seed in range(1, seeds + 1)]
             for _, host, seconds in columns] for job in jobs]
    rows = [[job.name, *(cell for own in by_column for cell in cells(own, seeds))]
            for job, by_column in zip(jobs, runs)]
    rows.append(["total, and mean gap",
                 *(cell for by_job in zip(*runs) for cell in cells(sum(by_job, []), seeds))])
    heads = [head for name, _, _ in columns for head in (name, "bound", "gap")]
    print_table(title, ["case", *heads], rows)


def main() -> None:
    parser = builds_parser(__doc__)
    parser.add_argument("--jobs", metavar="PATTERN", default="", help="only cases with such a name")
    parser.add_argument("--seeds", type=int, default=1, help="show the mean of seeds 1 to N")
    parser.add_argument("--seconds", type=float, nargs="+", default=[3, 10],
                        help="the time limits for a border")
    args = parser.parse_args()
    ogr.UseExceptions()
    with tempfile.TemporaryDirectory() as scratch:
        hosts = hosts_of(args, Path(scratch))
        for title, jobs, limits in (
                ("borders", borders(), args.seconds),
                ("lines and points", lines_and_points(Path(scratch)), [DENSE_SECONDS])):
            if chosen := [job for job in jobs if re.search(args.jobs, job.name)]:
                print_gaps(title, chosen, hosts, limits, args.seeds)


if __name__ == "__main__":
    main()
