"""The direction in which the folders may include each other, as docs/development.md gives it."""
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PUBLIC = "solver/include"

# What each folder may include besides itself and the solver's public headers.
BASICS = "base geometry"
METHODS = " ".join(f"methods/{name}" for name in "gamma exact bound search setcover".split())
SOLVER = {
    "include": "",
    "base": "",
    "geometry": "base",
    "verify": BASICS,
    "model": BASICS,
    "pages": BASICS,
    "methods/gamma": BASICS,
    "methods/exact": f"{BASICS} verify",
    "methods/raster": "base",
    "methods/bound": f"{BASICS} methods/exact methods/raster",
    "methods/search": f"{BASICS} methods/gamma methods/raster",
    "methods/setcover": f"{BASICS} methods/bound methods/search",
    "methods/partial": f"{BASICS} methods/bound methods/raster methods/search",
    "engines": "base model methods/exact",
    "engines/free": f"{BASICS} model {METHODS} engines",
    "engines/setcover": f"{BASICS} model methods/setcover engines engines/free",
    "engines/select": f"{BASICS} model methods/search methods/setcover engines",
    "engines/partial": f"{BASICS} model methods/partial methods/setcover engines engines/free "
                       "engines/setcover",
    "engines/adjust": f"{BASICS} model methods/gamma",
    "engines/strip": f"{BASICS} verify model pages",
    "solve": f"{BASICS} verify model {METHODS} engines engines/free engines/setcover "
             "engines/partial engines/select engines/adjust engines/strip",
}
PROCESSING = {
    "base": "",
    "crs": "base",
    "tables": "base",
    "reading": "base crs tables",
    "writing": "base crs",
    "project": "base writing",
    "report": "",
    "book": "base crs reading writing",
    "running": "base crs tables reading writing project report book",
    "algorithms": "base crs tables reading writing project report book running",
    "": "running algorithms",
}


def folder_of(path):
    top, *folders, _ = path.split("/")
    depth = 2 if folders[:1] in (["methods"], ["engines"]) else 1
    return PUBLIC if top == "rectcover" else f"{top}/{'/'.join(folders[:depth])}"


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
        others = rules[own.split("/", 1)[1]].split()
        allowed = [own, PUBLIC, *(f"{top}/{name}" for name in others)]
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

    def test_no_test_needs_the_benchmarks(self):
        self.assertEqual([pair for pair in includes_under("tests") if pair[1].startswith("bench/")],
                         [])

    def test_only_the_sequence_calls_the_check_of_covers(self):
        callers = {folder_of(file) for file, header in includes_under("solver")
                   if "verify/cover/" in header or header == "rectcover/verify.h"}
        self.assertEqual(callers, {"solver/verify", "solver/solve"})

    def test_the_solver_needs_no_qt_qgis_or_gdal(self):
        self.assertEqual([pair for pair in includes_under("solver")
                          if re.match(r"Q[A-Z]|qg|gdal|ogr|cpl_", pair[1])], [])
