"""BUDGET, COVERAGE and WEIGHT_FIELD, judged by GEOS."""
import re

from harness import HostTest, box, layer_of, run, union_of
from printed_book import BookTest, pages_of
from qgis.core import NULL, QgsGeometry
from test_raster_pixels import ROTATED, SHEARED, RasterTest, window

QUICK = dict(THREADS=1, WORK_LIMIT=60, TIME_LIMIT=600)
TEMPORARY = "TEMPORARY_OUTPUT"
# Each of these takes one tile of 10, and they are worth 100, 64, 25 and 1.
ISLANDS = [box(0, 0, 10, 10), box(100, 0, 108, 8), box(200, 0, 205, 5), box(300, 0, 301, 1)]
WEDGE = "POLYGON((0 0, 47 3, 11 29, 0 0))"


def islands(*weights, kind="double"):
    return layer_of(*zip(ISLANDS, weights or [1] * 4), fields=f"people:{kind}")


def tiles(**options):
    return run("tiles", **{"INPUT": islands(), "WIDTH": 10, **QUICK, **options})


class Budgets(HostTest):
    def test_the_share_the_gains_the_gaps_and_the_waste_are_those_of_the_written_tiles(self):
        wedge = QgsGeometry.fromWkt(WEDGE)
        done = tiles(INPUT=layer_of(WEDGE), BUDGET=6, ANGLE=20, GAPS=TEMPORARY, BILL=TEMPORARY,
                     SUMMARY=TEMPORARY)
        written = done.features()
        covered = union_of(written).intersection(wedge).area()
        self.assertEqual((done["STATUS"], done["COUNT"], done.warnings), ("partial", 6, ""))
        self.assertEqual([tile["page"] for tile in written], [1, 2, 3, 4, 5, 6])
        self.assertAlmostEqual(done["SHARE"], covered / wedge.area(), 6)
        self.assertGreaterEqual(done["UPPER_BOUND"], done["SHARE"])
        self.assertAlmostEqual(done["WASTE"], 1 - covered / 600, 6)
        self.assertAlmostEqual(sum(gap["area"] for gap in done.features("GAPS")),
                               wedge.area() - covered, 3)
        for tile in written:
            others = union_of(other for other in written if other.id() != tile.id())
            alone = tile.geometry().intersection(wedge).difference(others).area()
            self.assertAlmostEqual(tile["gain"], alone / wedge.area(), 6)
        self.assertEqual([line["count"] for line in done.features("BILL")], [6])
        row, = done.features("SUMMARY")
        self.assertEqual((row["status"], row["share"], row["bound"]),
                         ("partial", done["SHARE"], done["UPPER_BOUND"]))
        checked = run("verify", INPUT=layer_of(WEDGE), RECTANGLES=done.layer())
        self.assertAlmostEqual(checked["SHARE"], done["SHARE"], 9)

    def test_a_budget_that_is_enough_gives_the_usual_answer(self):
        done = tiles(BUDGET=9, GAPS=TEMPORARY, REQUIRE_COVER=True)
        self.assertEqual((done["STATUS"], done["COUNT"], done["SHARE"], done["LOWER_BOUND"]),
                         ("covered", 4, 1, 4))
        self.assertEqual(done.features("GAPS"), [])

    def test_it_is_a_cost_only_for_the_cheapest(self):
        job = dict(INPUT=islands(), BUDGET=3, **QUICK, SIZES=self.table(
            "10,10,unlimited,2", "5,5,unlimited,1", header="width,height,count,cost"))
        cheapest = run("cover", GOAL=2, PARTIAL=TEMPORARY, **job)
        self.assertEqual((cheapest["COST"], cheapest.features("PARTIAL")), (3, []))
        self.assertAlmostEqual(cheapest["SHARE"], 125 / 190, 6)
        for goal in 0, 1:
            counted = run("cover", GOAL=goal, **job)
            self.assertAlmostEqual(counted["SHARE"], 189 / 190, 6)
            self.assertIn("the sizes' costs do not count", counted.warnings)

    def test_a_coverage_that_is_met_is_accepted_and_a_budget_that_falls_short_is_not(self):
        done = tiles(COVERAGE=85, REQUIRE_COVER=True)
        self.assertEqual((done["STATUS"], done["COUNT"], done["LOWER_BOUND"]), ("partial", 2, 2))
        self.assertGreaterEqual(done["SHARE"], 0.85)
        for options in dict(BUDGET=2), dict(BUDGET=1, COVERAGE=85):
            self.assertRefused("Covered in part.*turn off", "tiles", INPUT=islands(), WIDTH=10,
                               REQUIRE_COVER=True, **options, **QUICK)
        self.assertIn("Give 95 for 95%", tiles(COVERAGE=0.95).warnings)

    def test_no_rectangles_cover_no_share(self):
        done = run("cover", INPUT=islands(), SIZES=self.table("10,10,1"))
        self.assertEqual((done["STATUS"], done["SHARE"]), ("impossible", 0))

    def test_no_bound_is_claimed_for_curves_that_are_not_followed_exactly(self):
        ponds = layer_of(*(f"CURVEPOLYGON(CIRCULARSTRING({x} 0, {x + 90} 0, {x} 0))"
                           for x in range(30)))
        done = tiles(INPUT=ponds, WIDTH=50, BUDGET=2, WORK_LIMIT=5)
        self.assertEqual((done["STATUS"], done["UPPER_BOUND"], done["OPTIMAL"]),
                         ("partial", None, False))
        self.assertRegex(done["REASON"], r"^With 2 tiles, [\d.]+% of the target is covered\.$")


class Weights(HostTest):
    def test_they_decide_what_is_covered(self):
        for land in islands(1, 2, 3, 94), islands("1", " 2", "3.0", "94", kind="string"):
            done = tiles(INPUT=land, BUDGET=1, WEIGHT_FIELD="people", ASSIGNED=TEMPORARY)
            self.assertAlmostEqual(done["SHARE"], 0.94, 6)
            self.assertEqual([item["page"] for item in done.features("ASSIGNED")],
                             [NULL, NULL, NULL, 1])
        checked = run("verify", INPUT=land, RECTANGLES=done.layer(), WEIGHT_FIELD="people")
        self.assertAlmostEqual(checked["SHARE"], 0.94, 6)

    def test_a_feature_counts_only_if_whole_unless_it_is_too_large(self):
        land = layer_of((None, NULL), (box(0, 0, 6, 6), 30), (box(7, 0, 13, 6), 20),
                        (box(100, 0, 120, 10), 50), kind="Polygon", fields="people:double")
        done = tiles(INPUT=land, BUDGET=2, WEIGHT_FIELD="people", KEEP_WHOLE=True)
        self.assertAlmostEqual(done["SHARE"], 0.3 + 0.25, 6)
        checked = run("verify", INPUT=land, RECTANGLES=done.layer(), WEIGHT_FIELD="people")
        self.assertAlmostEqual(checked["SHARE"], done["SHARE"], 6)

    def test_a_mixed_layer_needs_them_only_for_a_share(self):
        mixed = self.table(f'"{box(0, 0, 5, 5)}",1', "POINT(50 0),3", header="WKT,people",
                           name="land.csv")
        self.assertRefused("'land' is mixed .a point in feature 2, a polygon in feature 1.*"
                           "WEIGHT_FIELD", "tiles", INPUT=mixed, WIDTH=10, BUDGET=1)
        whole = tiles(INPUT=mixed)
        self.assertEqual([whole["SHARE"], *(tile["gain"] for tile in whole.features())],
                         [1, NULL, NULL])
        part = tiles(INPUT=mixed, BUDGET=1, WEIGHT_FIELD="people")
        self.assertAlmostEqual(part["SHARE"], 0.75, 6)
        self.assertIsNone(run("verify", INPUT=mixed, RECTANGLES=part.layer())["SHARE"])

    def test_the_line_that_a_repair_leaves_does_not_make_a_layer_mixed(self):
        spiked = layer_of("POLYGON((0 0, 10 0, 10 5, 15 5, 10 5, 10 10, 0 10, 0 0))", ISLANDS[2])
        for whole in False, True:
            done = tiles(INPUT=spiked, WIDTH=20, BUDGET=1, REPAIR=True, KEEP_WHOLE=whole)
            self.assertAlmostEqual(done["SHARE"], 0.8, 6)


class Refusals(HostTest):
    def test_a_bad_weight_is_named(self):
        for value, fault in ("-2", "-2, which is negative"), (NULL, "empty"), ("", "empty"), (
                "1,5", "'1,5', which is no number"), ("inf", "'inf', which is no number"):
            job = dict(INPUT=islands("1", "1", value, "1", kind="string"), WEIGHT_FIELD="people")
            pattern = f"feature 3 of 'land', the field 'people' is {fault}. Give it a number"
            self.assertRefused(pattern, "tiles", WIDTH=10, **job)
            self.assertRefused(pattern, "verify", RECTANGLES=islands(), **job)
        self.assertRefused("worth nothing", "tiles", INPUT=islands(0, 0, 0, 0), WIDTH=10,
                           WEIGHT_FIELD="people")

    def test_a_budget_that_buys_nothing_and_a_coverage_of_nothing(self):
        self.assertRefused("is 0.5 for 'land', which buys no tile. Give at least 1", "tiles",
                           INPUT=islands(), WIDTH=10, BUDGET=0.5)
        self.assertRefused(r"is 39 for 'land'.* size 2 \(small\), which costs 40\. Give", GOAL=2,
                           INPUT=islands(), BUDGET=39, SIZES=self.table(
                               "9,9,90,large", "5,5,40,small", header="width,height,cost,name"))
        self.assertRefused("must be above 0", "tiles", INPUT=islands(), WIDTH=10, COVERAGE=0)

    def test_text_in_place_of_a_number_is_not_taken_for_the_default(self):
        for name, text in ("COVERAGE", "95%"), ("COVERAGE", "field:people"), ("BUDGET", "5,000"):
            self.assertRefused(f"{name}. is '{text}', which is no number", "tiles",
                               INPUT=islands(), WIDTH=10, **{name: text})

    def test_goals_about_the_whole_target_are_refused_once_for_a_batch(self):
        for part in dict(BUDGET=2), dict(COVERAGE=90):
            job = dict(INPUT=islands(), EACH_FEATURE=True, **part)
            self.assertRefused("cannot combine .*widest margin", GOAL=3,
                               SIZES=self.table("10,10,4"), **job)
            self.assertRefused("cannot combine .*PAGES", "sheets", PAGES=3, **job)


class Batches(HostTest):
    def farms(self, *budgets):
        return layer_of(*zip([box(0, 0, 40, 10), box(0, 50, 10, 60), box(0, 90, 30, 100)], budgets),
                        fields="money:double")

    def test_each_target_has_its_budget_and_the_share_is_that_of_them_all(self):
        job = dict(INPUT=self.farms(1, 5, 2), BUDGET="field:money", EACH_FEATURE=True)
        done = tiles(SUMMARY=TEMPORARY, **job)
        self.assertEqual([(row["status"], round(row["share"], 4))
                          for row in done.features("SUMMARY")],
                         [("partial", 0.25), ("covered", 1), ("partial", 0.6667)])
        self.assertEqual((done["STATUS"], done["COUNT"], done.warnings), ("partial", 4, ""))
        self.assertAlmostEqual(done["SHARE"], 4 / 8, 6)
        self.assertTrue(done["SHARE"] <= done["UPPER_BOUND"] < 0.6, done["UPPER_BOUND"])
        weighed = tiles(WEIGHT_FIELD="money", **job)
        self.assertAlmostEqual(weighed["SHARE"], (1 / 4 + 5 + 4 / 3) / 8, 6)

    def test_a_budget_that_buys_nothing_is_its_targets_error(self):
        done = tiles(INPUT=self.farms(1, 0, 2), BUDGET="field:money", EACH_FEATURE=True,
                     SUMMARY=TEMPORARY)
        row = done.features("SUMMARY")[1]
        self.assertEqual((done["STATUS"], done["SHARE"], row["status"], row["share"]),
                         ("undecided", None, "error", NULL))
        self.assertIn("is 0 for feature 2 of 'land'", row["reason"])


class Pixels(RasterTest):
    def test_gaps_are_on_the_map_whatever_the_pixels(self):
        for transform in ROTATED, SHEARED:
            field = QgsGeometry.fromWkt(window(transform, 10, 10, 96, 32))
            done = tiles(INPUT=layer_of(field.asWkt()), RASTER=self.raster(transform), WIDTH=32,
                         BUDGET=2, GAPS=TEMPORARY)
            self.assertAlmostEqual(done["SHARE"], 2 / 3, 5)
            bare = field.difference(union_of(done.features()))
            self.assertLess(union_of(done.features("GAPS")).symDifference(bare).area(), 0.01)

    def test_a_share_of_lines_is_refused_on_sheared_pixels(self):
        self.assertRefused("sheared", "tiles", RASTER=self.raster(SHEARED), WIDTH=32, BUDGET=1,
                           INPUT=layer_of("LINESTRING(400100 4999900, 400200 4999900)"))


class Sheets(BookTest):
    ROW = box(0, 0, 4 * 277, 190)

    def test_a_partial_book_has_its_pages_neighbours_and_pdf(self):
        done = run("sheets", INPUT=layer_of(box(0, 0, 2.5 * 277, 190)), SCALE=1000, BUDGET=2,
                   PDF=self.pdf, **QUICK)
        self.assertEqual((done["STATUS"], done["MAP_SCALE"]), ("partial", 1000))
        self.assertAlmostEqual(done["SHARE"], 0.8, 5)
        self.assertEqual([sheet["page_next"] for sheet in done.features()], [2, NULL])
        self.assertEqual(len(pages_of(self.pdf)), 3)

    def test_a_new_edition_refuses_a_budget(self):
        job = dict(INPUT=layer_of(self.ROW), SCALE=1000, BUDGET=1, **QUICK)
        first = run("sheets", **job)
        self.assertRefused("new edition.*budget", "sheets", START=first.layer(), KEEP_NUMBERS=True,
                           **job)

    def test_the_pages_are_a_limit_of_their_own(self):
        job = dict(INPUT=layer_of(self.ROW), SCALE=1000, PAGES=2, **QUICK)
        done = run("sheets", BUDGET=3, **job)
        self.assertEqual((done["STATUS"], done["COUNT"]), ("partial", 2))
        short = run("sheets", COVERAGE=70, **job)
        self.assertEqual((short["STATUS"], short["COUNT"]), ("impossible", 0))
        self.assertIn("3 pages would do", short["REASON"])


class LastGains(HostTest):
    def test_the_log_and_the_report_say_what_fewer_would_cover(self):
        report = self.folder / "report.html"
        whole = tiles(REPORT=report)
        self.assertIn("The last tile adds 0.52% of the target. Fewer of these tiles cover 99.47% "
                      "with 3, 86.3% with 2.", whole.log)
        self.assertIn("<td>99.47% with 3, 86.3% with 2</td>", report.read_text())
        tiles(BUDGET=3, REPORT=report)
        steps = re.search(r'(?s)<table class="steps">.*?</table>', report.read_text())[0]
        self.assertEqual(re.findall(r"<td>(.*?)</td>", steps),
                         ["3", "99.47%", "13.1%", "2", "86.3%", "33.6%", "1", "52.6%", "52.6%"])
