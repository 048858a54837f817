"""Reads the benchmark cases: an index, and a GeoJSON target and a CSV of sizes for each."""
import csv
import json
import sys
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parents[1] / "cases"

Case = dict[str, Any]


def select(names: list[str], folder: Path = FOLDER) -> list[Case]:
    """The cases of the given suites or suite/name pairs; all of them for an empty list."""
    cases = [{**case, "stem": (folder / case["files"]).resolve()}
             for case in json.loads((folder / "index.json").read_text())]
    for name in names:
        if not any(name in (case["suite"], title(case)) for case in cases):
            sys.exit(f"no suite or case {name} in {folder / 'index.json'}")
    return [case for case in cases if not names or {case["suite"], title(case)} & set(names)]


def title(case: Case) -> str:
    return f"{case['suite']}/{case['name']}"


def target_of(case: Case) -> dict[str, Any]:
    """The GeoJSON geometry to cover."""
    return dict(json.loads(Path(f"{case['stem']}.geojson").read_text())["features"][0]["geometry"])


def sizes_of(case: Case) -> list[dict[str, str]]:
    with open(f"{case['stem']}.csv", newline="") as table:
        return list(csv.DictReader(table))


def crs_of(case: Case) -> str:
    urn = json.loads(Path(f"{case['stem']}.geojson").read_text())["crs"]["properties"]["name"]
    return f"EPSG:{urn.rpartition(':')[2]}"
