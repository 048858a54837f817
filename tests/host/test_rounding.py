"""Answers that rounding, or a slip of GEOS, must not change."""
from osgeo import gdal

from harness import ROOT, HostTest, box, layer_of, run

FAULTS = ROOT / "tests/host/faults"
STEADY = dict(THREADS=1, WORK_LIMIT=1000, TIME_LIMIT=600)


def outcome(name, target, **parameters):
    return run(name, INPUT=FAULTS / f"{target}.geojson", **parameters)


class Covers(HostTest):
    def test_a_line_whose_legs_are_whole_tiles_is_covered_though_it_cannot_be_whole(self):
        done = outcome("tiles", "long-line", WIDTH=153.6, KEEP_WHOLE=True, **STEADY)
        self.assertEqual((done["STATUS"], done["COUNT"]), ("covered", 2))

    def test_a_sliver_that_a_union_drops_is_covered(self):
        self.assertEqual(outcome("tiles", "sliver", WIDTH=50, **STEADY)["STATUS"], "covered")

    def test_an_overlap_between_pixels_gives_no_tile_twice(self):
        path = self.folder / "band.tif"
        gdal.Translate(str(path), gdal.GetDriverByName("MEM").Create("", 512, 512),
                       outputBounds=[500000, 5005120, 505120, 5000000], outputSRS="EPSG:32632")
        for height, count in (128, 5), (512, 1):
            done = outcome("tiles", "band", RASTER=path, WIDTH=512, HEIGHT=height,
                           STAY_INSIDE=True, OVERLAP=25, **STEADY)
            self.assertEqual((done["COUNT"], done["OPTIMAL"]), (count, True))
            self.assertEqual(len({tile["row_off"] for tile in done.features()}), count)

    def test_one_page_that_fills_the_extent_loses_nothing_to_the_overlap(self):
        done = outcome("sheets", "one-page", PAGES=1, OVERLAP_MM=10,
                       WITHIN="500000,506925,5000000,5004750 [EPSG:32632]", **STEADY)
        self.assertEqual((done["COUNT"], done["MAP_SCALE"]), (1, 25000))

    def test_a_tight_stock_covers_a_feature_that_is_too_large_beside_a_whole_one(self):
        done = outcome("cover", "too-large", SIZES=FAULTS / "too-large.csv", GOAL=1,
                       OVERLAP=36000, KEEP_WHOLE=True, **STEADY)
        self.assertEqual((done["STATUS"], done["COUNT"]), ("covered", 4))

    def test_the_smallest_factor_for_whole_features_far_apart_meets_its_bound(self):
        houses = layer_of(*(box(x, 5e6, x + 20, 5e6 + 10) for x in (4e5, 4e5 + 7, 5e5)))
        done = run("cover", INPUT=houses, SIZES=self.table("3,2,2"), GOAL=4, KEEP_WHOLE=True,
                   **STEADY)
        self.assertTrue(done["OPTIMAL"])
        self.assertAlmostEqual(done["FACTOR"], 9, 3)
        self.assertLessEqual(done["FACTOR"] / done["LOWER_BOUND"] - 1, 2e-7)


class Checks(HostTest):
    def test_a_rectangle_counts_though_the_tolerance_is_below_its_rounding(self):
        done = outcome("verify", "point", RECTANGLES=FAULTS / "point-rectangles.geojson")
        self.assertTrue(done["COVERED"])

    def test_a_cut_feature_whose_hole_touches_its_shell_gets_the_page_that_shows_most(self):
        done = outcome("verify", "touching-hole", ASSIGNED="TEMPORARY_OUTPUT",
                       RECTANGLES=FAULTS / "touching-hole-pages.geojson")
        self.assertEqual([feature["page"] for feature in done.features("ASSIGNED")], [2])
