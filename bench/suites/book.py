"""The time of a book of 200 pages with squares and 5,000 names, beside QGIS's own export.

QGIS exports only the atlas. The book also has the overview and the index, and adds its layouts.

From the project's root, after scripts/build.sh:  python3 -m bench.suites.book
Exits with 1 if the book takes more than 1.3 times as long.
"""
import argparse
import os
import random
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis, QgsApplication, QgsFeature, QgsGeometry, QgsLayoutExporter, QgsPointXY,
    QgsProcessingContext, QgsProcessingFeedback, QgsProject, QgsVectorLayer)

from bench.lib.tables import print_table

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


def streets_on(sheets: QgsVectorLayer, count: int) -> QgsVectorLayer:
    """Lines of ten vertices, each with a name of its own. Some run on to another page."""
    dice = random.Random(1)
    layer = QgsVectorLayer("LineString?field=name:string", "streets", "memory")
    layer.setCrs(sheets.crs())
    boxes = [sheet.geometry().boundingBox() for sheet in sheets.getFeatures()]
    streets: dict[str, QgsFeature] = {}
    while len(streets) < count:
        box = dice.choice(boxes)
        x = dice.uniform(box.xMinimum(), box.xMaximum())
        y = dice.uniform(box.yMinimum(), box.yMaximum())
        dx, dy = (dice.uniform(-0.02, 0.02) * box.width() for _ in "xy")
        name = "".join(dice.choice("bcdfghklmnprstvwz") + dice.choice("aeiouä")
                       for _ in range(dice.randint(2, 6))).title() + " Street"
        street = streets[name] = QgsFeature(layer.fields())
        street.setAttributes([name])
        street.setGeometry(QgsGeometry.fromPolylineXY(
            [QgsPointXY(x + step * dx, y + step * dy + step % 2 * dx) for step in range(10)]))
    layer.dataProvider().addFeatures(list(streets.values()))
    return layer


def compare(country: str, with_provinces: bool, arguments: argparse.Namespace,
            pdf: str) -> list[float]:
    """The number of pages, and the medians of the book's and of QGIS's two times."""
    project = QgsProject.instance()
    context = QgsProcessingContext()
    context.setProject(project)
    target = project.addMapLayer(world_layer("countries", f"NAME = '{country}'"))
    project.setCrs(target.crs())
    if with_provinces:
        project.addMapLayer(world_layer("states_provinces", ""))
    sheets = run("sheets", context, INPUT=target, PAGES=arguments.pages, ROUNDING=2,
                 ORIENTATION=3, TIME_LIMIT=3, REQUIRE_COVER=True, OUTPUT="memory:")
    # They are not on the maps, whose drawing would hide the cost of the index.
    streets = streets_on(context.getMapLayer(sheets["OUTPUT"]), arguments.names)
    settings = QgsLayoutExporter.PdfExportSettings()
    settings.textRenderFormat = Qgis.TextRenderFormat.AlwaysText

    def book() -> None:
        run("book", context, SHEETS=sheets["OUTPUT"], INPUT=target, INDEX_LAYER=streets,
            INDEX_FIELD="name", PDF=pdf)

    def export() -> None:
        atlas = project.layoutManager().layoutByName("Map book").atlas()
        failure, message = QgsLayoutExporter.exportToPdf(atlas, pdf, settings)
        if failure:
            sys.exit(f"QGIS's export failed: {message}")

    times = [(*timed(book), *timed(export)) for _ in range(arguments.repeats)]
    project.clear()
    return [sheets["COUNT"], *(statistics.median(column) for column in zip(*times))]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plugins", type=Path, default=Path("build/plugins"))
    parser.add_argument("--pages", type=int, default=200)
    parser.add_argument("--names", type=int, default=5000)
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
                country, with_provinces, arguments, f"{scratch}/book.pdf")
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
