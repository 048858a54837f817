"""rectcover:cover, its goals, options and diagnostic outputs, and the two small algorithms."""
import math

from harness import APPLICATION, HostTest, box, layer_of, run, union_of
from qgis.core import QgsGeometry, QgsProcessingParameterDefinition

ELL = "POLYGON((0 0, 20 0, 20 10, 10 10, 10 20, 0 20, 0 0))"


class Goals(HostTest):
    def test_a_cover_comes_with_its_fields_and_results(self):
        sizes = self.table("20,10,1,5,long,oak", "10,10,1,2,square,007",
                           header="width,height,count,cost,name,wood")
        result = run("cover", INPUT=layer_of(ELL), SIZES=sizes)
        self.assertEqual((result["STATUS"], result["COUNT"], result["COST"]), ("covered", 2, 7))
        self.assertEqual(result["WORKING_CRS"], "EPSG:32631")
        self.assertGreater(result["SECONDS"], 0)
        self.assertCovers(result.features(), ELL)
        self.assertCountEqual(
            [[row[name] for name in ("size", "name", "width", "height", "cost", "wood")]
             for row in result.features()],
            [[1, "long", 20, 10, 5, "oak"], [2, "square", 10, 10, 2, "007"]])

    def test_fewest_and_cheapest_choose_differently(self):
        sizes = self.table("21,21,1,9", "11,11,unlimited,2", header="width,height,count,cost")
        for goal, count, bound in [(1, 1, 1), (2, 3, 6)]:
            result = run("cover", INPUT=layer_of(ELL), SIZES=sizes, GOAL=goal)
            self.assertEqual((result["COUNT"], result["LOWER_BOUND"], result["OPTIMAL"]),
                             (count, bound, True))

    def test_the_widest_margin_centres_the_target(self):
        result = run("cover", INPUT=layer_of(box(0, 0, 10, 10)), SIZES=self.table("14,16,1"),
                     GOAL=3, TIME_LIMIT=1)
        self.assertAlmostEqual(result["CLEARANCE"], 2, places=5)
        self.assertGreaterEqual(result["UPPER_BOUND"], 2 - 1e-6)

    def test_the_smallest_factor_scales_the_written_rectangles(self):
        result = run("cover", INPUT=layer_of(box(0, 0, 10, 10)), SIZES=self.table("1,2,2"), GOAL=4,
                     TIME_LIMIT=1)
        self.assertAlmostEqual(result["FACTOR"], 5, places=5)
        self.assertAlmostEqual(result.features()[0]["height"], 10, places=4)
        self.assertCovers(result.features(), box(0, 0, 10, 10))
        self.assertAlmostEqual(sum(row["cost"] for row in result.features()), result["COST"])
        self.assertAlmostEqual(result["COST"], 100, places=3)

    def test_ten_strips_of_a_tenth_cover_a_width_of_one(self):
        result = run("cover", INPUT=layer_of(box(0, 0, 1, 1)), SIZES=self.table("0.1,1,10"))
        self.assertEqual(result["COUNT"], 10)


class Options(HostTest):
    def test_margin_and_overlap_hold_on_the_written_rectangles(self):
        result = run("cover", INPUT=layer_of(ELL), SIZES=self.tiles(9), MARGIN=1.5, OVERLAP=2)
        features = result.features()
        self.assertCovers(features, QgsGeometry.fromWkt(ELL).buffer(1.5, 16))
        for feature in features:
            feature.setGeometry(feature.geometry().buffer(-1, 1))
        self.assertCovers(features, ELL)

    def test_a_quarter_turn_is_made_only_on_request(self):
        problem = dict(INPUT=layer_of(box(0, 0, 3, 9)), SIZES=self.table("10,4,1"))
        for no in (False, "false", "no"):
            self.assertEqual(run("cover", QUARTER_TURNS=no, **problem)["STATUS"], "impossible")
        [row] = run("cover", QUARTER_TURNS=True, **problem).features()
        self.assertEqual((row["turned"], row["width"], row["height"]), (1, 4, 10))

    def test_a_slanted_strip_needs_an_angle_given_or_searched(self):
        strip = QgsGeometry.fromWkt(box(100, 200, 140, 202))
        strip.rotate(-30, strip.centroid().asPoint())
        problem = dict(INPUT=layer_of(strip.asWkt()), SIZES=self.table("41,3,1"))
        self.assertEqual(run("cover", **problem)["STATUS"], "impossible")
        for option in (dict(ANGLE=30), dict(SEARCH_ANGLE=True)):
            result = run("cover", **problem, **option)
            self.assertCovers(result.features(), strip)
            self.assertAlmostEqual(result["LAYOUT_ANGLE"] % 180, 30, delta=2)

    def test_a_line_is_covered_with_its_corridor(self):
        trail = "LINESTRING(0 0, 30 5, 35 40)"
        result = run("cover", INPUT=layer_of(trail), SIZES=self.tiles(12), MARGIN=2)
        self.assertCovers(result.features(), QgsGeometry.fromWkt(trail).buffer(2, 16))

    def test_points_in_two_clusters_take_two_tiles(self):
        points = "MULTIPOINT(0 0, 4 4, 103 50, 100 54)"
        result = run("cover", INPUT=layer_of(points), SIZES=self.tiles(5), GOAL=1)
        self.assertEqual(result["COUNT"], 2)
        self.assertCovers(result.features(), points)

    def test_a_seed_and_a_work_limit_repeat_a_run(self):
        disc = QgsGeometry.fromWkt("POINT(0 0)").buffer(50, 8).asWkt()
        first, second = (
            [row.geometry().asWkt() for row in run(
                "cover", INPUT=layer_of(disc), SIZES=self.tiles(17, 13), GOAL=1, THREADS=1, SEED=7,
                WORK_LIMIT=60).features()] for _ in range(2))
        self.assertTrue(first)
        self.assertEqual(first, second)

    def test_tidy_rows_end_early_unless_all_the_time_is_to_be_used(self):
        disc = QgsGeometry.fromWkt("POINT(0 0)").buffer(50, 8).asWkt()
        early, full = (run("cover", INPUT=layer_of(disc), SIZES=self.tiles(5, 3), GOAL=1, THREADS=1,
                           TIDY_ROWS=True, WORK_LIMIT=300, USE_ALL_TIME=flag)
                       for flag in (None, True))
        self.assertIn("stopped gaining", early.log)
        self.assertIn("at the work limit", full.log)
        self.assertEqual(early["COUNT"], full["COUNT"])

    def test_every_parameter_has_help_and_few_are_shown_at_first(self):
        for algorithm in APPLICATION.processingRegistry().providerById("rectcover").algorithms():
            definitions = algorithm.parameterDefinitions()
            self.assertEqual([item.name() for item in definitions if not item.help()], [])
            shown = [item for item in definitions if not item.isDestination()
                     and not item.flags() & QgsProcessingParameterDefinition.FlagAdvanced]
            self.assertLessEqual(len(shown), 12, algorithm.id())


class Start(HostTest):
    def start(self, *rows, **options):
        return dict(INPUT=layer_of(box(0, 0, 20, 10)), LOCK_FIELD="lock", GOAL=1, TIME_LIMIT=0.3,
                    START=layer_of(*rows, fields="lock:string"), **options)

    def test_a_locked_rectangle_stays_and_the_rest_is_repaired(self):
        result = run("cover", **self.start((box(-3, -1, 9, 11), "yes"), (box(90, 0, 102, 12), "0"),
                                           SIZES=self.tiles(12)))
        self.assertEqual(result["COUNT"], 2)
        self.assertCovers(result.features(), box(0, 0, 20, 10))
        [locked] = [row.geometry().boundingBox() for row in result.features() if row["locked"]]
        self.assertEqual(locked, QgsGeometry.fromWkt(box(-3, -1, 9, 11)).boundingBox())

    def test_a_turned_result_can_be_fed_back_without_its_angle(self):
        problem = dict(INPUT=layer_of(ELL), SIZES=self.tiles(12, 9))
        first = run("cover", ANGLE=20, **problem)
        again = run("cover", START=first.layer(), LOCK_FIELD="size", **problem)
        self.assertAlmostEqual(again["LAYOUT_ANGLE"], 20, places=6)
        self.assertLess(union_of(again.features()).symDifference(
            union_of(first.features())).area(), 1e-5)

    def test_a_rectangle_that_does_not_belong_is_named(self):
        sizes = self.table("12,12,1")
        square = (box(0, 0, 12, 12), "0")
        for pattern, rows in [
                ("Feature 1 of 'land' measures 7 × 12.*No size", [(box(0, 0, 7, 12), "0")]),
                ("Feature 2 of 'land'.*used up", [square, square]),
                ("Feature 1 of 'land' is not a rectangle", [(ELL, "0")]),
                ("'perhaps' in its lock field", [(square[0], "perhaps")])]:
            self.assertRefused(pattern, **self.start(*rows, SIZES=sizes))


class NoCover(HostTest):
    def setUp(self):
        super().setUp()
        self.problem = dict(INPUT=layer_of(box(0, 0, 10, 10)), SIZES=self.table("9,9,3"))

    def test_the_output_is_empty_and_the_diagnostics_agree(self):
        extras = {name: "TEMPORARY_OUTPUT" for name in ("PARTIAL", "GAPS", "WITNESSES", "SUMMARY")}
        result = run("cover", **self.problem, **extras)
        self.assertEqual((result["STATUS"], result["COUNT"]), ("impossible", 0))
        self.assertIn(result["REASON"], result.warnings)
        self.assertEqual(result.features(), [])
        target = QgsGeometry.fromWkt(box(0, 0, 10, 10))
        bare = target.difference(union_of(result.features("PARTIAL"))).area()
        self.assertTrue(0 < bare < 50)
        self.assertAlmostEqual(sum(gap["area"] for gap in result.features("GAPS")), bare, places=5)
        self.assertGreaterEqual(len(result.features("WITNESSES")), 4)
        for witness in result.features("WITNESSES"):
            self.assertLess(target.distance(witness.geometry()), 1e-7)
        self.assertEqual([row["status"] for row in result.features("SUMMARY")], ["impossible"])

    def test_gaps_ask_the_margin_of_the_full_rectangles(self):
        result = run("cover", INPUT=layer_of(box(0, 0, 8, 8), box(50, 0, 58, 8)), MARGIN=1,
                     OVERLAP=1, SIZES=self.table("10,10,1"), LOCK_FIELD="lock", TIME_LIMIT=0.2,
                     START=layer_of((box(-1, -1, 9, 9), 1), fields="lock:integer"),
                     GAPS="TEMPORARY_OUTPUT")
        [gap] = result.features("GAPS")
        self.assertGreater(gap.geometry().boundingBox().xMinimum(), 48)

    def test_a_bare_point_is_a_visible_gap(self):
        result = run("cover", INPUT=layer_of("MULTIPOINT(0 0, 100 0)"), SIZES=self.table("5,5,1"),
                     GAPS="TEMPORARY_OUTPUT")
        [gap] = result.features("GAPS")
        self.assertTrue(gap.geometry().intersects(QgsGeometry.fromWkt("MULTIPOINT(0 0, 100 0)")))

    def test_require_cover_makes_it_an_error(self):
        self.assertRefused("impossible", REQUIRE_COVER=True, **self.problem)

    def test_a_proof_holds_for_its_own_problem_alone(self):
        proof = self.folder / "proof.txt"
        self.assertEqual(run("cover", PROOF=proof, **self.problem)["PROOF"], str(proof))
        self.assertTrue(run("checkproof", PROOF=proof, **self.problem)["VALID"])
        cut = self.folder / "cut.txt"
        cut.write_bytes(proof.read_bytes()[:proof.stat().st_size // 2])
        for change in (dict(SIZES=self.table("9,9,4", name="more.csv")),
                       dict(INPUT=layer_of(box(0, 0, 10, 9))), dict(PROOF=cut)):
            verdict = run("checkproof", **{**self.problem, "PROOF": proof, **change})
            self.assertFalse(verdict["VALID"])
            self.assertIn(verdict["REASON"], verdict.warnings)

    def test_a_cover_has_no_proof_and_says_so(self):
        proof = self.folder / "proof.txt"
        result = run("cover", INPUT=layer_of(ELL), SIZES=self.tiles(9), PROOF=proof)
        self.assertIn("PROOF was not written", result.warnings)
        self.assertRefused("cannot be read", "checkproof", PROOF=proof, INPUT=layer_of(ELL),
                           SIZES=self.tiles(9))


class ConvexParts(HostTest):
    def test_parts_are_convex_fill_the_polygon_and_keep_its_fields(self):
        holed = "POLYGON((0 0, 9 0, 9 9, 0 9, 0 0), (2 2, 4 2, 4 4, 2 4, 2 2))"
        layer = layer_of((holed, 1, "a"), (ELL, 2, "b"), (None, 3, "c"),
                         fields="fid:integer,part:string")
        result = run("convexparts", INPUT=layer, OUTPUT=self.folder / "parts.gpkg")
        self.assertEqual(result["COUNT"], len(result.features()))
        self.assertIn("Skipped 1 feature", result.warnings)
        for label, area in [("a", 77), ("b", 300)]:
            parts = [row for row in result.features() if row["part"] == label]
            self.assertEqual([row["part_"] for row in parts], list(range(1, len(parts) + 1)))
            self.assertAlmostEqual(union_of(parts).area(), area)
            self.assertAlmostEqual(
                math.fsum(row.geometry().convexHull().area() for row in parts), area)
