"""What a book shows beside its sheets: credits, legends, overviews, themes and rasters."""
import re

from harness import box, layer_of, new_context, run
from osgeo import gdal
from printed_book import BookTest, link_areas_of, middle_colour_of, pages_of, picture_of
from qgis.core import (
    QgsCategorizedSymbolRenderer, QgsFillSymbol, QgsLayoutExporter, QgsLayoutItemLabel,
    QgsLayoutItemLegend, QgsLayoutItemMap, QgsMapThemeCollection, QgsPrintLayout,
    QgsProcessingOutputLayerDefinition, QgsRasterLayer, QgsReadWriteContext, QgsRectangle,
    QgsRendererCategory, QgsVectorLayer)
from qgis.PyQt.QtCore import QRectF

X, Y = 500_000, 5_000_000
FIELD = box(X, Y, X + 1500, Y + 1000)


class Content(BookTest):
    def add(self, name, colour="#00ff00"):
        layer = self.project.addMapLayer(layer_of(FIELD))
        layer.setName(name)
        layer.renderer().setSymbol(QgsFillSymbol.createSimple({"color": colour}))
        return layer

    def design(self, layer):
        """A layout with a small map, the map for the sheets, a label and a default legend."""
        layout = QgsPrintLayout(self.project)
        layout.initializeDefaults()
        layout.setName("Mine")
        label, legend = QgsLayoutItemLabel(layout), QgsLayoutItemLegend(layout)
        label.setText("Sheet [% page %] of mine")
        frame = QgsLayoutItemMap(layout)
        for item, place in [(frame, (48, 30, 200, 150)), (label, (30, 9, 90, 9)),
                            (legend, (250, 30, 40, 90))]:
            layout.addLayoutItem(item)
            item.attemptSetSceneRect(QRectF(*place))
        frame.setCrs(layer.crs())
        frame.zoomToExtent(QgsRectangle(X, Y, X + 2000, Y + 1500))
        self.project.layoutManager().addLayout(layout)
        return layout, frame

    def saved(self, layout):
        self.assertTrue(layout.saveAsTemplate(str(self.folder / "page.qpt"), QgsReadWriteContext()))
        return self.folder / "page.qpt"


class Credits(Content):
    def test_k14_every_map_names_each_source_once(self):
        land, names = self.add("Land"), layer_of((FIELD, "Farm"), fields="name:string")
        land.setAttribution('&copy; <a href="x">Example Survey</a>')
        for layer, rights in (land, ["© Example Survey", "CC BY"]), (names, ["O'Neill's list"]):
            metadata = layer.metadata()
            metadata.setRights(rights)
            layer.setMetadata(metadata)
        template = self.saved(self.design(land)[0])
        for own, margin, design in [("[% 100 %]", 10, None), ("Long " * 90 + "end", 10, None),
                                    ("Narrow", 5, None), ("Mine", 40, template)]:
            sheets = self.sheets(land, SCALE=10_000 if not design else 20_000, PAPER_MARGIN=margin,
                                 **({"FRAME_WIDTH": 200, "FRAME_HEIGHT": 150} if design else {}))
            self.book(sheets, CREDITS=own, INDEX_LAYER=names, INDEX_FIELD="name", TEMPLATE=design,
                      LAYOUT_NAME="")
            for page in pages_of(self.pdf)[:2]:
                text = re.sub(r"[\s\u2060]", "", page.text)
                self.assertIn(f"{own}·©ExampleSurvey·CCBY·O'Neill'slist".replace(" ", ""), text)
                self.assertEqual(text.count("Survey"), 1)


class Legends(Content):
    def test_k8_neither_the_gaps_nor_the_books_own_layers_are_printed(self):
        land = self.add("Meadow")
        sheets = self.project.addMapLayer(
            self.sheets(land, SCALE=10_000, FRAME_WIDTH=200, FRAME_HEIGHT=150))
        context = new_context()
        found = run("verify", context, INPUT=land, RECTANGLES=layer_of(box(X, Y, X + 9, Y + 9)),
                    GAPS=QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", self.project))
        self.project.addMapLayer(context.takeResultLayer(found["GAPS"]))
        outcome = self.book(sheets, INPUT=land, LEGEND=True)
        self.assertIn("leave out what earlier runs found", outcome.log)
        self.assertEqual(pages_of(self.pdf)[1].text, "Legend Meadow")
        self.assertEqual(middle_colour_of(self.pdf, 3), "#00ff00")

        layout, _ = self.design(land)
        self.book(sheets, INPUT=land, TEMPLATE=self.saved(layout), LAYOUT_NAME="")
        self.assertCountEqual(pages_of(self.pdf)[1].text.split(), "Sheet 1 of mine Meadow".split())
        QgsLayoutExporter(layout).exportToPdf(str(self.pdf), self.as_text())
        self.assertRegex(pages_of(self.pdf)[0].text,
                         "^(?!.*(Map book|Pages|Locator|Target)).*Meadow")

    @staticmethod
    def as_text():
        settings = QgsLayoutExporter.PdfExportSettings()
        settings.textRenderFormat = type(settings.textRenderFormat)(1)
        return settings

    def test_a_long_legend_takes_columns_and_pages(self):
        land = self.add("Soils")
        land.setRenderer(QgsCategorizedSymbolRenderer("1", [
            QgsRendererCategory(number, QgsFillSymbol(), f"Soil of the kind k{number}")
            for number in range(130)]))
        self.book(self.sheets(land, SCALE=10_000), LEGEND=True, LAYOUT_NAME="")
        pages = [page for page in pages_of(self.pdf) if "Legend" in page.text]
        self.assertEqual(len(pages), 2)
        words = [(text, place) for page in pages for text, place in page.words]
        self.assertCountEqual([text for text, _ in words if re.match(r"k\d", text)],
                              [f"k{number}" for number in range(130)])
        self.assertTrue(all(QRectF(11, 9, 188, 277).contains(place) for _, place in words))


class Designs(Content):
    def test_k11_sheets_print_with_the_layout_that_gave_their_frame(self):
        land = self.add("Meadow")
        self.design(land)
        run("sheets", INPUT=land, LAYOUT="Mine", PDF=self.pdf)
        self.assertIn("Sheet 1 of mine", pages_of(self.pdf)[1].text)
        mixed = run("sheets", INPUT=land, LAYOUT="Mine", ORIENTATION=3, PDF=self.pdf)
        self.assertIn("built-in design", mixed.warnings)
        self.assertRefused("cannot follow .Gutter", "sheets", INPUT=land, LAYOUT="Mine", GUTTER=5,
                           PDF=self.pdf)

    def test_k11_a_map_keeps_its_theme_with_that_themes_style(self):
        night = self.add("Night", "#0000ff")
        night.styleManager().addStyleFromLayer("blue")
        night.renderer().setSymbol(QgsFillSymbol.createSimple({"color": "red"}))
        self.project.layerTreeRoot().findLayer(night).setItemVisibilityChecked(False)
        day = self.add("Day")
        shown = QgsMapThemeCollection.MapThemeLayerRecord(night)
        shown.usingCurrentStyle, shown.currentStyle = True, "blue"
        theme = QgsMapThemeCollection.MapThemeRecord()
        theme.addLayerRecord(shown)
        self.project.mapThemeCollection().insert("Dark", theme)
        layout, frame = self.design(day)
        frame.setFollowVisibilityPreset(True)
        frame.setFollowVisibilityPresetName("Dark")
        route = layer_of(f"LINESTRING({X + 100} {Y + 300}, {X + 1400} {Y + 300})")
        run("strip", INPUT=route, LAYOUT="Mine", MARGIN=50, PDF=self.pdf)
        picture = picture_of(self.pdf, 2, 10)
        self.assertEqual(picture.pixelColor(58, 35).name(), "#0000ff")
        self.assertIn("Start", pages_of(self.pdf)[1].text)
        sheets = self.sheets(day, LAYOUT="Mine")
        for layers, colour in (None, "#0000ff"), ([day], "#00ff00"):
            self.book(sheets, TEMPLATE=self.saved(layout), LAYERS=layers, LAYOUT_NAME="")
            self.assertEqual(middle_colour_of(self.pdf, 2), colour)


class Overviews(Content):
    def test_k6_every_number_can_be_read_and_leads_to_its_page(self):
        corners = [(0, 0), (200_000, -950_000), (0, -500_000), (150_000, -200_000)]
        shapes = [box(X + x + 600 * column, Y + y + 400 * row, X + x + 600 * column + 600,
                      Y + y + 400 * row + 400)
                  for (x, y), count in zip(corners, (3, 1, 2, 2))
                  for column in range(count) for row in range(min(count, 2))]
        sheets = layer_of(*((shape, page, 1e4) for page, shape in enumerate(shapes, 301)),
                          fields="page:integer,scale:double")
        self.book(sheets, INPUT=layer_of(*shapes))
        front = pages_of(self.pdf)[:-len(shapes)]
        self.assertEqual(re.findall(r"Detail (\w)", front[1].text), ["A", "B", "C"])
        self.assertLessEqual({"A", "B", "C", "307"}, set(dict(front[0].words)))
        numbers = []
        for page, links in zip(front, link_areas_of(self.pdf)):
            for text, place in page.words:
                if re.fullmatch(r"3[01]\d", text) and place.bottom() < page.paper.height() - 20:
                    numbers.append(int(text))
                    self.assertGreater(place.height(), 6 * 25.4 / 72)
                    self.assertEqual([opened for area, opened in links
                                      if area.contains(place.center())],
                                     [len(front) + int(text) - 300])
        self.assertCountEqual(numbers, range(301, 301 + len(shapes)))
        self.assertIsNotNone(self.project.layoutManager().layoutByName("Map book details"))


class Rasters(Content):
    def test_k13_a_raster_of_the_world_is_drawn_on_both_sides_of_the_antimeridian(self):
        path = str(self.folder / "globe.tif")
        globe = gdal.GetDriverByName("GTiff").Create(path, 2, 1, 3)
        globe.SetGeoTransform([-180, 180, 0, 90, 0, -180])
        globe.SetProjection(QgsVectorLayer("Point?crs=EPSG:4326", "", "memory").crs().toWkt())
        globe.WriteRaster(0, 0, 2, 1, bytes([255, 0, 0, 0, 0, 255]))
        del globe
        islands = layer_of(box(179.9, -16.9, 180, -16.8), box(-180, -16.9, -179.9, -16.8),
                           crs="EPSG:4326")
        outcome = self.book(self.sheets(islands, SCALE=300_000, PAPER=5),
                            LAYERS=[QgsRasterLayer(path, "Globe")])
        picture = picture_of(self.pdf, 2, 10)
        west, east = (picture.pixelColor(x, 25) for x in (10, 72))
        self.assertGreater(min(west.blue() - west.red(), east.red() - east.blue()), 240)
        self.assertRegex(outcome.warnings, "'Globe' in the print layouts, .* 'Warp")
