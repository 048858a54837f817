"""Overlaps by axis, in per cent or pixels, and at the seams only, through every dialog."""
import itertools

from harness import HostTest, box, layer_of, run
from qgis.core import QgsGeometry, QgsPointXY
from test_raster_pixels import ROTATED, RasterTest, offsets, window

STEADY = dict(THREADS=1, WORK_LIMIT=50, TIME_LIMIT=600)
X, Y = 500_000, 5_000_000
LENGTH, PER_CENT, PIXELS = range(3)


def land(width, height):
    return layer_of(box(X, Y, X + width, Y + height))


def turned(wkt, degrees):
    geometry = QgsGeometry.fromWkt(wkt)
    geometry.rotate(-degrees, QgsPointXY(X, Y))
    return geometry.asWkt()


class Covers(HostTest):
    def test_a_roof_needs_no_lap_over_its_eaves(self):
        job = dict(INPUT=land(12, 6), SIZES=self.tiles(0.9, 6), GOAL=1, OVERLAP=0.1, **STEADY)
        roof = run("cover", SEAMS_ONLY=True, **job)
        self.assertEqual((roof["COUNT"], roof["OPTIMAL"]), (15, True))
        self.assertCovers(roof.features(), box(X, Y, X + 12, Y + 6))
        spans = sorted((item.geometry().boundingBox() for item in roof.features()),
                       key=lambda span: span.xMinimum())
        for left, right in itertools.pairwise(spans):
            self.assertGreater(left.xMaximum() - right.xMinimum(), 0.1 - 1e-6)
        self.assertEqual(run("cover", **job)["COUNT"], 30)

    def test_each_axis_takes_the_place_of_the_overlap(self):
        job = dict(INPUT=land(24, 20), WIDTH=10, OVERLAP=2, **STEADY)
        self.assertEqual(run("tiles", OVERLAP_Y=0, **job)["COUNT"], 3 * 2)
        self.assertEqual(run("tiles", OVERLAP_X=4, OVERLAP_Y=5, **job)["COUNT"], 4 * 4)

    def test_a_drone_takes_its_overlaps_in_per_cent(self):
        flight = run("tiles", INPUT=land(120, 30), WIDTH=100, HEIGHT=50, OVERLAP_X=70,
                     OVERLAP_Y=80, OVERLAP_UNIT=PER_CENT, **STEADY)
        self.assertEqual((flight["COUNT"], flight["OPTIMAL"]), (4 * 3, True))

    def test_sheets_take_per_cent_and_one_axis_beside_millimetres(self):
        # An A4 sheet at 1:10,000 measures 2770 × 1900.
        job = dict(INPUT=land(2770, 1900), SCALE=10_000, **STEADY)
        self.assertEqual(run("sheets", OVERLAP_X=50, OVERLAP_UNIT=PER_CENT, **job)["COUNT"], 2)
        self.assertEqual(run("sheets", OVERLAP_MM=10, OVERLAP_X=0, **job)["COUNT"], 2)
        self.assertEqual(run("sheets", OVERLAP_MM=10, SEAMS_ONLY=True, **job)["COUNT"], 1)

    def test_what_cannot_be_obeyed_is_refused_in_the_words_of_the_dialog(self):
        tiles = dict(name="tiles", INPUT=land(20, 20), WIDTH=10, HEIGHT=5)
        self.assertRefused("OVERLAP_UNIT.*no raster", OVERLAP=1, OVERLAP_UNIT=PIXELS, **tiles)
        self.assertRefused(r"OVERLAP_X\) is 100 per", OVERLAP_X=100, OVERLAP_UNIT=PER_CENT, **tiles)
        self.assertRefused(r"OVERLAP_Y\) is 5, which leaves nothing", OVERLAP_Y=5, **tiles)
        self.assertRefused("OVERLAP_MM.*per cent", "sheets", INPUT=land(20, 20), SCALE=100,
                           OVERLAP_MM=5, OVERLAP_UNIT=PER_CENT)


class Proofs(HostTest):
    def test_a_proof_holds_for_its_own_laps(self):
        job = dict(INPUT=land(20, 10), SIZES=self.table("10,10,2"), PROOF=self.folder / "proof.txt")
        laps = dict(OVERLAP_X=10, OVERLAP_UNIT=PER_CENT)
        self.assertEqual(run("cover", **job, **laps)["STATUS"], "impossible")
        self.assertTrue(run("checkproof", **job, **laps)["VALID"])
        self.assertFalse(run("checkproof", **job)["VALID"])
        for name in "cover", "checkproof":
            self.assertRefused("SEAMS_ONLY", name, SEAMS_ONLY=True, **job, **laps)


class Pixels(RasterTest):
    def test_x_counts_columns_and_y_rows_however_the_pixels_lie(self):
        for transform in (X, 0.5, 0, Y, 0, -0.8), ROTATED, (X, 0, 2, Y, 3, 0):
            with self.subTest(transform):
                tiles = run("tiles", INPUT=layer_of(window(transform, 0, 0, 160, 190)), WIDTH=100,
                            RASTER=self.raster(transform), OVERLAP_X=40, OVERLAP_Y=10,
                            OVERLAP_UNIT=PIXELS, SEAMS_ONLY=True, **STEADY)
                self.assertEqual(offsets(tiles), [(0, 0), (0, 90), (60, 0), (60, 90)])

    def test_a_refusal_counts_in_pixels_too(self):
        transform = (X, 0.5, 0, Y, 0, -0.8)
        self.assertRefused(r"OVERLAP\) is 64, .* of 64 × 64", "tiles", WIDTH=64, OVERLAP=64,
                           INPUT=layer_of(window(transform, 0, 0, 9, 9)),
                           RASTER=self.raster(transform), OVERLAP_UNIT=PIXELS)


class GivenLayouts(HostTest):
    def pair(self, angle, lap):
        """Two sheets side by side in a layout at this angle. The second has no field values."""
        sheets = layer_of((turned(box(X - 1, Y - 1, X + 11, Y + 11), angle), angle),
                          (turned(box(X + 11 - lap, Y - 1, X + 23 - lap, Y + 11), angle), None),
                          fields="angle:double")
        return dict(INPUT=layer_of(turned(box(X, Y, X + 18, Y + 10), angle)), RECTANGLES=sheets,
                    SEAMS_ONLY=True)

    def test_verify_takes_the_width_of_the_layout(self):
        for angle in 0, 30, 60, 90, 120:
            with self.subTest(angle):
                job = self.pair(angle, lap=2)
                self.assertTrue(run("verify", OVERLAP_X=2, OVERLAP_Y=5, **job)["COVERED"])
                self.assertFalse(run("verify", OVERLAP_X=5, OVERLAP_Y=2, **job)["COVERED"])

    def test_adjust_says_when_it_has_tried_only_one_way_to_meet_the_laps(self):
        sheets = layer_of(box(X, Y - 9, X + 10, Y + 11), box(X + 9, Y - 9, X + 14, Y + 11))
        done = run("adjust", INPUT=land(14, 2), RECTANGLES=sheets, OVERLAP_X=40,
                   OVERLAP_UNIT=PER_CENT, SEAMS_ONLY=True)
        self.assertEqual(done["STATUS"], "undecided")
        self.assertIn("Only one way", done["REASON"])

    def test_adjust_makes_the_lap_along_the_width_of_the_layout(self):
        for angle in 0, 60:
            with self.subTest(angle):
                moved = run("adjust", OVERLAP_X=25, OVERLAP_UNIT=PER_CENT, **self.pair(angle, 2))
                self.assertAlmostEqual(moved["MOVED"], 1, 2)
