"""Release 1.0.0's interface, and files that it wrote, keep working. Never regenerate released/."""
import json
import os
import zipfile

import interface
from harness import PLUGINS, ROOT, HostTest, Log, box, call, layer_of, new_context, run
from qgis.core import QgsProcessingModelAlgorithm, QgsVectorLayer

RELEASED = ROOT / "tests/host/released"
FACTS = json.loads((RELEASED / "interface.json").read_text())
COUNTRY = "POLYGON((20 36, 28 35, 26 41, 21 41, 20 36))"
# The target and the sizes of each proof.
PROOFS = {
    "area": (box(0, 0, 10, 10), ["3,3,11"]),
    "corners": (box(0, 0, 10, 10), ["7,7,3"]),
    "cases": ("POLYGON((5 38, 43.25 46.25, 41 68, 94 71, 93 54, 47 10, 44.5 34, 8 10, 5 38))",
              ["28.66,45.17,1", "30.34,36.22,1", "37.8,36.7,1", "22.03,38.58,1"])}
BATCH = ["run", "batch", "2", "rectcover:tiles", "--INPUT=farms.geojson", "--WIDTH=10",
         "--EACH_FEATURE=true"]


class Interface(HostTest):
    maxDiff = None

    def test_nothing_is_removed_or_changed(self):
        now = interface.facts()
        self.assertEqual([f"{name}: was {fact}, is {now.get(name)}"
                          for name, fact in FACTS.items() if now.get(name) != fact], [])

    def test_a_new_parameter_of_a_released_algorithm_can_be_left_out(self):
        self.assertEqual([
            f"{algorithm.name()} {parameter.name()}"
            for algorithm in interface.ALGORITHMS if algorithm.id() in FACTS
            for parameter in algorithm.parameterDefinitions()
            if f"{algorithm.name()} parameter {parameter.name()}" not in FACTS
            and not interface.is_optional(parameter) and parameter.defaultValue() is None], [])


class WrittenFiles(HostTest):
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
                             PROOF=RELEASED / f"proof-{name}.txt")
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
