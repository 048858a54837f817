"""Every format holds the exact result, and no run harms a file."""
import csv
import json
import math
import os
import resource
import signal
import zipfile
from contextlib import contextmanager
from pathlib import Path

from harness import Log, layer_of, run
from osgeo import gdal
from output_checks import BLOB, PLOT, VALUES, OutputTest, layers_in
from qgis.core import QgsGeometry, QgsLineString, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QDateTime, QTime

EXACT_FORMATS = ["gpkg", "shp", "geojson", "fgb", "csv", "sqlite"]
FORMATS = [*EXACT_FORMATS, "dxf"]


def corners_of(features):
    return [sorted({(vertex.x(), vertex.y()) for vertex in feature.geometry().vertices()})
            for feature in features]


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


class Formats(OutputTest):
    def test_every_format_keeps_every_digit(self):
        exact = corners_of(self.cover(ANGLE=10).features())
        for suffix in EXACT_FORMATS:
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
        problem = self.country()
        in_memory = self.cover(**problem)
        expected = in_memory.layer().crs().toProj()
        for suffix in ["gpkg", "shp", "geojson", "fgb", "sqlite"]:
            with self.subTest(suffix):
                result = self.cover(OUTPUT=self.folder / f"cover.{suffix}", **problem)
                self.assertEqual(result.layer().crs().toProj(), expected)
                self.assertEqual(result.features()[0]["cost"], 4e12)

    def test_a_format_that_changes_coordinates_is_pointed_out(self):
        for name in "cover.kml", "cover.dxf":
            result = self.cover(OUTPUT=self.folder / name)
            self.assertIn("rounds or reprojects", result.warnings)
        self.assertCovers(result.features(), PLOT)

    def test_odd_names_lead_to_the_result(self):
        for name in ["LOUD.SHP", "v1.2.shp", "é 'x' 北.gpkg", "12:30.geojson", "bare", "old.mif",
                     "plain.json", "tabs.tsv", "plain.db"]:
            result = self.cover(OUTPUT=self.folder / name)
            self.assertEqual(len(result.features()), result["COUNT"], name)

    def test_a_database_may_have_a_name_that_a_table_may_not(self):
        for name in ["(draft) plan.gpkg", "gpkg of plans.gpkg", "sqlite_plan.sqlite"] * 2:
            result = self.cover(OUTPUT=self.folder / name)
            self.assertEqual(len(result.features()), result["COUNT"], name)
        log = Log()
        self.assertHarmless("special characters.*another format or name", log=log,
                            OUTPUT=f"{self.folder}/plan.gpkg|layername=(draft)")
        self.assertNotIn("Covered", "".join(log.lines))

    def assigned_as_geojson(self, layer):
        path = self.folder / "assigned.geojson"
        result = self.cover(INPUT=layer, SIZES=self.tiles(10), ASSIGNED=path)
        feature, = json.loads(path.read_text(), parse_constant=self.fail)["features"]
        return feature["geometry"], result.warnings

    def test_geojson_is_valid_with_a_triangle_or_a_height_that_is_no_number(self):
        geometry, _ = self.assigned_as_geojson(layer_of("TRIANGLE Z((0 0 1,4 0 2,0 4 3,0 0 1))"))
        self.assertEqual(geometry, {
            "type": "Polygon", "coordinates": [[[0, 0, 1], [4, 0, 2], [0, 4, 3], [0, 0, 1]]]})
        layer = layer_of("LINESTRING Z(0 0 1,4 0 2)")
        line = QgsGeometry(QgsLineString([0, 4], [0, 0], [1, math.nan]))
        layer.dataProvider().changeGeometryValues({1: line})
        geometry, warnings = self.assigned_as_geojson(layer)
        self.assertEqual(geometry, {"type": "LineString", "coordinates": [[0, 0], [4, 0]]})
        self.assertIn("without heights", warnings)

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

    def test_a_format_that_cannot_hold_the_layer_is_refused_before_the_search(self):
        log = Log()
        self.assertHarmless("(?i)polygon.*not supported in GPX.*another format", log=log,
                            OUTPUT=self.folder / "cover.gpx")
        self.assertHarmless("cannot hold a table", log=log, SUMMARY=self.folder / "summary.fgb")
        self.assertNotIn("Covered", "".join(log.lines))

    def test_points_go_to_gpx_and_rectangles_to_sql(self):
        result = self.cover(SIZES=self.table("9,6,2", name="few.csv"),
                            WITNESSES=self.folder / "points.gpx")
        self.assertEqual(result["STATUS"], "impossible")
        self.assertIn("<wpt", (self.folder / "points.gpx").read_text())
        result = self.cover(OUTPUT=self.folder / "cover.sql")
        self.assertEqual((self.folder / "cover.sql").read_text().count("INSERT INTO"),
                         result["COUNT"])
        self.assertIn('"page" INT8', (self.folder / "cover.sql").read_text())

    def test_a_table_sent_to_a_shapefile_is_its_dbf(self):
        result = self.cover(SUMMARY=self.folder / "summary.shp")
        self.assertEqual(result["SUMMARY"], str(self.folder / "summary.dbf"))
        self.assertEqual(result.features("SUMMARY")[0]["status"], "covered")

    def test_a_file_that_was_not_written_is_not_among_the_results(self):
        result = self.cover(PROOF=self.folder / "proof.txt")
        self.assertFalse({"PROOF", "REPORT"} & result.keys())
        self.assertNotIn("proof.txt", result.log)


class Fields(OutputTest):
    def copies(self, layer, suffix):
        """What the algorithms that copy fields make of a layer."""
        for name, parameter in [("number", "RECTANGLES"), ("convexparts", "INPUT")]:
            output = self.folder / f"{name}.{suffix}" if suffix else "TEMPORARY_OUTPUT"
            yield run(name, **{parameter: layer}, OUTPUT=output)

    def test_a_type_is_kept_or_else_its_field_is_named_in_a_warning(self):
        layer = self.all_types()
        # Those that a format may lack. GDAL's later versions lack fewer.
        lacking = {"": "nested", "geojson": "", "gpkg": "clock words numbers reals nested",
                   "sqlite": "nested", "shp": "clock moment flag words numbers reals nested"}
        for suffix, names in lacking.items():
            for result in self.copies(layer, suffix):
                feature = result.features()[0]
                for name, value in VALUES.items():
                    with self.subTest(suffix, field=name):
                        kept = feature[name]
                        if f"'{name}'" not in result.warnings:
                            self.assertEqual((kept, type(kept)), (value, type(value)))
                            continue
                        self.assertIn(name, names.split())
                        if isinstance(value, (list, dict)):
                            self.assertEqual(json.loads(kept) if isinstance(kept, str) else kept,
                                             value)
                        elif name != "flag":
                            self.assertIn("13:14:15", kept)

    def test_large_whole_numbers_keep_every_digit(self):
        ids = [622236723497533439, 622236723497533440]
        layer = layer_of(*((PLOT, one) for one in ids), fields="h3:long")
        for suffix in ["", "geojson", "gpkg", "shp", "fgb", "csv", "sqlite"]:
            for result in self.copies(layer, suffix):
                self.assertCountEqual([item["h3"] for item in result.features()], ids, suffix)
        for suffix in ["geojson", "csv"]:
            for result in self.copies(self.square_with(cells=ids), suffix):
                self.assertIn(str(ids[0]), Path(result["OUTPUT"]).read_text("utf-8"))

    def test_times_keep_their_milliseconds(self):
        moment = QDateTime(QDate(2024, 2, 29), QTime(13, 14, 15, 678))
        for result in self.copies(layer_of((PLOT, moment), fields="moment:datetime"), "geojson"):
            self.assertIn("13:14:15.678", Path(result["OUTPUT"]).read_text())

    def test_a_field_that_is_not_needed_stops_neither_numbering_nor_printing(self):
        nested = self.square_with(page=1, extra={"a": 1}, copies=1)
        long = self.save(layer_of((PLOT, 1, "short"), fields="page:integer,extra:string(5)"))
        gdal.OpenEx(str(long), gdal.OF_UPDATE).ExecuteSQL("UPDATE land SET extra = 'far too long'")
        self.addCleanup(QgsProject.instance().clear)
        for sheets, text in (nested, '{"a":1}'), (long, "far too long"):
            with self.subTest(sheets.name):
                numbered = run("number", RECTANGLES=sheets)
                self.assertIn(numbered.features()[0]["extra"], [text, {"a": 1}])
                book = run("book", SHEETS=sheets, PDF=self.folder / "book.pdf")
                self.assertEqual((book["COUNT"], bool(book["LAYOUT"])), (1, True))

    def test_bytes_are_kept_or_else_spelt_out(self):
        layer = layer_of((PLOT, BLOB), fields="blob:binary")
        for suffix in ["", "gpkg", "sqlite", "fgb", "geojson", "shp", "csv"]:
            for result in self.copies(layer, suffix):
                as_text = suffix in ["geojson", "shp", "csv"]
                self.assertEqual(result.features()[0]["blob"], "00ff8027" if as_text else BLOB)
                self.assertEqual("'blob'" in result.warnings, as_text)

    def test_names_that_a_format_claims_lose_nothing(self):
        for properties in [{"fid": "a7"}, {"FID": 7}, {"geom": "x", "GEOMETRY": "y", "WKT": "z"},
                           {"Name": "x", "NAME": "y"}, {"fid": "a7", "source_fid": "b8"}]:
            for suffix in ["gpkg", "sqlite", "csv"]:
                for result in self.copies(self.square_with(**properties), suffix):
                    with self.subTest(suffix, properties=properties):
                        self.assertEqual(len(result.features()), 2)
                        feature = result.features()[1]
                        self.assertEqual(feature.geometry().area(), 81)
                        for value in properties.values():
                            self.assertIn(value, feature.attributes())

    def test_a_copied_key_keeps_its_values_and_so_do_the_fields_before_it(self):
        sites = layer_of(("POINT(0 100)", 7, "a"), ("POINT(0 0)", 9, "b"),
                         fields="fid:integer,site:string")
        path = self.folder / "assigned.gpkg"
        run("tiles", INPUT=sites, WIDTH=10, ASSIGNED=path)
        self.assertEqual([(row["fid"], row["page"], row["whole"], row["site"])
                          for row in QgsVectorLayer(str(path)).getFeatures()],
                         [(7, 1, 1, "a"), (9, 2, 1, "b")])


class ExistingFiles(OutputTest):
    def test_an_output_may_not_take_a_part_of_a_shapefile(self):
        shapes, table = self.folder / "cover.shp", self.folder / "cover.dbf"
        self.assertHarmless("both go to", OUTPUT=shapes, SUMMARY=table)
        self.assertHarmless("both go to", OUTPUT=shapes, PROOF=self.folder / "cover.prj")
        self.cover(OUTPUT=shapes, SUMMARY=self.folder / "cover.csv")
        self.assertHarmless("belongs to the shapefile", SUMMARY=table)

    def test_a_dangling_link_leads_to_the_result(self):
        (self.folder / "real").mkdir()
        for suffix in ["gpkg", "geojson", "shp"]:
            link = self.folder / f"link.{suffix}"
            link.symlink_to(f"real/cover.{suffix}")
            result = self.cover(OUTPUT=link)
            self.assertTrue(link.is_symlink() and link.exists())
            self.assertEqual([item["page"] for item in result.features()],
                             list(range(1, result["COUNT"] + 1)))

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

    def test_a_replaced_shapefile_loses_its_attribute_index(self):
        def write(name):
            run("convexparts", INPUT=layer_of((PLOT, name), fields="name:string"), OUTPUT=path)

        path = self.folder / "cover.shp"
        write("old")
        gdal.OpenEx(str(path), gdal.OF_UPDATE).ExecuteSQL("CREATE INDEX ON cover USING name")
        self.assertTrue(path.with_suffix(".idm").exists())
        write("new")
        self.assertEqual(QgsVectorLayer(f"{path}|subset=name = 'new'").featureCount(), 1)
        self.assertEqual([*self.folder.glob("cover.i*")], [])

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
        log = Log()
        log.pushInfo = lambda line: (self.folder / "late.csv").mkdir(exist_ok=True)
        self.assertRefused("in the way. No other output was written", **self.problem, log=log,
                           OUTPUT=package, SUMMARY=self.folder / "late.csv")
        self.assertEqual(layers_in(package), {"old": 1})

    def test_a_cancelled_run_changes_nothing(self):
        log = Log()
        log.pushInfo = lambda line: log.cancel()
        self.assertHarmless("Cancelled", log=log, OUTPUT=self.save(layer_of(PLOT), "old.geojson"))

    def test_a_full_disk_is_an_error_in_every_format(self):
        self.problem["SIZES"] = self.tiles(0.25)
        for suffix in [*FORMATS, "sql"]:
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
