"""rectcover:number and rectcover:verify, on sheets that were made or changed elsewhere."""
from harness import HostTest, box, layer_of, run
from qgis.core import NULL, QgsGeometry, QgsPointXY

QUICK = {"THREADS": 1, "WORK_LIMIT": 100, "TIME_LIMIT": 100}
FIELD = box(1, 1, 19, 9)
PAIR = box(0, 0, 10, 10), box(10, 0, 20, 10)
VALLEY = "POLYGON((8 46, 8.5 46.1, 8.3 46.4, 8 46))"


def turned(wkt, degrees, about=(0, 0)):
    geometry = QgsGeometry.fromWkt(wkt)
    geometry.rotate(-degrees, QgsPointXY(*about))
    return geometry.asWkt()


def verify(target, *rectangles, **options):
    return run("verify", INPUT=layer_of(target), RECTANGLES=layer_of(*rectangles, kind="Polygon"),
               GAPS="TEMPORARY_OUTPUT", REDUNDANT="TEMPORARY_OUTPUT", **options)


def in_degrees(layer):
    moved = run("native:reprojectlayer", INPUT=layer, TARGET_CRS="EPSG:4326")
    return moved.context.takeResultLayer(moved["OUTPUT"])


class Verify(HostTest):
    def test_sheets_that_only_touch_cover_at_any_common_angle(self):
        for angle in 0, 30, 90, -100:
            verdict = verify(turned(FIELD, angle), *(turned(sheet, angle) for sheet in PAIR))
            self.assertEqual((verdict["COVERED"], verdict.features("GAPS")), (True, []), angle)
            self.assertAlmostEqual(verdict["CLEARANCE"], 1, places=6)
            self.assertGreaterEqual(verdict["GAMMA"], 0)

    def test_a_sheet_moved_too_far_leaves_a_gap(self):
        report = self.folder / "report.html"
        verdict = verify(FIELD, PAIR[0], box(10.5, 0, 20.5, 10), REPORT=report)
        self.assertEqual((verdict["COVERED"], verdict["CLEARANCE"]), (False, 0))
        self.assertLess(verdict["GAMMA"], 0)
        gap, = verdict.features("GAPS")
        self.assertAlmostEqual(gap["area"], 4, places=5)
        self.assertAlmostEqual(verdict["GAP_AREA"], 4, places=5)
        self.assertIn("1 gap", verdict.warnings)
        self.assertIn('<path class="gap"', report.read_text(encoding="utf-8"))
        self.assertRefused("not covered", "verify", INPUT=layer_of(FIELD),
                           RECTANGLES=layer_of(PAIR[0]), REQUIRE_COVER=True)

    def test_margin_and_overlap_mean_the_same_with_one_angle_and_with_several(self):
        sheets = box(0, 0, 10.2, 10), box(9.8, 0, 20, 10)
        for extra in [], [turned(box(4, 4, 6, 6), 20, (5, 5))]:
            for options, covered in [({"MARGIN": 1}, True), ({"MARGIN": 1.01}, False),
                                     ({"OVERLAP": 0.4}, True), ({"OVERLAP": 0.41}, False)]:
                verdict = verify(FIELD, *sheets, *extra, **options)
                self.assertEqual(verdict["COVERED"], covered, (extra, options))
                self.assertEqual(verdict["GAP_COUNT"] == 0, covered)
                self.assertEqual(verdict["REDUNDANT_COUNT"], len(extra))

    def test_a_cover_with_a_margin_and_an_overlap_is_accepted_with_the_same(self):
        demands = {"INPUT": layer_of(box(0, 0, 8, 8)), "MARGIN": 1, "OVERLAP": 1}
        tiles = run("tiles", WIDTH=10, **demands)
        verdict = run("verify", RECTANGLES=tiles.layer(), **demands)
        self.assertEqual((tiles["COUNT"], verdict["COVERED"]), (1, True))
        self.assertAlmostEqual(verdict["CLEARANCE"], 1)

    def test_a_layer_is_not_checked_against_itself(self):
        sheets = layer_of(*PAIR)
        path = self.save(sheets)
        for one, other in (sheets, sheets), (path, path), (path, f"{path}|layername=land"):
            self.assertRefused("any layer covers itself", "verify", INPUT=one, RECTANGLES=other)
        self.save(layer_of(FIELD), layer_name="field")
        self.assertTrue(run("verify", INPUT=f"{path}|layername=field",
                            RECTANGLES=f"{path}|layername=land")["COVERED"])

    def test_redundant_rectangles_come_with_their_attributes(self):
        sheets = layer_of((PAIR[0], "a"), (box(5, 0, 15, 10), "b"), (PAIR[1], "c"),
                          (box(50, 0, 60, 10), "d"), fields="name:string")
        verdict = run("verify", INPUT=layer_of(FIELD), RECTANGLES=sheets,
                      REDUNDANT="TEMPORARY_OUTPUT")
        self.assertEqual([sheet["name"] for sheet in verdict.features("REDUNDANT")], ["b", "d"])

    def test_a_strip_map_with_an_angle_for_each_sheet_is_judged_as_drawn(self):
        strips = box(-1, -1, 11, 1), turned(box(9, -1, 26, 1), 45, (10, 0))
        verdict = verify("LINESTRING(0 0, 10 0, 20 10)", *strips)
        self.assertEqual((verdict["COVERED"], verdict["REDUNDANT_COUNT"]), (True, 0))
        self.assertAlmostEqual(verdict["CLEARANCE"], 1, places=6)
        self.assertIn(verdict["GAMMA"], (None, NULL))
        self.assertFalse(verify("LINESTRING(0 0, 10 0, 20 12)", *strips)["COVERED"])

    def test_no_rectangles_leave_all_of_the_target_bare(self):
        verdict = verify(FIELD)
        self.assertEqual((verdict["COVERED"], verdict["GAP_AREA"]), (False, 144))

    def test_a_cover_is_recognised_in_its_own_crs_and_after_reprojection(self):
        valley = layer_of(VALLEY, crs="EPSG:4326")
        cover = run("tiles", INPUT=valley, WIDTH=15_000, MARGIN=100, ANGLE=20, **QUICK)
        for sheets in cover.layer(), in_degrees(cover.layer()):
            verdict = run("verify", INPUT=valley, RECTANGLES=sheets, MARGIN=99)
            self.assertEqual((verdict["COVERED"], verdict["WORKING_CRS"]), (True, "EPSG:32632"))
            self.assertAlmostEqual(verdict["CLEARANCE"], cover["CLEARANCE"], places=2)

    def test_a_layer_without_a_crs_is_taken_to_be_in_the_others_with_a_warning(self):
        for target, sheets in ({"crs": ""}, {}), ({}, {"crs": ""}):
            verdict = run("verify", INPUT=layer_of(FIELD, **target),
                          RECTANGLES=layer_of(*PAIR, **sheets))
            self.assertTrue(verdict["COVERED"])
            self.assertIn("taken to be in EPSG:32631", verdict.warnings)

    def test_rectangles_in_degrees_take_a_margin_only_on_request(self):
        options = {"INPUT": layer_of(VALLEY, crs="EPSG:4326"),
                   "RECTANGLES": layer_of(box(7.9, 45.9, 8.6, 46.5), crs="EPSG:4326")}
        self.assertAlmostEqual(run("verify", **options)["CLEARANCE"], 0.1)
        self.assertRefused("would be degrees", "verify", MARGIN=100, **options)
        self.assertTrue(run("verify", MARGIN=0.05, CRS="EPSG:4326", **options)["COVERED"])

    def test_a_batch_over_several_projections_is_verified_and_numbered_book_by_book(self):
        lakes = layer_of(VALLEY, box(100, 10, 100.3, 10.2), crs="EPSG:4326")
        batch = run("tiles", INPUT=lakes, WIDTH=25_000, MARGIN=10, EACH_FEATURE=True, **QUICK)
        self.assertTrue(run("verify", INPUT=lakes, RECTANGLES=batch.layer())["COVERED"])
        again = run("number", RECTANGLES=batch.layer(), INPUT=lakes)
        self.assertEqual(*([(sheet["target"], sheet["page"], sheet["page_right"])
                            for sheet in outcome.features()] for outcome in (again, batch)))

    def test_what_is_not_a_rectangle_is_named(self):
        for shape, pattern in [
                ("POLYGON((0 0, 9 0, 10 9, 0 9, 0 0))", " in EPSG:32631. Redraw"),
                ("POLYGON((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 2 1, 2 2, 1 1))", ": it has a hole"),
                (None, ": it has no polygon")]:
            for name in "verify", "number":
                self.assertRefused("Feature 2 of 'land' is not a rectangle" + pattern, name,
                                   INPUT=layer_of(FIELD), RECTANGLES=layer_of(PAIR[0], shape))


class Number(HostTest):
    def test_stale_fields_are_replaced_and_the_others_kept(self):
        sheets = layer_of((PAIR[1], 1, 500, "east"), (box(0, -1, 10, 9), 2, 500, "west"),
                          (box(3, 9, 9, 19), None, None, "new"),
                          fields="PAGE:integer,scale:double,note:string")
        book = run("number", RECTANGLES=sheets, INPUT=layer_of(FIELD))
        names = "page label note page_right page_down orient scale fill".split()
        self.assertEqual([[sheet[name] for name in names] for sheet in book.features()], [
            [1, "A1", "new", NULL, 2, "portrait", 500, 0],
            [2, "B1", "west", 3, NULL, "square", 500, 0.72],
            [3, "B2", "east", NULL, NULL, "square", 500, 0.72]])
        self.assertNotIn("PAGE", book.layer().fields().names())

    def test_a_line_gives_the_order_and_no_target_gives_rows(self):
        sheets = layer_of((PAIR[0], "west"), (PAIR[1], "east"), fields="note:string")
        along = run("number", RECTANGLES=sheets, INPUT=layer_of("LINESTRING(19 5, 1 5)"))
        self.assertEqual([sheet["note"] for sheet in along.features()], ["east", "west"])
        plain = run("number", RECTANGLES=sheets, SCALE=250)
        self.assertEqual([(sheet["note"], sheet["fill"], sheet["scale"])
                          for sheet in plain.features()],
                         [("west", NULL, 250), ("east", NULL, 250)])

    def test_an_untouched_cover_keeps_its_numbers_through_a_file(self):
        valley = layer_of(VALLEY, crs="EPSG:4326")
        book = run("sheets", INPUT=valley, SCALE=50_000, ANGLE=70, ORIENTATION=3,
                   OUTPUT=self.folder / "book.gpkg", **QUICK)
        again = run("number", RECTANGLES=book["OUTPUT"], INPUT=valley,
                    OUTPUT=self.folder / "again.shp")
        names = "page label page_up page_right page_down page_left orient angle scale".split()

        def pages(outcome):
            return [[sheet.geometry().centroid().asWkt(2), round(sheet["fill"], 4),
                     *(sheet[name] for name in names)] for sheet in outcome.features()]
        self.assertGreater(book["COUNT"], 5)
        self.assertEqual(pages(again), pages(book))
