"""The index of names, and the grid to which it refers."""
import random
import re

from harness import box, layer_of
from printed_book import (
    BookTest, georeference, link_areas_of, pages_of, picture_of, survey_marks)
from qgis.core import QgsGeometry, QgsPointXY
from qgis.PyQt.QtCore import QRectF

X, Y = 500_000, 5_000_000
# Three A4 sheets at 1:10,000: one above two.
BRICKS = [box(X + 1000, Y + 1900, X + 3770, Y + 3800), box(X, Y, X + 2770, Y + 1900),
          box(X + 2770, Y, X + 5540, Y + 1900)]
FURNITURE = r"Index( \d+)? |4 C3 means page 4, square C3\. "


def point(x, y):
    return f"POINT({X + x} {Y + y})"


def line(*places):
    return "LINESTRING(" + ", ".join(f"{X + x} {Y + y}" for x, y in places) + ")"


class IndexTest(BookTest):
    def index(self, *rows, fields="name:string", count=3, **parameters):
        """The words of the index of a book of the bricks, with a colon for each leader."""
        sheets = layer_of(*((shape, page, 1e4) for page, shape in enumerate(BRICKS[-count:], 1)),
                          fields="page:integer,scale:double")
        self.outcome = self.book(sheets, INPUT=layer_of(BRICKS[-1]), LAYOUT_NAME="",
                                 INDEX_LAYER=layer_of(*rows, fields=fields), INDEX_FIELD="name",
                                 **parameters)
        self.pages = pages_of(self.pdf)[1 + count:]
        self.links = link_areas_of(self.pdf)[1 + count:]
        text = " ".join(re.sub(FURNITURE, "", " ".join(page.text.split())) for page in self.pages)
        return re.sub(r" \.{2,}", ":", text)

    def assertLinksLieOnTheirNumbers(self, count):
        self.assertEqual(sum(map(len, self.links)), count)
        for page, links in zip(self.pages, self.links):
            for area, opened in links:
                under = "".join(text for text, place in page.words if area.contains(place.center()))
                self.assertRegex(under, rf"^,?{opened - 1}[A-F]\d,?$")


class Entries(IndexTest):
    def test_names_are_sorted_merged_and_given_every_page_that_cuts_them(self):
        squares = [(3000, 100, 9, "zoo"), (100, 100, 19, "Église"), (1500, 3000, 9, "Église"),
                   (2600, 1600, 500, "Mill 10"), (3000, 100, 9, "Mill 9"),
                   (100, 3000, 9, "Nowhere"), (100, 100, 9, None)]
        text = self.index(*((box(X + x, Y + y, X + x + side, Y + y + side), name)
                            for x, y, side, name in squares), GRID=0)
        self.assertEqual(text, "E Église: 2, 1 M Mill 9: 3 Mill 10: 1, 2, 3 Z zoo: 3")
        self.assertIn("5 of the 7 features", self.outcome.log)

    def test_k3_the_main_page_comes_first_and_a_sliver_is_left_out(self):
        text = self.index((line((2760, 100), (4030, 100)), "Sliver"),
                          (line((2600, 700), (2770, 700)), "Two parts"),
                          (line((2770, 700), (4030, 700)), "Two parts"),
                          (line((100, 100), (110, 100)), "Twins"),
                          (line((5000, 1800), (5020, 1800)), "Twins"),
                          (line((2000, 1200), (2770, 1200)), "Up to the edge"))
        self.assertEqual(text, "S Sliver: 3 B4 T Twins: 3 E1, 2 A4 Two parts: 3 B3, 2 F3 "
                               "U Up to the edge: 2 F2")

    def test_k2_a_letter_has_one_group_and_two_spellings_are_one_entry(self):
        names = "Lasek", "Łąka", "Lipowa", "Łowicka", "Lubelska", "Caf\xe9", "Cafe\u0301", "2nd"
        for language, order in [("en", "L Łąka Lasek Lipowa Łowicka Lubelska"),
                                ("pl", "L Lasek Lipowa Lubelska Ł Łąka Łowicka")]:
            text = self.index(*((point(3000, 100), name) for name in names), count=1,
                              LANGUAGE=language)
            self.assertEqual(text.replace(": 1 A4", ""), f"0–9 2nd C Café {order}")

    def test_groups_have_headings_and_a_key_gives_the_order(self):
        rows = [("Rue de la Gare", "Streets", "Gare"), ("Rue Haute", "Streets", None),
                ("Rue de la Gare", "Streets", None), ("Avenue Zola", "Streets", "Zola"),
                ("Zola", "Schools", None), ("Well", None, None)]
        text = self.index(*((point(3000, 100), *row) for row in rows), count=1, GRID=0,
                          fields="name:string,kind:string,key:string", INDEX_GROUP_FIELD="kind",
                          INDEX_SORT_FIELD="key")
        self.assertEqual(text.replace(": 1", ","), "Schools Zola, Streets Rue de la Gare, "
                                                   "Rue Haute, Avenue Zola, Other Well,")
        self.assertRefused("needs both", "book", SHEETS=layer_of(BRICKS[0]), INDEX_SORT_FIELD="key")


class Scripts(IndexTest):
    def test_k1_every_name_in_a_tall_script_is_printed_with_its_link(self):
        words = "ถนนจูคีงุ", "เพชรบุรี", "ဗိုလ်ချုပ်လမ်း", "北京路", "Long " * 9
        rows = [(point(3000 + 9 * number, 700), f"{words[number % 5]} q{number}")
                for number in range(240)]
        text = self.index(*rows, count=1)
        self.assertCountEqual(re.findall(r"q(\d+)", text), map(str, range(240)))
        self.assertGreater(len(self.pages), 1)
        self.assertLinksLieOnTheirNumbers(240)
        for page in self.pages:
            names = [place for text, place in page.words if re.search(r"q\d", text)]
            self.assertTrue(all(QRectF(12, 12, 186, 268).contains(place) for place in names))

    def test_k2_links_lie_on_the_numbers_whichever_way_the_names_run(self):
        arabic = [(point(100 + 40 * number, 700), "شارع " + "النيل " * (number % 12) + str(number))
                  for number in range(120)]
        latin = [(point(100, 100), f"Street {letter}") for letter in "abc"]
        hebrew = [(point(x, 700), "רחוב הזית הארוך") for x in (100, 3000)]
        self.index(*latin, *hebrew)
        self.assertLinksLieOnTheirNumbers(5)
        self.assertLess(self.links[0][0][0].right(), 75)
        self.index(*arabic, *latin, *hebrew, LANGUAGE="ar")
        self.assertLinksLieOnTheirNumbers(125)
        # The first column is the one at the right, and its numbers are at its left edge.
        self.assertAlmostEqual(self.links[0][0][0].left(), 139.3, delta=0.5)

    def test_a_name_that_no_font_can_draw_is_a_warning(self):
        self.index((point(3000, 100), "A \U000ffffd"), (point(3000, 100), "Église"), count=1)
        self.assertRegex(self.outcome.warnings, "boxes in 1 name, .*: A .*Install a font")


class Grids(BookTest):
    def squares_on(self, page, sheet, marks):
        """The squares on the ground, by where their letters and numbers are printed."""
        a, b = georeference(page, marks, marks.crs())
        inside = [(text, a * complex(place.center().x(), -place.center().y()) + b)
                  for text, place in page.words if re.fullmatch(r"[A-Z]|\d", text)]
        ends = {}
        for text, z in inside:
            if sheet.geometry().contains(QgsPointXY(z.real, z.imag)):
                ends.setdefault(text, []).append(z)
        self.assertEqual({len(pair) for pair in ends.values()}, {2})

        def band(name, first, second):
            width = min(abs(ends[first][0] - z) for z in ends[second])
            middle = QgsGeometry.fromPolylineXY([QgsPointXY(z.real, z.imag) for z in ends[name]])
            return middle.extendLine(width, width).buffer(width / 2 + 0.4 * abs(a), 1)

        return lambda square: band(square[0], "A", "B").intersection(
            band(square[1], "1", "2")).intersection(sheet.geometry().buffer(0.01, 1))

    def test_every_entry_lies_in_its_square_on_turned_mixed_and_bound_pages(self):
        ell = QgsGeometry.fromWkt(box(X, Y, X + 4300, Y + 1500)).combine(
            QgsGeometry.fromWkt(box(X, Y, X + 1500, Y + 4300)))
        dice = random.Random(1)
        for kind, made, printed in [("POINT", {"ANGLE": 33}, {}),
                                    ("LINESTRING", {"GUTTER": 8}, {"GUTTER": 8, "DUPLEX": True}),
                                    ("POLYGON", {"ANGLE": -12, "OVERLAP_MM": 8}, {})]:
            def turned(shape):
                shape = QgsGeometry(shape)
                shape.rotate(-made.get("ANGLE", 0), QgsPointXY(X, Y))
                return shape.asWkt()

            shapes = {}
            for number in range(60):
                x, y = dice.sample([dice.uniform(0, 4300), dice.uniform(0, 1500)], 2)
                ring = [f"{X + x + dice.uniform(-500, 500)} {Y + y + dice.uniform(-500, 500)}"
                        for _ in range(2)]
                start = f"{X + x} {Y + y}"
                shape = kind + {
                    "POINT": f"({start})", "LINESTRING": f"({start}, {', '.join(ring)})",
                    "POLYGON": f"(({start}, {', '.join(ring)}, {start}))"}[kind]
                shapes[f"n{number}"] = turned(QgsGeometry.fromWkt(shape))
            sheets = self.sheets(layer_of(turned(ell)), SCALE=10_000, ORIENTATION=3, **made)
            self.assertEqual({sheet["orient"] for sheet in sheets.getFeatures()},
                             {"portrait", "landscape"})
            marks = survey_marks(sheets)
            self.book(sheets, LAYERS=[marks], INDEX_FIELD="name", LAYOUT_NAME="", **printed,
                      INDEX_LAYER=layer_of(*zip(shapes.values(), shapes), fields="name:string"))
            pages = [page for page in pages_of(self.pdf) if page.words]
            squares = {sheet["page"]: self.squares_on(pages[sheet["page"]], sheet, marks)
                       for sheet in sheets.getFeatures()}
            entries = dict(re.findall(r"(n\d+)\s+\.+((?:\s+\d [A-Z]\d,?)+)", pages[-1].text))
            self.assertCountEqual(entries, shapes)
            for name, references in entries.items():
                shape = QgsGeometry.fromWkt(shapes[name])
                for page, square in re.findall(r"(\d) (\w\d)", references):
                    self.assertTrue(squares[int(page)](square).intersects(shape), (kind, name))

    def test_the_lines_of_the_squares_divide_the_map_evenly(self):
        self.book(self.sheets(layer_of(box(X, Y, X + 900, Y + 900)), SCALE=10_000), GRID=1,
                  LAYERS=[layer_of(point(-9000, 0))])
        picture = picture_of(self.pdf, 2, 127)
        inked = {round(x / 5) for x in range(80, 1400) if picture.pixelColor(x, 100).red() < 230}
        self.assertEqual(inked, {round(10 + 277 * column / 6) for column in range(1, 6)})

    def test_coordinates_are_round_and_stand_where_they_hold(self):
        for angle in 0, 70:
            sheets = self.sheets(layer_of(box(X, Y, X + 900, Y + 900)), SCALE=10_000, ANGLE=angle)
            marks = survey_marks(sheets)
            self.book(sheets, LAYERS=[marks], GRID=2, LAYOUT_NAME="")
            page = pages_of(self.pdf)[1]
            a, b = georeference(page, marks, marks.crs())
            numbers = [(int(text), a * complex(place.center().x(), -place.center().y()) + b)
                       for text, place in page.words if re.fullmatch(r"\d{6,7}", text)]
            self.assertGreater(len(numbers), 12)
            for number, place in numbers:
                self.assertEqual(number % 500, 0)
                self.assertAlmostEqual(place.real if number < 1e6 else place.imag, number, delta=12)
