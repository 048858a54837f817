"""Layers as people have them: any CRS, any geometry, valid or not."""
import math
import re

from harness import HostTest, box, layer_of, moved, new_context, run
from qgis.core import (
    Qgis, QgsCoordinateReferenceSystem, QgsFeatureRequest, QgsGeometry,
    QgsProcessingFeatureSourceDefinition, QgsProject)

WGS84 = "EPSG:4326"
BOW_TIE = "POLYGON((0 0, 10 10, 10 0, 0 10, 0 0))"
SKIP = (Qgis.InvalidGeometryCheck.SkipInvalid if hasattr(Qgis, "InvalidGeometryCheck")
        else QgsFeatureRequest.GeometrySkipInvalid)


class WorkingCrs(HostTest):
    def cover_in_degrees(self, wkt, side, **options):
        """Checks the cover against the outline, densified in degrees."""
        layer = layer_of(wkt, crs=WGS84)
        result = run("cover", INPUT=layer, SIZES=self.tiles(side), **options)
        outline = QgsGeometry.fromWkt(wkt)
        outline = outline.densifyByDistance(outline.length() / 2000)
        vertices = QgsGeometry.collectGeometry(
            [QgsGeometry(vertex) for vertex in outline.vertices()])
        self.assertCovers(result.features(), moved(vertices, layer.crs(), result.layer().crs()))
        return result

    def test_a_small_target_in_degrees_gets_its_utm_zone(self):
        result = self.cover_in_degrees(box(14.5, -30.1, 14.7, -30), 10_000)
        self.assertEqual(result["WORKING_CRS"], "EPSG:32733")
        self.assertRegex(result.log, r"EPSG:32733.*scale error here is 0\.0(39|40)%")

    def test_a_long_thin_target_gets_a_projection_along_it(self):
        result = self.cover_in_degrees(box(-75, -50, -69, -20), 900_000)
        self.assertIn("+proj=tmerc", result["WORKING_CRS"])
        self.assertEqual(result.warnings, "")

    def test_the_reported_crs_can_be_given_again(self):
        problem = dict(INPUT=layer_of(box(4, 44, 16, 50), crs=WGS84), SIZES=self.tiles(2e6))
        first = run("cover", **problem)
        again = run("cover", CRS=first["WORKING_CRS"], **problem)
        self.assertEqual(again.layer().crs(), first.layer().crs())

    def test_parts_on_both_sides_of_the_antimeridian_share_a_tile(self):
        split = ("MULTIPOLYGON(((179.8 -17, 180 -17, 180 -16.8, 179.8 -16.8, 179.8 -17)),"
                 "((-180 -17, -179.8 -17, -179.8 -16.8, -180 -16.8, -180 -17)))")
        for wkt in (split, box(179.8, -17, 180.2, -16.8)):
            self.assertEqual(self.cover_in_degrees(wkt, 50_000, GOAL=1)["COUNT"], 1)

    def test_an_edge_across_the_whole_map_is_pointed_out(self):
        result = self.cover_in_degrees("LINESTRING(179 -17, -179 -17)", 9e6)
        self.assertIn("long way round", result.warnings)

    def test_a_polar_cap_is_a_disc(self):
        for cap in (box(-180, -90, 180, -89), box(-180, 89, 180, 90)):
            result = self.cover_in_degrees(cap, 224_000, GOAL=1)
            self.assertEqual(result["COUNT"], 1)
            self.assertRegex(result["WORKING_CRS"], r"stere \+lat_0=-?90")

    def test_a_rounding_error_beyond_the_pole_is_forgiven(self):
        layer = layer_of(box(0, -90.0000001, 10, -89.9), crs=WGS84)
        self.assertEqual(run("cover", INPUT=layer, SIZES=self.tiles(2e4))["COUNT"], 1)

    def test_an_old_datum_is_followed_across_the_borders_of_its_shifts(self):
        for crs, area in [("EPSG:4267", box(-120, 20, -70, 60)),
                          ("EPSG:4230", box(-9, 30, 35, 65))]:
            result = run("cover", INPUT=layer_of(area, crs=crs), SIZES=self.tiles(9e6))
            self.assertEqual(result["COUNT"], 1)

    def test_the_whole_world_is_covered_with_a_warning(self):
        result = self.cover_in_degrees(box(-180, -60, 180, 80), 9e6)
        self.assertEqual(result["WORKING_CRS"], "EPSG:8857")
        self.assertIn("differ from those on the ground", result.warnings)

    def test_a_long_edge_keeps_its_bulge(self):
        problem = dict(INPUT=layer_of(box(0, 50, 20, 60), crs=WGS84), CRS="EPSG:3035")
        outline = moved(QgsGeometry.fromWkt(box(0, 50, 20, 60)).densifyByCount(5001),
                        problem["INPUT"].crs(), QgsCoordinateReferenceSystem("EPSG:3035"))
        height = outline.boundingBox().height()
        tall = run("cover", SIZES=self.table(f"2e6,{height + 0.01},1"), **problem)
        self.assertCovers(tall.features(), outline)
        short = run("cover", SIZES=self.table(f"2e6,{height - 0.05},1"), **problem)
        self.assertEqual(short["STATUS"], "impossible")

    def test_a_geographic_working_crs_means_degrees(self):
        result = run("cover", INPUT=layer_of(box(0, 0, 4, 2), crs=WGS84), SIZES=self.tiles(2),
                     CRS=WGS84, GOAL=1)
        self.assertEqual((result["COUNT"], result.layer().crs().authid()), (2, WGS84))

    def test_feet_stay_feet_and_a_unit_in_the_table_is_converted(self):
        layer = layer_of(box(1e6, 2e5, 1e6 + 100, 2e5 + 100), crs="EPSG:2263")
        for size, count in [("31,31", 16), ("31 m,31 m", 1)]:
            result = run("cover", INPUT=layer, SIZES=self.table(size + ",unlimited"), GOAL=1)
            self.assertEqual((result["COUNT"], result.warnings), (count, ""))

    def test_a_layer_without_a_crs_keeps_its_coordinates(self):
        problem = dict(INPUT=layer_of(box(0, 0, 4, 2), crs=""), SIZES=self.tiles(2))
        result = run("cover", **problem)
        self.assertFalse(result.layer().crs().isValid())
        self.assertCovers(result.features(), box(0, 0, 4, 2))
        self.assertIn("has no CRS", run("cover", CRS="EPSG:32631", **problem).warnings)

    def test_web_mercator_is_warned_of_with_the_figure(self):
        sixty_north = 8_399_738
        layer = layer_of(box(0, sixty_north, 100, sixty_north + 100), crs="EPSG:3857")
        warnings = run("cover", INPUT=layer, SIZES=self.tiles(100)).warnings
        self.assertAlmostEqual(float(re.search(r"up to ([\d.]+)%", warnings)[1]), 100, delta=1)

    def test_wrong_crss_are_refused_with_the_cure(self):
        sizes = self.tiles(1e5)
        self.assertRefused("Assign projection", SIZES=sizes,
                           INPUT=layer_of(box(5e5, 5e6, 6e5, 6e6), crs=WGS84))
        self.assertRefused("EPSG:999999", INPUT=layer_of(box(0, 0, 1, 1)), SIZES=sizes,
                           CRS="EPSG:999999")
        self.assertRefused("cannot be taken from EPSG:4326", SIZES=sizes,
                           INPUT=layer_of(box(170, 0, 171, 1), crs=WGS84),
                           CRS="PROJ:+proj=ortho +lat_0=0 +lon_0=0 +datum=WGS84")
        self.assertRefused("seam", INPUT=layer_of(box(179, 0, 181.3, 1), crs=WGS84), SIZES=sizes,
                           CRS="EPSG:3857")


class Geometries(HostTest):
    def test_a_circle_fits_its_square_and_no_smaller_one(self):
        # No control point lies on an axis, so chords alone would fit a smaller square.
        circle = layer_of("CURVEPOLYGON(CIRCULARSTRING(3 4, -4 3, -3 -4, 4 -3, 3 4))")
        for side, status in [(10, "covered"), (9.99999, "impossible")]:
            result = run("cover", INPUT=circle, SIZES=self.table(f"{side},{side},1"))
            self.assertEqual(result["STATUS"], status)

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

    def test_repair_loses_neither_overlaps_nor_collapsed_parts(self):
        parts = ("MULTIPOLYGON(((0 0, 20 0, 20 20, 0 20, 0 0)), ((1 1, 19 1, 19 19, 1 19, 1 1)),"
                 "((40 0, 50 0, 45 0, 40 0)))")
        result = run("cover", INPUT=layer_of(parts), SIZES=self.tiles(4), REPAIR=True)
        self.assertCovers(result.features(), box(0, 0, 20, 20))
        self.assertCovers(result.features(), "LINESTRING(40 0, 50 0)")
