"""Whole features: the time to a proved optimum beside HiGHS, and the gap on 100,000 buildings.

From the project's root, after scripts/build.sh -DRECTCOVER_BENCH=ON:
python3 -m bench.suites.whole_features
"""
import argparse
import json
import math
import subprocess
import time
from pathlib import Path

from scipy import optimize, sparse

from bench.lib.tables import print_table

Box = tuple[float, ...]
# Buildings, and a sheet's sides in metres.
SMALL = [(1000, 554, 380), (3000, 1385, 950)]
# The most buildings in one village, and a sheet's sides.
LARGE = [(400, 256, 256), (400, 554, 380), (400, 1385, 950), (400, 2770, 1900), (400, 5540, 3800),
         (5000, 554, 380), (5000, 1385, 950)]
HIGHS_SECONDS = 60


def run(program: Path, *numbers: float, text: str = "") -> list[Box]:
    """See whole_features.cpp."""
    output = subprocess.run([program, *map(str, numbers)], input=text, capture_output=True,
                            text=True, check=True).stdout
    return [tuple(map(float, line.split())) for line in output.splitlines()]


def boxes_in(path: Path) -> list[Box]:
    rings = [feature["geometry"]["coordinates"][0]
             for feature in json.loads(path.read_text("utf-8"))["features"]]
    return [(min(xs), min(ys), max(xs), max(ys)) for xs, ys in (zip(*ring) for ring in rings)]


def useful_sets(boxes: list[Box], width: float, height: float) -> set[frozenset[int]]:
    """What a sheet holds when its left and lower sides touch boxes in it."""
    found = set()
    for left, low, _, high in boxes:
        near = [i for i, box in enumerate(boxes) if left <= box[0] and box[2] <= left + width
                and high - height <= box[1] and box[3] <= low + height]
        last: frozenset[int] = frozenset()
        for bottom in sorted({boxes[i][1] for i in near if boxes[i][1] <= low}):
            held = frozenset(i for i in near if bottom <= boxes[i][1]
                             and boxes[i][3] <= bottom + height)
            if not held <= last:
                found.add(last := held)
    return found


def highs(boxes: list[Box], width: float, height: float) -> tuple[str, float]:
    """The count and bound, and the seconds that HiGHS took without listing the sets."""
    sets = useful_sets(boxes, width, height)
    rows, columns = zip(*((row, column) for column, held in enumerate(sets) for row in held))
    matrix = sparse.csc_matrix(([1.0] * len(rows), (rows, columns)))
    began = time.perf_counter()
    found = optimize.milp([1] * len(sets), integrality=1, bounds=(0, 1),
                          constraints=optimize.LinearConstraint(matrix, lb=1),
                          options={"time_limit": HIGHS_SECONDS})
    seconds = time.perf_counter() - began
    if found.x is None:
        return "none", seconds
    return f"{round(found.fun)} / {math.ceil(found.mip_dual_bound - 1e-6)}", seconds


def beside_highs(program: Path, name: str, boxes: list[Box], width: float,
                 height: float) -> list[object]:
    text = "".join(" ".join(map(repr, box)) + "\n" for box in boxes)
    count, bound, seconds, *_ = run(program, width, height, 10, 1, 0, 0, text=text)[0]
    theirs, their_seconds = highs(boxes, width, height)
    return [name, f"{count:.0f} / {bound:.0f}", f"{seconds:.3f}", theirs, f"{their_seconds:.2f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=Path("build/bench/whole_features"))
    parser.add_argument("--case", nargs=3, action="append", default=[],
                        metavar=("GEOJSON", "WIDTH", "HEIGHT"),
                        help="polygons to compare with HiGHS on, instead of generated buildings")
    options = parser.parse_args()
    program = options.program

    # These come first, because a child's peak memory starts at that of this process.
    rows = []
    for largest, width, height in LARGE:
        count, bound, seconds, cpu, memory = run(program, width, height, 10, 2, 100_000, largest)[0]
        rows.append([f"{width} x {height}", largest, f"{count:.0f}", f"{bound:.0f}",
                     f"{count / bound - 1:.2%}", f"{seconds:.1f}", f"{cpu:.1f}", f"{memory:.0f}"])
    print_table("100,000 buildings in 10 seconds, on two threads",
                ["sheet in m", "largest village", "sheets", "bound", "gap", "seconds",
                 "CPU seconds", "MB"], rows)

    small = [(Path(path).stem, boxes_in(Path(path)), float(width), float(height))
             for path, width, height in options.case]
    small = small or [(f"{count:,} buildings", run(program, 0, 0, 0, 0, count, 400), width, height)
                      for count, width, height in SMALL]
    print_table("Beside HiGHS, on one thread",
                ["case", "sheets / bound", "seconds", "HiGHS", "seconds"],
                [beside_highs(program, *case) for case in small])


if __name__ == "__main__":
    main()
