"""Kills runs while they replace a layer of a GeoPackage or a shapefile, and inspects what is left.

With QGIS's own Python: python3 tests/host/kill_runs.py [--kills 100] [--at-swap]
Each run is a fork of this process, and gets SIGKILL at a random moment of its writing.
"""
import argparse
import os
import random
import shutil
import signal
import sqlite3
import sys
import tempfile
import time
from collections import Counter
from contextlib import closing
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication, QgsFeature, QgsGeometry, QgsProcessingContext, QgsProcessingFeedback,
    QgsRectangle, QgsVectorLayer)

ROOT = Path(__file__).resolve().parents[2]
OLD_ROWS, NEW_ROWS, OTHER_ROWS = 2000, 3000, 500


def squares(count: int, crs: str) -> Any:
    layer = QgsVectorLayer(f"Polygon?crs={crs}&field=name:string", "squares", "memory")
    features = [QgsFeature(layer.fields()) for _ in range(count)]
    for index, feature in enumerate(features):
        feature.setGeometry(QgsGeometry.fromRect(QgsRectangle(index, 0, index + 1, count)))
        feature.setAttributes([f"{index} of {count}"])
    layer.dataProvider().addFeatures(features)
    return layer


def write(layer: Any, output: str, feedback: Any) -> None:
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("rectcover:convexparts")
    algorithm.run({"INPUT": layer, "OUTPUT": output}, QgsProcessingContext(), feedback, {}, False)


def start_writing(layer: Any, output: Path) -> int:
    """Returns a child's id once it has done its work and turns to the output."""
    listening, telling = os.pipe()
    child = os.fork()
    if child == 0:
        try:
            feedback = QgsProcessingFeedback()
            feedback.progressChanged.connect(
                lambda percent: os.write(telling, b".") if percent >= 99.8 else None)
            write(layer, str(output), feedback)
        finally:
            os._exit(0)
    os.close(telling)
    os.read(listening, 1)
    os.close(listening)
    return child


def wait_for_swap(output: Path) -> None:
    """Until the first file that the user sees has changed, or for some seconds at most."""
    files = list(output.parent.iterdir())
    before = [file.stat().st_mtime_ns for file in files]
    deadline = time.monotonic() + 10
    try:
        while [file.stat().st_mtime_ns for file in files] == before and time.monotonic() < deadline:
            pass
    except FileNotFoundError:
        pass


def contents(output: Path) -> object:
    """All of a shapefile's bytes, or the verdict on a GeoPackage and all of its layers' rows."""
    if output.suffix == ".shp":
        # The first bytes of a .dbf hold the day.
        return {file.name: file.read_bytes()[4:] for file in output.parent.glob("cover.*")}
    try:
        with closing(sqlite3.connect(output)) as database:
            return [database.execute(query).fetchall() for query in [
                "PRAGMA integrity_check", "SELECT * FROM other", "SELECT * FROM cover",
                "SELECT * FROM rtree_cover_geom", "SELECT table_name, srs_id FROM gpkg_contents"]]
    except sqlite3.DatabaseError as error:
        return error


def outcomes(scratch: Path, suffix: str, kills: int, at_swap: bool) -> Counter[str]:
    original, output = scratch / f"old-{suffix}/cover.{suffix}", scratch / f"run/cover.{suffix}"
    original.parent.mkdir()
    write(squares(OLD_ROWS, "EPSG:32631"), str(original), QgsProcessingFeedback())
    if suffix == "gpkg":
        write(squares(OTHER_ROWS, "EPSG:32631"), f"{original}|layername=other",
              QgsProcessingFeedback())
    layer = squares(NEW_ROWS, "EPSG:32632")

    def start() -> int:
        shutil.rmtree(output.parent, ignore_errors=True)
        shutil.copytree(original.parent, output.parent)
        return start_writing(layer, output)

    child = start()
    started = time.monotonic()
    os.waitpid(child, 0)
    seconds = time.monotonic() - started
    old, new = contents(original), contents(output)
    if old == new or (suffix == "gpkg" and not str(new).startswith("[[('ok',)]")):
        sys.exit(f"a run that was left alone did not write a sound {output.name}")

    counts: Counter[str] = Counter()
    moments = random.Random(1)
    while counts.total() < kills:
        child = start()
        if at_swap:
            wait_for_swap(output)
        else:
            time.sleep(moments.uniform(0, 1.2 * seconds))
        os.kill(child, signal.SIGKILL)
        if not os.WIFSIGNALED(os.waitpid(child, 0)[1]) and not at_swap:
            continue  # It had finished.
        found = contents(output)
        if found in (old, new):
            counts["old" if found == old else "new"] += 1
        else:
            is_aside = not output.exists() and any(output.parent.glob(".rectcover-*/old-cover.shp"))
            counts["set aside" if is_aside else "DAMAGED"] += 1
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=100, help="for each format")
    parser.add_argument("--at-swap", action="store_true",
                        help="kill as soon as the old files begin to change")
    parser.add_argument("--plugins", type=Path, default=ROOT / "build/plugins")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=scratch,
                          XDG_RUNTIME_DIR=scratch)
        application = QgsApplication([], False, scratch)
        application.initQgis()
        sys.dont_write_bytecode = True
        sys.path.insert(0, str(options.plugins))
        plugin = __import__("rectcover").classFactory(None)
        plugin.initProcessing()
        is_damaged = False
        for suffix in ["gpkg", "shp"]:
            counts = outcomes(Path(scratch), suffix, options.kills, options.at_swap)
            print(f"{suffix}:", ", ".join(f"{count} {name}" for name, count in counts.items()))
            is_damaged |= "DAMAGED" in counts
        application.exitQgis()
    sys.exit(is_damaged)


if __name__ == "__main__":
    main()
