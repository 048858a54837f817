"""Layers in any CRS or in none, and the working CRS that is picked for them."""
import re
import sqlite3
from contextlib import closing

from harness import HostTest, box, layer_of, moved, new_context, run
from printed_book import pages_of
from qgis.core import (
    QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCoordinateTransformContext,
    QgsGeometry, QgsLayoutItemMap, QgsLayoutSize, QgsPointXY, QgsPrintLayout, QgsProject,
    QgsRectangle, QgsUnitTypes)

WGS84 = "EPSG:4326"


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

    def test_a_picked_projection_has_a_name_and_is_reported_as_a_proj_string(self):
        for area, name in [(box(-75, -50, -69, -20), r"Transverse Mercator 3[\d.]+S 7[\d.]+W"),
                           (box(0, 50, 30, 60), r"Stereographic 5[\d.]+N 1[\d.]+E")]:
            result = run("tiles", INPUT=layer_of(area, crs=WGS84), WIDTH=5e6)
            crs = result.layer().crs()
            self.assertRegex(crs.description(), f"^WGS 84 / Local {name}$")
            self.assertIn(crs.description(), result.log)
            self.assertEqual(f"{result['WORKING_CRS']} +type=crs", f"PROJ:{crs.toProj()}")

    def test_another_prime_meridian_adds_no_scale_error(self):
        for code, longitude, latitude in [(31251, 10.3, 47), (31282, 13.3, 47), (31283, 16.3, 47),
                                          (20790, -8, 39.5), (2065, 15, 50)]:
            crs = QgsCoordinateReferenceSystem(f"EPSG:{code}")
            spot = moved(QgsGeometry.fromPointXY(QgsPointXY(longitude, latitude)),
                         QgsCoordinateReferenceSystem(WGS84), crs)
            result = run("tiles", INPUT=layer_of(spot.asWkt(), crs=crs.authid()), WIDTH=10)
            self.assertEqual(result.warnings, "", code)
        far_off = layer_of("POINT(1500000 200000)", crs="EPSG:31251")
        self.assertRegex(run("tiles", INPUT=far_off, WIDTH=10).warnings, r"up to 2\.7\d%")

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

    def test_a_scale_is_true_in_any_unit_that_proj_knows(self):
        for crs, metres in [("EPSG:2136", 0.3047997101815088), ("EPSG:3140", 0.201168),
                            ("EPSG:2263", 1200 / 3937), ("EPSG:8767", 1200 / 3937)]:
            land = layer_of(box(1e6, 3e5, 1e6 + 2700 / metres, 3e5 + 1800 / metres), crs=crs)
            sheets = run("sheets", INPUT=land, SCALE=5000, WORK_LIMIT=20)
            self.assertEqual(sheets["COUNT"], 4, crs)
            self.assertAlmostEqual(sheets.features()[0]["width"] * metres, 0.277 * 5000)
            self.assertNotIn("taken to be metres", sheets.warnings)
            again = run("sheets", INPUT=land, START=sheets.layer(), WORK_LIMIT=20)
            self.assertEqual((again["COUNT"], again["MAP_SCALE"]), (4, 5000), crs)

    def test_a_scale_bar_is_round_and_true_in_a_rare_unit(self):
        metres, feet = ("50", "0 50 100 m", 10), ("200", "0 200 400 ft", 12.19)
        # Only later releases of QGIS know the Gold Coast foot.
        knows_foot = "feet" in QgsUnitTypes.toString(
            QgsCoordinateReferenceSystem("EPSG:2136").mapUnits())
        for crs, (tick, labels, millimetres) in [("EPSG:3140", metres),
                                                 ("EPSG:2136", feet if knows_foot else metres)]:
            run("sheets", INPUT=layer_of(box(1e6, 3e5, 1e6 + 90, 3e5 + 90), crs=crs),
                SCALE=5000, PDF=self.folder / "book.pdf")
            page = pages_of(self.folder / "book.pdf")[-1]
            self.assertRegex(page.text, rf"\b{labels}", crs)
            places = dict(page.words)
            self.assertAlmostEqual(places[tick].center().x() - places["0"].center().x(),
                                   millimetres, delta=0.2, msg=crs)

    def test_a_layer_on_mars_gets_a_projection_on_its_own_datum(self):
        # A degree is 59 km there, so that 60 km hold what would take four tiles on Earth.
        area = box(20, 10, 21, 11)
        land = layer_of(area, crs="ESRI:104905")
        tiles = run("tiles", INPUT=land, WIDTH=60_000)
        crs = tiles.layer().crs()
        self.assertEqual((tiles["COUNT"], tiles.warnings), (1, ""))
        self.assertIn("Mars", crs.toWkt())
        self.assertCovers(tiles.features(), moved(QgsGeometry.fromWkt(area), land.crs(), crs))
        self.assertEqual(run("tiles", INPUT=land, WIDTH=6e4, CRS=tiles["WORKING_CRS"])["COUNT"], 1)
        self.assertEqual(run("sheets", INPUT=land, SCALE=100_000, WORK_LIMIT=20)["STATUS"],
                         "covered")
        batch = run("tiles", INPUT=land, WIDTH=60_000, EACH_FEATURE=True)
        self.assertEqual(batch.layer().crs().toProj(), land.crs().toProj())
        self.assertEqual(batch["WORKING_CRS"], tiles["WORKING_CRS"])
        self.assertCovers(batch.features(), area)
        for rectangles in tiles, batch:
            self.assertTrue(run("verify", INPUT=land, RECTANGLES=rectangles.layer())["COVERED"])
        planet = layer_of(box(-170, -60, 170, 60), crs="ESRI:104905")
        self.assertIn("Equal Earth", run("tiles", INPUT=planet, WIDTH=3e7)["WORKING_CRS"])

    def test_degrees_are_recognised_however_the_crs_is_defined(self):
        for crs, degree in [("PROJ:+proj=longlat +ellps=intl", 111_300),
                            ("PROJ:+proj=longlat +R=1737400", 30_320),
                            ("IAU_2015:49901", 59_270), ("IAU_2015:49902", 59_270)]:
            land = layer_of(box(1, 1, 2, 2), crs=crs)
            for options in {}, {"EACH_FEATURE": True}:
                tiles = run("tiles", INPUT=land, WIDTH=0.52 * degree, **options)
                self.assertEqual(tiles["COUNT"], 4, crs)

    def test_a_layouts_scale_is_true_in_a_unit_that_qgis_does_not_know(self):
        project = QgsProject.instance()
        self.addCleanup(project.clear)
        layout = QgsPrintLayout(project)
        layout.setName("Plan")
        item = QgsLayoutItemMap(layout)
        item.attemptResize(QgsLayoutSize(200, 100))
        item.setCrs(QgsCoordinateReferenceSystem("EPSG:3140"))
        item.setExtent(QgsRectangle(0, 0, 1000 / 0.201168, 500 / 0.201168))
        layout.addLayoutItem(item)
        project.layoutManager().addLayout(layout)
        sheets = run("sheets", INPUT=layer_of(box(0, 0, 9, 9), crs="EPSG:3140"), LAYOUT="Plan")
        self.assertEqual(sheets["MAP_SCALE"], 5000)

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


class NoCrs(HostTest):
    def test_the_placeholders_of_a_geopackage_mean_no_crs(self):
        for placeholder in 0, -1:
            path = self.save(layer_of(box(500_000, 5_200_000, 506_000, 5_205_000)),
                             f"{placeholder}.gpkg")
            with closing(sqlite3.connect(path)) as database, database:
                for table in "gpkg_geometry_columns", "gpkg_contents":
                    database.execute(f"UPDATE {table} SET srs_id = {placeholder}")
            result = run("sheets", INPUT=path, SCALE=10_000, WORK_LIMIT=50)
            self.assertEqual(result["COUNT"], 9)
            self.assertFalse(result["WORKING_CRS"])

    def test_an_output_without_a_crs_is_read_back_without_one(self):
        land = layer_of(box(1000, 1000, 1030, 1020), crs="")
        path = self.folder / "tiles.gpkg"
        run("tiles", INPUT=land, WIDTH=10, OUTPUT=path)
        checked = run("verify", INPUT=land, RECTANGLES=path)
        self.assertTrue(checked["COVERED"])
        self.assertFalse(checked["WORKING_CRS"])
        self.assertEqual(run("tiles", INPUT=path, WIDTH=10)["COUNT"], 6)

    def test_every_algorithm_warns_once_that_the_unit_is_unknown(self):
        land = layer_of(box(9, 47, 9.3, 47.2), box(10, 47, 10.3, 47.2), crs="")
        for name, options in [("tiles", {"WIDTH": 1000}),
                              ("tiles", {"WIDTH": 1000, "EACH_FEATURE": True}),
                              ("sheets", {"SCALE": 1000}),
                              ("cover", {"SIZES": self.tiles(1000)}),
                              ("verify", {"RECTANGLES": layer_of(box(0, 0, 99, 99), crs="")})]:
            warnings = run(name, INPUT=land, **options).warnings
            self.assertEqual(warnings.count("does not know the unit"), 1, name)
            self.assertIn("Assign projection", warnings)
        assigned = run("tiles", INPUT=land, WIDTH=1000, CRS="EPSG:32632")
        self.assertNotIn("does not know the unit", assigned.warnings)


class OwnDatumTransformation(HostTest):
    """The project shifts ED50 by some hundred metres more than QGIS would."""

    def setUp(self):
        super().setUp()
        self.land = layer_of(box(9, 47, 9.02, 47.02), crs="EPSG:4230")
        self.wgs84 = QgsCoordinateReferenceSystem(WGS84)
        self.shifts = QgsCoordinateTransformContext()
        self.shifts.addCoordinateOperation(self.land.crs(), self.wgs84, (
            "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=push +v_3 "
            "+step +proj=cart +ellps=intl +step +proj=helmert +x=-300 +y=200 +z=100 "
            "+step +inv +proj=cart +ellps=WGS84 +step +proj=pop +v_3 "
            "+step +proj=unitconvert +xy_in=rad +xy_out=deg"))

    def run_shifted(self, name, **options):
        context = new_context()
        context.setTransformContext(self.shifts)
        return run(name, context, INPUT=self.land, **options)

    def drawn_in(self, crs):
        shape = next(self.land.getFeatures()).geometry().densifyByCount(50)
        shape.transform(QgsCoordinateTransform(self.land.crs(), crs, self.shifts))
        return shape

    def test_a_batch_covers_the_layer_as_the_project_draws_it(self):
        result = self.run_shifted("tiles", WIDTH=100, EACH_FEATURE=True, WORK_LIMIT=20)
        self.assertCovers(result.features(), self.drawn_in(self.wgs84))
        self.assertEqual(result.warnings, "")
        self.assertTrue(self.run_shifted("verify", RECTANGLES=result.layer())["COVERED"])

    def test_a_single_cover_fits_a_map_in_its_own_crs_and_says_so(self):
        result = self.run_shifted("tiles", WIDTH=100, WORK_LIMIT=20)
        self.assertCovers(result.features(), self.drawn_in(result.layer().crs()))
        self.assertIn("own datum transformation from EPSG:4230", result.warnings)
