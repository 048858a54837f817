"""Reads a printed book back with Poppler, which shares nothing with QGIS or the plugin."""
import cmath
import math
import re
import subprocess
from dataclasses import dataclass
from unicodedata import normalize
from xml.etree import ElementTree

import pypdf
from harness import HostTest, call, layer_of, moved, run
from qgis.core import (
    QgsApplication, QgsGeometry, QgsNullSymbolRenderer, QgsPalLayerSettings, QgsPointXY, QgsProject,
    QgsTextFormat, QgsVectorLayer, QgsVectorLayerSimpleLabeling)
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QImage

POINT = 25.4 / 72
# QGIS itself writes empty outlines for polygons that are off the page. A newer Poppler also
# remarks on each page whose text is all outlines, as in QGIS's own export.
COMPLAINT = re.compile(r"^(?!.*closepath|no word list$).+", re.MULTILINE)
WORLD = f"{QgsApplication.pkgDataPath()}/resources/data/world_map.gpkg"


def country(*names):
    layer = QgsVectorLayer(f"{WORLD}|layername=countries", names[0], "ogr")
    layer.setSubsetString("NAME IN ('" + "', '".join(names) + "')")
    return layer


@dataclass
class PrintedPage:
    """In millimetres from the top left."""
    paper: QRectF
    words: list

    @property
    def text(self):
        return " ".join(text for text, _ in self.words)

    @property
    def size(self):
        return round(self.paper.width()), round(self.paper.height())


def pages_of(pdf):
    done = call(["pdftotext", "-bbox", "-raw", pdf, "-"], check=True)
    assert not COMPLAINT.search(done.stderr), done.stderr

    def millimetres(element, *keys):
        return [POINT * float(element.get(key)) for key in keys]

    def box(word):
        x0, y0, x1, y1 = millimetres(word, "xMin", "yMin", "xMax", "yMax")
        return QRectF(x0, y0, x1 - x0, y1 - y0)

    return [PrintedPage(QRectF(0, 0, *millimetres(page, "width", "height")),
                        [(normalize("NFKC", word.text), box(word)) for word in page])
            for page in ElementTree.fromstring(done.stdout).findall(".//{*}page")]


def texts_of(page):
    """Each text once. Where a font has no bold face, Qt prints a text twice, a little apart."""
    texts = list(page.iter("text"))
    return [text for before, text in zip([None, *texts], texts)
            if before is None or list(before.itertext()) != list(text.itertext())
            or any(abs(int(before.get(key)) - int(text.get(key))) > 1 for key in ("left", "top"))]


def links_of(pdf):
    """For each page, the numbers that are links, each with the page of the file that it opens."""
    done = call(["pdftohtml", "-xml", "-stdout", "-i", pdf], check=True)
    assert not COMPLAINT.search(done.stderr), done.stderr
    return [[(int(number.group()), int(link.get("href").split("#")[1]))
             for text in texts_of(page) for link in text.iter("a")
             if (number := re.search(r"\d+", "".join(link.itertext())))]
            for page in ElementTree.fromstring(done.stdout).iter("page")]


def link_areas_of(pdf):
    """For each page, its links as an area in millimetres and the page of the file that it opens."""
    reader = pypdf.PdfReader(pdf, strict=True)
    numbers = {page.indirect_reference.idnum: index + 1 for index, page in enumerate(reader.pages)}

    def link(annotation, height):
        x0, y0, x1, y1 = (POINT * float(value) for value in annotation["/Rect"])
        return QRectF(x0, height - y1, x1 - x0, y1 - y0), numbers[annotation["/Dest"][0].idnum]

    return [[link(item.get_object(), POINT * float(page.mediabox.height))
             for item in page["/Annots"]] for page in reader.pages]


def picture_of(pdf, page, dots_per_inch=40):
    """Pages count from 1."""
    done = subprocess.run(["pdftoppm", "-r", str(dots_per_inch), "-f", str(page), "-l", str(page),
                           pdf], capture_output=True, check=True, timeout=120)
    return QImage.fromData(done.stdout)


def middle_colour_of(pdf, page):
    picture = picture_of(pdf, page, 10)
    return picture.pixelColor(picture.width() // 2, picture.height() // 2).name()


def survey_marks(sheets):
    """A layer that prints "m7" and the like at known places, five within each sheet."""
    places = []
    for sheet in sheets.getFeatures():
        shape = sheet.geometry()
        centre = shape.centroid().asPoint()
        corners = shape.orientedMinimumBoundingBox()[0].asPolygon()[0][:4]
        places += [centre, *(centre + (corner - centre) * 0.7 for corner in corners)]
    layer = layer_of(*((place.asWkt(), f"m{index}") for index, place in enumerate(places)),
                     fields="name:string")
    layer.setCrs(sheets.crs())
    layer.setRenderer(QgsNullSymbolRenderer())
    labels, text = QgsPalLayerSettings(), QgsTextFormat()
    text.setSize(4)
    labels.setFormat(text)
    labels.fieldName = "name"
    labels.placement = type(labels.placement).OverPoint
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)
    return layer


def georeference(page, marks, crs):
    """Complex a and b, such that the place x - yi on paper is a(x - yi) + b on the map."""
    known = {mark["name"]: moved(mark.geometry(), marks.crs(), crs).asPoint()
             for mark in marks.getFeatures()}
    pairs = [(complex(box.center().x(), -box.center().y()), complex(*known[text]))
             for text, box in page.words if text in known]
    assert len(pairs) >= 3, page.text
    paper, ground = (sum(side) / len(pairs) for side in zip(*pairs))
    a = (sum((g - ground) * (p - paper).conjugate() for p, g in pairs) /
         sum(abs(p - paper) ** 2 for p, _ in pairs))
    return a, ground - a * paper


class BookTest(HostTest):
    def setUp(self):
        super().setUp()
        self.project = QgsProject.instance()
        self.addCleanup(self.project.clear)
        self.pdf = self.folder / "book.pdf"

    def sheets(self, target, name="sheets", **parameters):
        outcome = run(name, INPUT=target, THREADS=1, WORK_LIMIT=50, REQUIRE_COVER=True,
                      **parameters)
        return outcome.context.takeResultLayer(outcome["OUTPUT"])

    def book(self, sheets, **parameters):
        return run("book", SHEETS=sheets, PDF=self.pdf, **parameters)

    def atlas_pages(self, name="Map book"):
        """Turns the layout to each page, and yields it with its sheet."""
        layout = self.project.layoutManager().layoutByName(name)
        self.assertTrue(layout.atlas().beginRender())
        for index in range(layout.atlas().count()):
            layout.atlas().seekTo(index)
            yield layout, layout.reportContext().feature()
        layout.atlas().endRender()

    def assertPrintsTrue(self, sheets, target, scale, metres_per_unit=1, **parameters):
        """Prints the book, and checks the PDF's pages as well as those of the atlas."""
        marks = survey_marks(sheets)
        outcome = self.book(sheets, INPUT=target, LAYERS=[marks], TITLE="Trial", **parameters)
        printed = [page for page in pages_of(self.pdf) if not re.search(r"pages? at 1:", page.text)]
        self.assertEqual(len(printed), sheets.featureCount())
        per_millimetre = scale / 1000 / metres_per_unit
        on_paper, in_atlas = [], []
        for page, (layout, sheet) in zip(printed, self.atlas_pages(outcome["LAYOUT"])):
            item = layout.itemById("Map")
            frame = item.mapRectToScene(item.rect())
            self.assertAlmostEqual(item.extent().width() / frame.width() / per_millimetre, 1, 6)
            a, b = georeference(page, marks, item.crs())
            self.assertAlmostEqual(abs(a) / per_millimetre, 1, delta=2e-3)
            turn = cmath.rect(1, math.radians(sheet["angle"]))
            self.assertAlmostEqual(cmath.phase(a / turn), 0, 2)
            corners = [a * complex(corner.x(), -corner.y()) + b for corner in (
                frame.topLeft(), frame.topRight(), frame.bottomRight(), frame.bottomLeft())]
            shown = QgsGeometry.fromPolygonXY([[QgsPointXY(z.real, z.imag) for z in corners]])
            exact = QgsGeometry.fromQPolygonF(item.visibleExtentPolygon())
            for shapes, shape, slack in (on_paper, shown, 0.6), (in_atlas, exact, 0.02):
                grown = shape.buffer(slack * per_millimetre, 2).densifyByCount(100)
                shapes.append(moved(grown, item.crs(), target.crs()))
            self.assertMarginIsClean(page, layout, frame, sheet)
        for shapes in on_paper, in_atlas:
            book = QgsGeometry.unaryUnion(shapes)
            self.assertTrue(all(book.contains(part.geometry()) for part in target.getFeatures()))
        return outcome

    def assertMarginIsClean(self, page, layout, frame, sheet):
        words = [(text, box) for text, box in page.words
                 if not re.fullmatch(r"m\d+", text) and not self.is_match_line(page, box, frame)]
        self.assertLessEqual({str(sheet["page"]), sheet["scale_text"]}, {text for text, _ in words})
        items = [(name, item.mapRectToScene(item.rect())) for name in ("North arrow", "Locator")
                 if (item := layout.itemById(name))]
        # A word's box is as high as its font, which is more than its ink.
        inked = items + [(text, box.adjusted(0, 0.15 * box.height(), 0, -0.15 * box.height()))
                         for text, box in words]
        for index, (name, box) in enumerate(inked):
            where = f"'{name}' on page {sheet['page']}"
            self.assertTrue(page.paper.contains(box), f"{where} leaves the paper")
            self.assertFalse(frame.intersects(box), f"{where} lies on the map")
            under = [other for other, its in inked[:index] if its.intersects(box)]
            self.assertEqual(under, [], f"{where} lies on something")

    @staticmethod
    def is_match_line(page, box, frame):
        return "Match" in page.text.replace(" ", "") and frame.contains(box.center())
