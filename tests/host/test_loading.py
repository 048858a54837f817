"""Outputs as Processing loads them into a project: their styles, and the CRS that was picked."""
import shutil
import sys
import threading
from pathlib import Path

from harness import APPLICATION, Log, layer_of, new_context
from output_checks import PLOT, OutputTest, layers_in
from qgis.core import (
    QgsCoordinateReferenceSystem, QgsProcessingOutputLayerDefinition, QgsProject, QgsVectorLayer)
from qgis.PyQt.QtGui import QColor

sys.path.append(str(Path(APPLICATION.pkgDataPath()) / "python/plugins"))
from processing.gui.Postprocessing import handleAlgorithmResults  # noqa: E402
from processing.gui.RenderingStyles import RenderingStyles  # noqa: E402

OURS, THEIRS = "#1f78b4", "#12ab34"


def setUpModule():
    """The desktop gives each profile a database for custom CRSs."""
    shutil.copy(APPLICATION.qgisMasterDatabaseFilePath(), APPLICATION.qgisUserDatabaseFilePath())
    APPLICATION.createDatabase()


def colour_of(layer):
    return layer.renderer().symbol().color().name()


def algorithm_of(name):
    return APPLICATION.processingRegistry().createAlgorithmById(f"rectcover:{name}")


class Loading(OutputTest):
    def load(self, destination, **changes):
        """The project's layers after a run whose output is to be opened."""
        self.addCleanup(QgsProject.instance().clear)
        context = new_context()
        output = QgsProcessingOutputLayerDefinition(str(destination), QgsProject.instance())
        self.cover(context=context, OUTPUT=output, **changes)
        self.assertTrue(handleAlgorithmResults(algorithm_of("cover"), context, Log()))
        return list(QgsProject.instance().mapLayers().values())

    def test_a_loaded_output_keeps_the_users_style_and_shows_the_new_rows(self):
        for name in ["cover.gpkg", "cover.shp", "cover.geojson"]:
            with self.subTest(name):
                QgsProject.instance().clear()
                layer, = self.load(self.folder / name, SIZES=self.tiles(20))
                self.assertEqual((colour_of(layer), len(list(layer.getFeatures()))), (OURS, 1))
                layer.renderer().symbol().setColor(QColor(THEIRS))
                self.assertEqual(self.load(self.folder / name, SIZES=self.tiles(5)), [layer])
                self.assertEqual((colour_of(layer), len(list(layer.getFeatures()))), (THEIRS, 4))
                self.assertEqual(layer.featureCount(), 4)

    def test_a_layer_that_is_being_edited_is_not_replaced(self):
        layer, = self.load(self.folder / "cover.gpkg")
        layer.startEditing()
        self.assertRefused("being edited", **self.problem, OUTPUT=self.folder / "cover.gpkg")

    def test_the_style_that_processing_has_for_the_output_wins(self):
        styled, path = layer_of(PLOT), str(self.folder / "theirs.qml")
        styled.renderer().symbol().setColor(QColor(THEIRS))
        styled.saveNamedStyle(path)
        RenderingStyles.styles["rectcover:cover"] = {"OUTPUT": path}
        self.addCleanup(RenderingStyles.styles.clear)
        layer, = self.load("TEMPORARY_OUTPUT")
        self.assertEqual((colour_of(layer), layer.labeling()), (THEIRS, None))

    def test_a_geopackage_reopens_with_its_style_and_a_later_run_keeps_the_users(self):
        package = self.folder / "cover.gpkg"
        self.load(package)
        QgsProject.instance().clear()
        layer = QgsVectorLayer(str(package))
        self.assertEqual((colour_of(layer), layer.labelsEnabled()), (OURS, True))
        layer.renderer().symbol().setColor(QColor(THEIRS))
        layer.saveStyleToDatabase("mine", "", True, "")
        del layer
        layer, = self.load(package)
        self.assertEqual(colour_of(layer), THEIRS)
        self.assertEqual(layers_in(package), {"cover": 9, "layer_styles": 2})

    def test_a_picked_crs_is_offered_to_print_layouts_and_added_only_once(self):
        for destination in ["TEMPORARY_OUTPUT", self.folder / "a.gpkg", self.folder / "b.shp"]:
            layers = self.load(destination, **self.country())
        recent = QgsCoordinateReferenceSystem.recentCoordinateReferenceSystems()[0]
        self.assertEqual([layer.crs() for layer in layers], [recent] * 3)
        self.assertEqual(len(APPLICATION.coordinateReferenceSystemRegistry().userCrsList()), 1)

    def tiles_from_a_thread(self, line):
        """The results and the layer of a run whose thread has ended."""
        algorithm, context, log, results = algorithm_of("tiles"), new_context(), Log(), {}
        parameters = dict(INPUT=layer_of(line, crs="EPSG:4326"), WIDTH=2e6,
                          OUTPUT="TEMPORARY_OUTPUT")
        algorithm.prepare(parameters, context, log)
        thread = threading.Thread(
            target=lambda: results.update(algorithm.runPrepared(parameters, context, log)))
        thread.start()
        while Path(f"/proc/self/task/{thread.native_id}").exists():
            APPLICATION.processEvents()
            thread.join(0.01)
        algorithm.postProcess(context, log)
        return results, self.in_project(context.takeResultLayer(results["OUTPUT"]))

    def test_a_picked_crs_outlives_the_thread_of_the_run(self):
        _, layer = self.tiles_from_a_thread("LINESTRING(20 60, 40 65)")
        self.assertIn("PROJCRS", layer.crs().toWkt(QgsCoordinateReferenceSystem.WKT_PREFERRED))

    def test_runs_in_between_do_not_change_the_crs_that_is_picked(self):
        one, other = "LINESTRING(-20 30, 0 35)", "LINESTRING(100 10, 120 15)"
        picked = [self.tiles_from_a_thread(line)[0]["WORKING_CRS"] for line in [one, other] * 2]
        self.assertEqual(picked[2:], picked[:2])


class Dialog(OutputTest):
    def test_a_layers_name_may_follow_the_file(self):
        algorithm = algorithm_of("cover")
        output = algorithm.parameterDefinition("OUTPUT")
        for name, accepted in [("plan.gpkg|layername=cover", True), ("x.odd|layername=x", False)]:
            verdict, _ = output.isSupportedOutputValue(str(self.folder / name), new_context())
            self.assertEqual(verdict, accepted, name)

    def test_a_report_is_announced_only_if_it_was_asked_for(self):
        algorithm = algorithm_of("cover")
        self.assertEqual(algorithm.outputDefinition("REPORT").type(), "outputHtml")
        for report in [{}, {"REPORT": "TEMPORARY_OUTPUT"}]:
            algorithm.preprocessParameters({"OUTPUT": "TEMPORARY_OUTPUT", **report})
            self.assertEqual(algorithm.hasHtmlOutputs(), bool(report))

    def test_help_is_a_page_in_the_plugins_folder(self):
        self.assertRegex(algorithm_of("sheets").helpUrl(), "^file:///.*/help/sheets.html$")
