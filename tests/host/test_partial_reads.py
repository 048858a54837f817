"""A layer or table is read in full, or the run fails. A sound one raises no false alarm."""
import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing

import postgres
from harness import APPLICATION, HostTest, Log, box, layer_of, new_context, run
from osgeo import gdal
from qgis.core import (
    QgsFeature, QgsGeometry, QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer,
    QgsVectorLayerJoinInfo)

CUT_SHORT = "could not be read in full"
WHOLE = box(0, 0, 3000, 10)


def plots():
    """A row of 300 squares, which can also serve as rectangles and as a table of sizes."""
    return layer_of(*((box(10 * n, 0, 10 * n + 10, 10), 10, 10, "x" * 100) for n in range(300)),
                    fields="width:integer,height:integer,remark:string")


def halve(path):
    content = path.read_bytes()
    path.write_bytes(content[:len(content) // 2])


def overwrite(path, offset, content):
    with open(path, "r+b") as file:
        file.seek(offset)
        file.write(content)


def zipped(shapefile, name, method):
    """The archive, and where the middle of the shapes lies in it."""
    path = shapefile.with_name(name)
    with zipfile.ZipFile(path, "w", method) as archive:
        for suffix in ".shp", ".shx", ".dbf", ".prj":
            archive.write(shapefile.with_suffix(suffix), shapefile.stem + suffix)
        return path, archive.getinfo(shapefile.name).compress_size // 2


def join(layer, table, key):
    link = QgsVectorLayerJoinInfo()
    link.setJoinLayer(table)
    link.setJoinFieldName(key)
    link.setTargetFieldName("width")
    link.setUsingMemoryCache(False)
    link.setPrefix("joined_")
    layer.addJoin(link)
    return layer


def change(path, statement):
    with closing(sqlite3.connect(path)) as database, database:
        return database.execute(statement).fetchall()


def zero_a_page(path):
    leaves = change(path, "SELECT pgoffset, pgsize FROM dbstat WHERE name = 'land' "
                          "AND pagetype = 'leaf' ORDER BY path")
    offset, size = leaves[len(leaves) // 2]
    overwrite(path, offset, bytes(size))


class Reading(HostTest):
    def setUp(self):
        super().setUp()
        self.addCleanup(QgsProject.instance().clear)

    def load(self, source, provider="ogr"):
        return QgsProject.instance().addMapLayer(QgsVectorLayer(str(source), "land", provider))

    def assertRefusedEverywhere(self, source, cause=""):
        land = layer_of(WHOLE)
        for name, parameters in [
                ("tiles", {"INPUT": source, "WIDTH": 10}),
                ("tiles", {"INPUT": source, "WIDTH": 10, "EACH_FEATURE": True}),
                ("convexparts", {"INPUT": source}),
                ("tiles", {"INPUT": land, "WIDTH": 10, "START": source}),
                ("verify", {"INPUT": land, "RECTANGLES": source}),
                ("cover", {"INPUT": land, "SIZES": source})]:
            with self.subTest(f"{name} with {list(parameters)}"):
                self.assertRefused(f"{CUT_SHORT}.*{cause}", name, **parameters)

    def assertReads(self, count, source):
        result = run("convexparts", INPUT=source)
        self.assertEqual((result["COUNT"], result.warnings), (count, ""))


class DamagedFiles(Reading):
    def test_a_shapefile_with_half_of_its_table_or_its_shapes_is_refused(self):
        for part in "dbf", "shp":
            path = self.save(plots(), f"{part}.shp")
            halve(path.with_suffix(f".{part}"))
            self.assertRefusedEverywhere(path)

    def test_a_shapefile_whose_table_has_too_few_records_is_refused(self):
        path = self.save(plots(), "land.shp")
        overwrite(path.with_suffix(".dbf"), 4, (100).to_bytes(4, "little"))
        self.assertRefusedEverywhere(path, "land.shp has 300 shapes, but land.dbf has 100 records")

    def test_a_shapefile_whose_tail_is_zeros_is_refused(self):
        path = self.save(plots(), "land.shp")
        overwrite(path, 100 + 200 * 136, bytes(100 * 136))
        self.assertRefusedEverywhere(path, "only zeros where feature 200 should be")

    def test_a_union_with_a_missing_or_damaged_member_is_refused(self):
        self.save(plots(), "land.shp")
        path = self.folder / "union.vrt"
        path.write_text('<OGRVRTDataSource><OGRVRTUnionLayer name="all">' + "".join(
            f'<OGRVRTLayer name="{name[:4]}"><SrcDataSource relativeToVRT="1">{name}'
            "</SrcDataSource></OGRVRTLayer>" for name in ("land.shp", "more.shp"))
            + "</OGRVRTUnionLayer></OGRVRTDataSource>")
        self.assertRefusedEverywhere(path, "more.shp")
        more = self.save(plots(), "more.shp", "more")
        path = path.rename(self.folder / "mended.vrt")
        self.assertReads(600, path)
        overwrite(more.with_suffix(".dbf"), 4, (100).to_bytes(4, "little"))
        self.assertRefused(f"{CUT_SHORT}.*more.dbf has 100 records", "convexparts", INPUT=path)

    def test_a_damaged_zip_is_refused(self):
        shapefile = self.save(plots(), "land.shp")
        for method in zipfile.ZIP_DEFLATED, zipfile.ZIP_STORED:
            for suffix in "zip", "shp.zip", "shz":
                with self.subTest(method=method, suffix=suffix):
                    self.assertReads(300, zipped(shapefile, f"sound{method}.{suffix}", method)[0])
                    path, middle = zipped(shapefile, f"damaged{method}.{suffix}", method)
                    overwrite(path, middle, bytes(40))
                    self.assertRefused(f"{CUT_SHORT}.*land.shp is damaged", "convexparts",
                                       INPUT=path)

    def test_a_join_hides_no_damage_on_either_side(self):
        sound, damaged = self.save(plots(), "sound.gpkg"), self.save(plots())
        zero_a_page(damaged)
        for layer, table in (damaged, sound), (sound, damaged):
            joined = join(self.load(layer), self.load(table), "remark")
            self.assertRefused(CUT_SHORT, "convexparts", INPUT=joined)

    def test_a_geopackage_with_a_lost_page_is_refused(self):
        path = self.save(plots())
        zero_a_page(path)
        self.assertRefusedEverywhere(path, "malformed")

    def test_a_filter_or_a_selection_hides_no_damage(self):
        path = self.save(plots())
        layer = self.load(path)
        layer.selectAll()
        selection = layer.selectedFeatureIds()
        QgsProject.instance().clear()
        zero_a_page(path)
        layer = self.load(path)
        layer.selectByIds(selection)
        for source in (f"{path}|layername=land|subset=width > 0",
                       QgsProcessingFeatureSourceDefinition(layer.id(), True)):
            self.assertRefused(CUT_SHORT, "convexparts", INPUT=source)

    def test_other_formats_that_break_off_are_refused(self):
        whole = self.save(plots())
        for name in "land.fgb", "land.geojsonl", "land.gml":
            path = self.folder / name
            gdal.VectorTranslate(str(path), str(whole))
            path.write_bytes(path.read_bytes()[:-1000])
            with self.subTest(name):
                self.assertRefused(CUT_SHORT, "convexparts", INPUT=path)

    def test_a_query_that_fails_without_a_word_is_refused(self):
        self.load(self.save(plots()))
        failing = "json(CASE WHEN fid < 200 THEN '1' ELSE 'no JSON' END) AS n"
        query = self.load(f"?query=SELECT geometry, {failing} FROM land&field=n:text", "virtual")
        self.assertRefused(f"{CUT_SHORT}.*199 of 300", "convexparts", INPUT=query)


class SoundLayers(Reading):
    def test_filters_selections_limits_and_edits_raise_no_alarm(self):
        for name in "land.gpkg", "land.shp", "land.fgb":
            path = self.save(plots(), name)
            layer = self.load(path)
            self.assertReads(7, QgsProcessingFeatureSourceDefinition(str(path), False, 7))
            layer.selectByIds([3, 5, 200])
            self.assertReads(3, QgsProcessingFeatureSourceDefinition(layer.id(), True))
            self.assertReads(2, QgsProcessingFeatureSourceDefinition(layer.id(), True, 2))
            self.assertTrue(layer.setSubsetString("fid > 0 AND fid < 100"))
            self.assertReads(99, layer)
        layer = self.load(self.folder / "land.gpkg")
        layer.startEditing()
        layer.deleteFeatures([1, 2, 3])
        added = QgsFeature(layer.fields())
        added.setGeometry(QgsGeometry.fromWkt(WHOLE))
        layer.addFeature(added)
        self.assertReads(298, layer)
        layer.rollBack()

    def test_a_number_joined_to_a_text_key_raises_no_alarm(self):
        owners = self.load(self.table("10,Ann", header="key,owner"))
        layer = join(self.load(self.save(plots())), owners, "key")
        parts = run("convexparts", INPUT=layer)
        self.assertEqual([part["joined_owner"] for part in parts.features()], ["Ann"] * 300)

    def test_features_that_truly_have_no_geometry_raise_no_alarm(self):
        for name in "land.shp", "land.gpkg", "land.geojson":
            path = self.save(layer_of(WHOLE, None, WHOLE), name)
            self.assertIn("Skipped 1 feature", run("convexparts", INPUT=path).warnings)

    def test_a_stale_count_and_a_malformed_date_raise_no_alarm(self):
        path = self.save(plots())
        change(path, "UPDATE gpkg_ogr_contents SET feature_count = 400")
        change(path, "ALTER TABLE land ADD COLUMN surveyed DATE DEFAULT 'last spring'")
        self.assertReads(300, path)

    def test_deleted_records_and_a_malformed_prj_raise_no_alarm(self):
        path = self.save(plots(), "land.shp")
        table = bytearray(path.with_suffix(".dbf").read_bytes())
        table[int.from_bytes(table[8:10], "little")] = ord("*")
        path.with_suffix(".dbf").write_bytes(table)
        path.with_suffix(".prj").write_text('PROJCS["broken",GEOGCS[')
        self.assertReads(299, path)

    def test_selected_features_that_no_longer_exist_raise_no_alarm(self):
        layer = self.load(self.save(plots()))
        layer.selectByIds([1, 2, 999])
        self.assertReads(2, QgsProcessingFeatureSourceDefinition(layer.id(), True))

    def test_a_selection_is_read_in_the_order_of_the_layer(self):
        layer = QgsProject.instance().addMapLayer(plots())
        layer.selectByIds(list(range(1, 300, 7)))
        parts = run("convexparts", INPUT=QgsProcessingFeatureSourceDefinition(layer.id(), True))
        self.assertEqual([part.geometry().boundingBox().xMinimum() for part in parts.features()],
                         list(range(0, 2990, 70)))

    def test_layers_may_be_removed_once_the_run_is_prepared(self):
        layers = [self.load(self.save(plots())), QgsProject.instance().addMapLayer(plots())]
        parameters = {"INPUT": layers[0].id(), "RECTANGLES": layers[1].id()}
        algorithm = APPLICATION.processingRegistry().createAlgorithmById("rectcover:verify")
        context, log = new_context(), Log()
        self.assertTrue(algorithm.prepare(parameters, context, log))
        QgsProject.instance().removeAllMapLayers()
        results = algorithm.runPrepared(parameters, context, log)
        algorithm.postProcess(context, log)
        self.assertEqual((results["COVERED"], results["COUNT"]), (True, 300))

    def test_reading_a_geopackage_keeps_the_locks_of_a_layer_that_is_being_edited(self):
        path = self.save(plots())
        # A feature without a geometry is looked up in the file.
        gdal.OpenEx(str(path), gdal.OF_UPDATE).ExecuteSQL("UPDATE land SET geom = NULL WHERE fid=1")
        change(path, "PRAGMA journal_mode = WAL")
        layer = self.load(path)
        layer.startEditing()
        self.addCleanup(layer.rollBack)

        def is_locked():
            trial = ("import fcntl, sys; "
                     "fcntl.lockf(open(sys.argv[1], 'r+'), fcntl.LOCK_EX | fcntl.LOCK_NB)")
            done = subprocess.run([sys.executable, "-c", trial, path], capture_output=True)
            return b"BlockingIOError" in done.stderr

        self.assertTrue(is_locked())
        run("cover", INPUT=path, SIZES=path, WORK_LIMIT=1)
        self.assertTrue(is_locked())
        self.assertRefused("Size table", INPUT=path, SIZES=f"{path}|layername=misspelt")
        self.assertRefused("is a database", "checkproof", INPUT=path, SIZES=path, PROOF=path)
        self.assertTrue(is_locked())


class PostGis(Reading):
    @classmethod
    def setUpClass(cls):
        postgres.start()
        postgres.sql("""
            CREATE TABLE plots AS SELECT n AS id, 10 AS width, 10 AS height,
              ST_MakeEnvelope(10 * n, 0, 10 * n + 10, 10, 32631)::geometry(Polygon, 32631) AS geom
              FROM generate_series(1, 3000) AS n""")

    def source(self, table, options=""):
        return f"postgres://key='id' {options} {postgres.source(table)}"

    def test_a_query_that_fails_midway_is_refused(self):
        postgres.sql("CREATE VIEW failing AS SELECT *, 1 / (2500 - id) AS share FROM plots")
        self.assertRefusedEverywhere(self.source("failing"), "division by zero")

    def block_the_log(self):
        APPLICATION.messageLog().blockSignals(True)
        self.addCleanup(APPLICATION.messageLog().blockSignals, False)

    def test_a_query_that_fails_midway_is_refused_without_the_logs_signal(self):
        postgres.sql("""
            CREATE VIEW bad_value AS SELECT *, 1 / (2500 - id) AS share FROM plots;
            CREATE VIEW bad_filter AS SELECT * FROM plots WHERE 1 / (2500 - id) < 2;
            CREATE VIEW bad_shape AS SELECT id,
              ST_Translate(geom, 1 / (2500 - id), 0)::geometry(Polygon, 32631) AS geom
              FROM plots""")
        self.block_the_log()
        for view in "bad_value", "bad_filter", "bad_shape":
            with self.subTest(view):
                self.assertRefused(f"{CUT_SHORT}.*division by zero", "convexparts",
                                   INPUT=self.source(view, "checkPrimaryKeyUnicity='0'"))

    def test_a_query_that_fails_only_once_is_refused_without_the_logs_signal(self):
        postgres.sql("""
            CREATE SEQUENCE tries START 2;
            CREATE VIEW flaky AS SELECT *,
              CASE WHEN id = 2500 THEN 1 / (nextval('tries') - 1) END AS share FROM plots""")
        layer = self.load(f"key='id' {postgres.source('flaky')}", "postgres")
        layer.featureCount()
        postgres.sql("SELECT setval('tries', 1, false)")
        self.block_the_log()
        self.assertRefused(CUT_SHORT, "convexparts", INPUT=layer)

    def test_a_sound_query_is_read_without_the_logs_signal(self):
        self.block_the_log()
        self.assertReads(30, f"{self.source('plots')} sql=plots.id <= 30")
        self.assertReads(20, f"postgres://key='id' service='{postgres.SERVICE}' "
                             'table="(SELECT * FROM plots WHERE id <= 20)" (geom)')

    def test_an_estimated_count_and_a_notice_raise_no_alarm(self):
        postgres.sql("""
            CREATE TABLE shrunk WITH (autovacuum_enabled = false) AS SELECT * FROM plots;
            ANALYZE shrunk;
            DELETE FROM shrunk WHERE id > 100;
            CREATE FUNCTION chatty(n integer) RETURNS boolean LANGUAGE plpgsql AS
              'BEGIN IF n = 2999 THEN RAISE NOTICE ''nearly done''; END IF; RETURN n <= 2000; END';
            CREATE VIEW talkative AS SELECT * FROM plots WHERE chatty(id)""")
        self.assertReads(100, self.source("shrunk", "estimatedmetadata=true"))
        self.assertReads(2000, self.source("talkative"))
