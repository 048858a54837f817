"""A strip's pages after editing, and what its book prints along the route."""
import re

from harness import layer_of, run
from printed_book import BookTest, pages_of
from qgis.core import NULL, QgsGeometry
from test_editions import X, Y, by_page, drag, draw

PAGE = {"SCALE": 25_000, "MARGIN": 250, "PAPER": 5}


def route_of(*stages, **options):
    return layer_of(*("LINESTRING(" + ", ".join(f"{X + x} {Y + y}" for x, y in stage) + ")"
                      for stage in stages), **options)


def crossings(sheet):
    """The place of each match line, by the page that it names."""
    return {round(line.vertexAt(0).m()): line.centroid()
            for line in QgsGeometry.fromWkt(sheet["match"] or "").asGeometryCollection()}


class StripTest(BookTest):
    def own_layer(self, outcome, name):
        layout = self.project.layoutManager().layoutByName(outcome["LAYOUT"])
        return next(layer for layer in layout.itemById("Map").layers() if layer.name() == name)


class Edited(StripTest):
    def setUp(self):
        super().setUp()
        self.route = route_of([(0, 0), (13_000, 0)])
        self.strip = self.sheets(self.route, "strip", MAX_TURN=0, **PAGE)
        self.assertEqual(self.strip.featureCount(), 4)

    def assertFollows(self, sheets, order):
        line, pages = next(self.route.getFeatures()).geometry(), by_page(sheets)
        for before, after in zip((pages[page] for page in order), map(pages.get, order[1:])):
            self.assertEqual((before["page_next"], after["page_prev"]),
                             (after["page"], before["page"]))
            self.assertAlmostEqual(before["to_dist"], after["from_dist"], delta=1)
            turn = line.interpolate(after["from_dist"])
            for sheet, other in (before, after), (after, before):
                self.assertLess(crossings(sheet)[other["page"]].distance(turn), 1)
                self.assertTrue(sheet.geometry().buffer(-249, 1).contains(turn))

    def test_a_dragged_page_gets_fresh_match_lines_from_number_and_from_book(self):
        was = by_page(self.strip.getFeatures())
        drag(self.strip, "page = 2", 800, 300)
        numbered = run("number", RECTANGLES=self.strip, INPUT=self.route)
        self.assertFollows(numbered.features(), [1, 2, 3, 4])
        now = by_page(numbered.features())
        self.assertGreater(now[2]["from_dist"], was[2]["from_dist"] + 100)
        self.assertEqual(now[4]["from_dist"], was[4]["from_dist"])
        outcome = run("book", SHEETS=self.strip, INPUT=self.route)
        line, = self.own_layer(outcome, "Match lines").getFeatures("book_order = 1")
        self.assertAlmostEqual(line.geometry().centroid().asPoint().x() - X, now[2]["from_dist"],
                               delta=1)

    def test_an_added_page_takes_its_place_on_the_route(self):
        shape = by_page(self.strip.getFeatures())[2].geometry()
        shape.translate(1600, 0)
        draw(self.strip, shape.asWkt())
        for keeps, order in (False, [1, 2, 3, 4, 5]), (True, [1, 2, 5, 3, 4]):
            numbered = run("number", RECTANGLES=self.strip, INPUT=self.route, KEEP_NUMBERS=keeps)
            self.assertFollows(numbered.features(), order)
            self.assertTrue(by_page(numbered.features())[order[2]].geometry().equals(shape))

    def test_without_the_route_an_added_page_goes_between_those_that_are_nearest(self):
        strip = self.sheets(self.route, "strip", MAX_TURN=0, REVERSE=True, **PAGE)
        shape = by_page(strip.getFeatures())[2].geometry()
        shape.translate(-1600, 0)
        draw(strip, shape.asWkt())
        lefts = [sheet.geometry().boundingBox().xMinimum()
                 for sheet in run("number", RECTANGLES=strip).features()]
        self.assertEqual(lefts, sorted(lefts, reverse=True))

    def test_without_the_route_nothing_stale_is_kept_in_silence(self):
        drag(self.strip, "page = 2", 1500, 0)
        numbered = run("number", RECTANGLES=self.strip)
        self.assertIn("left without distances and match lines: features 2.", numbered.warnings)
        pages = by_page(numbered.features())
        self.assertEqual((pages[2]["from_dist"], crossings(pages[1])), (NULL, {}))
        self.assertEqual(list(crossings(pages[3])), [4])
        self.assertIn("may be wrong: 1, 2.", run("book", SHEETS=self.strip).warnings)

    def test_the_direction_the_stages_and_the_overlap_are_remembered(self):
        stages = layer_of((f"LINESTRING({X + 9000} {Y}, {X + 12_000} {Y + 4000})", "Day 10"),
                          (f"LINESTRING({X} {Y}, {X + 8000} {Y})", "Day 9"), fields="day:string")
        strip = self.sheets(stages, "strip", ORDER_FIELD="day", REVERSE=True, OVERLAP=400, **PAGE)
        names = "page", "from_dist", "to_dist", "page_next"
        was = [[sheet[name] for name in names] for sheet in strip.getFeatures()]
        for forgets in False, True:
            if forgets:  # As in a strip of release 1.1.0.
                strip.dataProvider().deleteAttributes([strip.fields().indexOf("route_back")])
                strip.updateFields()
            again = run("number", RECTANGLES=strip, INPUT=stages)
            self.assertEqual([[sheet[name] for name in names] for sheet in again.features()], was)


class Marks(StripTest):
    def test_the_start_the_end_the_direction_and_the_kilometres(self):
        route = route_of([(0, 0), (3000, 4000), (9000, 4000), (9000, 1500)])
        strip = self.sheets(route, "strip", REVERSE=True, **PAGE)
        outcome = self.book(strip, INPUT=route)
        texts = [page.text for page in pages_of(self.pdf)[1:]]
        self.assertEqual([("Start" in text, "End, 13.5 km" in text) for text in texts],
                         [(True, False)] + [(False, False)] * (len(texts) - 2) + [(False, True)])
        self.assertEqual(sorted(map(int, re.findall(r"(?<![.\d])(\d+) km", " ".join(texts)))),
                         list(range(1, 14)))
        line = next(route.getFeatures()).geometry()

        def travelled(place):
            return 13_500 - line.lineLocatePoint(place)
        marks = self.own_layer(outcome, "Marks on the route")
        for mark in marks.getFeatures("kind IN ('distance', 'start')"):
            figure = 0 if mark["kind"] == "start" else int(mark["text"].split()[0])
            self.assertAlmostEqual(travelled(mark.geometry().centroid()), 1000 * figure, delta=1)
        arrows = list(marks.getFeatures("kind = 'arrow'"))
        self.assertEqual({arrow["book_order"] for arrow in arrows}, set(range(1, len(texts) + 1)))
        for arrow in arrows:
            wing, tip, _ = map(QgsGeometry.fromPointXY, arrow.geometry().asPolyline())
            self.assertGreater(travelled(tip), travelled(wing))

    def test_a_page_says_where_the_route_went_in_rounded_kilometres(self):
        route = route_of([(0, 0), (10_000, 0), (10_000, 200), (0, 200), (0, 9000)])
        strip = self.sheets(route, "strip", MAX_TURN=0, **PAGE)
        for language, pattern in ("en", r"\d\.\d – 1\d\.\d km, then pages 2, 1, 4"), (
                "de", r"\d,\d – 1\d,\d km, dann Seiten 2, 1, 4"):
            self.book(strip, INPUT=route, LANGUAGE=language)
            self.assertRegex(pages_of(self.pdf)[3].text, pattern)
        self.assertRegex(pages_of(self.pdf)[1].text, r"0,0 – \d,\d km; erneut 1\d,\d – 2\d,\d km")

    def test_a_gap_names_the_page_on_which_the_route_goes_on(self):
        route = route_of([(0, 0), (2000, 0)], [(30_000, 0), (32_000, 0)])
        self.book(self.sheets(route, "strip", **PAGE), INPUT=route)
        _, first, second = pages_of(self.pdf)
        self.assertIn("Continues on page 2", first.text)
        self.assertIn("Continued from page 1", second.text)

    def test_a_branch_says_where_its_distances_begin(self):
        route = route_of([(0, 0), (9000, 0)], [(4000, 0), (4000, 1500)])
        self.book(self.sheets(route, "strip", **PAGE), INPUT=route)
        text = " ".join(page.text for page in pages_of(self.pdf))
        self.assertEqual(sorted(re.findall(r"(?:End|Branch),[a-z ]+[\d.]+", text)),
                         ["Branch, from 9.0", "End, 9.0"])

    def test_labels_keep_clear_of_a_winding_route(self):
        route = route_of([(300 * step, 450 * (step % 2)) for step in range(40)])
        strip = self.sheets(route, "strip", MAX_TURN=0, **PAGE)
        self.book(strip, INPUT=route)
        line, checked = next(route.getFeatures()).geometry(), 0
        for page, sheet in zip(pages_of(self.pdf)[1:], strip.getFeatures()):
            centre, middle = sheet.geometry().centroid().asPoint(), page.paper.center()
            for text, word in page.words:
                if not page.paper.adjusted(10, 10, -10, -10).contains(word):
                    continue
                shape = QgsGeometry.fromWkt("MULTIPOINT(" + ", ".join(
                    f"{centre.x() + 25 * (x - middle.x())} {centre.y() - 25 * (y - middle.y())}"
                    for x in (word.left(), word.right())
                    for y in (word.top(), word.bottom())) + ")").convexHull()
                self.assertFalse(shape.intersects(line), f"'{text}' on page {sheet['page']}")
                checked += 1
        self.assertGreater(checked, 60)

    def test_a_small_bound_book_keeps_its_north_arrows_on_the_paper(self):
        route = route_of([(0, 0), (0, 7000)])
        binding = {"DUPLEX": True, "GUTTER": 12}
        strip = self.sheets(route, "strip", ORIENTATION=1, **binding, **PAGE)
        run("book", SHEETS=strip, INPUT=route, **binding)
        self.assertEqual(strip.featureCount(), 2)
        for layout, _ in self.atlas_pages():
            arrow = layout.itemById("North arrow")
            self.assertTrue(layout.pageCollection().page(0).rect().contains(
                arrow.mapRectToScene(arrow.rect())))

    def test_each_route_of_a_batch_has_its_own_start(self):
        routes = layer_of("LINESTRING(8 46, 8.02 46.01)", "LINESTRING(8.001 46.011, 8.03 46)",
                          crs="EPSG:4326")
        run("strip", INPUT=routes, EACH_FEATURE=True, PDF=self.pdf, **PAGE)
        self.assertEqual(
            [sorted(re.findall(r"Start|End, \S+", page.text)) for page in pages_of(self.pdf)],
            [[], ["End, 1.9", "Start"], [], ["End, 2.6", "Start"]])
