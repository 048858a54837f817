"""Runs inside the QGIS desktop for test_desktop.py: opens the dialog, presses Run, and reports."""
import json
import os
import traceback
from pathlib import Path

import processing
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.utils import iface, unloadPlugin

FOLDER = Path(os.environ["RECTCOVER_TEST_FOLDER"])


def session():
    """Yields whenever it waits for the dialog's run to end."""
    report = {}
    land = iface.addVectorLayer(str(FOLDER / "land.gpkg"), "land", "ogr")
    dialog = processing.createAlgorithmDialog("rectcover:cover", {
        "INPUT": land, "SIZES": str(FOLDER / "sizes.csv"), "GOAL": 1, "TIME_LIMIT": 1})
    dialog.show()
    QgsApplication.processEvents()
    dialog.grab().save(str(FOLDER / "parameters.png"))
    dialog.algorithmFinished.connect(lambda *_: QTimer.singleShot(300, advance))
    dialog.runButton().click()
    yield
    report["results"] = dialog.results()
    report["layers"] = {layer.name(): layer.featureCount()
                        for layer in QgsProject.instance().mapLayers().values()}
    dialog.grab().save(str(FOLDER / "log.png"))
    iface.mainWindow().grab().save(str(FOLDER / "map.png"))

    dialog.showParameters()
    dialog.runButton().click()
    report["unloaded"] = unloadPlugin("rectcover")
    yield
    report["results after unloading"] = dialog.results()
    dialog.close()
    (FOLDER / "report.json").write_text(json.dumps(report, default=str))


def advance():
    try:
        next(STEPS)
        return
    except StopIteration:
        pass
    except Exception:
        (FOLDER / "report.json").write_text(json.dumps({"error": traceback.format_exc()}))
    QgsProject.instance().clear()  # QGIS would otherwise ask whether to save it.
    iface.actionExit().trigger()


STEPS = session()
QTimer.singleShot(0, advance)
