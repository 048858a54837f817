"""rectcover:adjust, from layers to layers."""
import random
import re

from harness import ROOT, HostTest, box, layer_of, moved, qgis_process, run
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY

PAPER = "POLYGON((0 0, 6 3, 2 3, 0 5, 0 0))"
FIRST = [box(-0.5, -0.5, 3.5, 1.5), box(3.4, 1, 7.4, 3), box(-0.5, 1.2, 3.1, 4.8)]
SECOND = [box(-0.5, -0.5, 3.5, 1.5), box(3, 1, 7, 3), box(-0.5, 1.2, 3.5, 5.2)]
LAND = box(0, 0, 190, 50)


def two_sheets(lock_first=None, lock_second=None, gap=3):
    return layer_of((box(-10, -10, 90, 60), 7, "west", lock_first),
                    (box(90 + gap, -10, 190 + gap, 60), 8, "east", lock_second),
                    fields="page:integer,name:string,pin:string")


def turned(wkt, degrees):
    geometry = QgsGeometry.fromWkt(wkt)
    geometry.rotate(-degrees, QgsPointXY(0, 0))
    return geometry.asWkt()


class ThePapersExample(HostTest):
    def adjust(self, sheets, **parameters):
        return qgis_process("adjust", INPUT=self.save(layer_of(PAPER)),
                            RECTANGLES=self.save(layer_of(*sheets), "sheets.gpkg"),
                            OUTPUT=self.folder / "out.gpkg", **parameters)

    def test_the_first_configuration_is_impossible(self):
        results = self.adjust(FIRST)
        self.assertEqual(results["STATUS"], "impossible")
        self.assertRegex(results["REASON"], "in this configuration.*between features 2 and 3")
        self.assertLess(results["GAMMA"], 0)

    def test_the_second_is_covered_with_a_margin_of_0_382(self):
        results = self.adjust(SECOND, GOAL=1)
        self.assertEqual(results["STATUS"], "covered")
        self.assertAlmostEqual(results["CLEARANCE"], 0.382, 3)
        self.assertAlmostEqual(results["GAMMA"], 0.382, 3)

    def test_on_request_the_next_configuration_is_built_from_the_first(self):
        outcome = run("adjust", INPUT=layer_of(PAPER), RECTANGLES=layer_of(*FIRST),
                      KEEP_CONFIGURATION=False)
        self.assertCovers(outcome.features(), PAPER)
        self.assertIn("so it was changed", outcome["REASON"])
        self.assertRegex(outcome.log, r"(?s)Γ before: -.*2 configurations with \d+ nodes and \d+ "
                                      r"linear programs.*Γ after: \d")


class HandLaidSheets(HostTest):
    def test_a_small_gap_is_closed_and_fields_and_locks_are_kept(self):
        outcome = run("adjust", INPUT=layer_of(LAND), RECTANGLES=two_sheets("yes"),
                      LOCK_FIELD="pin")
        west, east = outcome.features()
        self.assertEqual([(west["page"], west["name"]), (east["page"], east["name"])],
                         [(7, "west"), (8, "east")])
        self.assertTrue(west.geometry().isGeosEqual(QgsGeometry.fromWkt(box(-10, -10, 90, 60))))
        self.assertAlmostEqual(east.geometry().boundingBox().xMinimum(), 90)
        self.assertAlmostEqual(outcome["MOVED"], 3)

    def test_a_wide_gap_stays_open_and_the_reason_gives_the_place_and_the_cure(self):
        given = dict(INPUT=layer_of(LAND), RECTANGLES=two_sheets(gap=8))
        outcome = run("adjust", **given)
        self.assertEqual((outcome["STATUS"], outcome.features()), ("impossible", []))
        self.assertRegex(outcome["REASON"], "between pages 7 and 8.*GAP_LIMIT")
        x, y = map(float, re.search(r"near ([\d.]+), ([\d.]+),", outcome["REASON"]).groups())
        self.assertTrue(90 <= x <= 98 and 0 <= y <= 50, outcome["REASON"])
        self.assertRefused("No cover exists", "adjust", REQUIRE_COVER=True, **given)
        self.assertAlmostEqual(run("adjust", GAP_LIMIT=10, **given)["MOVED"], 8)

    def test_locked_sheets_are_not_moved_in_any_configuration(self):
        outcome = run("adjust", INPUT=layer_of(LAND), RECTANGLES=two_sheets("1", "1"),
                      LOCK_FIELD="pin", KEEP_CONFIGURATION=False)
        self.assertEqual(outcome["STATUS"], "impossible")
        self.assertIn("lock fewer", outcome["REASON"])

    def test_margin_and_overlap_hold_at_a_common_angle(self):
        land = layer_of(turned(LAND, 30))
        sheets = layer_of(turned(box(-10, -10, 90, 60), 30), turned(box(93, 1, 193, 71), 30))
        outcome = run("adjust", INPUT=land, RECTANGLES=sheets, MARGIN=3, OVERLAP=2)
        self.assertTrue(run("verify", INPUT=land, RECTANGLES=outcome.layer(), MARGIN=3,
                            OVERLAP=2)["COVERED"])

    def test_a_shaken_atlas_that_was_exported_to_degrees_is_covered_again(self):
        land = ROOT / "tests/host/borders/switzerland.geojson"
        laid = run("tiles", INPUT=land, WIDTH=70_000, HEIGHT=50_000, THREADS=1, WORK_LIMIT=200)
        draw, shapes, shaking = random.Random(1), [], 0
        for feature in laid.features():
            geometry = feature.geometry()
            geometry.translate(draw.uniform(-1400, 1400), draw.uniform(-1000, 1000))
            shaking += geometry.centroid().distance(feature.geometry().centroid())
            shapes.append(moved(geometry, laid.layer().crs(),
                                QgsCoordinateReferenceSystem("EPSG:4326")).asWkt())
        outcome = run("adjust", INPUT=land, RECTANGLES=layer_of(*shapes, crs="EPSG:4326"))
        self.assertEqual(outcome.layer().crs(), laid.layer().crs())
        self.assertTrue(0 < outcome["MOVED"] <= shaking)
        self.assertTrue(run("verify", INPUT=land, RECTANGLES=outcome.layer())["COVERED"])

    def test_bad_input_is_refused_with_the_cure(self):
        land = layer_of(LAND)
        askew = layer_of(box(0, 0, 9, 9), box(9, 0, 18, 9), turned(box(20, 0, 29, 9), 10))
        self.assertRefused("Feature 3 .* 10°.*share one angle.*Rotate", "adjust", INPUT=land,
                           RECTANGLES=askew)
        self.assertRefused("no rectangles to adjust", "adjust", INPUT=land,
                           RECTANGLES=layer_of(kind="Polygon"))
        self.assertRefused("covers itself", "adjust", INPUT=land, RECTANGLES=land)
        self.assertRefused("OVERLAP.*Give less", "adjust", INPUT=land, RECTANGLES=two_sheets(),
                           OVERLAP=70)
        self.assertRefused("'perhaps' in its lock field", "adjust", INPUT=land,
                           RECTANGLES=two_sheets("perhaps"), LOCK_FIELD="pin")
        self.assertRefused("would be degrees", "adjust", MARGIN=100,
                           INPUT=layer_of(box(8, 46, 9, 47), crs="EPSG:4326"),
                           RECTANGLES=layer_of(box(8.1, 45, 10, 48), crs="EPSG:4326"))
