"""Moves each sheet of an atlas cover at random, and measures how `adjust` covers the land again."""
import argparse
import json
import math
import random
import sys
from dataclasses import replace
from pathlib import Path

from bench.lib.arrangements import Arrangement, Pair, adjust, ask, pairs_of

CASES = Path(__file__).parents[1] / "cases/atlas"


def atlas_cover(country: str) -> Arrangement:
    polygons = []
    for feature in json.loads((CASES / f"{country}.geojson").read_text())["features"]:
        shape = feature["geometry"]
        for rings in [shape["coordinates"]] if shape["type"] == "Polygon" else shape["coordinates"]:
            polygons.append([[(x, y) for x, y in ring[:-1]] for ring in rings])
    width, height, _ = (CASES / f"{country}.csv").read_text().splitlines()[1].split(",")
    size = (float(width), float(height))
    corners = pairs_of(ask("lay", 2, Arrangement(polygons, [size], [(0, 0)])))
    return Arrangement(polygons, [size] * len(corners), corners)


def movement(before: list[Pair], after: list[Pair]) -> float:
    return sum(map(math.dist, before, after))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("countries", nargs="*", default=sorted(
        path.stem for path in CASES.glob("*.csv")))
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--share", type=float, default=0.02, help="of a side, along each axis")
    parser.add_argument("--command", choices=("move", "widen", "free"), default="move")
    options = parser.parse_args()

    failed = False
    print("| country | sheets | covered | most CPU seconds | movement, as a share of the shaking |")
    print("|---|---|---|---|---|")
    for country in options.countries:
        cover = atlas_cover(country)
        width, height = (options.share * side for side in cover.sizes[0])
        seconds, shares = [], []
        for seed in range(options.seeds):
            draw = random.Random(seed)
            shaken = [(x + draw.uniform(-width, width), y + draw.uniform(-height, height))
                      for x, y in cover.corners]
            answer = adjust(replace(cover, corners=shaken), options.command)
            seconds.append(answer.cpu_seconds)
            if answer.status == "covered":
                shares.append(movement(shaken, answer.corners) / movement(shaken, cover.corners))
        failed |= len(shares) < options.seeds or max(shares) > 1
        print(f"| {country} | {len(cover.corners)} | {len(shares)} of {options.seeds} | "
              f"{max(seconds):.2f} | {min(shares, default=0):.2f} to "
              f"{max(shares, default=0):.2f} |", flush=True)
    sys.exit(failed)


if __name__ == "__main__":
    main()
