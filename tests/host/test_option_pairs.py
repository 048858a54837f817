"""Options that meet in the dialogs. tests/solver/options/pairs_test.cpp has every pair."""
from harness import METRIC, HostTest, box, layer_of, run

STEADY = dict(THREADS=1, WORK_LIMIT=300, TIME_LIMIT=600)
X, Y = 500000, 5000000


def land(width, height):
    return box(X, Y, X + width, Y + height)


def sides(feature):
    extent = feature.geometry().boundingBox()
    return round(extent.width(), 6), round(extent.height(), 6)


def locked(width, height):
    return dict(START=layer_of((land(width, height), 1), fields="pin:integer"), LOCK_FIELD="pin")


class WholeFeatures(HostTest):
    def test_a_searched_angle_fits_a_slanting_line_that_no_upright_tile_holds(self):
        road = layer_of(f"LINESTRING({X} {Y}, {X + 60} {Y + 60})")
        options = dict(INPUT=road, WIDTH=100, HEIGHT=10, KEEP_WHOLE=True, **STEADY)
        self.assertEqual(run("tiles", **options)["TOO_LARGE_COUNT"], 1)
        done = run("tiles", SEARCH_ANGLE=True, **options)
        self.assertEqual((done["COUNT"], done["TOO_LARGE_COUNT"]), (1, 0))
        self.assertCovers(done.features(), next(road.getFeatures()).geometry())

    def test_the_widest_margin_is_round_each_whole_feature(self):
        houses = layer_of(land(10, 10), box(X + 500, Y, X + 520, Y + 10))
        done = run("cover", INPUT=houses, SIZES=self.table("40,40,2"), GOAL=3, KEEP_WHOLE=True,
                   **STEADY)
        self.assertAlmostEqual(done["CLEARANCE"], 10, 3)
        self.assertTrue(done["OPTIMAL"])
        self.assertTrue(run("verify", INPUT=houses, RECTANGLES=done.layer(), KEEP_WHOLE=True,
                            MARGIN=9.999)["COVERED"])


class Extents(HostTest):
    WITHIN = f"{X - 60},{X + 160},{Y - 60},{Y + 160} [{METRIC}]"

    def test_turned_tiles_stay_within_it(self):
        target = layer_of(land(100, 100))
        done = run("tiles", INPUT=target, WIDTH=70, ANGLE=30, WITHIN=self.WITHIN, **STEADY)
        self.assertEqual(done["LAYOUT_ANGLE"], 30)
        checked = run("verify", INPUT=target, RECTANGLES=done.layer(), WITHIN=self.WITHIN)
        self.assertEqual((checked["COVERED"], checked["OUTSIDE_COUNT"]), (True, 0))

    def test_a_size_that_is_too_large_is_left_out_with_a_note(self):
        done = run("cover", INPUT=layer_of(land(100, 100)), GOAL=1, WITHIN=self.WITHIN,
                   SIZES=self.table("50,50,unlimited", "300,300,1"), **STEADY)
        self.assertEqual([sides(tile) for tile in done.features()], [(50, 50)] * 4)
        self.assertRegex(done.warnings, r"Size 2 \(300 . 300 m\) is left out")


class Locks(HostTest):
    def test_a_locked_rectangle_need_not_have_a_size_of_the_table(self):
        for name, options in ("tiles", dict(WIDTH=50)), ("cover", dict(SIZES=self.tiles(50),
                                                                       GOAL=1)):
            done = run(name, INPUT=layer_of(land(120, 50)), **locked(70, 50), **options, **STEADY)
            self.assertEqual((done["COUNT"], done["OPTIMAL"]), (2, True))
            self.assertCovers(done.features(), land(120, 50))
            self.assertEqual({sides(tile): (tile["locked"], bool(tile["size"]))
                              for tile in done.features()},
                             {(70, 50): (1, False), (50, 50): (0, True)})

    def test_such_a_rectangle_is_not_offered_again(self):
        done = run("cover", INPUT=layer_of(land(140, 50)), SIZES=self.table("50,50,1"),
                   **locked(70, 50), **STEADY)
        self.assertEqual(done["STATUS"], "impossible")

    def test_a_locked_sheet_of_another_scale_keeps_it_and_is_printed(self):
        pdf = self.folder / "book.pdf"
        done = run("sheets", INPUT=layer_of(land(8000, 1900)), SCALE=10000, PDF=pdf,
                   **locked(5540, 3800), **STEADY)
        self.assertEqual([sheet["scale"] for sheet in done.features()], [20000, 10000])
        self.assertTrue(pdf.stat().st_size)


class Pages(HostTest):
    def setUp(self):
        super().setUp()
        self.first = run("sheets", INPUT=layer_of(land(5000, 1900)), SCALE=10000, **STEADY)

    def test_a_start_keeps_its_scale_if_the_pages_allow(self):
        done = run("sheets", INPUT=layer_of(land(5100, 1900)), START=self.first.layer(), PAGES=3,
                   **STEADY)
        self.assertEqual((done["COUNT"], done["MAP_SCALE"]), (2, 10000))

    def test_otherwise_the_scale_gives_way(self):
        done = run("sheets", INPUT=layer_of(land(11000, 1900)), START=self.first.layer(), PAGES=2,
                   **STEADY)
        self.assertEqual((done["COUNT"], done["MAP_SCALE"]), (2, 20000))
        self.assertCovers(done.features(), land(11000, 1900))

    def test_tidy_rows_take_a_scale_and_pages_together(self):
        options = dict(INPUT=layer_of(land(5000, 3000)), SCALE=10000, TIDY_ROWS=True, **STEADY)
        self.assertEqual(run("sheets", PAGES=5, **options)["COUNT"], 4)
        self.assertEqual(run("sheets", PAGES=2, **options)["STATUS"], "impossible")
