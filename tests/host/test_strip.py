"""rectcover:strip, and what verify and number make of its pages."""
import math

from harness import HostTest, box, layer_of, run
from qgis.core import NULL, QgsGeometry, QgsPointXY

FRAME = {"FRAME_WIDTH": 300, "FRAME_HEIGHT": 100, "THREADS": 1, "WORK_LIMIT": 200}
SCALED = {"SCALE": 10_000, **FRAME}
BEND = "LINESTRING(0 0, 4000 3000, 4000 9000, -1000 12000)"


def line(points):
    return "LINESTRING(" + ", ".join(f"{x} {y}" for x, y in points) + ")"


def column(outcome, name):
    return [sheet[name] for sheet in outcome.features()]


def holds(sheet, x, y):
    return sheet.geometry().distance(QgsGeometry.fromPointXY(QgsPointXY(x, y))) < 2e-5


class Strip(HostTest):
    def assertKeepsCorridor(self, book, route, margin):
        """Each point of the route has the margin round it on one and the same page."""
        inner = book.features()
        for sheet in inner:
            sheet.setGeometry(sheet.geometry().buffer(-margin, 1))
        self.assertCovers(inner, route)

    def test_a_slanted_line_takes_pages_at_its_own_angle(self):
        route = "LINESTRING(0 0, 6400 4800)"
        book = run("strip", INPUT=layer_of(route), MARGIN=400, UPRIGHT=1, **SCALED)
        self.assertEqual((book["STATUS"], book["COUNT"], book["MAP_SCALE"]), ("covered", 4, 10_000))
        self.assertKeepsCorridor(book, route, 400)
        for angle in column(book, "angle"):
            self.assertAlmostEqual(angle, math.degrees(math.atan2(3, 4)), delta=6)
        self.assertEqual(column(book, "page_prev"), [NULL, 1, 2, 3])
        self.assertEqual(column(book, "page_next"), [2, 3, 4, NULL])
        self.assertEqual(column(book, "page_right"), [2, 3, 4, NULL])
        self.assertEqual(column(book, "from_dist"), [0] + column(book, "to_dist")[:-1])
        self.assertAlmostEqual(column(book, "to_dist")[-1], 8000)
        self.assertLessEqual(max(map(len, book.layer().fields().names())), 10)

    def test_match_lines_cross_the_route_where_it_passes_to_the_page_that_they_name(self):
        route = QgsGeometry.fromWkt(BEND)
        book = run("strip", INPUT=layer_of(BEND), MARGIN=100, FIRST_PAGE=11, **SCALED)
        for sheet in book.features()[1:-1]:
            lines = QgsGeometry.fromWkt(sheet["match"]).asGeometryCollection()
            self.assertEqual([part.vertexAt(0).m() for part in lines],
                             [sheet["page_prev"], sheet["page_next"]])
            for part, distance in zip(lines, (sheet["from_dist"], sheet["to_dist"])):
                self.assertLess(part.centroid().distance(route.interpolate(distance)), 0.2)

    def test_a_switchback_keeps_its_corridor_off_every_seam(self):
        route = line((1500 * (step % 2), 900 * step) for step in range(12))
        book = run("strip", INPUT=layer_of(route), SCALE=25_000, MARGIN=250)
        self.assertKeepsCorridor(book, route, 250)

    def test_the_way_back_needs_no_more_pages(self):
        points = [(0, 0), (4000, 3000), (4000, 9000), (-1000, 12000)]
        counts = [run("strip", INPUT=layer_of(line(way)), MARGIN=100, **SCALED)["COUNT"]
                  for way in (points, points + points[-2::-1])]
        self.assertEqual(counts[1], counts[0])

    def test_stages_follow_their_field_and_can_be_travelled_backwards(self):
        stages = layer_of(("LINESTRING(9000 0, 18000 0)", "Day 10"),
                          ("LINESTRING(0 0, 9000 0)", "Day 9"), fields="day:string")
        for reverse, start in (False, 0), (True, 18_000):
            book = run("strip", INPUT=stages, ORDER_FIELD="day", REVERSE=reverse, **SCALED)
            self.assertTrue(holds(book.features()[0], start, 0), reverse)
        self.assertRefused("Feature 1 of 'land' has no value in 'day'", "strip", ORDER_FIELD="day",
                           INPUT=layer_of((BEND, None), fields="day:string"), **SCALED)

    def test_no_turn_keeps_north_up(self):
        book = run("strip", INPUT=layer_of(BEND), MAX_TURN=0, MARGIN=100, **SCALED)
        self.assertEqual(set(column(book, "angle")), {0})
        self.assertKeepsCorridor(book, BEND, 100)

    def test_pages_find_the_scale_and_keep_an_overlap_on_paper(self):
        book = run("strip", INPUT=layer_of(BEND), PAGES=5, MARGIN=100, OVERLAP_MM=10, **FRAME)
        scale = book["MAP_SCALE"]
        self.assertEqual((book["COUNT"], set(column(book, "width"))), (5, {0.3 * scale}))
        self.assertKeepsCorridor(book, BEND, 100)
        for before, after in zip(book.features(), book.features()[1:]):
            self.assertGreaterEqual(before["to_dist"] - after["from_dist"], 0.01 * scale - 1e-6)
        larger = run("strip", INPUT=layer_of(BEND), SCALE=scale - 1000, MARGIN=100, OVERLAP_MM=10,
                     **FRAME)
        self.assertGreater(larger["COUNT"], 5)

    def test_too_few_pages_tell_how_many_would_do_and_where_they_end(self):
        book = run("strip", INPUT=layer_of("LINESTRING(0 0, 12000 0)"), PAGES=2, **SCALED,
                   PARTIAL="TEMPORARY_OUTPUT", GAPS="TEMPORARY_OUTPUT")
        self.assertEqual((book["STATUS"], book.features()), ("impossible", []))
        self.assertIn("4 pages would do", book["REASON"])
        self.assertEqual((len(book.features("PARTIAL")), len(book.features("GAPS"))), (2, 1))

    def test_verify_accepts_the_pages_and_number_keeps_their_order(self):
        route = layer_of(BEND)
        book = run("strip", INPUT=route, MARGIN=150, UPRIGHT=1, OUTPUT=self.folder / "strip.shp",
                   **SCALED)
        verdict = run("verify", INPUT=route, RECTANGLES=book["OUTPUT"], MARGIN=150)
        self.assertTrue(verdict["COVERED"])
        again = run("number", RECTANGLES=book["OUTPUT"], FIRST_PAGE=21)
        for name in "angle", "from_dist":
            self.assertEqual(column(again, name), column(book, name))
        match = QgsGeometry.fromWkt(again.features()[1]["match"])
        self.assertEqual([vertex.m() for vertex in match.vertices()], [21, 21, 23, 23])

    def test_a_batch_in_degrees_gives_each_route_its_own_pages(self):
        routes = layer_of("LINESTRING(8 46, 8.05 46.04, 8.1 46.03)",
                          "LINESTRING(100 10, 100.02 10.08)", crs="EPSG:4326")
        book = run("strip", INPUT=routes, EACH_FEATURE=True, MARGIN=50, **SCALED)
        self.assertEqual([row["target"] for row in book.features() if row["page"] == 1], [1, 2])
        self.assertTrue(run("verify", INPUT=routes, RECTANGLES=book.layer())["COVERED"])

    def test_areas_points_and_networks_are_sent_to_sheets(self):
        streets = [line(ends) for step in range(0, 9001, 1500) for part in range(0, 9000, 1500)
                   for ends in ([(step, part), (step, part + 1500)],
                                [(part, step), (part + 1500, step)])]
        for shapes in [box(0, 0, 9, 9)], ["POINT(0 0)"], streets:
            self.assertRefused("Map book sheets", "strip", INPUT=layer_of(*shapes), **SCALED)
