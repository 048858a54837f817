"""GeoPackages that others use at the same time, SQLite files, and a real PostGIS."""
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing, contextmanager
from unittest import mock

import postgres
from harness import Log, call, command, layer_of, run
from osgeo import gdal
from output_checks import BLOB, COUNTRY, PLOT, VALUES, OutputTest, appending_to, ask, layers_in
from qgis.core import QgsFeature, QgsVectorLayer


@contextmanager
def being_read(path):
    """Another process is in the middle of a query, which lets a writer start but not commit."""
    script = ("import sqlite3, sys\nrows = sqlite3.connect(sys.argv[1]).execute("
              "'SELECT * FROM sqlite_master')\nprint(flush=True)\nsys.stdin.read()")
    with subprocess.Popen([sys.executable, "-c", script, path], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as reader:
        reader.stdout.readline()
        with mock.patch.dict(os.environ, SQLITE_BUSY_TIMEOUT="50"):
            yield


class Files(OutputTest):
    def test_edits_in_the_same_geopackage_are_saved_whole(self):
        for name in "ab":
            package = self.save(layer_of(PLOT), "plan.gpkg", name)
        layers = [QgsVectorLayer(f"{package}|layername={name}") for name in "ab"]
        for layer in layers:
            layer.startEditing()
            layer.addFeatures([QgsFeature(layer.fields()) for _ in range(40)])
        self.cover(OUTPUT=f"{package}|layername=cover")
        self.assertEqual(ask(package, "SELECT count(*) FROM a"), "1")
        self.assertTrue(layers[0].commitChanges())
        self.assertEqual(ask(package, "SELECT count(*) FROM a"), "41")
        added = call(["ogr2ogr", "-update", "-nln", "more", package, self.square_with(n=1)])
        self.assertEqual(added.returncode, 0, added.stderr)
        self.assertTrue(layers[1].commitChanges())
        del layer, layers
        self.assertEqual(ask(package, "PRAGMA integrity_check"), "ok")
        self.assertEqual(layers_in(package), {"a": 41, "b": 41, "cover": 9, "more": 2})

    def test_the_log_of_a_deleted_geopackage_is_not_applied_to_a_new_one(self):
        package = self.save(layer_of(PLOT, PLOT, PLOT), "cover.gpkg", "cover")
        with closing(sqlite3.connect(package)) as database:
            database.executescript(
                "PRAGMA journal_mode = WAL; VACUUM; DELETE FROM cover WHERE fid = 1")
            shutil.copy(f"{package}-wal", self.folder / "left")
        package.unlink()
        (self.folder / "left").rename(f"{package}-wal")
        self.cover(OUTPUT=package)
        self.assertEqual(ask(package, "PRAGMA integrity_check"), "ok")
        self.assertEqual(layers_in(package), {"cover": 9})

    def test_a_geopackage_that_another_run_makes_meanwhile_keeps_both_layers(self):
        package = self.folder / "plan.gpkg"
        other = command("tiles", INPUT=self.save(layer_of(PLOT)), WIDTH=20,
                        OUTPUT=f"{package}|layername=b")
        log = Log()

        def interrupt(line):
            if "DXF" in line:  # The GeoPackage is then staged, and not yet in its place.
                call(other)

        log.pushInfo = interrupt
        self.cover(log=log, OUTPUT=f"{package}|layername=a", GAPS=self.folder / "gaps.dxf")
        self.assertEqual(layers_in(package), {"a": 9, "b": 1})

    def test_a_busy_geopackage_leaves_other_files_unchanged_or_names_them(self):
        first, second = (self.save(layer_of(PLOT), name) for name in ["1.gpkg", "2.gpkg"])
        with being_read(second):
            self.assertHarmless("SUMMARY could not.*busy.*No other output was written",
                                OUTPUT=self.save(layer_of(PLOT), "old.shp"), SUMMARY=second)
            self.assertRefused("SUMMARY could not.*busy.*Already written: '.*1.gpkg'",
                               **self.problem, OUTPUT=first, SUMMARY=second)
        self.assertEqual([layers_in(first), layers_in(second)], [{"land": 1, "1": 9}, {"land": 1}])

    def test_an_append_shares_its_geopackage_with_another_output(self):
        package = self.save(layer_of((PLOT, 0), fields="page:integer"), "plan.gpkg", "all")
        forms = [f"ogr:dbname='{package}' table=\"all\" (geom)", f"{package}|layername=all"]
        for runs, form in enumerate(forms, 1):
            self.cover(OUTPUT=appending_to(form), SUMMARY=f"{package}|layername=summary")
            self.assertEqual(layers_in(package), {"all": 1 + 9 * runs, "summary": 1})

    def test_a_late_failure_names_what_was_written(self):
        package = self.save(layer_of((PLOT, 0), fields="page:integer"), "plan.gpkg", "all")
        with closing(sqlite3.connect(package)) as database:
            database.execute('CREATE TRIGGER shut BEFORE INSERT ON "all" '
                             "BEGIN SELECT RAISE(ABORT, 'shut'); END")
        self.assertRefused("OUTPUT could not be written.*Already written: '.*plan.gpkg'",
                           **self.problem, OUTPUT=appending_to(f"{package}|layername=all"),
                           SUMMARY=f"{package}|layername=summary")

    def test_a_layer_to_which_other_rows_refer_is_not_replaced(self):
        package = self.save(layer_of(PLOT), "cover.gpkg", "cover")
        with closing(sqlite3.connect(package)) as database:
            database.executescript("""
                CREATE TABLE notes (sheet INTEGER REFERENCES cover (fid) ON DELETE CASCADE);
                INSERT INTO notes VALUES (1)""")
        self.assertRefused("foreign_key", **self.problem, OUTPUT=package)
        self.assertEqual(ask(package, "SELECT count(*) FROM notes, cover"), "1")

    def test_an_sqlite_file_takes_further_layers(self):
        database = self.save(layer_of(PLOT), "plan.sqlite")
        for _ in range(2):
            result = self.cover(INPUT=database, OUTPUT=f"{database}|layername=My cover",
                                SUMMARY=f"{database}|layername=summary")
            self.assertEqual(len(result.features("SUMMARY")), 1)
            self.assertCovers(result.features(), PLOT)
        self.assertEqual(ask(database, "SELECT count(*) FROM land"), "1")

    def spatialite(self):
        database = self.folder / "plan.sqlite"
        gdal.VectorTranslate(str(database), str(self.square_with(n=1)), format="SQLite",
                             datasetCreationOptions=["SPATIALITE=YES", "INIT_WITH_EPSG=NO"])
        return database

    def test_a_spatialite_file_that_qgis_holds_stays_locked(self):
        database = self.spatialite()
        ask(database, "PRAGMA journal_mode = WAL")
        place = f"dbname='{database}' table="
        layer = QgsVectorLayer(f'{place}"square" (geometry)', "square", "spatialite")
        for output in [self.folder / "cover.gpkg", f'spatialite://{place}"cover" (geom)']:
            self.cover(INPUT=layer, OUTPUT=output)
            self.assertEqual(ask(database, "SELECT count(*) FROM square"), "2")
            self.assertTrue(os.path.exists(f"{database}-wal"), "the other process removed the log")
        self.assertEqual(ask(database, "SELECT count(*) FROM cover"), "9")

    def test_spatialite_stores_a_crs_without_a_code(self):
        database = self.spatialite()
        expected = self.cover(**self.country())
        for _ in range(2):
            result = self.cover(**self.country(),
                                OUTPUT=f"spatialite://dbname='{database}' table=\"cover\" (geom)")
            self.assertEqual(result.layer().providerType(), "spatialite")
            self.assertEqual(result.layer().crs().toProj().removesuffix(" +type=crs"),
                             expected.layer().crs().toProj().removesuffix(" +type=crs"))
            self.assertEqual(len(result.features()), 1)


class PostGis(OutputTest):
    def setUp(self):
        super().setUp()
        postgres.start()
        postgres.sql(f"""
            DROP TABLE IF EXISTS land, cover CASCADE;
            DROP SCHEMA IF EXISTS plans CASCADE;
            CREATE SCHEMA plans;
            CREATE TABLE land (id serial PRIMARY KEY, geom geometry(Polygon, 32631));
            INSERT INTO land (geom) VALUES ('SRID=32631;{PLOT}')""")

    @staticmethod
    def table_at(name, schema="public"):
        return f"postgres://{postgres.source(name, schema)}"

    def test_the_inputs_table_is_refused_however_it_is_reached(self):
        postgres.sql("CREATE VIEW plans.seen AS SELECT * FROM land")
        service, host = f"service='{postgres.SERVICE}'", f"host={postgres.FOLDER}"
        by_host = f"dbname='postgres' {host} user='tester' table=\"land\" (geom)"
        for provider, source in [
                ("postgres", postgres.source("land")), ("postgres", by_host),
                ("postgres", f"key='id' {postgres.source('seen', 'plans')}"),
                ("postgres", f"{service} key='id' table=\"(SELECT * FROM land)\" (geom)"),
                ("ogr", f"PG:service={postgres.SERVICE}|layername=land")]:
            for output in [self.table_at("land"), f"postgis:{by_host}"]:
                with self.subTest(source, output=output):
                    self.problem["INPUT"] = QgsVectorLayer(source, "land", provider)
                    self.assertHarmless("would overwrite the input INPUT, 'public.land'",
                                        OUTPUT=output)
        self.assertEqual(postgres.sql("SELECT count(*) FROM land"), "1")

    def test_a_table_that_is_read_through_gdal_is_refused(self):
        postgres.sql("""CREATE TABLE plans.field AS SELECT * FROM land;
                        CREATE VIEW plans.seen AS SELECT * FROM land""")
        server = f"PG:service={postgres.SERVICE}"
        for source, output in [
                (f"{server} tables=land", ["land"]),
                (f"{server} tables=plans.seen|layerid=0", ["land"]),
                (f"{server} active_schema=plans|layername=field", ["field", "plans"]),
                (self.vrt(server, "<SrcLayer>plans.field</SrcLayer>"), ["field", "plans"]),
                (self.vrt(server, "<SrcSQL>SELECT * FROM land</SrcSQL>", "sql.vrt"), ["land"])]:
            with self.subTest(source):
                self.problem["INPUT"] = QgsVectorLayer(str(source))
                self.assertHarmless("would overwrite the input INPUT",
                                    OUTPUT=self.table_at(*output))
                self.assertEqual(self.cover(OUTPUT=self.table_at("cover"))["COUNT"], 9)

    def test_the_parent_of_a_partition_that_is_read_is_refused(self):
        postgres.sql("""
            CREATE TABLE plans.whole (LIKE land) PARTITION BY RANGE (id);
            CREATE TABLE plans.half PARTITION OF plans.whole DEFAULT PARTITION BY RANGE (id);
            CREATE TABLE plans.part PARTITION OF plans.half DEFAULT;
            INSERT INTO plans.whole SELECT * FROM land""")
        for read, written in ("part", "half"), ("part", "whole"), ("whole", "part"):
            source = f"key='id' {postgres.source(read, 'plans')}"
            self.assertHarmless("would overwrite the input", OUTPUT=self.table_at(written, "plans"),
                                INPUT=QgsVectorLayer(source, read, "postgres"))
        self.assertEqual(postgres.sql("SELECT count(*) FROM plans.part"), "1")

    def test_a_table_of_the_same_name_in_another_schema_is_written(self):
        def by_name(schema):
            return self.table_at("land", schema).replace("service=", "dbname='postgres' service=")

        result = self.cover(INPUT=by_name("public"), OUTPUT=by_name("plans"))
        self.assertCovers(result.features(), PLOT)
        self.assertEqual(postgres.sql("SELECT count(*) FROM public.land"), "1")

    def test_two_outputs_may_not_share_a_table(self):
        self.assertHarmless("both go to", OUTPUT=self.table_at("cover"),
                            GAPS=self.table_at("cover"))

    def test_a_crs_without_a_code_is_stored_once(self):
        expected = self.cover(**self.country())
        for _ in range(2):
            result = self.cover(**self.country(), OUTPUT=self.table_at("cover"))
            self.assertEqual(result.layer().crs().toProj(), expected.layer().crs().toProj())
        self.assertEqual(postgres.sql(f"""
            SELECT ST_Covers(geom, ST_Transform('SRID=4326;{COUNTRY}'::geometry, ST_SRID(geom))),
                   (SELECT count(*) FROM spatial_ref_sys WHERE srid >= 910000)
            FROM cover"""), "t|1")

    def test_a_user_who_may_not_add_a_crs_is_told_the_cure_and_keeps_the_table(self):
        postgres.sql("""CREATE ROLE planner LOGIN; GRANT ALL ON SCHEMA plans TO planner;
                        CREATE TABLE plans.cover AS SELECT 7 AS old""")
        output = self.table_at("cover", "plans").replace(" ", " user='planner' ", 1)
        self.assertHarmless("spatial_ref_sys.*EPSG code", **self.country(), OUTPUT=output,
                            CRS="PROJ:+proj=laea +lat_0=47 +lon_0=9 +datum=WGS84")
        self.assertEqual(postgres.sql("SELECT old FROM plans.cover"), "7")

    def test_fields_keep_their_types_and_the_geometrys_name_loses_none(self):
        result = run("number", RECTANGLES=self.all_types(), OUTPUT=self.table_at("cover"))
        self.assertEqual({name: result.features()[0][name] for name in VALUES}, VALUES)
        layer = layer_of((PLOT, "x", BLOB), fields="geom:string,blob:binary")
        result = run("number", RECTANGLES=layer, OUTPUT=self.table_at("cover"))
        self.assertEqual(postgres.sql("SELECT geom_, blob FROM cover"), r"x|\x00ff8027")
        self.assertIn("'geom'", result.warnings)

    def test_parts_of_one_feature_share_its_key(self):
        postgres.sql("UPDATE land SET geom = 'SRID=32631;POLYGON((0 0,4 0,4 4,2 1,0 4,0 0))'")
        result = run("convexparts", INPUT=self.table_at("land"), OUTPUT=self.table_at("cover"))
        self.assertGreater(result["COUNT"], 1)
        self.assertEqual(postgres.sql("SELECT id FROM cover").split(), ["1"] * result["COUNT"])
