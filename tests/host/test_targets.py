"""Layers as people have them: any geometry, valid or not."""
import math
import resource

from harness import ROOT, HostTest, box, call, command, layer_of, moved, new_context, run
from osgeo import gdal, ogr
from qgis.core import (
    Qgis, QgsFeatureRequest, QgsGeometry, QgsProcessingFeatureSourceDefinition, QgsProject)

FAULTS = ROOT / "tests/host/faults"
BOW_TIE = "POLYGON((0 0, 10 10, 10 0, 0 10, 0 0))"
SKIP = (Qgis.InvalidGeometryCheck.SkipInvalid if hasattr(Qgis, "InvalidGeometryCheck")
        else QgsFeatureRequest.GeometrySkipInvalid)


class Geometries(HostTest):
    def test_a_circle_fits_its_square_and_no_smaller_one(self):
        # No control point lies on an axis, so chords alone would fit a smaller square.
        circle = layer_of("CURVEPOLYGON(CIRCULARSTRING(3 4, -4 3, -3 -4, 4 -3, 3 4))")
        for side, status in [(10, "covered"), (9.99999, "impossible")]:
            result = run("cover", INPUT=circle, SIZES=self.table(f"{side},{side},1"))
            self.assertEqual(result["STATUS"], status)

    def test_a_nearly_straight_arc_is_covered(self):
        path = self.save(layer_of(
            "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(500000.1 5000000.1, 500050.2 5000030.2, "
            "500100.3 5000060.3), (500100.3 5000060.3, 500000.1 5000060.3, 500000.1 5000000.1)))"))
        # In a process of its own, since QGIS's own way to straighten it fills the memory.
        done = call(command("tiles", INPUT=path, WIDTH=50, OUTPUT=self.folder / "tiles.gpkg",
                            THREADS=1, WORK_LIMIT=20, REQUIRE_COVER="true"),
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (2 ** 30,) * 2))
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("COUNT:\t4", done.stdout)

    def test_arcs_of_any_size_and_sense_keep_their_bulge(self):
        for arc, height in [("0 0, 50 0.001, 100 0", 0.001), ("100 0, 50 0.001, 0 0", 0.001),
                            ("-5 0, 3 4, 5 0", 5), ("3 -4, 4 3, -3 -4", 9), ("0 0, 6 8, 0 0", 10),
                            ("-5e-7 0, 3e-7 4e-7, 5e-7 0", 5e-7)]:
            layer = layer_of(f"CIRCULARSTRING({arc})")
            for share, status in (1.001, "covered"), (0.999, "impossible"):
                sizes = self.table(f"{height * 2e5:.9e},{height * share:.9e},1")
                self.assertEqual(run("cover", INPUT=layer, SIZES=sizes)["STATUS"], status, arc)

    def test_empty_parts_of_a_collection_do_no_harm(self):
        for wkt in (f"GEOMETRYCOLLECTION(POLYGON EMPTY, LINESTRING EMPTY, {box(0, 0, 8, 4)})",
                    "MULTIPOLYGON(EMPTY, ((0 0, 8 0, 8 4, 0 4, 0 0)))"):
            layer = layer_of(None, kind=wkt.split("(")[0])
            geometry = QgsGeometry()
            geometry.fromWkb(bytes(ogr.CreateGeometryFromWkt(wkt).ExportToIsoWkb()))
            layer.dataProvider().changeGeometryValues({1: geometry})
            result = run("tiles", INPUT=layer, WIDTH=4)
            self.assertEqual((result["COUNT"], result.warnings), (2, ""))

    def test_collections_and_empty_folders_lose_neither_their_crs_nor_a_shape(self):
        heights = self.folder / "heights.gpkg"
        gdal.VectorTranslate(str(heights), str(FAULTS / "google-earth.kml"))
        for path in [heights, *(FAULTS / name for name in (
                "empty-first-folder.kml", "multigeometry.kml", "collection.geojson",
                "google-earth.kml"))]:
            with self.subTest(path.name):
                result = run("sheets", INPUT=path, SCALE=25_000, WORK_LIMIT=20)
                self.assertEqual((result["COUNT"], result.warnings), (15, ""))

    def test_very_many_curves_are_covered_but_give_no_bound(self):
        rings = [f"CIRCULARSTRING({x - 50} 0, {x} 50, {x + 50} 0, {x} -50, {x - 50} 0)"
                 for x in range(20)]
        result = run("cover", INPUT=layer_of(*rings), SIZES=self.tiles(120, 101), GOAL=1)
        self.assertEqual((result["COUNT"], result["OPTIMAL"]), (1, False))
        self.assertIn("no bound is claimed", result.warnings)

    def test_z_m_collections_overlaps_and_slivers_are_all_covered(self):
        for shapes in (
                ["POLYGON ZM((0 0 1 2, 9 0 3 4, 9 9 5 6, 0 0 1 2))"],
                [box(0, 0, 9, 9), box(5, 5, 14, 14), box(0, 0, 9, 9)],
                ["POLYGON((0 0, 30 10, 30 10.0000001, 0 0))"],
                [f"GEOMETRYCOLLECTION({box(0, 0, 6, 6)}, {box(3, 3, 9, 9)}, POINT(30 30),"
                 "LINESTRING(-20 0, -10 9))"]):
            result = run("cover", INPUT=layer_of(*shapes), SIZES=self.tiles(4))
            for shape in shapes:
                for part in QgsGeometry.fromWkt(shape).asGeometryCollection():
                    self.assertCovers(result.features(), part)

    def test_a_centimetre_counts_at_coordinates_in_the_millions(self):
        for width, count in [(10, 2), (10.01, 3)]:
            plot = box(654_321.25, 5_432_109.5, 654_321.25 + width, 5_432_114.5)
            self.assertEqual(
                run("cover", INPUT=layer_of(plot), SIZES=self.tiles(5), GOAL=1)["COUNT"], count)

    def test_a_border_of_many_vertices_is_covered(self):
        turns = [2 * math.pi * step / 50_000 for step in range(50_000)] + [0]
        ring = ", ".join(f"{(100 + math.sin(99 * turn)) * math.cos(turn)} {100 * math.sin(turn)}"
                         for turn in turns)
        result = run("cover", INPUT=layer_of(f"POLYGON(({ring}))"), SIZES=self.tiles(30))
        self.assertCovers(result.features(), f"POLYGON(({ring}))")

    def test_null_geometries_are_counted(self):
        result = run("cover", INPUT=layer_of(box(0, 0, 1, 1), None, None), SIZES=self.tiles(4))
        self.assertIn("Skipped 2 features of 'land' without a geometry: 2, 3.", result.warnings)

    def test_an_empty_target_is_refused(self):
        for layer in (layer_of(kind="Polygon"), layer_of(None, kind="Polygon")):
            self.assertRefused("target is empty", INPUT=layer, SIZES=self.tiles(4))

    def test_only_selected_features_are_covered_on_request(self):
        layer = layer_of(box(0, 0, 3, 3), box(50, 0, 53, 3))
        QgsProject.instance().addMapLayer(layer)
        self.addCleanup(QgsProject.instance().clear)
        layer.selectByIds([2])
        result = run("cover", INPUT=QgsProcessingFeatureSourceDefinition(layer.id(), True),
                     SIZES=self.table("4,4,1"))
        self.assertCovers(result.features(), box(50, 0, 53, 3))


class InvalidGeometries(HostTest):
    def setUp(self):
        super().setUp()
        self.problem = dict(SIZES=self.tiles(4), INPUT=layer_of(
            (box(20, 0, 23, 3), "Good"), (BOW_TIE, "Twisted"), fields="name:string"))

    def test_the_error_names_the_feature_the_place_and_the_cure(self):
        self.assertRefused(r"Feature 2 \(Twisted\) of 'land'.*self-intersection at 5, 5.*REPAIR",
                           **self.problem)

    def test_the_setting_to_skip_is_followed_and_counted(self):
        context = new_context()
        context.setInvalidGeometryCheck(SKIP)
        result = run("cover", context, GOAL=1, **self.problem)
        self.assertEqual(result["COUNT"], 1)
        self.assertIn("Skipped 1 feature of 'land' with an invalid geometry: 2.", result.warnings)

    def test_repair_keeps_both_halves_and_reports_it(self):
        result = run("cover", REPAIR=True, **self.problem)
        self.assertCovers(result.features(), QgsGeometry.fromWkt(BOW_TIE).makeValid())
        self.assertIn("Feature 2 (Twisted) of 'land' was repaired", result.warnings)

    def test_a_collapsed_hole_does_not_hide_that_its_part_is_invalid(self):
        land = layer_of("MULTIPOLYGON(((0 0, 10 10, 10 0, 0 10, 0 0), (1 5, 1 5)),"
                        "((20 0, 23 0, 23 3, 20 0)))")
        self.assertRefused("Feature 1 of 'land'.*self-intersection at 5, 5", INPUT=land,
                           SIZES=self.tiles(4))
        result = run("cover", INPUT=land, SIZES=self.tiles(4), REPAIR=True)
        self.assertCovers(result.features(), QgsGeometry.fromWkt(BOW_TIE).makeValid())

    def test_repair_loses_neither_overlaps_nor_collapsed_parts(self):
        parts = ("MULTIPOLYGON(((0 0, 20 0, 20 20, 0 20, 0 0)), ((1 1, 19 1, 19 19, 1 19, 1 1)),"
                 "((40 0, 50 0, 45 0, 40 0)))")
        result = run("cover", INPUT=layer_of(parts), SIZES=self.tiles(4), REPAIR=True)
        self.assertCovers(result.features(), box(0, 0, 20, 20))
        self.assertCovers(result.features(), "LINESTRING(40 0, 50 0)")


class ClosedLines(HostTest):
    BOUNDARY = "LINESTRING(0 0, 50 0, 50 50, 0 50, 0 0)"

    def test_a_closed_line_is_covered_as_a_line_with_a_warning_that_names_the_cure(self):
        result = run("tiles", INPUT=layer_of(self.BOUNDARY), WIDTH=10, WORK_LIMIT=20)
        self.assertLessEqual(result["COUNT"], 16)
        self.assertRegex(result.warnings, "has 1 closed line.*turn on .*FILL_RINGS")

    def test_the_boundary_in_a_drawing_is_filled_on_request(self):
        drawing = self.folder / "site.dxf"
        gdal.VectorTranslate(str(drawing), str(self.save(layer_of(self.BOUNDARY))))
        result = run("tiles", INPUT=drawing, WIDTH=10, CRS="EPSG:32631", FILL_RINGS=True)
        self.assertCovers(result.features(), box(0, 0, 50, 50))
        self.assertNotIn(" line", result.warnings)

    def test_a_boundary_that_ends_in_an_arc_is_closed_in_spite_of_rounding(self):
        result = run("tiles", INPUT=FAULTS / "pond.dxf", WIDTH=5, FILL_RINGS=True, WORK_LIMIT=20)
        self.assertCovers(result.features(), "POLYGON((0 0, 60 0, 60 30, 0 30, -7 15, 0 0))")
        self.assertLessEqual(result["COUNT"], 82)

    def test_verify_fills_rings_too(self):
        frame = layer_of(box(0, 0, 50, 9), box(0, 41, 50, 50), box(0, 0, 9, 50), box(41, 0, 50, 50))
        for fill in True, False:
            result = run("verify", INPUT=layer_of(self.BOUNDARY), RECTANGLES=frame, FILL_RINGS=fill)
            self.assertEqual(result["COVERED"], not fill)

    def test_crossings_double_loops_and_spurs_lose_nothing(self):
        for line, inside in [
                ("0 0, 40 40, 40 0, 0 40, 0 0", QgsGeometry.fromWkt(
                    "MULTIPOLYGON(((0 0, 20 20, 0 40, 0 0)), ((40 0, 40 40, 20 20, 40 0)))")),
                ("0 0, 40 0, 40 40, 0 40, 0 0, 35 5, 35 35, 5 35, 0 0", box(0, 0, 40, 40)),
                ("-50 0, 0 0, 30 0, 30 30, 0 30, 0 0, -50 0", box(0, 0, 30, 30)),
                ("0 0, 20 0, 40 0, 0 0", "POINT(30 0)")]:
            wkt = f"LINESTRING({line})"
            result = run("tiles", INPUT=layer_of(wkt), WIDTH=4, FILL_RINGS=True, WORK_LIMIT=5)
            self.assertCovers(result.features(), inside)
            self.assertCovers(result.features(), wkt)

    def test_a_ring_in_degrees_and_a_circle_are_filled(self):
        ring = layer_of("LINESTRING(9 47, 9.1 47, 9.1 47.1, 9 47.1, 9 47)", crs="EPSG:4326")
        result = run("tiles", INPUT=ring, WIDTH=1000, FILL_RINGS=True, WORK_LIMIT=5)
        self.assertCovers(result.features(), moved(
            QgsGeometry.fromWkt(box(9.001, 47.001, 9.099, 47.099)), ring.crs(),
            result.layer().crs()))
        circle = layer_of("CIRCULARSTRING(-30 0, 0 30, 30 0, 0 -30, -30 0)")
        result = run("verify", INPUT=circle, RECTANGLES=layer_of(box(-40, 0, 40, 40)),
                     FILL_RINGS=True)
        self.assertAlmostEqual(result["GAP_AREA"], math.pi * 30 ** 2 / 2, places=2)

    def test_open_lines_are_pointed_out_only_when_filling_is_asked_for(self):
        halves = layer_of("LINESTRING(0 0, 9 0, 9 9)", "LINESTRING(9 9, 0 9, 0 0)")
        self.assertEqual(run("tiles", INPUT=halves, WIDTH=10).warnings, "")
        self.assertRegex(run("tiles", INPUT=halves, WIDTH=10, FILL_RINGS=True).warnings,
                         "2 open lines.*Polygonize")
