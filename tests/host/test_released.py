"""The releases' interfaces, and files that they wrote, keep working. Never regenerate released/.

Release 1.0.0's files lie directly in that folder, and each later one has a folder there.
"""
import json
import os
import zipfile

import interface
from harness import PLUGINS, ROOT, HostTest, Log, box, call, layer_of, new_context, run, union_of
from printed_book import BookTest, pages_of
from qgis.core import QgsGeometry, QgsProcessingModelAlgorithm, QgsVectorLayer

RELEASED = ROOT / "tests/host/released"
INTERFACES = [json.loads(path.read_text()) for path in sorted(RELEASED.rglob("interface.json"))]
COUNTRY = "POLYGON((20 36, 28 35, 26 41, 21 41, 20 36))"
# The target and the sizes of each proof.
PROOFS = {
    "proof-area": (box(0, 0, 10, 10), ["3,3,11"]),
    "proof-corners": (box(0, 0, 10, 10), ["7,7,3"]),
    "proof-cases": (
        "POLYGON((5 38, 43.25 46.25, 41 68, 94 71, 93 54, 47 10, 44.5 34, 8 10, 5 38))",
        ["28.66,45.17,1", "30.34,36.22,1", "37.8,36.7,1", "22.03,38.58,1"]),
    "1.1.0/proof-weighing": (
        "POLYGON((3 44, 43 20, 82 19, 55 68, 32 83, 26 77, 3 44))",
        ["11.28,16.28,1", "12.38,18.05,1", "13.71,15.57,1", "19.28,20.44,1", "13.54,15.57,1",
         "20.35,21.4,1", "16.6,20.45,1", "14.41,12.42,1", "13.19,11.23,1", "21.13,14.24,1",
         "19.24,12.04,1", "11.77,20.19,1"])}
BATCH = ["run", "batch", "2", "rectcover:tiles", "--INPUT=farms.geojson", "--WIDTH=10",
         "--EACH_FEATURE=true"]


class Interface(HostTest):
    maxDiff = None

    def test_nothing_is_removed_or_changed(self):
        now = interface.facts()
        self.assertEqual([f"{name}: was {fact}, is {now.get(name)}"
                          for facts in INTERFACES for name, fact in facts.items()
                          if now.get(name) != fact], [])

    def test_a_new_parameter_of_a_released_algorithm_can_be_left_out(self):
        self.assertEqual([
            f"{algorithm.name()} {parameter.name()}"
            for facts in INTERFACES
            for algorithm in interface.ALGORITHMS if algorithm.id() in facts
            for parameter in algorithm.parameterDefinitions()
            if f"{algorithm.name()} parameter {parameter.name()}" not in facts
            and not interface.is_optional(parameter) and parameter.defaultValue() is None], [])

    def test_the_designer_misses_no_parameter_in_a_model_of_the_last_release(self):
        facts = json.loads((RELEASED / "1.1.0/interface.json").read_text())
        self.assertEqual([
            f"{algorithm.name()} {parameter.name()}"
            for algorithm in interface.ALGORITHMS if algorithm.id() in facts
            for parameter in algorithm.parameterDefinitions()
            if f"{algorithm.name()} parameter {parameter.name()}" not in facts
            and not interface.is_optional(parameter)], [])


class WrittenFiles(BookTest):
    def unpack(self, name):
        with zipfile.ZipFile(RELEASED / name) as archive:
            archive.extractall(self.folder)

    def test_a_saved_model_runs(self):
        model = QgsProcessingModelAlgorithm()
        self.assertTrue(model.fromFile(str(RELEASED / "sheets.model3")))
        parameters = {"land": layer_of(box(0, 0, 2700, 7900))}
        results, succeeded = model.run(parameters, new_context(), Log(), {}, False)
        self.assertTrue(succeeded)
        steps = results["CHILD_RESULTS"]
        self.assertEqual((steps["sheets"]["COUNT"], steps["number"]["COUNT"],
                          steps["verify"]["COVERED"]), (2, 2, True))

    def test_proofs_hold_for_their_problems_alone(self):
        for name, (land, sizes) in PROOFS.items():
            for extra, valid in ([], True), (["100,100,1"], False):
                result = run("checkproof", INPUT=layer_of(land), SIZES=self.table(*sizes, *extra),
                             PROOF=RELEASED / f"{name}.txt")
                self.assertEqual(result["VALID"], valid, f"{name}: {result['REASON']}")

    def test_sheets_can_be_verified_numbered_and_started_from(self):
        self.unpack("sheets.zip")
        sheets = self.folder / "sheets.gpkg"
        count = QgsVectorLayer(str(sheets)).featureCount()
        land = layer_of(COUNTRY, crs="EPSG:4326")
        self.assertTrue(run("verify", INPUT=land, RECTANGLES=sheets)["COVERED"])
        numbered = run("number", INPUT=land, RECTANGLES=sheets)
        self.assertEqual([(sheet["page"], sheet["scale"]) for sheet in numbered.features()],
                         [(page + 1, 1_000_000) for page in range(count)])
        again = run("sheets", INPUT=land, SCALE=1_000_000, START=sheets, LOCK_FIELD="page",
                    WORK_LIMIT=20)
        self.assertEqual([sheet["locked"] for sheet in again.features()], [1] * count)

    def test_a_strip_can_be_verified_numbered_and_printed_with_a_saved_template(self):
        self.unpack("1.1.0/book.zip")
        route, strip = self.folder / "route.geojson", self.folder / "strip.gpkg"
        self.assertTrue(run("verify", INPUT=route, RECTANGLES=strip, MARGIN=200)["COVERED"])
        numbered = run("number", INPUT=route, RECTANGLES=strip, FIRST_PAGE=11)
        self.assertEqual([sheet["page"] for sheet in numbered.features()], [11, 12, 13])
        self.assertPrintsTrue(QgsVectorLayer(str(strip)), QgsVectorLayer(str(route)), 10_000,
                              TEMPLATE=self.folder / "page.qpt")

    def test_a_saved_project_shows_its_book_and_prints_it_again(self):
        self.unpack("1.1.0/book.zip")
        self.assertTrue(self.project.read(str(self.folder / "book.qgz")))
        self.assertTrue(all(layer.isValid() for layer in self.project.mapLayers().values()))
        shown = []
        for layout, _ in self.atlas_pages():
            item = layout.itemById("Map")
            self.assertAlmostEqual(item.scale(), 10_000, delta=0.01)
            shown.append(QgsGeometry.fromQPolygonF(item.visibleExtentPolygon()))
        route, = self.project.mapLayersByName("Route")
        self.assertTrue(QgsGeometry.unaryUnion(shown).contains(union_of(route.getFeatures())))
        again = self.book(layout.atlas().coverageLayer())
        self.assertEqual((again["LAYOUT"], len(pages_of(self.pdf))), ("Map book 2", 4))

    def test_a_batch_whose_second_shard_failed_is_resumed_and_merged(self):
        self.unpack("batch.zip")
        script = self.folder / "batch/shard.sh"
        script.write_text(script.read_text().replace("@FOLDER@", str(self.folder.resolve())))
        script.chmod(0o755)
        (self.folder / "runner").write_text(f'#!/bin/sh\n"{ROOT}/scripts/qgis_process.sh" "$@"\n')
        (self.folder / "runner").chmod(0o755)
        first_shard = (self.folder / "batch/shards/1.gpkg").read_bytes()

        done = call([ROOT / "scripts/batch.sh", *BATCH], cwd=self.folder.resolve(), env={
            **os.environ, "RECTCOVER_PLUGINS": str(PLUGINS), "RECTCOVER_QGIS_PROCESS": "./runner"})
        self.assertIn("covered,2,5", done.stdout, done.stderr)
        self.assertEqual((self.folder / "batch/shards/1.gpkg").read_bytes(), first_shard)
        merged = QgsVectorLayer(f"{self.folder}/batch/cover.gpkg|layername=rectangles")
        second_shard = QgsVectorLayer(f"{self.folder}/batch/shards/2.gpkg")
        self.assertEqual(merged.featureCount(), 5)
        self.assertCountEqual(merged.fields().names(), second_shard.fields().names())
