"""Large jobs under a short time limit, and under Cancel, in drivers/limit_driver.cpp."""
import functools
import math
import random
import re
import subprocess
import sys
import tempfile
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path

from bench.lib import large_jobs
from bench.lib.driver import Ring
from bench.lib.generated import Pair
from bench.lib.tables import print_table

LIMIT = 2
KINDS = ("fewest", "pages", "strip", "gaps", "batch")
A4 = 0.277, 0.19
# A run is given up after so many seconds. An earlier build gets less, to keep the suite short.
PATIENCE, PATIENCE_WITH_EARLIER = 30, 8
SOURCE = Path(__file__).resolve().parents[1] / "drivers/limit_driver.cpp"


@dataclass(frozen=True)
class Job:
    size: Pair
    kind: str = "fewest"
    pages: int = 0
    margin: float = 0
    polygons: Sequence[Ring] = ()
    lines: Sequence[Ring] = ()
    points: Ring = ()
    locks: Sequence[Sequence[float]] = ()
    seam: float = 0
    budget: int = 0
    footprints: Sequence[Ring] = ()

    def write(self, path: Path) -> None:
        numbers = array("d", [KINDS.index(self.kind), self.pages, *self.size, self.margin])

        def add(items: Sequence[Sequence[float]]) -> None:
            numbers.extend([len(items), *chain.from_iterable(items)])

        def add_all(rings: Sequence[Ring]) -> None:
            numbers.append(len(rings))
            for ring in rings:
                add(ring)

        add_all(self.polygons)
        add_all(self.lines)
        add(self.points)
        add(self.locks)
        numbers.extend([self.seam, self.budget])
        add_all(self.footprints)
        path.write_bytes(numbers.tobytes())


border = functools.cache(large_jobs.border)
walk = functools.cache(large_jobs.walk)


def island(vertices: int, sheets: int) -> Job:
    ring = border(vertices)
    area = sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(ring, [*ring[1:], ring[0]])) / 2
    return Job(large_jobs.sheet_for(area, sheets), polygons=[ring])


def with_locks(count: int) -> Job:
    """The sheets of a grid that are nearest to the island's middle, and each 50th of them gone."""
    job = island(100_000, round(1.4 * count))
    (width, height), (x, y) = job.size, large_jobs.CENTRE
    reach = math.isqrt(count)
    cells = sorted(((i * width, j * height) for i in range(-reach, reach)
                    for j in range(-reach, reach)), key=lambda cell: math.hypot(*cell))
    kept = [cell for rank, cell in enumerate(cells) if rank % 50][:count]
    return replace(job, locks=[(x + u, y + v, x + u + width, y + v + height) for u, v in kept])


def with_scenes(count: int) -> Job:
    """Slanted squares that lie about 12 deep on the island."""
    job, draw = island(100_000, 1), random.Random(1)
    reach = 1.5 * large_jobs.RADIUS
    radius = reach * math.sqrt(2 * 12 / count)
    scenes = []
    for _ in range(count):
        x, y = (middle + draw.uniform(-reach, reach) for middle in large_jobs.CENTRE)
        turn = draw.gauss(0.6, 0.1)
        scenes.append([(x + radius * math.cos(turn + corner * math.pi / 2),
                        y + radius * math.sin(turn + corner * math.pi / 2)) for corner in range(4)])
    return replace(job, footprints=scenes)


def pages_for_parcels(gap: int) -> Job:
    return Job(A4, "pages", 100, polygons=list(large_jobs.parcel_rings(100_000, gap)))


def strip(lines: Sequence[Ring]) -> Job:
    return Job((15_000 * A4[0], 15_000 * A4[1]), "strip", margin=100, lines=lines)


def shuffled_parts(count: int) -> list[Ring]:
    parts: list[Ring] = [walk(10 * count)[first:first + 11] for first in range(0, 10 * count, 10)]
    random.Random(1).shuffle(parts)
    return parts


JOBS: dict[str, Callable[[], Job]] = {
    "a border of 100,000 vertices": lambda: island(100_000, 2000),
    "a border of 1,000,000 vertices": lambda: island(1_000_000, 2000),
    "a border under 20,000 sheets": lambda: island(100_000, 20_000),
    "100 pages for 100,000 parcels that touch": lambda: pages_for_parcels(0),
    "100 pages for 100,000 parcels that lie apart": lambda: pages_for_parcels(5),
    "tiles with a wide margin for 200,000 points":
        lambda: Job((10, 10), margin=4.9, points=large_jobs.scattered(200_000)),
    "a batch of 10,000 points": lambda: Job((10, 10), "batch", points=large_jobs.scattered(10_000)),
    "a batch of 100,000 points":
        lambda: Job((10, 10), "batch", points=large_jobs.scattered(100_000)),
    "tiles and gaps along a track of 200,000 vertices":
        lambda: Job((2000, 2000), "gaps", margin=50, lines=[walk(200_000)]),
    "a strip map of 100,000 vertices": lambda: strip([walk(100_000)]),
    "a strip map of 1,000,000 vertices": lambda: strip([walk(1_000_000)]),
    "a strip map of 100,000 shuffled parts": lambda: strip(shuffled_parts(100_000)),
    "26,000 locked sheets": lambda: with_locks(26_000),
    "tiles with a margin for 1,000,000 points":
        lambda: Job((2000, 2000), margin=50, points=large_jobs.scattered(1_000_000)),
    "laps at the seams on 100,000 vertices": lambda: replace(island(100_000, 2000), seam=500),
    "a budget of 10,000 sheets": lambda: replace(island(100_000, 20_000), budget=10_000),
    "a choice from 100,000 footprints": lambda: with_scenes(100_000),
}


@dataclass(frozen=True)
class Run:
    count: float
    value: float
    bound: float
    seconds: float
    cpu_seconds: float


def run(program: Path, job: Path, seed: int, patience: float, *cancel: float) -> Run | None:
    """None if it is given up. Raises CalledProcessError if the job is refused."""
    try:
        done = subprocess.run([str(word) for word in (program, job, LIMIT, seed, *cancel)],
                              capture_output=True, text=True, check=True, timeout=patience)
    except subprocess.TimeoutExpired:
        return None
    return Run(*map(float, done.stdout.split()))


def figures(program: Path, job: Path, seeds: int, patience: float) -> list[str]:
    """The worst of the seeds. Each is also cancelled at two moments, which differ by seed."""
    runs, delays = [], []
    for seed in range(1, seeds + 1):
        whole = run(program, job, seed, patience)
        if whole:
            runs.append(whole)
        for moment in (seed, seed + seeds):
            share = ((moment - 0.25) / (2 * seeds)) ** 2
            cancelled = run(program, job, seed, patience, share * (whole.seconds if whole else 2))
            delays.append(cancelled.seconds if cancelled else math.inf)
    delay = f"{max(delays):.2f}" if max(delays) < math.inf else "no end"
    if len(runs) < seeds:
        return ["–", "–", "–", f"over {patience}", delay]
    worst = max(runs, key=lambda one: abs(one.value - one.bound))
    return [f"{worst.count:,.0f}", f"{worst.value:,.6g}", f"{worst.bound:,.6g}",
            f"{max(one.seconds for one in runs):.1f}", delay]


def driver_for(build: Path, scratch: Path) -> Path:
    """Links the driver to the solver of a build that need not have it."""
    cache = (build / "CMakeCache.txt").read_text()
    settings = dict(re.findall(r"^(\w+):\w+=(.*)$", cache, re.M))
    libraries = [settings[f"{name}_LIBRARY"]
                 for name in ("GEOS_C", "LPSOLVE", "COLAMD", "GMPXX", "GMP")]
    program = scratch / "earlier_driver"
    subprocess.run([settings["CMAKE_CXX_COMPILER"], "-std=c++20", "-O2", "-pthread", str(SOURCE),
                    f"-I{settings['CMAKE_HOME_DIRECTORY']}/solver/include", "-o", str(program),
                    str(build / "solver/librectcover_solver.a"), *libraries, "-ldl"], check=True)
    return program


def print_limits(plugins: Path, baseline: Path | None, pattern: str, seeds: int) -> None:
    """The solvers are those of the builds that hold these folders. The earlier has one seed."""
    program = plugins.parent / "bench/limit_driver"
    if not program.exists():
        sys.exit(f"no {program}: build with -DRECTCOVER_BENCH=ON")
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        earlier = driver_for(baseline.parent, Path(scratch)) if baseline else None
        file = Path(scratch) / "job"
        for name in filter(re.compile(pattern).search, JOBS):
            JOBS[name]().write(file)
            rows.append([name, *figures(program, file, seeds, PATIENCE)])
            try:
                rows[-1] += figures(earlier, file, 1, PATIENCE_WITH_EARLIER)[1:] if earlier else []
            except subprocess.CalledProcessError:
                rows[-1] += ["refused", "–", "–", "–"]
    columns = ["bound", "seconds", "Cancel, s"]
    print_table(f"a limit of {LIMIT} s", ["job", "count", "value", *columns,
                                          *(["earlier value", *columns] if earlier else [])], rows)
    print("\nThe value is the count, or the scale for pages, or the share in % for a budget.")
