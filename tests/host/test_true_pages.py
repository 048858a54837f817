"""What a book prints is upright and true on the ground, whatever the CRS of the sheets."""
import cmath
import math
import re

from harness import box, layer_of, moved, run
from printed_book import BookTest, georeference, pages_of, survey_marks
from pyproj import Geod
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsReadWriteContext

WGS84 = QgsCoordinateReferenceSystem("EPSG:4326")
EARTH = Geod(ellps="WGS84")
# Krovak is a mirror image, and the South African grid has south at the top.
TURNED = {"EPSG:5513": (15, 50, "EPSG:32633"), "EPSG:2048": (18.8, -33.9, "EPSG:32734")}


def in_crs(wkt, crs):
    shape = moved(QgsGeometry.fromWkt(wkt), WGS84, QgsCoordinateReferenceSystem(crs))
    return layer_of(shape.asWkt(), crs=crs)


def bar_on(page):
    """The metres that a millimetre stands for, by the figures of the printed scale bar."""
    zero = max((box for text, box in page.words if text == "0"), key=lambda box: box.top())
    row = sorted((box.center().x(), text) for text, box in page.words
                 if abs(box.top() - zero.top()) < 0.1 and 0 <= box.left() - zero.left() < 60)
    (start, _), (middle, figure) = row[:2]
    unit = next(text for _, text in row if text in ("m", "km"))
    return float(figure.replace(",", "")) * (1000 if unit == "km" else 1) / (middle - start)


class Upright(BookTest):
    def assertUpright(self, sheets, land, true_crs):
        """A mirror image would fit no turn and scale at all."""
        marks = survey_marks(sheets)
        outcome = self.book(sheets, INPUT=land, LAYERS=[marks])
        self.assertEqual(outcome.warnings, "")
        pages = pages_of(self.pdf)[1:]
        centres = []
        for page in pages:
            a, b = georeference(page, marks, QgsCoordinateReferenceSystem(true_crs))
            self.assertAlmostEqual(abs(a), 15, delta=0.05)
            self.assertLess(abs(math.degrees(cmath.phase(a))), 9)
            centres.append(a * complex(page.paper.center().x(), -page.paper.center().y()) + b)
        self.assertEqual(len(pages), 2)
        return pages, centres

    def test_sheets_are_made_and_printed_with_north_at_the_top(self):
        for crs, (x, y, true_crs) in TURNED.items():
            land = in_crs(box(x, y, x + 0.07, y + 0.012), crs)
            sheets = self.sheets(land, SCALE=15_000)
            pages, (west, east) = self.assertUpright(sheets, land, true_crs)
            self.assertLess(west.real, east.real)
            self.assertEqual(pages[0].size, (297, 210))
            # The datum is kept, so that layers in any other CRS lie where they should.
            shape = next(land.getFeatures()).geometry()
            there = moved(moved(shape, land.crs(), sheets.crs()), sheets.crs(), WGS84)
            self.assertLess(there.hausdorffDistance(moved(shape, land.crs(), WGS84)), 1e-8)

    def test_other_turned_grids_keep_their_datum_and_a_polar_one_is_left_alone(self):
        for crs, x, y in ("EPSG:22275", 14.5, -22.95), ("EPSG:8044", 14, 49), ("EPSG:2065", 15, 50):
            land = in_crs(box(x, y, x + 0.01, y + 0.01), crs)
            upright = self.sheets(land, SCALE=15_000).crs()
            corner, east, north = (
                moved(QgsGeometry.fromWkt(f"POINT({x + right} {y + up})"), WGS84, upright).asPoint()
                for right, up in ((0, 0), (0.01, 0), (0, 0.01)))
            self.assertTrue(east.x() > corner.x() + 600 and north.y() > corner.y() + 1000, crs)
            own = moved(next(land.getFeatures()).geometry(), land.crs(), upright)
            self.assertLess(corner.distance(own.asPolygon()[0][0]), 0.01, crs)
        polar = self.sheets(in_crs(box(10, 80, 10.1, 80.01), "EPSG:3413"), SCALE=15_000)
        self.assertEqual(polar.crs().authid(), "EPSG:3413")

    def test_sheets_in_such_a_crs_are_numbered_and_printed_upright_too(self):
        for crs, (x, y, true_crs) in TURNED.items():
            land = in_crs(box(x, y, x + 0.07, y + 0.012), crs)
            sheets = self.sheets(land, SCALE=15_000, CRS=crs, ORIENTATION=3)
            self.assertEqual(sheets.crs().authid(), crs)
            pages, (first, second) = self.assertUpright(sheets, land, true_crs)
            self.assertIn("▶ 2" if first.real < second.real else "◀ 2", pages[0].text)
            numbered = run("number", RECTANGLES=sheets, INPUT=land)
            first, second = (moved(sheet.geometry(), sheets.crs(), WGS84).centroid().asPoint()
                             for sheet in numbered.features())
            self.assertLess(first.x(), second.x())
            self.assertEqual(numbered.features()[0]["page_right"], 2)


class TrueScale(BookTest):
    def two_sheets(self, crs):
        """At 60° and at 45° north."""
        corners = (moved(QgsGeometry.fromWkt(f"POINT(10 {y})"), WGS84,
                         QgsCoordinateReferenceSystem(crs)).asPoint() for y in (60, 45))
        return layer_of(*((box(x - 6925, y - 4750, x + 6925, y + 4750), page, 50_000)
                          for page, (x, y) in enumerate(corners, 1)),
                        crs=crs, fields="page:integer,scale:double")

    def assertScalesAreTrue(self):
        for page, latitude in zip(pages_of(self.pdf)[1:], (60, 45)):
            # Both projections stretch a parallel to the length of the equator.
            true = 50 * EARTH.inv(10, latitude, 10.01, latitude)[2] / EARTH.inv(0, 0, 0.01, 0)[2]
            ratio = re.search(r"1:([\d,]+)", page.text)[1].replace(",", "")
            self.assertAlmostEqual(int(ratio) / 1000 / true, 1, delta=0.003)
            self.assertAlmostEqual(bar_on(page) / true, 1, delta=0.015)

    def test_each_mercator_page_has_its_own_true_scale_and_bar(self):
        sheets = self.two_sheets("EPSG:3857")
        outcome = self.book(sheets)
        self.assertRegex(outcome.warnings, "page 1, at 1:50,000 in that CRS, is at 1:25,100 on")
        self.assertScalesAreTrue()
        overview = self.project.layoutManager().layoutByName("Map book overview").itemById("Map")
        middle = moved(QgsGeometry.fromPointXY(overview.extent().center()), sheets.crs(), WGS84)
        true = (overview.extent().width() / overview.rect().width() *
                math.cos(math.radians(middle.asPoint().y())))
        self.assertAlmostEqual(bar_on(pages_of(self.pdf)[0]) / true, 1, delta=0.02)

    def test_a_templates_bar_is_true_whatever_the_projects_ellipsoid(self):
        run("book", SHEETS=layer_of((box(5e5, 0, 513_850, 9500), 1, 50_000),
                                    fields="page:integer,scale:double"))
        template = str(self.folder / "page.qpt")
        self.project.layoutManager().layoutByName("Map book").saveAsTemplate(
            template, QgsReadWriteContext())
        self.project.setCrs(WGS84)
        self.project.setEllipsoid("EPSG:7030")
        self.book(self.two_sheets("EPSG:3857"), TEMPLATE=template)
        self.assertScalesAreTrue()

    def test_a_scale_that_holds_in_one_direction_says_so(self):
        self.assertIn("only from left to right", self.book(self.two_sheets("EPSG:4087")).warnings)
        self.assertScalesAreTrue()
        self.assertIn("↔", pages_of(self.pdf)[1].text)

    def test_a_strips_distances_are_those_on_the_ground(self):
        route = in_crs("LINESTRING(10 60, 10.3 60.02)", "EPSG:3857")
        length = EARTH.inv(10, 60, 10.3, 60.02)[2] / 1000
        strip = self.sheets(route, "strip", SCALE=50_000, MARGIN=500)
        for target in {}, {"INPUT": route}:
            outcome = self.book(strip, **target)
            self.assertIn(f"– {length:.1f} km", pages_of(self.pdf)[-1].text)
        layout = self.project.layoutManager().layoutByName(outcome["LAYOUT"])
        marks, = (layer for layer in layout.itemById("Map").layers()
                  if layer.name() == "Marks on the route")
        tenth, = marks.getFeatures("text = '10 km'")
        place = moved(tenth.geometry().centroid(), marks.crs(), WGS84).asPoint()
        self.assertAlmostEqual(EARTH.inv(10, 60, place.x(), place.y())[2], 10_000, delta=2)
