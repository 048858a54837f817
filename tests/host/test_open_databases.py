"""A database file stays sound while the user edits it, however a run spells its path."""
import os
import sys
from contextlib import chdir, contextmanager

from harness import call, layer_of, run
from osgeo import gdal
from output_checks import PLOT, OutputTest, appending_to, ask, layers_in
from qgis.core import (
    QgsFeature, QgsProcessingException, QgsProcessingOutputLayerDefinition, QgsProject,
    QgsRasterLayer, QgsVectorLayer)

SPELLINGS = {
    "the same": "{folder}/{name}", "relative": "{name}", "doubled slash": "{folder}//{name}",
    "linked folder": "{folder}/linked/{name}", "linked file": "{folder}/link-{name}",
    "detour": "{folder}/../{base}/{name}"}


def table(path, name):
    return f"ogr:dbname='{path}' table=\"{name}\" (geom)"


def is_locked(path):
    """Without the lock, the next program to close the file deletes the log of the edits."""
    trial = ("import fcntl, sys\n"
             "fcntl.lockf(open(sys.argv[1], 'r+'), fcntl.LOCK_EX | fcntl.LOCK_NB)")
    return "BlockingIOError" in call([sys.executable, "-SI", "-c", trial, path]).stderr


class OpenDatabases(OutputTest):
    def setUp(self):
        super().setUp()
        (self.folder / "linked").symlink_to(self.folder)
        self.enterContext(chdir(self.folder))
        self.count = 0

    @contextmanager
    def being_edited(self, spelling, suffix="gpkg", in_project=True):
        """A new file with two layers in edit mode: its path, its other spelling, and the layers."""
        self.count += 1
        name = f"plan{self.count}.{suffix}"
        for layer in "abc":
            path = self.save(layer_of((PLOT, 0), fields="page:integer"), name, layer)
        (self.folder / f"link-{name}").symlink_to(path)
        ask(path, "PRAGMA journal_mode = WAL")
        layers = [QgsVectorLayer(f"{path}|layername={layer}") for layer in "ab"]
        if in_project:
            QgsProject.instance().addMapLayers(layers)
        for layer in layers:
            layer.startEditing()
            layer.addFeatures([QgsFeature(layer.fields()) for _ in range(40)])
        self.assertTrue(is_locked(path))
        try:
            yield path, SPELLINGS[spelling].format(
                folder=self.folder, base=self.folder.name, name=name), layers
        finally:
            QgsProject.instance().clear()
            layers.clear()

    def test_edits_are_saved_whole_as_after_a_native_algorithm(self):
        with self.being_edited("relative", in_project=False) as (path, spelt, _):
            run("native:centroids", INPUT=layer_of(PLOT), OUTPUT=table(spelt, "new"))
            if not is_locked(path):
                self.skipTest("this QGIS itself does not take its locks again")
        for spelling in SPELLINGS:
            for name in "native:centroids", "convexparts":
                with self.subTest(spelling, algorithm=name):
                    with self.being_edited(spelling, in_project=False) as (path, spelt, layers):
                        run(name, INPUT=layer_of(PLOT), OUTPUT=table(spelt, "new"))
                        self.assertTrue(is_locked(path))
                        run(name, INPUT=f"{spelt}|layername=new", OUTPUT=table(spelt, "c"))
                        self.assertEqual(ask(path, "SELECT count(*) FROM a"), "1")
                        self.assertTrue(layers[0].commitChanges())
                        self.assertEqual(ask(path, "SELECT count(*) FROM a"), "41")
                        added = call(["ogr2ogr", "-update", "-nln", "more", path,
                                      self.square_with(n=1)])
                        self.assertEqual(added.returncode, 0, added.stderr)
                        self.assertTrue(layers[1].commitChanges())
                    self.assertEqual(ask(path, "PRAGMA integrity_check"), "ok")
                    self.assertEqual(layers_in(path),
                                     {"a": 41, "b": 41, "c": 1, "new": 1, "more": 2})

    def kinds_of_output(self, path):
        """The parameters of each, and the table that then has so many rows."""
        stem = os.path.basename(path).split(".")[0]
        opened = QgsProcessingOutputLayerDefinition(f"{path}|layername=shown",
                                                    QgsProject.instance())
        return [(dict(OUTPUT=path), stem, 9),
                (dict(OUTPUT=f"{path}|layername=named"), "named", 9),
                (dict(OUTPUT=table(path, "c")), "c", 9),
                (dict(OUTPUT=appending_to(table(path, "c"))), "c", 18),
                (dict(OUTPUT=opened), "shown", 9),
                (dict(SUMMARY=table(path, "summary"), GAPS=table(path, "gaps"),
                      PARTIAL=table(path, "partial"), WITNESSES=table(path, "spots"),
                      ASSIGNED=table(path, "assigned")), "assigned", 1)]

    def test_every_kind_of_output_keeps_the_locks_also_once_it_is_opened(self):
        for spelling in SPELLINGS:
            for suffix in "gpkg", "sqlite":
                with self.being_edited(spelling, suffix) as (path, spelt, _):
                    for outputs, name, rows in self.kinds_of_output(spelt):
                        with self.subTest(spelling, suffix=suffix, table=name):
                            result = self.cover(**outputs)
                            self.assertTrue(result.layer(next(iter(outputs))).isValid())
                            self.assertTrue(is_locked(path))
                            self.assertEqual(ask(path, f'SELECT count(*) FROM "{name}"'), str(rows))

    def test_reading_a_raster_of_the_same_file_keeps_the_locks(self):
        path = self.save(layer_of(PLOT))
        image = gdal.GetDriverByName("GPKG").Create(
            str(path), 20, 20, options=["APPEND_SUBDATASET=YES", "RASTER_TABLE=image"])
        image.SetGeoTransform([654320, 1, 0, 5432120, 0, -1])
        image.SetProjection(self.problem["INPUT"].crs().toWkt())
        del image
        raster = self.in_project(QgsRasterLayer(f"GPKG:{path}:image"))
        land = self.in_project(QgsVectorLayer(f"{path}|layername=land"))
        land.startEditing()
        self.assertTrue(is_locked(path))
        run("tiles", INPUT=land, RASTER=raster, WIDTH=8, OUTPUT=f"{path}|layername=chips")
        self.assertTrue(is_locked(path))

    def test_a_refused_run_keeps_the_locks(self):
        for spelling in SPELLINGS:
            with self.being_edited(spelling) as (path, spelt, layers):
                for name, parameters in [
                        ("cover", dict(self.problem, OUTPUT=f"{spelt}|layername=b")),
                        ("cover", dict(self.problem, INPUT=layers[0], OUTPUT=spelt)),
                        ("cover", dict(self.problem, INPUT=layers[0], REPORT=spelt)),
                        ("checkproof", dict(self.problem, PROOF=spelt))]:
                    with self.subTest(spelling, parameters=list(parameters)):
                        self.assertRaises(QgsProcessingException, run, name, **parameters)
                        self.assertTrue(is_locked(path))
