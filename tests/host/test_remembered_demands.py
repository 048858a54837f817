"""Rectangles carry their margin, overlaps and whole features to the algorithms that take them."""
from harness import METRIC, ROOT, HostTest, box, layer_of, run
from printed_book import BookTest
from qgis.core import QgsProperty, QgsVectorLayer

STEADY = dict(THREADS=1, WORK_LIMIT=50, TIME_LIMIT=600)
X, Y = 500_000, 5_000_000
FIELDS = ["min_margin", "overlap_x", "overlap_y", "overlap_pc", "seams_only", "keep_whole"]


def land(width, height):
    return layer_of(box(X, Y, X + width, Y + height))


def demands(features):
    return {tuple(item[name] for name in FIELDS) for item in features}


def move(layer, across):
    """Moves the leftmost rectangle."""
    first = min(layer.getFeatures(), key=lambda item: item.geometry().boundingBox().xMinimum())
    geometry = first.geometry()
    geometry.translate(across, 0)
    assert layer.dataProvider().changeGeometryValues({first.id(): geometry})


class Starts(HostTest):
    def test_a_book_keeps_its_overlap(self):
        job = dict(INPUT=ROOT / "tests/host/borders/switzerland.geojson", **STEADY)
        first = run("sheets", SCALE=250_000, OVERLAP_MM=20, **job)
        again = run("sheets", START=first.layer(), MARGIN=0, OVERLAP=0, OVERLAP_MM=0, **job)
        self.assertEqual(demands(again.features()), {(0, 5000, 5000, 0, 0, 0)})
        self.assertIn("an overlap of 5,000 m", again.log)
        self.assertEqual(again["COUNT"], first["COUNT"])
        self.assertTrue(run("verify", INPUT=job["INPUT"], RECTANGLES=again.layer(), OVERLAP=5000,
                            KEEP_DEMANDS=False)["COVERED"])
        bare = run("sheets", START=first.layer(), KEEP_DEMANDS=False, **job)
        self.assertLess(bare["COUNT"], first["COUNT"])

    def test_a_scale_that_was_found_gives_the_overlap_on_the_ground(self):
        book = run("sheets", INPUT=land(5000, 1000), PAGES=2, OVERLAP_MM=10, **STEADY)
        self.assertAlmostEqual(book.features()[0]["overlap_x"], book["MAP_SCALE"] / 100)

    def test_whole_features_stay_whole(self):
        plots = layer_of(*(box(X + 6 * n, Y, X + 6 * n + 6, Y + 10) for n in range(3)))
        first = run("tiles", INPUT=plots, WIDTH=10, KEEP_WHOLE=True, **STEADY)
        job = dict(INPUT=plots, WIDTH=10, START=first.layer(), **STEADY)
        self.assertEqual(run("tiles", **job)["COUNT"], 3)
        self.assertEqual(run("tiles", KEEP_DEMANDS=False, **job)["COUNT"], 2)

    def test_what_the_user_gives_comes_first(self):
        job = dict(INPUT=land(10, 10), WIDTH=20, **STEADY)
        first = run("tiles", MARGIN=2, OVERLAP_X=10, OVERLAP_Y=20, OVERLAP_UNIT=1, **job)
        for given, expected in [({}, (2, 10, 20, 1, 0, 0)), ({"MARGIN": 1}, (1, 10, 20, 1, 0, 0)),
                                ({"OVERLAP": 3}, (2, 3, 3, 0, 0, 0)),
                                ({"OVERLAP_X": 0}, (2, 0, 20, 1, 0, 0))]:
            again = run("tiles", START=first.layer(), **job, **given)
            self.assertEqual(demands(again.features()), {expected})
        again = run("tiles", START=first.layer(), OVERLAP_X=1, **job)
        self.assertIn("in another unit", again.warnings)

    def test_each_target_of_a_batch_in_a_shapefile_keeps_its_own(self):
        plots = layer_of((box(X, Y, X + 5, Y + 5), 1), (box(X + 50, Y, X + 55, Y + 5), 2),
                         fields="gap:double")
        job = dict(INPUT=plots, WIDTH=10, EACH_FEATURE=True, **STEADY)
        path = self.folder / "tiles.shp"
        run("tiles", MARGIN=QgsProperty.fromField("gap"), OUTPUT=path, **job)
        again = run("tiles", START=path, **job)
        self.assertEqual([item["min_margin"] for item in again.features()], [1, 2])
        self.assertIn("KEEP_DEMANDS", again.log)
        checked = run("verify", INPUT=plots, RECTANGLES=path)
        self.assertIn("a margin of 1 m", checked.log)
        self.assertIn("only the least", checked.warnings)

    def test_lengths_are_converted_to_the_working_crs(self):
        job = dict(INPUT=land(10, 10), **STEADY)
        first = run("tiles", WIDTH=30.48, MARGIN=3.048, **job)
        feet = "PROJ:+proj=utm +zone=31 +datum=WGS84 +units=ft"
        again = run("tiles", WIDTH=100, START=first.layer(), CRS=feet, **job)
        self.assertAlmostEqual(again.features()[0]["min_margin"], 10)


class EditedBooks(BookTest):
    def setUp(self):
        super().setUp()
        # Two A4 sheets at 1:10,000 span this with an overlap of 200, and have no room to spare.
        self.land = land(5140, 1000)
        self.edited = self.sheets(self.land, SCALE=10_000, OVERLAP_MM=20)
        self.job = dict(INPUT=self.land, RECTANGLES=self.edited)

    def test_a_lost_overlap_is_seen_and_mended_with_the_defaults(self):
        self.assertNotIn("no longer", self.book(self.edited, INPUT=self.land).warnings)
        move(self.edited, -50)
        self.assertTrue(run("verify", KEEP_DEMANDS=False, **self.job)["COVERED"])
        self.assertFalse(run("verify", **self.job)["COVERED"])
        self.assertIn("no longer meet", self.book(self.edited, INPUT=self.land).warnings)
        numbered = run("number", **self.job)
        mended = run("adjust", INPUT=self.land, RECTANGLES=numbered.layer())
        self.assertAlmostEqual(mended["MOVED"], 50, 1)
        self.assertEqual(demands(mended.features()), {(0, 200, 200, 0, 0, 0)})

    def test_adjusted_sheets_carry_the_demands_that_they_now_meet(self):
        mended = run("adjust", OVERLAP=100, MARGIN=20, **self.job)
        self.assertEqual(demands(mended.features()), {(20, 100, 100, 0, 0, 0)})

    def test_a_field_that_is_no_number_is_refused_with_its_feature(self):
        field = self.edited.fields().indexOf("overlap_x")
        self.edited.dataProvider().changeAttributeValues({2: {field: -1}})
        self.assertRefused("Feature 2 .*'overlap_x'.*KEEP_DEMANDS", "verify", **self.job)


class OtherLayers(HostTest):
    def test_adjust_and_verify_keep_features_whole(self):
        plots = layer_of(box(X, Y, X + 6, Y + 10), box(X + 6, Y, X + 12, Y + 10))
        made = run("tiles", INPUT=plots, WIDTH=10, KEEP_WHOLE=True, **STEADY)
        tiles = made.layer()
        move(tiles, X - 5 - tiles.extent().xMinimum())
        job = dict(INPUT=plots, RECTANGLES=tiles)
        self.assertEqual(run("verify", **job)["CUT_COUNT"], 1)
        for given in {}, dict(KEEP_WHOLE=True, KEEP_DEMANDS=False):
            mended = run("adjust", **job, **given)
            self.assertTrue(run("verify", INPUT=plots, RECTANGLES=mended.layer(),
                                KEEP_WHOLE=True)["COVERED"])

    def test_adjust_does_not_blame_the_time_for_features_that_it_cannot_keep_whole(self):
        plots = layer_of(*(box(X + 6 * n, Y, X + 6 * n + 6, Y + 8) for n in range(3)))
        tiles = layer_of(box(X, Y - 1, X + 10, Y + 9), box(X + 9, Y - 1, X + 19, Y + 9))
        done = run("adjust", INPUT=plots, RECTANGLES=tiles, KEEP_WHOLE=True)
        self.assertEqual(done["STATUS"], "undecided")
        self.assertNotIn("TIME_LIMIT", done["REASON"])

    def test_a_column_of_the_same_name_is_kept_and_alone_means_nothing(self):
        done = run("cover", INPUT=land(10, 10),
                   SIZES=self.table("10,10,1,30%", header="width,height,count,min_margin"))
        self.assertEqual([(item["min_margin"], item["min_margin_2"]) for item in done.features()],
                         [(0, "30%")])
        own = layer_of((box(X, Y, X + 10, Y + 10), 5), fields="min_margin:double")
        self.assertTrue(run("verify", INPUT=land(10, 10), RECTANGLES=own)["COVERED"])

    def test_demands_that_ended_at_an_extent_are_not_made_beyond_it(self):
        job = dict(INPUT=land(18, 10), WITHIN=f"{X},{X + 18},{Y},{Y + 10} [{METRIC}]")
        tiles = run("tiles", WIDTH=10, OVERLAP=2, MARGIN=1, **job, **STEADY)
        self.assertEqual(run("verify", RECTANGLES=tiles.layer(), **job).warnings, "")
        checked = run("verify", INPUT=job["INPUT"], RECTANGLES=tiles.layer())
        self.assertTrue(checked["COVERED"])
        self.assertIn("made within an extent", checked.warnings)

    def test_a_batch_in_degrees_is_checked_target_by_target(self):
        places = layer_of("POINT(8 46)", "POINT(20 46)", crs="EPSG:4326")
        path = self.folder / "tiles.gpkg"
        run("tiles", INPUT=places, WIDTH=100, MARGIN=30, EACH_FEATURE=True, OUTPUT=path, **STEADY)
        self.assertIn("are not checked", run("verify", INPUT=places, RECTANGLES=path).warnings)
        one = run("verify", INPUT=layer_of("POINT(8 46)", crs="EPSG:4326"),
                  RECTANGLES=QgsVectorLayer(f"{path}|subset=target = 1"))
        self.assertTrue(one["COVERED"])
        self.assertIn("a margin of 30 m", one.log)
