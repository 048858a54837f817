#!/usr/bin/python3
"""The time of a book of 200 pages, beside QGIS's own export of the same atlas.

From the project's root, after scripts/build.sh:  bench/book.py
Exits with 1 if the book takes more than 1.3 times as long.
"""
import argparse
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis, QgsApplication, QgsLayoutExporter, QgsProcessingContext, QgsProcessingFeedback,
    QgsProject, QgsVectorLayer)

from tables import print_table

MOST_RATIO = 1.3


def run(name: str, context: QgsProcessingContext, **parameters: object) -> dict[str, Any]:
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"rectcover:{name}")
    return dict(algorithm.run(parameters, context, QgsProcessingFeedback(False), {}, False)[0])


def timed(job: Callable[[], object]) -> tuple[float, float]:
    """CPU seconds, and seconds on the clock."""
    cpu, clock = time.process_time(), time.perf_counter()
    job()
    return time.process_time() - cpu, time.perf_counter() - clock


def world_layer(table: str, subset: str) -> QgsVectorLayer:
    world = f"{QgsApplication.pkgDataPath()}/resources/data/world_map.gpkg"
    return QgsVectorLayer(f"{world}|layername={table}|subset={subset}", table, "ogr")


def compare(country: str, pages: int, with_provinces: bool, repeats: int, pdf: str) -> list[float]:
    """The number of pages, and the medians of the book's and of QGIS's two times."""
    project = QgsProject.instance()
    context = QgsProcessingContext()
    context.setProject(project)
    target = project.addMapLayer(world_layer("countries", f"NAME = '{country}'"))
    project.setCrs(target.crs())
    if with_provinces:
        project.addMapLayer(world_layer("states_provinces", ""))
    sheets = run("sheets", context, INPUT=target, PAGES=pages, ROUNDING=2, ORIENTATION=3,
                 TIME_LIMIT=3, REQUIRE_COVER=True, OUTPUT="memory:")
    settings = QgsLayoutExporter.PdfExportSettings()
    settings.textRenderFormat = Qgis.TextRenderFormat.AlwaysText

    def book() -> None:
        run("book", context, SHEETS=sheets["OUTPUT"], INPUT=target, PDF=pdf)

    def export() -> None:
        atlas = project.layoutManager().layoutByName("Map book").atlas()
        failure, message = QgsLayoutExporter.exportToPdf(atlas, pdf, settings)
        if failure:
            sys.exit(f"QGIS's export failed: {message}")

    times = [(*timed(book), *timed(export)) for _ in range(repeats)]
    project.clear()
    return [sheets["COUNT"], *(statistics.median(column) for column in zip(*times))]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plugins", type=Path, default=Path("build/plugins"))
    parser.add_argument("--pages", type=int, default=200)
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()

    rows, worst = [], 0.0
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=scratch,
                          XDG_RUNTIME_DIR=scratch)
        application = QgsApplication([], False)
        application.initQgis()
        sys.path.insert(0, str(arguments.plugins.resolve()))
        plugin = import_module("rectcover").classFactory(None)
        plugin.initProcessing()
        for country, with_provinces in ("Germany", False), ("Norway", True):
            count, cpu, clock, own_cpu, own_clock = compare(
                country, arguments.pages, with_provinces, arguments.repeats, f"{scratch}/book.pdf")
            worst = max(worst, cpu / own_cpu)
            rows.append([country + (", with provinces" if with_provinces else ""), count,
                         *(f"{figure:.2f}" for figure in (
                             cpu, own_cpu, cpu / own_cpu, clock, own_clock, clock / own_clock))])
        application.exitQgis()
    print_table("A book beside QGIS's export of its atlas",
                ["target", "pages", "book, CPU s", "QGIS, CPU s", "ratio", "book, s", "QGIS, s",
                 "ratio"], rows)
    return int(worst > MOST_RATIO)


if __name__ == "__main__":
    sys.exit(main())
