"""The direction in which the folders may include each other, as docs/development.md gives it."""
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PUBLIC = "solver/include"

# What each folder may include besides itself and the solver's public headers.
SOLVER = {
    "include": "",
    "base": "",
    "geometry": "base",
    "verify": "base geometry",
    "gamma": "base geometry",
    "exact": "base geometry verify",
    "raster": "base",
    "bound": "base geometry exact raster",
    "search": "base geometry gamma raster",
    "whole": "base geometry bound search",
    "pages": "base geometry verify",
    "goals": "base geometry verify gamma exact bound search whole",
}
PROCESSING = {
    "base": "",
    "crs": "base",
    "tables": "base",
    "reading": "base crs tables",
    "writing": "base crs",
    "book": "base crs reading writing",
    "running": "base crs tables reading writing book",
    "algorithms": "base crs tables reading writing book running",
    "": "running algorithms",
}


def folder_of(path):
    top, *rest = path.split("/")
    return PUBLIC if top == "rectcover" else f"{top}/{rest[0] if len(rest) > 1 else ''}"


def includes_under(top):
    for file in sorted((ROOT / top).rglob("*")):
        if file.suffix in (".h", ".cpp"):
            for header in re.findall(r'^#include ["<](.+)[">]', file.read_text("utf-8"), re.M):
                yield file.relative_to(ROOT).as_posix(), header


def breaches(top, rules):
    found = []
    for file, header in includes_under(top):
        if not re.match(r"(solver|processing|plugin|tests|rectcover|\.+)/", header):
            continue
        own = folder_of(file)
        allowed = [own, PUBLIC, *(f"{top}/{name}" for name in rules[own.split("/")[1]].split())]
        if folder_of(header) not in allowed:
            found.append(f"{file} includes {header}")
    return found


class Includes(unittest.TestCase):
    maxDiff = None

    def test_the_rules_allow_no_cycle(self):
        for rules in SOLVER, PROCESSING:
            for place, (folder, allowed) in enumerate(rules.items()):
                self.assertLessEqual(set(allowed.split()), set(list(rules)[:place]), folder)

    def test_the_solver_keeps_its_direction(self):
        self.assertEqual(breaches("solver", SOLVER), [])

    def test_processing_keeps_its_direction_and_uses_public_headers_alone(self):
        self.assertEqual(breaches("processing", PROCESSING), [])

    def test_the_solver_needs_no_qt_qgis_or_gdal(self):
        self.assertEqual([pair for pair in includes_under("solver")
                          if re.match(r"Q[A-Z]|qg|gdal|ogr|cpl_", pair[1])], [])
