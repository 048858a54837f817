"""A book as a printed thing: facing pages, bookmarks, reprints and single pages."""
import pypdf
from harness import box, layer_of, moved, run
from osgeo import gdal, osr
from printed_book import BookTest, country, link_areas_of, pages_of, picture_of, survey_marks
from qgis.core import QgsCoordinateReferenceSystem, QgsFillSymbol, QgsGeometry, QgsPointXY

X, Y = 500_000, 5_000_000
ELL = (f"POLYGON(({X} {Y}, {X + 4400} {Y}, {X + 4400} {Y + 1750}, {X + 1750} {Y + 1750},"
       f"{X + 1750} {Y + 4400}, {X} {Y + 4400}, {X} {Y}))")


def black(shape=box(X - 9000, Y - 9000, X + 19_000, Y + 19_000)):
    layer = layer_of(shape)
    layer.renderer().setSymbol(
        QgsFillSymbol.createSimple({"color": "black", "outline_style": "no"}))
    return layer


def outline_of(items):
    return [outline_of(item) if isinstance(item, list) else item.title for item in items]


class Bound(BookTest):
    def margins_of(self, page):
        """Of a black map, at the left and the right, in millimetres."""
        picture = picture_of(self.pdf, page, 50.8)
        rows = [picture.height() * share // 10 for share in (3, 5, 7)]
        dark = [x for x in range(picture.width())
                if all(picture.pixelColor(x, y).lightness() < 100 for y in rows)]
        return dark[0] / 2, (picture.width() - 1 - dark[-1]) / 2

    def test_the_gutter_is_inside_and_the_number_outside_on_one_kind_of_paper(self):
        for orientation, paper in (3, (210, 297)), (2, (297, 210)):
            sheets = self.sheets(layer_of(ELL), SCALE=10_000, ORIENTATION=orientation, GUTTER=12,
                                 FIRST_PAGE=71)
            outcome = self.book(sheets, LAYERS=[black()], DUPLEX=True, GUTTER=12, LAYOUT_NAME="")
            self.assertEqual(outcome.warnings, "")
            pages, links = pages_of(self.pdf), link_areas_of(self.pdf)
            self.assertEqual({page.size for page in pages}, {paper})
            self.assertEqual((pages[1].words, len(pages) % 2), ([], 0))
            for place in range(3, 3 + sheets.featureCount()):
                left, right = self.margins_of(place)
                x = dict(pages[place - 1].words)[str(68 + place)].center().x()
                inner, outer = (left, right) if place % 2 else (right, left)
                self.assertAlmostEqual(inner, 22, delta=0.7)
                self.assertAlmostEqual(outer, 10, delta=0.7)
                self.assertLess(paper[0] - x if place % 2 else x, 16)
                self.assertTrue(links[place - 1])
                for area, opened in links[place - 1]:
                    self.assertTrue(area.contains(
                        dict(pages[place - 1].words)[str(68 + opened)].center()))

    def test_sheets_allow_for_the_gutter_and_print_the_same_book_at_once(self):
        outcome = run("sheets", INPUT=layer_of(box(X, Y, X + 900, Y + 900)), SCALE=10_000, PAPER=6,
                      ORIENTATION=1, GUTTER=15, DUPLEX=True, PDF=self.pdf)
        sheet = outcome.features()[0].geometry().boundingBox()
        self.assertEqual((round(sheet.width()), round(sheet.height())), (1809, 2594))
        at_once = [page.size for page in pages_of(self.pdf)]
        self.book(outcome.layer(), GUTTER=15, DUPLEX=True, LAYOUT_NAME="")
        self.assertEqual([at_once, [page.size for page in pages_of(self.pdf)]],
                         [[(216, 279)] * 4] * 2)

    def test_a_gutter_or_facing_pages_that_come_too_late_or_too_early_are_a_warning(self):
        outcome = self.book(self.sheets(layer_of(ELL), SCALE=50_000), INPUT=layer_of(ELL), GUTTER=6,
                            LAYOUT_NAME="")
        self.assertIn("made without a gutter", outcome.warnings)
        self.assertEqual(pages_of(self.pdf)[1].size, (297, 210))
        self.assertIn('nothing: "Facing pages"',
                      run("sheets", INPUT=layer_of(ELL), SCALE=50_000, DUPLEX=True).warnings)

    def test_k14_the_title_the_bookmarks_and_the_labels_are_those_that_are_printed(self):
        sheets = self.sheets(layer_of(ELL), SCALE=20_000, FIRST_PAGE=11)
        names = layer_of((f"POINT({X + 9} {Y + 9})", "Črna"), fields="name:string")
        self.book(sheets, LAYERS=[black()], TITLE="Kočevje (č)", DUPLEX=True, LEGEND=True,
                  INDEX_LAYER=names, INDEX_FIELD="name", LAYOUT_NAME="")
        reader = pypdf.PdfReader(self.pdf, strict=True)
        self.assertEqual(reader.metadata.title, "Kočevje (č)")
        self.assertEqual(outline_of(reader.outline),
                         ["Overview", "Legend", "Page 11", "Page 12", "Index", ["C"]])
        self.assertEqual([reader.get_destination_page_number(item) for item in reader.outline[:5]],
                         [0, 1, 2, 3, 4])
        labels = reader.trailer["/Root"]["/PageLabels"]["/Nums"][1::2]
        self.assertEqual([(item.get("/P"), item.get("/S"), item.get("/St")) for item in labels],
                         [(None, "/r", 1), (None, "/r", 2), (None, "/D", 11), (None, "/D", 12),
                          ("Index ", "/D", 1), ("", None, None)])
        self.assertIn("Index 1", pages_of(self.pdf)[4].text)


class Reprints(BookTest):
    def test_a_reprinted_page_is_the_same_picture(self):
        sheets = self.sheets(layer_of(ELL), SCALE=7000, ORIENTATION=3, GUTTER=10)
        same = dict(INPUT=layer_of(ELL), LAYERS=[survey_marks(sheets)], DUPLEX=True, GUTTER=10,
                    GRID=1, CREDITS="Survey", LAYOUT_NAME="")
        last = self.book(sheets, **same)["COUNT"]
        whole = [picture_of(self.pdf, 2 + number, 100) for number in (2, last - 1, last)]
        self.assertEqual(self.book(sheets, PAGE_RANGE=f"{last - 1}-, 2", **same)["COUNT"], 3)
        self.assertEqual(len(pages_of(self.pdf)), 3)
        self.assertEqual([picture_of(self.pdf, page, 100) for page in (1, 2, 3)], whole)
        self.assertNotEqual(whole[0], whole[1])

    def test_a_range_that_cannot_be_printed_is_refused(self):
        sheets = self.sheets(layer_of(ELL), SCALE=20_000)
        for text, cure in [("1, x", "'x' is neither"), ("2-1", "rising"),
                           ("1, 3-9", "no page 3-9")]:
            self.assertRefused(cure, "book", SHEETS=sheets, PAGE_RANGE=text, PDF=self.pdf)
        self.assertRefused("PAGE_RANGE. needs", "book", SHEETS=sheets, PAGE_RANGE="1")


class SinglePages(BookTest):
    def test_gdal_finds_a_mark_of_each_page_in_its_place_to_a_pixel(self):
        folder = self.folder / "pages"
        local = "PROJ:+proj=stere +lat_0=45.17 +lon_0=3.03 +datum=WGS84 +units=us-ft"
        for made, printed in [({"ANGLE": 25}, {}), ({"CRS": local}, {}),
                              ({"ORIENTATION": 3, "GUTTER": 9}, {"GUTTER": 9, "DUPLEX": True})]:
            sheets = self.sheets(layer_of(ELL), SCALE=10_000, **made)
            sheet, = sheets.getFeatures("page = 2")
            middle = sheet.geometry().centroid().asPoint()
            spot = middle + (QgsPointXY(sheet.geometry().vertexAt(0)) - middle) * 0.6
            mark = black(QgsGeometry.fromPointXY(spot).buffer(20, 8).asWkt())
            mark.setCrs(sheets.crs())
            outcome = run("book", SHEETS=sheets, LAYERS=[mark], PAGE_FOLDER=folder, PAGE_RANGE="2",
                          LAYOUT_NAME="", **printed)
            self.assertEqual((outcome["PAGE_FOLDER"], [file.name for file in folder.iterdir()]),
                             (str(folder), ["page_2.pdf"]))
            page = gdal.Open(str(folder / "page_2.pdf"))
            crs = QgsCoordinateReferenceSystem.fromWkt(
                osr.SpatialReference(page.GetProjection()).ExportToWkt(["FORMAT=WKT2"]))
            column, row = gdal.ApplyGeoTransform(
                gdal.InvGeoTransform(page.GetGeoTransform()),
                *moved(QgsGeometry.fromPointXY(spot), sheets.crs(), crs).asPoint())
            left, top = int(column) - 20, int(row) - 20
            ink = [255 - value for value in page.GetRasterBand(1).ReadRaster(left, top, 40, 40)]
            found = sum(weight * complex(left + index % 40 + 0.5, top + index // 40 + 0.5)
                        for index, weight in enumerate(ink)) / sum(ink)
            self.assertLess(abs(found - complex(column, row)), 1, made)

    def test_a_batch_names_its_files_by_target_and_a_failure_leaves_no_folder(self):
        sheets = self.sheets(country("Malta", "Cyprus"), SCALE=2_000_000, GROUP_FIELD="NAME")
        folder = self.folder / "pages"
        self.assertRefused("no CRS", "book", PAGE_FOLDER=folder,
                           SHEETS=self.sheets(layer_of(ELL, crs=""), SCALE=50_000))
        self.assertFalse(folder.exists())
        run("book", SHEETS=sheets, PAGE_FOLDER=folder, LAYOUT_NAME="")
        self.assertEqual(sorted(file.name for file in folder.iterdir()),
                         ["Cyprus_page_1.pdf", "Malta_page_1.pdf"])
        page = folder / "Malta_page_1.pdf"
        self.assertRefused("is no folder", "book", SHEETS=sheets, PAGE_FOLDER=page)
        self.assertRefused("PDF goes there too", "book", SHEETS=sheets, PAGE_FOLDER=folder,
                           PDF=page, LAYOUT_NAME="")
        self.assertRefused("could overwrite", "book", SHEETS=sheets, PAGE_FOLDER=folder,
                           LAYERS=[str(page)])
