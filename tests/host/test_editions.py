"""KEEP_NUMBERS, and sheets that are numbered and printed again after they were edited."""
from harness import HostTest, box, layer_of, run
from printed_book import BookTest, pages_of
from qgis.core import NULL, QgsFeature, QgsGeometry

X, Y = 500_000, 5_000_000
SHEET = {"SCALE": 10_000, "FRAME_WIDTH": 100, "FRAME_HEIGHT": 100, "THREADS": 1, "WORK_LIMIT": 60}
SIDES = "up", "right", "down", "left"


def area(x0, y0, x1, y1):
    return box(X + x0, Y + y0, X + x1, Y + y1)


def cell(column, row):
    return area(1000 * column, 1000 * row, 1000 * column + 1000, 1000 * row + 1000)


def first_edition(**parameters):
    """Six sheets in two rows, with the pages 1 to 3 on top."""
    cells = layer_of(*(cell(column, row) for column in range(3) for row in range(2)))
    outcome = run("number", RECTANGLES=cells, SCALE=10_000, **parameters)
    return outcome.context.takeResultLayer(outcome["OUTPUT"])


def by_page(features):
    return {sheet["page"]: sheet for sheet in features}


def drag(layer, condition, x, y):
    sheet, = layer.getFeatures(condition)
    shape = sheet.geometry()
    shape.translate(x, y)
    layer.dataProvider().changeGeometryValues({sheet.id(): shape})


def draw(layer, wkt, attributes=None):
    sheet = QgsFeature(layer.fields())
    sheet.setGeometry(QgsGeometry.fromWkt(wkt))
    if attributes:
        sheet.setAttributes(attributes)
    layer.dataProvider().addFeatures([sheet])


class SecondEdition(HostTest):
    def edition(self, old, *shapes, **parameters):
        return run("sheets", INPUT=layer_of(*shapes), START=old, KEEP_NUMBERS=True,
                   **{**SHEET, **parameters})

    def assertKept(self, old, new, pages):
        was, now = by_page(old.getFeatures()), by_page(new.features())
        for page in pages:
            self.assertLess(now[page].geometry().hausdorffDistance(was[page].geometry()), 1e-6)
            self.assertEqual(now[page]["label"], was[page]["label"])

    def test_a_town_that_grows_at_its_top_keeps_every_page_and_gets_new_ones_after_them(self):
        old = first_edition(FIRST_PAGE=11)
        town = area(0, 0, 3000, 2000), area(0, 2000, 1900, 2900)
        new = self.edition(old, *town, ASSIGNED="TEMPORARY_OUTPUT", REPORT=self.folder / "r.html")
        self.assertEqual([sheet["page"] for sheet in new.features()], list(range(11, 19)))
        self.assertKept(old, new, range(11, 17))
        for part in town:
            self.assertCovers(new.features(), part)
        pages = by_page(new.features())
        self.assertEqual([pages[page]["label"] for page in (17, 18)], ["C1", "C2"])
        self.assertEqual((pages[11]["page_up"], pages[17]["page_down"]), (17, 11))
        self.assertEqual((pages[16]["page_next"], pages[17]["page_prev"]), (17, 16))
        self.assertEqual({sheet["locked"] for sheet in pages.values()}, {0})
        self.assertIn(new.features("ASSIGNED")[1]["page"], (17, 18))
        self.assertIn(">18<", (self.folder / "r.html").read_text())
        self.assertIn("6 kept in place, 0 moved, 2 new", new["REASON"])

    def test_a_page_that_shows_nothing_is_dropped_and_its_number_stays_unused(self):
        old = first_edition()
        new = self.edition(old, area(0, 0, 2000, 2000), area(-900, 0, 0, 900))
        self.assertEqual([sheet["page"] for sheet in new.features()], [1, 2, 4, 5, 7])
        self.assertKept(old, new, (1, 2, 4, 5))
        self.assertIn("stay unused: 3, 6.", new.warnings)
        self.assertEqual(by_page(new.features())[2]["page_next"], 4)

    def test_sheets_stay_although_fewer_would_do(self):
        old = first_edition()
        new = self.edition(old, area(900, 900, 2100, 1100))
        self.assertKept(old, new, range(1, 7))
        self.assertEqual((new["COUNT"], new["LOWER_BOUND"]), (6, 6))

    def test_a_small_move_saves_a_new_page_unless_the_sheets_are_locked(self):
        old, town = first_edition(), area(100, 0, 3050, 2000)
        new = self.edition(old, town)
        self.assertEqual((new["COUNT"], new["OPTIMAL"]), (6, True))
        self.assertCovers(new.features(), town)
        for page, was in by_page(old.getFeatures()).items():
            shape = by_page(new.features())[page].geometry()
            self.assertLess(shape.hausdorffDistance(was.geometry()), 51)
        locked = self.edition(old, town, LOCK_FIELD="page")
        self.assertKept(old, locked, range(1, 7))
        self.assertEqual([sheet["locked"] for sheet in locked.features()], [1] * 6 + [0] * 2)

    def test_too_few_pages_are_not_called_impossible(self):
        new = self.edition(first_edition(), area(0, 0, 3900, 2000), PAGES=7,
                           PARTIAL="TEMPORARY_OUTPUT")
        self.assertEqual((new["STATUS"], new.features()), ("undecided", []))
        self.assertIn("8 pages are needed", new["REASON"])
        self.assertEqual(list(by_page(new.features("PARTIAL"))), list(range(1, 8)))

    def test_each_book_of_a_batch_keeps_its_own_numbers(self):
        def towns(west):
            return layer_of((area(west, 0, 1900, 900), "Ash"), (area(9000, 0, 11900, 900), "Elm"),
                            fields="name:string")
        old = run("sheets", INPUT=towns(0), GROUP_FIELD="name", **SHEET)
        new = run("sheets", INPUT=towns(-900), GROUP_FIELD="name", START=old.layer(),
                  KEEP_NUMBERS=True, **SHEET)
        self.assertEqual([(sheet["target"], sheet["page"]) for sheet in new.features()],
                         [(name, page) for name in ("Ash", "Elm") for page in (1, 2, 3)])
        ash = sorted(new.features()[:3], key=lambda one: one.geometry().boundingBox().xMinimum())
        self.assertEqual([sheet["page"] for sheet in ash], [3, 1, 2])

    def test_a_new_border_in_degrees_does_not_change_the_projection(self):
        def land(east):
            return layer_of(box(8, 46, east, 49), crs="EPSG:4326")
        for batch in False, True:
            job = {**SHEET, "SCALE": 3e6, "EACH_FEATURE": batch}
            old = run("sheets", INPUT=land(16), **job)
            new = run("sheets", INPUT=land(22), START=old.layer(), KEEP_NUMBERS=True, **job)
            self.assertGreater(new["COUNT"], old["COUNT"])
            self.assertKept(old.layer(), new, range(1, old["COUNT"] + 1))

    def test_what_cannot_be_kept_is_refused(self):
        job = {"INPUT": layer_of(cell(0, 0)), "KEEP_NUMBERS": True, **SHEET}
        self.assertRefused("KEEP_NUMBERS.* needs a layer in .*START", "sheets", **job)
        self.assertRefused("no field 'page'", "sheets", START=layer_of(cell(0, 0)), **job)
        self.assertRefused("keep their angle", "sheets", START=first_edition(), SEARCH_ANGLE=True,
                           **job)
        for part in {"BUDGET": 3}, {"COVERAGE": 50}:
            self.assertRefused("a budget or a share", "sheets", START=first_edition(), **part,
                               **job)
        self.assertRefused("Feature 1 of 'land' has '7a'", "number", KEEP_NUMBERS=True,
                           RECTANGLES=layer_of((cell(0, 0), "7a"), fields="page:string"))


class Numbering(HostTest):
    def test_moved_deleted_drawn_and_copied_sheets(self):
        sheets = first_edition()
        pages = by_page(sheets.getFeatures())
        sheets.dataProvider().deleteFeatures([pages[2].id()])
        drag(sheets, "page = 6", -3000, 1000)
        draw(sheets, cell(1, 1))
        draw(sheets, cell(3, 1), pages[3].attributes())
        new = run("number", RECTANGLES=sheets, KEEP_NUMBERS=True)
        self.assertEqual([(sheet["page"], sheet["label"]) for sheet in new.features()], [
            (1, "A1"), (3, "A3"), (4, "B1"), (5, "B2"), (6, "B3"), (7, "A4"), (8, "A5")])
        now = by_page(new.features())
        self.assertEqual([now[1][f"page_{side}"] for side in SIDES], [NULL, 7, 4, 6])
        self.assertEqual((now[3]["all_left"], now[3]["all_right"]), ("7", "8"))
        self.assertIn("repeat the page number", new.warnings)

    def test_new_sheets_take_the_users_prefix_and_begin_at_the_first_page(self):
        sheets = layer_of((cell(0, 0), 1, "N-1"), (cell(1, 0), 2, "N-2"), (cell(0, 1), None, None),
                          fields="page:integer,label:string")
        new = run("number", RECTANGLES=sheets, KEEP_NUMBERS=True, FIRST_PAGE=101)
        self.assertEqual([(sheet["page"], sheet["label"]) for sheet in new.features()],
                         [(1, "N-1"), (2, "N-2"), (101, "N-3")])


class Batches(BookTest):
    def parishes(self):
        """They touch, so that each book's sheets show some of the other."""
        return layer_of((area(0, 0, 1500, 900), "7", "Ash"), (area(1500, 0, 4200, 900), "9", None),
                        fields="name:string,saint:string")

    def test_books_are_titled_by_the_display_name(self):
        parishes = self.parishes()
        parishes.setDisplayExpression("'St ' || saint")
        batch = run("sheets", INPUT=parishes, EACH_FEATURE=True, TITLE="Walks", PDF=self.pdf,
                    **SHEET)

        def titles():
            return [page.text.split("Walks: ")[1][:length]
                    for page, length in zip(pages_of(self.pdf)[::3], (6, 1))]
        self.assertEqual(titles(), ["St Ash", "2"])
        self.book(batch.layer(), TITLE="Walks")
        self.assertEqual(titles(), ["St Ash", "2"])

    def test_number_goes_book_by_book_and_gives_each_its_own_target(self):
        names = ["target", "page", "label", "fill", "page_next", *(f"all_{side}" for side in SIDES)]
        for split in {"EACH_FEATURE": True}, {"GROUP_FIELD": "name"}:
            batch = run("sheets", INPUT=self.parishes(), **split, **SHEET)
            again = run("number", RECTANGLES=batch.layer(), INPUT=self.parishes())
            self.assertEqual(*([[sheet[name] for name in names] for sheet in outcome.features()]
                               for outcome in (again, batch)))
        draw(batch.layer(), cell(-1, 0))
        again = run("number", RECTANGLES=batch.layer(), KEEP_NUMBERS=True)
        self.assertEqual([(sheet["target"], sheet["page"]) for sheet in again.features()],
                         [(name, page) for name in "79" for page in (1, 2, 3)])


class BareLand(BookTest):
    def test_printing_says_where_a_dragged_sheet_left_land_bare(self):
        sheets, town = first_edition(), layer_of(area(0, 0, 3000, 2000))
        self.assertEqual(run("book", SHEETS=sheets, INPUT=town).warnings, "")
        drag(sheets, "page = 3", 200, 0)
        self.assertRegex(run("book", SHEETS=sheets, INPUT=town).warnings,
                         r"on no page. In EPSG:32631, look at 502100, 5001500 \(beside page [23]\)")

    def test_another_books_sheets_do_not_hide_a_gap_even_in_degrees(self):
        towns = layer_of(box(8, 46, 8.01, 46.005), box(8.001, 46.001, 8.002, 46.002),
                         crs="EPSG:4326")
        batch = run("sheets", INPUT=towns, EACH_FEATURE=True, **SHEET)
        self.assertEqual(run("book", SHEETS=batch.layer(), INPUT=towns).warnings, "")
        towns.dataProvider().changeGeometryValues(
            {2: QgsGeometry.fromWkt(box(8.001, 46.001, 8.01, 46.002))})
        self.assertRegex(run("book", SHEETS=batch.layer(), INPUT=towns).warnings,
                         "^Target 2: Part of 'land' is on no page")
