"""The plugin in its hosts: real qgis_process runs, a model, background tasks and unloading."""
import json
import resource
import signal
import subprocess
import sys

from harness import (
    APPLICATION, PLUGIN, ROOT, HostTest, box, call, command, layer_of, new_context, qgis_process)
from qgis.core import (
    QgsGeometry, QgsProcessingAlgRunnerTask, QgsProcessingFeedback,
    QgsProcessingModelAlgorithm, QgsProcessingModelChildAlgorithm, QgsProcessingModelOutput,
    QgsProcessingModelParameter, QgsProcessingParameterFeatureSource, QgsProject, QgsVectorLayer)
from qgis.core import QgsProcessingModelChildParameterSource as Source
from qgis.PyQt.QtCore import QEventLoop, QTimer

DISC = QgsGeometry.fromWkt("POINT(500000 0)").buffer(1000, 16).asWkt()
# The widest margin of so many rectangles is never proved, so only a limit or Cancel ends the run.
ENDLESS = dict(GOAL=3, TIME_LIMIT=600, THREADS=1)
ENDLESS_STOCK = "310,270,70"


class QgisProcess(HostTest):
    def setUp(self):
        super().setUp()
        self.output = self.folder / "cover.geojson"
        self.problem = dict(INPUT=self.save(layer_of(DISC)), OUTPUT=self.output)

    def test_a_cover_is_written_and_its_results_are_json(self):
        results = qgis_process("cover", SIZES=self.tiles(1100), GOAL=1, **self.problem)
        self.assertEqual((results["STATUS"], results["COUNT"], results["OPTIMAL"]),
                         ("covered", 4, True))
        self.assertIsNone(results["UPPER_BOUND"])
        self.assertEqual(len(json.loads(self.output.read_text())["features"]), 4)

    def test_a_run_that_read_a_projects_layers_exits_with_its_results(self):
        land = self.save(layer_of(DISC), "land.geojson")
        project = QgsProject()
        project.addMapLayer(QgsVectorLayer(str(land), "land"))
        project.write(str(self.folder / "plain.qgs"))
        common = dict(PROJECT_PATH=project.fileName(), PDF=self.folder / "book.pdf")
        sheets = qgis_process("sheets", INPUT=land, SCALE=20_000, OUTPUT=self.output, **common)
        self.assertEqual(qgis_process("book", SHEETS=self.output, **common)["COUNT"],
                         sheets["COUNT"])

    def test_a_model_feeds_the_cover_to_a_native_algorithm(self):
        model = QgsProcessingModelAlgorithm("outline", "tests")
        model.addModelParameter(QgsProcessingParameterFeatureSource("land"),
                                QgsProcessingModelParameter("land"))
        cover = QgsProcessingModelChildAlgorithm("rectcover:cover")
        cover.setChildId("cover")
        cover.addParameterSources("INPUT", [Source.fromModelParameter("land")])
        cover.addParameterSources("SIZES", [Source.fromStaticValue(str(self.tiles(700)))])
        dissolve = QgsProcessingModelChildAlgorithm("native:dissolve")
        dissolve.setChildId("dissolve")
        dissolve.addParameterSources("INPUT", [Source.fromChildOutput("cover", "OUTPUT")])
        outline = QgsProcessingModelOutput("outline")
        outline.setChildOutputName("OUTPUT")
        dissolve.setModelOutputs({"outline": outline})
        for child in (cover, dissolve):
            model.addChildAlgorithm(child)
        model.updateDestinationParameters()
        path = self.folder / "outline.model3"
        self.assertTrue(model.toFile(str(path)))

        [destination] = model.destinationParameterDefinitions()
        written = self.folder / "outline.gpkg"
        qgis_process(path, land=self.problem["INPUT"], **{destination.name(): written})
        [feature] = QgsVectorLayer(str(written)).getFeatures()
        self.assertCovers([feature], DISC)

    def test_absurd_problems_are_refused_within_a_memory_cap(self):
        def cap():
            resource.setrlimit(resource.RLIMIT_DATA, (2 << 30, 2 << 30))
        for row, figure in [("0.001,0.001,unlimited", "rectangles"), ("1,1,1e12", "count")]:
            done = call(command("cover", SIZES=self.table(row), **self.problem), preexec_fn=cap)
            self.assertEqual(done.returncode, 1)
            self.assertIn(figure, done.stderr)
            self.assertFalse(self.output.exists())

    def test_ctrl_c_fails_the_run_and_keeps_the_old_file(self):
        self.output.write_text("precious")
        for split in ("false", "true"):
            words = command("cover", SIZES=self.table(ENDLESS_STOCK), EACH_FEATURE=split, **ENDLESS,
                            **self.problem)
            with subprocess.Popen(["stdbuf", "-oL", *words], text=True, stdout=subprocess.PIPE,
                                  stderr=subprocess.STDOUT) as process:
                self.addCleanup(process.kill)
                for line in process.stdout:
                    if line.startswith("Size table"):
                        break
                process.send_signal(signal.SIGINT)
                rest, _ = process.communicate(timeout=60)
            self.assertEqual(process.returncode, 1)
            self.assertIn("Cancelled", rest)
            self.assertEqual(self.output.read_text(), "precious")

    def test_the_script_checks_each_feature_and_counts_failures(self):
        layer = layer_of(box(10, 60, 11, 61), box(179, -17, 180, -16), None, crs="EPSG:4326")
        done = call([sys.executable, ROOT / "scripts/check_every_feature.py",
                     self.save(layer, "places.gpkg"), "40000"])
        self.assertEqual(done.returncode, 1)
        self.assertIn("2 of 3 features are covered and checked", done.stdout)


class BackgroundTask(HostTest):
    def test_a_run_outlives_the_plugins_unloading_and_can_be_cancelled(self):
        self.addCleanup(PLUGIN.initProcessing)
        registry = APPLICATION.processingRegistry()
        dialogs_copy = registry.createAlgorithmById("rectcover:cover")
        context, feedback, loop = new_context(), QgsProcessingFeedback(), QEventLoop()
        layer = layer_of(DISC)
        task = QgsProcessingAlgRunnerTask(dialogs_copy, dict(
            INPUT=layer, SIZES=str(self.table(ENDLESS_STOCK)), OUTPUT="memory:", **ENDLESS),
            context, feedback)
        endings = []
        task.executed.connect(lambda succeeded, _: (endings.append(succeeded), loop.quit()))
        task.begun.connect(lambda: (PLUGIN.unload(), QTimer.singleShot(200, feedback.cancel)))
        APPLICATION.taskManager().addTask(task)
        loop.exec()

        self.assertIsNone(registry.providerById("rectcover"))
        self.assertEqual(endings, [False])
        self.assertIn("Cancelled", feedback.textLog())
        self.assertEqual(dialogs_copy.id(), "rectcover:cover")
        layer = layer_of(box(0, 0, 1, 1))
        results, _ = dialogs_copy.run(
            dict(INPUT=layer, SIZES=str(self.tiles(1)), OUTPUT="memory:"), context,
            QgsProcessingFeedback())
        self.assertEqual(results["COUNT"], 1)
