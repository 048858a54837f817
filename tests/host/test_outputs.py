"""Every format holds the exact result, and no run harms a file."""
import csv
import os
import resource
import signal
import sqlite3
import zipfile
from contextlib import closing, contextmanager

from harness import HostTest, Log, box, layer_of, new_context, run
from qgis.core import QgsProcessingOutputLayerDefinition, QgsProject

# Its coordinates need all 17 digits.
PLOT = box(654321.1234567891, 5432109.987654321, 654331.1234567891, 5432116.987654321)
FORMATS = ["gpkg", "shp", "geojson", "fgb", "dxf", "csv"]


def corners_of(features):
    return [sorted({(vertex.x(), vertex.y()) for vertex in feature.geometry().vertices()})
            for feature in features]


def layers_in(path):
    with closing(sqlite3.connect(path)) as database:
        return {name: database.execute(f'SELECT count(*) FROM "{name}"').fetchone()[0]
                for name, in database.execute("SELECT table_name FROM gpkg_contents").fetchall()}


@contextmanager
def disk_full_after(size):
    """Makes this process's writes fail beyond that size of a file."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@contextmanager
def ordinary_user():
    """Permissions mean nothing to root."""
    nobody = 65534 if os.getuid() == 0 else os.getuid()
    before = os.getresuid()
    os.setresuid(nobody, nobody, before[2])
    try:
        yield
    finally:
        os.setresuid(*before)


class OutputTest(HostTest):
    def setUp(self):
        super().setUp()
        self.problem = dict(INPUT=layer_of(PLOT), SIZES=self.tiles(10 / 3), THREADS=1)

    def cover(self, **changes):
        return run("cover", **{**self.problem, **changes})

    def contents(self):
        return {path.name: path.is_file() and path.read_bytes() for path in self.folder.iterdir()}

    def assertHarmless(self, pattern, **changes):
        before = self.contents()
        self.assertRefused(pattern, **{**self.problem, **changes})
        self.assertEqual(self.contents(), before)


class Formats(OutputTest):
    def test_every_format_keeps_every_digit(self):
        exact = corners_of(self.cover(ANGLE=10).features())
        for suffix in FORMATS:
            with self.subTest(suffix):
                result = self.cover(ANGLE=10, OUTPUT=self.folder / f"cover.{suffix}")
                self.assertEqual(corners_of(result.features()), exact)
                self.assertEqual(result.warnings, "")

    def test_every_format_takes_an_empty_result(self):
        for suffix in FORMATS:
            with self.subTest(suffix):
                path = self.folder / f"none.{suffix}"
                self.cover(SIZES=self.table("1,1,1"), OUTPUT=path)
                self.assertTrue(path.exists())

    def test_a_crs_without_a_code_survives(self):
        problem = dict(INPUT=layer_of(box(4, 44, 16, 50), crs="EPSG:4326"), SIZES=self.tiles(2e6))
        in_memory = self.cover(**problem)
        expected = in_memory.layer().crs().toProj()
        for suffix in ["gpkg", "shp", "geojson", "fgb"]:
            with self.subTest(suffix):
                result = self.cover(OUTPUT=self.folder / f"cover.{suffix}", **problem)
                self.assertEqual(result.layer().crs().toProj(), expected)
                self.assertEqual(result.features()[0]["cost"], 4e12)

    def test_a_format_that_changes_coordinates_is_pointed_out(self):
        self.assertIn("rounds or reprojects", self.cover(OUTPUT=self.folder / "cover.kml").warnings)

    def test_odd_names_lead_to_the_result(self):
        for name in ["LOUD.SHP", "v1.2.shp", "é 'x' 北.gpkg", "12:30.geojson", "bare", "old.mif"]:
            result = self.cover(OUTPUT=self.folder / name)
            self.assertEqual(len(result.features()), result["COUNT"], name)

    def test_text_stays_text(self):
        texts = ["007", "Žluťoučký 北", "=1+1", "of:=1+1", "1e5"]
        sizes = self.table("11,8,1," + ",".join(texts),
                           header="width,height,count,name,a,b,fid,WKT")
        for suffix in ["gpkg", "shp", "geojson", "fgb", "csv", "xlsx", "ods"]:
            with self.subTest(suffix):
                result = self.cover(SIZES=sizes, OUTPUT=self.folder / f"cover.{suffix}")
                defused = {"csv": "=1+1", "ods": "of:=1+1"}.get(suffix)
                values = result.features()[-1].attributes()
                for text in texts:
                    self.assertIn("'" + text if text == defused else text, values)
                self.assertEqual("apostrophe" in result.warnings, bool(defused))
        with open(self.folder / "cover.csv", encoding="utf-8-sig") as file:
            self.assertEqual(next(csv.DictReader(file))["b"], "'=1+1")
        with zipfile.ZipFile(self.folder / "cover.xlsx") as book:
            self.assertNotIn(b"<f>", book.read("xl/worksheets/sheet1.xml"))

    def test_a_file_is_loaded_when_the_dialog_asks_for_it(self):
        context = new_context()
        path = str(self.folder / "cover.gpkg")
        self.cover(context=context,
                   OUTPUT=QgsProcessingOutputLayerDefinition(path, QgsProject.instance()))
        self.assertEqual(list(context.layersToLoadOnCompletion()), [path])


class ExistingFiles(OutputTest):
    def test_an_input_is_never_overwritten(self):
        package, shapes = self.save(layer_of(PLOT)), self.save(layer_of(PLOT), "land.shp")
        database = self.save(layer_of(PLOT), "land.sqlite")
        (self.folder / "link.shp").symlink_to(shapes)
        for source, output in [
                (package, package), (package, f"ogr:dbname='{package}' table=\"LAND\" (geom)"),
                (f"{package}|layername=land", f"{package}|layername=land"),
                (shapes, self.folder / "link.shp"), (shapes, self.folder / "land.dbf"),
                (shapes, f"{self.folder}/../{self.folder.name}/land.shp"),
                (database, f"spatialite://dbname='{database}' table=\"land\" (geom)"),
                (shapes, self.problem["SIZES"])]:
            with self.subTest(output):
                self.assertRefused("would overwrite the input",
                                   **{**self.problem, "INPUT": source, "OUTPUT": output})
        self.assertEqual(layers_in(package), {"land": 1})
        self.assertHarmless("PROOF would overwrite the input SIZES", PROOF=self.problem["SIZES"])

    def test_a_shapefile_may_not_replace_the_crs_of_a_csv_input(self):
        source = self.table(f'"{PLOT}",1', header="WKT,id", name="land.csv")
        source.with_suffix(".prj").write_text(self.problem["INPUT"].crs().toWkt())
        self.assertHarmless("would overwrite the input", INPUT=source,
                            OUTPUT=source.with_suffix(".shp"))

    def test_new_layers_join_the_inputs_geopackage(self):
        package = self.save(layer_of(PLOT))
        for _ in range(2):
            result = self.cover(INPUT=package, SUMMARY=f"{package}|layername=figures",
                                OUTPUT=f"ogr:dbname='{package}' table=\"cover\" (geom)")
            self.assertEqual(layers_in(package),
                             {"land": 1, "cover": result["COUNT"], "figures": 1})
            self.assertCovers(result.features(), PLOT)

    def test_a_plain_path_keeps_a_geopackages_other_layers(self):
        package = self.save(layer_of(PLOT), "work.gpkg", "roads")
        result = self.cover(OUTPUT=package)
        self.assertEqual(layers_in(package), {"roads": 1, "work": result["COUNT"]})
        self.assertEqual(len(result.features()), result["COUNT"])

    def test_a_replaced_shapefile_loses_its_old_crs(self):
        path = self.save(layer_of(PLOT), "cover.shp")
        result = self.cover(INPUT=layer_of(PLOT, crs=""), OUTPUT=path)
        self.assertFalse(result.layer().crs().isValid())

    def test_failed_runs_change_nothing(self):
        self.problem["OUTPUT"] = self.save(layer_of(PLOT), "old.shp")
        (self.folder / "folder.gpkg").mkdir()
        self.assertHarmless("impossible", SIZES=self.table("1,1,1", name="few.csv"),
                            REQUIRE_COVER=True)
        self.assertHarmless("height", SIZES=self.table("1", header="width", name="bad.csv"))
        self.assertHarmless("folder does not exist", GAPS=self.folder / "missing/gaps.gpkg")
        self.assertHarmless("not a file", GAPS=self.folder / "folder.gpkg")
        self.assertHarmless("both go to", GAPS=self.problem["OUTPUT"])
        self.assertHarmless("DXF cannot hold a table", SUMMARY=self.folder / "summary.dxf")

    def test_a_read_only_folder_or_file_is_refused(self):
        (self.folder / "kept.geojson").write_text("precious")
        (self.folder / "kept.geojson").chmod(0o444)
        self.folder.chmod(0o555)
        self.addCleanup(self.folder.chmod, 0o755)
        with ordinary_user():
            self.assertHarmless("folder is read-only", OUTPUT=self.folder / "new.gpkg")
            self.assertHarmless("file is read-only", OUTPUT=self.folder / "kept.geojson")

    def test_a_late_failure_undoes_the_change_to_a_geopackage(self):
        package = self.save(layer_of(PLOT), "old.gpkg", "old")
        self.assertRefused("DXF", **self.problem, OUTPUT=package, SUMMARY=self.folder / "late.dxf")
        self.assertEqual(layers_in(package), {"old": 1})

    def test_a_cancelled_run_changes_nothing(self):
        log = Log()
        log.pushInfo = lambda line: log.cancel()
        self.assertHarmless("Cancelled", log=log, OUTPUT=self.save(layer_of(PLOT), "old.geojson"))

    def test_a_full_disk_is_an_error_in_every_format(self):
        self.problem["SIZES"] = self.tiles(0.25)
        for suffix in FORMATS:
            path = self.folder / f"old.{suffix}"
            path.write_text("precious")
            with self.subTest(suffix), disk_full_after(120_000):
                self.assertHarmless("OUTPUT could not be written", OUTPUT=path)

    def test_a_full_disk_leaves_an_existing_geopackage_whole(self):
        package = self.save(layer_of(PLOT), "old.gpkg", "old")
        with disk_full_after(package.stat().st_size + 20_000):
            self.assertRefused("could not be written", OUTPUT=package, INPUT=layer_of(PLOT),
                               SIZES=self.tiles(0.25))
        self.assertEqual(layers_in(package), {"old": 1})
