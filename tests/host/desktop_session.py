"""Runs inside the QGIS desktop for test_desktop.py: opens dialogs, presses Run, and reports."""
import json
import os
import traceback
from pathlib import Path

import processing
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsProject, QgsSettings
from qgis.gui import QgsProjectionSelectionWidget
from qgis.PyQt.QtCore import QThreadPool, QTimer
from qgis.PyQt.QtWidgets import QComboBox, QLabel, QPushButton, QTextEdit
from qgis.utils import iface, unloadPlugin

FOLDER = Path(os.environ["RECTCOVER_TEST_FOLDER"])


def dialog_of(name, parameters):
    dialog = processing.createAlgorithmDialog(f"rectcover:{name}", parameters)
    dialog.show()
    QgsApplication.processEvents()
    dialog.grab().save(str(FOLDER / f"{name}-parameters.png"))
    dialog.algorithmFinished.connect(lambda *_: QTimer.singleShot(300, advance))
    return dialog


def redrawn(picture):
    canvas = iface.mapCanvas()
    canvas.refreshAllLayers()
    yield 0.5
    canvas.waitWhileRendering()
    iface.mainWindow().grab().save(str(FOLDER / f"{picture}.png"))


def first_layers_of(name):
    dialog = processing.createAlgorithmDialog(f"rectcover:{name}")
    values = [wrapper.parameterValue() for wrapper in dialog.mainWidget().wrappers.values()
              if wrapper.parameterDefinition().type() == "source"]
    dialog.deleteLater()
    return [value for value in values if value in QgsProject.instance().mapLayers()]


def crs_of(layer):
    return layer.crs().toWkt(QgsCoordinateReferenceSystem.WKT_PREFERRED)


def country_in_degrees(report):
    """RECTCOVER_REAL_PAUSE leaves every default alone, and waits for a whole minute."""
    is_real = "RECTCOVER_REAL_PAUSE" in os.environ
    if not is_real:
        QThreadPool.globalInstance().setExpiryTimeout(200)
    world = f"{QgsApplication.pkgDataPath()}/resources/data/world_map.gpkg"
    land = iface.addVectorLayer(f"{world}|layername=countries|subset=NAME = 'Greece'", "", "ogr")
    dialog = dialog_of("sheets", {"SCALE": 5e5, **({} if is_real else {"TIME_LIMIT": 0.5})})
    dialog.runButton().click()
    yield
    report["sheets"] = dialog.results()
    report["log"] = dialog.findChild(QTextEdit, "txtLog").toPlainText()
    dialog.close()
    sheets = QgsProject.instance().mapLayer(report["sheets"]["OUTPUT"])
    report["crs"] = crs_of(sheets)
    yield from redrawn("sheets")
    yield 60 if is_real else 1.5
    yield from redrawn("after-the-pause")
    report["crs after the pause"] = crs_of(sheets)
    choices = QgsProjectionSelectionWidget()  # As in a print layout's map item.
    report["offered"] = []
    for index in range(choices.findChild(QComboBox).count()):
        choices.findChild(QComboBox).setCurrentIndex(index)
        report["offered"].append(choices.crs() == sheets.crs())

    dialog = dialog_of("verify", {"INPUT": land, "RECTANGLES": sheets})
    dialog.runButton().click()
    yield
    report["verify"] = dialog.results()
    dialog.close()

    project, saved = QgsProject.instance(), str(FOLDER / "greece.qgz")
    project.write(saved)
    project.clear()
    project.read(saved)
    report["crs when reopened"] = crs_of(project.mapLayer(report["sheets"]["OUTPUT"]))
    yield from redrawn("reopened")


def moved_sheet(report):
    """After the first run, a dialog gets at most its layers."""
    def ran(step, name, **parameters):
        dialog = dialog_of(name, parameters)
        dialog.runButton().click()
        yield
        report[step] = dict(dialog.results(),
                            log=dialog.findChild(QTextEdit, "txtLog").toPlainText())
        dialog.close()
        yield from redrawn(step)
        return QgsProject.instance().mapLayer(report[step].get("OUTPUT", ""))

    world = f"{QgsApplication.pkgDataPath()}/resources/data/world_map.gpkg"
    land = iface.addVectorLayer(f"{world}|layername=states_provinces|subset=iso_a2 = 'RO'", "",
                                "ogr")
    report["first layers"] = [first_layers_of(name) for name in ("cover", "verify")]
    sheets = yield from ran("made", "sheets", INPUT=land, SCALE=1e6, OVERLAP_MM=10, KEEP_WHOLE=True,
                            TIME_LIMIT=1)
    sheet = max(sheets.getFeatures(), key=lambda one: one["fill"])
    sheets.startEditing()
    sheets.translateFeature(sheet.id(), 25_000, -20_000)
    sheets.commitChanges()
    yield from ran("moved", "verify")
    yield from ran("printed as moved", "book", INPUT=land, SHEETS=sheets)
    adjusted = yield from ran("adjusted", "adjust")
    yield from ran("checked", "verify")
    yield from ran("locked", "adjust", RECTANGLES=sheets, LOCK_FIELD="page")
    spots, = QgsProject.instance().mapLayersByName("Trouble spots, if not covered")
    report["spots"] = spots.featureCount()
    yield from ran("printed", "book", INPUT=land, SHEETS=adjusted, PDF=str(FOLDER / "book.pdf"))


def footprints(report):
    """The dialog is left to find its two layers."""
    iface.addVectorLayer(str(FOLDER / "scenes.gpkg"), "", "ogr")
    iface.addVectorLayer(str(FOLDER / "land.gpkg"), "", "ogr")
    dialog = dialog_of("select", {"COST_FIELD": "cost", "BUDGET": 25, "GAPS": "TEMPORARY_OUTPUT"})
    dialog.runButton().click()
    yield
    report["results"] = dialog.results()
    report["log"] = dialog.findChild(QTextEdit, "txtLog").toPlainText()
    dialog.grab().save(str(FOLDER / "select-log.png"))
    report["layers"] = {layer.name(): layer.featureCount()
                        for layer in QgsProject.instance().mapLayers().values()}
    dialog.close()
    yield from redrawn("footprints")


def unloading(report):
    land = iface.addVectorLayer(str(FOLDER / "land.gpkg"), "land", "ogr")
    dialog = dialog_of("cover", {
        "INPUT": land, "SIZES": str(FOLDER / "sizes.csv"), "GOAL": 1, "TIME_LIMIT": 1})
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


def stopped(report):
    iface.newProject()
    yield from redrawn("stopped")
    label, = [label for label in iface.messageBar().findChildren(QLabel)
              if "Rectcover" in label.text()]
    report["message"] = label.text()
    report["fits"] = label.heightForWidth(label.width()) <= label.height()
    label.parent().findChild(QPushButton).click()
    report["copied"] = QgsApplication.clipboard().text()
    report["enabled"] = QgsSettings().value("PythonPlugins/rectcover", type=bool)


def advance():
    """A session yields the seconds to wait, or nothing while a dialog's run goes on."""
    try:
        if seconds := next(STEPS):
            QTimer.singleShot(int(1000 * seconds), advance)
        return
    except StopIteration:
        pass
    except Exception:
        REPORT["error"] = traceback.format_exc()
    (FOLDER / "report.json").write_text(json.dumps(REPORT, default=str))
    QgsProject.instance().clear()  # QGIS would otherwise ask whether to save it.
    iface.actionExit().trigger()


REPORT = {}
STEPS = globals()[os.environ["RECTCOVER_SESSION"]](REPORT)
QTimer.singleShot(0, advance)
