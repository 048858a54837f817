"""How much sooner two threads reach one thread's result: the sheets for a town's buildings, the
bound on a large border, and the sheets for a country.

From the project's root, after scripts/build.sh -DRECTCOVER_BENCH=ON:
python3 -m bench.suites.threads
"""
import argparse
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from bench.lib import cases
from bench.lib.driver import Ring, job_of, polygons_text
from bench.lib.generated import Pair
from bench.lib.limits import island
from bench.lib.races import Finish, Race, figures_of, print_races

# The buildings of one town, and a sheet's sides.
TOWNS = [(5000, 554, 380), (20_000, 554, 380), (20_000, 1385, 950), (50_000, 554, 380)]
COUNTRIES = ["atlas/germany", "atlas/greece", "atlas/japan", "atlas/norway"]


def race_on(program: Path, size: Pair, buildings: int = 0,
            polygons: Sequence[Sequence[Ring]] = ()) -> Race:
    """See drivers/time_to_result.cpp."""
    target = polygons_text(polygons)

    def race(threads: int, seed: int, seconds: float, count: float, bound: float) -> Finish:
        text = f"{threads} {seed} {seconds} {count} {bound} {size[0]} {size[1]} {buildings}"
        done = subprocess.run([program], input=f"{text} {target}", stdout=subprocess.PIPE,
                              text=True, check=True)
        return Finish(*map(float, done.stdout.split()))
    return race


def countries(program: Path, names: list[str], factor: float) -> Iterator[tuple[str, Race]]:
    """With smaller sheets than the atlas suite's, whose runs are mostly too short to be timed."""
    for case in cases.select(names):
        job = job_of(case)
        width, height, *_ = job.sizes[0]
        yield case["name"], race_on(program, (factor * width, factor * height), 0, job.polygons)


def large_borders(program: Path) -> Iterator[tuple[str, Race]]:
    for sheets in 2000, 20_000:
        job = island(100_000, sheets)
        yield f"an island of {sheets:,} sheets", race_on(program, job.size, 0, [job.polygons])
    yield from countries(program, ["atlas/germany", "atlas/japan"], 0.3)


def main() -> None:
    tables = ["town", "bound", "cover"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=tables, default=tables)
    parser.add_argument("--program", type=Path, default=Path("build/bench/time_to_result"))
    parser.add_argument("--seconds", type=float, default=4,
                        help="the result to reach is what one thread gets in this time")
    parser.add_argument("--seeds", type=int, default=3)
    args = parser.parse_args()
    if not args.program.exists():
        sys.exit(f"no {args.program}: build with -DRECTCOVER_BENCH=ON")
    seeds = range(1, args.seeds + 1)
    if "town" in args.tables:
        print_races("whole features in one town", (
            (f"{buildings:,} buildings, {width:,} x {height} m",
             figures_of(race_on(args.program, (width, height), buildings), args.seconds, seeds))
            for buildings, width, height in TOWNS))
    if "bound" in args.tables:
        print_races("the bound on a large border", (
            (name, figures_of(race, args.seconds, seeds, for_count=False))
            for name, race in large_borders(args.program)))
    if "cover" in args.tables:
        print_races("the cover of a country", (
            (name, figures_of(race, args.seconds, seeds, for_bound=False))
            for name, race in countries(args.program, COUNTRIES, 0.4)))


if __name__ == "__main__":
    main()
